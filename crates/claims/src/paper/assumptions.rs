//! The standing assumptions of a paper, which every counterexample must meet.

use crate::file::{OneOrMany, layout};
use crate::kinds::shared::{Draft, Reader};
use crate::language::{
    ClaimScope, Compiler, Condition, Context, Placed, Program, Sample, condition_of_all, constant,
    varies_parameter,
};
use crate::outcome::{Answer, GateFailure, Wording};
use lagcheck_models::{Expr, ExprKind, InputError, Instance, Name, Operator};
use std::collections::HashSet;

/// What holds at some place in the list of claims.
#[derive(Clone, Default)]
pub(super) struct Standing {
    pub(super) section: Option<String>,
    assumptions: Vec<Expr>,
}

impl Reader<'_> {
    /// Why an assumption means nothing for a model.
    fn faults_of(&self, assumption: &Expr, instance: &Instance) -> Vec<InputError> {
        let scope = ClaimScope::new(&self.vocabulary, instance);
        let mut compiler = Compiler::new(&self.vocabulary.definitions, scope);
        let condition = condition_of_all(&mut compiler, std::slice::from_ref(assumption));
        let used = compiler
            .scope
            .program
            .walk()
            .only_live()
            .condition(&condition)
            .finish();
        if compiler.errors.is_empty()
            && compiler
                .scope
                .require_closed(&used, &assumption.span)
                .is_err()
        {
            let error = InputError::new(
                assumption.span.clone(),
                "a standing assumption is about parameters alone",
            );
            return vec![error.help("put a condition on a state or free variable under `given`")];
        }
        compiler.errors
    }

    /// Adds assumptions, each of which must mean something for one of the models.
    pub(super) fn assume(&mut self, mut standing: Standing, texts: &OneOrMany) -> Standing {
        for text in texts.items() {
            let Some(assumption) = self.expr(text) else {
                continue;
            };
            let faults = self
                .models
                .iter()
                .map(|model| self.faults_of(&assumption, &model.instance));
            self.errors
                .extend(faults.min_by_key(Vec::len).unwrap_or_default());
            standing.assumptions.push(assumption);
        }
        standing
    }

    fn waive(&mut self, standing: &Standing, texts: &OneOrMany) -> Vec<Expr> {
        let known: Vec<String> = standing.assumptions.iter().map(Expr::to_string).collect();
        let mut kept = standing.assumptions.clone();
        for text in texts.items() {
            match self.expr(text).as_ref().map(Expr::to_string) {
                Some(waived) if known.contains(&waived) => {
                    kept.retain(|other| other.to_string() != waived)
                }
                Some(_) => {
                    let known = known.iter().map(String::as_str);
                    self.errors.push(InputError::unknown(
                        text.span.clone(),
                        "standing assumption",
                        &text.text,
                        known,
                    ));
                }
                None => {}
            }
        }
        kept
    }

    /// What holds in a section, given what holds throughout the paper.
    pub(super) fn section(&mut self, throughout: &Standing, section: &layout::Section) -> Standing {
        let standing = Standing {
            section: Some(section.section.text.clone()),
            assumptions: self.waive(throughout, &section.waives),
        };
        self.assume(standing, &section.assumptions)
    }

    /// Visits an expression, and once each the formulas and hypotheses that it uses.
    fn visit_through(&self, expr: &Expr, action: &mut impl FnMut(&Expr)) {
        let (mut pending, mut seen) = (vec![expr], HashSet::new());
        while let Some(next) = pending.pop() {
            next.visit(action);
            let used = next.names().into_iter().filter(|name| seen.insert(*name));
            pending
                .extend(used.filter_map(|name| Some(&self.vocabulary.definitions.get(name)?.body)));
        }
    }

    fn parameters_in(&self, expr: &Expr, instance: &Instance) -> Vec<Name> {
        let mut names = Vec::new();
        self.visit_through(expr, &mut |part| {
            names.extend(
                part.as_name()
                    .filter(|name| instance.model().parameter_index(name).is_some())
                    .cloned(),
            )
        });
        names
    }

    /// The assumptions of one claim, without the parts that are only about what its model lacks.
    pub(super) fn assumed(
        &mut self,
        standing: &Standing,
        claim: &layout::Claim,
        instance: &Instance,
    ) -> Vec<Expr> {
        let (mut pending, mut assumed, mut opened) = (
            self.waive(standing, &claim.waives),
            Vec::new(),
            HashSet::new(),
        );
        pending.reverse();
        while let Some(assumption) = pending.pop() {
            let definition = assumption
                .as_name()
                .and_then(|name| self.vocabulary.definitions.get(name));
            match (&assumption.kind, definition) {
                _ if self.faults_of(&assumption, instance).is_empty() => assumed.push(assumption),
                (ExprKind::Binary(Operator::And, left, right), _) => {
                    pending.extend([(**right).clone(), (**left).clone()])
                }
                (_, Some(named)) => pending.extend(
                    opened
                        .insert(named.name.clone())
                        .then(|| named.body.clone()),
                ),
                _ if self.parameters_in(&assumption, instance).is_empty()
                    || !self.errors.is_empty() => {}
                _ => {
                    let message = format!(
                        "the standing assumption `{assumption}` ties parameters of this claim's model to others that it lacks"
                    );
                    self.errors
                        .push(InputError::new(claim.id.span.clone(), message).help(
                        "name it under `waives` here, and assume what it implies for this model",
                    ));
                }
            }
        }
        assumed
    }

    /// A parameter that the conditions give other values, at which an assumption may not hold. One
    /// that only asks for a positive value is kept unless a constant that is not positive is named.
    pub(super) fn strayed_parameter(&self, wording: &Wording, instance: &Instance) -> Option<Name> {
        let mut moved: Vec<(Name, bool)> = Vec::new();
        let is_positive = |value: &Expr| !constant(value).is_ok_and(|value| value.to_f64() <= 0.0);
        let others = wording.others.iter().map(|(_, expr)| expr);
        for condition in wording.then.iter().chain(&wording.iff).chain(others) {
            self.visit_through(condition, &mut |part| match &part.kind {
                ExprKind::Call(name, arguments) if name.key() == "with" => {
                    for change in arguments.iter().skip(1) {
                        if let ExprKind::Binary(_, name, value) = &change.kind {
                            moved.extend(
                                name.as_name()
                                    .map(|name| (name.clone(), is_positive(value))),
                            );
                        }
                    }
                }
                ExprKind::Call(name, arguments) if varies_parameter(name) => {
                    let is_from_zero = arguments
                        .get(2)
                        .is_none_or(|from| !constant(from).is_ok_and(|from| from.to_f64() < 0.0));
                    moved.extend(
                        arguments
                            .get(1)
                            .and_then(Expr::as_name)
                            .map(|name| (name.clone(), is_from_zero)),
                    );
                }
                _ => {}
            });
        }
        let restricts = |(name, stays_positive): &(Name, bool), assumption: &Expr| {
            let signs = [
                format!("{name} > 0"),
                format!("0 < {name}"),
                format!("{name} >= 0"),
                format!("0 <= {name}"),
            ];
            self.parameters_in(assumption, instance).contains(name)
                && !(*stays_positive && signs.contains(&assumption.to_string()))
        };
        let strayed = moved.into_iter().find(|own| {
            wording
                .assumed
                .iter()
                .any(|assumption| restricts(own, assumption))
        });
        strayed.map(|(name, _)| name)
    }
}

/// The assumptions of a claim that calls a statement false at values of its own choice.
#[derive(Clone, Debug)]
pub(super) struct Admission {
    program: Program,
    conditions: Vec<(String, Condition)>,
}

impl Admission {
    pub(super) fn read(draft: &mut Draft) -> Option<Self> {
        let assumed = draft.wording.assumed.clone();
        let groups: Vec<_> = assumed
            .iter()
            .map(|assumption| vec![assumption.clone()])
            .collect();
        let (program, conditions) = draft.closed_conditions(&groups)?;
        let conditions = assumed
            .iter()
            .map(Expr::to_string)
            .zip(conditions)
            .collect();
        Some(Self {
            program,
            conditions,
        })
    }

    pub(super) fn objection(&self, placed: &Answer<Placed>) -> Option<GateFailure> {
        let sample = Sample::default();
        let mut context = Context::new(&self.program, placed.as_ref().ok()?, &sample);
        let (unmet, _) = self
            .conditions
            .iter()
            .find(|(_, condition)| !context.truth(condition).is_ok_and(|truth| *truth.value()))?;
        Some(GateFailure::UnmetAssumption(unmet.clone()))
    }
}
