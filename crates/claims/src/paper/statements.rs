//! Claims that state conditions: at one set of values, over samples, or over a grid.

use super::Kind;
use super::models::Setting;
use super::reader::{Reader, all};
use crate::file::layout::{self, Entries, OneOrMany, Text};
use crate::language::{
    ClaimScope, Compiler, Condition, Program, Vocabulary, condition_of_all, history_variables,
    point,
};
use crate::search::{Conclusion, Implication, Range, Variable};
use crate::{Formula, Near, Property, Wording};
use lagcheck_analysis::Variation;
use lagcheck_models::{Expr, Instance, Name, Node, Tape};

/// Sequences of upper and lower bounds.
#[derive(Clone, Debug)]
pub(crate) struct Iteration {
    pub(crate) first: Vec<(Name, Tape)>,
    pub(crate) next: Vec<(Name, Tape)>,
    /// A term, whether it bounds from above, and the limit that it should reach.
    pub(crate) bounds: Vec<(Name, bool, Tape)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Switches {
    pub(crate) variation: Variation,
    pub(crate) near: Near,
    pub(crate) functions: Vec<(Expr, Formula)>,
    /// The title of another model, the model, and the same range in it.
    pub(crate) other: Option<(String, Instance, Variation)>,
}

/// A `chart` over two axes, or a `sweep` over one.
#[derive(Clone, Debug)]
pub(crate) struct Grid {
    pub(crate) axes: Vec<Variation>,
    pub(crate) near: Near,
    pub(crate) points: usize,
    pub(crate) program: Program,
    /// Where the equilibrium is stable or the solution settles (`true`), or the opposite (`false`).
    pub(crate) regions: Vec<(bool, Condition)>,
}

const DEFAULT_RANGE: [f64; 2] = [0.01, 100.0];
const DEFAULT_DELAY_RANGE: [f64; 2] = [0.0, 20.0];
/// Of the level, swing and rate of a sampled history.
const HISTORY_RANGES: [[f64; 2]; 3] = [DEFAULT_RANGE, [-0.9, 0.9], [0.1, 10.0]];

impl Reader<'_> {
    /// The program, if the compiler met no error.
    fn finish(&mut self, compiler: Compiler) -> Option<Program> {
        self.keep_all(if compiler.errors.is_empty() {
            Ok(compiler.scope.program)
        } else {
            Err(compiler.errors)
        })
    }

    /// Conditions that need no sampled variable.
    fn closed_conditions(
        &mut self,
        id: &Text,
        instance: &Instance,
        groups: &[Vec<Expr>],
    ) -> Option<(Program, Vec<Condition>)> {
        let vocabulary = self.vocabulary.clone();
        let mut compiler = ClaimScope::compiler(&vocabulary, instance);
        let conditions: Vec<Condition> = groups
            .iter()
            .map(|exprs| condition_of_all(&mut compiler, exprs))
            .collect();
        ClaimScope::require_closed(
            &mut compiler,
            conditions.iter().flat_map(Condition::tapes),
            &id.span,
        );
        let program = self.finish(compiler)?;
        if program
            .needs(conditions.iter().flat_map(Condition::tapes))
            .trajectory
        {
            self.require_history(instance, id)?;
        }
        Some((program, conditions))
    }

    /// Conclusions, of which there must be one at least.
    fn conclusions(&mut self, id: &Text, conditions: &OneOrMany) -> Option<Vec<Expr>> {
        if conditions.items().is_empty() {
            self.fail(id, "this claims nothing: give at least one condition")
        } else {
            self.exprs(conditions.items())
        }
    }

    pub(super) fn holds(
        &mut self,
        id: &Text,
        instance: &Instance,
        conditions: &OneOrMany,
        wording: &mut Wording,
    ) -> Option<Kind> {
        wording.then = self.conclusions(id, conditions)?;
        let (program, mut conditions) =
            self.closed_conditions(id, instance, std::slice::from_ref(&wording.then))?;
        Some(Kind::Holds(program, conditions.pop()?))
    }

    /// The file's vocabulary with more free variables.
    fn vocabulary_with<'t>(&self, names: impl Iterator<Item = &'t Text>) -> Vocabulary {
        let mut vocabulary = self.vocabulary.clone();
        vocabulary
            .variables
            .extend(names.map(|name| Name::new(&name.text)));
        vocabulary
    }

    pub(super) fn statement(
        &mut self,
        id: &Text,
        setting: &Setting,
        statement: &layout::Statement,
        wording: &mut Wording,
    ) -> Option<Kind> {
        let iff = statement
            .iff
            .as_ref()
            .map_or(Some(Vec::new()), |iff| self.conclusions(id, iff));
        let (given, then) = self
            .exprs(statement.given.items())
            .zip(self.conclusions(id, &statement.then))?;
        *wording = Wording {
            given,
            then,
            iff: iff?,
        };
        let vocabulary =
            self.vocabulary_with(statement.sampling.ranges.0.iter().map(|(name, _)| name));
        let mut compiler = ClaimScope::compiler(&vocabulary, &setting.instance);
        let [given, then, iff] = [&wording.given, &wording.then, &wording.iff]
            .map(|exprs| condition_of_all(&mut compiler, exprs));
        let implication = |direction, side: Condition, then| Implication {
            direction,
            given: Condition::All(vec![given.clone(), side]),
            then: Conclusion::Holds(then),
        };
        let implications = match statement.iff {
            None => vec![implication(None, iff, then)],
            Some(_) => vec![
                implication(Some("if"), iff.clone(), then.clone()),
                implication(
                    Some("only if"),
                    Condition::Not(iff.into()),
                    Condition::Not(then.into()),
                ),
            ],
        };
        let program = self.finish(compiler)?;
        self.property(setting, &statement.sampling, program, implications, &[])
    }

    pub(super) fn iteration(
        &mut self,
        setting: &Setting,
        iteration: &layout::Iteration,
        wording: &mut Wording,
    ) -> Option<Kind> {
        let term_names = iteration.first.0.iter().map(|(name, _)| name);
        let terms: Vec<Name> = term_names
            .clone()
            .map(|name| Name::new(&name.text))
            .collect();
        let vocabulary = self.vocabulary_with(
            term_names.chain(iteration.sampling.ranges.0.iter().map(|(name, _)| name)),
        );
        let mut compiler = ClaimScope::compiler(&vocabulary, &setting.instance);
        let mut lines = |reader: &mut Self, entries: &Entries| {
            all(entries.0.iter().map(|(name, value)| {
                let (term, expr) = reader.find("term", name, &terms).zip(reader.expr(value))?;
                let node = compiler.lower(&expr);
                Some((terms[term].clone(), compiler.graph.tape(&[node])))
            }))
        };
        let (first, next) = (lines(self, &iteration.first), lines(self, &iteration.next));
        wording.given = self.exprs(iteration.given.items())?;
        let given = condition_of_all(&mut compiler, &wording.given);
        let limit = self.expr(&iteration.limit)?;
        let limit = self.keep(point(&mut compiler, &limit))?;
        let limit: Vec<Node> = compiler.scope.components(limit).to_vec();
        let sides = [(true, &iteration.upper), (false, &iteration.lower)]
            .into_iter()
            .flat_map(|(is_upper, side)| side.0.iter().map(move |entry| (is_upper, entry)));
        let bounds = all(sides.map(|(is_upper, (state, term))| {
            let (state, term) = self
                .find("state", state, setting.instance.model().states())
                .zip(self.find("term", term, &terms))?;
            Some((
                terms[term].clone(),
                is_upper,
                compiler.graph.tape(&[limit[state]]),
            ))
        }))?;
        if bounds.is_empty() {
            return self.fail(
                &iteration.limit,
                "this claims nothing: name a sequence under `upper` or `lower`",
            );
        }
        let program = self.finish(compiler)?;
        let then = Conclusion::Converges(Iteration {
            first: first?,
            next: next?,
            bounds,
        });
        let own: Vec<Name> = terms
            .iter()
            .flat_map(|term| [term.clone(), crate::language::previous(term)])
            .collect();
        self.property(
            setting,
            &iteration.sampling,
            program,
            vec![Implication {
                direction: None,
                given,
                then,
            }],
            &own,
        )
    }

    /// Decides what is sampled, and from which ranges. The names in `computed` are not.
    fn property(
        &mut self,
        setting: &Setting,
        sampling: &layout::Sampling,
        program: Program,
        implications: Vec<Implication>,
        computed: &[Name],
    ) -> Option<Kind> {
        let (instance, model) = (&setting.instance, setting.instance.model());
        let needs = program.needs(implications.iter().flat_map(Implication::tapes));
        let only = match &sampling.only {
            Some(names) => Some(all(names
                .items()
                .iter()
                .map(|name| self.find("parameter", name, model.parameters())))?),
            None => None,
        };
        let (mut used, delays) = (needs.parameters, model.delay_parameters());
        if needs.analysis {
            used.extend(model.coefficient_parameters().iter().chain(&delays));
        }
        let mut pending: Vec<usize> = used.iter().copied().collect();
        while let Some(parameter) = pending.pop() {
            let sources = model
                .parameter_dependencies(parameter)
                .into_iter()
                .filter(|_| !setting.fixed.contains(&parameter));
            pending.extend(sources.filter(|source| used.insert(*source)));
        }
        let is_free = |number: &usize| {
            !setting.fixed.contains(number) && model.parameter_dependencies(*number).is_empty()
        };
        let parameters = only
            .unwrap_or_else(|| used.into_iter().filter(is_free).collect())
            .into_iter()
            .map(|number| {
                let usual = if instance.values()[number] < 0.0 {
                    [-DEFAULT_RANGE[1], -DEFAULT_RANGE[0]]
                } else {
                    DEFAULT_RANGE
                };
                (
                    model.parameters()[number].clone(),
                    Some(number),
                    if delays.contains(&number) {
                        DEFAULT_DELAY_RANGE
                    } else {
                        usual
                    },
                )
            });
        let free = needs
            .variables
            .iter()
            .filter_map(|leaf| program.variable_name(*leaf))
            .filter(|name| !computed.contains(name));
        let histories = model
            .states()
            .iter()
            .filter(|_| needs.trajectory)
            .flat_map(|state| history_variables(state).into_iter().zip(HISTORY_RANGES));
        let others = free
            .map(|name| (name.clone(), DEFAULT_RANGE))
            .chain(histories)
            .map(|(name, range)| (name, None, range));

        let (mut variables, mut fixed) = (Vec::new(), Vec::new());
        for (name, parameter, default) in parameters.chain(others).collect::<Vec<_>>() {
            let written = sampling
                .ranges
                .0
                .iter()
                .chain(&self.file.ranges.0)
                .find(|(other, _)| Name::new(&other.text) == name);
            let range = written.map_or(Some(default), |(_, ends)| self.range(instance, ends))?;
            match self.overrides.iter().find(|(other, _)| *other == name) {
                Some(setting) => fixed.push(setting.clone()),
                None => variables.push(Variable {
                    name,
                    parameter,
                    range: Range::new(range),
                }),
            }
        }
        let samples = sampling
            .samples
            .unwrap_or(if needs.trajectory { 48 } else { 200 });
        Some(Kind::Sampled(Box::new(Property {
            program,
            instance: instance.clone(),
            variables,
            fixed,
            implications,
            samples,
            simulates: needs.trajectory,
        })))
    }

    pub(super) fn switches(
        &mut self,
        instance: &Instance,
        switches: &layout::Switches,
        setting: &layout::Setting,
    ) -> Option<Switches> {
        let functions = all(switches
            .zeros_of
            .items()
            .iter()
            .map(|text| self.formula(instance, text)));
        let (variation, near) = self
            .variation(instance, &switches.axis)
            .zip(self.near(instance, &switches.near))?;
        let other = match &switches.compare {
            Some(name) => {
                let other = self.setting_in(Some(name), setting)?.instance;
                let title = self
                    .models
                    .iter()
                    .find(|model| model.name == name.text)
                    .and_then(|model| model.title.clone());
                Some((
                    title.unwrap_or_else(|| format!("the model `{}`", name.text)),
                    other.clone(),
                    self.variation(&other, &switches.axis)?,
                ))
            }
            None => None,
        };
        Some(Switches {
            variation,
            near,
            functions: functions?,
            other,
        })
    }

    pub(super) fn grid(&mut self, instance: &Instance, claim: &layout::Claim) -> Option<Grid> {
        let (axes, near, points, conditions) = match (&claim.chart, &claim.sweep) {
            (
                Some(layout::Chart {
                    plane,
                    stable_if,
                    unstable_if,
                }),
                _,
            ) => (
                vec![&plane.x, &plane.y],
                &plane.near,
                plane.points.unwrap_or(60),
                [stable_if, unstable_if],
            ),
            (_, sweep) => {
                let layout::Sweep {
                    line,
                    settles_if,
                    oscillates_if,
                } = sweep.as_ref()?;
                self.require_history(instance, &claim.id)?;
                (
                    vec![&line.axis],
                    &line.near,
                    line.points.unwrap_or(21),
                    [settles_if, oscillates_if],
                )
            }
        };
        let stated: Vec<(bool, &Text)> = [true, false]
            .into_iter()
            .zip(conditions)
            .filter_map(|(is_calm, text)| Some((is_calm, text.as_ref()?)))
            .collect();
        if stated.is_empty() {
            return self.fail(&claim.id, "this claims nothing: give `stable_if` or `unstable_if` for a chart, `settles_if` or `oscillates_if` for a sweep");
        }
        let groups = all(stated
            .iter()
            .map(|(_, text)| self.expr(text).map(|expr| vec![expr])));
        let (axes, near) = all(axes.into_iter().map(|axis| self.variation(instance, axis)))
            .zip(self.near(instance, near))?;
        let (program, conditions) = self.closed_conditions(&claim.id, instance, &groups?)?;
        Some(Grid {
            axes,
            near,
            points,
            program,
            regions: stated
                .iter()
                .map(|(is_calm, _)| *is_calm)
                .zip(conditions)
                .collect(),
        })
    }
}
