//! The long run of a solution, from as many simulations as the effort asks for.

use super::ending::Arrival;
use super::positivity::{Guards, Sighting};
use super::variants::Variants;
use super::{Ending, Positivity, Start};
use crate::Effort;
use crate::error::{AnalysisError, Result};
use crate::long_run::{Run, Settings};
use lagcheck_models::{Instance, Stop};

#[derive(Clone, Debug)]
pub struct Behaviour {
    /// How far the run went.
    pub time: f64,
    pub ending: Ending,
    pub positivity: Positivity,
}

/// What one simulation showed.
struct Simulation {
    time: f64,
    arrival: Result<Arrival>,
    sighting: Sighting,
}

impl Simulation {
    fn new(
        instance: &Instance,
        start: &Start,
        guards: &Guards,
        settings: Settings,
    ) -> Result<Self> {
        let mut run = Run::new(instance, start.history(instance)?, settings)?;
        guards.watch(&mut run);
        let limit = run.settle();
        let (time, arrival) = (run.stepper.time(), Arrival::of(&run, start, &limit));
        let sighting = guards.judge(&mut run, start, &limit);
        Ok(Self {
            time,
            arrival,
            sighting,
        })
    }

    fn failed(error: AnalysisError) -> Self {
        Self {
            time: 0.0,
            arrival: Err(error.clone()),
            sighting: Sighting::Open(error),
        }
    }
}

/// What the solution does in the long run. A quick answer rests on one simulation, unless parameters are
/// wide or a state dips too little below zero for one to tell.
pub fn behaviour(instance: &Instance, start: &Start, effort: Effort) -> Result<Behaviour> {
    start.history(instance)?;
    let guards = Guards::new(instance, &instance.enclosed_values(), start);
    let (usual, is_quick) = (Settings::of(effort), effort == Effort::Quick);
    let [own, other] = if is_quick {
        [usual, usual.sharpened()]
    } else {
        [usual.sharpened(), usual]
    };
    let first = Simulation::new(instance, start, &guards, own)?;

    let variants = Variants::of(instance)?;
    let simulate = |instance: &Instance, settings: Settings| {
        Simulation::new(instance, start, &guards, settings).unwrap_or_else(Simulation::failed)
    };
    let needs_second = first.sighting.needs_confirming() || !is_quick && first.arrival.is_ok();
    let again = needs_second.then(|| simulate(&variants.rounded, other));
    let has_answer = first.arrival.is_ok() || matches!(first.sighting, Sighting::Dipped { .. });
    let wide = variants.wide.iter().filter(|_| has_answer);
    let wide: Vec<Simulation> = wide.map(|variant| simulate(variant, own)).collect();
    if instance.work().stop() == Some(Stop::Interrupted) {
        return Err(AnalysisError::Interrupted);
    }

    let others = again.iter().chain(&wide).map(|other| &other.sighting);
    let (mut positivity, origin) = (
        first
            .sighting
            .conclude(others.filter(|_| !guards.suffice())),
        instance.start().to_f64(),
    );
    if let Positivity::Lost { time, .. } = &mut positivity {
        *time += origin;
    }
    let ending = first.arrival.and_then(|arrival| {
        let again = again
            .filter(|_| !is_quick)
            .map(|again| again.arrival)
            .transpose()?;
        let wide: Vec<Arrival> = wide
            .into_iter()
            .map(|other| other.arrival)
            .collect::<Result<_>>()?;
        arrival.conclude(instance, again.as_ref(), &wide)
    });
    Ok(Behaviour {
        time: origin + first.time,
        ending: ending.unwrap_or_else(Ending::Open),
        positivity,
    })
}
