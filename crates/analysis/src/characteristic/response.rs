//! What a delay of any kind multiplies `exp(λt)` by: `exp(-λ shift)`, times the mean of `exp(-λ age)` over its
//! spread, times `λ` if it reads the derivative.

use super::complex::Complex;
use super::{Lag, gamma, window};
use lagcheck_models::{Jet, Model, Scalar, Spread};
use num_complex::Complex64;

/// The formulas of a spread lose this many times the rounding of an exponential.
const SPREAD_ROUNDING: f64 = 64.0;

/// The mean over a spread, and its derivatives by `λ` times the spread's length, and by its form.
pub(crate) struct Mean<C> {
    pub(crate) value: C,
    pub(crate) by_stretch: C,
    pub(crate) by_form: C,
}

impl<C: Complex> Mean<C> {
    pub(crate) fn new(spread: Spread<C::Part>, lambda: C) -> Self {
        match spread {
            Spread::Point => Self {
                value: C::whole(1),
                by_stretch: C::whole(0),
                by_form: C::whole(0),
            },
            Spread::Window {
                width,
                tilt,
                degree,
            } => window::mean(degree, tilt, lambda.scaled(width)),
            Spread::Gamma { scale, shape } => gamma::mean(shape, lambda.scaled(scale)),
        }
    }

    /// Its derivative by `λ`.
    pub(crate) fn slope(&self, spread: Spread<C::Part>) -> C {
        spread
            .numbers()
            .next()
            .map_or(C::whole(0), |length| self.by_stretch.scaled(*length))
    }

    /// Its rate of change, given those of the spread's numbers.
    pub(crate) fn rate(&self, lambda: C, rates: Spread<C::Part>) -> C {
        let parts = [self.by_stretch * lambda, self.by_form]
            .into_iter()
            .zip(rates.numbers());
        parts.fold(C::whole(0), |sum, (part, rate)| sum + part.scaled(*rate))
    }
}

/// The value of [`Mean`] at a real `λ`, in any arithmetic. A whole gamma kernel is continued beyond its pole.
pub(crate) fn mean_at_real<S: Scalar>(spread: Spread<S>, lambda: &S) -> S {
    match spread {
        Spread::Point => S::integer(1),
        Spread::Window {
            width,
            tilt,
            degree,
        } => window::mean_at_real(degree, tilt, lambda.clone() * width),
        Spread::Gamma { scale, shape } => (S::integer(1) + lambda.clone() * scale).pow(-shape),
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Response {
    pub(crate) lag: Lag<f64>,
    pub(crate) spread: Spread<f64>,
    pub(crate) is_slope: bool,
}

impl Response {
    /// That of a delay by its number, or of the present.
    pub(crate) fn new(model: &Model, jet: &Jet<f64>, delay: Option<usize>) -> Self {
        Self {
            lag: Lag(delay.map_or(0.0, |number| jet.delays[number])),
            spread: delay
                .and_then(|number| jet.spreads.get(number).copied())
                .unwrap_or(Spread::Point),
            is_slope: delay.is_some_and(|number| model.is_neutral(number)),
        }
    }

    /// How fast its phase can turn along the imaginary axis.
    pub(crate) fn length(&self) -> f64 {
        self.lag.0
            + match self.spread {
                Spread::Point => 0.0,
                Spread::Window { width, .. } => width,
                Spread::Gamma { scale, shape } => scale * shape.max(1.0),
            }
    }

    pub(crate) fn is_present(&self) -> bool {
        self.length() == 0.0 && !self.is_slope
    }

    /// The real part to the left of which the mean does not exist.
    pub(crate) fn abscissa(&self) -> f64 {
        match self.spread {
            Spread::Gamma { scale, .. } => -1.0 / scale,
            Spread::Point | Spread::Window { .. } => f64::NEG_INFINITY,
        }
    }

    /// Its value, and its derivative by `λ`.
    #[inline]
    pub(crate) fn at(&self, lambda: Complex64) -> [Complex64; 2] {
        let value = if self.lag.0 == 0.0 {
            Complex64::ONE
        } else {
            self.lag.at(lambda)
        };
        let (mut value, mut slope) = (value, value * self.lag.slope());
        if !self.spread.is_point() {
            let mean = Mean::new(self.spread, lambda);
            (value, slope) = (
                value * mean.value,
                slope * mean.value + value * mean.slope(self.spread),
            );
        }
        if self.is_slope {
            [lambda * value, value + lambda * slope]
        } else {
            [value, slope]
        }
    }

    /// Its value, and how fast that changes as its numbers do.
    pub(crate) fn moving(
        &self,
        lambda: Complex64,
        shift_rate: f64,
        spread_rates: Spread<f64>,
    ) -> [Complex64; 2] {
        let ([point, _], mean) = (
            Self {
                spread: Spread::Point,
                ..*self
            }
            .at(lambda),
            Mean::new(self.spread, lambda),
        );
        [
            point * mean.value,
            point * (mean.rate(lambda, spread_rates) - lambda * shift_rate * mean.value),
        ]
    }

    /// A bound on its size, without the factor of a derivative, where the real part and the size of the imaginary
    /// part of `λ` are at least those of `corner`.
    pub(crate) fn bound(&self, corner: Complex64) -> f64 {
        self.lag.at_real(&corner.re)
            * match self.spread {
                Spread::Point => 1.0,
                Spread::Window {
                    width,
                    tilt,
                    degree,
                } => window::mean_at_real(degree, tilt, corner.re * width),
                Spread::Gamma { scale, shape } => gamma::bound(shape, corner * scale),
            }
    }

    /// A bound on its error as a share of [`Self::bound`], given those of its shift, length and form, and of a rounding.
    pub(crate) fn relative_error(
        &self,
        lambda: Complex64,
        [of_shift, of_length, of_form]: [f64; 3],
        rounding: f64,
    ) -> f64 {
        let size = lambda.size();
        let of_spread = match self.spread {
            Spread::Point => 0.0,
            Spread::Window { .. } => size * of_length + of_form + SPREAD_ROUNDING * rounding,
            Spread::Gamma { scale, shape } => {
                gamma::logarithmic_error(shape, lambda * scale, [size * of_length, of_form])
                    + SPREAD_ROUNDING * rounding
            }
        };
        rounding + libm::expm1(size * (of_shift + rounding * self.length()) + of_spread)
    }
}
