//! Sines and cosines in all lanes at once, which coupled oscillators spend most of their time on.
//!
//! The angle is reduced by quarter turns in three exact parts (Cody and Waite, *Software Manual for the Elementary
//! Functions*, 1980), and the rest goes into Taylor's series. No lane branches, so the compiler vectorises it.

use lagcheck_solver::Lanes;
use std::f64::consts::FRAC_2_PI;

/// These add up to π/2. The first two have 33 bits, so their multiples are exact up to `LARGEST_ANGLE`.
const QUARTER_TURN: [f64; 3] = [
    1.570_796_326_734_125_6,
    6.077_100_506_303_966e-11,
    2.022_266_248_795_950_6e-21,
];
const LARGEST_ANGLE: f64 = 1e6;
/// Adding this rounds a number to a whole one, which then stands in the last bits.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
/// Within an eighth of a turn, the next term is below 1e-17.
const TERMS: usize = 8;
const SINE: [f64; TERMS] = series(1.0);
const COSINE: [f64; TERMS] = series(0.0);

/// The coefficients after the leading power.
const fn series(mut power: f64) -> [f64; TERMS] {
    let (mut coefficients, mut factorial, mut index) = ([0.0; TERMS], 1.0, 0);
    while index < TERMS {
        factorial *= -(power + 1.0) * (power + 2.0);
        coefficients[index] = 1.0 / factorial;
        (power, index) = (power + 2.0, index + 1);
    }
    coefficients
}

/// The sine, or with `is_cosine` the cosine, to about one rounding.
#[inline]
pub(super) fn wave(angles: Lanes, is_cosine: bool) -> Lanes {
    if !angles.0.iter().all(|angle| angle.abs() < LARGEST_ANGLE) {
        return far_wave(angles, is_cosine);
    }
    let rounded = angles * FRAC_2_PI + ROUNDER;
    let rest = QUARTER_TURN
        .iter()
        .fold(angles, |rest, part| rest - (rounded - ROUNDER) * *part);
    let square = rest * rest;
    let (mut sine, mut cosine) = (Lanes::ZERO, Lanes::ZERO);
    for term in (0..TERMS).rev() {
        (sine, cosine) = (
            (sine + SINE[term]) * square,
            (cosine + COSINE[term]) * square,
        );
    }
    let (sine, cosine) = (rest + rest * sine, cosine + 1.0);
    Lanes(std::array::from_fn(|lane| {
        let quarter = rounded.0[lane].to_bits() + u64::from(is_cosine);
        let is_odd = (quarter & 1).wrapping_neg();
        f64::from_bits(
            (cosine.0[lane].to_bits() & is_odd | sine.0[lane].to_bits() & !is_odd)
                ^ ((quarter & 2) << 62),
        )
    }))
}

#[cold]
#[inline(never)]
fn far_wave(angles: Lanes, is_cosine: bool) -> Lanes {
    angles.map(|angle| match is_cosine {
        _ if angle.abs() < LARGEST_ANGLE => wave(Lanes::splat(angle), is_cosine).0[0],
        true => libm::cos(angle),
        false => libm::sin(angle),
    })
}

#[test]
fn waves_agree_with_the_library() {
    let near_zeros =
        (-3000..3000).map(|turns| f64::from(turns * 211) * std::f64::consts::FRAC_PI_2);
    let spread = (-3000..3000).map(|power| libm::sinh(f64::from(power) / 150.0));
    for angle in near_zeros.chain(spread).chain([1e-300]) {
        for (is_cosine, truth) in [(false, libm::sin(angle)), (true, libm::cos(angle))] {
            let found = wave(Lanes::splat(angle), is_cosine).0[0];
            assert!(
                (found - truth).abs() <= 2.0 * f64::EPSILON * truth.abs() + 1e-30 * angle.abs()
                    && found.abs() <= 1.0,
                "{angle}: {found}, not {truth}"
            );
        }
    }
}
