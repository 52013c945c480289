//! Four complex numbers at once: one for each conjugate pair of the method's eigenvalues.

use std::array::from_fn;

use crate::lanes::{LANES, Lanes};

const PAIRS: usize = LANES / 2;

/// Real parts are in the first four lanes and imaginary parts in the last four.
#[inline(always)]
fn from_parts(part: impl Fn(usize) -> (f64, f64)) -> Lanes {
    let mut lanes = Lanes::ZERO;
    for k in 0..PAIRS {
        (lanes.0[k], lanes.0[k + PAIRS]) = part(k);
    }
    lanes
}

#[inline(always)]
fn parts(z: &Lanes, k: usize) -> (f64, f64) {
    (z.0[k], z.0[k + PAIRS])
}

#[inline(always)]
pub(crate) fn real(value: f64) -> Lanes {
    Lanes(from_fn(|lane| if lane < PAIRS { value } else { 0.0 }))
}

#[inline(always)]
pub(crate) fn product(a: &Lanes, b: &Lanes) -> Lanes {
    from_parts(|k| {
        let ((a_re, a_im), (b_re, b_im)) = (parts(a, k), parts(b, k));
        (a_re * b_re - a_im * b_im, a_re * b_im + a_im * b_re)
    })
}

#[inline(always)]
pub(crate) fn reciprocal(z: &Lanes) -> Lanes {
    from_parts(|k| {
        let (re, im) = parts(z, k);
        let scale = 1.0 / (re * re + im * im);
        (re * scale, -im * scale)
    })
}

pub(crate) fn exp(z: &Lanes) -> Lanes {
    from_parts(|k| {
        let (re, im) = parts(z, k);
        let (size, (sin, cos)) = (libm::exp(re), libm::sincos(im));
        (size * cos, size * sin)
    })
}
