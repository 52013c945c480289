//! Enclosures of the gamma function, its logarithmic derivatives, and the masses of windows.
//!
//! Stirling's series and its derivatives err by less than their first omitted term at positive arguments
//! (*NIST Digital Library of Mathematical Functions*, 5.11).

use super::{Function, Interval, Scalar};

/// The Bernoulli numbers B₂ to B₁₈. The last only bounds the error.
const BERNOULLI: [(i32, i32); 9] = [
    (1, 6),
    (-1, 30),
    (1, 42),
    (-1, 30),
    (5, 66),
    (-691, 2730),
    (7, 6),
    (-3617, 510),
    (43867, 798),
];
/// From here on those terms give all the digits of a float.
const ASYMPTOTIC: f64 = 16.0;
/// The gamma function is least between these arguments, and there between these values.
const LOWEST_PLACE: [f64; 2] = [1.461_632_144_968, 1.461_632_144_969];
const LOWEST_VALUE: [f64; 2] = [0.885_603_194_410_888, 0.885_603_194_410_889];
/// Further left, it underflows.
const LEAST_ARGUMENT: f64 = -170.0;

/// Up to this size of its argument a moment is summed as a series, as integration by parts would cancel.
pub const MOMENT_SERIES_REACH: f64 = 3.0;
/// The terms after so many add up to less than 1e-19.
pub const MOMENT_SERIES_TERMS: i32 = 32;

fn whole(value: i32) -> Interval {
    Interval::integer(value)
}

/// The product of the whole numbers from `first` to `last`.
fn product(first: i32, last: i32) -> Interval {
    (first..=last).fold(whole(1), |product, factor| product * whole(factor))
}

/// The sum of `B₂ₖ * term(2k)`, with its error.
fn bernoulli_sum(term: impl Fn(i32) -> Interval) -> Interval {
    let mut terms = (1..=BERNOULLI.len()).rev().map(|k| {
        let (top, bottom) = BERNOULLI[k - 1];
        whole(top) / whole(bottom) * term(2 * k as i32)
    });
    let omitted = terms.next().map_or(0.0, Interval::magnitude);
    terms.fold(Interval::around(0.0, omitted), |sum, term| sum + term)
}

/// The arguments `x, x + 1, ...` that lie below a bound, and the first that does not.
fn steps_up_to(x: Interval, bound: f64) -> (impl Iterator<Item = Interval>, Interval) {
    let count = libm::ceil(bound - x.lo()).max(0.0) as i32;
    (
        (0..count).map(move |step| x + whole(step)),
        x + whole(count),
    )
}

/// At a positive float.
pub(crate) fn ln_gamma(x: f64) -> Interval {
    let ln = |value: Interval| value.apply(Function::Ln);
    let (below, x) = steps_up_to(Interval::point(x), ASYMPTOTIC);
    let half = Interval::point(0.5);
    let series = bernoulli_sum(|order| x.pow_integer(1 - order) / product(order - 1, order));
    (x - half) * ln(x) - x + half * ln(whole(2) * Interval::PI) + series
        - ln(below.fold(whole(1), |product, factor| product * factor))
}

pub(super) fn gamma(x: Interval) -> Interval {
    if x.lo() < LEAST_ARGUMENT {
        return Interval::UNDEFINED;
    } else if x.lo() <= 0.0 {
        let (below, x) = steps_up_to(x, 0.5);
        return below.fold(gamma(x), |quotient, factor| quotient / factor);
    }
    let at = |end: f64| match end {
        1e3.. => Interval::new(f64::MAX, f64::INFINITY),
        _ => ln_gamma(end).apply(Function::Exp),
    };
    let ends = at(x.lo()).hull(at(x.hi()));
    if x.lo() <= LOWEST_PLACE[1] && LOWEST_PLACE[0] <= x.hi() {
        ends.hull(Interval::new(LOWEST_VALUE[0], LOWEST_VALUE[1]))
    } else {
        ends
    }
}

pub(super) fn polygamma(order: u8, x: Interval) -> Interval {
    let n = i32::from(order);
    let at = |end: f64| {
        let (below, x) = steps_up_to(Interval::point(end), ASYMPTOTIC);
        let leading = match n {
            0 => -x.apply(Function::Ln),
            _ => product(1, n - 1) * x.pow_integer(-n),
        };
        let pole = |x: Interval| product(1, n) * x.pow_integer(-n - 1);
        let series = bernoulli_sum(|order| {
            product(order, order + n - 1) / whole(order) * x.pow_integer(-order - n)
        });
        let size = below.fold(leading + pole(x) / whole(2) + series, |sum, x| {
            sum + pole(x)
        });
        if n % 2 == 0 { -size } else { size }
    };
    // Each is monotone.
    if x.lo() > 0.0 {
        at(x.lo()).hull(at(x.hi()))
    } else {
        Interval::UNDEFINED
    }
}

/// [`Function::Moment`] in closed form, which is undefined at zero.
pub fn moment_by_parts<S: Scalar>(degree: u8, z: S) -> S {
    let end = (-z.clone()).apply(Function::Exp);
    let first = (S::integer(1) - end.clone()) / z.clone();
    (1..=degree).fold(first, |lower, n| {
        (S::integer(n.into()) * lower - end.clone()) / z.clone()
    })
}

/// It falls towards zero.
pub(super) fn moment(degree: u8, z: Interval) -> Interval {
    let at = |end: f64| {
        let z = Interval::point(end);
        if end.abs() > MOMENT_SERIES_REACH {
            return moment_by_parts(degree, z);
        }
        (0..MOMENT_SERIES_TERMS)
            .rev()
            .fold(Interval::around(0.0, 1.0), |rest, k| {
                whole(1) / whole(i32::from(degree) + k + 1) - z * rest / whole(k + 1)
            })
    };
    Interval::new(at(z.hi()).lo().max(0.0), at(z.lo()).hi().min(f64::INFINITY))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::{E, PI};

    #[test]
    fn enclosures_hold_the_known_values_closely() {
        const EULER: f64 = 0.577_215_664_901_532_9;
        for (function, argument, value) in [
            (Function::Gamma, 0.5, PI.sqrt()),
            (Function::Gamma, -1.5, 4.0 * PI.sqrt() / 3.0),
            (Function::Gamma, 21.0, 2_432_902_008_176_640_000.0),
            (Function::Polygamma(0), 1.0, -EULER),
            (Function::Polygamma(1), 0.5, PI * PI / 2.0),
            (Function::Polygamma(3), 1.0, PI * PI * PI * PI / 15.0),
            (Function::Moment(0), 1e-9, 1.0 - 5e-10),
            (Function::Moment(1), -1.0, 1.0),
            (Function::Moment(2), 1.0, 2.0 - 5.0 / E),
            (
                Function::Moment(1),
                4.0,
                (1.0 - 5.0 * libm::exp(-4.0)) / 16.0,
            ),
        ] {
            let enclosure = Interval::point(argument).apply(function);
            assert!(
                (enclosure - Interval::around(value, 1e-15 * value.abs())).contains(0.0),
                "{function:?}"
            );
            assert!(enclosure.width() < 1e-12 * value.abs(), "{function:?}");
        }
        assert!(gamma(Interval::new(1.0, 2.0)).contains(0.885_603_2));
        assert!(!gamma(Interval::new(-0.5, 0.5)).is_defined());
    }
}
