//! The functions that every expression may call.

use super::{Lowering, Scope};
use crate::limits::MAX_TABLE_ROWS;
use crate::{Binary, Expr, ExprKind, Function, InputError, Name, Node, Span, counted};

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    let functions = Function::NAMED.into_iter().chain(Function::UNRESERVED);
    functions
        .map(|(name, _)| name)
        .chain(["min", "max", "if", "sign", "mod"])
}

/// Whether a file cannot give the name a meaning of its own.
pub(crate) fn is_reserved(name: &Name) -> bool {
    matches!(name.key(), "min" | "max") || Function::named(name.key()).is_some()
}

impl Expr {
    /// No written name has a space, so none can hide this one.
    #[doc(hidden)]
    pub const TABLE: &str = "linear table";

    /// The broken line through some rows of a place and a value, at `argument`.
    #[doc(hidden)]
    pub fn table(argument: Self, rows: Vec<[Self; 2]>, span: Span) -> Self {
        let arguments = [argument].into_iter().chain(rows.into_iter().flatten());
        Self::new(
            ExprKind::Call(Name::new(Self::TABLE), arguments.collect()),
            span,
        )
    }
}

impl<S: Scope> Lowering<'_, S> {
    /// `None` if no function has this name.
    pub(super) fn built_in(
        &mut self,
        name: &Name,
        arguments: &[Expr],
        call: &Expr,
    ) -> Option<Result<Node, InputError>> {
        let error = |message: String| InputError::new(call.span.clone(), message);
        let takes = |count: usize| match count {
            1 => error(format!("`{name}` takes one argument"))
                .help("a decimal comma would split a number in two: write a point"),
            _ => error(format!("`{name}` takes {}", counted(count, "argument"))),
        };
        let unreserved = Function::UNRESERVED
            .iter()
            .find(|(known, _)| *known == name.key());
        let function = Function::named(name.key()).or(unreserved.map(|(_, function)| *function));
        Some(match (name.key(), function, arguments) {
            (_, Some(function), [a]) => {
                let a = self.lower(a);
                Ok(self.graph.function(function, a))
            }
            ("sign", _, [a]) => {
                let a = self.lower(a);
                Ok(self.graph.sign(a))
            }
            (_, Some(_), _) | ("sign", ..) => Err(takes(1)),
            ("mod", _, [a, b]) => {
                let (a, b) = (self.lower(a), self.lower(b));
                Ok(self.graph.remainder(a, b))
            }
            ("mod", ..) => Err(takes(2)),
            ("if", _, [condition, then, otherwise]) => {
                let (condition, then, otherwise) = (
                    self.condition(condition),
                    self.lower(then),
                    self.lower(otherwise),
                );
                Ok(self.graph.choose(condition, then, otherwise))
            }
            ("if", ..) => Err(takes(3).help("write `if(condition, value, otherwise)`")),
            (extreme @ ("min" | "max"), _, [first, others @ ..]) if !others.is_empty() => {
                let (operation, first) = (
                    if extreme == "min" {
                        Binary::Minimum
                    } else {
                        Binary::Maximum
                    },
                    self.lower(first),
                );
                Ok(others.iter().fold(first, |best, other| {
                    let other = self.lower(other);
                    self.graph.binary(operation, best, other)
                }))
            }
            ("min" | "max", ..) => Err(error(format!("`{name}` takes two or more arguments"))),
            (Expr::TABLE, _, [argument, cells @ ..])
                if (1..=MAX_TABLE_ROWS).contains(&(cells.len() / 2)) =>
            {
                self.table(argument, cells)
            }
            (Expr::TABLE, ..) => Err(error(format!(
                "a table has from 1 to the limit of {MAX_TABLE_ROWS} rows"
            ))),
            _ => return None,
        })
    }

    fn table(&mut self, argument: &Expr, cells: &[Expr]) -> Result<Node, InputError> {
        let (mut points, mut last) = (Vec::new(), None);
        for [place, value] in cells.as_chunks().0 {
            let point = [self.lower(place), self.lower(value)];
            let number = self.graph.as_number(point[0]).cloned();
            if number <= last {
                return Err(InputError::new(
                    place.span.clone(),
                    "the rows of a table start with plain numbers, in increasing order",
                ));
            }
            last = number;
            points.push(point);
        }
        let at = self.lower(argument);
        Ok(self.graph.interpolate(at, &points))
    }
}
