//! Reads what a file says about the paper's faults: discrepancies and remarks.

use crate::file::layout::{self, Account, Item};
use crate::file::{Text, optional};
use crate::kinds::shared::Reader;
use crate::outcome::{Conclusion, Discrepancy, DiscrepancyKind, Remark};
use lagcheck_models::InputError;

impl<'a> Reader<'a> {
    /// The one of some things that has this id.
    fn by_id<T>(
        &mut self,
        what: &str,
        id: &Text,
        known: impl Iterator<Item = (&'a Text, T)> + Clone,
    ) -> Option<T> {
        let found = known.clone().find(|(other, _)| other.text == id.text);
        let ids = known.map(|(other, _)| other.text.as_str());
        let found = found.ok_or_else(|| InputError::unknown(id.span.clone(), what, &id.text, ids));
        Some(self.keep(found)?.1)
    }

    /// The account of the slip that another follows from.
    fn origin(&mut self, id: &Text) -> Option<&'a Account> {
        let items = self
            .file
            .items
            .iter()
            .filter_map(|item| Some((item.id()?, item)));
        match self
            .by_id("claim or remark", id, items)
            .map(Item::account)?
        {
            None => self.fail(
                id,
                format!("`{}` has no discrepancy to follow from", id.text),
            ),
            Some(Account {
                follows_from: Some(first),
                ..
            }) => {
                let error = InputError::new(
                    id.span.clone(),
                    format!("`{}` follows from `{}` itself", id.text, first.text),
                );
                self.keep(Err(error.help("name the slip that they all come from")))
            }
            origin => origin,
        }
    }

    /// `owner` is the id of the claim or remark.
    pub(super) fn discrepancy(
        &mut self,
        owner: &Text,
        title: Option<&Text>,
        account: &Account,
    ) -> Option<Discrepancy> {
        let file = self.file;
        if let Some(id) = &account.corrected_by
            && let Some(claim) =
                self.by_id("claim", id, file.claims().map(|claim| (&claim.id, claim)))
            && claim.discrepancy.is_some()
        {
            self.fail::<()>(id, "a correction cannot have a discrepancy of its own");
        }
        if let Some(id) = &account.figure {
            self.by_id(
                "figure",
                id,
                file.figures.iter().map(|figure| (&figure.id, ())),
            );
        }
        let origin = match &account.follows_from {
            Some(id) => self.origin(id)?,
            None => account,
        };
        let (kind, conclusion) = (
            account.kind.or(origin.kind),
            account.conclusion.or(origin.conclusion),
        );
        let Some(kind) = kind else {
            // An origin without a kind raises this error itself.
            return account.follows_from.is_none().then(|| {
                self.fail(
                    owner,
                    "the key `kind` is missing from this discrepancy or remark",
                )
            })?;
        };
        if conclusion == Some(Conclusion::Falls)
            && [Some(kind), origin.kind].contains(&Some(DiscrepancyKind::ProofGap))
        {
            let error = InputError::new(
                owner.span.clone(),
                "a gap in a proof overturns no conclusion",
            );
            return self.keep(Err(
                error.help("refute the conclusion in a claim of its own")
            ));
        }
        Some(Discrepancy {
            kind,
            conclusion,
            note: optional(&account.note),
            corrected_by: optional(&account.corrected_by),
            title: title.map(|title| title.text.clone()),
            follows_from: optional(&account.follows_from),
            figure: optional(&account.figure),
        })
    }

    pub(super) fn remark(&mut self, remark: &layout::Remark, line: usize) -> Option<Remark> {
        use DiscrepancyKind::{Misprint, ProofGap, Transcription};
        let mut discrepancy =
            self.discrepancy(&remark.id, Some(&remark.remark), &remark.account)?;
        let is_computable = |kind| ![Misprint, ProofGap, Transcription].contains(&kind);
        if remark.account.kind.is_some_and(is_computable)
            || remark.account.conclusion == Some(Conclusion::Falls)
        {
            let error = InputError::new(
                remark.id.span.clone(),
                "nothing checks a remark, so it cannot call a value, statement or conclusion wrong",
            );
            return self.keep(Err(error.help("its `kind` is `proof-gap`, `misprint` or `transcription`; anything else needs a claim that is refuted")));
        }
        discrepancy
            .conclusion
            .take_if(|inherited| *inherited == Conclusion::Falls);
        Some(Remark {
            id: remark.id.text.clone(),
            place: optional(&remark.place),
            line,
            printed: optional(&remark.printed),
            correct: optional(&remark.correct),
            discrepancy,
        })
    }
}
