//! Brief events in the past, which a long step could miss as a delay brings them back.

use crate::lanes::{LANES, Lanes};
use crate::past::Past;
use crate::polynomial::interpolation;
use crate::tableau::NODES;
use crate::tolerance::Tolerance;

/// No pulse is resolved in so few steps, so a step that reads no more of them has a stage on it.
pub(crate) const STEPS_READ_SAFELY: usize = 4;
/// The stored solution is known to about its tolerance, and interpolation magnifies that.
const DEVIATION: f64 = 100.0;

/// The stretch of the past that one delay reads during a step.
pub(crate) struct Echo<'p> {
    pub(crate) past: &'p Past,
    /// The number of the stored step in which it begins.
    pub(crate) cursor: usize,
    pub(crate) now: f64,
    pub(crate) delay: f64,
    pub(crate) length: f64,
}

impl Echo<'_> {
    /// Whether a state does something here that its values at the stages of one step do not show.
    pub(crate) fn hides_detail(&self, state: usize, tolerance: &Tolerance) -> bool {
        let mut cursor = self.cursor;
        let mut read = |share: f64| {
            let offset = share * self.length - self.delay;
            let place = self.past.seek(&mut cursor, self.now, offset);
            self.past.polynomial(place, state).at(place.x)
        };
        let (first, stages) = (read(0.0), Lanes(NODES.0.map(read)));
        let allowed = DEVIATION * tolerance.at_size(stages.max_abs().max(first.abs()));
        let mut joints = (self.cursor + 1..)
            .map_while(|number| self.past.start(number, state))
            .map(|(time, value)| (((time - self.now) + self.delay) / self.length, value))
            .take_while(|(share, _)| *share < 1.0)
            .peekable();
        while joints.peek().is_some() {
            let (mut shares, mut values) = (Lanes::ZERO, Lanes::splat(first));
            for (lane, joint) in joints.by_ref().take(LANES).enumerate() {
                (shares.0[lane], values.0[lane]) = joint;
            }
            let expected = interpolation(shares).apply(&(stages - first)) + first;
            if (values - expected).max_abs() > allowed {
                return true;
            }
        }
        false
    }
}
