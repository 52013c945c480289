//! One module for each command.

pub(crate) mod branch;
pub(crate) mod check;
pub(crate) mod diagrams;
pub(crate) mod equilibria;
pub(crate) mod hopf;
pub(crate) mod lyapunov;
pub(crate) mod orbit;
pub(crate) mod roots;
pub(crate) mod setup;
pub(crate) mod simulate;
