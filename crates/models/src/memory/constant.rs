//! The constant delay: a state at `t` less an expression in the parameters.

use crate::{Graph, Node};

impl Graph {
    /// How long before the input `time` a moment lies, if that is the same at all times.
    #[doc(hidden)]
    pub fn constant_delay(&mut self, moment: Node, time: usize) -> Option<Node> {
        (self.partial(moment, time) == Self::ONE).then(|| {
            let offset = self.substitute(moment, time, Self::ZERO);
            self.negate(offset)
        })
    }
}
