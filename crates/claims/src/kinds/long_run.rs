//! `long_run`: where the solution ends up.

use super::shared::{Check, Draft, Inquiry, Kind, Label, Measured, ReadKeys, Subject};
use crate::engine::{Limits, Start};
use crate::file::sections;
use crate::outcome::{Answer, Known, Observed};
use lagcheck_models::Model;
use std::cmp::Ordering;
use std::sync::Arc;

pub(super) const KIND: Kind =
    Kind::new::<Keys>("long_run", "what the solution does in the long run.");

const FATES: [Observed; 3] = [Observed::Settles, Observed::Oscillates, Observed::Unbounded];
const FATE_WORDS: &[&str] = &["equilibrium", "cycle", "unbounded"];

sections! {
    struct Keys {}
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let run = draft.require_history().map(|()| LongRun);
        draft.printing(run)
    }
}

#[derive(Debug)]
struct LongRun;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Quantity {
    Fate,
    Period,
    Limit(usize),
    Least(usize),
    Greatest(usize),
}

/// A state that swings has no limit.
fn limit(Limits { least, greatest }: &Limits) -> Measured {
    match least.compare(greatest) {
        Some(Ordering::Less) => Measured::Absent,
        Some(Ordering::Equal) => Measured::number(least),
        Some(Ordering::Greater) | None => {
            Measured::number(&least.interval().hull(greatest.interval()))
        }
    }
}

impl Subject for LongRun {
    type Quantity = Quantity;

    fn labels(&self, model: &Model) -> Vec<Label<Quantity>> {
        [
            vec![
                Label::word("fate", Quantity::Fate, FATE_WORDS),
                Label::number("period", Quantity::Period),
            ],
            Label::states(model, "", Quantity::Limit),
            Label::states(model, "min_", Quantity::Least),
            Label::states(model, "max_", Quantity::Greatest),
        ]
        .concat()
    }

    fn measure(
        &self,
        quantity: Quantity,
        inquiry: &mut Inquiry<Quantity>,
    ) -> Answer<Known<Measured>> {
        let run = inquiry.placed.engine.run(&Start::Own)?;
        inquiry.evidence.extend(run.describe());
        Ok(match quantity {
            Quantity::Fate => run.fate()?.map(|fate| {
                let word = FATES
                    .iter()
                    .zip(FATE_WORDS)
                    .find(|(other, _)| *other == fate);
                word.map_or(Measured::Absent, |(_, word)| Measured::Word(word))
            }),
            Quantity::Period => run
                .period()?
                .map(|period| period.as_ref().map_or(Measured::Absent, Measured::number)),
            Quantity::Limit(state) => run.limits(state)?.map(limit),
            Quantity::Least(state) => run
                .limits(state)?
                .map(|limits| Measured::number(&limits.least)),
            Quantity::Greatest(state) => run
                .limits(state)?
                .map(|limits| Measured::number(&limits.greatest)),
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn the_solution_settles_only_below_the_hopf_point() {
        expect(
            LOGISTIC,
            "
            confirmed: long_run: {}, printed: {fate: equilibrium, x: 10}
            refuted: set: {tau: 4}, long_run: {}, printed: equilibrium
            confirmed: set: {tau: 4}, long_run: {}, printed: cycle",
        );
    }

    #[test]
    fn steady_growth_is_unbounded() {
        expect(
            "model: {equations: {x: x(t - 1)}, history: {x: 1}}",
            "confirmed: long_run: {}, printed: unbounded",
        );
    }
}
