//! The real roots of a polynomial in one variable.

use crate::allowance::pay;
use crate::polynomial::real;
use crate::univariate::{Exact, derivative, horner};
use dashu_ratio::RBig;
use lagcheck_models::{Interval, Rational, Real, Scalar};
use std::cmp::Ordering;

/// An enclosure wider than this share of its size has lost digits that exact arithmetic can restore.
const SHARP: f64 = 1e-11;
/// The recursion through derivatives is cubic in the degree.
const MAX_DEGREE: usize = 200;

/// What an enclosure holds, from the most that can be said to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Roots {
    Simple,
    /// One root, which may be multiple.
    One,
    AtLeastOne,
    /// Any number of roots, or none.
    Unknown,
}

#[derive(Clone, Debug)]
pub struct RealRoot {
    pub value: Real,
    pub holds: Roots,
}

/// Enclosures in increasing order, outside which there is no positive root. `None` if the polynomial
/// or its leading coefficient may be zero.
pub fn positive_roots(coefficients: &[Real]) -> Option<Vec<RealRoot>> {
    let first = coefficients.iter().position(|value| !value.is_zero())?;
    let last = coefficients.iter().rposition(|value| !value.is_zero())?;
    let coefficients = Some(&coefficients[first..=last])
        .filter(|all| all.len() <= MAX_DEGREE && all.iter().all(Real::is_defined))?;
    if let [constant, slope] = coefficients
        && let (Some(below), Some(above)) = (constant.sign(), slope.sign())
    {
        let root = RealRoot {
            value: -constant.clone() / slope.clone(),
            holds: Roots::Simple,
        };
        return root
            .value
            .is_defined()
            .then(|| (below != above).then_some(root).into_iter().collect());
    }
    let enclosed: Vec<Interval> = coefficients.iter().map(Real::interval).collect();
    let mut found = cover(&enclosed)?;
    let exact = coefficients
        .iter()
        .map(|value| Some(value.exact()?.ratio().clone()))
        .collect::<Option<_>>()
        .map(Exact::new);
    let is_sharp = |(place, holds): &(Interval, Roots)| {
        *holds == Roots::Simple && place.width() <= SHARP * place.hi()
    };
    if let Some(exact) = exact.as_ref().filter(|_| !found.iter().all(is_sharp)) {
        found = isolate(exact, root_bound(&enclosed)?).unwrap_or(found);
    }
    let root = |(place, holds): (Interval, Roots)| {
        let fraction = exact
            .as_ref()
            .filter(|_| matches!(holds, Roots::Simple | Roots::One))
            .and_then(|exact| fraction_root(exact, place));
        RealRoot {
            value: fraction.unwrap_or(Real::Enclosed(place)),
            holds,
        }
    };
    Some(found.into_iter().map(root).collect())
}

/// Like [`positive_roots`], on the whole line.
pub fn real_roots(coefficients: &[Real]) -> Option<Vec<RealRoot>> {
    let mirrored: Vec<Real> = coefficients
        .iter()
        .zip([1, -1].iter().cycle())
        .map(|(value, sign)| value.clone() * Real::integer(*sign))
        .collect();
    let negative = positive_roots(&mirrored)?
        .into_iter()
        .rev()
        .map(|root| RealRoot {
            value: -root.value,
            ..root
        });
    let zero = match (
        coefficients[0].sign(),
        coefficients.get(1).and_then(Real::sign),
    ) {
        (Some(Ordering::Equal), Some(Ordering::Less | Ordering::Greater)) => Some(Roots::Simple),
        (Some(Ordering::Equal), _) => Some(Roots::One),
        // If the constant may be zero, the enclosures on either side reach zero.
        _ => None,
    };
    Some(
        negative
            .chain(zero.map(|holds| RealRoot {
                value: Real::integer(0),
                holds,
            }))
            .chain(positive_roots(coefficients)?)
            .collect(),
    )
}

/// Cauchy's bound, doubled to cover its own rounding.
fn root_bound(coefficients: &[Interval]) -> Option<f64> {
    let largest = coefficients
        .iter()
        .map(|value| value.magnitude())
        .fold(0.0, f64::max);
    Some(2.0 + 2.0 * largest / coefficients.last()?.mignitude()).filter(|bound| bound.is_finite())
}

fn strict_sign(value: Interval) -> Option<Ordering> {
    value.sign().filter(|sign| sign.is_ne())
}

/// Between the roots of its derivative a polynomial is monotone, so its signs there show its own.
fn cover(coefficients: &[Interval]) -> Option<Vec<(Interval, Roots)>> {
    let coefficients = &coefficients[coefficients.iter().position(|value| !value.is_zero())?..];
    let (beyond, final_sign) = (
        root_bound(coefficients)?,
        strict_sign(*coefficients.last()?)?,
    );
    // Descartes' rule of signs settles most cases without the derivative.
    let signs: Option<Vec<_>> = coefficients
        .iter()
        .filter(|value| !value.is_zero())
        .map(|value| value.sign())
        .collect();
    let changes = signs.map(|signs| signs.windows(2).filter(|pair| pair[0] != pair[1]).count());
    let critical = if matches!(changes, Some(0 | 1)) {
        Vec::new()
    } else {
        cover(&derivative(coefficients))?
    };
    let sign_on = |range: Interval| strict_sign(horner(coefficients, &range));
    let marks = [Interval::ZERO]
        .into_iter()
        .chain(critical.into_iter().map(|(place, _)| place))
        .map(|place| (place, sign_on(place)));
    let last = Interval::point(
        beyond.max(
            marks
                .clone()
                .map(|(place, _)| place.hi())
                .fold(0.0, f64::max),
        ),
    );

    // The last mark with a certain sign, and the hull of those without one since.
    let (mut known, mut unsure, mut roots) =
        (None::<(Interval, Ordering)>, None::<Interval>, Vec::new());
    for (place, sign) in marks.chain([(last, Some(final_sign))]) {
        let Some(sign) = sign else {
            unsure = Some(unsure.map_or(place, |earlier| earlier.hull(place)));
            continue;
        };
        let (before, doubt) = (known.replace((place, sign)), unsure.take());
        let holds = match (before.is_some_and(|(_, earlier)| earlier != sign), doubt) {
            (true, None) => Roots::Simple,
            (true, Some(_)) => Roots::AtLeastOne,
            (false, Some(_)) => Roots::Unknown,
            (false, None) => continue,
        };
        pay(16 * coefficients.len(), 0)?;
        let edge = |from: f64, to: f64, sign| {
            last_passing(from, to, |at| sign_on(Interval::point(at)) == Some(sign))
        };
        let lo = before.map_or(0.0, |(earlier, sign)| {
            edge(earlier.hi(), doubt.unwrap_or(place).lo(), sign)
        });
        let hi = edge(place.lo(), doubt.map_or(lo, Interval::hi), sign);
        roots.push((
            Some(Interval::new(lo, hi)).filter(|root| root.is_defined())?,
            holds,
        ));
    }
    Some(roots)
}

/// The float halfway between two non-negative ones by their bits, so that 63 halvings reach any scale.
fn between(a: f64, b: f64) -> Option<f64> {
    let (a, b) = (a.abs().to_bits(), b.abs().to_bits());
    (a.abs_diff(b) > 1).then(|| f64::from_bits(a.midpoint(b)))
}

/// A float on the way from `passing` to `failing` that passes the test while its neighbour does not.
fn last_passing(mut passing: f64, mut failing: f64, test: impl Fn(f64) -> bool) -> f64 {
    while let Some(middle) = between(passing, failing) {
        if test(middle) {
            passing = middle
        } else {
            failing = middle
        }
    }
    passing
}

/// The distinct roots above zero and up to `bound`, between neighbouring floats, by Sturm's theorem.
fn isolate(polynomial: &Exact, bound: f64) -> Option<Vec<(Interval, Roots)>> {
    let repeated = polynomial.remainders(&polynomial.derivative())?.pop()?;
    let (distinct, _) = polynomial.divided_by(&repeated)?;
    let chain = distinct.remainders(&distinct.derivative())?;
    let repeated: Vec<Interval> = repeated
        .coefficients()
        .iter()
        .map(|value| real(value).interval())
        .collect();
    let changes = |at: f64| {
        let at = RBig::try_from(at).ok()?;
        let mut signs = chain
            .iter()
            .map(|member| member.sign_at(&at))
            .collect::<Option<Vec<_>>>()?;
        signs.retain(|sign| sign.is_ne());
        Some(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    };
    let (mut pending, mut roots) = (
        vec![[(0.0, changes(0.0)?), (bound, changes(bound)?)]],
        Vec::new(),
    );
    while let Some([lo, hi]) = pending.pop() {
        let place = Interval::new(lo.0, hi.0);
        match (lo.1.checked_sub(hi.1)?, between(lo.0, hi.0)) {
            (0, _) => {}
            (_, Some(middle)) => {
                let middle = (middle, changes(middle)?);
                pending.extend([[middle, hi], [lo, middle]]);
            }
            // A root at the lower end belongs to the enclosure before this one.
            (1, None)
                if roots
                    .last()
                    .is_some_and(|(last, _): &(Interval, _)| last.hi() == lo.0) =>
            {
                roots.push((place, Roots::AtLeastOne))
            }
            (1, None) if horner(&repeated, &place).excludes_zero() => {
                roots.push((place, Roots::Simple))
            }
            (1, None) => roots.push((place, Roots::One)),
            (_, None) => roots.push((place, Roots::AtLeastOne)),
        }
    }
    Some(roots)
}

/// The one root in an enclosure, if it is a simple fraction.
fn fraction_root(polynomial: &Exact, place: Interval) -> Option<Real> {
    let [lo, hi] = [place.lo(), place.hi()].map(|end| RBig::try_from(end).ok());
    let candidates = [RBig::simplest_in(lo?, hi.clone()?), hi?];
    let root = candidates
        .into_iter()
        .find(|at| polynomial.sign_at(at) == Some(Ordering::Equal))?;
    Some(Rational::from_ratio(root).into())
}
