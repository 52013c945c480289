//! The states that are solved for by their logarithms. A population that grows back from very little sets the
//! period, and so must keep its digits.

use super::flow::look_back;
use super::profile::Profile;
use lagcheck_models::Instance;

/// A state is scarce if it falls below this share of its peak.
const SCARCE: f64 = 1e-2;

/// Those that are scarce and have no source but each other. A source makes a state forget how small it was.
pub(super) fn scarce(instance: &Instance, profile: &Profile) -> Vec<bool> {
    let ranges = profile.node_ranges().into_iter().enumerate();
    let mut scarce: Vec<bool> = ranges
        .map(|(state, range)| {
            profile.is_logarithmic(state) || range.lo() > 0.0 && range.lo() < SCARCE * range.hi()
        })
        .collect();
    loop {
        let before = scarce.clone();
        for phase in profile.mesh().iter().filter(|_| before.contains(&true)) {
            let (_, mut slots) = look_back(instance, profile, &profile.stencil(*phase), *phase);
            slots
                .iter_mut()
                .zip(instance.model().slots())
                .filter(|(_, slot)| before[slot.state])
                .for_each(|(value, _)| *value = 0.0);
            let sources = instance.field_at_slots(
                instance.values(),
                profile.time(*phase).unwrap_or(0.0),
                &slots,
            );
            scarce
                .iter_mut()
                .zip(sources)
                .for_each(|(is_scarce, source)| *is_scarce &= source == 0.0 || source.is_nan());
        }
        if scarce == before {
            return scarce;
        }
    }
}
