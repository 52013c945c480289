//! What a figure shows, in the units of its axes.

use crate::prose::Prose;

pub(crate) type Point = [f64; 2];

/// Okabe and Ito's palette, which suits colour-blind readers.
pub(crate) const COLOURS: [&str; 6] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9",
];
pub(crate) const INK: &str = "#222";

/// How a series is drawn, and in which colour.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    Solid(&'static str),
    Dashed(&'static str),
    Dotted(&'static str),
    Dots(&'static str),
    Rings(&'static str),
    /// The strokes are the outlines of a region.
    Filled(&'static str),
    /// A thin grey line.
    Guide,
}

/// Strokes under one label. Without a label it is not in the legend.
pub(crate) struct Series {
    pub(super) label: Prose,
    pub(super) style: Style,
    pub(super) strokes: Vec<Vec<Point>>,
}

impl Series {
    /// Each stroke is broken where it is undefined.
    pub(crate) fn new(label: impl Into<Prose>, style: Style, strokes: &[Vec<Point>]) -> Self {
        let pieces = strokes
            .iter()
            .flat_map(|stroke| stroke.split(|point| !point.iter().all(|part| part.is_finite())));
        Self {
            label: label.into(),
            style,
            strokes: pieces
                .filter(|piece| !piece.is_empty())
                .map(<[_]>::to_vec)
                .collect(),
        }
    }

    pub(crate) fn line(label: impl Into<Prose>, style: Style, points: &[Point]) -> Self {
        Self::new(label, style, &[points.to_vec()])
    }

    pub(crate) fn marks(
        label: impl Into<Prose>,
        style: Style,
        points: impl IntoIterator<Item = Point>,
    ) -> Self {
        Self::new(
            label,
            style,
            &points
                .into_iter()
                .map(|point| vec![point])
                .collect::<Vec<_>>(),
        )
    }
}

pub(crate) struct Axis {
    /// What the quantity is, in words, and its symbol. Either may be empty.
    pub(super) meaning: Prose,
    pub(super) symbol: Prose,
    /// Without one, it spans the series with a margin.
    pub(super) range: Option<[f64; 2]>,
}

impl Axis {
    pub(crate) fn new(meaning: impl Into<Prose>, symbol: impl Into<Prose>) -> Self {
        Self {
            meaning: meaning.into(),
            symbol: symbol.into(),
            range: None,
        }
    }

    pub(crate) fn over(self, range: [f64; 2]) -> Self {
        Self {
            range: Some(range).filter(|[from, to]| from < to),
            ..self
        }
    }

    pub(super) fn label(&self) -> Prose {
        Prose::joined([self.meaning.clone(), self.symbol.clone()], " ")
    }
}

pub(crate) struct Panel {
    pub(crate) y: Axis,
    pub(crate) series: Vec<Series>,
}

/// Panels one above the other, over one horizontal axis.
pub(crate) struct Picture {
    pub(crate) title: Prose,
    pub(crate) x: Axis,
    pub(crate) panels: Vec<Panel>,
}

impl Picture {
    pub(crate) fn new(x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self {
            title: Prose::default(),
            x,
            panels: vec![Panel { y, series }],
        }
    }
}
