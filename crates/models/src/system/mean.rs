//! The mean of a value over a window or under a gamma kernel, by quadrature of the solver's own polynomials.
//!
//! Nothing is carried along as a further state, so no error stays behind once its cause has left the window.

use super::compile::{Compiler, compile};
use super::fading::{Fading, reach};
use super::kernel::{Kernel, TIME, Term};
use super::quadrature::{cut_at_kinks, integrate, sum};
use crate::memory::Spread;
use crate::model::Input;
use crate::{Function, Instance, Scalar};
use lagcheck_solver::{LANES, Lanes, Memory, Quantity, Recall, Track};

/// The share of the solver's tolerance that a quadrature may use.
const TOLERANCE_SHARE: f64 = 1e-2;
/// The relative change of the solution that stands for its rounding.
const BLUR: f64 = 16.0 * f64::EPSILON;
/// Where a kernel's power is not whole, a change of variable raises it to this.
const SMOOTH_POWER: f64 = 6.0;
/// The past is taken in until so many scales of it in a row have added less than this share.
const QUIET_AGES: f64 = 40.0;
const NEGLIGIBLE: f64 = 1e-17;
/// So many scales beyond its peak a kernel underflows. If the last has added more than this share, the integral diverges.
const OLDEST: f64 = 680.0;
const DIVERGENT: f64 = 1e-13;
/// The work of one run of an integrand, beside its instructions.
const RUN_COST: u64 = 250;
/// That of the mass of a window, and of cutting a mean into pieces.
const MASS_COST: u64 = 5_000;
const CUTTING_COST: u64 = 400;

/// A quantity that moves with the age.
#[derive(Clone, Debug)]
struct Passing {
    quantity: Quantity,
    shift: Term,
    register: usize,
    /// The tracks of its latest and its earliest moment.
    tracks: [Option<usize>; 2],
}

#[derive(Clone, Debug)]
pub(super) struct Averager {
    number: usize,
    spread: Spread<Term>,
    integrand: Kernel,
    passing: Vec<Passing>,
    /// The other inputs: each with its term outside, and its register in the integrand.
    fixed: Vec<(Input, Term, usize)>,
    age_register: Option<usize>,
    fading: Option<Fading>,
    /// The last tilt of a window, and the mass of its density.
    mass: [f64; 2],
    /// The part of the mean that lies before the step, by all that it depends on. Iterations mostly repeat it.
    remembered: Vec<(Vec<f64>, f64)>,
}

/// The mean at one time. Its variable is the age in units of the width or scale.
struct Task<'a> {
    own: &'a mut Averager,
    instance: &'a Instance,
    past: &'a Recall<'a>,
    /// For each quantity, its moment at age 0.
    latest: Vec<f64>,
    unit: f64,
}

impl Averager {
    /// `outer` gives the terms of the inputs that do not move with the age, and `shift` those of the others' shifts.
    pub(super) fn new(
        instance: &Instance,
        number: usize,
        spread: Spread<Term>,
        memory: &mut Memory,
        outer: impl Fn(Input) -> Term,
        shift: impl Fn(usize) -> Term,
    ) -> Self {
        let (model, (mut passing, mut fixed, mut age_register)) =
            (instance.model(), (Vec::new(), Vec::new(), None));
        let gamma = match spread.map(|term| term.as_constant().unwrap_or(0.0)) {
            Spread::Gamma { scale, shape } => Some((scale, shape)),
            Spread::Point | Spread::Window { .. } => None,
        };
        let moves = |input| input == Input::Age || model.is_passing(input);
        let integrand = compile(
            instance,
            &model.motion().integrands[number].0,
            Compiler::new(0, 0),
            moves,
            &[],
            |compiler, input, _| {
                let register = compiler.register();
                match input {
                    Input::Slot(slot) if model.is_passing(input) => {
                        let (quantity, shift) = (
                            Quantity {
                                state: model.slots()[slot].state,
                                is_slope: model.reads_slope(slot),
                            },
                            shift(slot),
                        );
                        let smoothing =
                            gamma.map_or(1.0, |(_, shape)| shape) + f64::from(!quantity.is_slope);
                        let tracks =
                            [shift.as_constant() != Some(0.0), gamma.is_none()].map(|is_edge| {
                                memory.tracks.extend(is_edge.then_some(Track {
                                    state: quantity.state,
                                    smoothing,
                                }));
                                is_edge.then(|| memory.tracks.len() - 1)
                            });
                        let depth = gamma.map_or(0.0, |(scale, shape)| {
                            scale * reach(shape) + shift.as_constant().unwrap_or(0.0)
                        });
                        memory.reach = memory.reach.max(depth);
                        passing.push(Passing {
                            quantity,
                            shift,
                            register,
                            tracks,
                        });
                    }
                    Input::Age => age_register = Some(register),
                    _ => fixed.push((input, outer(input), register)),
                }
                Term::register(register)
            },
        );
        Self {
            number,
            spread,
            integrand,
            passing,
            fixed,
            age_register,
            fading: gamma.map(|(_, shape)| Fading::new(shape)),
            mass: [f64::NAN; 2],
            remembered: Vec::new(),
        }
    }

    pub(super) fn evaluate(
        &mut self,
        instance: &Instance,
        registers: &[Lanes],
        past: &Recall,
    ) -> Lanes {
        let (times, spread) = (
            registers[TIME],
            self.spread.map(|term| term.value(registers)),
        );
        let units = spread.numbers().next().copied().unwrap_or_default();
        let latest: Vec<Lanes> = self
            .passing
            .iter()
            .map(|passing| times - passing.shift.value(registers))
            .collect();
        for (passing, latest) in self.passing.iter().zip(&latest) {
            for (track, moments) in passing.tracks.into_iter().zip([*latest, *latest - units]) {
                track
                    .into_iter()
                    .for_each(|track| past.note(track, times, moments));
            }
        }
        let mut last = (Vec::new(), f64::NAN);
        Lanes(std::array::from_fn(|lane| {
            let spread = spread.map(|numbers| numbers.0[lane]);
            let mut key = vec![past.now, times.0[lane]];
            key.extend(
                spread
                    .numbers()
                    .copied()
                    .chain(latest.iter().map(|moments| moments.0[lane])),
            );
            self.integrand.registers[TIME] = Lanes::splat(times.0[lane]);
            for (_, term, register) in &self.fixed {
                key.push(term.value(registers).0[lane]);
                self.integrand.registers[*register] = Lanes::splat(key[key.len() - 1]);
            }
            if key != last.0 {
                let mut task = Task {
                    own: self,
                    instance,
                    past,
                    latest: latest.iter().map(|moments| moments.0[lane]).collect(),
                    unit: units.0[lane],
                };
                last = (key.clone(), task.mean(spread, times.0[lane], key));
            }
            last.1
        }))
    }
}

impl Task<'_> {
    fn mean(&mut self, spread: Spread<f64>, time: f64, key: Vec<f64>) -> f64 {
        if !key.iter().all(|value| value.is_finite()) {
            return f64::NAN;
        } else if self.unit == 0.0 && self.own.age_register.is_none() {
            return self.value(Lanes::ZERO, false).0[0];
        }
        let end = match spread {
            Spread::Gamma { shape, .. } => {
                (self.take_in(time) / self.unit).min(reach(shape) + OLDEST)
            }
            Spread::Point | Spread::Window { .. } => 1.0,
        };
        // Up to this age something is read from the step that is being tried.
        let recent = self
            .latest
            .iter()
            .map(|latest| (latest - self.past.now) / self.unit)
            .fold(0.0, f64::max);
        let recent = if self.unit > 0.0 {
            recent.min(end)
        } else {
            end
        };
        let earlier = self
            .own
            .remembered
            .iter()
            .find(|(known, _)| *known == key)
            .map(|(_, part)| *part);
        let earlier = earlier.unwrap_or_else(|| {
            let folded = self.own.fading.as_ref().map_or(0.0, |fading| {
                self.instance.work().spend(fading.cost());
                fading.total((time - fading.edge) / self.unit)
            });
            let part = folded + self.part(spread, [recent, end]);
            self.own.remembered.truncate(2 * LANES);
            self.own.remembered.insert(0, (key, part));
            part
        });
        earlier + self.part(spread, [0.0, recent])
    }

    /// The value at some ages with no joint between them.
    fn value(&mut self, ages: Lanes, is_blurred: bool) -> Lanes {
        let Averager {
            integrand,
            passing,
            age_register,
            ..
        } = &mut *self.own;
        for (passing, latest) in passing.iter().zip(&self.latest) {
            let values = self
                .past
                .read(passing.quantity, ages * -self.unit + *latest);
            integrand.registers[passing.register] = if is_blurred {
                values * (1.0 + BLUR)
            } else {
                values
            };
        }
        age_register
            .iter()
            .for_each(|register| integrand.registers[*register] = ages);
        self.instance
            .work()
            .spend(RUN_COST + 30 * integrand.registers.len() as u64);
        integrand.run_freely(self.instance)
    }

    /// The ends of the pieces between two ages on which the value is smooth, given some.
    fn cuts(&mut self, [from, to]: [f64; 2], further: impl Iterator<Item = f64>) -> Vec<f64> {
        self.instance.work().spend(CUTTING_COST);
        let mut cuts: Vec<f64> = further.collect();
        for latest in &self.latest {
            let ends = [from, to].map(|age| latest - age * self.unit);
            cuts.extend(
                self.past
                    .joints(ends[0].min(ends[1]), ends[0].max(ends[1]))
                    .map(|joint| (latest - joint) / self.unit),
            );
        }
        let timing = &self.instance.model().motion().integrands[self.own.number].1;
        if !timing.is_empty() {
            let input = |index| match Input::at(index) {
                Input::Parameter(number) => self.instance.values()[number],
                Input::Time => self.own.integrand.registers[TIME].0[0],
                input => self
                    .own
                    .fixed
                    .iter()
                    .find(|(own, ..)| *own == input)
                    .map_or(f64::NAN, |(.., register)| {
                        self.own.integrand.registers[*register].0[0]
                    }),
            };
            cuts.extend(timing.cuts([from, to], &input, self.instance.work()));
        }
        cuts.retain(|cut| from < *cut && *cut < to);
        cuts.extend([from, to]);
        cuts.sort_by(f64::total_cmp);
        if self.own.integrand.choices().next().is_some() {
            cut_at_kinks(&mut cuts, |ages| {
                self.value(ages, false);
                let integrand = &self.own.integrand;
                let first = |sides: Lanes| {
                    (1..LANES).find(|lane| (sides.0[*lane] - sides.0[lane - 1]).abs() > 0.0)
                };
                integrand
                    .choices()
                    .filter_map(|choice| first(choice.sides(&integrand.registers)))
                    .min()
            });
        }
        cuts
    }

    /// The integral of the density times the value between two ages.
    fn part(&mut self, spread: Spread<f64>, ends @ [from, to]: [f64; 2]) -> f64 {
        if from >= to {
            return 0.0;
        }
        let (tolerance, mut total) = (TOLERANCE_SHARE * self.past.rtol, 0.0);
        // Far out, a piece of an exponential may be as long as all before it.
        let doublings = |first: f64| {
            std::iter::successors(Some(first), |age| Some(2.0 * age))
                .take_while(move |age| *age < to)
        };
        if let Spread::Window { tilt, degree, .. } = spread {
            if self.own.mass[0] != tilt {
                self.instance.work().spend(MASS_COST);
                self.own.mass = [tilt, tilt.apply(Function::Moment(degree))];
            }
            let (mass, cuts) = (
                self.own.mass[1],
                self.cuts(ends, doublings(1.0 / tilt.abs())),
            );
            let density = |share: f64| {
                share.pow_integer(degree.into())
                    * if tilt == 0.0 {
                        1.0
                    } else {
                        libm::exp(-tilt * share)
                    }
            };
            integrate(
                |shares, is_blurred| self.value(shares, is_blurred) * shares.map(density),
                &cuts,
                tolerance,
                |_, masses| total += sum(masses),
            );
            return total / mass;
        }
        let (cuts, Some(fading)) = (self.cuts(ends, doublings(1.0)), self.own.fading.take()) else {
            return f64::NAN;
        };
        let is_singular = from == 0.0 && !fading.is_whole();
        if is_singular {
            let (power, last) = (
                libm::ceil(SMOOTH_POWER / fading.shape()),
                libm::log(cuts[1]),
            );
            let integrand = |roots: Lanes, is_blurred| {
                let logarithms = roots.map(libm::log) * power + last;
                self.value(logarithms.map(libm::exp), is_blurred)
                    * logarithms.map(|own| fading.density_by_logarithm(own))
                    * power
                    / roots
            };
            integrate(integrand, &[0.0, 1.0], tolerance, |_, masses| {
                total += sum(masses)
            });
        }
        let integrand = |ages: Lanes, is_blurred| {
            self.instance.work().spend(RUN_COST);
            self.value(ages, is_blurred) * ages.map(|age| fading.density(age))
        };
        integrate(
            integrand,
            &cuts[usize::from(is_singular)..],
            tolerance,
            |_, masses| total += sum(masses),
        );
        self.own.fading = Some(fading);
        total
    }

    /// Takes all the past that is old enough into the sums of a gamma kernel, and says how long before `time` that ends.
    fn take_in(&mut self, time: f64) -> f64 {
        let Some(mut fading) = self.own.fading.take() else {
            return f64::NAN;
        };
        let work = self.instance.work();
        let edge = self.past.settled() - self.unit * fading.least_age();
        if edge > fading.edge {
            // Ages count from the new edge.
            let latest = self
                .latest
                .iter()
                .map(|latest| edge - (time - latest))
                .collect();
            let latest = std::mem::replace(&mut self.latest, latest);
            let (gap, last) = ((edge - fading.edge) / self.unit, fading.shape() + OLDEST);
            self.instance
                .work()
                .spend(fading.cost() * (1 + fading.shape() as u64 / 2));
            fading.grow_older(gap);
            let (mut age, mut whole, mut latest_share, mut quiet_from) =
                (0.0, 0.0, 0.0, fading.shape());
            while age < gap.min(last) && age < quiet_from + QUIET_AGES {
                // The kernel must be smooth over a piece at any later time.
                let length = if fading.is_whole() {
                    1.0
                } else {
                    (0.5 * (age + (self.past.settled() - edge) / self.unit)).min(1.0)
                };
                let (end, mut added) = ((age + length).min(gap), 0.0);
                let (cuts, tolerance) = (
                    self.cuts([age, end], std::iter::empty()),
                    TOLERANCE_SHARE * self.past.rtol,
                );
                integrate(
                    |ages, is_blurred| self.value(ages, is_blurred),
                    &cuts,
                    tolerance,
                    |ages, masses| {
                        work.spend(LANES as u64 * fading.cost());
                        added += sum(masses.map(f64::abs)) * fading.density(end);
                        fading.add(ages, masses);
                    },
                );
                (whole, age) = (whole + added, end);
                latest_share = added / whole;
                if latest_share > NEGLIGIBLE || whole == 0.0 {
                    quiet_from = quiet_from.max(age);
                }
            }
            if age >= last && latest_share > DIVERGENT {
                fading.add(Lanes::ZERO, Lanes::splat(f64::NAN));
            }
            (fading.edge, self.latest) = (edge, latest);
        }
        time - self.own.fading.insert(fading).edge
    }
}
