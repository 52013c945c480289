//! Why a result is not proved, and why there may be none.

use lagcheck_analysis::AnalysisError;
use lagcheck_analysis::certify::Unproved;
use lagcheck_models::{Name, ParameterError};

/// Why a result is not proved.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Doubt {
    /// It has an error estimate in place of the proof that failed.
    Estimate(Unproved),
    Simulation,
    Collocation,
    Quadrature,
    /// The verdict does not depend on whether a scan missed a Hopf point, but the number shown does.
    Scan,
    /// Zeros and Hopf points were matched within a tolerance.
    Matching,
    /// A sequence was run in floating point.
    Iteration,
    /// It is right only if a search has missed nothing.
    Search(Unproved),
    /// Two enclosures are narrow and overlap, which does not prove their values equal.
    Equality,
    /// A point of a chart was seen once, without an error estimate.
    Glance,
    /// The file has conditions on the start that a sampled history does not meet.
    SampledHistory,
    /// The equalities among the hypotheses may have solutions besides the one that was checked.
    OtherSolutions,
    /// A derivative by a state holds another reading fixed that the claim makes the same.
    TwinReading,
    /// Terms of the characteristic function are told apart by a delay that is zero, or equal to another.
    DelaysKeptApart,
    /// The equations vanish at a point outside the domain, which a paper may or may not call an equilibrium.
    OutsideDomain,
    /// The same for a point at which a delay is negative.
    NegativeDelay,
    /// No simulation led to an orbit, so the one that a Hopf point gave may not be the one meant.
    OtherOrbit,
    /// The value jumps at the time asked for, and a paper may mean either side.
    AtJump,
    /// The claim gives this parameter other values, at which a standing assumption may not hold.
    BeyondAssumptions(Name),
}

impl Doubt {
    /// Whether the result rests on something not having been found, so that it can refute nothing.
    pub(crate) fn is_presumption(&self) -> bool {
        match self {
            Self::Search(_)
            | Self::Equality
            | Self::Glance
            | Self::SampledHistory
            | Self::OtherSolutions
            | Self::OutsideDomain
            | Self::BeyondAssumptions(_)
            | Self::DelaysKeptApart
            | Self::NegativeDelay
            | Self::OtherOrbit
            | Self::AtJump
            | Self::TwinReading => true,
            Self::Estimate(_)
            | Self::Simulation
            | Self::Collocation
            | Self::Quadrature
            | Self::Scan
            | Self::Matching
            | Self::Iteration => false,
        }
    }
}

/// An expression that can be read, but has no meaning that lagcheck can compute.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Refusal {
    NoPolynomial(Name),
    IntegrandReadsPresent,
    MovingDelay,
    /// The derivative along solutions of equations with this kind of delay.
    RateUnder(&'static str),
    DerivativeOfIntegral,
    /// A parameter follows the variable of a derivative in a way that is no explicit formula.
    DerivativeThrough(Name),
    /// The variable of an integral or polynomial, inside a function that is evaluated apart.
    VariableOutOfReach,
    /// A variable that nothing gives a value.
    NoValue(Name),
}

/// Why a question has no answer.
#[derive(Clone, Debug)]
pub(crate) enum Obstacle {
    Analysis(AnalysisError),
    Refused(Refusal),
    /// The expression is shown to have no value.
    Undefined,
    /// Rounding or overflow leaves open what the value is, or whether there is one.
    OutOfRange,
    /// The enclosures of two sides overlap.
    TooClose,
    /// Two values overlap because much of one was lost to rounding, and may be far apart.
    Blurred,
    /// A simulated limit equals its bound as far as can be told.
    BoundAttained,
    /// A refutation would rest on this presumption.
    Presumed(Doubt),
    NoEquilibrium,
    UndefinedAtPoint,
    RootsOnAxis(usize),
    /// So many equilibria are proved to exist, and no more are ruled out.
    IncompleteCensus(usize),
    /// A neutral equation has a chain of unstable roots.
    EndlessRoots,
    NoCrossing,
    /// A scan found too few Hopf points, which does not show that there are no more.
    CrossingNotFound,
    /// The formula of a written point gives another equilibrium than continuation does.
    LeavesBranch,
    /// The polynomial has this many positive roots.
    NoSuchRoot(usize),
    /// The answer depends on whether two delays that are equal here count as one.
    CoincidingDelays,
    /// A value under `set` is computed by the engine, so a scan cannot move it.
    DoesNotFollow {
        set: Name,
        varied: Name,
    },
    /// A printed label names both a state and a quantity of this kind of claim.
    AmbiguousLabel {
        label: Name,
        kind: &'static str,
    },
    /// The coefficient or multiplier that decides it cannot be told from its critical value.
    Degenerate,
    /// Two runs or meshes disagree on it.
    Unrepeatable,
    /// The solution is unbounded, so the quantity was not measured.
    Unbounded,
    /// The question presumes a bound, which the solution seems not to have.
    MayBeUnbounded,
    SequenceUnsettled,
    HypothesesUnmet,
    /// A statement was proved, and yet fails at these values.
    ProofContradicted(Vec<(String, String)>),
}

impl Obstacle {
    /// Whether the thing asked about is shown not to exist. A hypothesis about it is then not met.
    pub(crate) fn is_absence(&self) -> bool {
        use AnalysisError::{NoSuchEquilibrium, Parameter};
        matches!(
            self,
            Self::Undefined
                | Self::HypothesesUnmet
                | Self::NoEquilibrium
                | Self::NoCrossing
                | Self::NoSuchRoot(_)
                | Self::Analysis(NoSuchEquilibrium { .. } | Parameter(_))
        )
    }

    /// Whether a solution may have left all bounds, which would contradict most claims about it.
    pub(crate) fn is_escape(&self) -> bool {
        matches!(
            self,
            Self::MayBeUnbounded
                | Self::Analysis(AnalysisError::Untrusted {
                    may_escape: true,
                    ..
                })
        ) || matches!(self, Self::Analysis(error) if error.is_blow_up())
    }

    pub(crate) fn is_bad_input(&self) -> bool {
        matches!(self, Self::Analysis(error) if error.is_bad_input())
    }

    /// Whether the two are the same reason, whatever their details.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        use std::mem::discriminant;
        match (self, other) {
            (
                Self::Analysis(AnalysisError::Unresolved(one)),
                Self::Analysis(AnalysisError::Unresolved(other)),
            ) => one == other,
            (Self::Analysis(one), Self::Analysis(other)) => {
                discriminant(one) == discriminant(other)
            }
            _ => discriminant(self) == discriminant(other),
        }
    }
}

impl From<AnalysisError> for Obstacle {
    fn from(error: AnalysisError) -> Self {
        Self::Analysis(error)
    }
}

impl From<ParameterError> for Obstacle {
    fn from(error: ParameterError) -> Self {
        Self::Analysis(error.into())
    }
}

pub(crate) type Answer<T> = Result<T, Obstacle>;
