//! Pseudo-arclength continuation (Keller, 1977) of any curve of solutions.

use crate::linear::{advance, dot};

/// A correction whose square is above this share of the step's may have jumped to another curve.
const MOST_CORRECTION: f64 = 0.1;
/// What a failed step is shortened by, and the share of the last at which the curve is given up.
const SHORTENING: f64 = 0.4;
const SHORTEST_STRIDE: f64 = 1e-4;
/// What a step is lengthened by after one of so few iterations, as long as its length stays below this.
const LENGTHENING: f64 = 1.6;
const FEW_ITERATIONS: usize = 4;
const LONGEST_STEP: f64 = 0.2;
/// A place on an arc is sought to this share of its length, in at most so many corrections. An extremum is flat,
/// so it is taken from a parabola over the second share.
const CLOSENESS: f64 = 1e-11;
const FLAT_CLOSENESS: f64 = 3e-4;
const SEARCH_STEPS: usize = 40;

pub(crate) trait Curve {
    type Point: Clone;

    fn coordinates(point: &Self::Point) -> Vec<f64>;

    /// The weight of each coordinate in the square of a length, such that 1 is a great change.
    fn weights(&self, point: &Self::Point) -> Vec<f64>;

    /// The point near a guess, in the form of `like`, with the iterations that it took. The correction is
    /// orthogonal to `normal`. A point that is not `is_final` only has to lead to the next.
    fn correct(
        &self,
        like: &Self::Point,
        guess: &[f64],
        normal: &[f64],
        is_final: bool,
    ) -> Option<(Self::Point, usize)>;

    /// Two neighbours in a form that suits the later.
    fn adapt(&self, points: [Self::Point; 2]) -> [Self::Point; 2] {
        points
    }
}

fn weighed(vector: &[f64], weights: &[f64]) -> Vec<f64> {
    vector
        .iter()
        .zip(weights)
        .map(|(value, weight)| value * weight)
        .collect()
}

/// The last two points, of which the earlier may be only a guess that gives the direction.
pub(crate) struct Walk<C: Curve> {
    points: [C::Point; 2],
    /// The next step, as a multiple of the last.
    stride: f64,
}

impl<C: Curve> Walk<C> {
    pub(crate) fn new(behind: C::Point, here: C::Point) -> Self {
        Self {
            points: [behind, here],
            stride: 1.0,
        }
    }

    pub(crate) fn here(&self) -> &C::Point {
        &self.points[1]
    }

    /// The arc through the last two points and the next; `None` if the curve is lost. It is not yet taken.
    pub(crate) fn look_ahead(&mut self, curve: &C) -> Option<Arc<C>> {
        let ([behind, here], weights) = (
            self.points.each_ref().map(C::coordinates),
            curve.weights(self.here()),
        );
        let secant = advance(&here, -1.0, &behind);
        let normal = weighed(&secant, &weights);
        let length = dot(&normal, &secant).sqrt();
        self.stride = self.stride.min(LONGEST_STEP / length);
        while self.stride > SHORTEST_STRIDE {
            let guess = advance(&here, self.stride, &secant);
            let is_near = |(next, _): &(C::Point, usize)| {
                let correction = advance(&C::coordinates(next), -1.0, &guess);
                dot(&weighed(&correction, &weights), &correction)
                    < MOST_CORRECTION * self.stride * self.stride.max(1.0) * length * length
            };
            if let Some((next, iterations)) = curve
                .correct(self.here(), &guess, &normal, false)
                .filter(is_near)
            {
                let [behind, here] = self.points.clone();
                return Some(Arc::new(
                    [behind, here, next],
                    &weights,
                    iterations <= FEW_ITERATIONS,
                ));
            }
            self.shorten();
        }
        None
    }

    pub(crate) fn shorten(&mut self) {
        self.stride *= SHORTENING;
    }

    pub(crate) fn take(&mut self, curve: &C, arc: Arc<C>) {
        let [_, here, next] = arc.points;
        (self.points, self.stride) = (
            curve.adapt([here, next]),
            if arc.was_easy { LENGTHENING } else { 1.0 },
        );
    }
}

/// Three points in a row. A place on it is a share of the chord from the first to the last.
pub(crate) struct Arc<C: Curve> {
    pub(crate) points: [C::Point; 3],
    pub(crate) places: [f64; 3],
    normal: Vec<f64>,
    was_easy: bool,
}

impl<C: Curve> Arc<C> {
    fn new(points: [C::Point; 3], weights: &[f64], was_easy: bool) -> Self {
        let [first, middle, last] = points.each_ref().map(C::coordinates);
        let chord = advance(&last, -1.0, &first);
        let normal = weighed(&chord, weights);
        let place = dot(&normal, &advance(&middle, -1.0, &first)) / dot(&normal, &chord);
        Self {
            points,
            places: [0.0, place, 1.0],
            normal,
            was_easy,
        }
    }

    pub(crate) fn at(&self, curve: &C, place: f64) -> Option<C::Point> {
        let ([first, middle, last], own) =
            (self.points.each_ref().map(C::coordinates), self.places[1]);
        let guess = advance(
            &first,
            place * (place - 1.0) / (own * (own - 1.0)),
            &advance(&middle, -1.0, &first),
        );
        let guess = advance(
            &guess,
            place * (place - own) / (1.0 - own),
            &advance(&last, -1.0, &first),
        );
        curve
            .correct(&self.points[2], &guess, &self.normal, true)
            .map(|(point, _)| point)
    }

    /// The same arc through points in another form, which are corrected.
    pub(crate) fn converted(
        &self,
        curve: &C,
        convert: impl Fn(&C::Point) -> C::Point,
    ) -> Option<Self> {
        let points = self.points.each_ref().map(convert);
        let mut arc = Self::new(points.clone(), &curve.weights(&points[1]), self.was_easy);
        let [first, middle, last] = arc.places.map(|place| arc.at(curve, place));
        arc.points = [first?, middle?, last?];
        Some(arc)
    }

    /// The point at which a test is zero, between two places with their values of opposite signs. This is the
    /// method of false position, with the Illinois rule.
    pub(crate) fn zero(
        &self,
        curve: &C,
        mut ends: [(f64, f64); 2],
        test: impl Fn(&C::Point) -> Option<f64>,
    ) -> Option<C::Point> {
        for _ in 0..SEARCH_STEPS {
            let [(older, before), (newer, latest)] = ends;
            let place = newer - latest * (newer - older) / (latest - before);
            let point = self.at(curve, place)?;
            let value = test(&point)?;
            if value == 0.0 || (place - newer).abs() < CLOSENESS {
                return Some(point);
            }
            ends = [
                if (value < 0.0) == (latest < 0.0) {
                    (older, 0.5 * before)
                } else {
                    (newer, latest)
                },
                (place, value),
            ];
        }
        None
    }

    /// Where a quantity turns, if it is greatest or least at the middle point. This is parabolic interpolation.
    pub(crate) fn turn(
        &self,
        curve: &C,
        quantity: impl Fn(&C::Point) -> f64,
    ) -> Option<(f64, C::Point)> {
        let mut samples: [(f64, f64); 3] =
            std::array::from_fn(|index| (self.places[index], quantity(&self.points[index])));
        let sign = (samples[1].1 - samples[0].1).signum();
        ((samples[1].1 - samples[2].1) * sign > 0.0).then_some(())?;
        let sample = |place: f64| Some((place, quantity(&self.at(curve, place)?)));
        for _ in 0..SEARCH_STEPS {
            let (place, [first, best, last]) = (vertex(samples), samples);
            let Some(own) = ((place - best.0).abs() > FLAT_CLOSENESS)
                .then(|| sample(place))
                .flatten()
            else {
                break;
            };
            samples = match ((own.1 - best.1) * sign > 0.0, place < best.0) {
                (true, true) => [first, own, best],
                (true, false) => [best, own, last],
                (false, true) => [own, best, last],
                (false, false) => [first, best, own],
            };
        }
        // A far end of the bracket skews the parabola, so the last is through points close by.
        let middle = samples[1].0;
        let place = vertex([
            sample(middle - FLAT_CLOSENESS)?,
            sample(middle)?,
            sample(middle + FLAT_CLOSENESS)?,
        ]);
        let place = if (samples[0].0..=samples[2].0).contains(&place) {
            place
        } else {
            middle
        };
        Some((place, self.at(curve, place)?))
    }
}

/// Where the parabola through three places with their values turns.
fn vertex([(a, at_a), (b, at_b), (c, at_c)]: [(f64, f64); 3]) -> f64 {
    let (left, right) = ((b - a) * (at_b - at_c), (b - c) * (at_b - at_a));
    b - 0.5 * ((b - a) * left - (b - c) * right) / (left - right)
}
