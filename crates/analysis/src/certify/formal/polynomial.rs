//! The positive roots of a polynomial whose coefficients are expressions.

use super::{Formula, Signs, Statement, Term};
use lagcheck_algebra::horner;
use lagcheck_models::{Function, Scalar};

/// That a polynomial, by ascending powers, is positive at every positive value.
pub(super) fn is_positive(statement: &mut Statement, coefficients: &[Term]) -> Formula {
    let variable = statement.unknown("any positive number", Signs::POSITIVE);
    Formula::goal(horner(coefficients, &variable), Signs::POSITIVE)
}

/// That the coefficients change sign once, from negative to positive: by Descartes' rule there is one root.
fn rises_once(coefficients: &[Term]) -> Formula {
    let side = |part: &[Term], [weak, strict]: [Signs; 2]| {
        let each = |signs| Formula::goals(part.iter().cloned(), signs);
        Formula::All(each(weak)).and(Formula::Any(each(strict)))
    };
    let at = |place: usize| {
        let (low, high) = coefficients.split_at(place);
        side(low, [Signs::NOT_POSITIVE, Signs::NEGATIVE])
            .and(side(high, [Signs::NOT_NEGATIVE, Signs::POSITIVE]))
    };
    Formula::Any((1..coefficients.len()).map(at).collect())
}

/// That a polynomial, by ascending powers, has just so many positive roots, all simple.
pub fn has_positive_roots(
    statement: &mut Statement,
    coefficients: &[Term],
    count: usize,
) -> Formula {
    let both = [
        coefficients.to_vec(),
        coefficients.iter().map(|own| -own.clone()).collect(),
    ];
    Formula::Any(match (count, coefficients) {
        (0, _) => both.iter().map(|own| is_positive(statement, own)).collect(),
        (1, _) => both.iter().map(|own| rises_once(own)).collect(),
        (2, [c, b, a]) => {
            let product = |one: &Term, other: &Term| one.clone() * other.clone();
            let conditions = [
                product(a, c),
                -product(a, b),
                product(b, b) - Term::integer(4) * product(a, c),
            ];
            vec![Formula::All(Formula::goals(conditions, Signs::POSITIVE))]
        }
        _ => Vec::new(),
    })
}

/// Formulas for the only positive root of a polynomial of degree 1 or 2, each with what makes it that.
pub fn only_positive_root(coefficients: &[Term]) -> Vec<(Term, Formula)> {
    let case = |side: i32| {
        let signed = |term: &Term| {
            if side > 0 {
                term.clone()
            } else {
                -term.clone()
            }
        };
        let (root, leading) = match coefficients {
            [c, b] => (-c.clone() / b.clone(), b),
            [c, b, a] => {
                let discriminant =
                    b.clone().pow_integer(2) - Term::integer(4) * a.clone() * c.clone();
                (
                    (signed(&discriminant.apply(Function::Sqrt)) - b.clone())
                        / (Term::integer(2) * a.clone()),
                    a,
                )
            }
            _ => return None,
        };
        Some((
            root,
            Formula::All(Formula::goals(
                [signed(leading), -signed(&coefficients[0])],
                Signs::POSITIVE,
            )),
        ))
    };
    [1, -1].into_iter().filter_map(case).collect()
}
