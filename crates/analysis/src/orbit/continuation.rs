//! Pseudo-arclength continuation of the orbits born at a Hopf point (Keller, 1977).

use super::collocation::{correct, solve};
use super::profile::{DEGREE, Profile};
use crate::error::{AnalysisError, Result};
use crate::linear::{Polar, advance, dot, max_norm};
use crate::{Crossing, NormalForm};
use lagcheck_models::Instance;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// Ends the walk along a family that winds on without reaching the target.
const MAX_STEPS: usize = 250;
/// Enough for the sine that an orbit is born as.
const FIRST_INTERVALS: usize = 8;
/// The parameter's scale is its way to the target, but at least this share of its value, and this much.
const LEAST_SHARE: f64 = 1e-2;
const LEAST_SCALE: f64 = 1e-12;
/// A degenerate normal form predicts any amplitude. This many times the state is the most believed.
const MOST_AMPLITUDE: f64 = 1e3;
/// The first orbit has this share of the amplitude expected at the target.
const FIRST_AMPLITUDE: f64 = 0.05;
/// The least share of the natural amplitude that is aimed at, to stay clear of rounding.
const LEAST_REACH: f64 = 1e-3;
/// The weight of the period and of the parameter in the arclength, where the profile has 1.
const SCALAR_WEIGHT: f64 = 0.1;
/// Orbits on the way are only guesses for the next, in Newton's method and in the mesh.
const ROUGH_TOLERANCE: f64 = 1e-6;
const ROUGH_MESH_ERROR: f64 = 1e-3;
/// A population that falls below this share of its peak sets the period by its least values, which a rough
/// mesh would take below zero.
const SCARCE: f64 = 1e-2;
const SCARCE_MESH_ERROR: f64 = 1e-6;
/// A correction whose square is above this share of the step's may have jumped to another family.
const MOST_CORRECTION: f64 = 0.25;
/// What a failed step is shortened by, and the stride at which the family is given up.
const SHORTENING: f64 = 0.4;
const SHORTEST_STRIDE: f64 = 1e-4;
/// What a step is lengthened by after one of so few iterations, and with a square below this.
const LENGTHENING: f64 = 1.6;
const FEW_ITERATIONS: usize = 5;
const SHORT_STEP: f64 = 0.02;
/// A family this many of the parameter's scales away from the target is not coming back.
const STRAYED: f64 = 20.0;

/// An orbit of the family.
struct Member {
    profile: Profile,
    value: f64,
}

impl Member {
    /// The orbit at `share` of the way from this one to another on the same mesh.
    fn towards(&self, other: &Self, share: f64) -> Self {
        let mut profile = self.profile.clone();
        profile.values = advance(
            &self.profile.values,
            share,
            &advance(&other.profile.values, -1.0, &self.profile.values),
        );
        profile.period += share * (other.profile.period - profile.period);
        Self {
            profile,
            value: self.value + share * (other.value - self.value),
        }
    }

    fn coordinates(&self) -> Vec<f64> {
        self.profile
            .values
            .iter()
            .copied()
            .chain([self.profile.period, self.value])
            .collect()
    }
}

/// The first orbit of the family at the instance's value of `parameter`.
pub(super) fn continue_from_hopf(
    instance: &Instance,
    parameter: usize,
    hopf: &Crossing,
) -> Result<Profile> {
    let target = instance.values()[parameter];
    let form = NormalForm::new(&instance.with_value(parameter, hopf.value)?, hopf)?;
    let parameter_size = (target - hopf.value)
        .abs()
        .max(LEAST_SHARE * hopf.value.abs())
        .max(LEAST_SCALE);
    // The normal form tells at what amplitude the parameter has moved appreciably.
    let natural = (parameter_size / form.mu2().abs()).sqrt();
    let by_size = form
        .eigenvector
        .iter()
        .zip(&hopf.state)
        .filter(|(_, value)| **value != 0.0)
        .map(|(q, value)| value.abs() / q.modulus());
    let amplitude = by_size
        .fold(natural, f64::min)
        .min(MOST_AMPLITUDE * max_norm(&hopf.state).max(1.0));
    // Rounding decides the eigenvector's phase, so the orbit starts where its largest component peaks.
    let largest = form
        .eigenvector
        .iter()
        .max_by(|a, b| a.modulus().total_cmp(&b.modulus()));
    let start = largest.map_or(0.0, |component| -component.angle());
    let wave = |size: f64| {
        let mesh = (0..=FIRST_INTERVALS)
            .map(|index| index as f64 / FIRST_INTERVALS as f64)
            .collect();
        let profile = Profile::from_fn(TAU / hopf.omega, mesh, |phase| {
            let turn = 2.0 * size * Complex64::new(0.0, start + TAU * phase).exponential();
            hopf.state
                .iter()
                .zip(&form.eigenvector)
                .map(|(centre, q)| centre + (turn * q).re)
                .collect()
        });
        Member {
            profile,
            value: hopf.value,
        }
    };
    let reach = ((target - hopf.value).abs() / parameter_size)
        .sqrt()
        .clamp(LEAST_REACH, 1.0);
    let (mut behind, mut here) = (wave(-FIRST_AMPLITUDE * reach * amplitude), wave(0.0));
    let mut stride = 1.0;
    for _ in 0..MAX_STEPS {
        let guess = behind.towards(&here, 1.0 + stride);
        let secant = advance(&guess.coordinates(), -1.0, &here.coordinates());
        let swing = guess
            .profile
            .node_ranges()
            .iter()
            .map(|range| range.width())
            .fold(amplitude, f64::max);
        let state_weight = 1.0 / (swing * swing * secant.len() as f64);
        let weights = guess.profile.values.iter().map(|_| state_weight).chain([
            SCALAR_WEIGHT / (guess.profile.period * guess.profile.period),
            SCALAR_WEIGHT / (parameter_size * parameter_size),
        ]);
        let weights: Vec<f64> = weights.collect();
        let weigh = |vector: &[f64]| {
            vector
                .iter()
                .zip(&weights)
                .map(|(value, weight)| value * weight)
                .collect::<Vec<_>>()
        };
        let normal = weigh(&secant);
        let corrected = instance
            .with_value(parameter, guess.value)
            .ok()
            .and_then(|there| {
                correct(
                    &there,
                    &guess.profile,
                    Some((parameter, &normal)),
                    ROUGH_TOLERANCE,
                )
            });
        AnalysisError::check_work(instance.work(), super::TASK)?;
        let next = corrected.map(|found| {
            let (profile, value) = (found.profile, found.instance.values()[parameter]);
            (Member { profile, value }, found.iterations)
        });
        let is_smooth = |(next, _): &(Member, usize)| {
            let correction = advance(&next.coordinates(), -1.0, &guess.coordinates());
            dot(&weigh(&correction), &correction) < MOST_CORRECTION * dot(&normal, &secant)
        };
        let Some((next, iterations)) = next.filter(is_smooth) else {
            stride *= SHORTENING;
            if stride < SHORTEST_STRIDE {
                break;
            }
            continue;
        };
        if (here.value - target) * (next.value - target) <= 0.0 {
            let share = (target - here.value) / (next.value - here.value);
            // Out of the Hopf point the amplitude grows as the square root of the parameter.
            let share = if here.value == hopf.value {
                share.sqrt()
            } else {
                share
            };
            match solve(instance, &here.towards(&next, share).profile) {
                Some(found) => return Ok(found.profile),
                None => stride *= SHORTENING,
            }
            continue;
        }
        let is_scarce = next
            .profile
            .node_ranges()
            .iter()
            .any(|range| range.lo().abs() < SCARCE * range.hi());
        let is_coarse = max_norm(&next.profile.errors())
            > if is_scarce {
                SCARCE_MESH_ERROR
            } else {
                ROUGH_MESH_ERROR
            };
        let intervals = next.profile.intervals() + if is_coarse { 4 } else { 0 };
        let has_strayed =
            (next.value - target).abs() > STRAYED * parameter_size + 2.0 * hopf.value.abs();
        if has_strayed
            || 3 * intervals * DEGREE * hopf.state.len()
                > super::MAX_UNKNOWNS.max(40 * DEGREE * hopf.state.len())
        {
            break;
        }
        let mesh = next.profile.adapted_mesh(intervals);
        [behind, here] = [here, next].map(|member| Member {
            profile: member.profile.on_mesh(mesh.clone()),
            ..member
        });
        stride = if iterations <= FEW_ITERATIONS && dot(&normal, &secant) < SHORT_STEP {
            LENGTHENING
        } else {
            1.0
        };
    }
    let name = &instance.model().parameters()[parameter];
    Err(AnalysisError::unresolved(format!(
        "a periodic orbit at {name} = {target}: the family born at {name} = {:.6} was followed only to {name} = {:.6}",
        hopf.value, here.value
    )))
}
