//! Runs sequences of bounds to see whether they are monotone, enclose their limit and reach it.
//!
//! Floats run ahead. What looks wrong in them refutes nothing until exact or interval arithmetic
//! repeats it, or until the point where they stop is seen to attract.

use crate::language::{Context, Leaf, Program};
use crate::outcome::{Answer, BoundFault, Doubt, Evidence, Known, Obstacle};
use lagcheck_models::{Interval, Name, Real, Runner, Scalar, Tape, Work};

const MAX_ROUNDS: usize = 20_000;
/// Fractions grow with each round, so later rounds are repeated in intervals.
const MAX_EXACT_ROUNDS: usize = 12;
/// A relative step the wrong way that is too large for rounding, and so worth a second look.
const SUSPICIOUS: f64 = 1e-9;
/// A term has arrived within this share of its limit.
const ARRIVED: f64 = 1e-8;
/// A term has arrived at zero below this, and below this share of its first value.
const ARRIVED_AT_ZERO: f64 = 1e-30;
/// Terms stand still when no step is larger than their rounding.
const STANDSTILL: f64 = 8.0 * f64::EPSILON;
/// How much the rounding of one round may build up over many.
const BUILD_UP: f64 = 1e4;
/// A point attracts if a relative push of this size shrinks to `RETURNED` of itself.
const PUSH: f64 = 1e-3;
const RETURNED: f64 = 1e-6;

/// A sequence that should close in on a limit from one side.
#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub(crate) term: usize,
    pub(crate) is_upper: bool,
    pub(crate) limit: Tape,
}

#[derive(Clone, Debug)]
pub(crate) struct Iteration {
    pub(crate) terms: Vec<Name>,
    /// Each line gives one term, by number.
    pub(crate) first: Vec<(usize, Tape)>,
    pub(crate) next: Vec<(usize, Tape)>,
    pub(crate) bounds: Vec<Bound>,
}

/// The sequences in one arithmetic.
#[derive(Clone)]
struct Rounds<'a, S> {
    iteration: &'a Iteration,
    program: &'a Program,
    work: &'a Work,
    /// The leaves that are no terms, by number.
    fixed: Vec<S>,
    terms: Vec<S>,
    earlier: Vec<S>,
    round: usize,
}

impl<'a, S: Scalar> Rounds<'a, S> {
    fn advance(&mut self) {
        self.earlier.clone_from(&self.terms);
        for (term, tape) in if self.round == 0 {
            &self.iteration.first
        } else {
            &self.iteration.next
        } {
            self.work.spend(tape.cost::<S>());
            self.terms[*term] = tape.evaluate(|leaf| self.input(leaf)).swap_remove(0);
        }
        self.round += 1;
    }

    fn input(&self, leaf: usize) -> S {
        match self.program.leaves[leaf] {
            Leaf::Term {
                number,
                is_previous: true,
            } => self.earlier[number].clone(),
            Leaf::Term {
                number,
                is_previous: false,
            } => self.terms[number].clone(),
            _ => self.fixed[leaf].clone(),
        }
    }

    fn map<T>(&self, convert: impl Fn(&S) -> T) -> Rounds<'a, T> {
        let all = |values: &[S]| values.iter().map(&convert).collect();
        let Self {
            iteration,
            program,
            work,
            round,
            ..
        } = *self;
        Rounds {
            iteration,
            program,
            work,
            round,
            fixed: all(&self.fixed),
            terms: all(&self.terms),
            earlier: all(&self.earlier),
        }
    }

    fn after(mut self, rounds: usize) -> Self {
        (0..rounds).for_each(|_| self.advance());
        self
    }
}

impl Rounds<'_, f64> {
    /// [`Self::advance`] for the thousands of rounds after the first, given a runner for each line.
    fn hurry(&mut self, lines: &mut [Runner<f64>]) {
        self.earlier.copy_from_slice(&self.terms);
        for ((term, _), line) in self.iteration.next.iter().zip(lines) {
            self.work.spend(line.cost());
            line.run(|leaf| self.input(leaf));
            self.terms[*term] = line.output(0);
        }
        self.round += 1;
    }

    fn stands_still(&self) -> bool {
        self.terms
            .iter()
            .zip(&self.earlier)
            .all(|(now, before)| (now - before).abs() <= STANDSTILL * now.abs())
    }

    /// How far rounding may have moved a term, judged by one more round in intervals.
    fn noise(&self, start: &Rounds<Real>, term: usize) -> f64 {
        let mut probe = self.map(|value| Interval::point(*value));
        probe.fixed = start.map(Real::interval).fixed;
        BUILD_UP * probe.after(1).terms[term].width()
    }

    /// Whether the terms come back to where they stand, whichever of them is pushed.
    fn attracts(&self, size: f64) -> bool {
        self.iteration.next.iter().all(|(pushed, _)| {
            let sizes: Vec<f64> = self
                .terms
                .iter()
                .map(|term| if *term == 0.0 { size } else { term.abs() })
                .collect();
            let mut run = self.clone();
            run.terms[*pushed] += PUSH * sizes[*pushed];
            (0..MAX_ROUNDS)
                .take_while(|_| self.work.stop().is_none())
                .any(|_| {
                    run.advance();
                    (0..sizes.len()).all(|term| {
                        (run.terms[term] - self.terms[term]).abs() <= RETURNED * PUSH * sizes[term]
                    })
                })
        })
    }
}

impl Bound {
    /// How far `value` is beyond `other`, on the side where this bound belongs.
    fn excess<S: Scalar>(&self, value: &S, other: &S) -> S {
        let excess = value.clone() - other.clone();
        if self.is_upper { excess } else { -excess }
    }

    /// The fault that enclosures show in a round.
    fn proved_fault(&self, start: &Rounds<Real>, round: usize, limit: &Real) -> Option<BoundFault> {
        let run = match round {
            ..=MAX_EXACT_ROUNDS => start.clone().after(round),
            _ => start
                .map(Real::interval)
                .after(round)
                .map(|value| Real::from(*value)),
        };
        let (value, before) = (&run.terms[self.term], &run.earlier[self.term]);
        let gap = self.excess(value, limit).sign();
        let is_fixed = run
            .terms
            .iter()
            .zip(&run.earlier)
            .all(|(now, before)| now.exact().is_some() && now == before);
        if gap.is_some_and(|gap| gap.is_lt()) {
            Some(BoundFault::WrongSide)
        } else if self
            .excess(value, before)
            .sign()
            .is_some_and(|step| step.is_gt())
        {
            Some(BoundFault::MovesAway)
        } else {
            (is_fixed && gap?.is_gt()).then_some(BoundFault::StopsShort)
        }
    }
}

impl Iteration {
    pub(super) fn tapes(&self) -> impl Iterator<Item = &Tape> {
        let lines = self.first.iter().chain(&self.next).map(|(_, tape)| tape);
        lines.chain(self.bounds.iter().map(|bound| &bound.limit))
    }

    pub(super) fn converges(&self, context: &mut Context) -> Answer<Known<bool>> {
        context.is_exact = false;
        let (program, engine) = (context.program, &context.placed.engine);
        let (mut fixed, mut premises) = (vec![Real::UNDEFINED; program.leaves.len()], Vec::new());
        for leaf in self
            .tapes()
            .flat_map(Tape::inputs)
            .filter(|leaf| !matches!(program.leaves[*leaf], Leaf::Term { .. }))
        {
            let value = context.leaf(leaf)?;
            fixed[leaf] = value.value().clone();
            premises.push(value);
        }
        let limits = self
            .bounds
            .iter()
            .map(|bound| context.number(&bound.limit))
            .collect::<Answer<Vec<_>>>()?;
        let limits = Known::all(limits).resting_on(&Known::all(premises));
        let unset = vec![Real::UNDEFINED; self.terms.len()];
        let work = engine.instance().work();
        let start = Rounds {
            iteration: self,
            program,
            work,
            fixed,
            terms: unset.clone(),
            earlier: unset,
            round: 0,
        };

        let mut run = start.map(Real::to_f64).after(1);
        let arrival = |(bound, limit): (&Bound, &Real)| {
            let at_zero = ARRIVED_AT_ZERO * run.terms[bound.term].abs().min(1.0);
            let limit = limit.interval();
            (
                limit.mid(),
                if limit.contains(0.0) {
                    at_zero
                } else {
                    ARRIVED * limit.magnitude()
                } + limit.width(),
            )
        };
        let targets: Vec<(f64, f64)> = self
            .bounds
            .iter()
            .zip(limits.value())
            .map(arrival)
            .collect();
        let mut lines: Vec<_> = self
            .next
            .iter()
            .map(|(_, tape)| Runner::new(tape))
            .collect();
        while run.round <= MAX_ROUNDS {
            engine.check_work("an iteration")?;
            let (mut has_arrived, stands_still) = (true, run.stands_still());
            for ((bound, exact_limit), (limit, tolerance)) in
                self.bounds.iter().zip(limits.value()).zip(&targets)
            {
                let (value, before) = (run.terms[bound.term], run.earlier[bound.term]);
                let gap = Some(bound.excess(&value, limit))
                    .filter(|gap| gap.is_finite())
                    .ok_or(Obstacle::OutOfRange)?;
                let misstep = (-gap).max(bound.excess(&value, &before));
                let is_suspicious = misstep > SUSPICIOUS * value.abs().max(limit.abs());
                let is_stuck = stands_still && gap > *tolerance;
                if !is_suspicious && !is_stuck {
                    has_arrived &= gap <= *tolerance;
                    continue;
                }
                let verdict = match bound.proved_fault(&start, run.round, exact_limit) {
                    Some(fault) => limits.map(|_| fault),
                    None if gap.abs().max(misstep) <= run.noise(&start, bound.term) + tolerance => {
                        continue;
                    }
                    None if stands_still && gap > 0.0 && run.attracts(gap) => limits
                        .map(|_| BoundFault::StopsShort)
                        .with_doubt(Doubt::Iteration),
                    None => return Err(Obstacle::SequenceUnsettled),
                };
                let (round, term, fault) =
                    (run.round, self.terms[bound.term].clone(), *verdict.value());
                context.note(|| Evidence::Sequence {
                    round,
                    term,
                    value,
                    limit: *limit,
                    fault,
                });
                return Ok(verdict.map(|_| false));
            }
            if has_arrived {
                return Ok(limits.map(|_| true).with_doubt(Doubt::Iteration));
            }
            run.hurry(&mut lines);
        }
        Err(Obstacle::SequenceUnsettled)
    }
}
