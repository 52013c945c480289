//! Floquet multipliers: Arnoldi's method on the linearised flow over one period.

use super::collocation::{Row, count_derivatives, rows};
use super::profile::{DEGREE, Profile};
use crate::error::{AnalysisError, Result};
use crate::linear::{Lu, Polar, advance, dot, scatter};
use lagcheck_models::Instance;
use nalgebra::DMatrix;
use num_complex::Complex64;

/// Multipliers below this are lost among the rounding errors of the larger ones.
pub(super) const SMALLEST: f64 = 1e-9;
/// A vector that orthogonalisation shrinks by this factor has only rounding errors left.
const BREAKDOWN: f64 = 1e-13;
/// Shifts and tolerances for the QR algorithm, tried in turn. A shift makes the deflation test absolute,
/// without which the cluster at zero stalls it.
const ATTEMPTS: [(f64, f64); 4] = [(1.37, 1e-15), (-2.11, 1e-14), (1.73, 1e-13), (-1.19, 1e-11)];
/// The largest Krylov space, whose eigenvalues take about a second.
const MAX_ORDER: f64 = 400.0;

/// Carries a history of the variational equation one period on, one mesh interval at a time.
struct Monodromy {
    rows: Vec<Row>,
    blocks: Vec<Lu<f64>>,
    /// The earliest node that the equations read; it is not positive.
    earliest: isize,
    dimension: usize,
}

impl Monodromy {
    fn new(instance: &Instance, profile: &Profile) -> Option<Self> {
        let (rows, dimension) = (rows(instance, profile, None), profile.dimension);
        let size = DEGREE * dimension;
        let block = |(interval, rows): (usize, &[Row])| {
            let mut matrix = vec![0.0; size * size];
            for (row, cells) in rows.iter().zip(matrix.chunks_exact_mut(size)) {
                for (node, state, value) in &row.by_values {
                    let local = usize::try_from(node - 1 - (interval * DEGREE) as isize).ok();
                    local
                        .filter(|local| *local < DEGREE)
                        .into_iter()
                        .for_each(|local| cells[local * dimension + state] += value);
                }
            }
            Lu::new(size, matrix)
        };
        let blocks = rows
            .chunks_exact(size)
            .enumerate()
            .map(block)
            .collect::<Option<_>>()?;
        let earliest = rows
            .iter()
            .flat_map(|row| &row.by_values)
            .map(|(node, ..)| *node)
            .min()?;
        Some(Self {
            rows,
            blocks,
            earliest,
            dimension,
        })
    }

    fn size(&self) -> usize {
        (1 - self.earliest) as usize * self.dimension
    }

    fn apply(&self, history: &[f64]) -> Vec<f64> {
        let mut values = history.to_vec();
        for (block, rows) in self
            .blocks
            .iter()
            .zip(self.rows.chunks_exact(DEGREE * self.dimension))
        {
            let known = |(node, state, weight): &(isize, usize, f64)| {
                values
                    .get((node - self.earliest) as usize * self.dimension + state)
                    .map(|value| -weight * value)
            };
            let forcing = rows
                .iter()
                .map(|row| row.by_values.iter().filter_map(known).sum())
                .collect();
            values.extend(block.solve(forcing));
        }
        values.split_off(values.len() - history.len())
    }
}

/// The leading multipliers, largest first.
pub(super) fn multipliers(instance: &Instance, profile: &Profile) -> Result<Vec<Complex64>> {
    let failure = || AnalysisError::unresolved("the Floquet multipliers");
    let monodromy = Monodromy::new(instance, profile).ok_or_else(failure)?;
    // The longer the delay against the period, the more multipliers crowd near the unit circle.
    let wanted =
        40.0 + 2.0 * profile.dimension as f64 + 30.0 * instance.max_delay() / profile.period;
    let order = monodromy.size().min(wanted.min(MAX_ORDER) as usize);
    let (products, vectors) = (count_derivatives(&monodromy.rows), order as u64);
    let each = 4 * products + vectors * (2 * monodromy.size() as u64 + 25 * vectors);
    instance.work().spend(vectors * each);
    AnalysisError::check_work(instance.work(), super::TASK)?;
    let mut hessenberg = DMatrix::zeros(order, order);
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for column in 0..order {
        let mut vector = basis
            .last()
            .map_or_else(|| vec![0.0; monodromy.size()], |last| monodromy.apply(last));
        let before = dot(&vector, &vector).sqrt();
        let length = orthonormalise(&mut vector, &basis, |row, overlap| {
            hessenberg[(row, column - 1)] += overlap
        });
        if length > BREAKDOWN * before {
            hessenberg[(column, column - 1)] = length;
        } else {
            // The space so far is invariant. A fresh direction finds repeated multipliers too.
            vector = (0..vector.len())
                .map(|index| scatter(index * index + 1, column) - 0.5)
                .collect();
            orthonormalise(&mut vector, &basis, |_, _| {});
        }
        basis.push(vector);
    }
    orthonormalise(
        &mut monodromy.apply(&basis[order - 1]),
        &basis,
        |row, overlap| hessenberg[(row, order - 1)] += overlap,
    );

    let eigenvalues = |(shift, tolerance): (f64, f64)| {
        let schur = (&hessenberg + DMatrix::identity(order, order) * shift)
            .try_schur(tolerance, 50 * order)?;
        Some(
            schur
                .complex_eigenvalues()
                .iter()
                .map(|value| value - shift)
                .collect::<Vec<_>>(),
        )
    };
    let mut found = ATTEMPTS
        .into_iter()
        .filter(|_| hessenberg.iter().all(|entry| entry.is_finite()))
        .find_map(eigenvalues)
        .ok_or_else(failure)?;
    found.retain(|multiplier| multiplier.modulus() > SMALLEST);
    found.sort_by(|a, b| {
        b.modulus()
            .total_cmp(&a.modulus())
            .then(b.im.total_cmp(&a.im))
    });
    Ok(found)
}

/// Gram-Schmidt, twice over for accuracy. Gives the length before scaling.
fn orthonormalise(
    vector: &mut Vec<f64>,
    basis: &[Vec<f64>],
    mut record: impl FnMut(usize, f64),
) -> f64 {
    for (index, direction) in basis.iter().enumerate().chain(basis.iter().enumerate()) {
        let overlap = dot(direction, vector);
        record(index, overlap);
        *vector = advance(vector, -overlap, direction);
    }
    let length = dot(vector, vector).sqrt();
    vector.iter_mut().for_each(|value| *value /= length);
    length
}
