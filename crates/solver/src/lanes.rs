//! One number per stage of a step, in a form the compiler vectorises.

use std::array::from_fn;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

/// How many points a [`System`](crate::System) evaluates at once: the stages of one step.
pub const LANES: usize = 8;

/// The values of one quantity at [`LANES`] points. Arithmetic acts on each lane separately.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub struct Lanes(pub [f64; LANES]);

impl Lanes {
    /// Zero in every lane.
    pub const ZERO: Self = Self::splat(0.0);

    /// The same value in every lane.
    #[inline]
    pub const fn splat(value: f64) -> Self {
        Self([value; LANES])
    }

    /// Applies `f` to each lane.
    #[inline]
    pub fn map(self, f: impl Fn(f64) -> f64) -> Self {
        Self(from_fn(|lane| f(self.0[lane])))
    }

    /// Applies `f` to each pair of matching lanes.
    #[inline]
    pub fn zip(self, other: Self, f: impl Fn(f64, f64) -> f64) -> Self {
        Self(from_fn(|lane| f(self.0[lane], other.0[lane])))
    }

    /// Whether every lane of every element is finite.
    #[inline]
    pub fn all_finite(values: &[Self]) -> bool {
        // Zero times a value is NaN exactly when the value is not finite; this has no branches.
        let poison = values.iter().fold(Self::ZERO, |sum, &v| sum + v * 0.0);
        poison.sum() == 0.0
    }

    #[inline]
    pub(crate) fn sum(self) -> f64 {
        self.reduce(|a, b| a + b)
    }

    #[inline]
    pub(crate) fn max_abs(self) -> f64 {
        self.map(f64::abs).reduce(larger)
    }

    #[inline]
    pub(crate) fn last(self) -> f64 {
        self.0[LANES - 1]
    }

    /// Takes the values of `other` from a lane on. Masks in place of branches keep this vectorised.
    #[inline]
    pub(crate) fn replace_from(&mut self, first: usize, other: Self) {
        const MASKS: [[u64; LANES]; 2] = [[0; LANES], [u64::MAX; LANES]];
        let masks = &MASKS.as_flattened()[LANES - first..][..LANES];
        *self = Self(from_fn(|lane| {
            f64::from_bits(
                other.0[lane].to_bits() & masks[lane] | self.0[lane].to_bits() & !masks[lane],
            )
        }));
    }

    /// Pairwise, so that the first rounds are vector operations.
    #[inline]
    pub(crate) fn reduce(self, f: impl Fn(f64, f64) -> f64) -> f64 {
        let four: [f64; 4] = from_fn(|i| f(self.0[i], self.0[i + 4]));
        let two: [f64; 2] = from_fn(|i| f(four[i], four[i + 2]));
        f(two[0], two[1])
    }
}

/// The maximum in one instruction, which `f64::max` is not. It returns `b` if either is NaN.
#[inline]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

macro_rules! lanewise {
    ($($name:ident $method:ident $op:tt),*) => {$(
        impl $name for Lanes {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                self.zip(other, |a, b| a $op b)
            }
        }

        impl $name<f64> for Lanes {
            type Output = Self;
            #[inline]
            fn $method(self, other: f64) -> Self {
                self.map(|a| a $op other)
            }
        }
    )*};
}

lanewise!(Add add +, Sub sub -, Mul mul *, Div div /);

impl Neg for Lanes {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        self.map(|a| -a)
    }
}

impl AddAssign for Lanes {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Lanes {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

/// A linear map on lanes, stored by columns.
#[derive(Clone, Default)]
pub(crate) struct Matrix(pub(crate) [Lanes; LANES]);

impl Matrix {
    #[inline(always)]
    pub(crate) fn apply(&self, vector: &Lanes) -> Lanes {
        let mut product = self.0[0] * vector.0[0];
        for column in 1..LANES {
            product += self.0[column] * vector.0[column];
        }
        product
    }
}
