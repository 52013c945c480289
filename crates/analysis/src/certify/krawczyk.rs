//! Krawczyk's operator (1969). It maps a box to one that holds every zero in it, and a box that it maps
//! into its own interior holds exactly one. Boxes are inflated as by Rump.

use crate::linear::Lu;
use lagcheck_models::Interval;

/// Each try widens the last image by this factor, by a few ulps, and by enough to clear underflow.
const INFLATION: f64 = 1.3;
const ULPS: f64 = 1e-15;
const FLOOR: f64 = 1e-300;
const TRIES: usize = 10;

/// A zero, enclosed tightly, and a larger box in which it is the only one.
#[derive(Clone, Debug)]
pub(super) struct Zero {
    pub(super) enclosure: Vec<Interval>,
    pub(super) unique_in: Vec<Interval>,
}

impl Zero {
    /// Whether the two are certainly one zero.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        is_within(&self.enclosure, &other.unique_in) || is_within(&other.enclosure, &self.unique_in)
    }
}

pub(super) fn is_within(inner: &[Interval], outer: &[Interval]) -> bool {
    inner
        .iter()
        .zip(outer)
        .all(|(inner, outer)| inner.is_within(*outer))
}

pub(super) fn meets(a: &[Interval], b: &[Interval]) -> bool {
    a.iter()
        .zip(b)
        .all(|(a, b)| a.intersection(*b).is_defined())
}

/// The function at the centre, as a sum of vectors times factors. Keeping a factor apart lets the
/// components of its vector cancel before they are widened.
pub(super) struct Residual(pub(super) Vec<(Vec<Interval>, Interval)>);

impl From<Vec<Interval>> for Residual {
    fn from(values: Vec<Interval>) -> Self {
        Self(vec![(values, Interval::point(1.0))])
    }
}

fn dot(row: &[f64], column: impl Iterator<Item = Interval>) -> Interval {
    row.iter()
        .zip(column)
        .fold(Interval::ZERO, |sum, (a, b)| sum + Interval::point(*a) * b)
}

pub(super) struct Operator<'a> {
    centre: &'a [f64],
    /// Roughly that of the Jacobian, by rows.
    inverse: Vec<f64>,
    newton_step: Vec<Interval>,
}

impl<'a> Operator<'a> {
    pub(super) fn new(
        centre: &'a [f64],
        residual: &Residual,
        jacobian: &[Interval],
    ) -> Option<Self> {
        let inverse = Lu::new(
            centre.len(),
            jacobian.iter().map(|entry| entry.mid()).collect(),
        )?
        .inverse();
        let step = |row: &[f64]| {
            residual
                .0
                .iter()
                .fold(Interval::ZERO, |sum, (vector, factor)| {
                    sum - dot(row, vector.iter().copied()) * *factor
                })
        };
        Some(Self {
            centre,
            newton_step: inverse
                .chunks_exact(centre.len().max(1))
                .map(step)
                .collect(),
            inverse,
        })
    }

    /// The image of a box that holds the centre, less the centre, given the Jacobian over that box.
    fn offsets(&self, cell: &[Interval], jacobian: &[Interval]) -> Vec<Interval> {
        let size = cell.len();
        let component = |(index, row): (usize, &[f64])| {
            (0..size).fold(self.newton_step[index], |sum, column| {
                let identity = Interval::point(if column == index { 1.0 } else { 0.0 });
                let contraction =
                    identity - dot(row, jacobian[column..].iter().step_by(size).copied());
                sum + contraction * (cell[column] - Interval::point(self.centre[column]))
            })
        };
        self.inverse
            .chunks_exact(size.max(1))
            .enumerate()
            .map(component)
            .collect()
    }

    fn shifted(&self, offsets: &[Interval]) -> Vec<Interval> {
        self.centre
            .iter()
            .zip(offsets)
            .map(|(x, offset)| Interval::point(*x) + *offset)
            .collect()
    }

    /// `None` if the image is undefined.
    pub(super) fn image(&self, cell: &[Interval], jacobian: &[Interval]) -> Option<Vec<Interval>> {
        Some(self.shifted(&self.offsets(cell, jacobian)))
            .filter(|image| image.iter().all(|range| range.is_defined()))
    }
}

/// Proves a zero near `centre`, given the function there and an enclosure of its Jacobian over any
/// box. The box of uniqueness reaches at least `radii` from the centre.
pub(super) fn prove_zero(
    centre: &[f64],
    radii: &[f64],
    residual: &Residual,
    jacobian: impl Fn(&[Interval]) -> Option<Vec<Interval>>,
) -> Option<Zero> {
    let points: Vec<Interval> = centre.iter().copied().map(Interval::point).collect();
    let operator = Operator::new(centre, residual, &jacobian(&points)?)?;
    let mut offsets = operator.newton_step.clone();
    for _ in 0..TRIES {
        let widen = |((offset, x), radius): ((&Interval, &f64), &f64)| {
            Interval::around(
                *x,
                (INFLATION * offset.magnitude() + ULPS * x.abs() + FLOOR).max(*radius),
            )
        };
        let unique_in: Vec<Interval> = offsets.iter().zip(centre).zip(radii).map(widen).collect();
        if !unique_in.iter().all(|range| range.width().is_finite()) {
            return None;
        }
        offsets = operator.offsets(&unique_in, &jacobian(&unique_in)?);
        let enclosure = operator.shifted(&offsets);
        if enclosure
            .iter()
            .zip(&unique_in)
            .all(|(inner, outer)| inner.is_strictly_within(*outer))
        {
            return Some(Zero {
                enclosure,
                unique_in,
            });
        }
    }
    None
}

/// Encloses the solutions of `matrix * x + values = 0`.
pub(super) fn solve_linear(matrix: &[Interval], values: &[Interval]) -> Option<Vec<Interval>> {
    let origin = vec![0.0; values.len()];
    if values.iter().all(|value| *value == Interval::ZERO) {
        // Zero is the only solution, since the caller has proved the matrix regular.
        return Some(values.to_vec());
    }
    prove_zero(&origin, &origin, &values.to_vec().into(), |_| {
        Some(matrix.to_vec())
    })
    .map(|zero| zero.enclosure)
}

#[cfg(test)]
mod tests {
    use super::*;
    use lagcheck_models::{Rational, Real, Scalar};

    fn holds(range: Interval, value: &Real) -> bool {
        let [lo, hi] =
            [range.lo(), range.hi()].map(|end| Real::from(Rational::from_f64(end).unwrap()));
        lo.compare(value).unwrap().is_le() && hi.compare(value).unwrap().is_ge()
    }

    /// `x + y = sum` and `x*y = product`, whose zeros are `(a, b)` and `(b, a)`.
    fn prove_pair([a, b]: &[Real; 2], centre: [f64; 2], radius: f64) -> Option<Zero> {
        let (sum, product) = (
            (a.clone() + b.clone()).interval(),
            (a.clone() * b.clone()).interval(),
        );
        let [x, y] = centre.map(Interval::point);
        let one = Interval::point(1.0);
        prove_zero(
            &centre,
            &[radius; 2],
            &vec![x + y - sum, x * y - product].into(),
            |at| Some(vec![one, one, at[1], at[0]]),
        )
    }

    #[test]
    fn an_enclosure_contains_the_exact_zero_and_its_box_no_other() {
        let mut proved = 0;
        for (numerator, gap) in
            (1..40).flat_map(|numerator| [1, 30, 1_000, 1_000_000].map(|gap| (numerator, gap)))
        {
            let a = Real::integer(numerator) / Real::integer(7);
            let pair = [a.clone(), a + Real::integer(1) / Real::integer(gap)];
            for (error, radius) in [(0.0, 0.0), (1e-9, 0.0), (1e-3, 0.0), (0.0, 0.1), (0.0, 2.0)] {
                let Some(zero) = prove_pair(
                    &pair,
                    [pair[0].to_f64() + error, pair[1].to_f64() - error],
                    radius,
                ) else {
                    continue;
                };
                proved += 1;
                let contains = |ranges: &[Interval], [x, y]: [usize; 2]| {
                    holds(ranges[0], &pair[x]) && holds(ranges[1], &pair[y])
                };
                assert!(contains(&zero.enclosure, [0, 1]) || contains(&zero.enclosure, [1, 0]));
                assert!(!(contains(&zero.unique_in, [0, 1]) && contains(&zero.unique_in, [1, 0])));
            }
        }
        assert!(proved > 300, "{proved}");
    }

    #[test]
    fn a_double_zero_is_never_proved() {
        let third = Real::integer(1) / Real::integer(3);
        for error in [0.0, 1e-12, 1e-8, 1e-4] {
            assert!(
                prove_pair(
                    &[third.clone(), third.clone()],
                    [1.0 / 3.0 + error, 1.0 / 3.0 - error],
                    0.0
                )
                .is_none()
            );
        }
    }

    #[test]
    fn a_linear_solution_contains_that_of_every_corner() {
        let matrix = [
            Interval::new(2.0, 2.5),
            Interval::point(1.0),
            Interval::point(1.0),
            Interval::new(3.0, 3.25),
        ];
        let solution =
            solve_linear(&matrix, &[Interval::point(-1.0), Interval::point(-2.0)]).unwrap();
        for (a, d) in [(2.0, 3.0), (2.0, 3.25), (2.5, 3.0), (2.5, 3.25)] {
            let determinant = a * d - 1.0;
            assert!(
                solution[0].contains((d - 2.0) / determinant)
                    && solution[1].contains((2.0 * a - 1.0) / determinant)
            );
        }
    }
}
