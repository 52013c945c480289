//! A quadratic model of a function, and the step that is best by it within linear bounds.

/// The bounds are met in turn at most so often, and until no turn moves the step by this share of its reach.
const SWEEPS: usize = 12;
const SETTLED: f64 = 1e-6;
/// A change of slope at a smaller cosine with its step shows no curvature.
const LEAST_COSINE: f64 = 1e-3;

pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn add(sum: &mut [f64], factor: f64, part: &[f64]) {
    sum.iter_mut()
        .zip(part)
        .for_each(|(own, part)| *own += factor * part);
}

/// That a step times `normal` is at least `least`.
pub(super) struct Bound<'a> {
    pub(super) normal: &'a [f64],
    pub(super) least: f64,
    /// How hard the step presses against it.
    pub(super) multiplier: f64,
}

/// The inverse of the matrix of second derivatives, by rows.
pub(super) struct Quadratic {
    size: usize,
    inverse: Vec<f64>,
}

impl Quadratic {
    /// The model whose step is the slope times `-scale`.
    pub(super) fn round(size: usize, scale: f64) -> Self {
        let entry = |index: usize| {
            if index.is_multiple_of(size + 1) {
                scale
            } else {
                0.0
            }
        };
        Self {
            size,
            inverse: (0..size * size).map(entry).collect(),
        }
    }

    fn times(&self, vector: &[f64]) -> Vec<f64> {
        self.inverse
            .chunks_exact(self.size)
            .map(|row| dot(row, vector))
            .collect()
    }

    pub(super) fn lengthen(&mut self, factor: f64) {
        self.inverse.iter_mut().for_each(|entry| *entry *= factor);
    }

    /// The BFGS update, unless the function did not curve upwards along the step.
    pub(super) fn learn(&mut self, step: &[f64], change: &[f64]) -> bool {
        let (curvature, image) = (dot(step, change), self.times(change));
        let is_curved = curvature > LEAST_COSINE * (dot(step, step) * dot(change, change)).sqrt();
        let along = (1.0 + dot(change, &image) / curvature) / curvature;
        for (index, row) in self
            .inverse
            .chunks_exact_mut(self.size)
            .enumerate()
            .filter(|_| is_curved)
        {
            add(row, along * step[index] - image[index] / curvature, step);
            add(row, -step[index] / curvature, &image);
        }
        is_curved
    }

    /// Hildreth's method. `limits` are those of each coordinate of the step.
    pub(super) fn step(
        &self,
        slope: &[f64],
        bounds: &mut [Bound],
        limits: &[[f64; 2]],
    ) -> Vec<f64> {
        let mut step: Vec<f64> = self.times(slope).into_iter().map(|own| -own).collect();
        let images: Vec<_> = bounds
            .iter()
            .map(|bound| self.times(bound.normal))
            .collect();
        let mut pressures = vec![0.0; self.size];
        for _ in 0..SWEEPS {
            let mut moved = 0.0_f64;
            for (index, row) in self.inverse.chunks_exact(self.size).enumerate() {
                let free = step[index] - pressures[index] * row[index];
                let shift = free.clamp(limits[index][0], limits[index][1]) - step[index];
                if shift != 0.0 {
                    pressures[index] += shift / row[index];
                    add(&mut step, shift / row[index], row);
                    moved = moved.max(shift.abs());
                }
            }
            for (bound, image) in bounds.iter_mut().zip(&images) {
                let lack = bound.least - dot(bound.normal, &step);
                let push = (lack / dot(bound.normal, image)).max(-bound.multiplier);
                if push != 0.0 && push.is_finite() {
                    bound.multiplier += push;
                    add(&mut step, push, image);
                    moved = moved.max((push * push * dot(image, image)).sqrt());
                }
            }
            if moved * moved <= SETTLED * dot(&step, &step) {
                break;
            }
        }
        step
    }
}
