//! Evidence as sentences.

use super::numbers::show_sides;
use super::reasons::labelled;
use crate::outcome::evidence::{BoundFault, Direction, Evidence, Observed, Setup, Tally, Values};
use crate::outcome::record::set_options;
use crate::outcome::words::Verdict;
use lagcheck_analysis::significant;
use lagcheck_models::Name;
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
        format!("({})", self.listed(6))
    }
}

impl Display for Values {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        out.write_str(&self.listed(9))
    }
}

/// The clause with a capital and a full stop.
fn sentence(clause: impl Display) -> String {
    let clause = clause.to_string();
    let mut letters = clause.chars();
    format!(
        "{}{}.",
        letters.next().unwrap_or(' ').to_ascii_uppercase(),
        letters.as_str()
    )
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

fn samples(
    direction: Option<Direction>,
    Tally { counts, at_bound }: &Tally,
    verdict: Verdict,
) -> String {
    let direction = match direction {
        None => "",
        Some(Direction::If) => " of the \"if\" direction",
        Some(Direction::OnlyIf) => " of the \"only if\" direction",
    };
    let result = match verdict {
        Verdict::Refuted => "The last led to a counterexample.",
        Verdict::Undecided if counts.met + counts.unexamined == 0 => {
            "No draw from the ranges met them: they may contradict each other, or need `ranges` or `set`."
        }
        Verdict::Undecided => "That is not enough to support it.",
        Verdict::Confirmed | Verdict::Supported => "None was a counterexample.",
    };
    format!(
        "Samples that met the hypotheses{direction}: {}, with {} undecided. {result}{}{}",
        counts.met,
        counts.undecided,
        unless_none(
            *at_bound,
            "of them a limit equals its bound within the error of the simulation"
        ),
        unless_none(counts.unexamined, "more the hypotheses were undecided"),
    )
}

impl Display for Evidence {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        out.write_str(&match self {
            Self::Obstacle(obstacle) => sentence(obstacle),
            Self::Condition { text, holds, sides } => {
                let result = holds.map_or("is undecided", |holds| if holds { "holds" } else { "fails" });
                let sides = sides.as_ref().map_or(String::new(), |sides| format!(": {}", show_sides(sides)));
                format!("`{text}` {result}{sides}.")
            }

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
            Self::Spectrum { at, unstable, rightmost } => {
                let rightmost = rightmost.map_or(String::new(), |parts| format!("; the rightmost is {}", root(parts)));
                format!("At {}, {unstable} root(s) have positive real part{rightmost}.", at.as_state())
            }
            Self::FirstCrossing { parameter, value } => {
                format!("Roots first reach the imaginary axis at {parameter} = {}.", significant(*value, 9))
            }
            Self::UnstableAt(values) => format!("At {values} the equilibrium is unstable."),
            Self::OutsideDomain { parameter, range } => {
                let [from, to] = range.map(|end| significant(end, 6));
                format!("For {parameter} from {from} to {to} the equilibrium lies outside the domain, and was not examined.")
            }
            Self::HopfPoint { parameter, value, omega, to_the_right, unstable_after } => format!(
                "At {parameter} = {} a pair of roots crosses to the {} with frequency {}, leaving {unstable_after} unstable.",
                significant(*value, 10),
                if *to_the_right { "right" } else { "left" },
                significant(*omega, 10),
            ),
            Self::HopfCount { parameter, range: [from, to], count } => {
                format!("The scan finds {count} Hopf point(s) for {parameter} from {from} to {to}.")
            }

            Self::Settled { time, at } => format!("By t = {} the solution has settled at {}.", significant(*time, 3), at.as_state()),
            Self::OnCycle { time, period } => format!(
                "By t = {} the solution has settled on a cycle of period {}.",
                significant(*time, 3),
                significant(*period, 6)
            ),
            Self::Unbounded { time, state, value } => format!(
                "By t = {}, `{state}` has reached {}, and grows without bound.",
                significant(*time, 6),
                significant(*value, 3)
            ),
            Self::TurnsNegative { time, state, value } => format!(
                "`{state}` turns negative near t = {}, and reaches about {}.",
                significant(*time, 3),
                significant(*value, 2)
            ),
            Self::Sequence { round, term, value, limit, fault } => {
                let fault = match fault {
                    BoundFault::WrongSide => "lies on the wrong side of",
                    BoundFault::MovesAway => "has moved away from",
                    BoundFault::StopsShort => "has stopped short of",
                };
                format!("In round {round}, `{term}` = {} {fault} its limit {}.", significant(*value, 9), significant(*limit, 9))
            }

            Self::Zero { function, at, is_hopf, nearest } => {
                let kind = is_hopf.map_or("may be a", |is_hopf| if is_hopf { "is a" } else { "is no" });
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
                format!("The range holds {zeros} zero(s) and {hopf} Hopf point(s){other}.")
            }

            Self::Samples { direction, tally, verdict } => samples(*direction, tally, *verdict),
            Self::NothingToSample => "Nothing is left to sample, and it holds at these values.".to_owned(),
            Self::UndecidedOnEdges(count) => format!("On the edge of the hypotheses, {count} further sample(s) were undecided."),
            Self::EdgesNotSimulated => "No solution was simulated where the sides of an inequality among the hypotheses are equal.".to_owned(),
            Self::CommonestObstacle { obstacle, count, replay: setup } => {
                format!("The commonest reason, at {count} sample(s): {obstacle}. {}", replay(setup))
            }
            Self::PossibleCounterexamples { count, replay: setup } => {
                format!("{count} sample(s) may be counterexamples, but could not be settled. {}", replay(setup))
            }
            Self::SolvedFor(names) => format!("The equalities were solved for `{}`.", names.iter().map(Name::as_str).collect::<Vec<_>>().join("`, `")),
            Self::Solved(values) => format!("The equalities among the hypotheses give {values}."),

            Self::GridPoints { counts, absent } => format!(
                "{} grid point(s) lie in the stated regions; {} of them were undecided.{}{}",
                counts.met,
                counts.undecided,
                unless_none(*absent, "more there is no such equilibrium"),
                unless_none(counts.unexamined, "more the conditions were undecided"),
            ),
            Self::GridObstacle { obstacle, count, first } => format!("The commonest reason, at {count} point(s) such as {first}: {obstacle}."),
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
