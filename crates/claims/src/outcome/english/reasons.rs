//! Doubts and obstacles as clauses; causes and failures of the gate as sentences.

use crate::outcome::cause::{Cause, Edit, Slip};
use crate::outcome::doubt::{Doubt, Obstacle, Refusal};
use crate::outcome::evidence::GateFailure;
use crate::outcome::record::set_options;
use lagcheck_analysis::significant;
use lagcheck_models::counted;
use std::fmt::{Display, Formatter, Result};

/// A printed value by its key.
pub(super) fn labelled(label: &Option<String>) -> String {
    label
        .as_ref()
        .map_or("the value".to_owned(), |label| format!("`{label}`"))
}

impl Display for Doubt {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        out.write_str(match self {
            Self::Estimate(why) | Self::Search(why) => return why.fmt(out),
            Self::BeyondAssumptions(name) => return write!(out, "it gives `{name}` other values, which may break a standing assumption; if they do not, or are meant to, name it under `waives`"),
            Self::Simulation => "it rests on a simulation",
            Self::Collocation => "the orbit is computed in floating point",
            Self::Quadrature => "an integral is computed in floating point",
            Self::Scan => "the list of Hopf points rests on a scan, though the verdict does not need it complete",
            Self::Matching => "zeros and Hopf points are matched within a tolerance",
            Self::Iteration => "the sequences are run in floating point",
            Self::Equality => "an equality holds only within the width of an enclosure",
            Self::SampledHistory => "the sampled history meets no condition on the states; give the claim a `history`, or ranges such as `x_level`",
            Self::TwinReading => "the claim makes two readings of a state one, and the derivative may be meant by either or by both",
            Self::DelaysKeptApart => "a delay is zero or equal to another, and its terms may be meant apart or added up",
            Self::OtherSolutions => "other solutions of the equalities were only sampled",
            Self::OutsideDomain => "the point is outside the domain, where it may not count as an equilibrium",
            Self::NegativeDelay => "a delay is negative at one of the points, where it may not count as an equilibrium",
            Self::OtherOrbit => "no simulation led to an orbit, and this one from a Hopf point may be another than is meant; say `from_hopf` if it is not",
            Self::AtJump => "the value jumps at that time, and the one just before may be meant",
            Self::Glance => "the grid point was not confirmed by a second look",
        })
    }
}

impl Display for Refusal {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::NoPolynomial(name) => {
                write!(out, "the expression is not a polynomial in `{name}`")
            }
            Self::IntegrandReadsPresent => {
                out.write_str("an integrand must depend on time through its own variable alone")
            }
            Self::MovingDelay => out.write_str("a delay must not depend on a state"),
            Self::RateUnder(kind) => write!(out, "the derivative along solutions is not supported for {kind}"),
            Self::DerivativeOfIntegral => {
                out.write_str("an integral can be differentiated only along solutions")
            }
            Self::DerivativeThrough(name) => write!(out, "the derivative cannot follow the value of `{name}` under `set`; make it a formula"),
            Self::VariableOutOfReach => out.write_str("the variable of an integral or polynomial cannot be used inside `with` or a function of the engine"),
            Self::NoValue(name) => write!(out, "`{name}` has no value here"),
        }
    }
}

impl Display for Obstacle {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Analysis(error) => error.fmt(out),
            Self::Refused(refusal) => refusal.fmt(out),
            Self::Undefined => out.write_str("an expression is undefined"),
            Self::OutOfRange => out.write_str("an expression overflows, or is too close to being undefined"),
            Self::Blurred => out.write_str("two values are known too roughly to tell apart"),
            Self::TooClose => out.write_str("two values are too close to tell apart"),
            Self::BoundAttained => out.write_str("a simulated limit cannot be told from its bound"),
            Self::Presumed(doubt) => write!(out, "the claim seems false, but {doubt}"),
            Self::NoEquilibrium => out.write_str("the point is no equilibrium, so it has no spectrum"),
            Self::UndefinedAtPoint => out.write_str("the equations are undefined at the point, and are not shown to tend to zero there"),
            Self::RootsOnAxis(count) => write!(out, "{} cannot be told from the imaginary axis", counted(*count, "root")),
            Self::IncompleteCensus(usize::MAX) => out.write_str("there are infinitely many such equilibria"),
            Self::IncompleteCensus(count) => write!(out, "there are at least {count} such equilibria, and more are not ruled out"),
            Self::EndlessRoots => out.write_str("infinitely many roots are unstable"),
            Self::NoCrossing => out.write_str("there is no Hopf point"),
            Self::CrossingNotFound => out.write_str("no such Hopf point was found, and it is not shown that there is none"),
            Self::LeavesBranch => out.write_str("the point's formula does not stay on one branch of equilibria over the range"),
            Self::NoSuchRoot(count) => write!(out, "the polynomial has {}", counted(*count, "positive root")),
            Self::CoincidingDelays => out.write_str("the answer depends on whether a delay that is zero, or equal to another, still counts; write the model without it"),
            Self::DoesNotFollow { set, varied } => write!(
                out,
                "the value of `{set}` under `set` cannot follow `{varied}` through a scan; give it as an explicit formula in other parameters"
            ),
            Self::AmbiguousLabel { label, kind } => write!(
                out,
                "`{label}` names both a state and a quantity of this claim; write `state.{label}` or `{kind}.{label}`"
            ),
            Self::Degenerate => out.write_str("the case is degenerate, or too nearly so to tell which way it goes"),
            Self::Unrepeatable => out.write_str("the result moves when the tolerance is tightened"),
            Self::Unbounded => out.write_str("the solution is unbounded"),
            Self::MayBeUnbounded => out.write_str("the solution was growing fast when the simulation ended, and may have no bound"),
            Self::SequenceUnsettled => out.write_str("the sequences neither reached their limit nor were shown to miss it"),
            Self::ProofContradicted(setup) => write!(
                out,
                "INTERNAL ERROR in lagcheck, please report it: the statement was proved, and yet fails with `{}`",
                set_options(setup).trim_start()
            ),
            Self::HypothesesUnmet => out.write_str("the hypotheses are not met at these values"),
        }
    }
}

impl Display for Slip {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Rounded { what, decimals } => {
                write!(
                    out,
                    "`{what}` rounded to {}",
                    counted(decimals.unsigned_abs() as usize, "decimal")
                )
            }
            Self::RoundedFrequency { decimals, to } => write!(
                out,
                "The frequency rounded to {}, {},",
                counted(decimals.unsigned_abs() as usize, "decimal"),
                significant(*to, 9)
            ),
            Self::Branch(branch) => write!(out, "Taking the branch `{branch}`"),
            Self::WrongAngle => out.write_str("The wrong branch of the inverse cosine or sine"),
            Self::OtherCrossing { taken, meant } => {
                write!(out, "Taking crossing number {taken} for number {meant}")
            }
            Self::LaterTurn(turns) => write!(
                out,
                "Taking the crossing {} later",
                counted(*turns as usize, "turn")
            ),
            Self::SquaredFrequency => out.write_str("The square of the frequency"),
            Self::DroppedSign(expr) => write!(out, "Dropping the sign of `{expr}`"),
            Self::Dropped { role, lost, from } => {
                write!(out, "Dropping the {role} `{lost}` from `{from}`")
            }
            Self::WrongSign { before } => write!(out, "The wrong sign before `{before}`"),
            Self::Symbol { taken, meant } => write!(out, "`{taken}` in place of `{meant}`"),
            Self::Parameter { name, value } => {
                write!(out, "Computing with `{name} = {}`", significant(*value, 9))
            }
        }
    }
}

impl Display for Edit {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Sign(part) => write!(out, "Changing the sign of `{part}`"),
            Self::Replace { old, new, term } if old == term && old.names().is_empty() => {
                write!(out, "Writing `{new}` for the term `{old}`")
            }
            Self::Replace { old, new, term } if old == term => {
                write!(out, "Writing `{new}` for `{old}`")
            }
            Self::Replace { old, new, term } => {
                write!(out, "Writing `{new}` for `{old}` in `{term}`")
            }
            Self::DropTerm(term) => write!(out, "Dropping the term `{term}`"),
            Self::Multiply { part, factor } => write!(out, "Multiplying `{part}` by `{factor}`"),
            Self::Divide { part, divisor } => write!(out, "Dividing `{part}` by `{divisor}`"),
            Self::AddTerm { term, is_on_right } => write!(
                out,
                "Adding the term `{term}` to the {} side",
                if *is_on_right { "right" } else { "left" }
            ),
        }
    }
}

impl Display for Cause {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Slip {
                slip,
                within,
                reproduces,
            } => write!(
                out,
                "{slip}{} reproduces {}.",
                within
                    .as_ref()
                    .map_or(String::new(), |name| format!(" in `{name}`")),
                reproduces.join(" and ")
            ),
            Self::Edit {
                edit,
                within,
                is_proved,
            } => {
                // A replacement names the term that it is made in.
                let is_plain = matches!(edit, Edit::Replace { old, term, .. } if old != term && term.names().iter().filter(|name| Some(**name) == old.as_name()).count() <= 1);
                let occurrence = within
                    .occurrence
                    .filter(|_| !is_plain)
                    .map_or(String::new(), |[own, all]| {
                        format!(" (occurrence {own} of {all})")
                    });
                let place = occurrence
                    + &within
                        .formula
                        .as_ref()
                        .map_or(String::new(), |name| format!(", in the formula `{name}`,"));
                write!(
                    out,
                    "{edit}{place} mends the equality{}.",
                    if *is_proved {
                        ""
                    } else {
                        " at the values tried"
                    }
                )
            }
        }
    }
}

impl Display for GateFailure {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Self::Undecided => out.write_str("The claim is undecided."),
            Self::Undocumented => {
                out.write_str("The claim is refuted, and no discrepancy documents it.")
            }
            Self::AddedRefuted => out.write_str("This added check is refuted."),
            Self::UnmetAssumption(assumption) => write!(
                out,
                "The values are not shown to meet the standing assumption `{assumption}`, so they are no counterexample."
            ),
            Self::NoLongerRefuted(verdict) => write!(
                out,
                "The discrepancy no longer holds: the claim is {verdict}."
            ),
            Self::WrongCorrection {
                label,
                given: Some(given),
                shown,
            } => {
                write!(
                    out,
                    "The discrepancy gives {given} as correct for {}, but that is {shown}.",
                    labelled(label)
                )
            }
            Self::WrongCorrection {
                label,
                given: None,
                shown,
            } => {
                write!(
                    out,
                    "The discrepancy gives nothing as correct for {}, which is {shown}.",
                    labelled(label)
                )
            }
        }
    }
}
