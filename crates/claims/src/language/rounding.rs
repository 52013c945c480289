//! Thresholds that a paper has computed and rounded, as in `tau < 1.5708`.

use super::program::Condition;
use lagcheck_models::{Comparison, Rational, Real};

/// A fraction with larger terms is no exact threshold.
const SIMPLE_TERMS: u32 = 64;
const MOST_DECIMALS: i32 = 30;

pub(super) fn is_rounded(number: &Real) -> bool {
    number
        .exact()
        .is_some_and(|value| value.has_terms_above(SIMPLE_TERMS))
}

/// The least and the greatest size of a value that rounds, or is cut off, to a decimal.
fn unrounded(number: &Real) -> Option<[Real; 2]> {
    let value = number.exact().filter(|_| is_rounded(number))?;
    let decimals = (1..=MOST_DECIMALS).find(|decimals| value.round_to(-decimals) == *value)?;
    let tenths =
        [-5, 10].map(|tenths| Rational::scientific(tenths * value.sign() as i64, -decimals - 1));
    Some(tenths.map(|shift| number.clone() + shift.into()))
}

impl Condition {
    /// What comes out as `wanted` only if this does for every value that its rounded numbers may stand for.
    /// Those numbers are added to `found`.
    pub(crate) fn beyond_rounding(&self, wanted: bool, found: &mut Vec<Real>) -> Self {
        let mut each = |parts: &[Self]| {
            parts
                .iter()
                .map(|part| part.beyond_rounding(wanted, found))
                .collect()
        };
        match self {
            Self::Compare {
                relation: Comparison::Equal | Comparison::NotEqual,
                ..
            }
            | Self::Test { .. } => self.clone(),
            Self::Compare {
                relation,
                sides,
                difference,
                nodes,
                text,
            } => {
                let mut versions = vec![self.clone()];
                for (number, ends) in sides
                    .numbers()
                    .filter_map(|number| Some((number.clone(), unrounded(&number)?)))
                {
                    versions.extend(ends.map(|end| Self::Compare {
                        relation: *relation,
                        sides: sides.with_number(&number, &end),
                        difference: difference.with_number(&number, &end),
                        nodes: *nodes,
                        text: text.clone(),
                    }));
                    found.extend((!found.contains(&number)).then_some(number));
                }
                if wanted {
                    Self::All(versions)
                } else {
                    Self::Any(versions)
                }
            }
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
            Self::Not(inner) => Self::Not(inner.beyond_rounding(!wanted, found).into()),
            Self::With(changes, inner) => {
                Self::With(changes.clone(), inner.beyond_rounding(wanted, found).into())
            }
        }
    }
}
