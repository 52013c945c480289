//! Writes an expression as text that parses back to the same tree.

use super::{Comparison, Expr, ExprKind, Operator};
use std::fmt;

impl fmt::Display for Operator {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Add => " + ",
            Self::Subtract => " - ",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Power => "^",
            Self::Compare(Comparison::Less) => " < ",
            Self::Compare(Comparison::AtMost) => " <= ",
            Self::Compare(Comparison::Equal) => " == ",
            Self::Compare(Comparison::NotEqual) => " != ",
            Self::Compare(Comparison::AtLeast) => " >= ",
            Self::Compare(Comparison::Greater) => " > ",
            Self::And => " and ",
            Self::Or => " or ",
        })
    }
}

impl Expr {
    fn write(&self, out: &mut fmt::Formatter<'_>, weakest: u8) -> fmt::Result {
        let precedence = self.precedence();
        if precedence < weakest {
            return write!(out, "({self})");
        }
        match &self.kind {
            ExprKind::Number(value) => match value.to_string() {
                fraction if fraction.contains(['/', '-']) => write!(out, "({fraction})"),
                decimal => out.write_str(&decimal),
            },
            ExprKind::Name(name) => write!(out, "{name}"),
            ExprKind::Call(name, arguments) => {
                // After the first argument of `with`, and in `near`, an equality gives a name its value.
                let argument =
                    |(place, argument): (usize, &Self)| match (&argument.kind, name.key(), place) {
                        (
                            ExprKind::Binary(Operator::Compare(Comparison::Equal), _, _),
                            "near",
                            _,
                        )
                        | (
                            ExprKind::Binary(Operator::Compare(Comparison::Equal), _, _),
                            "with",
                            1..,
                        ) => argument.to_string().replacen(" == ", " = ", 1),
                        _ => argument.to_string(),
                    };
                let arguments: Vec<String> = arguments.iter().enumerate().map(argument).collect();
                write!(out, "{name}({})", arguments.join(", "))
            }
            ExprKind::Negate(inner) => {
                out.write_str("-")?;
                inner.write(out, precedence)
            }
            ExprKind::Not(inner) => {
                out.write_str("not ")?;
                inner.write(out, precedence)
            }
            ExprKind::Binary(operator, left, right) => {
                let groups_left = !matches!(operator, Operator::Power | Operator::Compare(_));
                left.write(out, precedence + u8::from(!groups_left))?;
                write!(out, "{operator}")?;
                right.write(out, precedence + u8::from(*operator != Operator::Power))
            }
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(out, 0)
    }
}
