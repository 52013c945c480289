//! `stability`: whether an equilibrium is stable, and how many of its roots are not.

use super::shared::{
    Check, Draft, Guess, Inquiry, Kind, Label, Measured, ReadKeys, STABILITY_WORDS, Subject,
};
use crate::file::{Entries, sections};
use crate::outcome::{Answer, Known};
use lagcheck_models::Model;
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>("stability", "whether an equilibrium is stable.");

sections! {
    struct Keys {
        /// A guess for some states. Without it, the one positive equilibrium is meant.
        #[serde(default)] near: Entries,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let near = draft.near(&self.near);
        draft.printing(near.map(Stability))
    }
}

#[derive(Debug)]
struct Stability(Guess);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Quantity {
    Stability,
    UnstableRoots,
}

impl Subject for Stability {
    type Quantity = Quantity;

    fn labels(&self, _: &Model) -> Vec<Label<Quantity>> {
        vec![
            Label::word("stability", Quantity::Stability, STABILITY_WORDS),
            Label::number("unstable_roots", Quantity::UnstableRoots),
        ]
    }

    fn measure(
        &self,
        quantity: Quantity,
        inquiry: &mut Inquiry<Quantity>,
    ) -> Answer<Known<Measured>> {
        let point = inquiry.placed.engine.select(&self.0, &[])?;
        inquiry.evidence.extend(point.describe_spectrum());
        Ok(match quantity {
            Quantity::Stability => point.is_stable()?.map(Measured::stability),
            Quantity::UnstableRoots => point.unstable_roots()?.map(|count| Measured::Count(*count)),
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn a_pair_is_unstable_beyond_each_crossing() {
        expect(
            LOGISTIC,
            "
            confirmed certified: stability: {}, printed: stable
            undecided: set: {tau: pi}, stability: {}, printed: stable
            refuted certified: set: {tau: 4}, stability: {}, printed: stable
            confirmed certified: set: {tau: 16}, stability: {}, printed: {unstable_roots: 4}",
        );
    }
}
