//! Claims that print values: what is to be computed, and what is printed for it.

use super::reader::{Reader, all};
use crate::file::layout::{self, OneOrNamed, Text};
use crate::printed::Printed;
use crate::{Formula, Near};
use lagcheck_analysis::Variation;
use lagcheck_models::{Expr, InputError, Instance, Name};

#[derive(Clone, Debug)]
pub(crate) enum Subject {
    Value(Expr, Formula),
    Equilibrium(Near),
    Stability(Near),
    Root {
        near: Near,
        index: usize,
    },
    Hopf {
        variation: Variation,
        near: Near,
        index: usize,
        unit_component: Option<usize>,
        time_unit: Option<usize>,
    },
    Simulation(f64),
    LongRun,
    Orbit {
        near: Near,
        from_hopf: Option<Variation>,
    },
}

/// One quantity of a subject.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Key {
    /// The value of an expression, or of the varied parameter.
    Value,
    State(usize),
    Min(usize),
    Max(usize),
    Named(&'static str),
}

impl Key {
    /// The words that may be printed for it; none if it is a number.
    fn words(self) -> &'static [&'static str] {
        match self {
            Self::Named("stability") => &["stable", "unstable"],
            Self::Named("criticality") => &["supercritical", "subcritical"],
            Self::Named("fate") => &["equilibrium", "cycle"],
            _ => &[],
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Expectation {
    /// The key as written; `None` where `printed` is a single value.
    pub(crate) label: Option<String>,
    pub(crate) key: Key,
    pub(crate) printed: Printed,
    /// What the discrepancy gives as correct.
    pub(crate) correct: Option<Printed>,
    /// The paper's own formula.
    pub(crate) formula: Option<(Expr, Formula)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Quantities {
    pub(crate) subject: Subject,
    pub(crate) expectations: Vec<Expectation>,
}

impl Quantities {
    /// What is printed for the expression, or for the varied parameter.
    pub(crate) fn printed_value(&self) -> Option<&Printed> {
        let found = self
            .expectations
            .iter()
            .find(|expectation| expectation.key == Key::Value);
        found.map(|expectation| &expectation.printed)
    }
}

impl Subject {
    /// The quantities by name. A single printed value is the first.
    fn keys(&self, instance: &Instance) -> Vec<(Name, Key)> {
        let model = instance.model();
        let named = |names: &[&'static str]| {
            names
                .iter()
                .map(|name| (Name::new(name), Key::Named(name)))
                .collect::<Vec<_>>()
        };
        let by_state = |prefix: &str, key: fn(usize) -> Key| {
            model
                .states()
                .iter()
                .enumerate()
                .map(|(index, state)| (Name::new(&format!("{prefix}{state}")), key(index)))
                .collect::<Vec<_>>()
        };
        let (states, ranges) = (
            by_state("", Key::State),
            [by_state("min_", Key::Min), by_state("max_", Key::Max)].concat(),
        );
        match self {
            Self::Value(..) => vec![(Name::new("value"), Key::Value)],
            Self::Equilibrium(_) | Self::Simulation(_) => states,
            Self::Stability(_) => named(&["stability", "unstable_roots"]),
            Self::Root { .. } => named(&["re", "im"]),
            Self::Hopf { variation, .. } => {
                let parameter = [
                    model.parameters()[variation.parameter].clone(),
                    Name::new("value"),
                ]
                .map(|name| (name, Key::Value));
                let others = named(&[
                    "omega",
                    "period",
                    "speed",
                    "unstable_after",
                    "criticality",
                    "l1",
                    "c1_re",
                    "c1_im",
                    "mu2",
                    "beta2",
                    "t2",
                ]);
                [parameter.to_vec(), others, states].concat()
            }
            Self::LongRun => [named(&["fate", "period"]), states, ranges].concat(),
            Self::Orbit { .. } => [named(&["period", "stability", "multiplier"]), ranges].concat(),
        }
    }
}

impl Reader<'_> {
    pub(super) fn quantities(
        &mut self,
        instance: &Instance,
        claim: &layout::Claim,
    ) -> Option<Quantities> {
        let subject = self.subject(instance, claim);
        let Some(printed) = claim
            .printed
            .as_ref()
            .filter(|printed| !printed.items().is_empty())
        else {
            return self.fail(
                &claim.id,
                format!("`{}` needs `printed`: what the paper prints", claim.id.text),
            );
        };
        let keys = match &subject {
            Some(subject) => subject.keys(instance),
            None => {
                let faults = printed
                    .items()
                    .into_iter()
                    .filter_map(|(_, text)| Printed::parse(text, false, &[]).err());
                self.errors
                    .extend(faults.filter(|fault| fault.message.contains("comma")));
                return None;
            }
        };
        if matches!((printed, keys[0].1), (OneOrNamed::One(_), Key::State(_))) && keys.len() > 1 {
            return self.fail(
                &claim.id,
                format!(
                    "name the states under `printed`, as in `{{{}: 0.5}}`",
                    keys[0].0
                ),
            );
        }
        let expectation = |(label, key, text): (Option<&Text>, Key, &Text)| {
            let printed = self.keep(Printed::parse(text, claim.approximate, key.words()))?;
            Some(Expectation {
                label: label.map(|label| label.text.clone()),
                key,
                printed,
                correct: None,
                formula: None,
            })
        };
        let items = keyed(printed, &keys);
        let mut expectations = all(items.iter().flatten().copied().map(expectation));
        self.errors
            .extend(items.iter().filter_map(|item| item.clone().err()));
        let printed_keys: Vec<(Name, Key)> = keys
            .into_iter()
            .filter(|(_, key)| items.iter().flatten().any(|(_, printed, _)| printed == key))
            .collect();
        if printed_keys.is_empty() {
            return None;
        }
        let correct = claim
            .discrepancy
            .as_ref()
            .and_then(|discrepancy| discrepancy.correct.as_ref());
        for (source, is_formula) in [(claim.formula.as_ref(), true), (correct, false)] {
            for item in source
                .into_iter()
                .flat_map(|source| keyed(source, &printed_keys))
            {
                let Some((_, key, text)) = self.keep(item) else {
                    continue;
                };
                let formula = is_formula.then(|| self.formula(instance, text)).flatten();
                let words = if text.text == "none" {
                    &["none"]
                } else {
                    key.words()
                };
                let correct = (!is_formula)
                    .then(|| self.keep(Printed::parse(text, false, words)))
                    .flatten();
                for expectation in expectations
                    .iter_mut()
                    .flatten()
                    .filter(|expectation| expectation.key == key)
                {
                    expectation.formula = expectation.formula.take().or(formula.clone());
                    expectation.correct = expectation.correct.take().or(correct.clone());
                }
            }
        }
        Some(Quantities {
            subject: subject?,
            expectations: expectations?,
        })
    }

    fn subject(&mut self, instance: &Instance, claim: &layout::Claim) -> Option<Subject> {
        if let Some(value) = &claim.value {
            self.formula(instance, value)
                .map(|(expr, formula)| Subject::Value(expr, formula))
        } else if let Some(equilibrium) = &claim.equilibrium {
            self.near(instance, &equilibrium.near)
                .map(Subject::Equilibrium)
        } else if let Some(stability) = &claim.stability {
            self.near(instance, &stability.near).map(Subject::Stability)
        } else if let Some(roots) = &claim.roots {
            Some(Subject::Root {
                near: self.near(instance, &roots.near)?,
                index: roots.index.unwrap_or(1),
            })
        } else if let Some(hopf) = &claim.hopf {
            self.hopf(instance, hopf)
        } else if let Some(orbit) = &claim.orbit {
            let from_hopf = orbit
                .from_hopf
                .as_ref()
                .map_or(Some(None), |axis| self.variation(instance, axis).map(Some));
            Some(Subject::Orbit {
                near: self.near(instance, &orbit.near)?,
                from_hopf: from_hopf?,
            })
        } else {
            self.require_history(instance, &claim.id)?;
            let Some(simulation) = &claim.simulation else {
                return Some(Subject::LongRun);
            };
            match self.value(instance, &simulation.at)?.to_f64() {
                time if time >= 0.0 => Some(Subject::Simulation(time)),
                _ => self.fail(&simulation.at, "the time cannot be negative"),
            }
        }
    }

    fn hopf(&mut self, instance: &Instance, hopf: &layout::Hopf) -> Option<Subject> {
        let (model, scaling) = (instance.model(), hopf.scaling.as_ref());
        let unit_component = match scaling
            .and_then(|scaling| scaling.eigenvector.as_ref())
            .filter(|name| name.text != "unit")
        {
            Some(name) if name.text == "first" => Some(Some(0)),
            Some(name) => self
                .find("state (or `unit` or `first`)", name, model.states())
                .map(Some),
            None => Some(None),
        };
        let time_unit = scaling
            .and_then(|scaling| scaling.time.as_ref())
            .map_or(Some(None), |name| {
                self.find("parameter", name, model.parameters()).map(Some)
            });
        let (variation, near) = self
            .variation(instance, &hopf.axis)
            .zip(self.near(instance, &hopf.near))?;
        Some(Subject::Hopf {
            variation,
            near,
            index: hopf.index.unwrap_or(1),
            unit_component: unit_component?,
            time_unit: time_unit?,
        })
    }
}

type Keyed<'a> = Result<(Option<&'a Text>, Key, &'a Text), InputError>;

fn keyed<'a>(source: &'a OneOrNamed, keys: &[(Name, Key)]) -> Vec<Keyed<'a>> {
    let find = |label: &Text| {
        // Papers write T2 and L1 in either case.
        let same = |name: &str| keys.iter().find(|(known, _)| *known == Name::new(name));
        let found = same(&label.text).or_else(|| {
            same(&label.text.to_lowercase()).filter(|(_, key)| matches!(key, Key::Named(_)))
        });
        found.map(|(_, key)| *key).ok_or_else(|| {
            InputError::unknown(
                label.span.clone(),
                "quantity",
                &label.text,
                keys.iter().map(|(name, _)| name.as_str()),
            )
        })
    };
    source
        .items()
        .into_iter()
        .map(|(label, text)| Ok((label, label.map_or(Ok(keys[0].1), find)?, text)))
        .collect()
}
