//! Finds every root in a rectangle, subdividing it until Newton's method has met the count.

use super::contour::half_turns;
use super::{Linearisation, Root};
use crate::error::{AnalysisError, Result};
use num_complex::Complex64;

/// Where Newton's method starts in a rectangle, and where that is cut: off the middle, where symmetry puts roots.
const START: [f64; 2] = [0.43, 0.37];
const CUTS: [f64; 3] = [0.5137, 0.4219, 0.6023];
/// Deflation costs time for every known root, so a rectangle with more roots than this and two for each
/// state is cut first, unless it is so deep that they form a cluster.
const CROWD: usize = 16;
const CLUSTER_DEPTH: usize = 30;
/// After so many cuts a rectangle is all rounding error.
const MAX_DEPTH: usize = 150;

/// A rectangle in the upper half-plane together with its mirror image.
#[derive(Clone, Copy)]
struct Region {
    left: f64,
    right: f64,
    bottom: f64,
    top: f64,
}

impl Region {
    fn holds(&self, root: &Root) -> bool {
        (self.left..self.right).contains(&root.value.re)
            && (self.bottom..self.top).contains(&root.value.im)
    }

    fn point(&self, across: f64, up: f64) -> Complex64 {
        Complex64::new(
            self.left + across * (self.right - self.left),
            self.bottom + up * (self.top - self.bottom),
        )
    }

    fn split(self, share: f64) -> [Self; 2] {
        let cut = self.point(share, share);
        if self.right - self.left > self.top - self.bottom {
            [
                Self {
                    right: cut.re,
                    ..self
                },
                Self {
                    left: cut.re,
                    ..self
                },
            ]
        } else {
            [
                Self {
                    top: cut.im,
                    ..self
                },
                Self {
                    bottom: cut.im,
                    ..self
                },
            ]
        }
    }
}

impl Linearisation {
    /// The roots with real part between `left` and `right`, which are known to number `count`.
    pub(super) fn roots_between(&self, left: f64, right: f64, count: usize) -> Result<Vec<Root>> {
        let whole = Region {
            left,
            right,
            bottom: 0.0,
            top: self.frequency_bound(left, 1.0),
        };
        let failure = || {
            AnalysisError::unresolved(
                "the roots: Newton's method and the argument principle disagree",
            )
        };
        let mut known: Vec<Root> = Vec::new();
        let found_in = |region: &Region, known: &[Root]| {
            known
                .iter()
                .filter(|root| region.holds(root))
                .map(Root::weight)
                .sum::<usize>()
        };
        let mut pending = vec![(whole, count, 0)];
        while let Some((region, count, depth)) = pending.pop() {
            AnalysisError::check_work(&self.work, "the search for roots")?;
            let mut keep_trying = count <= CROWD + 2 * self.size || depth > CLUSTER_DEPTH;
            while keep_trying && found_in(&region, &known) < count {
                let root = self.new_root(region.point(START[0], START[1]), &known);
                keep_trying = root.is_some_and(|root| region.holds(&root));
                known.extend(root.filter(|root| whole.holds(root)));
            }
            if found_in(&region, &known) < count {
                let halves = CUTS.into_iter().find_map(|share| {
                    let [first, second] = region.split(share);
                    let in_first = self.count_in(&first)?;
                    Some([
                        (first, in_first, depth + 1),
                        (second, count.checked_sub(in_first)?, depth + 1),
                    ])
                });
                pending.extend(halves.filter(|_| depth < MAX_DEPTH).ok_or_else(failure)?);
            }
        }
        if found_in(&whole, &known) == count {
            Ok(known)
        } else {
            Err(failure())
        }
    }

    fn count_in(&self, region: &Region) -> Option<usize> {
        let corners = [(1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0), (1.0, 0.0)]
            .map(|(across, up)| region.point(across, up));
        // On the real axis the rectangle joins its mirror image, and that side is no edge.
        let sides = corners
            .windows(2)
            .take(if region.bottom == 0.0 { 3 } else { 4 });
        half_turns(
            sides
                .map(|side| self.phase_along(side[0], side[1], |_| {}))
                .sum::<Option<f64>>()?,
        )
    }
}
