//! Looks for a counterexample where a statement nearly fails: it screens many points by their margins, and
//! lowers the least from several starts. Only an exact attempt can refute.

use super::attempt::{Attempt, Failure};
use super::descent::{HASTY, PATIENT};
use super::landscape::{Course, Landscape};
use super::property::{Consequence, Implication, Property};
use super::random::Random;
use super::range::{Decimal, MOST_DIGITS};
use super::sampler::Sampler;
use super::samples::Depth;
use super::slope::{Aim, FINE_PROBE, Slope};
use super::trail::{NEAR_TIE, Screened, Trail};
use crate::engine::{Effort, NOISE};
use crate::language::Lead;
use crate::outcome::{Evidence, Obstacle};
use lagcheck_models::{Rational, Work};

/// How far the leads of one cost are followed.
struct Plan {
    is_cheap: bool,
    simulates: bool,
    screened: usize,
    starts: usize,
    /// The most of one descent, and the step of its difference quotients.
    steps: usize,
    probe: f64,
    /// For all these leads together, and the share of it that the screening may take.
    work: u64,
    screening_share: u64,
}

const PLANS: [Plan; 3] = [
    Plan {
        is_cheap: true,
        simulates: false,
        screened: 200,
        starts: 96,
        steps: 120,
        probe: FINE_PROBE,
        work: Work::SECOND / 48,
        screening_share: 8,
    },
    Plan {
        is_cheap: false,
        simulates: false,
        screened: 40,
        starts: 16,
        steps: 20,
        probe: 1e-5,
        work: Work::SECOND / 80,
        screening_share: 3,
    },
    Plan {
        is_cheap: false,
        simulates: true,
        screened: 12,
        starts: 4,
        steps: 6,
        probe: 1e-2,
        work: Work::SECOND / 14,
        screening_share: 3,
    },
];
/// Where a statement simulates, leads that do not are mostly signs, and get this share of their usual work.
const SIMULATED_SHARE: u64 = 8;
/// A small statement that does not simulate gets this many times the usual counts and work.
const SMALL_SCALE: usize = 4;
const APPROACH_DRAWS: usize = 100;
/// One screened point in so many has some of its values at an end of their range.
const ENDS_EVERY: usize = 4;
/// A descent ends below this margin, where a failure survives rounding and a simulation can see it.
const CLEAR_FAILURE: f64 = -0.05;
/// The digits to which a point is rounded, until it fails. The first few are for ties.
const ROUNDINGS: [i32; 7] = [1, 2, 3, 5, 8, 11, MOST_DIGITS];
/// Those at which a closest call is reported, until it meets the hypotheses.
const SHOWN_ROUNDINGS: [i32; 4] = [4, 7, 11, MOST_DIGITS];
/// So many of the least margins are tried as the closest call, as some may not meet every hypothesis.
const CLOSEST_TRIED: usize = 6;
/// A criterion that sinks below this without turning negative is following an edge of the hypotheses.
const HARMLESS: f64 = 1e-4;
/// How often each value of a failing point is drawn again.
const REDRAWS: usize = 30;

/// Where a descent has ended.
struct End {
    point: Vec<f64>,
    height: f64,
}

/// What a hunt ends with.
pub(super) enum Catch {
    Counterexample(Vec<Rational>, Failure),
    Nothing(Option<Evidence>),
}

fn descend<'a>(landscape: &Landscape<'a>, course: &Course<'a>, plan: &Plan, start: &[f64]) -> End {
    let steps = if course.lead.is_identity() {
        0
    } else {
        plan.steps
    };
    let tie = if course.lead.is_direct() {
        NOISE
    } else {
        HARMLESS
    };
    let is_enough = |height: f64| height < CLEAR_FAILURE || (0.0..tie).contains(&height);
    let patience = if plan.is_cheap && landscape.property.is_small() {
        PATIENT
    } else {
        HASTY
    };
    let (point, height) = Slope::new(landscape, Aim::Lower(course)).descend(
        start.to_vec(),
        (steps, plan.probe, patience),
        is_enough,
    );
    End { point, height }
}

struct Hunt<'a> {
    landscape: &'a Landscape<'a>,
    /// The most that one exact attempt may take.
    each: u64,
    random: Random,
    /// The margins of conditions themselves, each with its lead and the point.
    calls: Vec<(f64, &'a Course<'a>, Vec<f64>)>,
    /// Points to be screened first: where a lead fails, or a criterion of an earlier plan.
    hints: Vec<Vec<f64>>,
    inside: Vec<f64>,
}

impl<'a> Hunt<'a> {
    fn attempt(&self, values: &[Rational], effort: Effort) -> Attempt {
        let Landscape {
            property,
            implication,
            ..
        } = self.landscape;
        self.landscape.work().within(self.each, |part| {
            property.attempt(implication, values, effort, part)
        })
    }

    /// Points that meet the hypotheses, each with the margin of every lead.
    fn screen(
        &mut self,
        landscape: &Landscape,
        courses: &[&Course],
        (count, is_cheap): (usize, bool),
    ) -> Vec<Screened> {
        let mut sampler = Sampler::new(landscape, self.random.fork()).near(self.inside.clone());
        let hints = std::mem::take(&mut self.hints).into_iter().take(count / 2);
        let points = hints
            .chain(std::iter::from_fn(|| sampler.inside()))
            .take(count)
            .take_while(|_| landscape.work().stop().is_none());
        let measure = |(index, point): (usize, Vec<f64>)| {
            let mut moved = point.clone();
            for share in moved.iter_mut().filter(|_| index % ENDS_EVERY == 1) {
                *share = [0.0, 1.0]
                    .get(self.random.below(2 + point.len() / 2))
                    .copied()
                    .unwrap_or(*share);
            }
            let point = [moved, point]
                .into_iter()
                .find(|point| landscape.room(&landscape.values_at(point)) >= 0.0)?;
            let values = landscape.values_at(&point);
            (is_cheap || landscape.room_by_engine(&values) >= 0.0)
                .then(|| (point, landscape.margins(courses, &values)))
        };
        points.enumerate().filter_map(measure).collect()
    }

    /// Goes from points at which a lead fails into the hypotheses. Samples may all have met one alternative of those,
    /// or one of their separate regions.
    fn approach(&mut self, landscape: &Landscape<'a>, courses: &[&Course<'a>]) {
        for course in courses.iter().filter(|course| course.lead.is_direct()) {
            let fails = |point: &Vec<f64>| {
                landscape
                    .margin(course, &landscape.values_at(point))
                    .is_some_and(|(margin, _)| margin < 0.0)
            };
            let draws = (0..APPROACH_DRAWS)
                .map(|_| landscape.draw(&mut self.random))
                .take_while(|_| landscape.work().stop().is_none());
            self.hints.extend(
                draws
                    .filter(fails)
                    .filter_map(|start| Slope::enter(landscape, Some(course), start))
                    .take(2),
            );
        }
    }

    /// Draws one value of a failing point after another again, for as long as it keeps failing, until it
    /// meets the hypotheses that need the engine.
    fn readmit(&mut self, landscape: &Landscape<'a>, course: &Course<'a>, end: &mut End) {
        let (size, bar) = (end.point.len(), end.height / 2.0);
        let mut room = landscape
            .room_by_engine(&landscape.values_at(&end.point))
            .max(-1.0);
        for index in (0..REDRAWS * size).map(|count| count % size) {
            if room > 0.0 || landscape.work().stop().is_some() {
                break;
            }
            let mut point = end.point.clone();
            point[index] = self.random.uniform();
            let values = landscape.values_at(&point);
            let failing = landscape
                .margin(course, &values)
                .filter(|(margin, _)| *margin < bar && landscape.room(&values) > 0.0);
            if let Some(((height, _), own)) = failing
                .map(|margin| (margin, landscape.room_by_engine(&values)))
                .filter(|(_, own)| *own >= room)
            {
                (end.point, end.height, room) = (point, height, own);
            }
        }
    }

    /// The point to some digits with its margin, if it is still inside the hypotheses and not on their edge.
    fn rounded(
        &self,
        course: &Course<'a>,
        point: &[f64],
        digits: i32,
    ) -> Option<(Vec<Rational>, (f64, &'a str))> {
        let sample = self.landscape.property.sample_to(point, digits);
        let values: Vec<f64> = sample.iter().map(|value| value.float()).collect();
        let margin = self.landscape.within(self.each, |landscape| {
            (landscape.room(&values) > NOISE).then(|| landscape.margin(course, &values))?
        })?;
        Some((sample.into_iter().map(Decimal::exact).collect(), margin))
    }

    /// Tries the shortest values near the end of a descent at which floats see a failure, and then a tie.
    fn confirm(&self, course: &Course<'a>, end: &End) -> Option<Catch> {
        let may_tie = course.is_cheap && course.lead.is_direct() && end.height < NEAR_TIE;
        let bars = [
            (end.height < -NOISE).then_some(end.height / 2.0),
            may_tie.then_some(NOISE),
        ];
        bars.into_iter().flatten().find_map(|bar| {
            let mut roundings = ROUNDINGS
                .into_iter()
                .filter_map(|digits| self.rounded(course, &end.point, digits));
            let (values, _) = roundings.find(|(_, (margin, _))| *margin <= bar)?;
            self.attempt(&values, Effort::Quick)
                .is_suspect()
                .then_some(())?;
            match self.attempt(&values, Effort::Thorough) {
                Attempt::Fails(failure) => Some(Catch::Counterexample(values, failure)),
                _ => None,
            }
        })
    }

    /// `scale` multiplies the plan's counts and work.
    fn follow(&mut self, courses: &[&'a Course<'a>], plan: &Plan, scale: usize) -> Option<Catch> {
        let (landscape, work) = (self.landscape, self.landscape.work());
        let share = if landscape.property.simulates && !plan.simulates {
            SIMULATED_SHARE
        } else {
            1
        };
        let (allowed, before) = (plan.work.saturating_mul(scale as u64) / share, work.used());
        if plan.is_cheap && landscape.property.is_small() {
            landscape.within(allowed / plan.screening_share, |part| {
                self.approach(part, courses)
            });
        }
        let screened = landscape.within(allowed / plan.screening_share, |part| {
            self.screen(part, courses, (plan.screened * scale, plan.is_cheap))
        });
        let trail = |(index, course): (usize, &&'a Course)| {
            Trail::new(course, &screened, index, plan.starts * scale)
        };
        let mut trails: Vec<Trail> = courses.iter().enumerate().map(trail).collect();
        let mut last_news = work.used();
        while let Some(trail) = trails
            .iter_mut()
            .filter(|trail| trail.is_open(scale))
            .min_by_key(|trail| trail.turn)
        {
            let (used, point, course) = (work.used(), trail.starts.pop()?, trail.course);
            // A plan ends once half of its work has shown nothing new.
            let left = allowed
                .checked_sub(used - before)
                .filter(|_| work.stop().is_none() && used - last_news <= allowed / 2)?;
            let mut end = landscape.within(left, |part| descend(part, course, plan, point));
            if plan.is_cheap && end.height < -NOISE {
                landscape.within(allowed, |part| self.readmit(part, course, &mut end));
            }
            if let Some(catch) = self.confirm(course, &end) {
                return Some(catch);
            }
            if trail.record(end.height, work.used() - used) {
                last_news = work.used();
            }
            if course.lead.is_direct() && end.height > -NOISE {
                self.calls.push((end.height, course, end.point));
            } else if course.lead.is_criterion() && end.height < -NOISE {
                self.hints.push(end.point);
            }
        }
        None
    }

    fn closest_call(&mut self) -> Option<Evidence> {
        let mut calls = std::mem::take(&mut self.calls);
        calls.sort_by(|a, b| a.0.total_cmp(&b.0));
        calls
            .into_iter()
            .take(CLOSEST_TRIED)
            .find_map(|(_, course, point)| {
                let (values, (margin, text)) = SHOWN_ROUNDINGS
                    .into_iter()
                    .find_map(|digits| self.rounded(course, &point, digits))?;
                let replay = self
                    .landscape
                    .property
                    .setup(self.landscape.implication, &values);
                let holds = !text.is_empty()
                    && matches!(
                        self.attempt(&values, Effort::Quick),
                        Attempt::Holds { .. } | Attempt::Undecided(Obstacle::BoundAttained)
                    );
                holds.then(|| Evidence::ClosestCall {
                    text: text.to_owned(),
                    margin: margin.max(0.0),
                    replay,
                })
            })
    }
}

impl Property {
    /// `inside` is a point of the unit cube that may meet the hypotheses.
    pub(super) fn hunt(
        &self,
        (implication, inside): (&Implication, Vec<f64>),
        depth: &Depth,
        work: &Work,
        each: u64,
    ) -> Catch {
        let (Consequence::Holds(conclusion), None) = (&implication.then, &implication.caveat)
        else {
            return Catch::Nothing(None);
        };
        let (landscape, mut leads) = (Landscape::new(self, implication, work), Vec::<Lead>::new());
        for lead in Lead::all(&self.program, &self.setting.base, conclusion, true) {
            leads.extend(Some(lead).filter(|lead| !leads.iter().any(|other| other.repeats(lead))));
        }
        let courses: Vec<Course> = leads
            .into_iter()
            .filter_map(|lead| landscape.course(lead))
            .collect();
        let mut hunt = Hunt {
            landscape: &landscape,
            each,
            random: Random::new(depth.seed, depth.id).fork(),
            calls: Vec::new(),
            hints: Vec::new(),
            inside,
        };
        let scale = depth.samples.div_ceil(self.usual_samples()).saturating_mul(
            if self.is_small() && !self.simulates {
                SMALL_SCALE
            } else {
                1
            },
        );
        for plan in &PLANS {
            let is_planned = |Course { lead, is_cheap, .. }: &&Course| {
                lead.simulates() == plan.simulates
                    && *is_cheap == plan.is_cheap
                    && (plan.is_cheap || !lead.is_identity())
            };
            let planned: Vec<&Course> = courses.iter().filter(is_planned).collect();
            if !planned.is_empty()
                && let Some(catch) = hunt.follow(&planned, plan, scale)
            {
                return catch;
            }
        }
        Catch::Nothing(hunt.closest_call())
    }
}
