//! Newton's method on the determinant, for roots of any multiplicity.

use super::{Linearisation, Root};
use crate::linear::Polar;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// A root near zero is measured against this share of the typical rate.
const SIZE_FLOOR: f64 = 1e-3;
/// Further left than this many reciprocal delays, the exponentials are about to overflow.
const FARTHEST_LEFT: f64 = -300.0;
/// Newton's method has converged at a step of this share of the size. Once it was below `NOISE`, a longer
/// step is rounding error; so is an imaginary part below that.
const CONVERGED: f64 = 1e-14;
const NOISE: f64 = 1e-9;
/// The iterations for a new root besides two for each state, for a root that has moved a little, and for a last polish.
const NEW_STEPS: usize = 60;
const MOVED_STEPS: usize = 25;
const POLISH_STEPS: usize = 4;
/// The steps show a multiplicity if they give it to within this, and a circle if it gives it to within `WHOLE`.
const CLEAR_MULTIPLICITY: f64 = 0.1;
const WHOLE: f64 = 1e-4;
/// The first circle around a root, and the last, as shares of its size and of the typical rate. The first also
/// reaches `STEP_MARGIN` times as far as Newton's last step.
const FIRST_CIRCLE: [f64; 2] = [1e-6, 1e-12];
const LAST_CIRCLE: [f64; 2] = [1e-2, 1e-3];
const STEP_MARGIN: f64 = 8.0;
const CIRCLE_GROWTH: f64 = 6.0;
/// Roots in a circle are one if they spread less than these shares, and that of the radius.
const ONE_ROOT: [f64; 2] = [1e-5, 1e-7];
const ONE_ROOT_OF_RADIUS: f64 = 1e-2;
/// A moved root is known to this share of its size, and its velocity is read so far from it, and at least so
/// many of Newton's last steps.
const OFFSET: f64 = 1e-7;
const OFFSET_STEPS: f64 = 100.0;

impl Linearisation {
    pub(super) fn size_of(&self, at: Complex64) -> f64 {
        at.modulus() + SIZE_FLOOR * self.scale
    }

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

    /// The root that Newton's method reaches from one of a nearby linearisation, if it converges.
    #[doc(hidden)]
    pub fn root_near(&self, start: Complex64) -> Option<Complex64> {
        let (root, step) = self.newton(start, &[], MOVED_STEPS);
        (step < NOISE * self.size_of(root)).then_some(root)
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
            if !at.is_finite() || at.re * self.max_delay < FARTHEST_LEFT {
                break;
            }
            let slope = self.deflated_slope(at, known);
            let step = if slope.is_finite() {
                slope.inv()
            } else {
                Complex64::ZERO
            };
            let (length, size) = (step.modulus(), self.size_of(at));
            if length <= CONVERGED * size {
                return (at - step, length);
            } else if length < best.1 {
                best = (at, length);
            } else if best.1 < NOISE * size {
                break;
            } else {
                plain_until = 2 * iteration + 2;
            }
            // Towards a root of multiplicity m the steps shrink by 1/m of the distance moved.
            let ratio = previous.map_or(Complex64::ONE, |(there, earlier)| {
                (at - there) / (step - earlier)
            });
            let multiplicity = libm::round(ratio.re).max(1.0);
            let is_clear =
                iteration >= plain_until && (ratio - multiplicity).modulus() < CLEAR_MULTIPLICITY;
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
        let (found, error) = self.newton(start, known, NEW_STEPS + 2 * self.size);
        let length =
            |[of_size, of_rate]: [f64; 2]| of_size * found.modulus() + of_rate * self.scale;
        let mut radius = length(FIRST_CIRCLE)
            .max(STEP_MARGIN * error)
            .max(f64::MIN_POSITIVE);
        while radius < length(LAST_CIRCLE) {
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
            if (moments[0] - multiplicity).modulus() < WHOLE {
                let shift = moments[1] / multiplicity;
                let spread = (moments[2] / multiplicity - shift * shift).modulus().sqrt();
                let is_one_root = spread < length(ONE_ROOT) + ONE_ROOT_OF_RADIUS * radius;
                let value = if multiplicity == 1.0 {
                    self.newton(centre, &[], POLISH_STEPS).0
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
            radius *= CIRCLE_GROWTH;
        }
        None
    }

    /// The root that Newton's method reaches from `start`, and its velocity as the model changes.
    pub(crate) fn moving_root(
        &self,
        start: Complex64,
        rates: &lagcheck_models::Jet<f64>,
    ) -> Option<(Root, Complex64)> {
        let (mut value, error) = self.newton(start, &[], MOVED_STEPS);
        let size = self.size_of(value);
        if error > OFFSET * size {
            return None;
        }
        value.im = if value.im.abs() < NOISE * size {
            0.0
        } else {
            value.im.abs()
        };
        // At the root both logarithmic derivatives are infinite, so take their ratio on either side.
        let offset = (OFFSET * size).max(OFFSET_STEPS * error);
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
