//! The normal form `z' = iω z + c1 z |z|²` at a Hopf point, from exact derivatives.
//!
//! The formula is that of Diekmann, van Gils, Verduyn Lunel and Walther, *Delay Equations* (1995),
//! chapter X; `mu2`, `beta2` and `t2` are those of Hassard, Kazarinoff and Wan (1981). Its error is
//! estimated by computing it again with every ingredient moved within its own.

mod series;

use crate::characteristic::Lag;
use crate::complex_interval::ComplexInterval;
use crate::error::{AnalysisError, Result};
use crate::linear::{Lu, Polar, dot, rounded, scatter, transpose};
use crate::spectrum::EXTENSION_ERROR;
use crate::{Crossing, Linearisation};
use lagcheck_models::{Instance, Interval, Scalar};
use num_complex::Complex64;
use series::{Series, Waves};
use std::cell::Cell;

/// So many disturbed computations, whose largest deviation times `SAFETY` is the error.
const TRIALS: usize = 4;
const SAFETY: f64 = 8.0;
/// The relative disturbance that stands for rounding.
const ROUNDING: f64 = 32.0 * f64::EPSILON;

/// The normal form in one scaling of eigenvector and time.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NormalForm {
    pub c1: Complex64,
    pub omega: f64,
    /// `dλ/dp`.
    pub velocity: Complex64,
    /// The right eigenvector `q`: near the bifurcation the orbit is `x + 2 Re(z q)`.
    pub eigenvector: Vec<Complex64>,
    /// Of `c1`, and of the size of each component of the eigenvector.
    error: f64,
    component_errors: Vec<f64>,
}

/// The function `vector * exp(rate * θ)` of the past.
struct Wave {
    vector: Vec<Complex64>,
    rate: Complex64,
}

/// One computation of `c1`.
struct Trial<'a> {
    instance: &'a Instance,
    crossing: &'a Crossing,
    parameters: &'a [Interval],
    state: &'a [Interval],
    /// The relative disturbance; zero in the trial that gives the value.
    noise: f64,
    draws: Cell<usize>,
}

impl Trial<'_> {
    /// A number in the square around zero, or zero if nothing is disturbed.
    fn draw(&self) -> Complex64 {
        let index = self.draws.replace(self.draws.get() + 1);
        let [re, im] = [0, 1].map(|axis| 2.0 * scatter(index * index, axis) - 1.0);
        if self.noise == 0.0 {
            Complex64::ZERO
        } else {
            Complex64::new(re, im)
        }
    }

    fn disturbed(&self, vector: impl IntoIterator<Item = Complex64>) -> Vec<Complex64> {
        vector
            .into_iter()
            .map(|value| value * (1.0 + self.noise * self.draw()))
            .collect()
    }

    /// The second or third derivative of the equations in the directions of some waves.
    fn form<const ORDER: usize>(&self, waves: [&Wave; ORDER]) -> Vec<Complex64> {
        let (model, delays) = (self.instance.model(), self.instance.delays());
        if model.inconstant_kind().is_some() {
            return self.form_by_series(&waves);
        }
        let slots = |Wave { vector, rate }: &Wave| {
            self.disturbed(model.slots().iter().map(|slot| {
                vector[slot.state] * Lag(slot.delay.map_or(0.0, |number| delays[number])).at(*rate)
            }))
        };
        self.form_in_slots(waves.map(slots))
    }

    /// For delays of any kind. It has no value where the equations have one only by continuity.
    fn form_by_series(&self, waves: &[&Wave]) -> Vec<Complex64> {
        let point = |value: Complex64| ComplexInterval {
            re: Interval::point(value.re),
            im: Interval::point(value.im),
        };
        let enclosed = waves.iter().map(|wave| {
            (
                self.disturbed(wave.vector.clone())
                    .into_iter()
                    .map(point)
                    .collect(),
                point(wave.rate),
            )
        });
        let parameters: Vec<Series> = self.parameters.iter().copied().map(Series::from).collect();
        self.instance
            .work()
            .spend(Series::COST * self.instance.derivative_cost());
        let field = self.instance.model().field_along(
            &parameters,
            &Waves {
                state: self.state,
                waves: enclosed.collect(),
            },
        );
        let drawn = |rate: &Series| {
            let (ComplexInterval { re, im }, draw) = (rate.0[(1 << waves.len()) - 1], self.draw());
            Complex64::new(
                re.mid() + draw.re * re.width(),
                im.mid() + draw.im * im.width(),
            )
        };
        field.iter().map(drawn).collect()
    }

    /// A real multilinear form on complex directions, by expanding each into its two parts.
    fn form_in_slots<const ORDER: usize>(
        &self,
        directions: [Vec<Complex64>; ORDER],
    ) -> Vec<Complex64> {
        let parts = directions.map(|direction| {
            <[Vec<f64>; 2]>::from(
                direction
                    .iter()
                    .map(|value| (value.re, value.im))
                    .unzip::<_, _, Vec<_>, Vec<_>>(),
            )
        });
        let mut sum = vec![Complex64::ZERO; self.state.len()];
        for choice in 0..1usize << ORDER {
            let chosen: [&[f64]; ORDER] =
                std::array::from_fn(|index| parts[index][choice >> index & 1].as_slice());
            let (unit, mut values) = (
                Complex64::I.powu(choice.count_ones()),
                self.instance.multilinear(&self.crossing.state, chosen),
            );
            if self.noise > 0.0 {
                let enclosures =
                    self.instance
                        .enclose_multilinear(self.parameters, self.state, chosen);
                for (value, enclosure) in values.iter_mut().zip(enclosures) {
                    let error = Some((enclosure - Interval::point(*value)).magnitude())
                        .filter(|error| error.is_finite());
                    *value += self.draw().re * error.unwrap_or(EXTENSION_ERROR * value.abs());
                }
            }
            sum.iter_mut()
                .zip(values)
                .for_each(|(sum, value)| *sum += unit * value);
        }
        sum
    }

    /// `c1` and the eigenvector; `None` if a matrix that should be regular is not.
    fn run(&self, linear: &Linearisation) -> Option<(Complex64, Vec<Complex64>)> {
        let (size, omega) = (self.state.len(), self.crossing.omega);
        let linear = linear.disturbed(|| self.draw().re);
        let root = Complex64::new(0.0, omega) + self.noise * omega * self.draw();
        // Just off the root the matrix can be factored, and inverse iteration converges at once.
        let [nearly_singular, derivative] = linear.matrices(root + 0.25 * ROUNDING * omega);
        let left = self.disturbed(null_vector(size, transpose(size, &nearly_singular))?);
        let right = null_vector(size, nearly_singular)?;
        let pairing = dot(
            &left,
            &derivative
                .chunks_exact(size)
                .map(|row| dot(row, &right))
                .collect::<Vec<_>>(),
        );
        let response = |rate: Complex64, forcing: Vec<Complex64>| {
            if forcing.iter().all(|value| *value == Complex64::ZERO) {
                return Some(Wave {
                    vector: forcing,
                    rate,
                });
            }
            let [matrix, _] = linear.matrices(rate);
            Some(Wave {
                vector: Lu::new(size, matrix)?.solve(forcing),
                rate,
            })
        };
        let wave = Wave {
            vector: right.clone(),
            rate: root,
        };
        let mirror = Wave {
            vector: right.iter().map(Complex64::conj).collect(),
            rate: root.conj(),
        };
        let harmonic = response(2.0 * root, self.form([&wave, &wave]))?;
        let mean = response(Complex64::ZERO, self.form([&wave, &mirror]))?;
        let terms = [
            (0.5, self.form([&mirror, &harmonic])),
            (1.0, self.form([&wave, &mean])),
            (0.5, self.form([&wave, &wave, &mirror])),
        ];
        Some((
            terms
                .iter()
                .map(|(weight, term)| weight * dot(&left, term) / pairing)
                .sum(),
            right,
        ))
    }
}

impl NormalForm {
    /// The normal form with `|q| = 1` and `p Δ'(iω) q = 1`, in unscaled time. `instance` is the model
    /// at the crossing.
    pub fn new(instance: &Instance, crossing: &Crossing) -> Result<Self> {
        Self::within(
            instance,
            crossing,
            &rounded(&crossing.state),
            Interval::point(crossing.omega),
        )
    }

    /// [`Self::new`], where the parameters, the state and the frequency are known within enclosures.
    pub(crate) fn within(
        instance: &Instance,
        crossing: &Crossing,
        state: &[Interval],
        omega: Interval,
    ) -> Result<Self> {
        AnalysisError::refuse(
            instance
                .model()
                .has_moving_window()
                .then_some("windows that depend on the solution"),
            "normal forms",
        )?;
        let degenerate =
            || AnalysisError::unresolved("the normal form: the Hopf point is multiple or resonant");
        let (linear, parameters) = (
            Linearisation::enclosing(instance, &crossing.state, state)?,
            instance.enclosed_values(),
        );
        let run = |number: usize, noise: f64| {
            let trial = Trial {
                instance,
                crossing,
                parameters: &parameters,
                state,
                noise,
                draws: Cell::new(1_000 * number),
            };
            trial
                .run(&linear)
                .filter(|_| crossing.multiplicity == 1)
                .ok_or_else(degenerate)
        };
        let (c1, eigenvector) = run(0, 0.0)?;
        let frequency_error =
            ROUNDING + (omega - Interval::point(crossing.omega)).magnitude() / crossing.omega;
        let noise = frequency_error + crossing.omega * linear.largest_delay_error();
        let trials = (1..=TRIALS)
            .map(|number| run(number, noise))
            .collect::<Result<Vec<_>>>()?;
        if !c1.is_finite() || trials.iter().any(|(c1, _)| !c1.is_finite()) {
            return Err(AnalysisError::unresolved(
                "the normal form: the equations are not three times differentiable there",
            ));
        }
        let error_of = |deviation: &dyn Fn(Complex64, &[Complex64]) -> f64| {
            SAFETY
                * trials
                    .iter()
                    .map(|(c1, vector)| deviation(*c1, vector))
                    .fold(0.0, f64::max)
        };
        let component_error = |state: usize| {
            error_of(&|_, other| (other[state].modulus() - eigenvector[state].modulus()).abs())
        };
        Ok(Self {
            c1,
            omega: crossing.omega,
            velocity: crossing.velocity,
            error: error_of(&|other, _| (other - c1).modulus()),
            component_errors: (0..state.len()).map(component_error).collect(),
            eigenvector,
        })
    }

    pub(crate) fn error(&self) -> f64 {
        self.error
    }

    /// The same with the eigenvector scaled so that one component is 1; `None` if that one vanishes.
    pub fn with_unit_component(self, state: usize) -> Option<Self> {
        let component = self.eigenvector[state];
        let (size, least) = (
            component.modulus(),
            component.modulus() - self.component_errors[state],
        );
        let c1 = self.c1 / (size * size);
        (least > 0.0 && c1.is_finite()).then(|| Self {
            c1,
            error: (self.c1.modulus() + self.error) / (least * least)
                - c1.modulus() * (1.0 - ROUNDING),
            eigenvector: self
                .eigenvector
                .iter()
                .map(|value| value / component)
                .collect(),
            component_errors: self
                .component_errors
                .iter()
                .map(|error| error / least)
                .collect(),
            ..self
        })
    }

    /// The same with time measured in units of `unit`, which changes at `rate` with the parameter.
    pub fn with_time_unit(self, unit: f64, rate: f64) -> Self {
        let velocity = unit * self.velocity + Complex64::new(0.0, rate * self.omega);
        Self {
            c1: unit * self.c1,
            omega: unit * self.omega,
            velocity,
            error: unit.abs() * self.error,
            ..self
        }
    }

    /// The first Lyapunov coefficient.
    pub fn l1(&self) -> f64 {
        self.c1.re / self.omega
    }

    /// The orbits exist where `p - p0` has the sign of this, with `|z|² = (p - p0) / mu2`.
    pub fn mu2(&self) -> f64 {
        -self.c1.re / self.velocity.re
    }

    /// The orbits' Floquet exponent is `beta2 |z|²`.
    pub fn beta2(&self) -> f64 {
        2.0 * self.c1.re
    }

    /// The orbits' period is `2 pi / ω (1 + t2 |z|²)`.
    pub fn t2(&self) -> f64 {
        -(self.c1.im + self.mu2() * self.velocity.im) / self.omega
    }

    /// Whether the orbits attract within the centre manifold; `None` if `l1` cannot be told from zero.
    pub fn is_supercritical(&self) -> Option<bool> {
        (self.c1.re.abs() > self.error).then_some(self.c1.re < 0.0)
    }
}

fn null_vector(size: usize, matrix: Vec<Complex64>) -> Option<Vec<Complex64>> {
    let factors = Lu::new(size, matrix)?;
    let start = (0..size)
        .map(|index| Complex64::new(scatter(1, index), scatter(2, index)))
        .collect();
    let unit = |vector: Vec<Complex64>| {
        let length = vector.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
        vector
            .into_iter()
            .map(|value| value / length)
            .collect::<Vec<_>>()
    };
    Some(unit(factors.solve(unit(factors.solve(start)))))
}
