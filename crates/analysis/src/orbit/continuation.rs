//! Pseudo-arclength continuation of the orbits born at a Hopf point (Keller, 1977).

use super::collocation::{correct, solve};
use super::profile::{DEGREE, Profile};
use crate::error::{AnalysisError, Result};
use crate::linear::{Polar, advance, dot, max_norm};
use crate::{Crossing, NormalForm};
use lagcheck_models::Instance;
use num_complex::Complex64;
use std::f64::consts::TAU;

const MAX_STEPS: usize = 250;
const FIRST_INTERVALS: usize = 8;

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
        .max(1e-2 * hopf.value.abs())
        .max(1e-12);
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
        .min(1e3 * max_norm(&hopf.state).max(1.0));
    let wave = |size: f64| {
        let mesh = (0..=FIRST_INTERVALS)
            .map(|index| index as f64 / FIRST_INTERVALS as f64)
            .collect();
        let profile = Profile::from_fn(TAU / hopf.omega, mesh, |phase| {
            let turn = 2.0 * size * Complex64::new(0.0, TAU * phase).exponential();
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
        .clamp(1e-3, 1.0);
    let (mut behind, mut here) = (wave(-0.05 * reach * amplitude), wave(0.0));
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
            0.1 / (guess.profile.period * guess.profile.period),
            0.1 / (parameter_size * parameter_size),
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
            .and_then(|there| correct(&there, &guess.profile, Some((parameter, &normal)), 1e-6));
        let next = corrected.map(|(profile, there, iterations)| {
            (
                Member {
                    profile,
                    value: there.values()[parameter],
                },
                iterations,
            )
        });
        let is_smooth = |(next, _): &(Member, usize)| {
            let correction = advance(&next.coordinates(), -1.0, &guess.coordinates());
            dot(&weigh(&correction), &correction) < 0.25 * dot(&normal, &secant)
        };
        let Some((next, iterations)) = next.filter(is_smooth) else {
            stride *= 0.4;
            if stride < 1e-4 {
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
                Some(profile) => return Ok(profile),
                None => stride *= 0.4,
            }
            continue;
        }
        let is_coarse = max_norm(&next.profile.errors()) > 1e-3;
        let intervals = next.profile.intervals() + if is_coarse { 4 } else { 0 };
        let has_strayed =
            (next.value - target).abs() > 20.0 * parameter_size + 2.0 * hopf.value.abs();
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
        stride = if iterations <= 5 && dot(&normal, &secant) < 0.02 {
            1.6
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
