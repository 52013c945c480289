//! Linear programming in exact fractions.

use crate::allowance::{longest, pay};
use crate::polynomial::{add_to, product_of};
use dashu_ratio::RBig;

/// Weights, none negative, with which the columns add up to the target: the first phase of the
/// simplex method, with Bland's rule.
pub(super) fn weights(columns: &[Vec<RBig>], target: &[RBig]) -> Option<Vec<RBig>> {
    let row = |index: usize| {
        let entries = columns
            .iter()
            .map(|column| &column[index])
            .chain([&target[index]]);
        entries
            .map(|entry| {
                if target[index] < RBig::ZERO {
                    -entry
                } else {
                    entry.clone()
                }
            })
            .collect()
    };
    let mut rows: Vec<Vec<RBig>> = (0..target.len()).map(row).collect();
    // A row whose own column is past the last still has its artificial variable.
    let (last, mut basis) = (
        columns.len(),
        Vec::from_iter(columns.len()..columns.len() + target.len()),
    );
    rows.push(
        (0..=last)
            .map(|column| {
                rows.iter()
                    .map(|row| &row[column])
                    .filter(|entry| !entry.is_zero())
                    .fold(RBig::ZERO, |sum, entry| sum + entry)
            })
            .collect(),
    );
    while let Some(entering) = (0..last).find(|column| rows[target.len()][*column] > RBig::ZERO) {
        let limiting = (0..target.len()).filter(|index| rows[*index][entering] > RBig::ZERO);
        let leaving = limiting
            .min_by_key(|index| (&rows[*index][last] / &rows[*index][entering], basis[*index]))?;
        let pivot: Vec<RBig> = rows[leaving]
            .iter()
            .map(|entry| {
                if entry.is_zero() {
                    RBig::ZERO
                } else {
                    entry / &rows[leaving][entering]
                }
            })
            .collect();
        let used: Vec<usize> = (0..=last)
            .filter(|column| !pivot[*column].is_zero())
            .collect();
        pay(last, 0)?;
        for row in rows.iter_mut().filter(|row| !row[entering].is_zero()) {
            pay(
                used.len(),
                longest([&row[entering], &pivot[last]].into_iter()),
            )?;
            let factor = -&row[entering];
            used.iter()
                .for_each(|column| add_to(&mut row[*column], product_of(&factor, &pivot[*column])));
        }
        (rows[leaving], basis[leaving]) = (pivot, entering);
    }
    let weight = |column: usize| {
        basis
            .iter()
            .position(|own| *own == column)
            .map_or(RBig::ZERO, |index| rows[index][last].clone())
    };
    rows[target.len()][last]
        .is_zero()
        .then(|| (0..last).map(weight).collect())
}
