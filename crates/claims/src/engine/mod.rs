//! The only caller of the analysis. Every answer comes as a [`Known`](crate::outcome::Known) value
//! or an obstacle, is computed once for each set of parameters, and counts against the meter.

mod cache;
mod chart;
mod equilibrium;
mod identity;
mod margins;
mod memo;
mod parallel;
mod quadrature;
mod rough;
mod run;
mod scan;

pub(crate) use cache::Engine;
pub(crate) use chart::{ChartPoint, stability_chart};
pub(crate) use equilibrium::Equilibrium;
pub(crate) use identity::{positive_roots, prove, sign_by_algebra};
pub(crate) use margins::{Criterion, root_margin};
pub(crate) use parallel::{BATCH, in_parallel};
pub(crate) use quadrature::integrate;
pub(crate) use rough::{NOISE, Rough};
pub(crate) use run::{Limits, Run};
pub(crate) use scan::Scan;

// The words in which the engine is asked and answers.
pub(crate) use lagcheck_analysis::certify::formal;
pub(crate) use lagcheck_analysis::evidence::Symbolic;
pub(crate) use lagcheck_analysis::evidence::motion::Start;
pub(crate) use lagcheck_analysis::evidence::spectral::Scaling;
pub(crate) use lagcheck_analysis::evidence::steady::Part;
pub(crate) use lagcheck_analysis::{AnalysisError, Complex64, Crossing, Effort, Variation, bisect};
