//! What a statement or an iteration samples, and from which ranges.

use super::kind::{Check, Draft, Job};
use super::reader::all;
use crate::file::{Entries, OneOrMany, Text, sections};
use crate::language::{
    Compiler, Condition, Dependencies, Hypotheses, Leaf, Program, Reach, Vocabulary,
    solve_equalities,
};
use crate::outcome::{Answer, Direction, Doubt, Finding};
use crate::search::{Consequence, Depth, Implication, Property, Range, Variable};
use lagcheck_models::{Name, Tape};
use std::sync::Arc;

sections! {
    struct Sampling {
        /// Ranges for this claim, over those of the file.
        #[serde(default)] ranges: Entries<[Text; 2]>,
        /// Sample only these parameters.
        only: Option<OneOrMany>,
        /// How many samples must meet the hypotheses.
        #[schemars(range(min = 20, max = 1_000_000))] samples: Option<usize>,
    }
}

const POSITIVE: [f64; 2] = [0.01, 100.0];
const NEGATIVE: [f64; 2] = [-100.0, -0.01];
const DELAY: [f64; 2] = [0.0, 20.0];
/// A delay over which an initial value is integrated. At zero that stage would be empty from the start.
const STAGE: [f64; 2] = [0.02, 20.0];
/// Of the level, swing and rate of a sampled history.
const WAVE: [[f64; 2]; 3] = [POSITIVE, [-0.9, 0.9], [0.1, 10.0]];

/// Something to sample, before its range is read.
struct Candidate {
    name: Name,
    parameter: Option<usize>,
    /// The state whose written range it takes if it has none itself.
    state: Option<usize>,
    default: [f64; 2],
}

impl Draft<'_, '_> {
    /// The file's vocabulary with the claim's own free variables.
    pub(crate) fn vocabulary_with(&self, sampling: &Sampling) -> Vocabulary {
        let mut vocabulary = self.reader.vocabulary.clone();
        vocabulary.variables.extend(sampling.ranges.names());
        vocabulary.is_sampled = true;
        vocabulary
    }

    /// The claim that each group of hypotheses has its consequence.
    pub(crate) fn sampled(
        &mut self,
        mut compiler: Compiler,
        sampling: &Sampling,
        claimed: Vec<(Option<Direction>, Condition, Consequence)>,
    ) -> Option<Arc<dyn Check>> {
        let (model, setting, overrides) =
            (self.instance.model(), self.setting, self.reader.overrides);
        let only = match &sampling.only {
            Some(names) => Some(all(names
                .items()
                .iter()
                .map(|name| self.reader.find("parameter", name, model.parameters())))?),
            None => None,
        };
        let is_free = |number: &usize| {
            !setting.fixed.contains(number) && model.parameter_dependencies(*number).is_empty()
        };
        let is_open = |name: &Name| overrides.iter().all(|(other, _)| other != name);
        let is_sampled = |leaf: &Leaf| match leaf {
            Leaf::Parameter(number) => {
                only.as_ref()
                    .map_or(is_free(number), |only| only.contains(number))
                    && is_open(&model.parameters()[*number])
            }
            Leaf::Free(name) | Leaf::Time(name) => is_open(name),
            Leaf::Reading(reading) => is_open(&reading.name),
            _ => false,
        };
        let mut implications = Vec::new();
        for (direction, given, then) in claimed {
            let parts = solve_equalities(&mut compiler, setting, given, &is_sampled).into_iter();
            implications.extend(parts.map(
                |Hypotheses {
                     solutions,
                     given,
                     part,
                 }| Implication {
                    direction,
                    solutions,
                    given,
                    written: None,
                    then: then.clone(),
                    part,
                    caveat: None,
                },
            ));
        }
        let program = self.reader.finish(compiler)?;
        let used = Implication::dependencies(&implications, &program);
        // A decimal is meant as it stands in plain algebra, and where it is compared with fixed values.
        let varies = |sides: &Tape| {
            let own = program.dependencies(sides);
            let parameters = setting.with_sources(
                own.parameters
                    .into_iter()
                    .chain(own.reach.parameters(model)),
            );
            own.variables
                .iter()
                .any(|leaf| is_sampled(&program.leaves[*leaf]))
                || parameters
                    .into_iter()
                    .any(|number| is_sampled(&Leaf::Parameter(number)))
        };
        for implication in implications
            .iter_mut()
            .filter(|_| used.reach > Reach::Arithmetic)
        {
            implication.allow_for_rounding(&varies);
        }
        let samples_history = used.reach == Reach::Solution && !self.is_about_own_history(&used);
        if samples_history {
            let reads_states = used
                .variables
                .iter()
                .any(|leaf| matches!(program.leaves[*leaf], Leaf::Reading(_)));
            let caveat = reads_states.then_some(Doubt::SampledHistory);
            implications
                .iter_mut()
                .for_each(|implication| implication.caveat.clone_from(&caveat));
        }
        let needed = setting.with_sources(
            used.parameters
                .iter()
                .copied()
                .chain(used.reach.parameters(model)),
        );
        let parameters = only.unwrap_or_else(|| needed.into_iter().filter(is_free).collect());

        let (mut variables, mut fixed) = (Vec::<Variable>::new(), Vec::new());
        for Candidate {
            name,
            parameter,
            state,
            default,
        } in self.candidates(sampling, &program, &used, parameters, samples_history)
        {
            let written = self
                .written_range(sampling, &name)
                .or_else(|| self.written_range(sampling, &model.states()[state?]));
            let range = written.map_or(Some(Range::by_default(default)), |ends| {
                self.reader.ends(self.instance, &ends).map(Range::written)
            })?;
            match overrides.iter().find(|(other, _)| *other == name) {
                Some(given) => {
                    fixed.extend(Some(given.clone()).filter(|given| !fixed.contains(given)))
                }
                None if variables.iter().any(|other| other.name == name) => {}
                None => variables.push(Variable {
                    name,
                    parameter,
                    range,
                }),
            }
        }
        Some(Arc::new(Property::new(
            program,
            setting,
            (variables, fixed),
            implications,
            sampling.samples,
        )))
    }

    /// Whether the claim gives a history itself, or names a parameter that only the history uses.
    fn is_about_own_history(&self, used: &Dependencies) -> bool {
        let (model, own) = (self.instance.model(), &self.claim.setting);
        let of_equations = self.setting.with_sources(Reach::Solution.parameters(model));
        let is_named =
            |number: &usize| used.parameters.contains(number) && !of_equations.contains(number);
        self.instance.missing_histories().is_empty()
            && (!own.history.0.is_empty()
                || !own.initial.0.is_empty()
                || model.history_parameters().iter().any(is_named))
    }

    fn written_range(&self, sampling: &Sampling, name: &Name) -> Option<[Text; 2]> {
        let mut ranges = sampling.ranges.0.iter().chain(&self.reader.file.ranges.0);
        ranges
            .find(|(other, _)| Name::new(&other.text) == *name)
            .map(|(_, ends)| ends.clone())
    }

    fn candidates(
        &self,
        sampling: &Sampling,
        program: &Program,
        used: &Dependencies,
        parameters: Vec<usize>,
        samples_history: bool,
    ) -> Vec<Candidate> {
        let (model, values) = (self.instance.model(), self.instance.values());
        let delays = model.delay_parameters();
        let parameter = |number: usize| Candidate {
            name: model.parameters()[number].clone(),
            parameter: Some(number),
            state: None,
            default: match (delays.contains(&number), values[number] < 0.0) {
                (true, _) if used.reach == Reach::Solution && model.has_initial_integral() => STAGE,
                (true, _) => DELAY,
                (false, true) => NEGATIVE,
                (false, false) => POSITIVE,
            },
        };
        let other = |name: &Name, state, default| Candidate {
            name: name.clone(),
            parameter: None,
            state,
            default,
        };
        let variables = used
            .variables
            .iter()
            .filter_map(|leaf| match &program.leaves[*leaf] {
                Leaf::Reading(reading) => Some(other(&reading.name, Some(reading.state), POSITIVE)),
                leaf => Some(other(leaf.name()?, None, POSITIVE)),
            });
        let is_given = |name: &&Name| {
            self.written_range(sampling, name).is_some()
                || self
                    .reader
                    .overrides
                    .iter()
                    .any(|(other, _)| other == *name)
        };
        let integrals = used
            .integrals
            .iter()
            .filter_map(|leaf| program.leaves[*leaf].name())
            .filter(is_given);
        let pasts = used.passing.iter().flat_map(|state| {
            program.histories[*state]
                .past
                .iter()
                .map(|name| other(name, Some(*state), POSITIVE))
        });
        let waves = program
            .histories
            .iter()
            .filter(|_| samples_history)
            .flat_map(|names| names.wave.iter().zip(WAVE));
        (parameters.into_iter().map(parameter))
            .chain(variables)
            .chain(integrals.map(|name| other(name, None, POSITIVE)))
            .chain(pasts)
            .chain(waves.map(|(name, default)| other(name, None, default)))
            .collect()
    }
}

impl Check for Property {
    fn check(&self, job: &Job) -> Answer<Finding> {
        let samples = self.samples().max(job.samples.unwrap_or(0));
        Ok(Property::check(
            self,
            &Depth {
                id: job.id,
                seed: job.seed,
                samples,
            },
            job.work,
        ))
    }

    fn property(&self) -> Option<&Property> {
        Some(self)
    }
}
