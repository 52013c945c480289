//! How nearly an equilibrium is unstable. These are floats that steer a search, and decide nothing.

use super::rough::Rough;
use lagcheck_analysis::{Complex64, Linearisation};
use lagcheck_models::{Instance, Model, Scalar, Work};
use std::cell::Cell;

/// The coefficients of larger matrices lose too many digits.
const MAX_STATES: usize = 8;
/// A slow real root or two must not hide the pair behind them.
const ROOTS: usize = 3;

/// A sign of lost stability that does not depend on the sizes of the delays, and costs little to measure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Criterion {
    /// A real root passes zero, and the determinant changes sign.
    Determinant,
    /// A pair of roots crosses, as the terms of the trace or of an entry of Routh's table cancel.
    Routh,
    /// The delayed terms outweigh the others at frequency zero, so that a long delay brings an oscillation.
    LongDelay,
}

/// The characteristic polynomial of a matrix by descending powers (Faddeev and LeVerrier).
fn characteristic(size: usize, matrix: &[f64]) -> Vec<f64> {
    let (mut coefficients, mut power, mut next) = (vec![1.0], matrix.to_vec(), matrix.to_vec());
    for order in 1..=size {
        coefficients.push(-power.iter().step_by(size + 1).sum::<f64>() / order as f64);
        power
            .iter_mut()
            .step_by(size + 1)
            .for_each(|entry| *entry += coefficients[order]);
        for (own, target) in matrix.chunks_exact(size).zip(next.chunks_exact_mut(size)) {
            for (column, entry) in target.iter_mut().enumerate() {
                *entry = own
                    .iter()
                    .zip(power[column..].iter().step_by(size))
                    .map(|(a, b)| a * b)
                    .sum();
            }
        }
        std::mem::swap(&mut power, &mut next);
    }
    coefficients
}

/// The margin of the last difference in Routh's table of some coefficients, which is the one that vanishes
/// as a pair crosses; or of an earlier one that is negative.
fn routh(mut table: Vec<f64>) -> f64 {
    let (size, mut last) = (table.len() - 1, 1.0);
    for row in 0..size - 2 {
        let ratio = table[row] / table[row + 1];
        for place in (row + 2..size).step_by(2) {
            let difference = Rough::from(table[place]) - Rough::from(ratio * table[place + 1]);
            table[place] = difference.value;
            if last >= 0.0 {
                last = difference.margin();
            }
        }
    }
    last
}

/// Adds to `sum` each term of the determinant of the negated rows in the columns not `used`, times `factor`.
fn add_terms(
    rows: &[Rough],
    (size, used): (usize, u32),
    factor: Rough,
    sum: &mut Rough,
    work: &Work,
) {
    work.spend(Rough::COST * size as u64);
    let Some((row, rest)) = rows.split_at_checked(size) else {
        return *sum = *sum + factor;
    };
    for (column, entry) in row
        .iter()
        .enumerate()
        .filter(|(column, entry)| used >> column & 1 == 0 && !entry.is_zero())
    {
        let signed = if (used >> column).count_ones().is_multiple_of(2) {
            -*entry
        } else {
            *entry
        };
        add_terms(rest, (size, used | 1 << column), factor * signed, sum, work);
    }
}

impl Criterion {
    pub(crate) const ALL: [Self; 3] = [Self::Determinant, Self::Routh, Self::LongDelay];

    pub(crate) fn applies_to(self, model: &Model) -> bool {
        (if self == Self::Routh { 2 } else { 1 }..=MAX_STATES).contains(&model.dimension())
            && (self != Self::LongDelay || model.delay_terms().len() > 0)
    }

    /// Between -1 and 1, and negative where the criterion fails.
    pub(crate) fn margin(
        self,
        model: &Model,
        partials: impl Iterator<Item = Rough>,
        work: &Work,
    ) -> f64 {
        let (size, mut determinant) = (model.dimension(), Rough::from(0.0));
        let mut matrix = vec![Rough::from(0.0); size * size];
        for (entry, partial) in model
            .entries()
            .iter()
            .zip(partials)
            .filter(|(entry, _)| !model.reads_slope(entry.slot))
        {
            let slot = model.slots()[entry.slot];
            let cell = &mut matrix[entry.row * size + slot.state];
            *cell = if self == Self::LongDelay && slot.delay.is_some() {
                *cell - partial
            } else {
                *cell + partial
            };
        }
        if self != Self::Routh {
            add_terms(&matrix, (size, 0), 1.0.into(), &mut determinant, work);
            return determinant.margin();
        }
        work.spend((size as u64).pow(4));
        match matrix[..] {
            [first, _, _, last] => -(first + last).margin(),
            _ => routh(characteristic(
                size,
                &matrix.iter().map(|entry| entry.value).collect::<Vec<_>>(),
            )),
        }
    }
}

/// The least damping among the rightmost roots, which is negative if one is unstable. It is measured over a
/// radian and a delay together, as a long delay brings roots near the axis without making them cross.
/// `followed` is the least damped root at values near by, which spares the search, and is replaced by this one.
pub(crate) fn root_margin(
    instance: &Instance,
    state: &[f64],
    followed: &Cell<Option<Complex64>>,
) -> Option<f64> {
    let linearisation = Linearisation::new(instance, state).ok()?;
    let roots = match followed.get() {
        Some(earlier) => vec![linearisation.root_near(earlier)?],
        None => linearisation.rightmost_roots(ROOTS).ok()?,
    };
    let damped = roots.into_iter().map(|root| {
        (
            -root.re * (instance.max_delay() + 1.0 / libm::hypot(root.re, root.im)),
            root,
        )
    });
    let (least, root) = damped.min_by(|a, b| a.0.total_cmp(&b.0))?;
    followed.set(Some(root));
    Some(least / (1.0 + least.abs()))
}
