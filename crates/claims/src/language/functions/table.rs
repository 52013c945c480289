//! Every function, by name.

use super::call::Function;
use super::{arithmetic, crossings, equilibria, solution, spectrum};
use lagcheck_models::Name;

pub(crate) fn all() -> impl Iterator<Item = &'static Function> {
    [
        arithmetic::FUNCTIONS,
        equilibria::FUNCTIONS,
        spectrum::FUNCTIONS,
        crossings::FUNCTIONS,
        solution::FUNCTIONS,
    ]
    .into_iter()
    .flatten()
}

pub(crate) fn find(name: &Name) -> Option<&'static Function> {
    all().find(|function| function.name == name.key())
}
