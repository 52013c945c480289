//! `iteration`: sequences of bounds that are monotone, enclose a point and converge to it.

use super::shared::{Check, Draft, Kind, ReadKeys, Sampling, all};
use crate::file::{Entries, OneOrMany, Text, sections};
use crate::language::{ClaimScope, Compiler, condition_of_all, point};
use crate::search::{Bound, Consequence, Iteration};
use lagcheck_models::Name;
use std::sync::Arc;

pub(super) const KIND: Kind =
    Kind::new::<Keys>("iteration", "sequences of bounds that close in on a point.");

sections! {
    struct Keys {
        #[serde(default)] given: OneOrMany,
        /// The first term of each sequence; each line sees those above it.
        first: Entries,
        /// The next terms, in order; each line sees the newest terms, and `previous(name)` those of the last round.
        next: Entries,
        /// For each state, the sequence that falls towards it.
        upper: Entries,
        /// For each state, the sequence that rises towards it.
        lower: Entries,
        /// The point that they converge to.
        limit: Text,
        #[serde(flatten)] sampling: Sampling,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let (terms, mut vocabulary): (Vec<Name>, _) = (
            self.first.names().collect(),
            draft.vocabulary_with(&self.sampling),
        );
        vocabulary.terms.clone_from(&terms);
        let (reader, states) = (&mut *draft.reader, draft.instance.model().states());
        let mut compiler = Compiler::new(
            &vocabulary.definitions,
            ClaimScope::new(&vocabulary, draft.instance),
        );
        // In the lines, a term that has a value hides a parameter or state of its name.
        let mut known = Vec::new();
        let mut lines = |entries: &Entries| {
            all(entries.0.iter().map(|(name, value)| {
                let (term, expr) = reader.find("term", name, &terms).zip(reader.expr(value))?;
                let node = compiler.lower_apart(&expr, known.clone());
                known.push((
                    terms[term].clone(),
                    compiler.scope.term(&mut compiler.graph, term, false),
                ));
                Some((term, compiler.graph.tape(&[node])))
            }))
        };
        let (first, next) = (lines(&self.first), lines(&self.next));
        draft.wording.given = reader.exprs(self.given.items())?;
        let given = condition_of_all(&mut compiler, &draft.hypotheses());
        let reader = &mut *draft.reader;
        let limit = reader.expr(&self.limit)?;
        let limit = reader.keep(point(&mut compiler, &limit))?;
        let sides = [(true, &self.upper), (false, &self.lower)];
        let entries = sides
            .into_iter()
            .flat_map(|(is_upper, side)| side.0.iter().map(move |entry| (is_upper, entry)));
        let bounds = all(entries.map(|(is_upper, (state, term))| {
            let (state, term) = reader
                .find("state", state, states)
                .zip(reader.find("term", term, &terms))?;
            Some(Bound {
                term,
                is_upper,
                limit: compiler
                    .graph
                    .tape(&[compiler.scope.components(limit)[state]]),
            })
        }))?;
        if bounds.is_empty() {
            return reader.fail(
                &self.limit,
                "this claims nothing: name a sequence under `upper` or `lower`",
            );
        }
        let Some((first, next)) = first.zip(next) else {
            return reader.finish(compiler).and(None);
        };
        let iteration = Iteration {
            terms,
            first,
            next,
            bounds,
        };
        draft.sampled(
            compiler,
            &self.sampling,
            vec![(None, given, Consequence::Converges(iteration))],
        )
    }

    fn declared(&self) -> Vec<Name> {
        self.sampling
            .ranges
            .names()
            .chain(self.first.names())
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn sequences_must_be_monotone_enclosing_and_convergent() {
        let cases = [
            ("supported", "r < 1", "r"),
            ("refuted certified", "r < 2", "r"),
            ("refuted certified", "r < 1", "(-r)"),
            ("refuted certified", "always", "1"),
        ];
        for (verdict, given, gain) in cases {
            let first = format!("M: 2*K, N: K - {gain}*(M - K)");
            let next = format!("M: K + {gain}*(K - N), N: K - {gain}*(previous(M) - K)");
            let bounds = "upper: {x: M}, lower: {x: N}, limit: E";
            expect(
                LOGISTIC,
                &format!(
                    "{verdict}: iteration: {{given: {given}, first: {{{first}}}, next: {{{next}}}, {bounds}}}"
                ),
            );
        }
    }
}
