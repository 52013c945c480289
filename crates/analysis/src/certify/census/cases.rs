//! The algebraic part of a survey: elimination, and the roots of what is left.

use super::Survey;
use super::candidates::Partial;
use lagcheck_algebra::{Bounds, Case, Roots, Symbolic, metered, positive_roots, real_roots};
use lagcheck_models::{Real, Scalar};

/// A case whose free variables lie in a box.
pub(super) type Unsolved = (Case, Bounds);

impl Survey {
    /// Solves what algebra can, and gives the rest.
    pub(super) fn solve_cases(&mut self) -> Vec<Unsolved> {
        let (instance, size) = (self.instance.clone(), self.region.ranges.len());
        let given = self
            .region
            .given
            .iter()
            .zip(&self.region.ranges)
            .map(|(given, range)| given.clone().unwrap_or(Real::Enclosed(*range)));
        // A given value that is no fraction is a constant of its own, after the parameters.
        let unknowns: Vec<Real> = given
            .clone()
            .chain(instance.exact_values())
            .chain(given)
            .collect();
        let bounds = Bounds {
            ranges: unknowns.iter().map(Real::interval).collect(),
            variables: size,
        };
        // Half of the work is kept for the boxes, which may do without the algebra.
        let cases = instance.within(instance.work().left() / 2, |half| {
            metered(half.work(), || self.cases(&bounds))
        });
        let (mut unsolved, mut doubtful) = (Vec::new(), Vec::new());
        for case in cases {
            let mut pending = vec![Partial {
                unknowns: unknowns.clone(),
                open: case.free().to_vec(),
                solved_equations: Vec::new(),
                holds: Roots::Simple,
            }];
            while let Some(partial) = pending.pop() {
                if partial.open.is_empty() {
                    doubtful.extend(self.examine(&case, &partial, &bounds));
                } else if let Some(parts) =
                    metered(instance.work(), || solve_one(&case, &partial, &bounds))
                {
                    pending.extend(parts);
                } else {
                    let ranges = partial.unknowns.iter().map(Real::interval).collect();
                    self.look_for_continuum(&case, &partial, &bounds);
                    unsolved.push((
                        case.clone(),
                        Bounds {
                            ranges,
                            variables: size,
                        },
                    ));
                }
            }
        }
        // Only now, so that what Krawczyk's test finds can be told from all that algebra has found.
        for cell in doubtful {
            if !self.settle(&cell) {
                self.open.push(cell);
            }
        }
        unsolved
    }

    /// The equations are evaluated anew on each face on which they may be 0/0, so that an equilibrium
    /// by continuity is not lost with the denominators.
    fn cases(&self, bounds: &Bounds) -> Vec<Case> {
        let (instance, size) = (&self.instance, bounds.variables);
        let parameters =
            instance.values_in(|number, value| Symbolic::number_or_unknown(value, size + number));
        let given = self.region.given.iter().enumerate().map(|(state, value)| {
            Some(Symbolic::number_or_unknown(
                value.as_ref()?,
                size + parameters.len() + state,
            ))
        });
        let nonzero = (0..size)
            .filter(|state| self.region.excludes_zero() || bounds.ranges[*state].excludes_zero());
        let (mut faces, mut cases) = (
            vec![(given.collect::<Vec<_>>(), nonzero.collect::<Vec<_>>())],
            Vec::new(),
        );
        while let Some((given, nonzero)) = faces.pop() {
            let case = Case::new(&given, &nonzero, |state| {
                instance.field_in(&parameters, state)
            });
            match case.singular_variable(&nonzero) {
                Some(state) => {
                    let mut on_face = given.clone();
                    on_face[state] = Some(Symbolic::integer(0));
                    faces.extend([
                        (given, [&nonzero[..], &[state]].concat()),
                        (on_face, nonzero),
                    ]);
                }
                None => cases.extend(case.reduce(bounds)),
            }
        }
        cases
    }
}

/// The roots of one more equation; `None` if none is a polynomial in one variable that can be solved.
fn solve_one(case: &Case, partial: &Partial, bounds: &Bounds) -> Option<Vec<Partial>> {
    let (equation, variable, coefficients) = case.univariate(&partial.open, &partial.unknowns)?;
    let range = bounds.ranges[variable];
    // A root at zero is a factor, which has a case of its own, unless the algebra was cut short.
    let is_positive = range.lo() >= 0.0 && !coefficients[0].is_zero();
    let roots = if is_positive {
        positive_roots(&coefficients)
    } else {
        real_roots(&coefficients)
    }?;
    let parts = roots
        .into_iter()
        .filter(|root| root.value.interval().intersection(range).is_defined())
        .map(|root| {
            let mut part = partial.clone();
            part.unknowns[variable] = root.value;
            part.open.retain(|other| *other != variable);
            part.solved_equations.push(equation);
            part.holds = part.holds.max(root.holds);
            part
        });
    Some(parts.collect())
}
