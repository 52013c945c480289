//! All the past under a gamma kernel, in a fixed amount of memory.
//!
//! With ages `y` in units of its scale, the kernel is `y^n y^-β exp(-y)` for a whole `n` and `0 <= β < 1`. The
//! trapezoidal rule for `y^-β = ∫ exp(βx - y eˣ) dx / Γ(β)` makes that a sum of terms `y^n exp(-ρy)` (Beylkin and
//! Monzón, *Approximation by exponential sums revisited*, 2010), and the past under each of those is `n + 1`
//! numbers that age exactly.

use crate::number::ln_gamma;
use lagcheck_solver::Lanes;

/// With this spacing the trapezoidal rule errs by about 1e-14.
const SPACING: f64 = 0.27;
/// The sum holds from this age on, at which its fastest term has faded by so many e-folds.
const LEAST_AGE: f64 = 1e-3;
const FADED: f64 = 36.0;
/// Slower terms are lumped into one with their mean rate, which errs by the square of this times the age.
const SLOWEST: f64 = 1e-9;

/// The age beyond which a kernel of this shape has less than 1e-17 of its mass.
pub(super) fn reach(shape: f64) -> f64 {
    shape + 9.0 * shape.sqrt() + 40.0
}

#[derive(Clone, Debug)]
pub(super) struct Fading {
    shape: f64,
    ln_gamma: f64,
    /// The weight and the rate of each term.
    terms: Vec<[f64; 2]>,
    /// For each term and each `j` up to `n`, the sum of the masses times `y^j exp(-ρy) / j!`.
    sums: Vec<f64>,
    /// The time at which those ages are 0. All before it is in the sums.
    pub(super) edge: f64,
}

/// `age^j exp(-rate age) / j!` from `j = 0` on.
fn powers(age: f64, rate: f64) -> impl Iterator<Item = f64> {
    (1..).scan(libm::exp(-rate * age), move |term, j| {
        Some(std::mem::replace(term, *term * (age / f64::from(j))))
    })
}

/// The last of some sums, once they are older by `age`.
fn aged(sums: &[f64], age: f64, rate: f64) -> f64 {
    sums.iter()
        .rev()
        .zip(powers(age, rate))
        .map(|(sum, power)| sum * power)
        .sum()
}

impl Fading {
    pub(super) fn new(shape: f64) -> Self {
        let (count, own) = (libm::ceil(shape), ln_gamma(shape).mid());
        let (beta, mut terms) = (count - shape, vec![[1.0, 1.0]]);
        if beta > 0.0 {
            let factor = SPACING * libm::exp(ln_gamma(count).mid() - own - ln_gamma(beta).mid());
            let rates = (0..)
                .map(|index| SLOWEST * libm::exp(SPACING * f64::from(index)))
                .take_while(|rate| *rate < FADED / LEAST_AGE);
            let slower = |power: f64| libm::pow(SLOWEST, power) / libm::expm1(power * SPACING);
            terms = vec![[
                factor * slower(beta),
                1.0 + slower(beta + 1.0) / slower(beta),
            ]];
            terms.extend(rates.map(|rate| [factor * libm::pow(rate, beta), 1.0 + rate]));
        }
        Self {
            shape,
            ln_gamma: own,
            sums: vec![0.0; terms.len() * count as usize],
            terms,
            edge: f64::NEG_INFINITY,
        }
    }

    pub(super) fn shape(&self) -> f64 {
        self.shape
    }

    pub(super) fn is_whole(&self) -> bool {
        self.terms.len() == 1
    }

    /// The work of going through all the sums once.
    pub(super) fn cost(&self) -> u64 {
        (25 * self.terms.len() + 2 * self.sums.len()) as u64
    }

    /// How old a mass must be before it is added.
    pub(super) fn least_age(&self) -> f64 {
        if self.is_whole() { 0.0 } else { LEAST_AGE }
    }

    /// The density times the age, at the age with this logarithm.
    pub(super) fn density_by_logarithm(&self, logarithm: f64) -> f64 {
        libm::exp(self.shape * logarithm - libm::exp(logarithm) - self.ln_gamma)
    }

    pub(super) fn density(&self, age: f64) -> f64 {
        let power = if self.shape == 1.0 {
            0.0
        } else {
            (self.shape - 1.0) * libm::log(age)
        };
        libm::exp(power - age - self.ln_gamma)
    }

    fn by_term(&mut self) -> impl Iterator<Item = (&mut [f64], f64)> {
        let count = self.sums.len() / self.terms.len();
        self.sums
            .chunks_exact_mut(count)
            .zip(self.terms.iter().map(|[_, rate]| *rate))
    }

    pub(super) fn grow_older(&mut self, age: f64) {
        for (sums, rate) in self.by_term().filter(|_| age.is_finite()) {
            (0..sums.len())
                .rev()
                .for_each(|j| sums[j] = aged(&sums[..=j], age, rate));
        }
    }

    pub(super) fn add(&mut self, ages: Lanes, masses: Lanes) {
        for (age, mass) in ages
            .0
            .into_iter()
            .zip(masses.0)
            .filter(|(_, mass)| *mass != 0.0)
        {
            for (sums, rate) in self
                .by_term()
                .take_while(|(_, rate)| (rate - 1.0) * age < 2.0 * FADED)
            {
                sums.iter_mut()
                    .zip(powers(age, rate))
                    .for_each(|(sum, power)| *sum += mass * power);
            }
        }
    }

    /// What all the masses contribute when the edge has this age.
    pub(super) fn total(&self, age: f64) -> f64 {
        let sums = self.sums.chunks_exact(self.sums.len() / self.terms.len());
        let terms = sums
            .zip(&self.terms)
            .take_while(|(_, [_, rate])| (rate - 1.0) * age < 2.0 * FADED);
        terms
            .map(|(sums, [weight, rate])| weight * aged(sums, age, *rate))
            .sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_relative_eq;

    #[test]
    fn a_mass_fades_as_the_kernel_does() {
        for shape in [0.05, 0.5, 1.0, 1.999_999, 2.000_001, 2.5, 7.0, 40.3] {
            for age in [LEAST_AGE, 0.1, 3.0, 60.0] {
                let mut fading = Fading::new(shape);
                fading.add(Lanes::splat(0.2 * age), Lanes::splat(0.125));
                fading.grow_older(0.3 * age);
                assert_relative_eq!(
                    fading.total(0.5 * age),
                    fading.density(age),
                    max_relative = 1e-12,
                    epsilon = 0.0
                );
            }
        }
    }
}
