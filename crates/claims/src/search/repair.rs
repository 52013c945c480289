//! Takes a point that has just left the hypotheses back inside, by Newton's method on the margin of the
//! one that fails most. Without that, a descent could not move in a thin or curved region.

use super::landscape::Landscape;

const ITERATIONS: usize = 6;
/// A step aims this share of the shortfall past the edge.
const OVERSHOOT: f64 = 0.1;
/// A direction is measured again once a step along it leaves more than this share of the shortfall.
const POOR_STEP: f64 = 0.5;
/// The step of a difference quotient in the unit cube.
const PROBE: f64 = 1e-7;

/// For each comparison that has failed, the step that raises its margin by 1.
#[derive(Default)]
pub(super) struct Repair<'a>(Vec<(&'a str, Vec<f64>)>);

fn direction(landscape: &Landscape, point: &[f64], room: f64) -> Vec<f64> {
    let mut values = landscape.values_at(point);
    let slope = |(index, share): (usize, &f64)| {
        let step = if *share > 0.5 { -PROBE } else { PROBE };
        let own = std::mem::replace(&mut values[index], landscape.value_at(index, share + step));
        let slope = (landscape.room(&values) - room) / step;
        values[index] = own;
        let is_blocked = *share == if slope > 0.0 { 1.0 } else { 0.0 };
        if is_blocked || !slope.is_finite() {
            0.0
        } else {
            slope
        }
    };
    let slopes: Vec<f64> = point.iter().enumerate().map(slope).collect();
    let square: f64 = slopes.iter().map(|slope| slope * slope).sum();
    slopes.into_iter().map(|slope| slope / square).collect()
}

impl<'a> Repair<'a> {
    /// Moves the point if need be, and gives its values once it is inside.
    pub(super) fn bring_inside(
        &mut self,
        landscape: &Landscape<'a>,
        point: &mut [f64],
    ) -> Option<Vec<f64>> {
        let mut last = ("", f64::NEG_INFINITY);
        for _ in 0..ITERATIONS {
            let values = landscape.values_at(point);
            let (room, tightest) = landscape.tightest(&values);
            if room >= 0.0 || room.is_nan() {
                return (room >= 0.0).then_some(values);
            }
            self.0
                .retain(|(own, _)| *own != last.0 || room > POOR_STEP * last.1);
            let known = self
                .0
                .iter()
                .position(|(own, _)| *own == tightest)
                .unwrap_or_else(|| {
                    self.0.push((tightest, direction(landscape, point, room)));
                    self.0.len() - 1
                });
            for (share, step) in point
                .iter_mut()
                .zip(&self.0[known].1)
                .filter(|(_, step)| step.is_finite())
            {
                *share = (*share - (1.0 + OVERSHOOT) * room * step).clamp(0.0, 1.0);
            }
            last = (tightest, room);
        }
        None
    }
}
