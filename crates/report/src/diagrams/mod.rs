//! The pictures and tables of analyses.

mod branches;
mod chart;
mod curves;
mod plotter;
mod regions;
mod solutions;
mod sweep;

pub use chart::chart_csv;
pub use plotter::Plotter;
pub use sweep::sweep_csv;

use lagcheck_analysis::{Chart, Complex64, Sweep, Trace, Variation};
use lagcheck_models::Instance;

pub fn time_series_svg(instance: &Instance, trace: &Trace) -> String {
    Plotter::default().time_series_svg(instance, trace)
}

pub fn spectrum_svg(roots: &[Complex64]) -> String {
    Plotter::default().spectrum(roots).svg()
}

pub fn chart_svg(instance: &Instance, axes: [Variation; 2], chart: &Chart) -> String {
    Plotter::default().chart_svg(instance, axes, chart)
}

pub fn sweep_svg(instance: &Instance, variation: Variation, sweep: &Sweep, state: usize) -> String {
    Plotter::default().sweep_svg(instance, variation, sweep, state)
}
