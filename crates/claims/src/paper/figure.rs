//! The figures that a paper file declares.

use crate::engine::Variation;
use crate::language::Formula;
use lagcheck_models::Instance;

/// A guess for some states, by number.
pub type Near = Vec<(usize, f64)>;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Figure {
    /// Safe in a file name.
    pub id: String,
    /// The paper's figure that it redraws, if any.
    pub place: Option<String>,
    pub caption: Option<String>,
    /// What had to be assumed to draw it.
    pub assumed: Option<String>,
    /// The label of the vertical axis, where the file gives one.
    pub label: Option<String>,
    /// At least one: each is a panel, or a curve of an isocline figure.
    pub variants: Vec<Variant>,
    pub plot: Plot,
}

/// The model of a figure at one set of parameter values.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variant {
    /// The names and values that set it apart, as written; none if it is the only one.
    pub settings: Vec<(String, String)>,
    pub instance: Instance,
}

/// What a figure shows. States and parameters are given by number.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Plot {
    TimeSeries {
        from: f64,
        until: f64,
        states: Vec<usize>,
    },
    Phase {
        from: f64,
        until: f64,
        states: [usize; 2],
    },
    /// The range of each of the model's two states.
    Isoclines {
        ranges: [[f64; 2]; 2],
    },
    Spectrum {
        near: Near,
        count: usize,
    },
    /// The real part of the rightmost root, with a printed Hopf value marked as text and number.
    Rightmost {
        variation: Variation,
        near: Near,
        points: usize,
        printed: Option<(String, f64)>,
    },
    /// Labelled formulas, which may be undefined or jump in places.
    Curves {
        variation: Variation,
        curves: Vec<(String, Formula)>,
    },
    Chart {
        axes: [Variation; 2],
        near: Near,
        points: usize,
    },
    Sweep {
        variation: Variation,
        near: Near,
        points: usize,
        state: usize,
    },
}
