//! The neighbourhood of a stable equilibrium in which its linearisation rules.
//!
//! Within a box around the equilibrium, the equations differ from their linear part by at most `D`
//! times the deviation, where `D` bounds the change of the partial derivatives over the box. The linear
//! part answers a forcing with at most `G` times its size, where `G` is the largest `|Δ(iω)⁻¹|`. If
//! `G D` shrinks the box, the solution stays in it and converges: the small-gain theorem (Zames, 1966).
//!
//! Neutral terms read slopes, and a delay that varies errs by a slope times its change. For those the box has
//! the slopes too, with the gain `|ω Δ(iω)⁻¹|`.

use crate::error::Result;
use crate::linear::{Lu, Polar, dot};
use crate::{Linearisation, Stability};
use lagcheck_models::{Domain, Instance, Interval, Jet, Spread};
use num_complex::Complex64;

/// Samples of an epoch miss the very peaks, and modes that now cancel may add up later.
const OVERSHOOT: f64 = 2.0;
/// How often a box is enlarged to make room for what one state passes on to another.
const ENLARGEMENTS: usize = 3;

#[derive(Clone)]
pub(super) struct Basin {
    centre: Vec<f64>,
    jet: Jet<f64>,
    /// `G`, by rows, and then the rows of the slopes if those matter.
    gains: Vec<f64>,
}

impl Basin {
    /// The stability of an equilibrium, and its basin if it is stable.
    pub(super) fn around(instance: &Instance, centre: &[f64]) -> Result<(Stability, Option<Self>)> {
        let linear = Linearisation::between_events(instance, centre)?;
        let mut distances = Vec::new();
        let stability = linear.scan_axis(1.0, |sample| {
            distances.push((sample.at.im, sample.distance_to_root()))
        })?;
        let gains =
            (stability.is_stable() == Some(true)).then(|| gains(instance, &linear, &distances));
        let basin = gains.flatten().map(|gains| Self {
            centre: centre.to_vec(),
            jet: instance.jet(centre),
            gains,
        });
        Ok((stability, basin))
    }

    /// A box that a solution with these deviations over a whole delay never leaves as it converges.
    pub(super) fn confine(
        &self,
        instance: &Instance,
        parameters: &[Interval],
        deviations: &[f64],
        loop_gain: f64,
    ) -> Option<Vec<Interval>> {
        let size = deviations.len();
        let rows = || self.gains.chunks_exact(size);
        let forcing: Vec<f64> = (0..size)
            .map(|state| {
                (deviations[state] + f64::EPSILON * self.centre[state].abs())
                    / self.gains[state * (size + 1)]
            })
            .collect();
        let mut radii: Vec<f64> = rows().map(|row| OVERSHOOT * dot(row, &forcing)).collect();
        for _ in 0..=ENLARGEMENTS {
            let around = |(centre, radius): (&f64, &f64)| Interval::around(*centre, *radius);
            let region: Vec<Interval> = self.centre.iter().zip(&radii).map(around).collect();
            let remainder = self.remainder(instance, parameters, &region, &radii)?;
            let mut is_shrunk = true;
            for (radius, row) in radii.iter_mut().zip(rows()) {
                let needed = dot(row, &remainder) / loop_gain;
                is_shrunk &= needed <= *radius && radius.is_finite();
                *radius = radius.max(OVERSHOOT * needed);
            }
            if is_shrunk {
                return Some(region);
            }
        }
        None
    }

    /// `D` times the radii.
    fn remainder(
        &self,
        instance: &Instance,
        parameters: &[Interval],
        region: &[Interval],
        radii: &[f64],
    ) -> Option<Vec<f64>> {
        let model = instance.model();
        let (size, slopes) = (region.len(), &radii[region.len()..]);
        let enclose = |region: &[Interval]| {
            let slot = |(slot, (state, _)): (usize, (usize, f64))| {
                if model.reads_slope(slot) {
                    Interval::around(0.0, slopes[state])
                } else {
                    region[state]
                }
            };
            let jet = instance.jet_over_slots(
                parameters,
                &instance
                    .slot_delays()
                    .enumerate()
                    .map(slot)
                    .collect::<Vec<_>>(),
            );
            let is_defined = jet
                .partials
                .iter()
                .chain(jet.lengths())
                .all(|value| value.is_defined());
            is_defined.then_some(jet)
        };
        let jet = enclose(region).or_else(|| {
            // Where the equations have no meaning below zero, the solution does not go.
            let clip = |range: &Interval| range.intersection(Interval::new(0.0, f64::INFINITY));
            let clipped: Vec<Interval> = region.iter().map(clip).collect();
            enclose(&clipped).filter(|_| model.domain() == Domain::Nonnegative)
        })?;
        let mut remainder = vec![0.0; size];
        for ((entry, range), central) in model
            .entries()
            .iter()
            .zip(&jet.partials)
            .zip(&self.jet.partials)
        {
            let (slot, is_slope) = (model.slots()[entry.slot], model.reads_slope(entry.slot));
            let radius = if is_slope {
                slopes[slot.state]
            } else {
                radii[slot.state]
            };
            remainder[entry.row] += (*range - Interval::point(*central)).magnitude() * radius;
            let Some(delay) = slot.delay.filter(|delay| model.varies(*delay)) else {
                continue;
            };
            // The change of a slope over a time is not bounded here.
            (!is_slope).then_some(())?;
            let mut numbers = jet
                .spreads
                .get(delay)
                .into_iter()
                .flat_map(Spread::numbers)
                .map(|number| number.width());
            let [length, form] = [(); 2].map(|()| numbers.next().unwrap_or(0.0));
            remainder[entry.row] += range.magnitude()
                * ((jet.delays[delay].width() + length) * slopes[slot.state] + form * radius);
        }
        Some(remainder)
    }
}

/// The largest `|Δ(iω)⁻¹|`, given the distance to the nearest root at frequencies up the axis. It peaks
/// beside a root, and elsewhere changes little within an octave.
fn gains(
    instance: &Instance,
    linear: &Linearisation,
    distances: &[(f64, f64)],
) -> Option<Vec<f64>> {
    let size = instance.model().dimension();
    let mut frequencies = vec![0.0];
    for (index, (frequency, distance)) in distances.iter().enumerate().skip(1) {
        let is_beside_root = *distance < distances[index - 1].1
            && distances
                .get(index + 1)
                .is_none_or(|next| *distance <= next.1);
        if is_beside_root || *frequency > 2.0 * frequencies[frequencies.len() - 1] {
            frequencies.push(*frequency);
        }
    }
    let inversion_cost = 300 + size * (100 + size * (20 + 3 * size));
    instance
        .work()
        .spend((frequencies.len() * inversion_cost) as u64);
    let mut gains = vec![0.0; size * size];
    // At high frequencies a slope follows its own forcing.
    let mut of_slopes = Vec::from_iter(
        (0..size * size)
            .filter(|_| instance.model().inconstant_kind().is_some())
            .map(|cell| f64::from(cell % (size + 1) == 0)),
    );
    for frequency in frequencies {
        let [matrix, _] = linear.matrices(Complex64::new(0.0, frequency));
        let inverse = Lu::new(size, matrix)?.inverse();
        for (gains, factor) in [(&mut gains, 1.0), (&mut of_slopes, frequency)] {
            gains
                .iter_mut()
                .zip(&inverse)
                .for_each(|(gain, entry)| *gain = (factor * entry.modulus()).max(*gain));
        }
    }
    Some([gains, of_slopes].concat())
}
