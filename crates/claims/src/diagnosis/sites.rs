//! The places in an identity, and in the formulas that it uses, at which one edit can be made.

use crate::language::Vocabulary;
use crate::outcome::Place;
use lagcheck_models::{Definitions, Expr, ExprKind, Function, Name, Operator, Rational};

/// An identity with the file's formulas.
#[derive(Clone)]
pub(super) struct Text {
    pub(super) identity: Expr,
    pub(super) formulas: Definitions,
}

pub(super) struct Site {
    /// `None` for the identity itself.
    pub(super) formula: Option<Name>,
    /// The operand to take at each step down from the top.
    path: Vec<usize>,
    pub(super) part: Expr,
    /// Whether it is one term of a sum.
    pub(super) is_term: bool,
    /// The term that it is a part of.
    pub(super) term: Expr,
}

pub(super) fn binary(operator: Operator, left: Expr, right: Expr) -> Expr {
    let span = left.span.clone();
    Expr::new(ExprKind::Binary(operator, left.into(), right.into()), span)
}

pub(super) fn number(value: impl Into<Rational>) -> Expr {
    Expr::new(ExprKind::Number(value.into()), 0..0)
}

pub(super) fn symbol(name: &Name) -> Expr {
    Expr::new(ExprKind::Name(name.clone()), 0..0)
}

fn operands(expr: &mut Expr) -> Vec<&mut Expr> {
    match &mut expr.kind {
        ExprKind::Binary(_, left, right) => vec![left, right],
        ExprKind::Negate(inner) => vec![inner],
        ExprKind::Call(_, arguments) => arguments.iter_mut().collect(),
        _ => Vec::new(),
    }
}

/// The operands that are numbers to be edited, and not exponents, times, points or variables.
fn open_operands(vocabulary: &Vocabulary, expr: &Expr) -> Vec<usize> {
    match &expr.kind {
        // A paper's own expansion is mostly on the right.
        ExprKind::Binary(Operator::Compare(_), ..) => vec![1, 0],
        ExprKind::Binary(Operator::Power, ..) | ExprKind::Negate(_) => vec![0],
        ExprKind::Binary(..) => vec![0, 1],
        ExprKind::Call(name, arguments)
            if vocabulary.definitions.contains_key(name)
                || Function::named(name.key()).is_some() =>
        {
            (0..arguments.len()).collect()
        }
        ExprKind::Call(name, _) if matches!(name.key(), "rate" | "diff") => vec![0],
        ExprKind::Call(name, _) if name.key() == "at" => vec![1],
        _ => Vec::new(),
    }
}

fn is_sum(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::Binary(Operator::Add | Operator::Subtract, ..)
    )
}

/// Every site of an identity and of the formulas that those use, each before the sites inside it.
pub(super) fn sites(vocabulary: &Vocabulary, identity: &Expr) -> Vec<Site> {
    let whole = |formula, part: &Expr| Site {
        formula,
        path: Vec::new(),
        part: part.clone(),
        is_term: false,
        term: part.clone(),
    };
    let (mut bodies, mut sites, mut next) = (vec![whole(None, identity)], Vec::new(), 0);
    while let Some(body) = bodies.get(next) {
        let mut pending = vec![whole(body.formula.clone(), &body.part)];
        while let Some(mut site) = pending.pop() {
            if let ExprKind::Name(name) | ExprKind::Call(name, _) = &site.part.kind
                && let Some(used) = vocabulary.definitions.get(name).filter(|_| {
                    bodies
                        .iter()
                        .all(|known| known.formula.as_ref() != Some(name))
                })
            {
                bodies.push(whole(Some(name.clone()), &used.body));
            }
            let (is_in_sum, is_top) = (
                is_sum(&site.part),
                site.formula.is_none() && site.path.is_empty(),
            );
            for index in open_operands(vocabulary, &site.part).into_iter().rev() {
                let Some(part) = operands(&mut site.part)
                    .get(index)
                    .map(|part| (**part).clone())
                else {
                    continue;
                };
                let term = if is_in_sum || is_top {
                    part.clone()
                } else {
                    site.term.clone()
                };
                pending.push(Site {
                    formula: site.formula.clone(),
                    path: [&site.path[..], &[index]].concat(),
                    is_term: is_in_sum,
                    part,
                    term,
                });
            }
            // The first few terms of a sum are no part that anyone wrote.
            let is_partial_sum = site.is_term && is_in_sum && site.path.last() == Some(&0);
            sites.extend((!is_top && !is_partial_sum).then_some(site));
        }
        next += 1;
    }
    sites
}

impl Text {
    /// Whether both sides are the same name, as after an edit that only swaps one side for the other.
    pub(super) fn is_trivial(&self) -> bool {
        matches!(&self.identity.kind, ExprKind::Binary(_, left, right) if left.as_name().is_some() && left.as_name() == right.as_name())
    }

    pub(super) fn with_term(mut self, term: Expr, is_on_right: bool) -> Option<Self> {
        let side = operands(&mut self.identity)
            .into_iter()
            .nth(is_on_right.into())?;
        *side = binary(Operator::Add, side.clone(), term);
        Some(self)
    }

    pub(super) fn place(mut self, site: &Site) -> Place {
        // No file can write this name.
        let (mark, wanted, mut earlier, mut count) =
            (Name::new("the site"), site.part.to_string(), 0, 0);
        self.change(site, |_| symbol(&mark));
        let body = site
            .formula
            .as_ref()
            .and_then(|name| self.formulas.get(name));
        body.map_or(&self.identity, |formula| &formula.body)
            .visit(&mut |part| {
                if part.as_name() == Some(&mark) {
                    earlier = count;
                }
                count += usize::from(part.to_string() == wanted);
            });
        Place {
            formula: site.formula.clone(),
            occurrence: (count > 0).then_some([earlier + 1, count + 1]),
        }
    }

    /// Changes the part at a site. That moves the sites inside it, so they must be changed first.
    pub(super) fn change(&mut self, site: &Site, change: impl FnOnce(Expr) -> Expr) -> Option<()> {
        let top = match &site.formula {
            Some(name) => &mut self.formulas.get_mut(name)?.body,
            None => &mut self.identity,
        };
        let part = site
            .path
            .iter()
            .try_fold(top, |part, index| operands(part).into_iter().nth(*index))?;
        *part = change(std::mem::replace(part, number(0)));
        Some(())
    }
}
