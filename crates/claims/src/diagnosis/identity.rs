//! Explains a refuted identity: the difference of its sides, and the edit that mends it.

use super::mend::mend;
use super::sites::Text;
use super::subject::{EXAMPLES, Subject};
use crate::engine::formal::{Formula, Signs, Simplified, simplify};
use crate::engine::prove;
use crate::language::Vocabulary;
use crate::outcome::{Cause, Edit, Evidence, Place, Wording};
use crate::search::{Implication, Property};
use lagcheck_models::{Comparison, Expr, ExprKind, Instance, Operator, Work};

/// The most work for the difference, and for the edit.
const DIFFERENCE_WORK: u64 = Work::SECOND / 32;
const EDIT_WORK: u64 = Work::SECOND;
/// Beside an edit the difference matters less, and gets this share of its work.
const MENDED_SHARE: u64 = 2;
/// A longer difference explains nothing.
const LONGEST_DIFFERENCE: usize = 200;

impl Subject<'_> {
    /// The difference of the sides, and whether the `mended` identity is proved. If so, it may be taken away
    /// from this one, which often leaves far less to simplify.
    fn difference(
        &self,
        implication: &Implication,
        mended: Option<Text>,
    ) -> Option<(Option<Simplified>, bool)> {
        let ExprKind::Binary(_, left, right) = &self.identity.kind else {
            return None;
        };
        let mut names = self.formula_names();
        names.retain(|name| {
            ![left, right]
                .iter()
                .any(|side| side.as_name() == Some(name))
        });
        let (own, mended) = (
            self.compile(self.text(), &[], &names)?,
            mended.and_then(|text| self.compile(text, &[], &[])),
        );
        let (mut reduction, frame, given) = self.property.reduction(implication, &self.work)?;
        let symbols = own.symbols.iter();
        let named: Vec<_> = symbols
            .filter_map(|(name, tape)| {
                Some((
                    name.to_string(),
                    reduction.expressions(&frame, &own.program, tape).pop()?,
                ))
            })
            .collect();
        let sides = [&own]
            .into_iter()
            .chain(&mended)
            .map(|compiled| reduction.expressions(&frame, &compiled.program, &compiled.sides));
        let mut gaps = sides
            .map(|sides| sides[0].clone() - sides[1].clone())
            .collect::<Vec<_>>()
            .into_iter();
        let (gap, statement) = (gaps.next()?, &reduction.statement);
        let allowed = DIFFERENCE_WORK / if mended.is_some() { MENDED_SHARE } else { 1 };
        let zero = gaps.next().filter(|zero| {
            let goal = given.implies(Formula::Sign(zero.clone(), Signs::ZERO));
            self.work.within(DIFFERENCE_WORK, |work| {
                prove(statement, &goal, work).is_some()
            })
        });
        let forms = zero
            .iter()
            .map(|zero| gap.clone() - zero.clone())
            .chain([gap.clone()]);
        let forms = forms.filter_map(|gap| {
            self.work
                .within(allowed, |work| simplify(statement, &gap, &named, work))
        });
        Some((
            forms
                .filter(|form| form.text.len() <= LONGEST_DIFFERENCE)
                .min_by_key(|form| form.text.len()),
            zero.is_some(),
        ))
    }
}

/// The equality that is written so, if it is one of the things that some conclusions ask for together.
fn equality<'e>(vocabulary: &'e Vocabulary, conclusion: &'e Expr, text: &str) -> Option<&'e Expr> {
    match &conclusion.kind {
        ExprKind::Binary(Operator::Compare(Comparison::Equal), ..) => {
            (conclusion.to_string() == text).then_some(conclusion)
        }
        ExprKind::Binary(Operator::And, left, right) => {
            equality(vocabulary, left, text).or_else(|| equality(vocabulary, right, text))
        }
        ExprKind::Name(name) => equality(vocabulary, &vocabulary.definitions.get(name)?.body, text),
        _ => None,
    }
}

/// If what has failed in `evidence` is an identity, adds the difference of its sides there, and gives the edit.
pub(crate) fn explain_identity(
    vocabulary: &Vocabulary,
    instance: &Instance,
    (property, wording): (&Property, &Wording),
    evidence: &mut Vec<Evidence>,
) -> Option<Cause> {
    let identity = evidence.iter().find_map(|seen| match seen {
        Evidence::Condition {
            text,
            holds: Some(false),
            ..
        } => wording
            .then
            .iter()
            .find_map(|conclusion| equality(vocabulary, conclusion, text)),
        _ => None,
    })?;
    let (implication, work, mut vocabulary) = (
        property
            .main_parts()
            .next()
            .filter(|part| property.draws(part))?,
        instance.work().part(EDIT_WORK),
        vocabulary.clone(),
    );
    vocabulary.variables.extend(
        property
            .variable_names()
            .chain(property.given_names())
            .cloned(),
    );
    let subject = Subject {
        vocabulary,
        instance,
        wording,
        property,
        identity,
        examples: property.examples(implication, EXAMPLES, &work),
        work,
    };
    let mending = mend(&subject, property.variable_names());
    let mended = mending.as_ref().map(|(.., text)| text.clone());
    let (difference, is_proved) = subject.difference(implication, mended).unwrap_or_default();
    evidence.extend(
        difference
            .iter()
            .map(|difference| Evidence::Difference(difference.text.clone())),
    );
    let cause = mending
        .map(|(edit, within, _)| Cause::Edit {
            edit,
            within,
            is_proved,
        })
        .or_else(|| {
            let Simplified { text, negated, .. } =
                difference.filter(|difference| difference.is_one_term)?;
            let is_on_right = subject.is_written_on_right();
            Some(Cause::Edit {
                edit: Edit::AddTerm {
                    term: if is_on_right { text } else { negated },
                    is_on_right,
                },
                within: Place::default(),
                is_proved: true,
            })
        });
    instance.work().spend(subject.work.used());
    cause
}
