//! A short way to an unstable root, where a long delay makes counting them slow.

use super::Linearisation;
use num_complex::Complex64;

/// A count follows the exponential through fewer radians than this more quickly than roots are sought.
const LONG_PHASE: f64 = 100.0;
/// Each frequency that is tried is this share of the last.
const FREQUENCY_STEP: f64 = 0.6;

impl Linearisation {
    /// Whether a root is found that no error can take out of the right half-plane. A long delay lines the
    /// imaginary axis with roots, so Newton's method reaches one from almost any frequency.
    pub(crate) fn shows_unstable_root(&self) -> bool {
        let top = self.frequency_bound(0.0, 1.0);
        let frequencies =
            std::iter::successors(Some(top), |frequency| Some(FREQUENCY_STEP * frequency));
        let phase = top * self.max_delay;
        (phase > LONG_PHASE && phase.is_finite())
            && frequencies
                .take_while(|frequency| {
                    frequency * self.max_delay > 1.0 && self.work.stop().is_none()
                })
                .filter_map(|frequency| self.root_near(Complex64::new(0.0, frequency)))
                .find(|root| root.re > 0.0)
                .and_then(|root| self.cluster(root, |disc| disc.count > 0))
                .is_some_and(|disc| disc.centre.re > disc.radius)
    }
}
