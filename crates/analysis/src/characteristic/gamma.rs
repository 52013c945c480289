//! The gamma kernel, whose mean of `exp(-λ age)` is `(1 + λ scale)^-shape` to the right of `λ = -1/scale`.

use super::complex::Complex;
use super::response::Mean;
use num_complex::Complex64;

/// `stretched` is `λ` times the scale.
pub(super) fn mean<C: Complex>(shape: C::Part, stretched: C) -> Mean<C> {
    let base = C::whole(1) + stretched;
    let logarithm = base.logarithm().negated();
    let value = logarithm.scaled(shape).raised();
    Mean {
        value,
        by_stretch: value.scaled(-shape).over(base),
        by_form: value * logarithm,
    }
}

/// A bound on the mean wherever the real part and the size of the imaginary part of `stretched` are at least these.
pub(super) fn bound(shape: f64, stretched: Complex64) -> f64 {
    if stretched.re > -1.0 {
        libm::pow((1.0 + stretched).size(), -shape)
    } else {
        f64::INFINITY
    }
}

/// A bound on the change of the mean's logarithm, if `stretched` and the shape change by so much.
pub(super) fn logarithmic_error(
    shape: f64,
    stretched: Complex64,
    [of_stretched, of_shape]: [f64; 2],
) -> f64 {
    let base = 1.0 + stretched;
    of_shape * base.logarithm().size()
        + (shape + of_shape) * of_stretched / (base.size() - of_stretched).max(0.0)
}
