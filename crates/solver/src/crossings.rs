//! Ends steps where a switch of the equations, or a track, leaves the stretch that it is held to.
//!
//! Within a step each keeps to one side, so the equations are smooth. The step is then cut where the side no
//! longer applies.

use crate::clock::ROUNDING_OF_SUMS;
use crate::collocation::{Collocation, Trial};
use crate::error::Error;
use crate::guard::{Guard, Sight};
use crate::lanes::Lanes;

/// A delay is negative once it is below so many times the error that the tolerance allows it.
const NEGATIVE_DELAY: f64 = 1e4;
/// A step that stops short of a crossing is lengthened by up to this share, and so many times.
const EXTENSION: f64 = 0.2;
const EXTENSIONS: u32 = 6;
/// A step is halved so often for a guard that it does not resolve. One that is singular never is.
const HALVINGS: u32 = 12;
/// Something that crosses this often at one time is sent back from both sides.
const REVERSALS: u32 = 3;
/// It slides if that happens in more than one step in `CHATTER`, until that adds up to `SLIDING`.
const CHATTER: u32 = 16;
const SLIDING: u32 = 8 * CHATTER;

/// A step that rounding blurs by this share is too short to be cut for what it reads.
const SHORTEST_ECHO: f64 = 1e-3;

/// A jump that is within so many errors of its threshold may be on either side, as the errors of steps add up. That
/// matters once it has lasted this share of the time.
const UNSURE: f64 = 100.0;
const LASTING: f64 = 1e-3;

/// What to do with a solved step.
pub(crate) enum Advice {
    Keep,
    /// Try this share of it.
    Resize(f64),
    /// Something crosses at its start.
    Cross,
}

/// Something that is held to a range: a switch, the moment of a track, or its delay.
struct Held {
    values: Lanes,
    range: [f64; 2],
}

#[derive(Clone, Default)]
struct Status {
    /// Its value at the start of the step.
    start: f64,
    /// How far from its bound it was when it last crossed, until it has got clear.
    slack: f64,
    /// How often it has crossed at this time.
    crossings: u32,
    /// Whether a longer try at this step saw it cross.
    is_expected: bool,
}

#[derive(Default)]
pub(crate) struct Crossings {
    /// The switches, then for each track its moment and its delay.
    held: Vec<Held>,
    statuses: Vec<Status>,
    switches: usize,
    /// Those about to cross, each with whether upwards, and its value.
    due: Vec<(usize, bool, f64)>,
    extensions: u32,
    halvings: u32,
    is_chattering: bool,
    /// The switch that crossed last.
    latest: Option<usize>,
    /// For how long some jump has been unsure of its side.
    unsure_for: f64,
    /// When that first mattered.
    pub(crate) unsure_since: Option<f64>,
    chatter: u32,
}

impl Crossings {
    /// Takes the values of the last evaluation.
    fn collect(&mut self, collocation: &Collocation) {
        self.held.clear();
        collocation
            .field
            .system
            .switches(&mut |values, range| self.held.push(Held { values, range }));
        self.switches = self.held.len();
        for track in 0..collocation.tracks.len() {
            let (_, moments, delays) = collocation.tracks.seen(track);
            self.held.push(Held {
                values: moments,
                range: collocation.tracks.stretch(track),
            });
            self.held.push(Held {
                values: delays,
                range: [0.0, f64::INFINITY],
            });
        }
        self.statuses.resize(self.held.len(), Status::default());
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.held.is_empty()
    }

    /// The track that something belongs to, and whether it is the delay.
    fn track(&self, index: usize) -> Option<(usize, bool)> {
        index
            .checked_sub(self.switches)
            .map(|index| (index / 2, index % 2 == 1))
    }

    /// Each bound that may matter: what it holds, whether it is the upper, the distance from it, and the noise in that.
    fn guards(&self, collocation: &Collocation, clock: f64) -> Vec<(usize, bool, Guard, f64)> {
        let (tolerance, mut guards) = (&collocation.tolerance, Vec::new());
        let of_delays = std::cell::LazyCell::new(|| {
            collocation
                .field
                .system
                .delay_error(tolerance.rtol, tolerance.at_size(0.0))
        });
        let of_switches = std::cell::LazyCell::new(|| {
            collocation
                .field
                .system
                .switch_errors(tolerance.rtol, tolerance.at_size(0.0))
        });
        for (index, (Held { values, range }, status)) in
            self.held.iter().zip(&self.statuses).enumerate()
        {
            for (is_upper, sign) in [(false, 1.0), (true, -1.0)] {
                let bound = range[usize::from(is_upper)];
                let guard = Guard {
                    start: sign * (status.start - bound),
                    values: (*values - bound) * sign,
                };
                if !guard.is_idle() {
                    let rounding = ROUNDING_OF_SUMS
                        * clock
                            .max(collocation.tracks.longest)
                            .max(status.start.abs());
                    let noise = match self.track(index) {
                        None => of_switches[index],
                        Some((_, false)) => rounding + *of_delays,
                        Some((_, true)) => {
                            rounding
                                + NEGATIVE_DELAY
                                    * (*of_delays).max(tolerance.rtol * collocation.tracks.longest)
                        }
                    };
                    guards.push((index, is_upper, guard, noise + status.slack));
                }
            }
        }
        guards
    }

    /// After an evaluation between two steps: whether anything is on the wrong side already.
    #[inline(never)]
    pub(crate) fn is_misplaced(&mut self, collocation: &Collocation, clock: f64) -> bool {
        self.collect(collocation);
        self.statuses
            .iter_mut()
            .zip(&self.held)
            .for_each(|(status, held)| status.start = held.values.last());
        let misplaced = self
            .guards(collocation, clock)
            .into_iter()
            .filter(|(_, _, guard, noise)| guard.start < -noise);
        // What comes later may depend on the first.
        self.due = misplaced
            .map(|(index, is_upper, ..)| (index, is_upper, self.statuses[index].start))
            .take(1)
            .collect();
        !self.due.is_empty()
    }

    /// Judges a solved step by all that it may have passed over.
    #[inline]
    pub(crate) fn judge(
        &mut self,
        collocation: &mut Collocation,
        trial: &Trial,
        clock: f64,
        is_accurate: bool,
    ) -> Advice {
        let mut advice = Advice::Keep;
        if !self.is_empty() {
            collocation.evaluate_again(trial);
            advice = self.advise(collocation, trial, clock, is_accurate);
        }
        if !is_accurate || !matches!(advice, Advice::Keep) {
            return advice;
        }
        let passes_detail = |track: usize| {
            let (state, moments, _) = collocation.tracks.seen(track);
            let moments = moments
                .0
                .into_iter()
                .chain([self.statuses[self.switches + 2 * track].start]);
            let ends = moments.fold([f64::INFINITY, 0.0], |[from, to], moment| {
                [from.min(moment), to.max(moment)]
            });
            collocation.delays.hides_detail(
                state,
                ends.map(|end| end.clamp(0.0, trial.time)),
                &collocation.tolerance,
            )
        };
        if trial.blur < SHORTEST_ECHO && (0..collocation.tracks.len()).any(passes_detail) {
            return Advice::Resize(0.5);
        }
        let missed = collocation.missed_event(trial);
        if missed.is_none() && self.switches > 0 {
            self.watch_thresholds(collocation, trial, clock);
        }
        missed.map_or(Advice::Keep, Advice::Resize)
    }

    /// Takes note of jumps that stay at their thresholds in an accepted step, or only touch them.
    #[inline(never)]
    fn watch_thresholds(&mut self, collocation: &Collocation, trial: &Trial, clock: f64) {
        let (mut is_resting, mut has_touched) = (false, false);
        for (index, _, guard, noise) in self.guards(collocation, clock) {
            if index < self.switches && collocation.field.system.is_jump(index) {
                // One that has stopped the solution by crossing is on its new side. One that is exactly there was put there.
                let is_sure =
                    self.latest == Some(index) && !collocation.has_kinks || guard.rests_within(0.0);
                is_resting |= !is_sure && guard.rests_within(UNSURE * noise);
                has_touched |= guard.touches(UNSURE * noise);
            }
        }
        self.unsure_for = if is_resting {
            self.unsure_for + trial.step
        } else {
            0.0
        };
        if has_touched || self.unsure_for > LASTING * (clock + trial.step) {
            self.unsure_since.get_or_insert(trial.time);
        }
    }

    /// Judges a step by the guards, at whose stages the equations were last evaluated.
    #[inline(never)]
    fn advise(
        &mut self,
        collocation: &Collocation,
        trial: &Trial,
        clock: f64,
        is_accurate: bool,
    ) -> Advice {
        self.collect(collocation);
        self.due.clear();
        // A crossing is located to this share of the step.
        let closeness = collocation.tolerance.rtol.max(8.0 * trial.blur);
        let (mut share, mut is_unresolved, mut is_doubtful, mut at_once) =
            (f64::INFINITY, false, false, Vec::new());
        for (index, is_upper, guard, noise) in self.guards(collocation, clock) {
            let [is_moment, is_delay] =
                [false, true].map(|kind| self.track(index).is_some_and(|(_, own)| own == kind));
            let status = &mut self.statuses[index];
            let (end, slope) = (guard.values.last(), guard.last_slope());
            let has_arrived = slope < 0.0 && end.abs() <= noise - closeness * slope;
            match guard.examine(if has_arrived { noise.max(-end) } else { noise }) {
                // A moment that rests on a jump reads the value after it.
                _ if is_moment && is_upper && guard.rests_within(noise) => {
                    at_once.push((index, true, status.start))
                }
                Sight::Crossing(at) if at > 8.0 * trial.blur => {
                    // A delay that turns negative ends the run, so a rough step is no evidence of that.
                    (share, status.is_expected) = (share.min(at), is_accurate || !is_delay)
                }
                // Stages that are too far apart may have missed that it first went clear.
                Sight::Crossing(_) if !guard.is_resolved(noise) && self.halvings < HALVINGS => {
                    is_doubtful = true
                }
                Sight::Crossing(_) => at_once.push((index, is_upper, status.start)),
                _ if has_arrived
                    && (status.is_expected || end < -noise || is_moment && guard.start > noise) =>
                {
                    self.due
                        .push((index, is_upper, self.held[index].values.last()))
                }
                _ if status.is_expected
                    && end > 0.0
                    && end < -EXTENSION * slope
                    && self.extensions < EXTENSIONS =>
                {
                    share = share.min(1.0 - end / slope)
                }
                Sight::Unresolved => is_unresolved = true,
                Sight::Clear => {}
            }
        }
        if is_doubtful {
            self.halvings += 1;
            return Advice::Resize(0.25);
        } else if !at_once.is_empty() {
            self.due = at_once;
            self.due
                .retain(|(index, ..)| self.statuses[*index].crossings < REVERSALS);
            self.is_chattering |= self.due.is_empty();
            return if self.due.is_empty() {
                Advice::Resize(0.25)
            } else if is_accurate {
                Advice::Cross
            } else {
                Advice::Keep
            };
        }
        if share < 1.0 {
            Advice::Resize(share)
        } else if share.is_finite() && is_accurate && self.due.is_empty() {
            self.extensions += 1;
            Advice::Resize(share)
        } else if is_unresolved && is_accurate && self.halvings < HALVINGS {
            self.halvings += 1;
            Advice::Resize(0.5)
        } else {
            Advice::Keep
        }
    }

    /// Whether the solution cannot leave a switch on either side.
    pub(crate) fn is_sliding(&self, has_stalled: bool) -> bool {
        self.chatter > SLIDING || has_stalled && self.is_chattering
    }

    /// Takes note that the step which was last judged is accepted.
    pub(crate) fn accept(&mut self) {
        for (status, Held { values, range }) in self.statuses.iter_mut().zip(&self.held) {
            let start = values.last();
            let is_clear = (start - range[0]).min(range[1] - start) > status.slack;
            *status = Status {
                start,
                slack: if is_clear { 0.0 } else { status.slack },
                ..Status::default()
            };
        }
        self.chatter = if std::mem::take(&mut self.is_chattering) {
            self.chatter + CHATTER
        } else {
            self.chatter.saturating_sub(1)
        };
        (self.extensions, self.halvings) = (0, 0);
    }

    /// Moves what is due to its other side. `None` if nothing is, and otherwise whether a switch is among it.
    pub(crate) fn cross(
        &mut self,
        collocation: &mut Collocation,
        time: f64,
    ) -> Result<Option<bool>, Error> {
        let mut has_switched = None;
        for (index, is_upward, value) in std::mem::take(&mut self.due) {
            let gap = value - self.held[index].range[usize::from(is_upward)];
            // One that has passed its bound is on its new side already.
            self.statuses[index].slack = if (gap > 0.0) == is_upward {
                0.0
            } else {
                2.0 * gap.abs()
            };
            self.statuses[index].crossings += 1;
            match self.track(index) {
                None => {
                    self.latest = Some(index);
                    collocation.field.system.switch(index, is_upward, value)
                }
                Some((track, false)) => collocation.tracks.cross(track, is_upward, value, time),
                Some((_, true)) => return Err(Error::Advanced { time }),
            }
            has_switched = has_switched.max(Some(index < self.switches));
        }
        Ok(has_switched)
    }
}
