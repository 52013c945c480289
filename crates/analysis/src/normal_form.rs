//! The normal form `z' = iω z + c1 z |z|²` at a Hopf point, from exact derivatives.
//!
//! The formula is that of Diekmann, van Gils, Verduyn Lunel and Walther, *Delay Equations* (1995),
//! chapter X; `mu2`, `beta2` and `t2` are those of Hassard, Kazarinoff and Wan (1981).

use crate::error::{AnalysisError, Result};
use crate::linear::{Lu, Polar, dot, scatter, transpose};
use crate::{Crossing, Linearisation};
use lagcheck_models::Instance;
use num_complex::Complex64;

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
    /// The size of the terms that add up to `c1`, against which it is told from zero.
    terms: f64,
}

impl NormalForm {
    /// The normal form with `|q| = 1` and `p Δ'(iω) q = 1`, in unscaled time. `instance` is the model
    /// at the crossing.
    pub fn new(instance: &Instance, crossing: &Crossing) -> Result<Self> {
        let degenerate =
            || AnalysisError::unresolved("the normal form: the Hopf point is multiple or resonant");
        let linearisation = Linearisation::new(instance, &crossing.state)?;
        let (size, root) = (crossing.state.len(), Complex64::new(0.0, crossing.omega));
        // Just off the root the matrix can be factored, and inverse iteration converges at once.
        let [nearly_singular, _] = linearisation.matrices(root + 1e-11 * crossing.omega);
        let [_, derivative] = linearisation.matrices(root);
        let left = null_vector(size, transpose(size, &nearly_singular)).ok_or_else(degenerate)?;
        let right = null_vector(size, nearly_singular)
            .filter(|_| crossing.multiplicity == 1)
            .ok_or_else(degenerate)?;
        let pairing = dot(
            &left,
            &derivative
                .chunks_exact(size)
                .map(|row| dot(row, &right))
                .collect::<Vec<_>>(),
        );

        // A function `vector * exp(rate * θ)` of the past, as the equations read it.
        let history = |vector: &[Complex64], rate: Complex64| -> Vec<Complex64> {
            let slots = instance.model().slots().iter();
            slots
                .map(|slot| {
                    vector[slot.state]
                        * (-rate * slot.delay.map_or(0.0, |number| instance.delays()[number]))
                            .exponential()
                })
                .collect()
        };
        let response = |rate: Complex64, forcing: Vec<Complex64>| {
            if forcing.iter().all(|value| *value == Complex64::ZERO) {
                return Some(history(&forcing, rate));
            }
            let [matrix, _] = linearisation.matrices(rate);
            Some(history(&Lu::new(size, matrix)?.solve(forcing), rate))
        };
        let wave = history(&right, root);
        let mirror: Vec<Complex64> = wave.iter().map(Complex64::conj).collect();
        let state = &crossing.state;
        let harmonic =
            response(2.0 * root, form(instance, state, [&wave, &wave])).ok_or_else(degenerate)?;
        let mean = response(Complex64::ZERO, form(instance, state, [&wave, &mirror]))
            .ok_or_else(degenerate)?;
        let terms = [
            0.5 * dot(&left, &form(instance, state, [&mirror, &harmonic])) / pairing,
            dot(&left, &form(instance, state, [&wave, &mean])) / pairing,
            0.5 * dot(&left, &form(instance, state, [&wave, &wave, &mirror])) / pairing,
        ];
        let c1: Complex64 = terms.iter().sum();
        if !c1.is_finite() {
            return Err(AnalysisError::unresolved(
                "the normal form: the equations are not three times differentiable there",
            ));
        }
        let terms = terms.iter().map(|term| term.modulus()).sum();
        Ok(Self {
            c1,
            omega: crossing.omega,
            velocity: crossing.velocity,
            eigenvector: right,
            terms,
        })
    }

    /// The same with the eigenvector scaled so that one component is 1; `None` if that one vanishes.
    pub fn with_unit_component(self, state: usize) -> Option<Self> {
        let component = self.eigenvector[state];
        let square = component.norm_sqr();
        let eigenvector = self
            .eigenvector
            .iter()
            .map(|value| value / component)
            .collect();
        (square > 1e-24).then_some(Self {
            c1: self.c1 / square,
            terms: self.terms / square,
            eigenvector,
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
            terms: unit * self.terms,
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
        (self.c1.re.abs() > 1e-9 * self.terms).then_some(self.c1.re < 0.0)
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

/// A real multilinear form on complex directions, by expanding each into its two parts.
fn form<const ORDER: usize>(
    instance: &Instance,
    state: &[f64],
    directions: [&Vec<Complex64>; ORDER],
) -> Vec<Complex64> {
    let parts = directions.map(|direction| {
        let (re, im): (Vec<f64>, Vec<f64>) =
            direction.iter().map(|value| (value.re, value.im)).unzip();
        [re, im]
    });
    let mut sum = vec![Complex64::ZERO; state.len()];
    for choice in 0..1usize << ORDER {
        let chosen: [&[f64]; ORDER] =
            std::array::from_fn(|index| parts[index][choice >> index & 1].as_slice());
        let unit = Complex64::I.powu(choice.count_ones());
        sum.iter_mut()
            .zip(instance.multilinear(state, chosen))
            .for_each(|(sum, value)| *sum += unit * value);
    }
    sum
}
