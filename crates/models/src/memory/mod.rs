//! How an equation reads the past: one file for each kind of delay.

mod constant;
mod identity;

pub use identity::DelayIdentity;

use crate::{Expr, Node};

/// One of a model's distinct delays.
#[derive(Debug)]
pub(crate) struct Delay {
    /// Its length, as first written.
    pub(crate) node: Node,
    pub(crate) identity: DelayIdentity,
    /// The first term that uses it, for messages.
    pub(crate) term: Expr,
}

/// The distinct delays of a model, and the ways in which they are written.
#[derive(Debug, Default)]
pub(crate) struct Delays {
    pub(crate) distinct: Vec<Delay>,
    /// Each way, in order of appearance, with the number of its delay; `None` if it cancels to zero.
    pub(crate) spellings: Vec<(Node, Option<usize>)>,
}

impl Delays {
    /// The number of a delay, which is added if it is new; `None` if it is identically zero.
    pub(crate) fn number(&mut self, delay: Delay) -> Option<usize> {
        let node = delay.node;
        let number = (!delay.identity.is_zero()).then(|| {
            let known = self
                .distinct
                .iter()
                .position(|known| known.identity == delay.identity);
            known.unwrap_or_else(|| {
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
