//! Evidence as sentences.

use super::numbers::show_sides;
use super::reasons::labelled;
use crate::outcome::evidence::{
    BoundFault, Direction, Evidence, Extent, Extents, Observed, Setup, Tally, Values,
};
use crate::outcome::record::{Bearing, set_options};
use crate::outcome::words::Verdict;
use lagcheck_analysis::significant;
use lagcheck_models::{Name, counted};
use std::fmt::{Display, Formatter, Result};

impl Values {
    fn listed(&self, digits: usize) -> String {
        let named = self
            .0
            .iter()
            .map(|(name, value)| format!("{name} = {}", significant(*value, digits)));
        named.collect::<Vec<_>>().join(", ")
    }

    fn as_state(&self) -> String {
        format!("`({})`", self.listed(6))
    }
}

impl Display for Values {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        write!(out, "`{}`", self.listed(9))
    }
}

fn capitalised(clause: impl Display) -> String {
    let mut clause = clause.to_string();
    if let Some(first) = clause.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    clause
}

fn sentence(clause: impl Display) -> String {
    capitalised(clause) + "."
}

fn replay(setup: &Setup) -> String {
    format!("To replay one, add `{}`.", set_options(setup).trim_start())
}

fn root([re, im]: [f64; 2]) -> String {
    match im {
        0.0 => significant(re, 8),
        _ => format!("{} ± {}i", significant(re, 8), significant(im.abs(), 8)),
    }
}

/// The clause after a count, unless that is zero.
fn unless_none(count: usize, clause: &str) -> String {
    if count == 0 {
        String::new()
    } else {
        format!(" At {count} {clause}.")
    }
}

fn half(direction: Option<Direction>) -> &'static str {
    match direction {
        None => "",
        Some(Direction::If) => " of the \"if\" direction",
        Some(Direction::OnlyIf) => " of the \"only if\" direction",
    }
}

fn extents(groups: &Extents) -> String {
    let group = |(extent, names): &(Extent, Vec<String>)| {
        let names = format!("`{}`", names.join("`, `"));
        match extent {
            Extent::Positive => format!("positive {names}"),
            Extent::NotNegative => format!("non-negative {names}"),
            Extent::Negative => format!("negative {names}"),
            Extent::Between([from, to]) => format!(
                "{names} from {} to {}",
                significant(*from, 9),
                significant(*to, 9)
            ),
        }
    };
    groups.iter().map(group).collect::<Vec<_>>().join("; ")
}

fn samples(
    direction: Option<Direction>,
    Tally { counts, at_bound }: &Tally,
    verdict: Verdict,
) -> String {
    let direction = half(direction);
    let result = match verdict {
        Verdict::Refuted if counts.met == 1 => "It led to a counterexample.",
        Verdict::Refuted => "The last led to a counterexample.",
        Verdict::Undecided if counts.met + counts.unexamined == 0 => {
            "They may contradict each other or a standing assumption, or need `ranges` or `set`."
        }
        Verdict::Undecided => "That is not enough to support it.",
        Verdict::Confirmed | Verdict::Supported => "None was a counterexample.",
    };
    format!(
        "{} met the hypotheses{direction}. {result}{}{}{}",
        capitalised(counted(counts.met, "sample")),
        unless_none(counts.undecided, "of them the conclusion was undecided"),
        unless_none(
            *at_bound,
            "of them a limit equals its bound within the error of the simulation"
        ),
        unless_none(counts.unexamined, "more the hypotheses were undecided"),
    )
}

impl Evidence {
    pub(crate) fn bearing(&self) -> Bearing {
        match self {
            Self::Condition { text, holds, sides } => Bearing::Condition {
                text: text.clone(),
                holds: *holds,
                sides: sides.as_ref().map(show_sides),
            },
            Self::Samples { .. }
            | Self::NothingToSample
            | Self::DrawnFrom(_)
            | Self::Hunted(_)
            | Self::ClosestCall { .. }
            | Self::UndecidedOnEdges(_)
            | Self::EdgesNotSimulated
            | Self::RoundedThresholds(_)
            | Self::CommonestObstacle { .. }
            | Self::PossibleCounterexamples { .. }
            | Self::SolvedFor(_)
            | Self::GridPoints { .. }
            | Self::GridObstacle { .. } => Bearing::Sampling,
            _ => Bearing::Observation,
        }
    }
}

impl Display for Evidence {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        out.write_str(&match self {
            Self::Obstacle(obstacle) => sentence(obstacle),
            Self::Condition { text, holds, sides } => {
                let result = holds.map_or("is undecided", |holds| if holds { "holds" } else { "fails" });
                let sides = sides.as_ref().map(show_sides).map_or(String::new(), |[left, right]| format!(": the left side is {left} and the right side {right}"));
                format!("`{text}` {result}{sides}.")
            }

            Self::Difference(text) => format!("The left side minus the right is `{text}`."),

            Self::Tie { printed, shown } => format!("The exact {shown} lies half-way between two roundings; {printed} is one of them."),
            Self::Truncated { printed, shown } => format!("{printed} is {shown} cut off, not rounded."),
            Self::TooRough { label, printed } => sentence(format!("{} is not known well enough to judge {printed}", labelled(label))),
            Self::FormulaDiffers { formula, gives, shown } => {
                format!("The paper's formula `{formula}` gives {gives}, but the equations give {shown}.")
            }
            Self::FormulaUndefined { formula } => format!("The paper's formula `{formula}` is undefined here."),
            Self::FormulaUnchecked { formula, obstacle } => format!("The paper's formula `{formula}` could not be checked: {obstacle}."),

            Self::Equilibria(points) if points.is_empty() => "No such equilibrium was found.".to_owned(),
            Self::Equilibria(points) => {
                let listed: Vec<String> = points.iter().map(Values::as_state).collect();
                format!("The equilibria found are {}.", listed.join(", "))
            }
            Self::NotAnEquilibrium(point) => format!("The equations do not vanish at {}.", point.as_state()),
            Self::Spectrum { at, unstable, unplaced, rightmost } => {
                let doubtful = if *unplaced > 0 { format!(" for certain, and perhaps {unplaced} more") } else { String::new() };
                let rightmost = rightmost.map_or(String::new(), |parts| format!("; the rightmost is {}", root(parts)));
                format!("At {} the right half-plane holds {}{doubtful}{rightmost}.", at.as_state(), counted(*unstable, "root"))
            }
            Self::FirstCrossing { parameter, value } => {
                format!("Roots first reach the imaginary axis at `{parameter} = {}`.", significant(*value, 9))
            }
            Self::UnstableAt(values) => format!("At {values} the equilibrium is unstable."),
            Self::OutsideDomain { parameter, range } => {
                let [from, to] = range.map(|end| significant(end, 6));
                format!("For `{parameter}` from {from} to {to} the equilibrium lies outside the domain, and was not examined.")
            }
            Self::HopfPoint { parameter, value, omega, to_the_right, unstable_after } => format!(
                "At `{parameter} = {}` a pair of roots crosses to the {} with frequency {}, which leaves {}.",
                significant(*value, 10),
                if *to_the_right { "right" } else { "left" },
                significant(*omega, 10),
                counted(*unstable_after, "unstable root"),
            ),
            Self::HopfCount { parameter, range: [from, to], count } => {
                format!("The scan finds {} for `{parameter}` from {from} to {to}.", counted(*count, "Hopf point"))
            }

            Self::Settled { time, at } => format!("By `t = {}` the solution has settled at {}.", significant(*time, 3), at.as_state()),
            Self::OnCycle { time, period } => format!(
                "By `t = {}` the solution has settled on a cycle of period {}.",
                significant(*time, 3),
                significant(*period, 6)
            ),
            Self::Unbounded { time, state, value } => format!(
                "By `t = {}` the state `{state}` has reached {}, and grows without bound.",
                significant(*time, 6),
                significant(*value, 3)
            ),
            Self::TurnsNegative { time, state, value } => format!(
                "`{state}` turns negative near `t = {}`, and reaches about {}.",
                significant(*time, 3),
                significant(*value, 2)
            ),
            Self::Sequence { round, term, value, limit, fault } => {
                let fault = match fault {
                    BoundFault::WrongSide => "lies on the wrong side of",
                    BoundFault::MovesAway => "has moved away from",
                    BoundFault::StopsShort => "has stopped short of",
                };
                format!("In round {round}, `{term} = {}` {fault} its limit {}.", significant(*value, 9), significant(*limit, 9))
            }

            Self::Zero { function, at, is_hopf, nearest } => {
                let kind = is_hopf.map_or("may be a", |is_hopf| if is_hopf { "is a" } else { "is not a" });
                let nearest = nearest.as_ref().zip(at.0.first()).map(|((title, value), (_, zero))| {
                    let distance = significant((value - zero).abs(), 3);
                    format!(" The nearest of {title} is {}, which is {distance} away.", significant(*value, 9))
                });
                format!("`{function}` vanishes at {at}, which {kind} Hopf point.{}", nearest.unwrap_or_default())
            }
            Self::UnmatchedHopf(at) => format!("None of the functions vanishes at the Hopf point {at}."),
            Self::ZerosUnresolved { function, near } => format!("Whether `{function}` vanishes near {near} could not be told."),
            Self::ZeroCount { zeros, hopf, other } => {
                let other = other.as_ref().map_or(String::new(), |(title, count)| format!("; {title} has {count}"));
                format!("The range holds {} and {}{other}.", counted(*zeros, "zero"), counted(*hopf, "Hopf point"))
            }

            Self::Samples { direction, tally, verdict } => samples(*direction, tally, *verdict),
            Self::NothingToSample => "Nothing is left to sample, and it holds at these values.".to_owned(),
            Self::ProvedFor { domain, is_restricted } => {
                let restriction = if *is_restricted { ", as far as every parameter is defined and no delay is negative" } else { "" };
                format!("It is proved for all {}{restriction}.", extents(domain))
            }
            Self::EmptyHypotheses(direction) => format!("It is proved that no values in the domain meet the hypotheses{}, so nothing is claimed there.", half(*direction)),
            Self::Hunted(direction) => format!("A search for the closest call{} led to a counterexample.", half(*direction)),
            Self::DrawnFrom(groups) => format!("The search covered {}.", extents(groups)),
            Self::ClosestCall { text, margin, replay } => {
                format!("The closest call was `{text}`, with a margin of {}. To replay it, add `{}`.", significant(*margin, 2), set_options(replay).trim_start())
            }
            Self::UndecidedOnEdges(count) => format!("On the edge of the hypotheses, {} stayed undecided.", counted(*count, "further sample")),
            Self::RoundedThresholds(numbers) => {
                let numbers: Vec<String> = numbers.iter().map(ToString::to_string).collect();
                format!("It left out the values that meet the hypotheses only by the rounding of {}.", numbers.join(" or "))
            }
            Self::EdgesNotSimulated => "No solution was simulated where the sides of an inequality among the hypotheses are equal.".to_owned(),
            Self::CommonestObstacle { obstacle, count, replay: setup } => {
                format!("The commonest reason, at {}: {obstacle}. {}", counted(*count, "sample"), replay(setup))
            }
            Self::PossibleCounterexamples { count, replay: setup } => {
                format!("At {} the statement seems false, but that could not be settled. {}", counted(*count, "sample"), replay(setup))
            }
            Self::SolvedFor(names) => format!("The equalities were solved for `{}`.", names.iter().map(Name::as_str).collect::<Vec<_>>().join("`, `")),
            Self::Solved(values) => format!("The hypotheses that hold as equalities give {values}."),

            Self::GridPoints { counts, absent } => format!(
                "The stated regions hold {}.{}{}{}",
                counted(counts.met, "grid point"),
                unless_none(counts.undecided, "of them the claim was undecided"),
                unless_none(*absent, "more there is no such equilibrium"),
                unless_none(counts.unexamined, "more the conditions were undecided"),
            ),
            Self::GridObstacle { obstacle, count, first } => format!("The commonest reason, at {} such as {first}: {obstacle}.", counted(*count, "point")),
            Self::Contradiction { at, found } => {
                let found = match found {
                    Observed::Stable => "the equilibrium is stable",
                    Observed::Unstable => "the equilibrium is unstable",
                    Observed::Settles => "the solution settles",
                    Observed::Oscillates => "the solution oscillates",
                    Observed::Unbounded => "the solution is unbounded",
                };
                format!("At {at}, {found}.")
            }
        })
    }
}
