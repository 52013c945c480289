//! `switches`: that the zeros of some functions, such as Beretta and Kuang's, are the Hopf points.

use super::shared::{Check, Draft, Guess, Job, Kind, ReadKeys, all};
use crate::engine::{Effort, Variation};
use crate::file::{Entries, OneOrMany, Text, layout::Axis, sections};
use crate::language::{Formula, Placed, Setting};
use crate::outcome::{Answer, Doubt, Evidence, Finding, Known, Values};
use crate::search::{Zero, zeros};
use lagcheck_models::{Expr, Interval};
use std::sync::Arc;

pub(super) const KIND: Kind =
    Kind::new::<Keys>("switches", "functions whose zeros are the Hopf points.");

/// A zero is a Hopf point within this share of the range, so a function may hold constants of eight digits.
const MATCH: f64 = 2e-8;
/// A function that only touches zero is located no better than this share of the range.
const TOUCH: f64 = 1e-5;

sections! {
    struct Keys {
        #[serde(flatten)] axis: Axis,
        #[serde(default)] near: Entries,
        zeros_of: OneOrMany,
        /// Another model, whose Hopf points are listed beside these; `main` is the main model.
        compare: Option<Text>,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let functions = all(self
            .zeros_of
            .items()
            .iter()
            .map(|text| draft.reader.formula(draft.instance, text)));
        let written = functions
            .iter()
            .flatten()
            .map(|(expr, _)| ("zeros_of", expr.clone()));
        draft.wording.others.extend(written);
        let (variation, near) = draft.variation(&self.axis).zip(draft.near(&self.near))?;
        let other = match &self.compare {
            Some(name) => {
                let other = draft.reader.prepare(Some(name), &draft.claim.setting)?;
                let title = draft
                    .reader
                    .models
                    .iter()
                    .find(|model| model.name == name.text)
                    .and_then(|model| model.title.clone());
                Some(OtherModel {
                    title: title.unwrap_or_else(|| format!("the model `{}`", name.text)),
                    variation: draft.reader.variation(&other.instance, &self.axis)?,
                    setting: other.setting,
                })
            }
            None => None,
        };
        Some(Arc::new(Switches {
            variation,
            near,
            functions: functions?,
            other,
        }))
    }
}

#[derive(Debug)]
struct OtherModel {
    title: String,
    setting: Setting,
    variation: Variation,
}

impl OtherModel {
    fn hopf_values(&self, job: &Job) -> Answer<(&str, Vec<f64>)> {
        self.setting.allow_scan(self.variation.parameter)?;
        let scan = Placed::new(&self.setting, Vec::new(), job.work, Effort::Quick)?
            .engine
            .scan(&[], self.variation)?;
        Ok((&self.title, scan.found().map(|point| point.value).collect()))
    }
}

#[derive(Debug)]
struct Switches {
    variation: Variation,
    near: Guess,
    functions: Vec<(Expr, Formula)>,
    other: Option<OtherModel>,
}

impl Check for Switches {
    fn check(&self, job: &Job) -> Answer<Finding> {
        let (parameter, span) = (
            self.variation.parameter,
            self.variation.to - self.variation.from,
        );
        job.setting.allow_scan(parameter)?;
        // The match is within a tolerance in any case, so the Hopf points need no proofs.
        let placed = Placed::new(job.setting, Vec::new(), job.work, Effort::Quick)?;
        let scan = placed.engine.scan(&self.near, self.variation)?;
        let count = scan.count()?.resting_on(&placed.derived);
        let hopf = (1..=*count.value())
            .map(|index| Ok(scan.place(index)?.map(|place| place.value)))
            .collect::<Answer<Vec<_>>>()?;
        let other = self
            .other
            .as_ref()
            .map(|other| other.hopf_values(job))
            .transpose()?;

        let mut found: Vec<(Zero, &Expr)> = Vec::new();
        for ((expr, function), stretch) in self.functions.iter().flat_map(|function| {
            scan.stretches()
                .into_iter()
                .map(move |stretch| (function, stretch))
        }) {
            found.extend(
                zeros(function, &placed, parameter, stretch, span)?
                    .into_iter()
                    .map(|zero| (zero, expr)),
            );
        }
        found.sort_by(|(a, _), (b, _)| a.place.lo().total_cmp(&b.place.lo()));

        let name = &placed.engine.instance().model().parameters()[parameter];
        let at = |value: Interval| Values(vec![(name.clone(), value.mid())]);
        let widened = |value: Interval| value + Interval::around(0.0, MATCH * span);
        let meets = |zero: &Zero, point: &Known<Interval>| {
            widened(zero.place)
                .intersection(*point.value())
                .is_defined()
        };
        let (mut evidence, mut faults, mut is_open) = (Vec::new(), Vec::new(), false);
        for (zero, expr) in &found {
            let is_matched =
                zero.place.width() <= TOUCH * span && hopf.iter().any(|point| meets(zero, point));
            if !is_matched && !zero.is_certain {
                evidence.push(Evidence::ZerosUnresolved {
                    function: expr.to_string(),
                    near: at(zero.place),
                });
                is_open = true;
                continue;
            }
            let exclusion = (!is_matched).then(|| scan.excludes(zero.place)).flatten();
            let is_hopf = (is_matched || exclusion.is_some()).then_some(is_matched);
            let nearest = other.as_ref().and_then(|(title, values)| {
                let distance = |value: &&f64| (*value - zero.place.mid()).abs();
                Some((
                    (*title).to_owned(),
                    *values
                        .iter()
                        .min_by(|a, b| distance(a).total_cmp(&distance(b)))?,
                ))
            });
            evidence.push(Evidence::Zero {
                function: expr.to_string(),
                at: at(zero.place),
                is_hopf,
                nearest,
            });
            is_open |= is_hopf.is_none();
            faults.extend(exclusion.map(|exclusion| exclusion.map(|()| false)));
        }
        for point in hopf
            .iter()
            .filter(|point| !found.iter().any(|(zero, _)| meets(zero, point)))
        {
            evidence.push(Evidence::UnmatchedHopf(at(*point.value())));
            faults.push(point.map(|_| false));
        }
        let other = other.map(|(title, values)| (title.to_owned(), values.len()));
        evidence.push(Evidence::ZeroCount {
            zeros: found.len(),
            hopf: hopf.len(),
            other,
        });
        let truth = faults
            .into_iter()
            .min_by_key(Known::weakness)
            .or_else(|| (!is_open).then(|| count.map(|_| true)));
        Ok(match truth {
            Some(truth) => Finding::of(
                Ok(Known::doubted(*truth.value(), Doubt::Matching)
                    .resting_on(&truth)
                    .resting_on(&placed.derived)),
                evidence,
            ),
            None => Finding::undecided(evidence),
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn zeros_and_hopf_points_must_match_both_ways() {
        expect(
            LOGISTIC,
            "
            confirmed: switches: {vary: tau, range: [0, 20], zeros_of: [r*tau - pi/2, r*tau - 5*pi/2]}
            refuted: switches: {vary: tau, range: [0, 20], zeros_of: r*tau - pi/2}
            refuted: switches: {vary: tau, range: [0, 5], zeros_of: [r*tau - pi/2, tau - 1]}",
        );
    }
}
