//! Adaptive high-order integration of delay differential equations.
//!
//! The method is Radau IIA collocation with eight stages, which serves stiff and non-stiff problems
//! alike. Describe the equations as a [`System`] and the initial data as a [`History`]. Then call
//! [`solve`] for values at given times, or drive a [`Solver`] step by step.
//!
//! ```
//! use lagcheck_solver::{History, Lag, Options, Pointwise, solve};
//!
//! // x'(t) = -x(t - 1), with x = 1 up to t = 0.
//! let lags = [Lag { state: 0, delay: 1.0 }];
//! let system = Pointwise::new(1, &lags, |_t, _x, delayed, dx| dx[0] = -delayed[0]);
//! let states = solve(system, History::constant(&[1.0]), &[2.0], &Options::default())?;
//! assert!((states[0][0] + 0.5).abs() < 1e-12);
//! # Ok::<(), lagcheck_solver::Error>(())
//! ```

mod breakpoints;
mod clock;
mod collocation;
mod control;
mod crossings;
mod delays;
mod echo;
mod error;
mod field;
mod guard;
mod history;
mod jacobian;
mod lanes;
mod modes;
mod newton;
mod options;
mod past;
mod pointwise;
mod polynomial;
mod predictor;
mod recall;
mod singularity;
mod solve;
mod solver;
mod spot_check;
mod statistics;
mod switching;
mod system;
mod tableau;
mod tolerance;
mod tracks;

pub use error::Error;
pub use history::History;
pub use lanes::{LANES, Lanes};
pub use options::{Method, Options};
pub use pointwise::Pointwise;
#[doc(hidden)]
pub use recall::{Quantity, Recall};
pub use solve::solve;
pub use solver::Solver;
pub use statistics::Statistics;
pub use system::{Gauge, Interruption, Lag, Points, System};
#[doc(hidden)]
pub use system::{Memory, Track};
