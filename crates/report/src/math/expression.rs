//! Lays out expressions.

use super::abbreviations::written_out;
use super::atom::{Atom, Row, listed, number};
use super::{names, phrases};
use lagcheck_analysis::significant;
use lagcheck_claims::Paper;
use lagcheck_models::{Comparison, Definition, Expr, ExprKind, Name, Operator};
use std::collections::{HashMap, HashSet};

/// How tightly a piece holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Or,
    And,
    Condition,
    Phrase,
    Sum,
    /// A quotient with a slash.
    Slashed,
    Product,
    Whole,
}

/// What a paper calls things. The default knows no paper.
#[derive(Clone, Default)]
pub(crate) struct Typesetter {
    symbols: HashMap<Name, Row>,
    meanings: HashMap<Name, String>,
    abbreviations: HashMap<Name, Definition>,
    /// The paper's own names, which hide built-in ones.
    own: HashSet<Name>,
    hypotheses: HashSet<Name>,
}

impl Typesetter {
    pub(crate) fn of(paper: &Paper) -> Self {
        let notation = &paper.notation;
        let models = paper.models.iter().map(|model| model.instance.model());
        let mut typesetter = Self {
            symbols: notation
                .symbols
                .iter()
                .map(|(name, symbol)| (name.clone(), names::given(symbol)))
                .collect(),
            meanings: notation.meanings.iter().cloned().collect(),
            own: models
                .flat_map(|model| [model.states(), model.parameters()].concat())
                .chain(
                    paper
                        .definitions
                        .iter()
                        .map(|definition| definition.name.clone()),
                )
                .chain(notation.points.iter().map(|(name, _)| name.clone()))
                .collect(),
            ..Self::default()
        };
        // `tau_1` and `tau1` would look alike.
        let derived: Vec<_> = typesetter
            .own
            .iter()
            .map(|name| (name.clone(), typesetter.name(name)))
            .collect();
        for (name, row) in derived.iter().filter(|(name, _)| name.key().contains('_')) {
            if derived
                .iter()
                .any(|(other, own)| other != name && own == row)
            {
                typesetter
                    .symbols
                    .entry(name.clone())
                    .or_insert_with(|| vec![Atom::upright(name.as_str())]);
            }
        }
        for definition in &paper.definitions {
            if typesetter.is_condition(&definition.body) {
                typesetter.hypotheses.insert(definition.name.clone());
            }
            if notation.abbreviations.contains(&definition.name) {
                typesetter
                    .abbreviations
                    .insert(definition.name.clone(), definition.clone());
            }
        }
        typesetter
    }

    pub(crate) fn name(&self, name: &Name) -> Row {
        self.symbols
            .get(name)
            .cloned()
            .unwrap_or_else(|| names::derived(name))
    }

    pub(crate) fn meaning(&self, name: &Name) -> Option<&str> {
        self.meanings.get(name).map(String::as_str)
    }

    pub(crate) fn is_own(&self, name: &Name) -> bool {
        self.own.contains(name) || self.symbols.contains_key(name)
    }

    pub(crate) fn is_abbreviation(&self, name: &Name) -> bool {
        self.abbreviations.contains_key(name)
    }

    pub(crate) fn is_condition(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Not(_)
            | ExprKind::Binary(Operator::And | Operator::Or | Operator::Compare(_), ..) => true,
            ExprKind::Name(name) => self.hypotheses.contains(name),
            ExprKind::Call(name, _) if self.own.contains(name) => false,
            ExprKind::Call(name, arguments) if name.key() == "with" => arguments
                .first()
                .is_some_and(|inner| self.is_condition(inner)),
            ExprKind::Call(name, _) => {
                phrases::find(name.key()).is_some_and(|phrase| phrase.denial.is_some())
            }
            _ => false,
        }
    }

    /// For a line of its own, with fractions built up.
    pub(crate) fn display(&self, expr: &Expr) -> Row {
        Layout {
            paper: self,
            stacks: true,
            source: "",
        }
        .row(&written_out(expr, &self.abbreviations))
    }

    /// For running text.
    pub(crate) fn inline(&self, expr: &Expr) -> Row {
        Layout {
            paper: self,
            stacks: false,
            source: "",
        }
        .row(&written_out(expr, &self.abbreviations))
    }

    /// An expression, or a list of them with or without brackets, with its numbers as they are written.
    pub(crate) fn text(&self, text: &str) -> Option<Row> {
        let row = |source: &str, expr: &Expr| {
            Layout {
                paper: self,
                stacks: false,
                source,
            }
            .row(&written_out(expr, &self.abbreviations))
        };
        let list = |inner: &str| {
            let source = format!("list({inner})");
            match &Expr::parse(&source).ok()?.kind {
                ExprKind::Call(_, items) if items.len() > 1 => Some(listed(
                    items.iter().map(|item| row(&source, item)).collect(),
                )),
                _ => None,
            }
        };
        let tuple = || {
            Some(vec![Atom::bracketed(list(
                text.strip_prefix('(')?.strip_suffix(')')?,
            )?)])
        };
        Expr::parse(text)
            .ok()
            .map(|expr| row(text, &expr))
            .or_else(|| list(text))
            .or_else(tuple)
    }
}

#[derive(Clone, Copy)]
struct Layout<'a> {
    paper: &'a Typesetter,
    /// Whether a quotient is a built-up fraction.
    stacks: bool,
    /// The text that the spans of numbers may point into.
    source: &'a str,
}

fn relation(comparison: Comparison) -> Atom {
    Atom::wide(match comparison {
        Comparison::Less => '<',
        Comparison::AtMost => '≤',
        Comparison::Equal => '=',
        Comparison::NotEqual => '≠',
        Comparison::AtLeast => '≥',
        Comparison::Greater => '>',
    })
}

/// After a phrase, a sign would seem to belong to its last word.
fn verb(comparison: Comparison) -> Atom {
    Atom::words(match comparison {
        Comparison::Less => " is less than ",
        Comparison::AtMost => " is at most ",
        Comparison::Equal => " is ",
        Comparison::NotEqual => " is not ",
        Comparison::AtLeast => " is at least ",
        Comparison::Greater => " is greater than ",
    })
}

/// The last thing that a chain of comparisons compares.
fn chain_end(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Binary(Operator::Compare(_), _, right) => Some(right),
        ExprKind::Binary(Operator::And, _, right) => chain_end(right),
        _ => None,
    }
}

fn is_negative(row: &[Atom]) -> bool {
    row.first() == Some(&Atom::tight('−'))
}

/// The first or last thing that a reader sees of an atom.
fn face(atom: Option<&Atom>) -> Option<&Atom> {
    match atom? {
        Atom::Scripts { base, .. } if base.len() == 1 => face(base.first()),
        other => Some(other),
    }
}

/// What stands between two factors. A number before a fraction would read as a mixed number.
fn joint(left: &[Atom], right: &[Atom]) -> Option<Atom> {
    match (face(left.last())?, face(right.first())?) {
        (_, Atom::Number(_)) | (Atom::Number(_), Atom::Fraction(..)) => Some(Atom::tight('⋅')),
        (Atom::Letter(_) | Atom::Accented(..), Atom::Fenced(..))
        | (Atom::Upright(_) | Atom::Fraction(..), _)
        | (_, Atom::Upright(_) | Atom::Fraction(..) | Atom::Sign('∫', _)) => Some(Atom::Gap),
        _ => None,
    }
}

/// A built-up quotient. The sign of a product, and its factors up to a fraction, stand before it.
fn fraction((mut top, binding): (Row, Binding), bottom: Row) -> Row {
    let inner = top
        .iter()
        .rposition(|atom| matches!(atom, Atom::Fraction(..)))
        .filter(|last| last + 1 < top.len());
    let before = inner.map_or(usize::from(is_negative(&top)), |last| last + 1);
    let mut rest = top.split_off(if binding == Binding::Product {
        before
    } else {
        0
    });
    rest.drain(
        ..usize::from(rest.first() == Some(&Atom::Gap) || rest.first() == Some(&Atom::tight('⋅'))),
    );
    if let [Atom::Fenced(['(', _], inner)] = &mut rest[..] {
        rest = std::mem::take(inner);
    }
    top.push(Atom::Fraction(rest, bottom));
    top
}

impl Layout<'_> {
    fn row(self, expr: &Expr) -> Row {
        self.piece(expr).0
    }

    fn in_line(self) -> Self {
        Self {
            stacks: false,
            ..self
        }
    }

    /// In brackets unless it holds together at least this tightly.
    fn operand(self, expr: &Expr, least: Binding) -> Row {
        match self.piece(expr) {
            (row, binding) if binding >= least => row,
            (row, _) => vec![Atom::bracketed(row)],
        }
    }

    /// Like an operand, which also may not start with a minus sign.
    fn later_operand(self, expr: &Expr, least: Binding) -> Row {
        match self.operand(expr, least) {
            row if is_negative(&row) => vec![Atom::bracketed(row)],
            row => row,
        }
    }

    fn piece(self, expr: &Expr) -> (Row, Binding) {
        match &expr.kind {
            ExprKind::Number(value) => {
                let is_same = |text: &&str| {
                    lagcheck_models::Rational::from_decimal(text)
                        .is_some_and(|(read, _)| read == *value)
                };
                let row = match (
                    self.source.get(expr.span.clone()).filter(is_same),
                    value.to_string(),
                ) {
                    (Some(written), _) => number(written),
                    (None, fraction) if fraction.contains('/') => {
                        number(&significant(value.to_f64(), 17))
                    }
                    (None, decimal) => number(&decimal),
                };
                let binding = if row.len() == 1 {
                    Binding::Whole
                } else {
                    Binding::Slashed
                };
                (row, binding)
            }
            ExprKind::Name(name) => match name.key() {
                "inf" if !self.paper.is_own(name) => (vec![Atom::tight('∞')], Binding::Whole),
                "interior" if !self.paper.is_own(name) => (
                    vec![Atom::words("the positive equilibrium")],
                    Binding::Whole,
                ),
                _ => {
                    let row = self.paper.name(name);
                    let binding = match &row[..] {
                        [_] | [Atom::Sign('(', _), .., Atom::Sign(')', _)] => Binding::Whole,
                        _ if row
                            .iter()
                            .any(|atom| matches!(atom, Atom::Sign('+' | '−' | '/', _))) =>
                        {
                            Binding::Sum
                        }
                        _ => Binding::Product,
                    };
                    (row, binding)
                }
            },
            ExprKind::Call(name, arguments) => {
                self.built_in(name, arguments).unwrap_or_else(|| {
                    let head = match name.as_str().strip_suffix('\'') {
                        Some(state) => vec![Atom::scripted(
                            self.paper.name(&Name::new(state)),
                            Vec::new(),
                            vec![Atom::tight('′')],
                        )],
                        None if self.paper.is_own(name) => self.paper.name(name),
                        None => function(name),
                    };
                    (
                        [head, vec![self.arguments(arguments)]].concat(),
                        Binding::Whole,
                    )
                })
            }
            ExprKind::Negate(inner) => match self.piece(inner) {
                (row, binding) if binding < Binding::Slashed || is_negative(&row) => (
                    vec![Atom::tight('−'), Atom::bracketed(row)],
                    Binding::Product,
                ),
                (row, binding) => (
                    [vec![Atom::tight('−')], row].concat(),
                    binding.min(Binding::Product),
                ),
            },
            ExprKind::Not(inner) => (self.denial(inner), Binding::Condition),
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right),
            _ => (vec![Atom::Upright(expr.to_string())], Binding::Or),
        }
    }

    fn arguments(self, arguments: &[Expr]) -> Atom {
        Atom::bracketed(listed(
            arguments
                .iter()
                .map(|argument| self.row(argument))
                .collect(),
        ))
    }

    fn binary(self, operator: Operator, left: &Expr, right: &Expr) -> (Row, Binding) {
        let between = |sign: Atom, [before, after]: [Binding; 2]| {
            [
                self.operand(left, before),
                vec![sign],
                self.operand(right, after),
            ]
            .concat()
        };
        match operator {
            // A comparison may go on from the last, as in `0 < a < b`.
            Operator::And
                if let ExprKind::Binary(Operator::Compare(next), shared, last) = &right.kind
                    && chain_end(left) == Some(shared) =>
            {
                let (row, binding) = self.piece(left);
                (
                    [
                        row,
                        vec![relation(*next)],
                        self.operand(last, Binding::Phrase),
                    ]
                    .concat(),
                    binding,
                )
            }
            Operator::And => (
                between(Atom::words(" and "), [Binding::And; 2]),
                Binding::And,
            ),
            Operator::Or => {
                let side = |side: &Expr| match self.piece(side) {
                    (row, Binding::And) => vec![Atom::bracketed(row)],
                    (row, _) => row,
                };
                (
                    [side(left), vec![Atom::words(" or ")], side(right)].concat(),
                    Binding::Or,
                )
            }
            Operator::Compare(comparison) => {
                let (row, binding) = self.piece(left);
                let (row, sign) = match binding {
                    Binding::Phrase => (row, verb(comparison)),
                    _ if binding < Binding::Phrase => {
                        (vec![Atom::bracketed(row)], relation(comparison))
                    }
                    _ => (row, relation(comparison)),
                };
                (
                    [row, vec![sign], self.operand(right, Binding::Phrase)].concat(),
                    Binding::Condition,
                )
            }
            Operator::Add | Operator::Subtract => {
                let (sign, least) = if operator == Operator::Add {
                    ('+', Binding::Sum)
                } else {
                    ('−', Binding::Slashed)
                };
                (
                    [
                        self.operand(left, Binding::Sum),
                        vec![Atom::wide(sign)],
                        self.later_operand(right, least),
                    ]
                    .concat(),
                    Binding::Sum,
                )
            }
            Operator::Multiply => {
                let (left, right) = (
                    self.operand(left, Binding::Product),
                    self.later_operand(right, Binding::Product),
                );
                // An integral or derivative would seem to take in the next factor.
                let is_open = |atom: &Atom| {
                    matches!(face(Some(atom)), Some(Atom::Sign('∫', _)))
                        || matches!(atom, Atom::Fraction(top, _) if *top == [Atom::upright("d")] || *top == [Atom::Letter('∂')])
                };
                let left = if left.iter().any(is_open) {
                    vec![Atom::bracketed(left)]
                } else {
                    left
                };
                let joint = Row::from_iter(joint(&left, &right));
                ([left, joint, right].concat(), Binding::Product)
            }
            Operator::Divide if self.stacks => (
                fraction(self.piece(left), self.row(right)),
                Binding::Product,
            ),
            Operator::Divide => (
                between(Atom::tight('/'), [Binding::Product, Binding::Whole]),
                Binding::Slashed,
            ),
            Operator::Power => (self.power(left, self.in_line().row(right)), Binding::Whole),
            _ => (
                between(Atom::Words(operator.to_string()), [Binding::Whole; 2]),
                Binding::Or,
            ),
        }
    }

    fn power(self, base: &Expr, exponent: Row) -> Row {
        let mut row = self.operand(base, Binding::Whole);
        let last = match row.pop() {
            Some(Atom::Scripts { base, below, above })
                if above.is_empty()
                    && !matches!(base.last(), Some(Atom::Fenced(..) | Atom::Sign(..))) =>
            {
                Atom::scripted(base, below, exponent)
            }
            Some(last @ (Atom::Scripts { .. } | Atom::Root(_))) => {
                row.push(last);
                Atom::scripted(
                    vec![Atom::bracketed(std::mem::take(&mut row))],
                    Vec::new(),
                    exponent,
                )
            }
            last => Atom::scripted(Row::from_iter(last), Vec::new(), exponent),
        };
        row.push(last);
        row
    }

    fn denial(self, inner: &Expr) -> Row {
        if let ExprKind::Call(name, arguments) = &inner.kind
            && let Some(phrase) =
                phrases::find(name.key()).filter(|_| !self.paper.own.contains(name))
            && let Some(((verb, denied), template)) =
                phrase.denial.zip(phrase.template(arguments.len()))
        {
            return self.filled(&template.replacen(verb, denied, 1), arguments);
        }
        [
            vec![Atom::words("not ")],
            self.operand(inner, Binding::Whole),
        ]
        .concat()
    }

    fn filled(self, template: &str, arguments: &[Expr]) -> Row {
        let parts = template.split(['{', '}']).filter(|part| !part.is_empty());
        let fill = |part: &str| match part
            .parse()
            .ok()
            .and_then(|place: usize| arguments.get(place))
        {
            Some(argument) => self.operand(argument, Binding::Phrase),
            None => vec![Atom::words(part)],
        };
        parts.flat_map(fill).collect()
    }

    fn table(self, at: &Expr, cells: &[Expr]) -> Row {
        /// The middle of a longer table is left out.
        const MOST_ROWS: usize = 8;
        let mut rows: Vec<Row> = cells
            .chunks(2)
            .map(|row| vec![self.in_line().arguments(row)])
            .collect();
        if rows.len() > MOST_ROWS {
            let left_out = MOST_ROWS - 2..rows.len() - 1;
            rows.splice(
                left_out.clone(),
                [vec![Atom::Words(format!("{} more", left_out.len()))]],
            );
        }
        [
            vec![Atom::words("the broken line in ")],
            self.row(at),
            vec![Atom::words(" through ")],
            listed(rows),
        ]
        .concat()
    }

    /// `top/bottom` in the present style.
    fn derivative(self, sign: Atom, of: &Expr, by: Row) -> (Row, Binding) {
        let (of, bottom) = (
            self.operand(of, Binding::Whole),
            [vec![sign.clone()], by].concat(),
        );
        let is_bracketed = matches!(of[..], [Atom::Fenced(..)]);
        match (self.stacks, is_bracketed) {
            (true, true) => (
                [vec![Atom::Fraction(vec![sign], bottom)], of].concat(),
                Binding::Product,
            ),
            (true, false) => (
                vec![Atom::Fraction([vec![sign], of].concat(), bottom)],
                Binding::Product,
            ),
            (false, _) => (
                [vec![sign], of, vec![Atom::tight('/')], bottom].concat(),
                Binding::Slashed,
            ),
        }
    }

    /// The expression with a bar, and below that where it is taken.
    fn evaluated(self, inner: &Expr, place: Row) -> (Row, Binding) {
        let row = match self.piece(inner) {
            (row, Binding::Whole) => [
                row,
                vec![Atom::scripted(vec![Atom::tight('|')], place, Vec::new())],
            ]
            .concat(),
            (row, _) => vec![Atom::scripted(
                vec![Atom::Fenced(['[', ']'], row)],
                place,
                Vec::new(),
            )],
        };
        (row, Binding::Whole)
    }

    fn built_in(self, name: &Name, arguments: &[Expr]) -> Option<(Row, Binding)> {
        let small = |expr: &Expr| self.in_line().row(expr);
        let all_small = |exprs: &[Expr]| listed(exprs.iter().map(small).collect());
        let whole = |atom: Atom| (vec![atom], Binding::Whole);
        let exponential = |power: Row| {
            if self.paper.own.contains(&Name::new("e")) {
                vec![Atom::upright("exp"), Atom::bracketed(power)]
            } else {
                vec![Atom::scripted(vec![Atom::Letter('e')], Vec::new(), power)]
            }
        };
        Some(match (name.key(), arguments) {
            _ if self.paper.own.contains(name) => return None,
            ("sqrt", [inner]) => whole(Atom::Root(self.row(inner))),
            ("abs", [inner]) => whole(Atom::Fenced(['|', '|'], self.row(inner))),
            ("exp", [power]) => (exponential(small(power)), Binding::Whole),
            ("if", [condition, then, otherwise]) => whole(Atom::bracketed(
                [
                    self.row(then),
                    vec![Atom::words(" if ")],
                    self.row(condition),
                    vec![Atom::words(", else ")],
                    self.row(otherwise),
                ]
                .concat(),
            )),
            (Expr::TABLE, [at, cells @ ..]) => (self.table(at, cells), Binding::Phrase),
            ("rate", [of]) => self.derivative(Atom::upright("d"), of, vec![Atom::Letter('t')]),
            ("diff", [of, by]) => self.derivative(Atom::Letter('∂'), of, self.row(by)),
            ("at", [point, inner]) => self.evaluated(inner, small(point)),
            ("with", [inner, changes @ ..]) if self.paper.is_condition(inner) => (
                [
                    self.operand(inner, Binding::Condition),
                    vec![Atom::words(" when ")],
                    all_small(changes),
                ]
                .concat(),
                Binding::And,
            ),
            ("with", [inner, changes @ ..]) => self.evaluated(inner, all_small(changes)),
            ("near", _) => (
                vec![
                    Atom::words("the equilibrium near "),
                    self.in_line().arguments(arguments),
                ],
                Binding::Phrase,
            ),
            ("integral", [integrand, variable, from, to]) => {
                let sign = Atom::scripted(vec![Atom::tight('∫')], small(from), small(to));
                let measure = [vec![Atom::Gap, Atom::upright("d")], self.row(variable)].concat();
                (
                    [
                        vec![sign],
                        self.operand(integrand, Binding::Slashed),
                        measure,
                    ]
                    .concat(),
                    Binding::Product,
                )
            }
            (limit @ ("limsup" | "liminf"), [state]) => {
                let head = Atom::Upright(limit.replace("lim", "lim "));
                (
                    [vec![head, Atom::Gap], self.row(state)].concat(),
                    Binding::Slashed,
                )
            }
            ("characteristic", [point, rest @ ..]) => {
                let head = Atom::scripted(vec![Atom::Letter('Δ')], small(point), Vec::new());
                (
                    vec![Atom::upright("det"), Atom::Gap, head, self.arguments(rest)],
                    Binding::Slashed,
                )
            }
            ("coefficient", [point, power, delays @ ..]) => {
                let lambda = vec![Atom::Letter('λ')];
                let mut term = vec![Atom::scripted(lambda.clone(), Vec::new(), small(power))];
                for delay in delays {
                    term.extend(exponential(
                        [
                            vec![Atom::tight('−')],
                            lambda.clone(),
                            self.in_line().operand(delay, Binding::Product),
                        ]
                        .concat(),
                    ));
                }
                (
                    [
                        vec![Atom::words("the coefficient of ")],
                        term,
                        vec![Atom::words(" at ")],
                        self.row(point),
                    ]
                    .concat(),
                    Binding::Phrase,
                )
            }
            (other, _) => {
                let phrase = phrases::find(other)?;
                let binding = if phrase.denial.is_some() {
                    Binding::Condition
                } else {
                    Binding::Phrase
                };
                (
                    self.filled(phrase.template(arguments.len())?, arguments),
                    binding,
                )
            }
        })
    }
}

fn function(name: &Name) -> Row {
    match name.key() {
        "acos" => vec![Atom::upright("arccos")],
        "atan" => vec![Atom::upright("arctan")],
        _ => names::derived(name),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::{latex, unicode};

    fn shown(text: &str) -> String {
        latex(&Typesetter::default().display(&Expr::parse(text).unwrap()))
    }

    #[test]
    fn the_layout_keeps_the_meaning() {
        for (text, expected) in [
            ("2*(1/2)", r"2\cdot\frac12"),
            ("x*2^y", r"x\cdot2^y"),
            ("sqrt(abs(x1))", r"\sqrt{\vert x_1\vert}"),
            ("a - (b - c) - -d", "a-(b-c)-(-d)"),
            ("(-a)^2*-b^2", "(-a)^2(-b^2)"),
            ("(a^b)^c + a^b^c", "(a^b)^c+a^{b^c}"),
            ("-(a + b)/c", r"-\frac{a+b}c"),
            ("a/b*(c + d)/x", r"\frac ab\frac{c+d}x"),
            ("(-a + b)/c", r"\frac{-a+b}c"),
            ("(a/b)^2", r"\left(\frac ab\right)^2"),
            (
                "integral(s, s, 0, 1)*a",
                r"\left(\int_0^1s\thinspace ds\right)a",
            ),
            ("0 < a <= b", r"0\lt a\le b"),
            ("not stable(E0)", r"E_0\text{ is not stable}"),
            ("exp(-d1*tau/2)", r"e^{-d_1\tau/2}"),
        ] {
            assert_eq!(shown(text), expected);
        }
    }

    #[test]
    fn running_text_brackets_its_quotients_and_keeps_its_digits() {
        for (text, expected) in [
            ("a/b*c + a/(b*c) + a/b/c", "(a/b)c + a/(bc) + (a/b)/c"),
            (
                "(tau0 = 0.5100, y = 1.20e-7)",
                "(τ₀ = 0.5100, y = 1.20×10⁻⁷)",
            ),
        ] {
            assert_eq!(
                unicode(&Typesetter::default().text(text).unwrap()),
                expected
            );
        }
    }

    #[test]
    fn no_function_of_claims_is_shown_as_a_call() {
        for (usage, _) in lagcheck_claims::usages() {
            let name = Name::new(usage.split('(').next().unwrap());
            let paper = Typesetter::default();
            let layout = Layout {
                paper: &paper,
                stacks: true,
                source: "",
            };
            let arguments = vec![Expr::parse("x").unwrap(); 4];
            assert!(
                (0..=4).any(|count| layout.built_in(&name, &arguments[..count]).is_some()),
                "{usage}"
            );
        }
    }
}
