//! The conditions of a claim, and those of a wrong claim beside those of its correction.

use super::block::{Block, Line};
use super::sheet::Sheet;
use crate::math::{Atom, Row, likeness, mark_differences};
use lagcheck_claims::{Bearing, DiscrepancyKind, Outcome, Wording};
use lagcheck_models::{Definition, Expr, ExprKind};

/// Of a correction with more conclusions than this, only those like the wrong ones are shown.
const FEW_CONCLUSIONS: usize = 4;
/// So many definitions may stand below a formula.
const FEW_NAMES: usize = 2;

/// The conclusions that were seen to fail, or all if the evidence names none of them.
fn failed(outcome: &Outcome) -> Vec<&Expr> {
    let has_failed = |conclusion: &&Expr| {
        let mut parts = Vec::new();
        conclusion.visit(&mut |part| {
            parts.extend(
                matches!(part.kind, ExprKind::Binary(..) | ExprKind::Call(..)).then_some(part),
            )
        });
        outcome.bearings.iter().any(|bearing| match bearing {
            Bearing::Condition {
                text,
                holds: Some(false),
                ..
            } => parts.iter().any(|part| part.to_string() == *text),
            _ => false,
        })
    };
    let all = &outcome.claim.wording.then;
    let failed: Vec<&Expr> = all.iter().filter(has_failed).collect();
    if failed.is_empty() {
        all.iter().collect()
    } else {
        failed
    }
}

/// How well a formula would do as the correction of another. One that starts alike is about the same thing.
fn closeness(wrong: &[Atom], right: &[Atom]) -> f64 {
    let start = wrong.iter().zip(right).take_while(|(a, b)| a == b).count();
    likeness(wrong, right) + start as f64 / wrong.len().max(1) as f64
}

/// Marks each wrong line against the right one of its part that is most like it.
fn mark(wrong: &mut [(usize, Line)], right: &mut [(usize, Line)]) {
    let is_in = |lines: &[(usize, Line)], own: &Line| {
        lines.iter().any(|(_, line)| line.formula == own.formula)
    };
    let mut open: Vec<usize> = (0..right.len())
        .filter(|index| !is_in(wrong, &right[*index].1))
        .collect();
    let changed: Vec<bool> = wrong.iter().map(|(_, line)| !is_in(right, line)).collect();
    for ((part, line), _) in wrong
        .iter_mut()
        .zip(changed)
        .filter(|(_, is_changed)| *is_changed)
    {
        let like = |index: &usize| closeness(&line.formula, &right[*index].1.formula);
        let best = open
            .iter()
            .copied()
            .filter(|index| right[*index].0 == *part)
            .max_by(|a, b| like(a).total_cmp(&like(b)));
        if let Some(best) =
            best.filter(|best| mark_differences(&mut line.formula, &mut right[*best].1.formula))
        {
            open.retain(|index| *index != best);
        }
    }
    // Where the two have a line in common, a further hypothesis is a difference too.
    if wrong.iter().any(|(_, line)| is_in(right, line)) {
        open.retain(|index| right[*index].0 == 0);
        for index in open {
            right[index]
                .1
                .formula
                .iter_mut()
                .for_each(|atom| *atom = Atom::Marked(atom.clone().into()));
        }
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn definition(&self, definition: &Definition) -> Row {
        let name = |name: &lagcheck_models::Name| Expr::new(ExprKind::Name(name.clone()), 0..0);
        let head = match &definition.arguments[..] {
            [] => name(&definition.name),
            arguments => Expr::new(
                ExprKind::Call(
                    definition.name.clone(),
                    arguments.iter().map(name).collect(),
                ),
                0..0,
            ),
        };
        let sign = if self.typesetter.is_condition(&definition.body) {
            Atom::words(": ")
        } else {
            Atom::wide('=')
        };
        [
            self.typesetter.display(&head),
            vec![sign],
            self.typesetter.display(&definition.body),
        ]
        .concat()
    }

    /// Each line with the number of its part: hypotheses, conclusions, or the other side of an equivalence.
    fn parts(&self, wording: &Wording, then: &[&Expr]) -> Vec<(usize, Line)> {
        let (given, iff) = (Vec::from_iter(&wording.given), Vec::from_iter(&wording.iff));
        let parts = [
            ("if", &given[..]),
            (if given.is_empty() { "" } else { "then" }, then),
            ("exactly when", &iff[..]),
        ];
        let mut lines = Vec::new();
        for (part, (first, conditions)) in parts.into_iter().enumerate() {
            let labels = [first].into_iter().chain(std::iter::repeat("and"));
            lines.extend(labels.zip(conditions).map(|(label, condition)| {
                (
                    part,
                    Line {
                        label,
                        formula: self.typesetter.display(condition),
                    },
                )
            }));
        }
        lines
    }

    pub(super) fn statement(&self, wording: &Wording) -> Block<'a> {
        let others = wording.others.iter().map(|(key, expr)| Line {
            label: match *key {
                "stable_if" => "stable if",
                "unstable_if" => "unstable if",
                "settles_if" => "settles if",
                "oscillates_if" => "oscillates if",
                "zeros_of" => "zeros of",
                _ => "value of",
            },
            formula: self.typesetter.display(expr),
        });
        let conditions = self
            .parts(wording, &Vec::from_iter(&wording.then))
            .into_iter()
            .map(|(_, line)| line);
        Block::Lines(conditions.chain(others).collect())
    }

    /// The definitions of the names that one claim has and the other lacks, where they are few.
    fn differing_names(&self, sides: [Vec<&Expr>; 2]) -> [Vec<(usize, Line)>; 2] {
        let names = sides.map(|side| side.into_iter().flat_map(Expr::names).collect::<Vec<_>>());
        let own = [0, 1].map(|side| {
            let definitions = self.checked.paper.definitions.iter().filter(|definition| {
                let name = &definition.name;
                names[side].contains(&name)
                    && !names[1 - side].contains(&name)
                    && !self.typesetter.is_abbreviation(name)
            });
            definitions
                .map(|definition| {
                    (
                        3,
                        Line {
                            label: "where",
                            formula: self.definition(definition),
                        },
                    )
                })
                .collect::<Vec<_>>()
        });
        own.map(|lines| {
            if lines.len() <= FEW_NAMES {
                lines
            } else {
                Vec::new()
            }
        })
    }

    /// The conditions of a refuted claim, beside its correction if that has conditions too.
    pub(super) fn wrong_and_right(
        &self,
        outcome: &Outcome,
        correction: Option<&Outcome>,
    ) -> Block<'a> {
        let (own, failed) = (&outcome.claim.wording, failed(outcome));
        let mut wrong = self.parts(own, &failed);
        let Some(other) = correction
            .map(|found| &found.claim.wording)
            .filter(|other| !other.then.is_empty() && !failed.is_empty())
        else {
            return if failed.is_empty() {
                self.statement(own)
            } else {
                Block::Lines(wrong.into_iter().map(|(_, line)| line).collect())
            };
        };
        let mut shown = Vec::from_iter(&other.then);
        if shown.len() > FEW_CONCLUSIONS || failed.len() < own.then.len() {
            let closest = |conclusion: &&Expr| {
                let row = self.typesetter.display(conclusion);
                let like = |expr: &&Expr| closeness(&row, &self.typesetter.display(expr));
                other.then.iter().max_by(|a, b| like(a).total_cmp(&like(b)))
            };
            shown = failed.iter().filter_map(closest).collect();
            shown.dedup();
        }
        let mut right = self.parts(other, &shown);
        let sides = [(own, failed), (other, shown)].map(|(wording, then)| {
            wording
                .given
                .iter()
                .chain(then)
                .chain(&wording.iff)
                .collect()
        });
        let [own_names, other_names] = self.differing_names(sides);
        wrong.extend(own_names);
        right.extend(other_names);
        mark(&mut wrong, &mut right);
        let [wrong, right]: [Vec<Line>; 2] =
            [wrong, right].map(|lines| lines.into_iter().map(|(_, line)| line).collect());
        // Only a slip of the pen is tested in the very form in which it is printed.
        let is_literal = outcome.claim.discrepancy.as_ref().is_some_and(|found| {
            matches!(
                found.kind,
                DiscrepancyKind::Misprint | DiscrepancyKind::Transcription
            )
        });
        if wrong == right {
            return Block::Lines(wrong);
        }
        Block::Beside([
            (
                if is_literal {
                    "As printed"
                } else {
                    "The claim, as tested"
                },
                wrong,
            ),
            ("Corrected", right),
        ])
    }

    /// What a remark quotes, and what it puts in its place.
    pub(super) fn quoted_and_right(
        &self,
        printed: Option<&String>,
        correct: Option<&String>,
    ) -> Block<'a> {
        let [mut wrong, mut right] = [printed, correct].map(|text| {
            let formula = |text: &String| {
                Expr::parse(text).map_or_else(
                    |_| {
                        self.typesetter
                            .text(text)
                            .unwrap_or(vec![Atom::words(text)])
                    },
                    |expr| self.typesetter.display(&expr),
                )
            };
            Vec::from_iter(text.map(|text| Line {
                label: "",
                formula: formula(text),
            }))
        });
        match (&mut wrong[..], &mut right[..]) {
            ([own], [other]) => {
                mark_differences(&mut own.formula, &mut other.formula);
                Block::Beside([("As printed", wrong), ("Corrected", right)])
            }
            _ => {
                let labelled = |label, lines: Vec<Line>| {
                    lines.into_iter().map(move |line| Line { label, ..line })
                };
                Block::Lines(
                    labelled("the paper has", wrong)
                        .chain(labelled("it should read", right))
                        .collect(),
                )
            }
        }
    }
}
