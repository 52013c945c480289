//! Evidence about solutions: their values, their long run and periodic orbits. Each interval holds
//! the truth by an estimate of its error.

mod behaviour;
mod ending;
mod orbit;
mod orthant;
mod positivity;
mod start;
mod value;
mod variants;
mod zeros;

pub use crate::long_run::{Doubt, Stepper, parting};
pub use behaviour::{Behaviour, behaviour};
pub use ending::Ending;
pub use orbit::{OrbitEstimate, orbit};
pub use positivity::Positivity;
pub use start::Start;
pub use value::{Value, state_at};
