//! Why an analysis gave no answer.

use lagcheck_models::{MissingHistory, ParameterError};

/// A question that cannot be asked of the model, or an answer that could not be resolved.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AnalysisError {
    #[error("the model depends on t, so it has no equilibrium analysis; it can still be simulated")]
    NotAutonomous,
    #[error(transparent)]
    Parameter(#[from] ParameterError),
    #[error(transparent)]
    MissingHistory(#[from] MissingHistory),
    #[error(transparent)]
    Simulation(#[from] lagcheck_solver::Error),
    #[error("{wanted}, but {}", describe(candidates))]
    NoSuchEquilibrium {
        wanted: &'static str,
        candidates: Vec<String>,
    },
    #[error("the equations are not differentiable at {state}, so there is no linearisation")]
    NoLinearisation { state: String },
    #[error("{0}")]
    InvalidRequest(String),
    #[error("could not resolve {0}")]
    Unresolved(String),
}

fn describe(candidates: &[String]) -> String {
    const SHOWN: usize = 12;
    match candidates.len() {
        0 => "none was found in the domain".to_owned(),
        count if count > SHOWN => format!(
            "the {count} candidates include {}",
            candidates[..SHOWN].join(", ")
        ),
        _ => format!("the candidates are {}", candidates.join(", ")),
    }
}

impl AnalysisError {
    pub(crate) fn unresolved(what: impl Into<String>) -> Self {
        Self::Unresolved(what.into())
    }

    /// Whether the input is at fault, rather than the numerics.
    pub fn is_bad_input(&self) -> bool {
        matches!(
            self,
            Self::NotAutonomous
                | Self::Parameter(_)
                | Self::MissingHistory(_)
                | Self::NoSuchEquilibrium { .. }
                | Self::InvalidRequest(_)
        )
    }
}

pub(crate) type Result<T> = std::result::Result<T, AnalysisError>;
