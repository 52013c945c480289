//! Evaluates a claim's tapes at one set of values, remembering what the engine has answered.

use super::spectral::Site;
use super::{Changes, Leaf, Program, Query, Question, Truth};
use lagcheck_analysis::{AnalysisError, Effort, LongRun, positive_roots};
use lagcheck_models::{Instance, Interval, Name, Rational, Real, Scalar, Tape};

/// A floating-point result with its estimated error. Unlike an enclosure, it proves nothing.
pub(crate) fn estimate(value: f64, error: f64) -> Real {
    Interval::around(value, error).into()
}

pub(super) type Answer<T> = Result<T, AnalysisError>;

pub(super) fn unanswerable<T>(what: &str) -> Answer<T> {
    Err(AnalysisError::Unresolved(what.to_owned()))
}

pub(super) fn truth(holds: bool) -> Real {
    Real::integer(holds.into())
}

pub(crate) struct Context<'a> {
    pub(crate) program: &'a Program,
    pub(super) instance: Instance,
    pub(super) variables: &'a [(Name, Real)],
    /// Beyond [`Effort::Quick`], proofs are tried and the evidence is kept.
    pub(super) effort: Effort,
    pub(super) parameters: Vec<Real>,
    answers: Vec<Option<Real>>,
    pub(super) sites: Vec<Site>,
    pub(super) run: Option<Answer<LongRun>>,
    /// Each comparison and test with its result, and what the engine found on the way.
    pub(crate) evidence: Vec<(Option<Truth>, String)>,
    /// The first reason why the results are not proved.
    pub(crate) doubt: Option<String>,
    /// The first question that the engine could not answer.
    pub(crate) failure: Option<AnalysisError>,
    /// Whether every comparison so far was between exact fractions.
    pub(crate) is_exact: bool,
}

impl<'a> Context<'a> {
    pub(crate) fn new(
        program: &'a Program,
        instance: &Instance,
        variables: &'a [(Name, Real)],
        effort: Effort,
    ) -> Self {
        Self {
            program,
            instance: instance.clone(),
            variables,
            effort,
            parameters: instance.exact_values(),
            answers: vec![None; program.leaves.len()],
            sites: program.points.iter().map(|_| Site::default()).collect(),
            run: None,
            evidence: Vec::new(),
            doubt: None,
            failure: None,
            is_exact: true,
        }
    }

    pub(crate) fn quick(
        program: &'a Program,
        instance: &Instance,
        variables: &'a [(Name, Real)],
    ) -> Self {
        Self::new(program, instance, variables, Effort::Quick)
    }

    pub(crate) fn numbers(&mut self, tape: &Tape) -> Vec<Real> {
        tape.evaluate(|leaf| self.leaf(leaf))
    }

    pub(crate) fn number(&mut self, tape: &Tape) -> Real {
        self.numbers(tape).swap_remove(0)
    }

    pub(crate) fn doubt(&mut self, reason: &str) {
        self.doubt.get_or_insert_with(|| reason.to_owned());
    }

    pub(super) fn record(&mut self, text: &str, truth: Truth, detail: impl FnOnce() -> String) {
        if self.effort != Effort::Quick {
            let result = match truth {
                Truth::True => "holds",
                Truth::False => "fails",
                Truth::Unknown => "is undecided",
            };
            self.evidence
                .push((Some(truth), format!("`{text}` {result}{}.", detail())));
        }
    }

    pub(crate) fn remark(&mut self, sentence: impl FnOnce(&Instance) -> String) {
        if self.effort != Effort::Quick {
            self.evidence.push((None, sentence(&self.instance)));
        }
    }

    /// Runs `action` with some parameters changed.
    pub(super) fn with<T>(
        &mut self,
        changes: &Changes,
        action: impl FnOnce(&mut Context) -> T,
    ) -> Option<T> {
        let values = self.numbers(&changes.values);
        let instance = self
            .instance
            .with(changes.parameters.iter().copied().zip(values))
            .ok()?;
        let mut changed = Context::new(self.program, &instance, self.variables, self.effort);
        let result = action(&mut changed);
        self.evidence.append(&mut changed.evidence);
        self.doubt = self.doubt.take().or(changed.doubt);
        self.failure = self.failure.take().or(changed.failure);
        self.is_exact &= changed.is_exact;
        Some(result)
    }

    pub(super) fn variable(&self, name: &Name) -> Option<&Real> {
        self.variables
            .iter()
            .find(|(other, _)| other == name)
            .map(|(_, value)| value)
    }

    pub(crate) fn leaf(&mut self, number: usize) -> Real {
        let answer = match (&self.program.leaves[number], &self.answers[number]) {
            (_, Some(known)) => return known.clone(),
            (Leaf::Parameter(parameter), _) => return self.parameters[*parameter].clone(),
            (Leaf::Variable(name, _), _) => {
                return self.variable(name).cloned().unwrap_or(Real::UNDEFINED);
            }
            (Leaf::With(changes, inner), _) => self
                .with(changes, |changed| changed.number(inner))
                .unwrap_or(Real::UNDEFINED),
            (Leaf::Query(query), _) => self.answer(query).unwrap_or_else(|error| {
                self.failure.get_or_insert(error);
                Real::UNDEFINED
            }),
        };
        self.answers[number].insert(answer).clone()
    }

    fn answer(&mut self, query: &Query) -> Answer<Real> {
        let arguments = self.numbers(&query.arguments);
        match query.question {
            Question::Round => {
                Ok(round(&arguments[0], query.indices[0] as i32)
                    .map_or(Real::UNDEFINED, Real::from))
            }
            Question::PositiveRoot | Question::PositiveRootCount => {
                let Some(roots) =
                    positive_roots(&arguments.iter().map(Real::interval).collect::<Vec<_>>())
                else {
                    return unanswerable(
                        "the positive roots of a polynomial, which are too close to multiple",
                    );
                };
                match (query.question, query.indices.first(), roots.as_slice()) {
                    (Question::PositiveRootCount, ..) => Ok(Real::integer(roots.len() as i32)),
                    (_, None, [only]) => Ok((*only).into()),
                    (_, Some(index), _) if let Some(root) = roots.get(index - 1) => {
                        Ok((*root).into())
                    }
                    _ => unanswerable(&format!(
                        "the positive root: the polynomial has {}",
                        roots.len()
                    )),
                }
            }
            question if question.simulates() => self.ask_trajectory(query),
            _ => self.ask_spectrum(query, &arguments),
        }
    }
}

/// The value to some decimals, if its whole enclosure rounds alike.
fn round(value: &Real, decimals: i32) -> Option<Rational> {
    let ends = value.exact().map_or_else(
        || [value.interval().lo(), value.interval().hi()].map(Rational::from_f64),
        |exact| [Some(exact.clone()), Some(exact.clone())],
    );
    let [lo, hi] = ends.map(|end| end.map(|end| end.round_to(-decimals)));
    lo.filter(|lo| Some(lo) == hi.as_ref())
}
