//! A refuted identity, and how to compile and try other versions of it.

use super::sites::{Text, symbol};
use super::slips::NODE_COST;
use crate::language::{
    ClaimScope, Compiler, Context, Placed, Program, Reach, Sample, Vocabulary, condition_of_all,
};
use crate::outcome::Wording;
use crate::search::Property;
use lagcheck_models::{Definitions, Expr, ExprKind, Instance, Name, Tape, Work};
use std::sync::Arc;

/// An edit must mend the identity at so many samples.
pub(super) const EXAMPLES: usize = 8;

/// A statement as it was written.
pub(super) struct Subject<'a> {
    pub(super) vocabulary: Vocabulary,
    pub(super) instance: &'a Instance,
    pub(super) wording: &'a Wording,
    pub(super) property: &'a Property,
    pub(super) identity: &'a Expr,
    pub(super) examples: Vec<(Placed<'a>, Sample)>,
    pub(super) work: Work,
}

/// The sides of an identity, and some symbols.
pub(super) struct Compiled {
    pub(super) program: Program,
    pub(super) sides: Tape,
    pub(super) symbols: Vec<(Name, Tape)>,
}

impl Subject<'_> {
    pub(super) fn text(&self) -> Text {
        Text {
            identity: self.identity.clone(),
            formulas: (*self.vocabulary.definitions).clone(),
        }
    }

    /// A symbol as the paper would write it, such as `x(t - tau)`.
    pub(super) fn written(&self, name: &Name) -> Expr {
        Expr::parse(&self.property.as_written(name)).unwrap_or_else(|_| symbol(name))
    }

    /// Whether the right side is the one that is written out, from which a term may be missing.
    pub(super) fn is_written_on_right(&self) -> bool {
        matches!(&self.identity.kind, ExprKind::Binary(_, left, right)
            if right.names().len() >= left.names().len() || matches!(left.kind, ExprKind::Call(..)))
    }

    fn vocabulary_with(&self, formulas: Definitions, holes: &[Name]) -> Vocabulary {
        let mut vocabulary = Vocabulary {
            definitions: Arc::new(formulas),
            ..self.vocabulary.clone()
        };
        vocabulary.variables.extend_from_slice(holes);
        vocabulary
    }

    /// One that has read the claim, so that the past states have the same names as there.
    fn compiler<'v>(&'v self, vocabulary: &'v Vocabulary) -> Compiler<'v, 'v> {
        let mut compiler = Compiler::new(
            &vocabulary.definitions,
            ClaimScope::new(vocabulary, self.instance),
        );
        let Wording {
            assumed,
            given,
            then,
            iff,
            ..
        } = self.wording;
        [assumed, given, then, iff]
            .into_iter()
            .for_each(|exprs| drop(condition_of_all(&mut compiler, exprs)));
        compiler
    }

    /// `holes` are further variables. Of `symbols`, those are kept that are arithmetic in what the statement is about.
    pub(super) fn compile(&self, text: Text, holes: &[Name], symbols: &[Name]) -> Option<Compiled> {
        text.formulas
            .values()
            .for_each(|formula| formula.body.visit(&mut |_| self.work.spend(NODE_COST)));
        let vocabulary = self.vocabulary_with(text.formulas, holes);
        let mut compiler = self.compiler(&vocabulary);
        let ExprKind::Binary(_, left, right) = &text.identity.kind else {
            return None;
        };
        let sides = [compiler.lower(left), compiler.lower(right)];
        compiler.errors.is_empty().then_some(())?;
        let plain = |name: &Name| {
            let node = compiler.lower(&symbol(name));
            let tape = compiler.graph.tape(&[node]);
            let used = compiler.scope.program.dependencies(&tape);
            let is_plain =
                used.reach == Reach::Arithmetic && self.property.accounts_for(used.parameters);
            (std::mem::take(&mut compiler.errors).is_empty() && is_plain)
                .then(|| (name.clone(), tape))
        };
        let symbols = symbols.iter().filter_map(plain).collect();
        Some(Compiled {
            sides: compiler.graph.tape(&sides),
            program: compiler.scope.program,
            symbols,
        })
    }

    /// The formulas that take no arguments, by name.
    pub(super) fn formula_names(&self) -> Vec<Name> {
        let plain = self
            .vocabulary
            .definitions
            .values()
            .filter(|formula| formula.arguments.is_empty());
        let mut names: Vec<Name> = plain.map(|formula| formula.name.clone()).collect();
        names.sort_by(|a, b| a.key().cmp(b.key()));
        names
    }

    /// Whether an edited identity holds at every example, in exact or interval arithmetic.
    pub(super) fn holds(&self, text: Text) -> bool {
        let vocabulary = self.vocabulary_with(text.formulas, &[]);
        let mut compiler = self.compiler(&vocabulary);
        let identity = condition_of_all(&mut compiler, &[text.identity]);
        let truth = |(placed, sample): &(Placed, Sample)| {
            Some(
                Context::new(&compiler.scope.program, placed, sample)
                    .truth(&identity)
                    .ok()?
                    .into_value(),
            )
        };
        let truths: Vec<bool> = self.examples.iter().filter_map(truth).collect();
        compiler.errors.is_empty()
            && 2 * truths.len() > EXAMPLES
            && truths.into_iter().all(|truth| truth)
    }
}
