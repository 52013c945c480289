//! Evidence about equilibria.

mod census;
mod point;
mod select;

pub use census::{Census, Part, census, equilibria};
pub use point::{SteadyState, Written, at_point, enclose};
pub(crate) use select::as_written;
pub use select::{equilibrium, select};
