//! A quick look at a condition that asks the engine nothing.

use crate::language::program::Condition;
use lagcheck_models::{Image, Work};

/// Whether the condition may come out as `wanted`, given the leaves that are at hand. It is false only
/// where interval arithmetic rules that out, so no sample is dropped by rounding.
pub(crate) fn screen(
    condition: &Condition,
    wanted: bool,
    leaf: &impl Fn(usize) -> Option<Image>,
    work: &Work,
) -> bool {
    let may = |part: &Condition| screen(part, wanted, leaf, work);
    match condition {
        Condition::Compare {
            relation,
            difference,
            ..
        } if difference.inputs().all(|input| leaf(input).is_some()) => {
            work.spend(difference.cost::<Image>());
            let gap = difference.evaluate(|input| leaf(input).unwrap_or(Image::EMPTY))[0].hull();
            gap.is_some_and(|gap| {
                gap.sign()
                    .is_none_or(|order| relation.accepts(order) == wanted)
            })
        }
        Condition::All(parts) | Condition::Any(parts)
            if matches!(condition, Condition::All(_)) == wanted =>
        {
            parts.iter().all(may)
        }
        Condition::All(parts) | Condition::Any(parts) => parts.iter().any(may),
        Condition::Not(inner) => screen(inner, !wanted, leaf, work),
        Condition::Compare { .. } | Condition::Test { .. } | Condition::With(..) => true,
    }
}
