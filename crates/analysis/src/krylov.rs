//! Krylov spaces of an operator that is known only by its action (Saad, *Iterative Methods for Sparse Linear
//! Systems*, chapter 6).

use crate::linear::dot;
use lagcheck_models::Work;

/// Gram-Schmidt, twice over for accuracy. Gives the overlap with each vector, and then the length before scaling.
pub(crate) fn orthonormalise(vector: &mut [f64], basis: &[Vec<f64>], work: &Work) -> Vec<f64> {
    work.spend((2 * vector.len() * (basis.len() + 1)) as u64);
    let mut overlaps = vec![0.0; basis.len() + 1];
    for (index, direction) in basis.iter().enumerate().chain(basis.iter().enumerate()) {
        let overlap = long_dot(direction, vector);
        overlaps[index] += overlap;
        vector
            .iter_mut()
            .zip(direction)
            .for_each(|(value, own)| *value -= overlap * own);
    }
    let length = long_dot(vector, vector).sqrt();
    vector.iter_mut().for_each(|value| *value /= length);
    overlaps[basis.len()] = length;
    overlaps
}

/// Several sums side by side, so that no addition waits for the last.
fn long_dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let sums = a.iter().zip(b).fold([0.0; 8], |sums: [f64; 8], (a, b)| {
        std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane])
    });
    sums.iter().sum::<f64>() + dot(a_rest, b_rest)
}

/// GMRES: the vector that `apply` takes to `target`, but for a share `tolerance` of it. `None` if `most` products
/// do not find it, or the work runs out.
pub(crate) fn solve(
    apply: impl Fn(&[f64]) -> Vec<f64>,
    mut target: Vec<f64>,
    tolerance: f64,
    most: usize,
    work: &Work,
) -> Option<Vec<f64>> {
    let (size, length) = (target.len(), orthonormalise(&mut target, &[], work)[0]);
    if length == 0.0 {
        return Some(vec![0.0; size]);
    }
    let (mut basis, mut sides) = (vec![target], vec![length]);
    let (mut columns, mut rotations) = (Vec::<Vec<f64>>::new(), Vec::<[f64; 2]>::new());
    while sides[columns.len()].abs() > tolerance * length && columns.len() < size {
        let last = columns.len();
        let mut vector = apply(&basis[last]);
        let mut column = orthonormalise(&mut vector, &basis, work);
        for (row, [cos, sin]) in rotations.iter().enumerate() {
            (column[row], column[row + 1]) = (
                cos * column[row] + sin * column[row + 1],
                cos * column[row + 1] - sin * column[row],
            );
        }
        let radius = libm::hypot(column[last], column[last + 1]);
        if !radius.is_normal() || last >= most || work.stop().is_some() {
            return None;
        }
        let [cos, sin] = [column[last] / radius, column[last + 1] / radius];
        column[last] = radius;
        sides.push(-sin * sides[last]);
        sides[last] *= cos;
        rotations.push([cos, sin]);
        columns.push(column);
        basis.push(vector);
    }
    let mut solution = vec![0.0; size];
    for (index, column) in columns.iter().enumerate().rev() {
        let weight = sides[index] / column[index];
        sides
            .iter_mut()
            .zip(&column[..index])
            .for_each(|(side, entry)| *side -= weight * entry);
        solution
            .iter_mut()
            .zip(&basis[index])
            .for_each(|(value, own)| *value += weight * own);
    }
    length.is_finite().then_some(solution)
}

#[test]
fn a_system_is_solved() {
    let matrix = |row: usize, column: usize| {
        f64::from(row == column) + libm::sin((row * 7 + column * column) as f64) / 3.0
    };
    let apply = |vector: &[f64]| {
        (0..20)
            .map(|row| {
                (0..20)
                    .map(|column| matrix(row, column) * vector[column])
                    .sum()
            })
            .collect::<Vec<f64>>()
    };
    let truth: Vec<f64> = (0..20).map(f64::from).collect();
    let found = solve(apply, apply(&truth), 1e-14, 20, &Work::default()).unwrap();
    assert!(
        found
            .iter()
            .zip(truth)
            .all(|(found, truth)| (found - truth).abs() < 1e-10)
    );
}
