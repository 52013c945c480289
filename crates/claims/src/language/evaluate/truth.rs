//! Whether a condition holds. What the numbers cannot settle is an obstacle, and so neither true nor false.

use super::context::Context;
use crate::engine::Effort;
use crate::language::functions::Reach;
use crate::language::narrow::{is_narrow, is_near_bound};
use crate::language::program::Condition;
use crate::outcome::{Answer, Doubt, Evidence, Known, Obstacle};
use lagcheck_models::{Comparison, Real, Tape};
use std::cmp::Ordering;

type Truth = Answer<Known<bool>>;

/// What a relation says of two orders, if that is the same.
fn agreed(relation: Comparison, possible: [Ordering; 2]) -> Answer<bool> {
    let [one, other] = possible.map(|order| relation.accepts(order));
    if one == other {
        Ok(one)
    } else {
        Err(Obstacle::TooClose)
    }
}

/// Whether a relation holds between all numbers of one enclosure and all of another, or between none.
fn settle(relation: Comparison, sides: &Known<Vec<Real>>) -> Truth {
    sides.try_map(|sides| {
        let gap = sides[0].interval() - sides[1].interval();
        // Enclosures that only touch still settle a relation that treats the two cases alike.
        let possible = match sides[0].compare(&sides[1]) {
            Some(order) => [order; 2],
            None if gap.lo() == 0.0 => [Ordering::Equal, Ordering::Greater],
            None if gap.hi() == 0.0 => [Ordering::Less, Ordering::Equal],
            None => return Err(Obstacle::TooClose),
        };
        agreed(relation, possible)
    })
}

impl Context<'_> {
    pub(crate) fn truth(&mut self, condition: &Condition) -> Truth {
        match condition {
            Condition::Compare {
                relation,
                sides,
                difference,
                text,
                ..
            } => {
                let numbers = self.numbers(sides);
                let mut truth = numbers
                    .clone()
                    .and_then(|numbers| self.compare(*relation, &numbers, difference));
                let weakness = truth.as_ref().map_or(u8::MAX, Known::weakness);
                if weakness > 0
                    && let Some(Ok(sure)) =
                        self.bounds(sides).map(|bounds| settle(*relation, &bounds))
                    && sure.weakness() < weakness
                {
                    truth = Ok(sure);
                }
                let sides = numbers
                    .ok()
                    .and_then(|numbers| numbers.into_value().try_into().ok());
                self.record(text, &truth, sides);
                truth
            }
            Condition::Test { query, text } => {
                let truth = self.ask_test(query);
                self.is_exact &= query.function.reach < Reach::Spectrum;
                self.record(text, &truth, None);
                truth
            }
            Condition::All(parts) => self.combine(parts, false),
            Condition::Any(parts) => self.combine(parts, true),
            Condition::Not(inner) => match self.truth(inner) {
                Err(Obstacle::BoundAttained) => Err(Obstacle::TooClose),
                truth => Ok(truth?.map(|holds| !holds)),
            },
            Condition::With(changes, inner) => self.with(changes, |changed| changed.truth(inner)),
        }
    }

    fn record(&mut self, text: &str, truth: &Truth, sides: Option<[Real; 2]>) {
        let holds = truth.as_ref().ok().map(|truth| *truth.value());
        self.note(|| Evidence::Condition {
            text: text.to_owned(),
            holds,
            sides,
        });
    }

    fn compare(
        &mut self,
        relation: Comparison,
        sides: &Known<Vec<Real>>,
        difference: &Tape,
    ) -> Truth {
        let (left, right) = (&sides.value()[0], &sides.value()[1]);
        self.is_exact &= left.exact().is_some() && right.exact().is_some();
        if let Ok(truth) = settle(relation, sides) {
            return Ok(truth);
        }
        let is_narrow = is_narrow(left, right);
        // A sample that only has to support an identity can do without the algebra.
        let is_enough = relation == Comparison::Equal
            && is_narrow
            && self.placed.engine.effort() == Effort::Quick;
        if !is_enough && let Some(signs) = self.sign_by_algebra(difference) {
            return Ok(signs
                .try_map(|signs| agreed(relation, *signs))?
                .resting_on(sides));
        }
        match relation {
            Comparison::Equal if is_narrow => Ok(sides.map(|_| true).with_doubt(Doubt::Equality)),
            Comparison::AtMost | Comparison::AtLeast
                if (is_narrow || is_near_bound(left, right))
                    && self.program.dependencies(difference).reach == Reach::Solution =>
            {
                Err(Obstacle::BoundAttained)
            }
            _ if is_narrow => Err(Obstacle::TooClose),
            _ => Err(Obstacle::Blurred),
        }
    }

    /// "And" or "or": one part with the `decisive` value settles it.
    fn combine(&mut self, parts: &[Condition], decisive: bool) -> Truth {
        let (mut others, mut obstacles, mut presumed) = (Vec::new(), Vec::new(), None);
        for part in parts {
            match self.truth(part) {
                Ok(truth) if *truth.value() != decisive => others.push(truth),
                Ok(truth) if truth.presumption().is_none() => return Ok(truth),
                Ok(truth) => presumed = presumed.or(Some(truth)),
                Err(obstacle) => obstacles.push(obstacle),
            }
        }
        // The obstacle that comes nearest to settling the whole speaks for it.
        let rank = |obstacle: &Obstacle| match (
            matches!(obstacle, Obstacle::BoundAttained),
            obstacle.is_absence(),
        ) {
            (true, _) => 2 * u8::from(!decisive),
            (_, true) => 2 * u8::from(decisive),
            _ => 1,
        };
        match (presumed, obstacles.into_iter().min_by_key(rank)) {
            (Some(truth), _) => Ok(truth),
            (None, Some(obstacle)) => Err(obstacle),
            (None, None) => Ok(Known::all(others).map(|_| !decisive)),
        }
    }
}
