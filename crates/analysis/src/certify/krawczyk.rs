//! Krawczyk's test (1969) with Rump's inflation: a box that the operator maps into its own interior
//! holds exactly one zero.

use crate::linear::Lu;
use lagcheck_models::Interval;

/// A zero, enclosed tightly, and a larger box in which it is the only one.
#[derive(Clone, Debug)]
pub(super) struct Zero {
    pub(super) enclosure: Vec<Interval>,
    pub(super) unique_in: Vec<Interval>,
}

fn dot(row: &[f64], column: impl Iterator<Item = Interval>) -> Interval {
    row.iter()
        .zip(column)
        .fold(Interval::ZERO, |sum, (a, b)| sum + Interval::point(*a) * b)
}

/// Proves a zero near `centre`, given an enclosure of the function there and of its Jacobian over
/// any box. The box of uniqueness reaches at least `radii` from the centre.
pub(super) fn prove_zero(
    centre: &[f64],
    radii: &[f64],
    residual: &[Interval],
    jacobian: impl Fn(&[Interval]) -> Option<Vec<Interval>>,
) -> Option<Zero> {
    let size = centre.len();
    let shifted = |offsets: &[Interval]| {
        centre
            .iter()
            .zip(offsets)
            .map(|(x, offset)| Interval::point(*x) + *offset)
            .collect::<Vec<_>>()
    };
    let middle = jacobian(&shifted(&vec![Interval::ZERO; size]))?
        .iter()
        .map(|entry| entry.mid())
        .collect();
    let inverse = Lu::new(size, middle)?.inverse();
    let rows = || inverse.chunks_exact(size.max(1));
    let newton: Vec<Interval> = rows()
        .map(|row| -dot(row, residual.iter().copied()))
        .collect();
    let mut offsets = newton.clone();
    for _ in 0..10 {
        let widen = |((offset, x), radius): ((&Interval, &f64), &f64)| {
            Interval::around(
                *x,
                (1.3 * offset.magnitude() + 1e-15 * x.abs() + 1e-300).max(*radius),
            )
        };
        let unique_in: Vec<Interval> = offsets.iter().zip(centre).zip(radii).map(widen).collect();
        let matrix = jacobian(&unique_in)?;
        let image = |(index, row): (usize, &[f64])| {
            (0..size).fold(newton[index], |sum, column| {
                let identity = Interval::point(if column == index { 1.0 } else { 0.0 });
                let contraction =
                    identity - dot(row, matrix[column..].iter().step_by(size).copied());
                sum + contraction * (unique_in[column] - Interval::point(centre[column]))
            })
        };
        offsets = rows().enumerate().map(image).collect();
        let enclosure = shifted(&offsets);
        if enclosure
            .iter()
            .zip(&unique_in)
            .all(|(inner, outer)| inner.is_strictly_within(*outer) && outer.width().is_finite())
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
    prove_zero(&origin, &origin, values, |_| Some(matrix.to_vec())).map(|zero| zero.enclosure)
}
