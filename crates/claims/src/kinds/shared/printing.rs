//! Reads `printed`, `formula` and `correct`.

use super::comparing::{Expectation, Printing};
use super::kind::{Check, Draft};
use super::reader::all;
use super::subject::{Label, Origin, Subject};
use crate::file::{OneOrNamed, Text};
use crate::language::Printed;
use lagcheck_models::{InputError, Name};
use std::sync::Arc;

/// The labels that a key can mean, the likeliest first. `state.x` and `hopf.x` mean only one.
fn meanings<'a, Q>(
    labels: &'a [Label<Q>],
    kind: &str,
    key: Option<&Text>,
) -> Result<Vec<&'a Label<Q>>, InputError> {
    let Some(key) = key else {
        return Ok(labels.first().into_iter().collect());
    };
    let named = |text: &str, origin: Option<Origin>| {
        let name = Name::new(text);
        labels
            .iter()
            .filter(|label| {
                label.name == name && origin.is_none_or(|origin| label.origin == origin)
            })
            .collect::<Vec<_>>()
    };
    let found = match key.text.split_once('.') {
        Some(("state", name)) => named(name, Some(Origin::State)),
        Some((owner, name)) if owner == kind => named(name, Some(Origin::Kind)),
        _ => [
            named(&key.text, Some(Origin::Parameter)),
            named(&key.text, None),
            // Papers write T2 and L1 in either case.
            named(&key.text.to_lowercase(), Some(Origin::Kind)),
        ]
        .into_iter()
        .find(|found| !found.is_empty())
        .unwrap_or_default(),
    };
    if found.is_empty() {
        return Err(InputError::unknown(
            key.span.clone(),
            "quantity",
            &key.text,
            labels.iter().map(|label| label.name.as_str()),
        ));
    }
    Ok(found)
}

impl Draft<'_, '_> {
    /// The claim that prints quantities of a subject, unless that could not be read.
    pub(crate) fn printing<S: Subject>(&mut self, subject: Option<S>) -> Option<Arc<dyn Check>> {
        self.has_printed = true;
        let claim = self.claim;
        let Some(printed) = claim.values().filter(|printed| !printed.items().is_empty()) else {
            return self.fail(format!(
                "`{}` needs `printed`: what the paper prints; or `expected`, for values of your own",
                claim.id.text
            ));
        };
        let Some(subject) = subject else {
            // Whatever the quantity is, a comma in it is a fault.
            let with_comma = printed
                .items()
                .into_iter()
                .filter(|(_, text)| text.text.contains(','));
            self.reader
                .errors
                .extend(with_comma.filter_map(|(_, text)| Printed::parse(text, false, &[]).err()));
            return None;
        };
        let mut labels = subject.labels(self.instance.model());
        if let (OneOrNamed::One(_), [first, _, ..]) = (printed, labels.as_slice())
            && first.origin == Origin::State
        {
            return self.fail(format!(
                "name the states under `printed`, as in `{{{}: 0.5}}`",
                first.name
            ));
        }
        let mut listed = Vec::new();
        let mut expectations = all(printed.items().into_iter().map(|(key, text)| {
            let meant = self.reader.keep(meanings(&labels, self.key, key))?;
            listed.push(meant[0].quantity);
            Some(Expectation {
                label: key.map(|key| key.text.clone()),
                quantity: meant[0].quantity,
                rival: meant.get(1).map(|label| label.quantity),
                printed: self.reader.keep(Printed::parse(
                    text,
                    claim.approximate,
                    meant[0].words,
                ))?,
                correct: None,
                formula: None,
            })
        }));
        labels.retain(|label| listed.contains(&label.quantity));
        if !labels.is_empty() {
            self.add_routes(&labels, expectations.as_deref_mut().unwrap_or_default());
        }
        Some(Arc::new(Printing {
            key: self.key,
            subject,
            expectations: expectations?,
        }))
    }

    /// Adds the paper's formulas, and what the discrepancy gives as correct, to the printed values.
    fn add_routes<Q: PartialEq>(
        &mut self,
        labels: &[Label<Q>],
        expectations: &mut [Expectation<Q>],
    ) {
        let correct = self
            .claim
            .discrepancy
            .as_ref()
            .and_then(|discrepancy| discrepancy.correct.as_ref());
        for (source, is_formula) in [(self.claim.formula.as_ref(), true), (correct, false)] {
            for (key, text) in source.into_iter().flat_map(OneOrNamed::items) {
                let Some(label) = self
                    .reader
                    .keep(meanings(labels, self.key, key))
                    .map(|meant| meant[0])
                else {
                    continue;
                };
                let words = if text.text == "none" {
                    &["none"]
                } else {
                    label.words
                };
                let formula = is_formula
                    .then(|| self.reader.formula(self.instance, text))
                    .flatten();
                let correct = (!is_formula)
                    .then(|| self.reader.keep(Printed::parse(text, false, words)))
                    .flatten();
                for expectation in expectations
                    .iter_mut()
                    .filter(|expectation| expectation.quantity == label.quantity)
                {
                    expectation.formula = expectation.formula.take().or(formula.clone());
                    expectation.correct = expectation.correct.take().or(correct.clone());
                }
            }
        }
    }
}
