//! Reports of checked claims, and the figures and tables of the analysis commands.
//!
//! ```
//! use lagcheck_claims::{CheckOptions, Paper};
//! use lagcheck_report::{Checked, Run, json};
//!
//! let paper = Paper::parse("model: {equations: {x: -x}}\nclaims: [{id: a, value: pi, printed: 3.14}]").unwrap();
//! let options = CheckOptions::default();
//! let outcomes = paper.check(&options, |_| {});
//! let run = Run::new(vec![Checked::new("a.yaml".to_owned(), paper, outcomes)], &options);
//! assert!(json(&run).contains("confirmed"));
//! ```

mod atomic;
mod diagrams;
mod document;
mod explanation;
mod figures;
mod files;
mod findings;
mod html;
mod machine;
mod markdown;
mod math;
mod plot;
mod prose;
mod run;
mod terminal;
mod text;
mod totals;

#[doc(hidden)]
pub use atomic::destination;
pub use atomic::{WriteError, write_atomically};
#[doc(hidden)]
pub use diagrams::Plotter;
pub use diagrams::{chart_csv, chart_svg, spectrum_svg, sweep_csv, sweep_svg, time_series_svg};
pub use files::Reports;
pub use machine::{certificates, github_annotations, github_summary, json};
pub use plot::line_plot_svg;
pub use run::{Checked, Run, Unread};
pub use terminal::terminal;
#[doc(hidden)]
pub use terminal::{USUAL_COLUMNS, terminal_claims, terminal_summary};
