//! `orbit`: a periodic orbit, by collocation.

use super::shared::{
    Check, Draft, Inquiry, Kind, Label, Measured, ReadKeys, STABILITY_WORDS, Subject, floats,
};
use crate::engine::Variation;
use crate::file::{Entries, layout::Axis, sections};
use crate::outcome::{Answer, Known, Obstacle};
use lagcheck_models::Model;
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>("orbit", "a periodic orbit.");

sections! {
    struct Keys {
        #[serde(default)] near: Entries,
        /// Continue the orbit from a Hopf point in this range.
        from_hopf: Option<Axis>,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let from_hopf = self
            .from_hopf
            .map_or(Some(None), |axis| draft.variation(&axis).map(Some));
        let orbit = draft
            .near(&self.near)
            .zip(from_hopf)
            .map(|(near, from_hopf)| Orbit {
                near: floats(&near),
                from_hopf,
            });
        draft.printing(orbit)
    }
}

#[derive(Debug)]
struct Orbit {
    near: Vec<(usize, f64)>,
    from_hopf: Option<Variation>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Quantity {
    Period,
    Stability,
    Multiplier,
    Least(usize),
    Greatest(usize),
}

impl Subject for Orbit {
    type Quantity = Quantity;

    fn labels(&self, model: &Model) -> Vec<Label<Quantity>> {
        let own = vec![
            Label::number("period", Quantity::Period),
            Label::word("stability", Quantity::Stability, STABILITY_WORDS),
            Label::number("multiplier", Quantity::Multiplier),
        ];
        [
            own,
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
        inquiry
            .placed
            .engine
            .orbit(&self.near, self.from_hopf)?
            .try_map(|orbit| match quantity {
                Quantity::Period => Ok(Measured::number(&orbit.period)),
                Quantity::Stability => orbit
                    .is_stable
                    .as_ref()
                    .map(Measured::stability)
                    .ok_or(Obstacle::Degenerate),
                Quantity::Multiplier => orbit
                    .multiplier
                    .as_ref()
                    .map(Measured::number)
                    .ok_or(Obstacle::Unrepeatable),
                Quantity::Least(state) => Ok(Measured::number(&orbit.least[state])),
                Quantity::Greatest(state) => Ok(Measured::number(&orbit.greatest[state])),
            })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn a_circle_has_its_period_and_multiplier() {
        // The multiplier is exp(-4 pi/10).
        expect(
            "model: {equations: {x: x*(1 - x^2 - y^2)/10 - y, y: y*(1 - x^2 - y^2)/10 + x}}",
            "
            confirmed: orbit: {near: {x: 0}}, printed: {period: 6.283185, multiplier: 0.28461, max_x: 1.00000}
            refuted: orbit: {near: {x: 0}}, printed: {stability: unstable}",
        );
    }

    #[test]
    fn the_cycle_beyond_a_supercritical_point_attracts() {
        expect(
            LOGISTIC,
            "
            confirmed: set: {tau: 4}, orbit: {}, printed: {stability: stable}",
        );
    }
}
