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

mod diagrams;
mod document;
mod figures;
mod files;
mod html;
mod machine;
mod markdown;
mod math;
mod plot;
mod run;
mod terminal;

pub use diagrams::{chart_csv, chart_svg, spectrum_svg, sweep_csv, sweep_svg, time_series_svg};
pub use files::{Reports, WriteError, write_atomically};
pub use machine::{github_annotations, json};
pub use markdown::github_summary;
pub use plot::line_plot_svg;
pub use run::{Checked, Run};
pub use terminal::terminal;
