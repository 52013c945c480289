//! Expressions, their exact derivatives, and the delay models compiled from them.
//!
//! Text is parsed to an [`Expr`], lowered into a [`Graph`] that shares equal subexpressions, and
//! flattened to a [`Tape`] that runs in floating point, intervals or exact fractions.
//!
//! ```
//! use lagcheck_models::Instance;
//!
//! let equations = [("x", "r*x*(1 - x(t - tau))")];
//! let logistic = Instance::from_text(&equations, &[("r", "1/2"), ("tau", "1")], &[]).unwrap();
//! let jet = logistic.jet(&[1.0]);
//! assert_eq!(jet.field, [0.0]);
//! assert_eq!(jet.partials, [0.0, -0.5]); // by x(t), then by x(t - tau)
//! ```

mod error;
mod graph;
mod limits;
mod memory;
mod model;
mod number;
mod syntax;
mod system;
mod timing;
mod work;

#[doc(hidden)]
pub use error::counted;
pub use error::{InputError, ParameterError, Span};
#[doc(hidden)]
pub use graph::Runner;
pub use graph::{Binary, Definition, Definitions, Graph, Lowering, Node, Scope, Tape};
#[doc(hidden)]
pub use memory::{DelayIdentity, Spread};
#[doc(hidden)]
pub use model::Signal;
pub use model::{Binding, Domain, Entry, Event, Instance, Jet, Model, ModelSource, Slot};
pub use number::{Constant, Function, Interval, Rational, Real, Scalar};
#[doc(hidden)]
pub use number::{Image, MOMENT_SERIES_REACH, MOMENT_SERIES_TERMS, moment_by_parts};
pub use syntax::{Comparison, Expr, ExprKind, Name, Operator, plain_number};
pub use system::{MissingHistory, ModelSystem};
#[doc(hidden)]
pub use timing::{Forcing, Timing};
#[doc(hidden)]
pub use work::{Stop, Work};
