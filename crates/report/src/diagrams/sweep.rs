//! A bifurcation diagram.

use super::branches::stretches;
use super::plotter::{Plotter, column, varied};
use crate::plot::{COLOURS, INK, Picture, Point, Series, Style};
use lagcheck_analysis::{Crossing, Fate, Sweep, SweepPoint, Variation};
use lagcheck_models::Instance;

/// Points on the parabola from a Hopf point to the first cycle that was simulated.
const ONSET_POINTS: u8 = 8;

/// A value of the parameter, with the least and the greatest value of the state.
type Swing = [f64; 3];

fn swing(point: &SweepPoint, state: usize) -> Option<(&Fate, Swing)> {
    let run = point.run.as_ref().ok()?;
    let range = run.ranges.get(state)?;
    Some((&run.fate, [point.value, range.lo(), range.hi()]))
}

/// The cycles between a Hopf point and `first`, if the square of their amplitude grows from it as it
/// does from `first` to `second`. A cycle that sets in at full size is not joined to the point.
fn onset(sweep: &Sweep, state: usize, first: Swing, second: Swing) -> Vec<Swing> {
    let [near, far] = [first, second].map(|[_, low, high]| (high - low) * (high - low));
    let step = second[0] - first[0];
    let birth = first[0] - step * near / (far - near);
    let hopf = sweep
        .crossings
        .iter()
        .filter(|crossing| crossing.omega > 0.0)
        .find(|crossing| {
            let is_inside = (first[1]..=first[2]).contains(&crossing.state[state]);
            far > near
                && is_inside
                && (0.0..2.0).contains(&((first[0] - crossing.value) / step))
                && (crossing.value - birth).abs() < step.abs()
        });
    let towards = |crossing: &Crossing, share: f64| {
        let [low, high] = [first[1], first[2]]
            .map(|end| crossing.state[state] + share * (end - crossing.state[state]));
        [
            crossing.value + share * share * (first[0] - crossing.value),
            low,
            high,
        ]
    };
    hopf.map_or(Vec::new(), |crossing| {
        (0..ONSET_POINTS)
            .map(|index| towards(crossing, f64::from(index) / f64::from(ONSET_POINTS)))
            .collect()
    })
}

/// Each unbroken run of cycles.
fn cycles(sweep: &Sweep, state: usize) -> Vec<Vec<Swing>> {
    let found: Vec<Option<Swing>> = sweep
        .points
        .iter()
        .map(|point| {
            Some(
                swing(point, state)
                    .filter(|(fate, _)| matches!(fate, Fate::Cycle { .. }))?
                    .1,
            )
        })
        .collect();
    let runs = found
        .split(Option::is_none)
        .filter(|run| !run.is_empty())
        .map(|run| {
            let mut run: Vec<Swing> = run.iter().flatten().copied().collect();
            for _ in 0..2 {
                if let [first, second, ..] = run[..] {
                    run.splice(..0, onset(sweep, state, first, second));
                }
                run.reverse();
            }
            run
        });
    runs.collect()
}

impl Plotter {
    pub fn sweep_svg(
        &self,
        instance: &Instance,
        variation: Variation,
        sweep: &Sweep,
        state: usize,
    ) -> String {
        self.sweep(instance, variation, sweep, state).svg()
    }

    pub(crate) fn sweep(
        &self,
        instance: &Instance,
        variation: Variation,
        sweep: &Sweep,
        state: usize,
    ) -> Picture {
        let (stretches, cycles) = (stretches(sweep, state), cycles(sweep, state));
        let branch = |label: &str, style: Style, is_stable: Option<bool>| {
            let own = stretches.iter().filter(|stretch| stretch.0 == is_stable);
            Series::new(
                label,
                style,
                &own.map(|stretch| stretch.1.clone()).collect::<Vec<_>>(),
            )
        };
        let edge = |run: &[Swing], side: usize| {
            run.iter()
                .map(|swing| [swing[0], swing[side]])
                .collect::<Vec<Point>>()
        };
        let bands: Vec<_> = cycles
            .iter()
            .map(|run| {
                edge(run, 1)
                    .into_iter()
                    .chain(edge(run, 2).into_iter().rev())
                    .collect()
            })
            .collect();
        let edges: Vec<_> = cycles
            .iter()
            .flat_map(|run| [edge(run, 1), edge(run, 2)])
            .collect();
        let unsettled = sweep
            .points
            .iter()
            .filter_map(|point| swing(point, state))
            .filter(|(fate, _)| **fate == Fate::Undecided);
        let unsettled: Vec<_> = unsettled
            .map(|(_, [value, low, high])| vec![[value, low], [value, high]])
            .collect();
        let crossings = |is_hopf: bool| {
            sweep
                .crossings
                .iter()
                .filter(move |crossing| (crossing.omega > 0.0) == is_hopf)
                .map(|crossing| [crossing.value, crossing.state[state]])
        };
        let series = vec![
            Series::new("", Style::Filled("#e3eff8"), &bands),
            branch("stable equilibrium", Style::Solid(INK), Some(true)),
            branch("unstable equilibrium", Style::Dashed(INK), Some(false)),
            branch("equilibrium, stability unknown", Style::Dotted(INK), None),
            Series::new("extremes of the cycle", Style::Solid(COLOURS[0]), &edges),
            Series::new("range of an unsettled run", Style::Guide, &unsettled),
            Series::marks("Hopf point", Style::Dots(COLOURS[1]), crossings(true)),
            Series::marks("zero root", Style::Rings(COLOURS[1]), crossings(false)),
        ];
        Picture::new(
            self.parameter_axis(instance, variation),
            self.state_axis(instance, state),
            series,
        )
    }
}

/// What was found at one value, each with its state.
fn found_at(point: &SweepPoint, dimension: usize) -> Vec<(&'static str, Vec<f64>)> {
    let kind = |is_stable: Option<bool>| match is_stable {
        Some(true) => "stable equilibrium",
        Some(false) => "unstable equilibrium",
        None => "unclassified equilibrium",
    };
    let mut rows: Vec<_> = point
        .equilibria
        .iter()
        .map(|(state, is_stable)| (kind(*is_stable), state.clone()))
        .collect();
    let Ok(run) = &point.run else {
        rows.push(("simulation failed", vec![f64::NAN; dimension]));
        return rows;
    };
    let [low, high] = match run.fate {
        Fate::Equilibrium(_) => return rows,
        Fate::Cycle { .. } => ["cycle minimum", "cycle maximum"],
        _ => ["undecided minimum", "undecided maximum"],
    };
    rows.push((low, run.ranges.iter().map(|range| range.lo()).collect()));
    rows.push((high, run.ranges.iter().map(|range| range.hi()).collect()));
    rows
}

pub fn sweep_csv(instance: &Instance, variation: Variation, sweep: &Sweep) -> String {
    let states = instance.model().states();
    let header: String = states
        .iter()
        .map(|state| format!(",{}", column(state, "state", &["kind"])))
        .collect();
    let row = |value: f64, kind: &str, state: &[f64]| {
        format!(
            "{value:?},{kind}{}\n",
            state
                .iter()
                .map(|part| format!(",{part:?}"))
                .collect::<String>()
        )
    };
    let mut csv = format!(
        "{},kind{header}\n",
        column(varied(instance, variation), "parameter", &["kind"])
    );
    for point in &sweep.points {
        csv.extend(
            found_at(point, states.len())
                .iter()
                .map(|(kind, state)| row(point.value, kind, state)),
        );
    }
    csv.extend(
        sweep
            .crossings
            .iter()
            .map(|crossing| row(crossing.value, "crossing", &crossing.state)),
    );
    csv
}
