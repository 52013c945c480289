//! A window, whose density at the share `u` of its width is in proportion to `u^degree exp(-tilt u)`.

use super::complex::Complex;
use super::response::Mean;
use lagcheck_models::{Function, MOMENT_SERIES_REACH, MOMENT_SERIES_TERMS, Scalar};

/// [`Function::Moment`] at a complex argument. Within its reach the rest of the series is no larger than 1.
fn moment<C: Complex>(degree: u8, z: C) -> C {
    let inverse = |whole: i32| C::Part::integer(1) / C::Part::integer(whole);
    if z.size() <= MOMENT_SERIES_REACH {
        let term = |rest: C, k: i32| {
            C::real(inverse(i32::from(degree) + k + 1)) - (z * rest).scaled(inverse(k + 1))
        };
        return (0..MOMENT_SERIES_TERMS).rev().fold(C::SMALL, term);
    }
    let (end, reciprocal) = (z.negated().raised(), C::whole(1).over(z));
    (1..=degree).fold((C::whole(1) - end) * reciprocal, |lower, n| {
        (lower.scaled(C::Part::integer(n.into())) - end) * reciprocal
    })
}

/// `stretched` is `λ` times the width.
pub(super) fn mean<C: Complex>(degree: u8, tilt: C::Part, stretched: C) -> Mean<C> {
    let [mass, next_mass] = [degree, degree + 1].map(|degree| moment(degree, C::real(tilt)));
    let [value, next] =
        [degree, degree + 1].map(|degree| moment(degree, C::real(tilt) + stretched).over(mass));
    Mean {
        value,
        by_stretch: next.negated(),
        by_form: value * next_mass.over(mass) - next,
    }
}

/// The mean at a real `stretched`, which also bounds it wherever the real part is at least that.
pub(super) fn mean_at_real<S: Scalar>(degree: u8, tilt: S, stretched: S) -> S {
    (tilt.clone() + stretched).apply(Function::Moment(degree))
        / tilt.apply(Function::Moment(degree))
}
