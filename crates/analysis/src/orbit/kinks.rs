//! Mesh points at the kinks of the equations along an orbit, and where the delays repeat them.

use super::flow::look_back;
use super::profile::{DEGREE, Profile};
use lagcheck_models::Instance;

/// A kink gets a mesh point this far on either side, in phase. It stays between them as the orbit is solved, and
/// the jump of the Jacobian there changes a multiplier by about as little.
const MARGIN: f64 = 2e-8;
/// One that the time alone sets does not move, and may be a jump, which would move the orbit by the margin.
pub(super) const TIMED_MARGIN: f64 = 1e-13;
const BISECTIONS: usize = 50;
/// Sums of so many delays are followed, as long as they add no more than this many points for each interval.
const ECHOES: usize = 3;
const MOST_PER_INTERVAL: usize = 2;

/// The phase of each kink, with its margin.
fn phases(instance: &Instance, profile: &Profile) -> Vec<(f64, f64)> {
    let pieces_later = |phase: f64, lead: f64| {
        let (_, slots) = look_back(instance, profile, &profile.stencil(phase), phase);
        instance.pieces_at(profile.time(phase + lead).unwrap_or(0.0), &slots)
    };
    let pieces = |phase: f64| pieces_later(phase, 0.0);
    let nodes = (0..profile.intervals())
        .flat_map(|interval| (1..=DEGREE).map(move |node| profile.phase(interval, node)));
    let (mut found, mut before) = (Vec::new(), (0.0, pieces(0.0)));
    for phase in nodes {
        let own = pieces(phase);
        for kink in (0..own.len()).filter(|kink| (own[*kink] - before.1[*kink]).abs() > 0.0) {
            let place = crate::bisect(before.0, phase, BISECTIONS, |phase| {
                pieces(phase)[kink] == before.1[kink]
            });
            let is_timed = pieces_later(place, -MARGIN)[kink] != pieces_later(place, MARGIN)[kink];
            found.push((place, if is_timed { TIMED_MARGIN } else { MARGIN }));
        }
        before = (phase, own);
    }
    found
}

/// The profile on a mesh that has those points too; `None` without kinks.
pub(super) fn pinned(instance: &Instance, profile: &Profile) -> Option<Profile> {
    let kinks = instance
        .model()
        .has_pieces()
        .then(|| phases(instance, profile))
        .filter(|kinks| !kinks.is_empty())?;
    let mut pins: Vec<f64> = kinks
        .iter()
        .flat_map(|(kink, margin)| [kink - margin, kink + margin])
        .collect();
    let mut echoes: Vec<f64> = kinks.iter().map(|(kink, _)| *kink).collect();
    for _ in 0..ECHOES {
        let delays = instance.delays().iter().filter(|delay| **delay > 0.0);
        echoes = delays
            .flat_map(|delay| echoes.iter().map(move |echo| echo + delay / profile.period))
            .collect();
        if echoes.len() > MOST_PER_INTERVAL * profile.intervals() {
            break;
        }
        pins.extend(&echoes);
    }
    let mut mesh: Vec<f64> = pins
        .iter()
        .map(|pin| pin - libm::floor(*pin))
        .chain(profile.mesh().iter().copied())
        .filter(|end| (0.5 * TIMED_MARGIN..1.0 - 0.5 * TIMED_MARGIN).contains(end))
        .chain([0.0, 1.0])
        .collect();
    mesh.sort_by(f64::total_cmp);
    mesh.dedup_by(|later, earlier| *later - *earlier < 0.5 * TIMED_MARGIN);
    Some(profile.on_mesh(mesh))
}
