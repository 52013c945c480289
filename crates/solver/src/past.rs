//! The accepted steps that the delays can still reach.

use crate::lanes::{LANES, Lanes};
use crate::polynomial::Polynomial;

#[derive(Clone, Copy)]
struct Extent {
    start: f64,
    /// 2 divided by the length of the step.
    stretch: f64,
}

/// A window of the dense output. Steps are numbered from t = 0, so a number outlives forgetting.
pub(crate) struct Past {
    extents: Vec<Extent>,
    /// For each state, one for each extent. A delay then reads neighbours in memory.
    polynomials: Vec<Vec<Polynomial>>,
    forgotten: usize,
    /// So many steps are kept in any case.
    pub(crate) fewest: usize,
}

/// A place within a stored step.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    index: usize,
    pub(crate) x: f64,
}

impl Past {
    pub(crate) fn new(dimension: usize) -> Self {
        const INITIAL_STEPS: usize = 32;
        Self {
            extents: Vec::with_capacity(INITIAL_STEPS),
            polynomials: (0..dimension)
                .map(|_| Vec::with_capacity(INITIAL_STEPS))
                .collect(),
            forgotten: 0,
            fewest: INITIAL_STEPS / 2,
        }
    }

    pub(crate) fn push(&mut self, start: f64, step: f64, state: &[f64], increments: &[Lanes]) {
        let stretch = 2.0 / step;
        self.extents.push(Extent { start, stretch });
        for ((polynomials, &start), increments) in
            self.polynomials.iter_mut().zip(state).zip(increments)
        {
            polynomials.push(Polynomial::new(start, increments));
        }
    }

    /// Applies a linear map to the states, from the step that holds a time on.
    pub(crate) fn recombine(&mut self, from: f64, map: impl Fn(&mut [f64])) {
        let mut values = Vec::with_capacity(self.polynomials.len());
        for index in self.number(from) - self.forgotten..self.extents.len() {
            for power in 0..=LANES {
                values.splice(.., self.polynomials.iter().map(|own| own[index].0[power]));
                map(&mut values);
                self.polynomials
                    .iter_mut()
                    .zip(&values)
                    .for_each(|(own, value)| own[index].0[power] = *value);
            }
        }
    }

    /// Frees the steps that end before `time`, once that is worth moving the others.
    pub(crate) fn forget_before(&mut self, time: f64) {
        let half = self.extents.len() / 2;
        if half >= self.fewest && self.extents[half].start < time {
            self.extents.drain(..half);
            self.polynomials
                .iter_mut()
                .for_each(|polynomials| drop(polynomials.drain(..half)));
            self.forgotten += half;
        }
    }

    /// The place of `time` in the stored step that holds `time + nudge`.
    pub(crate) fn find(&self, time: f64, nudge: f64) -> Place {
        self.place(self.number(time + nudge) - self.forgotten, time, 0.0)
    }

    /// When the first step that is kept began, and the last.
    pub(crate) fn oldest_start(&self) -> f64 {
        self.extents.first().map_or(0.0, |extent| extent.start)
    }

    pub(crate) fn latest_start(&self) -> f64 {
        self.extents.last().map_or(0.0, |extent| extent.start)
    }

    /// The number of the step that holds `time`, or of the oldest.
    pub(crate) fn number(&self, time: f64) -> usize {
        self.forgotten
            + self
                .extents
                .partition_point(|extent| extent.start <= time)
                .saturating_sub(1)
    }

    pub(crate) fn starts_between(&self, from: f64, to: f64) -> impl Iterator<Item = f64> {
        let later = &self.extents[self.extents.partition_point(|extent| extent.start <= from)..];
        later
            .iter()
            .map(|extent| extent.start)
            .take_while(move |start| *start < to)
    }

    /// A state's polynomial in the step that holds `time`, or with `is_end` ends there, with that step's start and stretch.
    pub(crate) fn piece(
        &self,
        time: f64,
        is_end: bool,
        state: usize,
    ) -> Option<(Polynomial, f64, f64)> {
        let index = self
            .extents
            .partition_point(|extent| extent.start < time || extent.start == time && !is_end)
            .checked_sub(1)?;
        Some((
            self.polynomials[state][index],
            self.extents[index].start,
            self.extents[index].stretch,
        ))
    }

    /// When the step of this number began, and the value of a state then.
    #[inline]
    pub(crate) fn start(&self, number: usize, state: usize) -> Option<(f64, f64)> {
        let index = number.checked_sub(self.forgotten)?;
        let time = self.extents.get(index)?.start;
        Some((time, self.polynomials[state][index].at(-1.0)))
    }

    #[inline]
    pub(crate) fn start_time(&self, number: usize) -> Option<f64> {
        Some(self.extents.get(number.checked_sub(self.forgotten)?)?.start)
    }

    /// Moves the number of a step forwards to the one that holds `now + offset`.
    ///
    /// The sum is never formed, since late in a long run it would round the offset away.
    #[inline]
    pub(crate) fn skip_to(&self, cursor: &mut usize, now: f64, offset: f64) {
        let mut index = cursor.saturating_sub(self.forgotten);
        while (self.extents.get(index + 1)).is_some_and(|next| next.start - now <= offset) {
            index += 1;
        }
        *cursor = index + self.forgotten;
    }

    /// The same, with the place in that step.
    #[inline]
    pub(crate) fn seek(&self, cursor: &mut usize, now: f64, offset: f64) -> Place {
        self.skip_to(cursor, now, offset);
        self.place(*cursor - self.forgotten, now, offset)
    }

    /// The offset from `now` at which the step of this number ends.
    #[inline]
    pub(crate) fn end(&self, number: usize, now: f64) -> f64 {
        self.start_time(number + 1).map_or(0.0, |start| start - now)
    }

    /// A state by the polynomial of the step of this number, at some offsets from `now`.
    #[inline]
    pub(crate) fn values(&self, number: usize, state: usize, now: f64, offsets: Lanes) -> Lanes {
        let index = number - self.forgotten;
        let extent = self.extents[index];
        self.polynomials[state][index]
            .at_each((offsets + (now - extent.start)) * extent.stretch - 1.0)
    }

    #[inline]
    fn place(&self, index: usize, now: f64, offset: f64) -> Place {
        let extent = self.extents[index];
        Place {
            index,
            x: ((now - extent.start) + offset) * extent.stretch - 1.0,
        }
    }

    #[inline]
    pub(crate) fn polynomial(&self, place: Place, state: usize) -> &Polynomial {
        &self.polynomials[state][place.index]
    }
}
