//! Text with symbols in SVG.

use crate::math::{Level, TextRun, runs};
use crate::prose::{Inline, Prose};
use crate::text::escape;

pub(super) const FONT_SIZE: f64 = 15.0;
/// The usual width of a letter and the size of a script, as shares of the font's size.
const LETTER: f64 = 0.48;
const SCRIPT: f64 = 0.72;

fn pieces(text: &Prose) -> Vec<TextRun> {
    let pieces = text.0.iter().flat_map(|inline| match inline {
        Inline::Math(row) => runs(row),
        other => vec![TextRun {
            text: Prose::from(other.clone()).plain(),
            is_italic: false,
            level: Level::Base,
        }],
    });
    pieces.collect()
}

fn length(run: &TextRun) -> f64 {
    run.text.chars().count() as f64
        * LETTER
        * FONT_SIZE
        * if run.level == Level::Base {
            1.0
        } else {
            SCRIPT
        }
}

/// About how many pixels wide the text is.
pub(super) fn extent(text: &Prose) -> f64 {
    pieces(text).iter().map(length).sum()
}

/// A `text` element with these attributes, in a smaller font if it would be wider than `room`.
pub(super) fn label(text: &Prose, attributes: &str, room: f64) -> String {
    let size = FONT_SIZE * (room / extent(text)).min(1.0);
    let (mut spans, mut shift, mut below) = (String::new(), 0.0, 0.0);
    for run in pieces(text) {
        let (level, back) = match run.level {
            Level::Base => (0.0, 0.0),
            Level::Below => (0.22 * size, 0.0),
            // A superscript stands above a short subscript.
            Level::Above => (
                -0.38 * size,
                if below < FONT_SIZE * LETTER {
                    below * size / FONT_SIZE
                } else {
                    0.0
                },
            ),
        };
        below = if run.level == Level::Below {
            below + length(&run)
        } else {
            0.0
        };
        let style = [
            run.is_italic.then(|| " font-style=\"italic\"".to_owned()),
            (run.level != Level::Base).then(|| format!(" font-size=\"{:.1}\"", SCRIPT * size)),
            (level != shift).then(|| format!(" dy=\"{:.1}\"", level - shift)),
            (back > 0.0).then(|| format!(" dx=\"-{back:.1}\"")),
        ];
        shift = level;
        spans += &match style.into_iter().flatten().collect::<String>() {
            style if style.is_empty() => escape(&run.text),
            style => format!("<tspan{style}>{}</tspan>", escape(&run.text)),
        };
    }
    let size = if size < FONT_SIZE {
        format!(" font-size=\"{size:.1}\"")
    } else {
        String::new()
    };
    if spans.is_empty() {
        spans
    } else {
        format!("<text {attributes}{size}>{spans}</text>\n")
    }
}
