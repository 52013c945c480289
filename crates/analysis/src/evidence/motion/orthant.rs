//! Whether the equations keep a state from turning negative while no other is (Smith, *Monotone
//! Dynamical Systems*, theorem 5.2.1).

use lagcheck_models::{Constant, Function, Image, Instance, Interval, Scalar};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Whether a state's derivative is never negative where it is zero, and every other slot is positive
/// and within `region`. The equations are continuous, so that settles it where others are zero too.
/// No event may set it below zero either.
pub(super) fn guards_face(
    instance: &Instance,
    parameters: &[Interval],
    region: &[Interval],
    state: usize,
) -> bool {
    let slot = |(read, delay): (usize, f64)| match region[read].hi() {
        most if most <= 0.0 || read == state && delay == 0.0 => Signed::from(Interval::ZERO),
        most => Signed {
            range: Interval::new(region[read].lo().max(0.0), most),
            is_nonzero: true,
        },
    };
    let slots: Vec<Signed> = instance.slot_delays().map(slot).collect();
    let parameters: Vec<Signed> = parameters.iter().copied().map(Signed::from).collect();
    let anywhere = |(read, _): (usize, f64)| {
        Signed::from(Interval::new(
            region[read].lo().max(0.0),
            region[read].hi().max(0.0),
        ))
    };
    let jumps = instance.values_after_events(
        &parameters,
        &instance.slot_delays().map(anywhere).collect::<Vec<_>>(),
    );
    instance.field_at_any_time(&parameters, &slots)[state]
        .range
        .lo()
        >= 0.0
        && jumps
            .iter()
            .all(|(set, value)| *set != state || value.range.lo() >= 0.0)
}

/// An interval that may leave out an end at zero, so that `x/(x + y)` is defined for positive `y`.
#[derive(Clone, Copy)]
struct Signed {
    range: Interval,
    is_nonzero: bool,
}

impl Signed {
    /// The sign, as 1 or -1, of a value that is zero or has it.
    fn side(self) -> Option<f64> {
        [1.0, -1.0]
            .into_iter()
            .find(|side| (self.range * Interval::point(*side)).lo() >= 0.0)
    }

    /// A result on a known side of zero, which underflow may have rounded it across.
    fn on(side: Option<f64>, range: Interval, is_nonzero: bool) -> Self {
        let half_line = |side: f64| Interval::new(0.0, f64::INFINITY) * Interval::point(side);
        let range = side.map_or(range, |side| range.intersection(half_line(side)));
        Self {
            range,
            is_nonzero: is_nonzero || range.excludes_zero(),
        }
    }

    fn is_positive(self) -> bool {
        self.is_nonzero && self.range.lo() >= 0.0
    }

    fn reciprocal(self) -> Self {
        let one = Interval::point(1.0);
        match self.side() {
            Some(side) if self.is_nonzero && !self.range.excludes_zero() => {
                let least = (one
                    / Interval::new(self.range.magnitude().min(f64::MAX), self.range.magnitude()))
                .lo();
                Self::on(
                    Some(side),
                    Interval::new(least, f64::INFINITY) * Interval::point(side),
                    true,
                )
            }
            side => Self::on(side, one / self.range, true),
        }
    }
}

impl From<Interval> for Signed {
    fn from(range: Interval) -> Self {
        Self::on(None, range, false)
    }
}

impl Add for Signed {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let sum = self.range + other.range;
        let same_side = self.range.lo().min(other.range.lo()) >= 0.0
            || self.range.hi().max(other.range.hi()) <= 0.0;
        Self::on(
            None,
            sum,
            same_side && (self.is_nonzero || other.is_nonzero),
        )
    }
}

impl Neg for Signed {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            range: -self.range,
            ..self
        }
    }
}

impl Sub for Signed {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Signed {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let side = self.side().zip(other.side()).map(|(a, b)| a * b);
        Self::on(
            side,
            self.range * other.range,
            self.is_nonzero && other.is_nonzero,
        )
    }
}

impl Div for Signed {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        self.mul(other.reciprocal())
    }
}

impl Scalar for Signed {
    const COST: u64 = 4 * Interval::COST;

    fn constant(constant: &Constant) -> Self {
        Interval::constant(constant).into()
    }

    fn integer(value: i32) -> Self {
        Interval::integer(value).into()
    }

    fn apply(self, function: Function) -> Self {
        use Function::{Abs, Atan, Exp, Ln, Sinh, Sqrt, Tanh};
        let range = self.range.apply(function);
        match function {
            // These are exact at the ends that matter: `1 - exp(-x)` and `ln(1 + x)` are not negative.
            Exp if self.range.hi() <= 0.0 => {
                Self::on(None, range.intersection(Interval::new(0.0, 1.0)), true)
            }
            Exp if self.range.lo() >= 0.0 => {
                range.intersection(Interval::new(1.0, f64::INFINITY)).into()
            }
            Ln if self.range.lo() >= 1.0 => Self::on(Some(1.0), range, false),
            Exp => Self::on(None, range, true),
            Abs | Sqrt => Self::on(None, range, self.is_nonzero),
            Atan | Sinh | Tanh => Self::on(self.side(), range, self.is_nonzero),
            Function::Heaviside | Function::Floor => Image::from(self.range)
                .apply(function)
                .hull()
                .filter(|_| self.range.is_defined())
                .unwrap_or(range)
                .into(),
            _ => range.into(),
        }
    }

    fn pow(self, exponent: Self) -> Self {
        Self::on(None, self.range.pow(exponent.range), self.is_positive())
    }

    fn pow_integer(self, exponent: i32) -> Self {
        if exponent < 0 {
            return self.pow_integer(exponent.saturating_neg()).reciprocal();
        }
        let side = if exponent % 2 == 0 {
            Some(1.0)
        } else {
            self.side()
        };
        Self::on(side, self.range.pow_integer(exponent), self.is_nonzero)
    }

    fn maximum(self, other: Self) -> Self {
        let is_nonzero =
            self.is_positive() || other.is_positive() || self.is_nonzero && other.is_nonzero;
        Self::on(None, self.range.maximum(other.range), is_nonzero)
    }

    fn is_zero(&self) -> bool {
        self.range.is_zero()
    }
}
