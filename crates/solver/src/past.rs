//! The accepted steps that the delays can still reach.

use crate::lanes::Lanes;
use crate::polynomial::Polynomial;

#[derive(Clone, Copy)]
struct Extent {
    start: f64,
    /// 2 divided by the length of the step.
    stretch: f64,
}

/// A window of the dense output. Steps are numbered from t = 0, so a number outlives forgetting.
pub(crate) struct Past {
    dimension: usize,
    extents: Vec<Extent>,
    /// `dimension` polynomials for each extent.
    polynomials: Vec<Polynomial>,
    forgotten: usize,
    /// So many steps are kept in any case.
    pub(crate) fewest: usize,
}

/// A place within a stored step.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    first_polynomial: usize,
    pub(crate) x: f64,
}

impl Past {
    pub(crate) fn new(dimension: usize) -> Self {
        const INITIAL_STEPS: usize = 32;
        Self {
            dimension,
            extents: Vec::with_capacity(INITIAL_STEPS),
            polynomials: Vec::with_capacity(INITIAL_STEPS * dimension),
            forgotten: 0,
            fewest: INITIAL_STEPS / 2,
        }
    }

    pub(crate) fn push(&mut self, start: f64, step: f64, state: &[f64], increments: &[Lanes]) {
        let stretch = 2.0 / step;
        self.extents.push(Extent { start, stretch });
        let pieces = state.iter().zip(increments);
        self.polynomials
            .extend(pieces.map(|(&y, z)| Polynomial::new(y, z)));
    }

    /// Frees the steps that end before `time`, once that is worth moving the others.
    pub(crate) fn forget_before(&mut self, time: f64) {
        let half = self.extents.len() / 2;
        if half >= self.fewest && self.extents[half].start < time {
            self.extents.drain(..half);
            self.polynomials.drain(..half * self.dimension);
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
            self.polynomials[index * self.dimension + state],
            self.extents[index].start,
            self.extents[index].stretch,
        ))
    }

    /// When the step of this number began, and the value of a state then.
    #[inline]
    pub(crate) fn start(&self, number: usize, state: usize) -> Option<(f64, f64)> {
        let index = number.checked_sub(self.forgotten)?;
        let time = self.extents.get(index)?.start;
        Some((
            time,
            self.polynomials[index * self.dimension + state].at(-1.0),
        ))
    }

    /// The place of `now + offset`, searching forwards from the step numbered `cursor`.
    ///
    /// The sum is never formed, since late in a long run it would round the offset away.
    #[inline]
    pub(crate) fn seek(&self, cursor: &mut usize, now: f64, offset: f64) -> Place {
        self.seek_beside(cursor, now, offset, 0.0)
    }

    /// [`Self::seek`] in the step that holds the time `nudge` later, which picks one side of a jump.
    #[inline]
    pub(crate) fn seek_beside(
        &self,
        cursor: &mut usize,
        now: f64,
        offset: f64,
        nudge: f64,
    ) -> Place {
        let mut index = cursor.saturating_sub(self.forgotten);
        while (self.extents.get(index + 1)).is_some_and(|next| next.start - now <= offset + nudge) {
            index += 1;
        }
        *cursor = index + self.forgotten;
        self.place(index, now, offset)
    }

    #[inline]
    fn place(&self, index: usize, now: f64, offset: f64) -> Place {
        let extent = self.extents[index];
        Place {
            first_polynomial: index * self.dimension,
            x: ((now - extent.start) + offset) * extent.stretch - 1.0,
        }
    }

    #[inline]
    pub(crate) fn polynomial(&self, place: Place, state: usize) -> &Polynomial {
        &self.polynomials[place.first_polynomial + state]
    }
}
