//! Lowers a margin inside a region of the unit cube, by sequential quadratic programming.
//!
//! A sharp bound has margin zero all along an edge of its hypotheses, where nothing shows in which direction
//! it fails. So a descent keeps its distance from the edges until it can get no lower.

use super::quadratic::{Bound, Quadratic, add, dot};

/// The first step and the longest, in any one coordinate.
const FIRST_STEP: f64 = 0.25;
const LONGEST_STEP: f64 = 0.3;
/// Steps grow by this factor where the height does not curve upwards.
const LENGTHENING: f64 = 2.0;
/// A step that does not lead down is shortened by this factor, at most so often.
const SHORTENING: f64 = 0.3;
const SHORTENINGS: usize = 8;
/// A step that has left the region is bent back so often, by this multiple of what it lacks.
const CORRECTIONS: usize = 3;
const OVERSHOOT: f64 = 1.1;
/// A margin this near to 1 has no slope that rounding leaves.
const FLAT: f64 = 1e-13;
/// Nearer to 1 than this, a margin is probed at a longer distance, in proportion and up to the longest.
const LEVEL: f64 = 1e-6;
const LONGEST_PROBE: f64 = 1e-2;
/// The room that is kept to each edge is squared whenever the descent is stuck there, from the first to the least.
const FIRST_DISTANCE: f64 = 0.03;
const LEAST_DISTANCE: f64 = 1e-20;
/// It is stuck once so many steps in a row have each gained less than this share.
pub(super) type Patience = (usize, f64);
pub(super) const HASTY: Patience = (2, 0.05);
pub(super) const PATIENT: Patience = (5, 0.002);

/// What a descent moves on.
pub(super) trait Terrain {
    /// The margins that must not be negative.
    fn rooms(&mut self, point: &[f64]) -> Vec<f64>;
    /// The margin to lower, or NaN.
    fn height(&mut self, point: &[f64]) -> f64;
    /// A further test of a point, which has no slope.
    fn admits(&mut self, point: &[f64]) -> bool;
    /// Whether the height, and whether the rooms, may depend on a coordinate.
    fn reads(&self, index: usize) -> [bool; 2];
}

/// A margin is a hyperbolic tangent of the logarithm of a ratio, and that is nearly linear in the cube.
fn straightened(margin: f64) -> f64 {
    libm::atanh(margin.clamp(FLAT - 1.0, 1.0 - FLAT))
}

/// The slopes of the straightened height and rooms.
struct Slopes {
    height: Vec<f64>,
    rooms: Vec<Vec<f64>>,
}

impl Slopes {
    fn of_lagrangian(&self, multipliers: &[f64]) -> Vec<f64> {
        let mut slope = self.height.clone();
        self.rooms
            .iter()
            .zip(multipliers)
            .for_each(|(room, multiplier)| add(&mut slope, -multiplier, room));
        slope
    }
}

/// The last step, with the multipliers and the slope of the Lagrangian before it.
struct Memory {
    model: Quadratic,
    step: Vec<f64>,
    multipliers: Vec<f64>,
    slope: Vec<f64>,
}

pub(super) struct Descent {
    pub(super) point: Vec<f64>,
    pub(super) height: f64,
    rooms: Vec<f64>,
    /// The step of a difference quotient.
    probe: f64,
    patience: Patience,
    /// The room that is kept to each edge.
    distance: f64,
    memory: Option<Memory>,
    /// How many steps in a row have gained little.
    idle: usize,
}

impl Descent {
    pub(super) fn new(
        terrain: &mut impl Terrain,
        point: Vec<f64>,
        probe: f64,
        patience: Patience,
    ) -> Self {
        Self {
            height: terrain.height(&point),
            rooms: terrain.rooms(&point),
            point,
            probe,
            patience,
            distance: FIRST_DISTANCE,
            memory: None,
            idle: 0,
        }
    }

    fn slopes(&self, terrain: &mut impl Terrain) -> Slopes {
        let (mut point, size) = (self.point.clone(), self.point.len());
        let mut slopes = Slopes {
            height: vec![0.0; size],
            rooms: vec![vec![0.0; size]; self.rooms.len()],
        };
        let length = (self.probe * LEVEL / (1.0 - self.height.abs()))
            .min(LONGEST_PROBE)
            .max(self.probe);
        for (index, share) in self.point.iter().enumerate() {
            let probe = if *share > 0.5 { -length } else { length };
            let slope = |from: f64, to: f64| {
                let slope = (to - from) / (probe * (1.0 - from * from));
                if slope.is_finite() && from.abs() < 1.0 - FLAT {
                    slope
                } else {
                    0.0
                }
            };
            point[index] = share + probe;
            let [in_height, in_rooms] = terrain.reads(index);
            if in_height {
                slopes.height[index] = slope(self.height, terrain.height(&point));
            }
            let rooms = if in_rooms {
                terrain.rooms(&point)
            } else {
                Vec::new()
            };
            for ((own, from), to) in slopes.rooms.iter_mut().zip(&self.rooms).zip(rooms) {
                own[index] = slope(*from, to);
            }
            point[index] = *share;
        }
        slopes
    }

    fn model(&mut self, slopes: &Slopes) -> Option<Quadratic> {
        let Some(Memory {
            mut model,
            step,
            multipliers,
            slope,
        }) = self.memory.take()
        else {
            let steepest = slopes
                .height
                .iter()
                .fold(0.0, |most, own| own.abs().max(most));
            return (steepest > 0.0)
                .then(|| Quadratic::round(self.point.len(), FIRST_STEP / steepest));
        };
        let mut change = slopes.of_lagrangian(&multipliers);
        add(&mut change, -1.0, &slope);
        if !model.learn(&step, &change) {
            model.lengthen(LENGTHENING);
        }
        Some(model)
    }

    /// The point at a step from here, bent back into the region by Newton's method, with its rooms.
    fn inside(
        &self,
        terrain: &mut impl Terrain,
        slopes: &Slopes,
        (share, step): (f64, &[f64]),
    ) -> Option<[Vec<f64>; 2]> {
        let mut point = self.point.clone();
        add(&mut point, share, step);
        for _ in 0..=CORRECTIONS {
            point.iter_mut().for_each(|own| *own = own.clamp(0.0, 1.0));
            let rooms = terrain.rooms(&point);
            let Some(edge) = rooms.iter().position(|room| room.is_nan() || *room < 0.0) else {
                return Some([point, rooms]);
            };
            let is_blocked = |slope: f64, own: f64| own == if slope > 0.0 { 1.0 } else { 0.0 };
            let free = slopes.rooms[edge].iter().zip(&point).map(|(slope, own)| {
                if is_blocked(*slope, *own) {
                    0.0
                } else {
                    *slope
                }
            });
            let (normal, room): (Vec<f64>, _) = (free.collect(), straightened(rooms[edge]));
            let length =
                (self.distance.min(self.rooms[edge]) - OVERSHOOT * room) / dot(&normal, &normal);
            add(
                &mut point,
                Some(length).filter(|length| length.is_finite())?,
                &normal,
            );
        }
        None
    }

    /// Tries one step, and tells whether another may get lower.
    pub(super) fn step(&mut self, terrain: &mut impl Terrain) -> bool {
        let (slopes, was_fresh, before) =
            (self.slopes(terrain), self.memory.is_none(), self.height);
        let Some(model) = self.model(&slopes) else {
            return false;
        };
        let edges = slopes
            .rooms
            .iter()
            .zip(&self.rooms)
            .enumerate()
            .filter(|(_, (normal, _))| normal.iter().any(|slope| *slope != 0.0));
        let (numbers, mut bounds): (Vec<_>, Vec<_>) = edges
            .map(|(number, (normal, room))| {
                (
                    number,
                    Bound {
                        normal,
                        least: (self.distance - straightened(*room)).min(0.0),
                        multiplier: 0.0,
                    },
                )
            })
            .unzip();
        let limits: Vec<_> = self
            .point
            .iter()
            .map(|own| [(-own).max(-LONGEST_STEP), (1.0 - own).min(LONGEST_STEP)])
            .collect();
        let (step, mut multipliers) = (
            model.step(&slopes.height, &mut bounds, &limits),
            vec![0.0; self.rooms.len()],
        );
        numbers
            .iter()
            .zip(&bounds)
            .for_each(|(number, bound)| multipliers[*number] = bound.multiplier);
        let is_at_edge = multipliers.iter().any(|multiplier| *multiplier > 0.0);
        let shares = std::iter::successors(Some(1.0), |share| Some(SHORTENING * share));
        let lower = shares.take(SHORTENINGS).find_map(|share| {
            let [point, rooms] = self.inside(terrain, &slopes, (share, &step))?;
            let height = terrain.height(&point);
            (height < before && terrain.admits(&point)).then_some((point, height, rooms))
        });
        if let Some((point, height, rooms)) = lower {
            let mut step = point.clone();
            add(&mut step, -1.0, &self.point);
            (self.point, self.height, self.rooms) = (point, height, rooms);
            self.memory = Some(Memory {
                model,
                step,
                slope: slopes.of_lagrangian(&multipliers),
                multipliers,
            });
        }
        let gain = straightened(before) - straightened(self.height);
        self.idle = if gain > self.patience.1 * before.abs() {
            0
        } else {
            self.idle + 1
        };
        if self.idle < self.patience.0 && (gain > 0.0 || !was_fresh) {
            return true;
        }
        (self.distance, self.idle) = (self.distance * self.distance, 0);
        is_at_edge && self.distance > LEAST_DISTANCE
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Ledge;

    impl Terrain for Ledge {
        fn rooms(&mut self, at: &[f64]) -> Vec<f64> {
            vec![1.0 - at[0] * at[0] - at[1] * at[1]]
        }

        fn height(&mut self, at: &[f64]) -> f64 {
            libm::tanh(self.rooms(at)[0] * (libm::pow(at[0] - at[1] - 0.2, 2.0) - 1e-3))
        }

        fn admits(&mut self, _: &[f64]) -> bool {
            true
        }

        fn reads(&self, _: usize) -> [bool; 2] {
            [true; 2]
        }
    }

    #[test]
    fn it_finds_a_narrow_failure_beside_an_edge_on_which_the_margin_vanishes() {
        let mut descent = Descent::new(&mut Ledge, vec![0.1, 0.9], 1e-7, HASTY);
        let steps = (0..40).take_while(|_| descent.step(&mut Ledge)).count();
        assert!(
            descent.height < 0.0,
            "{:?} after {steps} steps",
            descent.point
        );
    }
}
