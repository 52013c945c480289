//! Expressions as written: text, tokens and trees.

mod display;
mod lexer;
mod name;
mod parser;

pub use name::Name;

use crate::{InputError, Rational, Span};

/// An expression tree. Every node remembers where it was written.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ExprKind {
    Number(Rational),
    Name(Name),
    /// A function of its arguments, or a state at a time.
    Call(Name, Vec<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Compare(Comparison),
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    NotEqual,
    AtLeast,
    Greater,
}

impl Comparison {
    /// Whether the comparison holds between two numbers in this order.
    pub fn accepts(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::AtLeast => order.is_ge(),
            Self::Greater => order.is_gt(),
        }
    }
}

impl Operator {
    /// How tightly the operator binds; `not` binds at 3 and a leading minus at 7.
    pub fn precedence(self) -> u8 {
        match self {
            Self::Or => 1,
            Self::And => 2,
            Self::Compare(_) => 4,
            Self::Add | Self::Subtract => 5,
            Self::Multiply | Self::Divide => 6,
            Self::Power => 8,
        }
    }
}

const NOT_PRECEDENCE: u8 = 3;
const NEGATE_PRECEDENCE: u8 = 7;

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// Parses an expression. Spans count bytes of `text`.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        parser::parse(text, lexer::tokens(text)?)
    }

    /// Parses an expression that stands at `place` in a larger text, and reports spans in that text.
    /// If `place` is not as long as `text` (it is folded or escaped there), all spans are `place`.
    pub fn parse_at(text: &str, place: &Span) -> Result<Self, InputError> {
        let relocate = |span: &mut Span| {
            *span = if place.len() == text.len() {
                place.start + span.start..place.start + span.end
            } else {
                place.clone()
            };
        };
        let mut expr = Self::parse(text).map_err(|mut error| {
            relocate(&mut error.span);
            error
        })?;
        expr.visit_mut(&mut |node| relocate(&mut node.span));
        Ok(expr)
    }

    /// How tightly the outermost operation binds, on the scale of [`Operator::precedence`].
    pub fn precedence(&self) -> u8 {
        match &self.kind {
            ExprKind::Binary(operator, ..) => operator.precedence(),
            ExprKind::Negate(_) => NEGATE_PRECEDENCE,
            ExprKind::Not(_) => NOT_PRECEDENCE,
            _ => u8::MAX,
        }
    }

    /// Calls `action` on every node, parents first.
    pub fn visit<'a>(&'a self, action: &mut impl FnMut(&'a Self)) {
        action(self);
        match &self.kind {
            ExprKind::Number(_) | ExprKind::Name(_) => {}
            ExprKind::Call(_, arguments) => arguments.iter().for_each(|child| child.visit(action)),
            ExprKind::Negate(child) | ExprKind::Not(child) => child.visit(action),
            ExprKind::Binary(_, left, right) => {
                left.visit(action);
                right.visit(action);
            }
        }
    }

    /// Lets `action` change every node, children first.
    pub fn visit_mut(&mut self, action: &mut impl FnMut(&mut Self)) {
        match &mut self.kind {
            ExprKind::Number(_) | ExprKind::Name(_) => {}
            ExprKind::Call(_, arguments) => arguments
                .iter_mut()
                .for_each(|child| child.visit_mut(action)),
            ExprKind::Negate(child) | ExprKind::Not(child) => child.visit_mut(action),
            ExprKind::Binary(_, left, right) => {
                left.visit_mut(action);
                right.visit_mut(action);
            }
        }
        action(self);
    }

    /// The name, if the expression is nothing else.
    pub fn as_name(&self) -> Option<&Name> {
        match &self.kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// Every name that is used or called, in order of appearance.
    pub fn names(&self) -> Vec<&Name> {
        let mut names = Vec::new();
        self.visit(&mut |node| {
            if let ExprKind::Name(name) | ExprKind::Call(name, _) = &node.kind {
                names.push(name);
            }
        });
        names
    }
}

/// Rewrites the signs, exponents and spaces of a number pasted from a typeset page in ASCII:
/// `−1.2 × 10⁻³` becomes `-1.2*10^-3`.
pub fn plain_number(text: &str) -> String {
    let mut plain = String::new();
    let mut raised = false;
    for letter in text.chars().filter(|letter| !lexer::is_space(*letter)) {
        let lowered = lexer::superscript(letter);
        if lowered.is_some() && !raised {
            plain.push('^');
        }
        raised = lowered.is_some();
        plain.push(lowered.unwrap_or_else(|| lexer::plain_symbol(letter)));
    }
    plain
}
