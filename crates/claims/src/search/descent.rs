//! Lowers a function inside a region of the unit cube, without derivatives.
//!
//! This is the (1+1) evolution strategy of Arnold and Hansen (2012). Its steps learn
//! to run along valleys and along the edge of the region.

use super::random::Random;

const FIRST_STEP: f64 = 0.06;
/// A step below this changes no value by more than rounding does.
const LAST_STEP: f64 = 1e-13;
/// The share of steps that should succeed, and the weight of the latest in the running share.
const SUCCESS_RATE: f64 = 2.0 / 11.0;
const LATEST_WEIGHT: f64 = 1.0 / 12.0;
/// How fast steps that leave the region shrink across its edge, and in all. Both are above the paper's, as runs here are short.
const EDGE_RATE: f64 = 0.4;
const OUTSIDE_RATE: f64 = 0.1;

pub(super) enum Step {
    Lower(f64),
    NoLower,
    Outside,
}

pub(super) struct Descent {
    pub(super) point: Vec<f64>,
    pub(super) height: f64,
    length: f64,
    successes: f64,
    /// Maps a round cloud of steps to those that are taken, by rows.
    shape: Vec<f64>,
    /// The recent steps that went down, and those that left the region, before they were shaped.
    path: Vec<f64>,
    edge: Vec<f64>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn blend(running: &mut [f64], [kept, added]: [f64; 2], step: &[f64]) {
    running
        .iter_mut()
        .zip(step)
        .for_each(|(own, step)| *own = kept * *own + added * step);
}

/// Scales the steps by `along` in one direction, and by `across` in all others.
fn stretch(shape: &mut [f64], direction: &[f64], [along, across]: [f64; 2]) {
    let square = dot(direction, direction).max(f64::MIN_POSITIVE);
    for row in shape.chunks_exact_mut(direction.len()) {
        blend(
            row,
            [across, (along - across) * dot(row, direction) / square],
            direction,
        );
    }
}

impl Descent {
    pub(super) fn new(point: Vec<f64>, height: f64) -> Self {
        let size = point.len();
        let shape = (0..size * size)
            .map(|index| f64::from(index.is_multiple_of(size + 1)))
            .collect();
        Self {
            point,
            height,
            length: FIRST_STEP,
            successes: SUCCESS_RATE,
            shape,
            path: vec![0.0; size],
            edge: vec![0.0; size],
        }
    }

    pub(super) fn has_stalled(&self) -> bool {
        self.length < LAST_STEP
    }

    /// Tries one step. `judge` is given the new point, which it may move, and the height to beat.
    pub(super) fn step(
        &mut self,
        random: &mut Random,
        judge: impl FnOnce(&mut [f64], f64) -> Step,
    ) {
        let size = self.point.len() as f64;
        let step: Vec<f64> = self.point.iter().map(|_| random.bell()).collect();
        let moved =
            |(row, own): (&[f64], &f64)| (own + self.length * dot(row, &step)).clamp(0.0, 1.0);
        let mut next: Vec<f64> = self
            .shape
            .chunks_exact(step.len())
            .zip(&self.point)
            .map(moved)
            .collect();
        let (fading, result) = (1.0 / (size + 2.0), judge(&mut next, self.height));
        let is_lower = match result {
            Step::Outside => {
                blend(&mut self.edge, [1.0 - fading, fading], &step);
                self.length *= 1.0 - OUTSIDE_RATE * fading;
                return stretch(&mut self.shape, &self.edge, [1.0 - EDGE_RATE * fading, 1.0]);
            }
            Step::NoLower => false,
            Step::Lower(height) => {
                let (weight, learning) = (2.0 * fading, 2.0 / (size * size + 6.0));
                blend(
                    &mut self.path,
                    [1.0 - weight, (weight * (2.0 - weight)).sqrt()],
                    &step,
                );
                let squares = [
                    1.0 - learning + learning * dot(&self.path, &self.path),
                    1.0 - learning,
                ];
                stretch(&mut self.shape, &self.path, squares.map(f64::sqrt));
                (self.point, self.height) = (next, height);
                true
            }
        };
        self.successes += LATEST_WEIGHT * (f64::from(is_lower) - self.successes);
        let change = (self.successes - SUCCESS_RATE) / (1.0 - SUCCESS_RATE) / (1.0 + size / 2.0);
        self.length = (self.length * libm::exp(change)).min(1.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_follows_an_edge_to_the_lowest_point_on_it() {
        // The slope across the edge is a hundred times that along it.
        let height =
            |at: &[f64]| libm::pow(at[0] - at[1] - 0.2, 2.0) - 100.0 * (at[0] + at[1] - 1.0);
        let (mut descent, mut random) = (
            Descent::new(vec![0.1, 0.8], height(&[0.1, 0.8])),
            Random::new(0, ""),
        );
        for _ in 0..1500 {
            descent.step(&mut random, |at, bar| match height(at) {
                _ if at[0] + at[1] > 1.0 => Step::Outside,
                own if own < bar => Step::Lower(own),
                _ => Step::NoLower,
            });
        }
        assert!((descent.point[0] - 0.6).abs() < 1e-3, "{:?}", descent.point);
    }
}
