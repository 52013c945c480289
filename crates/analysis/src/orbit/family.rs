//! The orbits born at a Hopf point, as a curve in a parameter.

use super::collocation::{correct, solve};
use super::profile::Profile;
use super::scarcity::scarce;
use crate::arclength::{Arc, Curve, Walk};
use crate::error::{AnalysisError, Result};
use crate::linear::{Polar, max_norm};
use crate::{Crossing, NormalForm};
use lagcheck_models::Instance;
use num_complex::Complex64;
use std::cell::Cell;
use std::f64::consts::TAU;

/// Ends the walk along a family that winds on without reaching the target.
pub(super) const MAX_STEPS: usize = 600;
/// Enough for the sine that an orbit is born as, and more than any orbit on the way needs.
const FIRST_INTERVALS: usize = 8;
const MOST_INTERVALS: usize = 600;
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
const ROUGH_TOLERANCE: f64 = 1e-5;
const ROUGH_MESH_ERROR: f64 = 2e-5;
/// One at the target, or at a fold, must tell on which side of the other it is.
const CLOSE_TOLERANCE: f64 = 1e-8;
/// A family is not coming back from this many of the parameter's scales away from the target, nor once its period is
/// this many times the first, as near a homoclinic orbit.
const STRAYED: f64 = 20.0;
const LONGEST_PERIOD: f64 = 200.0;

/// An orbit of the family.
#[derive(Clone)]
pub(super) struct Member {
    pub(super) profile: Profile,
    pub(super) value: f64,
}

pub(super) struct Family<'a> {
    pub(super) instance: &'a Instance,
    pub(super) parameter: usize,
    /// The size of a great change in the parameter, and the least such size for a state.
    pub(super) scale: f64,
    amplitude: f64,
    /// The highest coefficient that a mesh may leave.
    mesh_error: Cell<f64>,
}

impl Curve for Family<'_> {
    type Point = Member;

    fn coordinates(member: &Member) -> Vec<f64> {
        [
            &member.profile.values[..],
            &[member.profile.period, member.value],
        ]
        .concat()
    }

    fn weights(&self, Member { profile, .. }: &Member) -> Vec<f64> {
        let (ranges, states) = (profile.node_ranges(), 0..profile.dimension);
        let swing = states
            .clone()
            .filter(|state| !profile.is_logarithmic(*state))
            .map(|state| ranges[state].width())
            .fold(self.amplitude, f64::max);
        let sizes = states.map(|state| {
            if profile.is_logarithmic(state) {
                ranges[state].width()
            } else {
                swing
            }
        });
        let of_states = sizes
            .map(|size| 1.0 / (size * size * profile.values.len() as f64))
            .cycle()
            .take(profile.values.len());
        of_states
            .chain([profile.period, self.scale].map(|size| SCALAR_WEIGHT / (size * size)))
            .collect()
    }

    fn correct(
        &self,
        like: &Member,
        guess: &[f64],
        normal: &[f64],
        is_final: bool,
    ) -> Option<(Member, usize)> {
        let (mut profile, (values, &[period, value])) =
            (like.profile.clone(), guess.split_last_chunk()?);
        (profile.values, profile.period) = (values.to_vec(), period);
        let there = self
            .instance
            .with_value(self.parameter, value)
            .ok()
            .filter(|_| period > 0.0)?;
        let found = correct(
            &there,
            &profile,
            Some((self.parameter, normal)),
            if is_final {
                CLOSE_TOLERANCE
            } else {
                ROUGH_TOLERANCE
            },
        )?;
        Some((
            Member {
                profile: found.profile,
                value: found.instance.values()[self.parameter],
            },
            found.iterations,
        ))
    }

    fn adapt(&self, members: [Member; 2]) -> [Member; 2] {
        let is_positive = |state: usize| {
            members[0].profile.is_logarithmic(state)
                || members[0].profile.node_ranges()[state].lo() > 0.0
        };
        let scarce: Vec<bool> = scarce(self.instance, &members[1].profile)
            .into_iter()
            .enumerate()
            .map(|(state, is_scarce)| is_scarce && is_positive(state))
            .collect();
        let members = members.map(|member| Member {
            profile: member.profile.with_logarithms(&scarce),
            ..member
        });
        let latest = &members[1].profile;
        let more = if max_norm(&latest.errors()) > self.mesh_error.get() {
            2 + latest.intervals() / 8
        } else {
            0
        };
        let mesh = latest.adapted_mesh(latest.intervals() + more);
        members.map(|member| Member {
            profile: member.profile.on_mesh(mesh.clone()),
            ..member
        })
    }
}

impl<'a> Family<'a> {
    /// The family of a Hopf point, and a walk out of it. `scale` is a great change of the parameter, and `reach` the
    /// share of the amplitude for that at which the first step aims.
    pub(super) fn born_at(
        instance: &'a Instance,
        parameter: usize,
        hopf: &Crossing,
        scale: f64,
        reach: f64,
    ) -> Result<(Self, Walk<Self>)> {
        let form = NormalForm::new(&instance.with_value(parameter, hopf.value)?, hopf)?;
        // The normal form tells at what amplitude the parameter has moved appreciably.
        let natural = (scale / form.mu2().abs()).sqrt();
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
        Ok((
            Self {
                instance,
                parameter,
                scale,
                amplitude,
                mesh_error: Cell::new(ROUGH_MESH_ERROR),
            },
            Walk::new(wave(-FIRST_AMPLITUDE * reach * amplitude), wave(0.0)),
        ))
    }

    /// Makes the meshes from here on finer than this one.
    pub(super) fn demand_more_than(&self, profile: &Profile) {
        self.mesh_error.set(
            self.mesh_error
                .get()
                .min(0.25 * max_norm(&profile.errors())),
        );
    }

    /// Places on an arc with the parameter's distance from a value there, between which that is monotone. The
    /// arc's first point is no member at the start of a family.
    fn gaps(&self, arc: &Arc<Self>, target: f64, is_start: bool) -> Vec<(f64, f64)> {
        let mut gaps: Vec<(f64, f64)> = arc
            .places
            .iter()
            .zip(&arc.points)
            .map(|(place, member)| (*place, member.value - target))
            .skip(usize::from(is_start))
            .collect();
        // At a fold it may pass the target and come back within a step.
        let fold = (!is_start)
            .then(|| arc.turn(self, |member| member.value))
            .flatten();
        gaps.extend(fold.map(|(place, member)| (place, member.value - target)));
        gaps.sort_by(|a, b| a.0.total_cmp(&b.0));
        gaps
    }
}

/// Whether an orbit is too long or too intricate to go on from, in a family that began with this period.
pub(super) fn is_beyond_reach(profile: &Profile, first_period: f64) -> bool {
    profile.intervals() > MOST_INTERVALS || profile.period > LONGEST_PERIOD * first_period
}

/// The first orbit of the family at the instance's value of `parameter`.
pub(super) fn continue_from_hopf(
    instance: &Instance,
    parameter: usize,
    hopf: &Crossing,
) -> Result<Profile> {
    let target = instance.values()[parameter];
    let scale = (target - hopf.value)
        .abs()
        .max(LEAST_SHARE * hopf.value.abs())
        .max(LEAST_SCALE);
    let reach = ((target - hopf.value).abs() / scale)
        .sqrt()
        .clamp(LEAST_REACH, 1.0);
    let (family, mut walk) = Family::born_at(instance, parameter, hopf, scale, reach)?;
    // How near to the target the family has come.
    let (mut nearest, mut taken) = (hopf.value, 0);
    for _ in 0..MAX_STEPS {
        let arc = walk.look_ahead(&family);
        AnalysisError::check_work(instance.work(), super::TASK)?;
        let Some(arc) = arc else { break };
        let gaps = family.gaps(&arc, target, taken == 0);
        if let Some(ends) = gaps
            .array_windows()
            .copied()
            .find(|[(_, before), (_, after)]| *before != 0.0 && before * after <= 0.0)
        {
            match arc
                .zero(&family, ends, |member| {
                    Some(member.value - target).map(|gap| {
                        if gap.abs() < CLOSE_TOLERANCE * scale {
                            0.0
                        } else {
                            gap
                        }
                    })
                })
                .and_then(|member| solve(instance, &member.profile))
            {
                Some(found) => return Ok(found.profile),
                None => walk.shorten(),
            }
            continue;
        }
        let Member { profile, value } = &arc.points[2];
        nearest = gaps.iter().fold(nearest, |nearest, (_, gap)| {
            if gap.abs() < (nearest - target).abs() {
                target + gap
            } else {
                nearest
            }
        });
        if (value - target).abs() > STRAYED * scale + 2.0 * hopf.value.abs()
            || is_beyond_reach(profile, TAU / hopf.omega)
        {
            break;
        }
        walk.take(&family, arc);
        taken += 1;
    }
    let name = &instance.model().parameters()[parameter];
    Err(AnalysisError::unresolved(format!(
        "a periodic orbit at {name} = {target}: the family born at {name} = {:.6} came no nearer than about {name} = {nearest:.5}, and was followed to {name} = {:.5}",
        hopf.value,
        walk.here().value
    )))
}
