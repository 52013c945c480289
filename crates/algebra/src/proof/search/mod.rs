//! Looks for a proof. Nothing here is trusted: the kernel checks every step.

mod absorb;
mod combination;
mod direct;
mod goal;
mod knowledge;
mod moves;
mod parts;
mod probes;
mod roots;
mod sides;
mod sign;
mod simplex;
mod spot;

pub(super) use goal::prove;
pub(super) use roots::has_large_nested_root;
pub(super) use sign::likely_factors;
pub(super) use spot::{free_parts, general_parts, may_be_proved};
