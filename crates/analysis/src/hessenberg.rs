//! The eigenvalues of a real Hessenberg matrix, by the QR algorithm with Wilkinson's shift (Golub and Van Loan,
//! *Matrix Computations*, 7.5).
//!
//! An entry counts as zero against the size of the whole matrix. Libraries compare it with its neighbours, and then
//! stall on the cluster at zero that a compact operator has.

use crate::linear::Polar;
use num_complex::Complex64;

/// The sweeps for one eigenvalue, and how often one of them has an arbitrary shift, which breaks a cycle.
const MAX_SWEEPS: usize = 100;
const SWEEPS_PER_KICK: usize = 12;

/// The eigenvalue of the last two rows and columns that is nearer to the last entry.
fn shift([a, b, c, d]: [Complex64; 4]) -> Complex64 {
    let half = 0.5 * (a - d);
    let square = half * half + b * c;
    let root = Complex64::new(0.0, 0.5 * square.angle()).exponential() * square.modulus().sqrt();
    let divisor = if (half.conj() * root).re < 0.0 {
        half - root
    } else {
        half + root
    };
    if divisor.norm_sqr().is_normal() {
        d - b * c / divisor
    } else {
        d
    }
}

/// One QR step on the rows and columns from `first` to `last`.
fn sweep(rows: &mut [Vec<Complex64>], first: usize, last: usize, shift: Complex64) {
    (first..=last).for_each(|index| rows[index][index] -= shift);
    let mut rotations = Vec::with_capacity(last - first);
    for index in first..last {
        let [upper, lower] = &mut rows[index..=index + 1] else {
            return;
        };
        let radius = libm::hypot(upper[index].modulus(), lower[index].modulus());
        let (cos, sin) = (upper[index] / radius, lower[index] / radius);
        for (a, b) in upper[index..=last].iter_mut().zip(&mut lower[index..=last]) {
            (*a, *b) = (cos.conj() * *a + sin.conj() * *b, cos * *b - sin * *a);
        }
        rotations.push((cos, sin));
    }
    for (index, (cos, sin)) in (first..).zip(rotations) {
        for row in &mut rows[first..=index + 1] {
            (row[index], row[index + 1]) = (
                row[index] * cos + row[index + 1] * sin,
                row[index + 1] * cos.conj() - row[index] * sin.conj(),
            );
        }
    }
    (first..=last).for_each(|index| rows[index][index] += shift);
}

/// The matrix is given by its columns, each down to the entry below the diagonal. Complex eigenvalues come in exact
/// pairs.
pub(crate) fn eigenvalues(columns: &[Vec<f64>]) -> Option<Vec<Complex64>> {
    let row = |row: usize| {
        columns
            .iter()
            .map(|column| column.get(row).copied().unwrap_or(0.0).into())
            .collect()
    };
    let mut rows: Vec<Vec<Complex64>> = (0..columns.len()).map(row).collect();
    let negligible = f64::EPSILON
        * rows
            .iter()
            .flatten()
            .map(|entry| entry.norm_sqr())
            .sum::<f64>()
            .sqrt();
    let mut found = Vec::new();
    for last in (0..rows.len()).rev() {
        for sweeps in 1.. {
            let first = (1..=last)
                .rfind(|index| rows[*index][index - 1].modulus() <= negligible)
                .unwrap_or(0);
            if first == last {
                break;
            } else if sweeps > MAX_SWEEPS || !negligible.is_finite() {
                return None;
            }
            let corner = [
                rows[last - 1][last - 1],
                rows[last - 1][last],
                rows[last][last - 1],
                rows[last][last],
            ];
            let kick = if sweeps % SWEEPS_PER_KICK == 0 {
                corner[2].modulus()
            } else {
                0.0
            };
            sweep(&mut rows, first, last, shift(corner) + kick);
        }
        found.push(rows[last][last]);
    }
    // One that is nearer to its own conjugate than any other is, is real.
    let paired = |value: &Complex64| match found
        .iter()
        .any(|other| (other - value.conj()).modulus() < value.im.abs())
    {
        false => vec![value.re.into()],
        true if value.im > 0.0 => vec![*value, value.conj()],
        true => Vec::new(),
    };
    Some(found.iter().flat_map(paired).collect())
}

#[test]
fn a_cyclic_shift_has_the_roots_of_unity() {
    let column = |index: usize| {
        (0..=index + 1)
            .map(|row| f64::from(row == (index + 1) % 6))
            .collect()
    };
    let found = eigenvalues(&(0..6).map(column).collect::<Vec<_>>()).unwrap();
    assert_eq!(found.iter().filter(|value| value.im == 0.0).count(), 2);
    for turn in 0..6 {
        let root = Complex64::new(0.0, f64::from(turn) * std::f64::consts::FRAC_PI_3).exponential();
        assert!(found.len() == 6 && found.iter().any(|value| (value - root).modulus() < 1e-14));
    }
}
