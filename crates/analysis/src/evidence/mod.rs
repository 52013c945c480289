//! The results of the analysis as a verdict needs them: each with a proof, or with an error estimate
//! computed from the problem at hand. What has neither is an error.

pub mod motion;
pub mod spectral;
pub mod steady;

pub use lagcheck_algebra::Symbolic;
