//! `roots`: one characteristic root of an equilibrium.

use super::shared::{Check, Draft, Guess, Inquiry, Kind, Label, Measured, ReadKeys, Subject};
use crate::file::{Entries, sections};
use crate::outcome::{Answer, Known};
use lagcheck_models::Model;
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>("roots", "a characteristic root.");

sections! {
    struct Keys {
        #[serde(default)] near: Entries,
        /// Which root from the right, counting a conjugate pair once; 1 if absent.
        #[schemars(range(min = 1, max = 1000))] index: Option<usize>,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let root = draft.near(&self.near).map(|near| Root {
            near,
            index: self.index.unwrap_or(1),
        });
        draft.printing(root)
    }
}

#[derive(Debug)]
struct Root {
    near: Guess,
    index: usize,
}

impl Subject for Root {
    /// 0 for the real part, 1 for the imaginary part.
    type Quantity = usize;

    fn labels(&self, _: &Model) -> Vec<Label<usize>> {
        vec![Label::number("re", 0), Label::number("im", 1)]
    }

    fn measure(&self, part: usize, inquiry: &mut Inquiry<usize>) -> Answer<Known<Measured>> {
        let root = inquiry
            .placed
            .engine
            .select(&self.near, &[])?
            .root(self.index)?;
        Ok(root.map(|root| {
            root.as_ref()
                .map_or(Measured::Absent, |parts| Measured::number(&parts[part]))
        }))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn a_pair_counts_once() {
        // The branches of Lambert's function at -1.
        expect(
            LOGISTIC,
            "
            confirmed: set: {r: 1}, roots: {}, printed: {re: -0.3181315052, im: 1.3372357014}
            confirmed: set: {r: 1}, roots: {index: 2}, printed: {re: -2.0622777296, im: 7.5886311785}
            refuted: set: {r: 1}, roots: {index: 2}, printed: {re: -0.3181}",
        );
    }
}
