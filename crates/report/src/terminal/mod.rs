//! Results on a terminal.

mod claims;
mod layout;
mod summary;

pub use claims::terminal_claims;
pub use summary::terminal_summary;

use crate::run::Run;

/// The width where the terminal's is not known.
#[doc(hidden)]
pub const USUAL_COLUMNS: usize = 80;

/// A table for each paper, the evidence for what fails the gate or for all of a short run, and a summary.
pub fn terminal(run: &Run) -> String {
    terminal_claims(run, USUAL_COLUMNS, true) + &terminal_summary(run, USUAL_COLUMNS, false)
}
