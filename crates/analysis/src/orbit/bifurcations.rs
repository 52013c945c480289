//! The period doublings, folds and torus points of families of orbits.

use super::family::{Family, MAX_STEPS, Member, is_beyond_reach};
use super::floquet::{doubled, multipliers};
use super::profile::Profile;
use super::search::require_collocation;
use crate::arclength::{Arc, Walk};
use crate::error::{AnalysisError, Result};
use crate::linear::{Polar, advance, dot};
use crate::{Bifurcation, BifurcationKind, Bifurcations, Crossing, Variation, significant};
use lagcheck_models::Instance;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// A great change of the parameter, as a share of its range. The first orbit is small, so as to pass nothing.
const GREAT_CHANGE: f64 = 0.1;
const FIRST_REACH: f64 = 0.3;
/// A cascade has no end, so it is followed through this many doublings.
const MOST_DOUBLINGS: usize = 3;
/// Multipliers this near to 1 are those of the phase and of a fold, which mesh errors mix.
const NEAR_ONE: f64 = 0.1;
/// With the trivial multiplier further off than the first of these the mesh is refined, and at the second the others
/// mean nothing.
const TRIVIAL_DRIFT: f64 = 1e-4;
const TRIVIAL_TOLERANCE: f64 = 0.1;
/// A multiplier is on the unit circle within this.
const ON_CIRCLE: f64 = 1e-10;
/// A point is located on meshes that are twice as fine, so often at most, until two agree to this share of the range.
const REFINEMENTS: u32 = 3;
const AGREEMENT: f64 = 1e-8;
/// Two points of one kind are the same within this share of the range and of the period.
const SAME_POINT: f64 = 1e-6;
/// A family that collapses has reached the Hopf point with its period to this share.
const SAME_PERIOD: f64 = 0.05;
/// The phases at which orbits are compared.
const PHASES: u32 = 32;

/// What marks a bifurcation on an arc.
#[derive(Clone, Copy)]
enum Sign {
    Turn,
    /// The multiplier with this rank among those away from 1 crosses the unit circle.
    Crossing(usize),
}

struct Exploration<'a> {
    instance: &'a Instance,
    variation: Variation,
    /// The Hopf points whose families are still to follow.
    pending: Vec<Crossing>,
    found: &'a mut Bifurcations,
}

pub(crate) fn explore(
    instance: &Instance,
    variation: Variation,
    mut pending: Vec<Crossing>,
    found: &mut Bifurcations,
) -> Result<()> {
    if let Err(error) = require_collocation(instance) {
        found
            .gaps
            .extend(pending.first().map(|_| error.to_string()));
        return Ok(());
    }
    pending.sort_by(|a, b| b.value.total_cmp(&a.value));
    let mut own = Exploration {
        instance,
        variation,
        pending,
        found,
    };
    while let Some(hopf) = own.pending.pop() {
        let outcome = Family::born_at(
            instance,
            variation.parameter,
            &hopf,
            GREAT_CHANGE * variation.span(),
            FIRST_REACH,
        )
        .and_then(|(family, walk)| own.follow(&family, walk, 0));
        match outcome {
            Err(AnalysisError::Interrupted) => return Err(AnalysisError::Interrupted),
            Err(error) => own.note_gap(
                hopf.value,
                &format!("the orbits were not followed to their end: {error}"),
            ),
            Ok(()) => {}
        }
    }
    Ok(())
}

/// The multipliers that are not near 1, largest first, and how many are; `None` if the mesh does not resolve them.
fn spectrum(family: &Family, member: &Member) -> Option<(Vec<Complex64>, usize)> {
    let all = multipliers(
        &family
            .instance
            .with_value(family.parameter, member.value)
            .ok()?,
        &member.profile,
        1.0,
    )
    .ok()?;
    let gap = |multiplier: &Complex64| (multiplier - 1.0).modulus();
    let is_apart = |multiplier: &&Complex64| {
        gap(multiplier) > NEAR_ONE && !(multiplier.im == 0.0 && multiplier.re > 0.0)
    };
    let near = all
        .iter()
        .filter(|multiplier| gap(multiplier) <= NEAR_ONE)
        .count();
    let error = all.iter().map(gap).fold(f64::INFINITY, f64::min);
    if error > TRIVIAL_DRIFT && near < 2 {
        family.demand_more_than(&member.profile);
    }
    (error < TRIVIAL_TOLERANCE).then(|| (all.iter().filter(is_apart).copied().collect(), near))
}

fn outside(multipliers: &[Complex64]) -> usize {
    multipliers
        .iter()
        .take_while(|multiplier| multiplier.modulus() > 1.0)
        .count()
}

/// Whether a family has passed through an equilibrium, or an orbit of half its period, and is retracing itself.
fn has_collapsed(before: &Profile, after: &Profile) -> bool {
    let odd_part = |profile: &Profile| {
        (0..PHASES)
            .map(|index| f64::from(index) / f64::from(2 * PHASES))
            .flat_map(|phase| advance(&profile.at(phase), -1.0, &profile.at(phase + 0.5)))
            .collect::<Vec<f64>>()
    };
    dot(&odd_part(before), &odd_part(after)) < 0.0
}

/// The bifurcation that a sign points to; `None` if it is not there.
fn locate<'f>(
    family: &Family<'f>,
    arc: &Arc<Family<'f>>,
    sign: Sign,
) -> Option<(BifurcationKind, Member)> {
    let Sign::Crossing(rank) = sign else {
        // On a family at one value of the parameter, as of a centre, that only turns by its errors.
        let [first, middle, last] = arc.points.each_ref().map(|member| member.value);
        ((middle - first).abs().max((middle - last).abs()) > SAME_POINT * family.scale)
            .then_some(())?;
        let (_, member) = arc.turn(family, |member| member.value)?;
        return (spectrum(family, &member)?.1 > 1).then_some((BifurcationKind::OrbitFold, member));
    };
    let critical = |member: &Member| {
        Some(
            spectrum(family, member)?
                .0
                .get(rank)
                .copied()
                .unwrap_or_default(),
        )
    };
    let test = |member: &Member| {
        Some(critical(member)?.modulus() - 1.0)
            .map(|gap| if gap.abs() < ON_CIRCLE { 0.0 } else { gap })
    };
    let [before, after] = [1, 2].map(|index| Some((arc.places[index], test(&arc.points[index])?)));
    let ends = Some([before?, after?]).filter(|[(_, a), (_, b)]| a * b <= 0.0)?;
    let member = arc.zero(family, ends, test)?;
    // The test also jumps where a multiplier comes near 1 or turns real.
    let multiplier =
        critical(&member).filter(|multiplier| (multiplier.modulus() - 1.0).abs() < AGREEMENT)?;
    Some((
        if multiplier.im == 0.0 {
            BifurcationKind::PeriodDoubling
        } else {
            BifurcationKind::Torus
        },
        member,
    ))
}

impl Exploration<'_> {
    fn note_gap(&mut self, value: f64, what: &str) {
        let name = &self.instance.model().parameters()[self.variation.parameter];
        self.found.note_gap(name, value, what);
    }

    /// Adds a bifurcation, once finer meshes agree on it. Gives the orbit on the first mesh if it is a new doubling.
    fn confirm<'f>(
        &mut self,
        family: &Family<'f>,
        arc: &Arc<Family<'f>>,
        sign: Sign,
    ) -> Option<Member> {
        let ((kind, rough), span) = (locate(family, arc, sign)?, self.variation.span());
        let mut earlier = rough.value;
        for level in 1..=REFINEMENTS {
            let mesh = rough
                .profile
                .adapted_mesh(rough.profile.intervals() << level);
            let finer = arc.converted(family, |member| Member {
                profile: member.profile.on_mesh(mesh.clone()),
                value: member.value,
            });
            let Some((_, Member { profile, value })) = finer
                .and_then(|arc| locate(family, &arc, sign))
                .filter(|(own, _)| *own == kind)
            else {
                break;
            };
            if (value - std::mem::replace(&mut earlier, value)).abs() < AGREEMENT * span {
                let is_same = |known: &Bifurcation| {
                    known.kind == kind
                        && (known.value - value).abs() < SAME_POINT * span
                        && known.period.is_some_and(|own| {
                            (own / profile.period - 1.0).abs() < SAME_POINT.sqrt()
                        })
                };
                let is_new = (self.variation.from..=self.variation.to).contains(&value)
                    && !self.found.points.iter().any(is_same);
                self.found.points.extend(is_new.then_some(Bifurcation {
                    kind,
                    value,
                    state: None,
                    period: Some(profile.period),
                }));
                return (is_new && kind == BifurcationKind::PeriodDoubling).then_some(rough);
            }
        }
        self.note_gap(
            rough.value,
            &format!("a point of the kind `{kind}` moves with the mesh"),
        );
        None
    }

    fn follow<'f>(
        &mut self,
        family: &Family<'f>,
        mut walk: Walk<Family<'f>>,
        doublings: usize,
    ) -> Result<()> {
        let (first_period, mut unstable) = (walk.here().profile.period, None);
        for step in 0.. {
            let arc = walk.look_ahead(family).filter(|arc| {
                step < MAX_STEPS && !is_beyond_reach(&arc.points[2].profile, first_period)
            });
            let now = arc
                .as_ref()
                .and_then(|arc| spectrum(family, &arc.points[2]));
            AnalysisError::check_work(self.instance.work(), super::TASK)?;
            let (Some(arc), Some((multipliers, _))) = (arc, now) else {
                let Member { profile, value } = walk.here().clone();
                self.note_gap(
                    value,
                    &format!(
                        "a family of orbits was left at the period {}",
                        significant(profile.period, 6)
                    ),
                );
                break;
            };
            let [_, here, next] = &arc.points;
            if step > 0 && has_collapsed(&here.profile, &next.profile) {
                let gap = |hopf: &Crossing| {
                    (hopf.value - here.value).abs() / self.variation.span() / GREAT_CHANGE
                        + (here.profile.period * hopf.omega / TAU - 1.0).abs()
                };
                let nearest = self
                    .pending
                    .iter()
                    .map(gap)
                    .enumerate()
                    .min_by(|a, b| a.1.total_cmp(&b.1));
                if let Some((index, _)) = nearest.filter(|(_, gap)| *gap < SAME_PERIOD) {
                    self.pending.remove(index);
                }
                break;
            }
            let (before, after) = (
                unstable.unwrap_or(outside(&multipliers)),
                outside(&multipliers),
            );
            let signs = (before.min(after)..before.max(after))
                .map(Sign::Crossing)
                .chain((step > 0).then_some(Sign::Turn));
            for member in signs
                .filter_map(|sign| self.confirm(family, &arc, sign))
                .collect::<Vec<_>>()
            {
                let there = self.instance.with_value(family.parameter, member.value)?;
                match doubled(&there, &member.profile).filter(|_| doublings + 1 < MOST_DOUBLINGS) {
                    Some(profiles) => {
                        let [behind, here] = profiles.map(|profile| Member {
                            profile,
                            value: member.value,
                        });
                        self.follow(family, Walk::new(behind, here), doublings + 1)?;
                    }
                    None => self.note_gap(
                        member.value,
                        "the orbits of twice the period were not followed",
                    ),
                }
            }
            if !(self.variation.from..=self.variation.to).contains(&next.value) {
                break;
            }
            unstable = Some(after);
            walk.take(family, arc);
        }
        Ok(())
    }
}
