//! Mathematics as it is laid out, apart from its format.

use lagcheck_claims::Accent;

pub(crate) type Row = Vec<Atom>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Atom {
    Letter(char),
    /// The name of a function, or a name of several letters.
    Upright(String),
    Number(String),
    /// English, with the spaces around it.
    Words(String),
    Sign(char, Spacing),
    /// A thin space between factors.
    Gap,
    Scripts {
        base: Row,
        below: Row,
        above: Row,
    },
    Fraction(Row, Row),
    Root(Row),
    Fenced([char; 2], Row),
    Accented(Accent, Row),
    /// Where a wrong formula and the right one differ.
    Marked(Box<Atom>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spacing {
    /// A relation or a binary operator, after which a line may break.
    Wide,
    Comma,
    Tight,
}

impl Atom {
    pub(crate) fn words(text: &str) -> Self {
        Self::Words(text.to_owned())
    }

    pub(crate) fn upright(text: &str) -> Self {
        Self::Upright(text.to_owned())
    }

    pub(crate) fn wide(sign: char) -> Self {
        Self::Sign(sign, Spacing::Wide)
    }

    pub(crate) fn tight(sign: char) -> Self {
        Self::Sign(sign, Spacing::Tight)
    }

    pub(crate) fn bracketed(inner: Row) -> Self {
        Self::Fenced(['(', ')'], inner)
    }

    pub(crate) fn scripted(base: Row, below: Row, above: Row) -> Self {
        Self::Scripts { base, below, above }
    }

    pub(crate) fn unmarked(&self) -> &Self {
        match self {
            Self::Marked(inner) => inner,
            other => other,
        }
    }

    /// About how many letters wide it is.
    pub(super) fn width(&self) -> usize {
        match self {
            Self::Letter(_) | Self::Sign(_, Spacing::Tight | Spacing::Comma) => 1,
            Self::Upright(text) | Self::Number(text) | Self::Words(text) => text.chars().count(),
            Self::Sign(_, Spacing::Wide) => 2,
            Self::Gap => 0,
            Self::Scripts { base, below, above } => {
                width(base) + (2 * width(below).max(width(above))).div_ceil(3)
            }
            Self::Fraction(top, bottom) => width(top).max(width(bottom)),
            Self::Root(inner) | Self::Fenced(_, inner) => 2 + width(inner),
            Self::Accented(_, inner) => width(inner),
            Self::Marked(inner) => inner.width(),
        }
    }
}

pub(crate) fn width(row: &[Atom]) -> usize {
    row.iter().map(Atom::width).sum()
}

/// Whether brackets round the row must grow.
pub(super) fn is_tall(row: &[Atom]) -> bool {
    row.iter().any(|atom| match atom.unmarked() {
        Atom::Fraction(..) | Atom::Sign('∫', _) => true,
        Atom::Scripts { base: inner, .. } | Atom::Root(inner) | Atom::Fenced(_, inner) => {
            is_tall(inner)
        }
        _ => false,
    })
}

/// The rows with a comma between each two.
pub(super) fn listed(rows: Vec<Row>) -> Row {
    rows.join(&Atom::Sign(',', Spacing::Comma))
}

/// A decimal such as `-1.5e-7`, with a true minus sign and a power of ten.
pub(crate) fn number(text: &str) -> Row {
    let digits = text.trim_start_matches(['-', '+']);
    let mut row = Row::from_iter(text.starts_with('-').then(|| Atom::tight('−')));
    match digits.split_once(['e', 'E']) {
        None => row.push(Atom::Number(digits.to_owned())),
        Some((mantissa, exponent)) => {
            if mantissa != "1" {
                row.extend([Atom::Number(mantissa.to_owned()), Atom::tight('×')]);
            }
            let exponent = exponent
                .parse::<i32>()
                .map_or(exponent.to_owned(), |power| power.to_string());
            row.push(Atom::scripted(number("10"), Vec::new(), number(&exponent)));
        }
    }
    row
}
