//! `equilibrium`: the components of the equilibrium that `near` means.

use super::shared::{Check, Draft, Guess, Inquiry, Kind, Label, Measured, ReadKeys, Subject};
use crate::diagnosis::Route;
use crate::file::{Entries, sections};
use crate::language::{Placed, Printed};
use crate::outcome::{Answer, Known};
use lagcheck_models::Model;
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>("equilibrium", "the components of an equilibrium.");

sections! {
    struct Keys {
        /// A guess for some states. Without it, the one positive equilibrium is meant.
        #[serde(default)] near: Entries,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let near = draft.near(&self.near);
        draft.printing(near.map(Components))
    }
}

#[derive(Debug)]
struct Components(Guess);

impl Subject for Components {
    type Quantity = usize;

    fn labels(&self, model: &Model) -> Vec<Label<usize>> {
        Label::states(model, "", |state| state)
    }

    fn measure(&self, state: usize, inquiry: &mut Inquiry<usize>) -> Answer<Known<Measured>> {
        // A search that never looked at the printed point could not speak against it.
        let printed = inquiry
            .printed
            .iter()
            .filter_map(|(state, printed): &(usize, &Printed)| Some((*state, printed.number()?)));
        let found = inquiry
            .placed
            .engine
            .select(&self.0, &[printed.collect()])?;
        Ok(found
            .components()
            .map(|values| Measured::number(&values[state])))
    }

    fn route(&self, state: usize, placed: &Placed) -> Route<'_> {
        placed
            .engine
            .select(&self.0, &[])
            .map_or(Route::Engine, |found| {
                Route::Component(found.point().to_vec(), state)
            })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn near_chooses_among_the_equilibria() {
        expect(
            LOGISTIC,
            "
            confirmed certified: equilibrium: {}, printed: {x: 10}
            confirmed certified: equilibrium: {near: {x: 1}}, printed: {x: 0}
            refuted certified: equilibrium: {}, printed: 10.01",
        );
    }

    #[test]
    fn a_multiple_equilibrium_with_exact_coefficients_is_proved() {
        expect(
            "model: {equations: {x: -(x - 1)^3}}",
            "
            confirmed certified: equilibrium: {near: {x: 1}}, printed: 1.000",
        );
    }
}
