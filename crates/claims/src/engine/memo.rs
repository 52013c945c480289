//! Asking the analysis: within the limit on work, and only once.

use crate::outcome::Answer;
use lagcheck_analysis::AnalysisError;
use lagcheck_models::Instance;
use std::cell::RefCell;
use std::rc::Rc;

/// Runs a task of the analysis.
pub(super) fn ask<T>(
    instance: &Instance,
    task: &'static str,
    compute: impl FnOnce() -> Result<T, AnalysisError>,
) -> Answer<T> {
    AnalysisError::check_work(instance.work(), task)?;
    Ok(compute().map_err(|error| error.or_out_of_work(instance.work(), task))?)
}

/// The answers to questions of one kind. A claim asks few, so a list serves.
pub(super) struct Memo<K, V>(RefCell<Vec<(K, Answer<Rc<V>>)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<K: PartialEq, V> Memo<K, V> {
    pub(super) fn get(&self, question: K, compute: impl FnOnce() -> Answer<V>) -> Answer<Rc<V>> {
        if let Some((_, known)) = self.0.borrow().iter().find(|(other, _)| *other == question) {
            return known.clone();
        }
        let answer = compute().map(Rc::new);
        self.0.borrow_mut().push((question, answer.clone()));
        answer
    }
}
