//! Whether the point that a case ends in is an equilibrium.

use super::region::is_interior;
use super::{Found, Survey};
use crate::certify::equilibrium::vanishes_by_continuity;
use crate::certify::krawczyk::is_within;
use lagcheck_algebra::{Bounds, Case, Roots};
use lagcheck_models::{Image, Interval, Rational, Real, Scalar};

/// An enclosure wider than this share has lost digits in the substitutions, which Krawczyk's test restores.
const SHARP: f64 = 1e-14;
/// A point where the equations are undefined is approached from these distances. A rate that keeps this
/// share of its size from one to the next does not tend to zero.
const DISTANCES: [f64; 2] = [1e-30, 1e-60];
const UNDIMINISHED: f64 = 0.999;
/// The powers of ten at which a continuum is tried, times digits that make no coincidence likely, and the
/// share of that value within which the equations must be defined around it.
const WITNESS_POWERS: [i32; 9] = [0, -1, 1, -2, 2, -4, 4, -8, 8];
const WITNESS_DIGITS: i64 = 1_037;
const WITNESS_ROOM: f64 = 1e-12;

/// A case with some of its variables solved for.
#[derive(Clone)]
pub(super) struct Partial {
    /// The states, then the constants that are no fractions.
    pub(super) unknowns: Vec<Real>,
    pub(super) open: Vec<usize>,
    pub(super) solved_equations: Vec<usize>,
    pub(super) holds: Roots,
}

enum Candidate {
    Equilibrium(Found),
    /// The box that holds it, unless that turns out to hold no equilibrium.
    Doubtful(Option<Vec<Interval>>),
    Excluded,
}

impl Survey {
    fn judge(&self, case: &Case, partial: &Partial, bounds: &Bounds) -> Candidate {
        self.instance
            .work()
            .spend(2 * Real::COST * case.weight() as u64);
        let state = case.values(&partial.unknowns);
        let signs: Vec<_> = state
            .iter()
            .enumerate()
            .map(|(index, value)| value.sign().or_else(|| case.strict_sign(index, bounds)))
            .collect();
        let (solves, belongs) = (
            case.is_solution(&partial.solved_equations, &partial.unknowns, bounds),
            self.region.admits(&state, &signs),
        );
        if solves == Some(false) || belongs == Some(false) {
            return Candidate::Excluded;
        }
        let field = self
            .instance
            .field_in(&self.instance.exact_values(), &state);
        let undefined: Vec<usize> = (0..field.len())
            .filter(|row| !field[*row].is_defined())
            .collect();
        let is_bounded = state
            .iter()
            .all(|value| value.interval().width().is_finite());
        let is_single = matches!(partial.holds, Roots::Simple | Roots::One);
        let found = |is_proved| {
            Candidate::Equilibrium(Found {
                state: state.clone(),
                is_interior: is_interior(&signs),
                is_single,
                is_proved,
            })
        };
        if field
            .iter()
            .any(|rate| rate.sign().is_some_and(|sign| sign.is_ne()))
            || undefined
                .iter()
                .any(|row| self.stays_away_from_zero(*row, &state))
        {
            return Candidate::Excluded;
        } else if belongs == Some(true) && partial.holds != Roots::Unknown && is_bounded {
            if undefined.is_empty() && solves == Some(true) {
                return found(true);
            } else if !undefined.is_empty()
                && vanishes_by_continuity(&self.instance, &state, &field)
            {
                return found(false);
            }
        }
        let images: Vec<Image> = partial
            .unknowns
            .iter()
            .map(|value| value.interval().into())
            .collect();
        Candidate::Doubtful(self.possible_states(case, &images))
    }

    /// Whether an equation has no value at a point, and does not tend to zero as its zero states are approached.
    fn stays_away_from_zero(&self, row: usize, state: &[Real]) -> bool {
        let ranges: Vec<Interval> = state.iter().map(Real::interval).collect();
        // On each path one state, or none, vanishes faster than the others.
        let approach = |fastest: usize, distance: f64| {
            let moved = |(index, range): (usize, &Interval)| {
                if range.is_zero() {
                    Interval::point(distance * if index == fastest { distance } else { 1.0 })
                } else {
                    *range
                }
            };
            self.instance.field_in(
                &self.parameters,
                &ranges.iter().enumerate().map(moved).collect::<Vec<_>>(),
            )[row]
        };
        let stays = |fastest: usize| {
            let [far, near] = DISTANCES.map(|distance| approach(fastest, distance));
            far.excludes_zero()
                && near.excludes_zero()
                && near.mignitude() >= UNDIMINISHED * far.magnitude()
        };
        self.rates_over(&ranges)[row].hull().is_none() && (0..=state.len()).any(stays)
    }

    /// Records a case's point if it is an equilibrium, and gives its box if that is in doubt.
    pub(super) fn examine(
        &mut self,
        case: &Case,
        partial: &Partial,
        bounds: &Bounds,
    ) -> Option<Vec<Interval>> {
        let mut found = match self.judge(case, partial, bounds) {
            Candidate::Equilibrium(found) => found,
            Candidate::Doubtful(cell) => return cell,
            Candidate::Excluded => return None,
        };
        let ranges = found.ranges();
        if ranges
            .iter()
            .any(|range| range.width() > SHARP * range.magnitude())
            && let Some(zero) = self.prove_covering(&ranges)
        {
            let sharpen = |(value, range): (Real, &Interval)| {
                if value.exact().is_some() {
                    value
                } else {
                    value.interval().intersection(*range).into()
                }
            };
            (found.state, found.is_single) = (
                found
                    .state
                    .into_iter()
                    .zip(&zero.enclosure)
                    .map(sharpen)
                    .collect(),
                true,
            );
        }
        self.found.push(found);
        None
    }

    /// A case with no equation left is a continuum if all its points in some small box are equilibria of the region.
    pub(super) fn look_for_continuum(&mut self, case: &Case, partial: &Partial, bounds: &Bounds) {
        let is_witness = |(power, sign): (i32, i64)| {
            let mut trial = Partial {
                open: Vec::new(),
                ..partial.clone()
            };
            for (place, variable) in partial.open.iter().enumerate() {
                let range = bounds.ranges[*variable];
                let value = if range.width().is_finite() {
                    range.mid()
                } else {
                    Rational::scientific(sign * (WITNESS_DIGITS + 74 * place as i64), power - 3)
                        .to_f64()
                };
                trial.unknowns[*variable] = Interval::around(
                    value,
                    WITNESS_ROOM * value.abs().max(range.width().min(1.0)).min(range.width()),
                )
                .into();
            }
            let is_roomy = partial
                .open
                .iter()
                .all(|variable| trial.unknowns[*variable].interval().width() > 0.0);
            is_roomy
                && matches!(self.judge(case, &trial, bounds), Candidate::Equilibrium(found) if found.is_proved && is_within(&found.ranges(), &self.region.ranges))
        };
        let mut trials = [1, -1]
            .into_iter()
            .flat_map(|sign| WITNESS_POWERS.map(|power| (power, sign)));
        if partial.solved_equations.len() == case.equation_count() && trials.any(is_witness) {
            self.continuum = Some(partial.open.clone());
        }
    }
}
