//! How an equation reads the past: one file for each kind of delay.
//!
//! Whatever its kind, a delay is a distribution of ages: a shift, and a spread beyond it. A slot is a state or its
//! slope at such an age, so at a constant state it is that state, or zero.

mod constant;
mod gamma;
mod identity;
mod integral;
mod separation;
mod varying;
mod window;

pub use identity::DelayIdentity;
pub(crate) use integral::{Mean, Passing, integral};
pub(crate) use varying::point;

use crate::{Expr, Node};
use std::collections::HashMap;

/// How the ages of a delay are spread beyond its shift.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spread<S> {
    Point,
    /// At the share `u` of the width, the density is in proportion to `u^degree exp(-tilt u)`.
    Window {
        width: S,
        tilt: S,
        degree: u8,
    },
    /// At the age `scale * y`, it is in proportion to `y^(shape - 1) exp(-y)`.
    Gamma {
        scale: S,
        shape: S,
    },
}

impl<S> Spread<S> {
    /// Its length, and then the number that gives its form.
    pub fn numbers(&self) -> impl Iterator<Item = &S> {
        let pair = match self {
            Self::Point => None,
            Self::Window {
                width: length,
                tilt: form,
                ..
            }
            | Self::Gamma {
                scale: length,
                shape: form,
            } => Some([length, form]),
        };
        pair.into_iter().flatten()
    }

    /// Converts the numbers in their order.
    pub fn map<T>(&self, mut convert: impl FnMut(&S) -> T) -> Spread<T> {
        match self {
            Self::Point => Spread::Point,
            Self::Window {
                width,
                tilt,
                degree,
            } => Spread::Window {
                width: convert(width),
                tilt: convert(tilt),
                degree: *degree,
            },
            Self::Gamma { scale, shape } => Spread::Gamma {
                scale: convert(scale),
                shape: convert(shape),
            },
        }
    }

    pub fn is_point(&self) -> bool {
        matches!(self, Self::Point)
    }
}

/// One of a model's distinct delays.
#[derive(Debug)]
pub(crate) struct Delay {
    /// Its shift, as first written.
    pub(crate) node: Node,
    pub(crate) identity: DelayIdentity,
    pub(crate) spread: Spread<Node>,
    /// Whether derivatives are read at it.
    pub(crate) is_slope: bool,
    /// Whether it depends on time or on the solution.
    pub(crate) varies: bool,
    /// The first term that uses it, for messages.
    pub(crate) term: Expr,
}

impl Delay {
    /// Whether it reads values a fixed time ago.
    pub(crate) fn is_constant(&self) -> bool {
        self.spread.is_point() && !self.is_slope && !self.varies
    }
}

/// The distinct delays of a model, and the ways in which they are written.
#[derive(Debug, Default)]
pub(crate) struct Delays {
    pub(crate) distinct: Vec<Delay>,
    /// Each way, in order of appearance, with the number of its delay; `None` if it cancels to zero.
    pub(crate) spellings: Vec<(Node, Option<usize>)>,
    /// The numbers of the delays with each identity.
    by_identity: HashMap<DelayIdentity, Vec<usize>>,
}

impl Delays {
    /// The number of a delay, which is added if it is new; `None` if it is identically zero.
    pub(crate) fn number(&mut self, delay: Delay) -> Option<usize> {
        let node = delay.node;
        let number = (!delay.identity.is_zero() || !delay.spread.is_point()).then(|| {
            let alike = self.by_identity.entry(delay.identity.clone()).or_default();
            let is_same = |number: &usize| {
                (
                    self.distinct[*number].spread,
                    self.distinct[*number].is_slope,
                ) == (delay.spread, delay.is_slope)
            };
            alike.iter().copied().find(is_same).unwrap_or_else(|| {
                alike.push(self.distinct.len());
                self.distinct.push(delay);
                self.distinct.len() - 1
            })
        });
        if node != crate::Graph::ZERO && !self.spellings.contains(&(node, number)) {
            self.spellings.push((node, number));
        }
        number
    }
}
