//! Writes out the formulas that a paper has no name for.

use lagcheck_models::{Definition, Expr, ExprKind, Name, Operator};
use std::collections::HashMap;

/// An expression grows by at most so many operations. Beyond that, a name is easier to read.
const MAX_GROWTH: usize = 1_500;

fn size(expr: &Expr) -> usize {
    let mut count = 0;
    expr.visit(&mut |_| count += 1);
    count
}

/// The body of a definition with the arguments put in, unless that passes the room that is left.
fn applied(definition: &Definition, arguments: &[Expr], room: &mut usize) -> Option<Expr> {
    let argument = |node: &Expr| {
        let place = definition
            .arguments
            .iter()
            .position(|name| Some(name) == node.as_name())?;
        arguments.get(place)
    };
    // The variable of an integral or polynomial would capture that name in an argument.
    let mut captures = false;
    definition.body.visit(&mut |node| {
        if let ExprKind::Call(name, own) = &node.kind
            && (name.key() == "integral" || name.key().starts_with("positive_root"))
        {
            let variable = own.get(1).and_then(Expr::as_name);
            captures |= arguments
                .iter()
                .flat_map(Expr::names)
                .any(|used| Some(used) == variable);
        }
    });
    let mut growth = 0;
    definition
        .body
        .visit(&mut |node| growth += argument(node).map_or(1, size));
    *room = room
        .checked_sub(growth)
        .filter(|_| !captures && arguments.len() == definition.arguments.len())?;
    let mut body = definition.body.clone();
    body.visit_mut(&mut |node| {
        if let Some(value) = argument(node) {
            *node = value.clone();
        }
        // A factor of 1 stands for one that is left out.
        if let ExprKind::Binary(Operator::Multiply, left, right) = &node.kind {
            if left.kind == ExprKind::Number(1.into()) {
                *node = (**right).clone();
            } else if right.kind == ExprKind::Number(1.into()) {
                *node = (**left).clone();
            }
        }
    });
    Some(body)
}

pub(super) fn written_out(expr: &Expr, abbreviations: &HashMap<Name, Definition>) -> Expr {
    let (mut expr, mut room) = (expr.clone(), MAX_GROWTH);
    loop {
        let before = room;
        expr.visit_mut(&mut |node| {
            let (name, arguments) = match &node.kind {
                ExprKind::Name(name) => (name, &[][..]),
                ExprKind::Call(name, arguments) => (name, &arguments[..]),
                _ => return,
            };
            if let Some(body) = abbreviations
                .get(name)
                .and_then(|found| applied(found, arguments, &mut room))
            {
                *node = body;
            }
        });
        if room == before {
            return expr;
        }
    }
}
