//! Names axes and columns.

use crate::math::Typesetter;
use crate::plot::Axis;
use lagcheck_analysis::Variation;
use lagcheck_claims::Paper;
use lagcheck_models::{ExprKind, Instance, Name};

/// A longer meaning would not fit an axis. The report gives it with the model.
const LONGEST_MEANING: usize = 40;

/// Draws under a paper's symbols and meanings. The default has none.
#[doc(hidden)]
#[derive(Default)]
pub struct Plotter(pub(crate) Typesetter);

impl Plotter {
    pub fn new(paper: &Paper) -> Self {
        Self(Typesetter::of(paper))
    }

    /// `usual` is the meaning where the file gives none.
    pub(super) fn axis(&self, name: &Name, usual: &str) -> Axis {
        let meaning = self
            .0
            .meaning(name)
            .filter(|meaning| meaning.chars().count() <= LONGEST_MEANING);
        Axis::new(self.0.prose(meaning.unwrap_or(usual)), self.0.name(name))
    }

    pub(super) fn state_axis(&self, instance: &Instance, state: usize) -> Axis {
        self.axis(&instance.model().states()[state], "")
    }

    pub(super) fn parameter_axis(&self, instance: &Instance, variation: Variation) -> Axis {
        let (model, name) = (instance.model(), varied(instance, variation));
        let is_delay = model.source().equations.iter().any(|line| {
            let mut found = false;
            line.value.visit(&mut |part| found |= matches!(&part.kind, ExprKind::Call(_, times) if times.len() == 1 && times[0].to_string() == format!("t - {name}")));
            found
        });
        self.axis(name, if is_delay { "delay" } else { "" })
            .over([variation.from, variation.to])
    }
}

pub(super) fn varied(instance: &Instance, variation: Variation) -> &Name {
    &instance.model().parameters()[variation.parameter]
}

/// The heading of a name's column in CSV, with its `role` before it if a fixed column has that name.
pub(super) fn column(name: &Name, role: &str, fixed: &[&str]) -> String {
    if fixed.contains(&name.as_str()) {
        format!("{role}.{name}")
    } else {
        name.to_string()
    }
}
