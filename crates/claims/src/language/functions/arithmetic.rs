//! Functions of numbers alone.

use super::call::{Algebra, Argument, Call, Code, Function, Reach, whole};
use crate::engine::positive_roots;
use crate::outcome::{Answer, Known, Obstacle};
use lagcheck_models::{Rational, Real};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "round",
        required: &[Argument::Number("value"), Argument::Digits],
        optional: &[],
        gives: "the value to so many decimals",
        reach: Reach::Arithmetic,
        algebra: Algebra::Opaque,
        code: Code::Number(|call| {
            call.numbers
                .try_map(|numbers| round(&numbers[0], call.indices[0] as i32))
                .into()
        }),
    },
    Function {
        name: "positive_root",
        required: &[Argument::Polynomial, Argument::Variable],
        optional: &[Argument::Index],
        gives: "the polynomial's only positive root, or the one with that index",
        reach: Reach::Arithmetic,
        algebra: Algebra::PositiveRoot,
        code: Code::Number(|call| positive_root(call).into()),
    },
    Function {
        name: "positive_root_count",
        required: &[Argument::Polynomial, Argument::Variable],
        optional: &[],
        gives: "the number of the polynomial's positive roots",
        reach: Reach::Arithmetic,
        algebra: Algebra::PositiveRootCount,
        code: Code::Number(|call| {
            roots(call)
                .map(|roots| roots.map(|roots| whole(roots.len())))
                .into()
        }),
    },
];

/// The value to some decimals, if its whole enclosure rounds alike.
fn round(value: &Real, decimals: i32) -> Answer<Real> {
    let ends = value.exact().map_or_else(
        || [value.interval().lo(), value.interval().hi()].map(Rational::from_f64),
        |exact| [Some(exact.clone()), Some(exact.clone())],
    );
    let [lo, hi] = ends.map(|end| end.map(|end| end.round_to(-decimals)));
    lo.filter(|lo| Some(lo) == hi.as_ref())
        .map(Real::from)
        .ok_or(Obstacle::TooClose)
}

fn roots(call: &Call) -> Answer<Known<Vec<Real>>> {
    positive_roots(call.numbers.value(), call.engine.instance().work())
}

fn positive_root(call: &Call) -> Answer<Known<Real>> {
    roots(call)?.try_map(|roots| {
        let root = match (call.indices.first(), roots.as_slice()) {
            (None, [only]) => Some(only),
            (None, _) => None,
            (Some(index), _) => roots.get(index - 1),
        };
        root.cloned().ok_or(Obstacle::NoSuchRoot(roots.len()))
    })
}
