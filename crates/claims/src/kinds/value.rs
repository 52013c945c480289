//! `value`: the value of an expression.

use super::shared::{Check, Draft, Inquiry, Kind, Label, Measured, ReadKeys, Subject};
use crate::diagnosis::Route;
use crate::file::Text;
use crate::language::{Formula, Placed};
use crate::outcome::{Agreement, Answer, Doubt, Known, Obstacle};
use lagcheck_models::{Expr, Model};
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>("value", "the value of an expression.");

#[derive(serde::Deserialize, schemars::JsonSchema)]
struct Keys(Text);

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let value = draft
            .reader
            .formula(draft.instance, &self.0)
            .map(|(expr, formula)| Value { expr, formula });
        draft
            .wording
            .others
            .extend(value.iter().map(|value| ("value", value.expr.clone())));
        draft.printing(value)
    }
}

#[derive(Debug)]
struct Value {
    expr: Expr,
    formula: Formula,
}

impl Subject for Value {
    type Quantity = ();
    const MARKED: Option<()> = Some(());

    fn labels(&self, _: &Model) -> Vec<Label<()>> {
        vec![Label::number("value", ())]
    }

    fn measure(&self, (): (), inquiry: &mut Inquiry<()>) -> Answer<Known<Measured>> {
        let (value, bounds) = self.formula.in_context(inquiry.placed, |context, tape| {
            let found = (context.number(tape), context.bounds(tape));
            inquiry.evidence.append(&mut context.evidence);
            found
        });
        let value = value?.try_map(|value| {
            value
                .to_f64()
                .is_finite()
                .then(|| Measured::number(value))
                .ok_or(Obstacle::OutOfRange)
        })?;
        // What a search has found refutes a smaller number, whatever it may have missed.
        let by_bounds = bounds.and_then(|bounds| {
            inquiry.printed[0]
                .1
                .judge(&bounds.map(|bounds| bounds[0].clone()))
        });
        Ok(
            match by_bounds.filter(|found| {
                *found.value() == Agreement::Differs && value.presumption().is_some()
            }) {
                Some(refutation) => refutation
                    .map(|_| value.into_value())
                    .with_doubt(Doubt::Scan),
                None => value,
            },
        )
    }

    fn route(&self, (): (), _: &Placed) -> Route<'_> {
        Route::Formula(&self.expr)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn a_value_is_compared_within_its_enclosure() {
        expect(
            LOGISTIC,
            "
            confirmed certified: value: pi/(2*r), printed: 3.1416
            refuted certified: value: pi/(2*r), printed: 3.1417
            confirmed: value: sqrt(2)^2, printed: 2
            undecided: value: pi, printed: 3.14159265358979323846
            undecided: value: sqrt(-r), printed: 1.0",
        );
    }
}
