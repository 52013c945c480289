//! By how much a condition holds: between -1 and 1, and negative where it fails. Margins are floats that
//! steer a search, and decide nothing.

use super::context::Context;
use super::lead::{Lead, says_stable};
use crate::engine::{Complex64, Criterion, Rough, root_margin};
use crate::language::program::{Changes, Condition, Place, Program, Query};
use lagcheck_models::{Comparison, Graph, Model, Node, Runner, Tape, Work};
use std::cell::{Cell, RefCell, RefMut};
use std::ops::Range;

/// The sides of a true identity can differ by this much, where a function has hidden what cancelled.
const IDENTITY_NOISE: f64 = 1e-9;

/// A margin, with the comparison or test that it is of. It is NaN where floats give it no value.
pub(crate) type Margin<'c> = (f64, &'c str);

/// The parameters and the leaves that need no engine, written out in the sampled values, which are the inputs.
#[derive(Clone)]
pub(crate) struct Explicit {
    pub(crate) graph: Graph,
    pub(crate) parameters: Vec<Node>,
    pub(crate) leaves: Vec<Option<Node>>,
}

/// What the engine is asked for an input.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Leaf(usize),
    Parameter(usize),
    Component { point: usize, state: usize },
}

/// What is wanted of the difference of two sides.
#[derive(Clone, Copy)]
enum Wish {
    Positive,
    Negative,
    NotZero,
    Zero,
}

/// How a margin is made from outputs.
enum Part<'c> {
    Gap(usize, Wish, &'c str),
    /// The damping of the roots at a state, times a sign.
    Damping(Range<usize>, f64, &'c str),
    /// Of the partial derivatives.
    Criterion(Criterion, Range<usize>),
    Least(Vec<Self>),
    Greatest(Vec<Self>),
    With(&'c Changes, Box<Gauge<'c>>),
}

impl Part<'_> {
    fn conjuncts(self) -> Vec<Self> {
        match self {
            Self::Least(parts) => parts,
            only => vec![only],
        }
    }
}

/// The margin of a lead, with all its formulas in one tape.
pub(crate) struct Gauge<'c> {
    model: &'c Model,
    part: Part<'c>,
    runner: RefCell<Runner<Rough>>,
    sources: Vec<Source>,
    /// Whether no part that must hold was left out for having no margin.
    pub(crate) is_whole: bool,
}

struct Builder<'c, 'e> {
    program: &'c Program,
    model: &'c Model,
    /// `None` if the engine gives the inputs.
    explicit: Option<&'e Explicit>,
    graph: Graph,
    sources: Vec<Source>,
    outputs: Vec<Node>,
    is_whole: bool,
}

fn node(
    explicit: Option<&Explicit>,
    sources: &mut Vec<Source>,
    graph: &mut Graph,
    source: Source,
) -> Option<Node> {
    match (explicit, source) {
        (Some(explicit), Source::Leaf(leaf)) => explicit.leaves[leaf],
        (Some(explicit), Source::Parameter(number)) => Some(explicit.parameters[number]),
        (Some(_), Source::Component { .. }) => None,
        (None, _) => {
            sources.extend((!sources.contains(&source)).then_some(source));
            Some(graph.input(sources.iter().position(|own| *own == source)?))
        }
    }
}

impl<'c> Builder<'c, '_> {
    fn inputs(&mut self, wanted: impl Iterator<Item = Source>) -> Option<Vec<Node>> {
        wanted
            .map(|source| node(self.explicit, &mut self.sources, &mut self.graph, source))
            .collect()
    }

    fn import(&mut self, tape: &Tape) -> Option<Vec<Node>> {
        self.graph.import_tape(tape, |graph, leaf| {
            node(self.explicit, &mut self.sources, graph, Source::Leaf(leaf))
        })
    }

    fn output(&mut self, nodes: Vec<Node>) -> Range<usize> {
        let first = self.outputs.len();
        self.outputs.extend(nodes);
        first..self.outputs.len()
    }

    fn state(&mut self, query: &Query) -> Option<Vec<Node>> {
        let point = query.point?;
        match &self.program.points[point] {
            Place::Written(tape) => self.import(tape),
            Place::Found { .. } => self.inputs(
                (0..self.model.dimension()).map(|state| Source::Component { point, state }),
            ),
        }
    }

    fn criterion(&mut self, criterion: Criterion, query: &Query) -> Option<Part<'c>> {
        let parameters = self.inputs((0..self.model.parameters().len()).map(Source::Parameter))?;
        let state = self.state(query)?;
        let partials = self
            .model
            .write_partials(&mut self.graph, &parameters, &state);
        Some(Part::Criterion(criterion, self.output(partials)))
    }

    fn condition(&mut self, condition: &'c Condition, wanted: bool) -> Option<Part<'c>> {
        Some(match condition {
            Condition::Compare {
                relation,
                sides,
                text,
                ..
            } => {
                let sides = self.import(sides)?;
                let gap = self.graph.subtract(sides[0], sides[1]);
                let [holding, failing] = match relation {
                    Comparison::Greater | Comparison::AtLeast => [Wish::Positive, Wish::Negative],
                    Comparison::Less | Comparison::AtMost => [Wish::Negative, Wish::Positive],
                    Comparison::NotEqual => [Wish::NotZero, Wish::Zero],
                    _ => [Wish::Zero, Wish::NotZero],
                };
                Part::Gap(
                    self.output(vec![gap]).start,
                    if wanted { holding } else { failing },
                    text,
                )
            }
            Condition::Test { .. } | Condition::With(..) if self.explicit.is_some() => return None,
            Condition::Test { query, text } => {
                let (sign, state) = (
                    if says_stable(query)? == wanted {
                        1.0
                    } else {
                        -1.0
                    },
                    self.state(query)?,
                );
                Part::Damping(self.output(state), sign, text)
            }
            Condition::All(parts) | Condition::Any(parts) => {
                let own: Vec<_> = parts
                    .iter()
                    .filter_map(|part| self.condition(part, wanted))
                    .collect();
                self.is_whole &= own.len() == parts.len();
                match matches!(condition, Condition::All(_)) == wanted {
                    true => Part::Least(own.into_iter().flat_map(Part::conjuncts).collect()),
                    false => (own.len() == parts.len()).then_some(Part::Greatest(own))?,
                }
            }
            Condition::Not(inner) => self.condition(inner, !wanted)?,
            Condition::With(changes, inner) => {
                let lead = Lead::whole(self.program, inner, wanted);
                Part::With(changes, Gauge::new(&lead, self.model, None)?.into())
            }
        })
    }
}

/// The engine, and a root to follow in place of a search.
type Asked<'g, 'a> = Option<(&'g mut Context<'a>, Option<&'g Cell<Option<Complex64>>>)>;

impl<'c> Gauge<'c> {
    /// For sampled values if `explicit` is given, and otherwise for the engine. `None` if the lead has no such margin.
    pub(crate) fn new(
        lead: &Lead<'c>,
        model: &'c Model,
        explicit: Option<&Explicit>,
    ) -> Option<Self> {
        let mut builder = Builder {
            program: lead.program,
            model,
            explicit,
            graph: explicit.map_or_else(Graph::default, |explicit| explicit.graph.clone()),
            sources: Vec::new(),
            outputs: Vec::new(),
            is_whole: true,
        };
        let part = match lead.criterion {
            Some((criterion, query)) => builder.criterion(criterion, query),
            None => builder.condition(lead.condition, lead.wanted),
        };
        Some(Self {
            model,
            part: part?,
            runner: Runner::new(&builder.graph.tape(&builder.outputs)).into(),
            sources: builder.sources,
            is_whole: builder.is_whole,
        })
    }

    fn run(&self, values: &[f64], work: &Work) -> RefMut<'_, Runner<Rough>> {
        let mut runner = self.runner.borrow_mut();
        work.spend(runner.cost());
        runner.run(|input| values[input].into());
        runner
    }

    pub(crate) fn at(&self, values: &[f64], work: &Work) -> Margin<'c> {
        self.margin(&self.part, &self.run(values, work), work, &mut None)
    }

    /// The margins of the parts that must all hold.
    pub(crate) fn each_at(&self, values: &[f64], work: &Work) -> Vec<f64> {
        let (runner, parts) = (
            self.run(values, work),
            match &self.part {
                Part::Least(parts) => parts,
                only => std::slice::from_ref(only),
            },
        );
        parts
            .iter()
            .map(|part| self.margin(part, &runner, work, &mut None).0)
            .collect()
    }

    /// Whether a sampled value matters to it.
    pub(crate) fn reads(&self, variable: usize) -> bool {
        self.runner.borrow().reads(variable)
    }

    /// `followed` spares the search for roots, if the lead asks only that none is unstable.
    pub(crate) fn ask(
        &self,
        context: &mut Context,
        followed: Option<&Cell<Option<Complex64>>>,
    ) -> Margin<'c> {
        let (mut runner, engine) = (self.runner.borrow_mut(), &context.placed.engine);
        let value = |input: usize| match self.sources[input] {
            Source::Leaf(leaf) => Some(context.leaf(leaf).ok()?.value().to_f64()),
            Source::Parameter(number) => Some(engine.instance().values()[number]),
            Source::Component { point, state } => {
                Some(context.locate(point).ok()?.state.value()[state].to_f64())
            }
        };
        let values: Vec<_> = (0..self.sources.len()).map(value).collect();
        runner.run(|input| values[input].unwrap_or(f64::NAN).into());
        self.margin(
            &self.part,
            &runner,
            engine.instance().work(),
            &mut Some((context, followed)),
        )
    }

    fn margin(
        &self,
        part: &Part<'c>,
        runner: &Runner<Rough>,
        work: &Work,
        asked: &mut Asked,
    ) -> Margin<'c> {
        match (part, asked) {
            (Part::Gap(output, wish, text), _) => {
                let above = runner.output(*output).margin();
                let margin = match wish {
                    Wish::Positive => above,
                    Wish::Negative => -above,
                    Wish::NotZero => above.abs(),
                    Wish::Zero if above.abs() <= IDENTITY_NOISE => 1.0,
                    Wish::Zero => -above.abs(),
                };
                (margin, text)
            }
            (Part::Least(parts) | Part::Greatest(parts), asked) => {
                let side = if matches!(part, Part::Least(_)) {
                    1.0
                } else {
                    -1.0
                };
                let (mut deciding, mut is_defined) = ((side, ""), true);
                for own in parts
                    .iter()
                    .map(|part| self.margin(part, runner, work, asked))
                {
                    is_defined &= !own.0.is_nan();
                    if side * own.0 < side * deciding.0 {
                        deciding = own;
                    }
                }
                if is_defined || (deciding.0 < 0.0) == (side > 0.0) {
                    deciding
                } else {
                    (f64::NAN, "")
                }
            }
            (Part::Criterion(criterion, partials), _) => {
                let partials = partials.clone().map(|output| runner.output(output));
                (criterion.margin(self.model, partials, work), "")
            }
            (Part::Damping(state, sign, text), Some((context, followed))) => {
                let state: Vec<f64> = state
                    .clone()
                    .map(|output| runner.output(output).value)
                    .collect();
                let damping = root_margin(
                    context.placed.engine.instance(),
                    &state,
                    followed.unwrap_or(&Cell::default()),
                );
                (sign * damping.unwrap_or(f64::NAN), text)
            }
            (Part::With(changes, inner), Some((context, _))) => {
                let margin = context.with(changes, |changed| {
                    let margin = inner.ask(changed, None);
                    Ok(changed.placed.derived.map(|_| margin))
                });
                margin.map_or((f64::NAN, ""), |margin| margin.into_value())
            }
            (Part::Damping(..) | Part::With(..), None) => (f64::NAN, ""),
        }
    }
}
