//! What was seen on the way to a verdict.

use super::doubt::Obstacle;
use super::record::SearchCounts;
use super::words::Verdict;
use lagcheck_models::{Name, Rational, Real};

/// Some states or parameters, with their values.
#[derive(Clone, Debug)]
pub(crate) struct Values(pub(crate) Vec<(Name, f64)>);

impl Values {
    pub(crate) fn new(names: &[Name], values: &[f64]) -> Self {
        Self(names.iter().cloned().zip(values.iter().copied()).collect())
    }
}

/// Exact values, as `--set` takes them.
pub(crate) type Setup = Vec<(String, String)>;

/// Which half of an "if and only if" is meant.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Direction {
    If,
    OnlyIf,
}

/// What holds at a point of a grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Observed {
    Stable,
    Unstable,
    Settles,
    Oscillates,
    Unbounded,
}

/// How a sequence of bounds goes wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BoundFault {
    WrongSide,
    MovesAway,
    StopsShort,
}

/// The values that a variable takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Extent {
    Positive,
    NotNegative,
    Negative,
    Between([f64; 2]),
}

/// Variables as a reader would write them, grouped by the values that they take.
pub(crate) type Extents = Vec<(Extent, Vec<String>)>;

/// How the samples of a search came out.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub(crate) counts: SearchCounts,
    /// Decided samples at which a simulated limit equals its bound within its error.
    pub(crate) at_bound: usize,
}

/// One observation, which becomes one sentence.
#[derive(Clone, Debug)]
pub(crate) enum Evidence {
    Obstacle(Obstacle),
    /// A comparison or test, with its result if it has one, and the two sides of a comparison.
    Condition {
        text: String,
        holds: Option<bool>,
        sides: Option<[Real; 2]>,
    },

    /// The left side of an identity minus the right, simplified.
    Difference(String),

    Tie {
        printed: String,
        shown: String,
    },
    Truncated {
        printed: String,
        shown: String,
    },
    TooRough {
        label: Option<String>,
        printed: String,
    },
    FormulaDiffers {
        formula: String,
        gives: String,
        shown: String,
    },
    FormulaUndefined {
        formula: String,
    },
    FormulaUnchecked {
        formula: String,
        obstacle: Obstacle,
    },

    Equilibria(Vec<Values>),
    NotAnEquilibrium(Values),
    Spectrum {
        at: Values,
        unstable: usize,
        /// How many more cannot be told from the axis.
        unplaced: usize,
        rightmost: Option<[f64; 2]>,
    },
    FirstCrossing {
        parameter: Name,
        value: f64,
    },
    UnstableAt(Values),
    OutsideDomain {
        parameter: Name,
        range: [f64; 2],
    },
    HopfPoint {
        parameter: Name,
        value: f64,
        omega: f64,
        to_the_right: bool,
        unstable_after: usize,
    },
    HopfCount {
        parameter: Name,
        range: [f64; 2],
        count: usize,
    },

    Settled {
        time: f64,
        at: Values,
    },
    OnCycle {
        time: f64,
        period: f64,
    },
    Unbounded {
        time: f64,
        state: Name,
        value: f64,
    },
    TurnsNegative {
        time: f64,
        state: Name,
        value: f64,
    },
    Sequence {
        round: usize,
        term: Name,
        value: f64,
        limit: f64,
        fault: BoundFault,
    },

    /// A zero of a function: whether it is a Hopf point, and another model's nearest one.
    Zero {
        function: String,
        at: Values,
        is_hopf: Option<bool>,
        nearest: Option<(String, f64)>,
    },
    UnmatchedHopf(Values),
    ZerosUnresolved {
        function: String,
        near: Values,
    },
    ZeroCount {
        zeros: usize,
        hopf: usize,
        other: Option<(String, usize)>,
    },

    Samples {
        direction: Option<Direction>,
        tally: Tally,
        verdict: Verdict,
    },
    NothingToSample,
    /// `is_restricted` if some values of the domain may give no model.
    ProvedFor {
        domain: Extents,
        is_restricted: bool,
    },
    /// A proof shows that no values in the domain meet the hypotheses.
    EmptyHypotheses(Option<Direction>),
    DrawnFrom(Extents),
    /// The counterexample was found by lessening a margin.
    Hunted(Option<Direction>),
    /// The least margin by which a condition held, and where.
    ClosestCall {
        text: String,
        margin: f64,
        replay: Setup,
    },
    /// So many samples on the edges of the hypotheses were not decided.
    UndecidedOnEdges(usize),
    EdgesNotSimulated,
    /// The numbers in the hypotheses that were taken as rounded.
    RoundedThresholds(Vec<Rational>),
    /// The commonest reason why samples were not decided, how many had it, and the first of them.
    CommonestObstacle {
        obstacle: Obstacle,
        count: usize,
        replay: Setup,
    },
    /// Samples that look like counterexamples but could not be settled, and the first of them.
    PossibleCounterexamples {
        count: usize,
        replay: Setup,
    },
    /// A value that an equality among the hypotheses gives.
    Solved(Values),
    SolvedFor(Vec<Name>),

    /// `absent` points have no such equilibrium.
    GridPoints {
        counts: SearchCounts,
        absent: usize,
    },
    GridObstacle {
        obstacle: Obstacle,
        count: usize,
        first: Values,
    },
    Contradiction {
        at: Values,
        found: Observed,
    },
}

impl Evidence {
    /// The result, if this is a condition that has one.
    pub(crate) fn truth(&self) -> Option<bool> {
        match self {
            Self::Condition { holds, .. } => *holds,
            _ => None,
        }
    }

    /// The numbers that it reports, apart from times.
    pub(crate) fn figures(&self) -> Vec<f64> {
        let of = |values: &Values| values.0.iter().map(|(_, value)| *value).collect::<Vec<_>>();
        match self {
            Self::Condition { sides, .. } => sides.iter().flatten().map(Real::to_f64).collect(),
            Self::Spectrum { at, rightmost, .. } => of(at)
                .into_iter()
                .chain(rightmost.iter().flatten().copied())
                .collect(),
            Self::Equilibria(points) => points.iter().flat_map(of).collect(),
            Self::NotAnEquilibrium(at)
            | Self::UnstableAt(at)
            | Self::Settled { at, .. }
            | Self::Solved(at) => of(at),
            Self::FirstCrossing { value, .. }
            | Self::HopfPoint { value, .. }
            | Self::OnCycle { period: value, .. }
            | Self::TurnsNegative { value, .. }
            | Self::Sequence { value, .. } => vec![*value],
            _ => Vec::new(),
        }
    }
}

/// Why a claim fails the gate.
#[derive(Clone, Debug)]
pub(crate) enum GateFailure {
    Undecided,
    Undocumented,
    /// A check of ours is refuted, which no discrepancy of the paper can excuse.
    AddedRefuted,
    NoLongerRefuted(Verdict),
    /// The values that should show a statement to be false are not shown to meet this standing assumption.
    UnmetAssumption(String),
    /// What the discrepancy gives as correct for a value, if anything, is not what was computed.
    WrongCorrection {
        label: Option<String>,
        given: Option<String>,
        shown: String,
    },
}
