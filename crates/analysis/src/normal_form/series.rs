//! The equations along an equilibrium plus three small exponentials, as a series in their sizes.
//!
//! The term in a product of sizes varies in time as the product of their exponentials does. That is all that is
//! needed to shift a series by a delay that is one itself, or to take its mean over a spread of ages.

use crate::characteristic::{Complex, Mean};
use crate::complex_interval::ComplexInterval;
use lagcheck_models::{Binary, Constant, Function, Graph, Interval, Node, Scalar, Signal, Spread};
use std::array::from_fn;
use std::ops::{Add, Div, Mul, Neg, Sub};

const TERMS: usize = 8;

/// The coefficient of each product of sizes, numbered by its bits. The square of a size is dropped.
#[derive(Clone, Copy)]
pub(super) struct Series(pub(super) [ComplexInterval; TERMS]);

impl From<Interval> for Series {
    fn from(value: Interval) -> Self {
        Self::term(0, ComplexInterval::real(value))
    }
}

/// The products that divide one.
fn divisors(product: usize) -> impl Iterator<Item = usize> {
    (0..TERMS).filter(move |part| part & !product == 0)
}

impl Series {
    fn term(product: usize, coefficient: ComplexInterval) -> Self {
        Self([coefficient; TERMS]).only(|own| own == product)
    }

    fn only(self, is_kept: impl Fn(usize) -> bool) -> Self {
        Self(from_fn(|product| {
            if is_kept(product) {
                self.0[product]
            } else {
                ComplexInterval::ZERO
            }
        }))
    }

    fn value(self) -> Interval {
        self.0[0].re
    }

    fn is_constant(self) -> bool {
        self.0[1..]
            .iter()
            .all(|own| own.re.is_zero() && own.im.is_zero())
    }

    /// A function of it, given that function's derivatives at its value from order 0.
    fn composed(self, derivatives: [ComplexInterval; 4]) -> Self {
        let (change, count) = (
            self.only(|product| product > 0),
            if self.is_constant() {
                1
            } else {
                derivatives.len()
            },
        );
        (0..count).rev().fold(Self::integer(0), |higher, order| {
            Self::term(0, derivatives[order])
                + higher
                    * change
                    * (Interval::integer(1) / Interval::integer(order as i32 + 1)).into()
        })
    }

    /// An operation on it and a constant, differentiated as the equations are.
    fn through(
        self,
        other: Interval,
        operation: impl FnOnce(&mut Graph, Node, Node) -> Node,
    ) -> Self {
        let mut graph = Graph::default();
        let [own, constant] = [0, 1].map(|index| graph.input(index));
        let first = operation(&mut graph, own, constant);
        let nodes: Vec<Node> =
            std::iter::successors(Some(first), |node| Some(graph.partial(*node, 0)))
                .take(4)
                .collect();
        let values = graph
            .tape(&nodes)
            .evaluate(|index| [self.value(), other][index]);
        self.composed(from_fn(|order| ComplexInterval::real(values[order])))
    }
}

impl Add for Series {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(from_fn(|product| self.0[product] + other.0[product]))
    }
}

impl Sub for Series {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Series {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(from_fn(|product| {
            divisors(product).fold(ComplexInterval::ZERO, |sum, part| {
                sum + self.0[part] * other.0[product - part]
            })
        }))
    }
}

impl Div for Series {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        self.mul(other.through(Interval::integer(1), |graph, own, one| {
            graph.divide(one, own)
        }))
    }
}

impl Neg for Series {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.map(Complex::negated))
    }
}

impl Scalar for Series {
    const COST: u64 = 200 * Interval::COST;

    fn constant(constant: &Constant) -> Self {
        Interval::constant(constant).into()
    }

    fn integer(value: i32) -> Self {
        Interval::integer(value).into()
    }

    fn apply(self, function: Function) -> Self {
        self.through(Interval::ZERO, |graph, own, _| {
            graph.function(function, own)
        })
    }

    fn pow(self, exponent: Self) -> Self {
        match exponent.value() {
            _ if !exponent.is_constant() => {
                (exponent * self.apply(Function::Ln)).apply(Function::Exp)
            }
            whole if whole == Interval::integer(whole.lo() as i32) => {
                self.pow_integer(whole.lo() as i32)
            }
            power => self.through(power, |graph, own, power| {
                graph.binary(Binary::Power, own, power)
            }),
        }
    }

    fn maximum(self, other: Self) -> Self {
        match self.value() - other.value() {
            lead if lead.lo() > 0.0 => self,
            lead if lead.hi() < 0.0 => other,
            _ if self.is_constant() && other.is_constant() => {
                self.value().maximum(other.value()).into()
            }
            _ => self * Interval::UNDEFINED.into(),
        }
    }

    fn is_zero(&self) -> bool {
        self.is_constant() && self.value().is_zero()
    }
}

/// An equilibrium, and for each size the vector and the rate of its exponential.
pub(super) struct Waves<'a> {
    pub(super) state: &'a [Interval],
    pub(super) waves: Vec<(Vec<ComplexInterval>, ComplexInterval)>,
}

impl Signal<Series> for Waves<'_> {
    fn read(&self, state: usize, is_slope: bool, delay: Series) -> Series {
        let level = if is_slope {
            Interval::ZERO
        } else {
            self.state[state]
        };
        self.waves
            .iter()
            .enumerate()
            .fold(level.into(), |sum, (size, (vector, rate))| {
                let exponent = -delay * Series::term(0, *rate);
                let amplitude = if is_slope {
                    vector[state] * *rate
                } else {
                    vector[state]
                };
                sum + Series::term(1 << size, amplitude)
                    * exponent.composed([exponent.0[0].raised(); 4])
            })
    }

    /// Each exponential enters either through what moves with the age, or through what is fixed.
    fn mean(
        &self,
        spread: Spread<Series>,
        value: &dyn Fn(&dyn Fn(Series, bool) -> Series) -> Series,
    ) -> Series {
        divisors((1 << self.waves.len()) - 1).fold(Series::integer(0), |sum, moving| {
            let part = value(&|input, is_moving| {
                input.only(|product| product & if is_moving { !moving } else { moving } == 0)
            });
            let rates = self
                .waves
                .iter()
                .enumerate()
                .filter(|(size, _)| moving >> size & 1 == 1);
            let rate = rates.fold(ComplexInterval::ZERO, |sum, (_, (_, rate))| sum + *rate);
            sum + part.only(|product| product & moving == moving)
                * Series::term(
                    0,
                    Mean::new(spread.map(|number| number.value()), rate).value,
                )
        })
    }
}
