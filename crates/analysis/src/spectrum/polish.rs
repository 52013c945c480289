//! Newton's method on the determinant, for roots of any multiplicity.

use super::{Linearisation, Root};
use crate::linear::Polar;
use num_complex::Complex64;
use std::f64::consts::TAU;

impl Linearisation {
    /// The logarithmic derivative of the determinant with the known roots divided out (Maehly, 1954).
    fn deflated_slope(&self, at: Complex64, known: &[Root]) -> Complex64 {
        known.iter().fold(self.sample(at).slope, |slope, root| {
            let mirror = if root.value.im == 0.0 {
                Complex64::ZERO
            } else {
                (at - root.value.conj()).inv()
            };
            slope - ((at - root.value).inv() + mirror) * root.multiplicity as f64
        })
    }

    /// The best iterate from `start`, with the length of the Newton step there.
    pub(crate) fn newton(
        &self,
        start: Complex64,
        known: &[Root],
        iterations: usize,
    ) -> (Complex64, f64) {
        let (mut at, mut best) = (start, (start, f64::INFINITY));
        let mut previous: Option<(Complex64, Complex64)> = None;
        let mut plain_until = 0;
        for iteration in 0..iterations {
            if !at.is_finite() || at.re * self.max_delay < -300.0 {
                break;
            }
            let slope = self.deflated_slope(at, known);
            let step = if slope.is_finite() {
                slope.inv()
            } else {
                Complex64::ZERO
            };
            let (length, size) = (step.modulus(), at.modulus() + 1e-3 * self.scale);
            if length <= 1e-14 * size {
                return (at - step, length);
            } else if length < best.1 {
                best = (at, length);
            } else if best.1 < 1e-9 * size {
                break;
            } else {
                plain_until = 2 * iteration + 2;
            }
            // Towards a root of multiplicity m the steps shrink by 1/m of the distance moved.
            let ratio = previous.map_or(Complex64::ONE, |(there, earlier)| {
                (at - there) / (step - earlier)
            });
            let multiplicity = libm::round(ratio.re).max(1.0);
            let is_clear = iteration >= plain_until && (ratio - multiplicity).modulus() < 0.1;
            previous = Some((at, step));
            at -= step * if is_clear { multiplicity } else { 1.0 };
        }
        best
    }

    /// A root that is not yet known, with its multiplicity confirmed by the argument principle on a
    /// small circle. Roots closer than a millionth of their size merge into one at their centroid,
    /// which is far better conditioned than they are.
    pub(super) fn new_root(&self, start: Complex64, known: &[Root]) -> Option<Root> {
        const POINTS: usize = 8;
        let (found, error) = self.newton(start, known, 60 + 2 * self.size);
        let size = found.modulus();
        let mut radius = (1e-6 * size + 1e-12 * self.scale).max(8.0 * error);
        while radius < 1e-2 * size + 1e-3 * self.scale {
            let is_real = found.im.abs() < 0.5 * radius;
            let centre = if is_real { found.re.into() } else { found };
            let mut moments = [Complex64::ZERO; 3];
            for point in 0..POINTS {
                let offset = radius
                    * Complex64::new(0.0, TAU * (point as f64 + 0.5) / POINTS as f64).exponential();
                let mut term = self.deflated_slope(centre + offset, known) / POINTS as f64;
                for moment in &mut moments {
                    term *= offset;
                    *moment += term;
                }
            }
            let multiplicity = libm::round(moments[0].re);
            if (moments[0] - multiplicity).modulus() < 1e-4 {
                let shift = moments[1] / multiplicity;
                let spread = (moments[2] / multiplicity - shift * shift).modulus().sqrt();
                let is_one_root = spread < 1e-5 * size + 1e-7 * self.scale + 1e-2 * radius;
                let value = if multiplicity == 1.0 {
                    self.newton(centre, &[], 4).0
                } else {
                    centre + shift
                };
                let value = Complex64::new(value.re, if is_real { 0.0 } else { value.im.abs() });
                let is_root = multiplicity >= 1.0 && is_one_root;
                return is_root.then_some(Root {
                    value,
                    multiplicity: multiplicity as usize,
                });
            }
            radius *= 6.0;
        }
        None
    }

    /// The root that Newton's method reaches from `start`, and its velocity as the model changes.
    pub(crate) fn moving_root(
        &self,
        start: Complex64,
        rates: &lagcheck_models::Jet<f64>,
    ) -> Option<(Root, Complex64)> {
        let (mut value, error) = self.newton(start, &[], 25);
        let size = value.modulus() + 1e-3 * self.scale;
        if error > 1e-7 * size {
            return None;
        }
        value.im = if value.im.abs() < 1e-9 * size {
            0.0
        } else {
            value.im.abs()
        };
        // At the root both logarithmic derivatives are infinite, so take their ratio on either side.
        let offset = (1e-7 * size).max(100.0 * error);
        let jump = |at: &dyn Fn(Complex64) -> Complex64| at(value + offset) - at(value - offset);
        let slope = jump(&|at| self.sample(at).slope);
        let velocity = -jump(&|at| self.sensitivity(at, rates)) / slope;
        let multiplicity = libm::round(0.5 * offset * slope.re) as usize;
        (multiplicity > 0).then_some((
            Root {
                value,
                multiplicity,
            },
            velocity,
        ))
    }
}
