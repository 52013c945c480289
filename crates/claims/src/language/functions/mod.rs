//! The table of the functions that ask the engine. Each has its name, its typed arguments, its
//! documentation and its code in one place.

mod arithmetic;
mod call;
mod crossings;
mod equilibria;
mod lags;
mod solution;
mod spectrum;
mod table;

pub(crate) use call::{Algebra, Argument, Call, Code, Function, Located, Reach, Reply};
pub(crate) use lags::Lags;
pub(crate) use table::{all, find, varies_parameter};
