//! One claim: its values, its evidence, and its entry in the list of claims.

use super::block::{Block, Entry, Values};
use super::sheet::{Sheet, anchor};
use crate::explanation::{assurances, possible_cause};
use crate::math::{Atom, Typesetter, number, width};
use crate::prose::{Inline, Prose, is_decimal};
use lagcheck_claims::{Agreement, Bearing, Comparison, Outcome, Verdict};
use lagcheck_models::{Expr, ExprKind, Name};

/// An expression of up to so many letters names its value in a table.
const SHORT_NAME: usize = 14;

/// What a key under `printed` stands for.
pub(crate) fn quantity(typesetter: &Typesetter, key: &str) -> Prose {
    let (owner, key) = key.split_once('.').unwrap_or(("state", key));
    let symbol = |name: &str| Prose::from(typesetter.name(&Name::new(name)));
    let plain = |name: &str| Prose::from(Typesetter::default().name(&Name::new(name)));
    match (key.to_lowercase().as_str(), key.split_once('_')) {
        _ if owner == "state" && typesetter.is_own(&Name::new(key)) => symbol(key),
        (_, Some((extreme @ ("min" | "max"), state))) => {
            Prose::from(format!("{extreme} ")) + symbol(state)
        }
        ("re", _) => Prose::from("Re ") + plain("lambda"),
        ("im", _) => Prose::from("Im ") + plain("lambda"),
        ("c1_re", _) => Prose::from("Re ") + plain("c1"),
        ("c1_im", _) => Prose::from("Im ") + plain("c1"),
        ("t2", _) => plain("T2"),
        (name @ ("omega" | "l1" | "mu2" | "beta2"), _) => plain(name),
        ("speed", _) => "crossing speed".into(),
        ("unstable_after", _) => "unstable roots after it".into(),
        (other, _) => other.replace('_', " ").into(),
    }
}

/// The printed text in two parts: what it shares with the computed text, and from where they differ.
fn split_at_difference<'a>(printed: &'a str, computed: &str) -> (&'a str, &'a str) {
    let is_number = is_decimal(printed) && is_decimal(computed);
    let shared = printed
        .chars()
        .zip(computed.chars())
        .take_while(|(a, b)| is_number && a == b);
    match shared.count() {
        all if all == printed.len() => ("", printed),
        count => printed.split_at(count),
    }
}

/// Such as `stable`, which a paper need not print in that very word.
fn is_word(text: &str) -> bool {
    text.chars().all(char::is_alphabetic) && Name::new(text).key() != "pi"
}

impl<'a> Sheet<'a> {
    fn value(&self, text: &str) -> Prose {
        match text {
            _ if is_decimal(text) && text.contains(['e', 'E']) => number(text).into(),
            _ if is_decimal(text) => text.replace('-', "−").into(),
            _ if is_word(text) => text.into(),
            _ => self.typesetter.text(text).map_or(text.into(), Prose::from),
        }
    }

    fn claimed_value(&self, value: &Comparison) -> Prose {
        let (shared, wrong) = split_at_difference(&value.printed, &value.shown);
        match &self.value(&value.printed).0[..] {
            _ if value.agreement != Agreement::Differs => self.value(&value.printed),
            [Inline::Math(row)] => row
                .iter()
                .map(|atom| Atom::Marked(atom.clone().into()))
                .collect::<Vec<_>>()
                .into(),
            _ => Prose::from(shared.replace('-', "−")) + Inline::Mark(wrong.replace('-', "−")),
        }
    }

    pub(super) fn values(&self, outcome: &Outcome) -> Values {
        let named = outcome
            .claim
            .wording
            .others
            .iter()
            .find(|(key, _)| *key == "value");
        let row = |value: &Comparison| {
            let name = match (&value.key, named) {
                (Some(key), _) => quantity(&self.typesetter, key),
                (None, Some((_, expr))) => Some(self.typesetter.inline(expr))
                    .filter(|row| width(row) <= SHORT_NAME)
                    .map(Prose::from)
                    .unwrap_or_default(),
                (None, None) => Prose::default(),
            };
            [name, self.claimed_value(value), self.value(&value.shown)]
        };
        Values {
            source: match (
                outcome.claim.is_expected,
                outcome
                    .comparisons
                    .iter()
                    .all(|value| is_word(&value.printed)),
            ) {
                (true, _) => "Expected",
                (false, true) => "Claimed",
                (false, false) => "Printed",
            },
            rows: outcome.comparisons.iter().map(row).collect(),
        }
    }

    /// A condition with its result. `is_shown` if it is the one condition just above.
    fn condition(
        &self,
        expr: Expr,
        holds: Option<bool>,
        sides: Option<&[String; 2]>,
        is_shown: bool,
    ) -> Prose {
        let typeset = |expr: &Expr| Prose::from(self.typesetter.inline(expr));
        let is_literal = matches!(&expr.kind, ExprKind::Binary(_, _, right) if matches!(right.kind, ExprKind::Number(_)));
        let sides = sides.map(|[left, right]| {
            let other = if is_literal {
                String::new()
            } else {
                format!(" and the right side {right}")
            };
            Prose::from(format!("the left side is {left}{other}")).with_numbers()
        });
        let sentence = match (holds, sides) {
            (Some(false), Some(sides)) if is_shown => Prose::from("There ") + sides,
            (None, _) => Prose::from("It could not be decided whether ") + typeset(&expr),
            (Some(holds), Some(sides)) => {
                Prose::from(if holds {
                    "It is true that "
                } else {
                    "It is false that "
                }) + typeset(&expr)
                    + ": "
                    + sides
            }
            (Some(true), None) => typeset(&expr),
            (Some(false), None) => typeset(&Expr::new(ExprKind::Not(expr.into()), 0..0)),
        };
        sentence.capitalised() + "."
    }

    /// The sentences of evidence whose bearing meets a test.
    pub(super) fn evidence(
        &self,
        outcome: &Outcome,
        test: impl Fn(&Bearing) -> bool,
    ) -> Vec<Prose> {
        let (wording, has_witness) = (&outcome.claim.wording, outcome.counterexample.is_some());
        let conditions = outcome.bearings.iter().filter(|bearing| {
            matches!(
                bearing,
                Bearing::Condition {
                    holds: Some(false),
                    ..
                }
            )
        });
        let is_only = has_witness && conditions.count() == 1;
        let sentence = |(sentence, bearing): (&String, &Bearing)| match bearing {
            Bearing::Condition { text, holds, sides } if let Ok(expr) = Expr::parse(text) => {
                let is_shown = is_only
                    && wording
                        .then
                        .iter()
                        .any(|conclusion| conclusion.to_string() == *text);
                self.condition(expr, *holds, sides.as_ref(), is_shown)
            }
            _ => self.sentence(sentence),
        };
        outcome
            .evidence
            .iter()
            .zip(&outcome.bearings)
            .filter(|(_, bearing)| test(bearing))
            .map(sentence)
            .collect()
    }

    /// The values at which a statement is false.
    fn counterexample(&self, outcome: &Outcome) -> Prose {
        let Some(found) = &outcome.counterexample else {
            return Prose::default();
        };
        let listed = |equations: &[String]| {
            Prose::joined(
                equations.iter().map(|text| self.typesetter.quoted(text)),
                ", ",
            )
        };
        let history = if found.histories.is_empty() {
            Prose::default()
        } else {
            Prose::from("the history ") + listed(&found.histories)
        };
        let values = Prose::joined([listed(&found.essentials), history], ", with ");
        match (values.is_empty(), found.is_abridged) {
            (true, true) => "It fails with every free value at 1.".into(),
            (true, _) => Prose::default(),
            (false, true) => {
                Prose::from("A counterexample is ") + values + "; every other value is 1."
            }
            (false, false) => Prose::from("A counterexample is ") + values + ".",
        }
    }

    /// What shows that a claim is refuted, or why it is undecided.
    pub(super) fn grounds(&self, outcome: &Outcome) -> Prose {
        let has_failure = outcome.bearings.iter().any(|bearing| {
            matches!(
                bearing,
                Bearing::Condition {
                    holds: Some(false),
                    ..
                }
            )
        });
        let seen = self.evidence(outcome, |bearing| match bearing {
            Bearing::Condition { holds, .. } => !has_failure || *holds == Some(false),
            Bearing::Observation => true,
            Bearing::Sampling => outcome.verdict == Verdict::Undecided,
        });
        let cause = possible_cause(outcome).map(|cause| self.sentence(&cause));
        // The values of a printed number are the paper's; those of a condition may be ours.
        let setting = if outcome.comparisons.is_empty() {
            self.setting(outcome)
        } else {
            Prose::default()
        };
        Prose::joined(
            [setting, self.counterexample(outcome)]
                .into_iter()
                .chain(seen)
                .chain(cause),
            " ",
        )
    }

    /// The model and values that a claim is about, where they are not the usual ones.
    pub(super) fn setting(&self, outcome: &Outcome) -> Prose {
        let claim = &outcome.claim;
        let model = self
            .checked
            .paper
            .models
            .iter()
            .find(|model| Some(&model.name) == claim.model.as_ref());
        let mut examples = self
            .checked
            .paper
            .examples
            .iter()
            .filter(|example| !example.settings.is_empty());
        let example = examples.find(|example| Some(&example.name) == claim.example.as_ref());
        let parts = [
            model.map(|model| {
                Prose::from("Model: ")
                    + self
                        .prose(model.title.as_ref().unwrap_or(&model.name))
                        .closed()
            }),
            example.map(|example| {
                Prose::from(format!("The values of {}: ", example.name))
                    + self.typesetter.settings(&example.settings)
                    + "."
            }),
            (!claim.settings.is_empty())
                .then(|| Prose::from("With ") + self.typesetter.settings(&claim.settings) + "."),
        ];
        Prose::joined(parts.into_iter().flatten(), " ")
    }

    /// How a claim was checked, with those sentences of its evidence that meet a test.
    pub(super) fn method(
        &self,
        outcome: &Outcome,
        test: impl Fn(&Bearing) -> bool,
    ) -> Vec<Block<'a>> {
        let assumed = outcome
            .claim
            .wording
            .assumed
            .iter()
            .map(|expr| self.typesetter.inline(expr).into());
        let assumed = Some(Prose::joined(assumed, ", "))
            .filter(|list| !list.is_empty())
            .map(|list| Prose::from("Standing assumptions: ") + list + ".");
        let proofs = assurances(outcome)
            .into_iter()
            .map(|sentence| self.sentence(&sentence));
        vec![
            Block::Paragraph(Prose::joined(
                [self.setting(outcome)].into_iter().chain(assumed),
                " ",
            )),
            Block::List(
                self.evidence(outcome, test)
                    .into_iter()
                    .chain(proofs)
                    .collect(),
            ),
            Block::Command(outcome.replay_command(&self.checked.file)),
        ]
    }

    pub(super) fn entry(&self, outcome: &Outcome) -> Entry<'a> {
        let claim = &outcome.claim;
        let flags = [
            (outcome.certified, "certified"),
            (claim.is_added, "added"),
            (claim.is_reconstruction, "reconstruction"),
        ];
        let flags = flags
            .into_iter()
            .filter(|(is_set, _)| *is_set)
            .map(|(_, flag)| Prose::from(flag));
        let failure = outcome
            .failure
            .as_ref()
            .map(|_| Prose::from("fails the gate").strong());
        let own =
            self.finding_links(|finding| finding.parts.iter().any(|part| part.id == claim.id));
        let mended = self.finding_links(|finding| {
            finding
                .parts
                .iter()
                .any(|part| part.discrepancy.corrected_by.as_ref() == Some(&claim.id))
        });
        let mended = (!mended.is_empty()).then(|| Prose::from("corrects ") + mended);
        let mut details = vec![
            self.statement(&claim.wording),
            Block::Paragraph(self.counterexample(outcome)),
        ];
        details.extend(self.method(outcome, |_| true));
        Entry {
            anchor: anchor("claim", &claim.id),
            place: self.prose(claim.place.as_ref()),
            says: claim
                .says
                .as_ref()
                .map_or(claim.id.as_str().into(), |says| self.prose(says)),
            values: self.values(outcome),
            verdict: outcome.verdict,
            standing: Prose::joined(flags.chain(failure).chain([own]).chain(mended), ", "),
            details,
        }
    }
}
