//! Precedence climbing (Pratt, *Top Down Operator Precedence*, 1973).

use super::lexer::Token;
use super::{Expr, ExprKind, NEGATE_PRECEDENCE, NOT_PRECEDENCE, Operator};
use crate::limits::{MAX_BRACKETS, MAX_DEPTH};
use crate::{InputError, Span};

pub(super) fn parse(text: &str, tokens: Vec<(Token, Span)>) -> Result<Expr, InputError> {
    let mut parser = Parser {
        text,
        tokens,
        next: 0,
        nesting: 0,
    };
    let tree = parser.expression(0)?;
    match parser.peek() {
        None => Ok(tree.expr),
        Some(_) => Err(parser.unexpected("an operator")),
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<(Token, Span)>,
    next: usize,
    nesting: usize,
}

/// An expression with its depth, which is limited because every later pass recurses.
#[derive(Clone)]
struct Tree {
    expr: Expr,
    depth: usize,
}

impl Tree {
    fn new(kind: ExprKind, span: Span, depth_below: usize) -> Result<Self, InputError> {
        if depth_below >= MAX_DEPTH {
            let message =
                format!("the expression is deeper than the limit of {MAX_DEPTH} operations");
            return Err(InputError::new(span, message).help("group a long sum with brackets"));
        }
        Ok(Self {
            expr: Expr { kind, span },
            depth: depth_below + 1,
        })
    }

    fn join(self, operator: Operator, right: Self) -> Result<Self, InputError> {
        let span = self.expr.span.start..right.expr.span.end;
        let kind = ExprKind::Binary(operator, self.expr.into(), right.expr.into());
        Self::new(kind, span, self.depth.max(right.depth))
    }
}

impl Parser<'_> {
    fn peek(&self) -> Option<&Token> {
        self.tokens.get(self.next).map(|(token, _)| token)
    }

    fn take(&mut self, token: &Token) -> bool {
        let found = self.peek() == Some(token);
        self.next += usize::from(found);
        found
    }

    fn span_from(&self, first: usize) -> Span {
        self.tokens[first].1.start..self.tokens[self.next - 1].1.end
    }

    fn expression(&mut self, weakest: u8) -> Result<Tree, InputError> {
        self.nesting += 1;
        if self.nesting > MAX_BRACKETS {
            let message =
                format!("the expression is nested beyond the limit of {MAX_BRACKETS} levels");
            return Err(InputError::new(self.span_from(self.next - 1), message));
        }
        let mut left = self.operand()?;
        let mut last_compared: Option<Tree> = None;
        while let Some(&Token::Operator(operator)) = self.peek() {
            if operator.precedence() < weakest {
                break;
            }
            self.next += 1;
            let groups_right = operator == Operator::Power;
            let right = self.expression(operator.precedence() + u8::from(!groups_right))?;
            let compared = matches!(operator, Operator::Compare(_)).then(|| right.clone());
            left = match (last_compared, &compared) {
                // `a < b < c` is `a < b and b < c`.
                (Some(middle), Some(_)) if !is_condition(&middle.expr) => {
                    left.join(Operator::And, middle.join(operator, right)?)?
                }
                _ => left.join(operator, right)?,
            };
            last_compared = compared;
        }
        self.nesting -= 1;
        Ok(left)
    }

    fn operand(&mut self) -> Result<Tree, InputError> {
        let first = self.next;
        let Some(token) = self.peek().cloned() else {
            return Err(self.unexpected("a value"));
        };
        self.next += 1;
        let (kind, depth) = match token {
            Token::Number(value) => (ExprKind::Number(value), 0),
            Token::Name(name) if self.take(&Token::Open('(')) => {
                let mut arguments = Vec::new();
                while self.peek() != Some(&Token::Close('('))
                    && (arguments.is_empty() || self.take(&Token::Comma))
                {
                    arguments.push(self.expression(0)?);
                }
                self.close('(', first + 1)?;
                let depth = arguments.iter().map(|tree| tree.depth).max().unwrap_or(0);
                (
                    ExprKind::Call(name, arguments.into_iter().map(|tree| tree.expr).collect()),
                    depth,
                )
            }
            Token::Name(name) => (ExprKind::Name(name), 0),
            Token::Open(bracket) => {
                let inner = self.expression(0)?;
                self.close(bracket, first)?;
                (inner.expr.kind, inner.depth - 1)
            }
            Token::Operator(Operator::Add) => return self.expression(NEGATE_PRECEDENCE),
            Token::Operator(Operator::Subtract) => {
                let inner = self.expression(NEGATE_PRECEDENCE)?;
                (ExprKind::Negate(inner.expr.into()), inner.depth)
            }
            Token::Not => {
                let inner = self.expression(NOT_PRECEDENCE)?;
                (ExprKind::Not(inner.expr.into()), inner.depth)
            }
            _ => {
                self.next = first;
                return Err(self.unexpected("a value"));
            }
        };
        Tree::new(kind, self.span_from(first), depth)
    }

    fn close(&mut self, bracket: char, opened: usize) -> Result<(), InputError> {
        if self.take(&Token::Close(bracket)) {
            Ok(())
        } else if self.peek().is_none() {
            Err(InputError::new(
                self.tokens[opened].1.clone(),
                "this bracket is never closed",
            )
            .help("inside YAML's `{...}` or `[...]`, quote an expression that holds a comma"))
        } else {
            Err(self.unexpected("an operator or a closing bracket"))
        }
    }

    /// Explains the next token, recognising the slips that pasted formulas make.
    fn unexpected(&self, expected: &str) -> InputError {
        let Some((token, span)) = self.tokens.get(self.next) else {
            let message = format!("the expression ends where {expected} should follow");
            return InputError::new(
                self.tokens.last().map_or(0..0, |(_, span)| span.clone()),
                message,
            );
        };
        let text = |span: &Span| &self.text[span.clone()];
        let previous = self.next.checked_sub(1).map(|index| &self.tokens[index]);
        match (previous, token, self.tokens.get(self.next + 1)) {
            (Some((Token::Number(_), whole)), Token::Comma, Some((Token::Number(_), decimals))) => {
                InputError::new(whole.start..decimals.end, "a decimal comma is ambiguous").help(
                    format!(
                        "write `{}.{}`, with a point and no thousands separator",
                        text(whole),
                        text(decimals)
                    ),
                )
            }
            (
                Some((Token::Number(_) | Token::Name(_) | Token::Close(_), left)),
                Token::Number(_) | Token::Name(_) | Token::Open(_),
                _,
            ) => InputError::new(
                left.start..span.end,
                "an operator is missing: a product needs `*`",
            )
            .help(format!(
                "write `{}*{}` if a product is meant",
                text(left),
                text(span)
            )),
            _ => InputError::new(
                span.clone(),
                format!("expected {expected}, found `{}`", text(span)),
            ),
        }
    }
}

/// Copying a condition into a chain would let nested chains double in size at every level.
fn is_condition(expr: &Expr) -> bool {
    let mut found = false;
    expr.visit(&mut |node| {
        found |= matches!(node.kind, ExprKind::Binary(Operator::Compare(_), ..))
    });
    found
}
