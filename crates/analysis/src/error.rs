//! Why an analysis gave no answer.

use lagcheck_models::{MissingHistory, ParameterError, Stop, Work};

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
    #[error("the equilibria are not isolated: they form {} along {}, so give {} under `near`", if along.len() == 1 { "a line" } else { "a surface" }, along.join(" and "), if along.len() == 1 { "its value" } else { "their values" })]
    Continuum { along: Vec<String> },
    #[error("the equations are not differentiable at {state}, so there is no linearisation")]
    NoLinearisation { state: String },
    #[error("{0}")]
    InvalidRequest(String),
    #[error("could not resolve {0}")]
    Unresolved(String),
    #[error("the limit on work ran out during {task}; --work raises it")]
    OutOfWork { task: &'static str },
    /// The analysis does not reach a kind of equation, which is named.
    #[error("{task} are not supported for {kind}")]
    Unsupported {
        task: &'static str,
        kind: &'static str,
    },
    #[error("interrupted")]
    Interrupted,
    #[error("the solution was growing fast when the simulation ended")]
    Soaring,
    /// `may_escape` says that the simulation went on to grow fast.
    #[doc(hidden)]
    #[error("the simulation cannot be trusted: {reason}")]
    Untrusted { reason: String, may_escape: bool },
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
    #[doc(hidden)]
    pub fn is_blow_up(&self) -> bool {
        matches!(
            self,
            Self::Simulation(lagcheck_solver::Error::BlowUp { .. })
        )
    }

    /// Fails if the meter allows no more work on `task`, which is a noun such as "the scan".
    #[doc(hidden)]
    pub fn check_work(work: &Work, task: &'static str) -> Result<()> {
        match work.stop() {
            None => Ok(()),
            Some(Stop::Interrupted) => Err(Self::Interrupted),
            Some(_) => Err(Self::OutOfWork { task }),
        }
    }

    /// Whatever fails once the work has run out, fails for that reason.
    #[doc(hidden)]
    pub fn or_out_of_work(self, work: &Work, task: &'static str) -> Self {
        let stop = Self::check_work(work, task).err();
        stop.filter(|_| !matches!(self, Self::OutOfWork { .. }))
            .unwrap_or(self)
    }

    /// Fails if there is a kind of equation that `task`, a plural, does not reach.
    #[doc(hidden)]
    pub fn refuse(kind: Option<&'static str>, task: &'static str) -> Result<()> {
        kind.map_or(Ok(()), |kind| Err(Self::Unsupported { task, kind }))
    }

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
                | Self::Continuum { .. }
                | Self::InvalidRequest(_)
        )
    }
}

pub(crate) type Result<T> = std::result::Result<T, AnalysisError>;
