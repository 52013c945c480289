//! Exact polynomials and rational functions, their signs and their real zeros. Whatever is not
//! rational, such as `exp(x)`, is an atom: a further variable that remembers what it stands for.
//!
//! This crate serves the others of the workspace, and its interface may change with them.
//!
//! ```
//! use lagcheck_algebra::Symbolic;
//! use lagcheck_models::{Function, Scalar};
//!
//! let x = Symbolic::unknown(0);
//! let root = x.clone().apply(Function::Sqrt);
//! assert!((root.clone() * root - x).is_identically_zero());
//! ```

mod allowance;
mod atoms;
mod case;
mod contact;
mod elimination;
mod fraction;
mod limit;
mod monomial;
mod polynomial;
pub mod proof;
mod roots;
mod sign_set;
mod signs;
mod symbolic;
mod univariate;

pub use allowance::metered;
pub use case::Case;
pub use roots::{RealRoot, Roots, positive_roots, real_roots};
pub use sign_set::Signs;
pub use signs::Bounds;
pub use symbolic::Symbolic;
pub use univariate::{derivative, has_multiple_root, horner};
