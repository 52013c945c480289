//! Every function, by name.

use super::call::{Argument, Function};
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

/// Whether a function moves a parameter, which is then its second argument.
pub(crate) fn varies_parameter(name: &Name) -> bool {
    find(name).is_some_and(|function| function.required.contains(&Argument::Parameter))
}
