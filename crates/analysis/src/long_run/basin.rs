//! The neighbourhood of a stable equilibrium in which its linearisation rules.
//!
//! Within a box around the equilibrium, the equations differ from their linear part by at most `D`
//! times the deviation, where `D` bounds the change of the partial derivatives over the box. The linear
//! part answers a forcing with at most `G` times its size, where `G` is the largest `|Δ(iω)⁻¹|`. If
//! `G D` shrinks the box, the solution stays in it and converges: the small-gain theorem (Zames, 1966).

use crate::error::Result;
use crate::linear::{Lu, Polar, dot};
use crate::{Linearisation, Stability};
use lagcheck_models::{Domain, Instance, Interval};
use num_complex::Complex64;

/// Samples of an epoch miss the very peaks, and modes that now cancel may add up later.
const OVERSHOOT: f64 = 2.0;
/// How often a box is enlarged to make room for what one state passes on to another.
const ENLARGEMENTS: usize = 3;

#[derive(Clone)]
pub(super) struct Basin {
    centre: Vec<f64>,
    partials: Vec<f64>,
    /// `G`, by rows.
    gains: Vec<f64>,
}

impl Basin {
    /// The stability of an equilibrium, and its basin if it is stable.
    pub(super) fn around(instance: &Instance, centre: &[f64]) -> Result<(Stability, Option<Self>)> {
        let linear = Linearisation::new(instance, centre)?;
        let mut distances = Vec::new();
        let stability = linear.scan_axis(1.0, |sample| {
            distances.push((sample.at.im, sample.distance_to_root()))
        })?;
        let gains =
            (stability.is_stable() == Some(true)).then(|| gains(instance, &linear, &distances));
        let basin = gains.flatten().map(|gains| Self {
            centre: centre.to_vec(),
            partials: instance.jet(centre).partials,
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
        let enclose = |region: &[Interval]| {
            let partials = instance.jet_in(parameters, region).partials;
            partials
                .iter()
                .all(|partial| partial.is_defined())
                .then_some(partials)
        };
        let partials = enclose(region).or_else(|| {
            // Where the equations have no meaning below zero, the solution does not go.
            let clip = |range: &Interval| range.intersection(Interval::new(0.0, f64::INFINITY));
            let clipped: Vec<Interval> = region.iter().map(clip).collect();
            enclose(&clipped).filter(|_| model.domain() == Domain::Nonnegative)
        })?;
        let mut remainder = vec![0.0; radii.len()];
        for ((entry, range), central) in model.entries().iter().zip(partials).zip(&self.partials) {
            let change = (range - Interval::point(*central)).magnitude();
            remainder[entry.row] += change * radii[model.slots()[entry.slot].state];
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
    for frequency in frequencies {
        let [matrix, _] = linear.matrices(Complex64::new(0.0, frequency));
        for (gain, entry) in gains.iter_mut().zip(Lu::new(size, matrix)?.inverse()) {
            *gain = entry.modulus().max(*gain);
        }
    }
    Some(gains)
}
