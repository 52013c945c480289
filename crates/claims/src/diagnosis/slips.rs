//! The slips that can be made in a formula.

use crate::language::{Formula, Reach, Vocabulary};
use crate::outcome::{Cause, Slip};
use lagcheck_models::{Expr, ExprKind, Instance, Name, Operator};
use std::sync::Arc;

/// The most slips of one tier that are tried.
const MAX_SLIPS: usize = 6_000;
/// The work of copying and compiling one node of an expression.
pub(super) const NODE_COST: u64 = 400;
/// Keeps rounding from lowering a value's leading digit, as 0.3/0.1 would.
const DIGIT_MARGIN: f64 = 1e-9;

/// Families of slips, the smaller and likelier first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Tier {
    /// Authors tend to carry as many decimals as they print.
    RoundingTo(i32),
    RoundingOrBranch,
    FactorOrSign,
    Symbol,
    Parameter,
}

impl Tier {
    pub(super) const LATER: [Self; 4] = [
        Self::RoundingOrBranch,
        Self::FactorOrSign,
        Self::Symbol,
        Self::Parameter,
    ];
}

/// A slip, with how to make it.
pub(super) struct Candidate {
    slip: Slip,
    change: Change,
}

enum Change {
    /// `new` in place of the node `old` of a formula, or of the claim's own expression.
    Edit {
        formula: Option<Name>,
        old: Expr,
        new: Expr,
    },
    Parameter {
        number: usize,
        value: f64,
    },
}

impl Candidate {
    pub(super) fn cause(&self, reproduces: Vec<String>) -> Cause {
        let within = match (&self.change, &self.slip) {
            (Change::Parameter { .. }, _) | (_, Slip::Rounded { .. }) => None,
            (Change::Edit { formula, .. }, _) => formula.clone(),
        };
        Cause::Slip {
            slip: self.slip.clone(),
            within,
            reproduces,
        }
    }

    pub(super) fn instance(&self, instance: &Instance) -> Option<Instance> {
        match self.change {
            Change::Edit { .. } => Some(instance.clone()),
            Change::Parameter { number, value } => instance.with_value(number, value).ok(),
        }
    }
}

/// The formulas that an expression uses, directly or not.
pub(super) fn used_formulas<'a>(
    vocabulary: &'a Vocabulary,
    expr: &Expr,
) -> Vec<&'a lagcheck_models::Definition> {
    let mut used: Vec<&lagcheck_models::Definition> = Vec::new();
    let mut pending: Vec<Name> = expr.names().into_iter().cloned().collect();
    while let Some(name) = pending.pop() {
        if let Some(definition) = vocabulary
            .definitions
            .get(&name)
            .filter(|_| !used.iter().any(|known| known.name == name))
        {
            used.push(definition);
            pending.extend(definition.body.names().into_iter().cloned());
        }
    }
    used
}

/// The value of an expression with a slip made in it. One that asks the engine for more than
/// arithmetic is not the paper's own route, and would take too long.
pub(super) fn evaluate(
    vocabulary: &Vocabulary,
    instance: &Instance,
    expr: &Expr,
    slip: Option<&Candidate>,
) -> Option<f64> {
    let mut expr = expr.clone();
    let mut definitions: lagcheck_models::Definitions = used_formulas(vocabulary, &expr)
        .into_iter()
        .map(|used| (used.name.clone(), used.clone()))
        .collect();
    if let Some(Change::Edit { formula, old, new }) = slip.map(|slip| &slip.change) {
        definitions.extend(
            used_formulas(vocabulary, new)
                .into_iter()
                .map(|used| (used.name.clone(), used.clone())),
        );
        let edited = formula.as_ref().map_or(Some(&mut expr), |name| {
            definitions
                .get_mut(name)
                .map(|definition| &mut definition.body)
        });
        let mut replacement = Some(new.clone());
        edited.into_iter().for_each(|edited| {
            edited.visit_mut(&mut |node| {
                if node == old
                    && let Some(new) = replacement.take()
                {
                    *node = new;
                }
            });
        });
    }
    for body in definitions
        .values()
        .map(|definition| &definition.body)
        .chain([&expr])
    {
        body.visit(&mut |_| instance.work().spend(NODE_COST));
    }
    let vocabulary = Vocabulary {
        definitions: Arc::new(definitions),
        ..Vocabulary::default()
    };
    let formula = Formula::compile(&vocabulary, instance, &expr).ok()?;
    (formula.dependencies().reach == Reach::Arithmetic).then(|| formula.approximate(instance))
}

/// A template in which `A` stands for an expression.
fn wrap(template: &str, inner: &Expr) -> Option<Expr> {
    let mut expr = Expr::parse(template).ok()?;
    expr.visit_mut(&mut |node| {
        if node.as_name().is_some_and(|name| name.key() == "A") {
            *node = inner.clone();
        }
    });
    Some(expr)
}

/// The ways in which one node can go wrong.
fn edits(tier: Tier, node: &Expr, symbols: &[Vec<Name>]) -> Vec<(Expr, Slip)> {
    let with_kind = |kind| Expr::new(kind, node.span.clone());
    let branch = |templates: &[&str], name: &Name| {
        templates
            .iter()
            .filter_map(|template| {
                Some((
                    wrap(template, node)?,
                    Slip::Branch(template.replace('A', name.as_str())),
                ))
            })
            .collect()
    };
    match (tier, &node.kind) {
        (Tier::RoundingOrBranch, ExprKind::Call(name, _))
            if matches!(name.key(), "acos" | "arccos") =>
        {
            branch(&["2*pi - A", "pi - A", "pi + A", "2*pi + A"], name)
        }
        (Tier::RoundingOrBranch, ExprKind::Call(name, _))
            if matches!(name.key(), "atan" | "arctan") =>
        {
            branch(&["A + pi", "A - pi", "A + 2*pi"], name)
        }
        (Tier::FactorOrSign, ExprKind::Negate(inner)) => {
            vec![((**inner).clone(), Slip::DroppedSign(node.clone()))]
        }
        (Tier::FactorOrSign, ExprKind::Binary(operator, left, right)) => {
            let dropped = |kept: &Expr, role: &'static str, lost: &Expr| {
                (
                    kept.clone(),
                    Slip::Dropped {
                        role,
                        lost: lost.clone(),
                        from: node.clone(),
                    },
                )
            };
            let flipped = |operator| {
                (
                    with_kind(ExprKind::Binary(operator, left.clone(), right.clone())),
                    Slip::WrongSign {
                        before: (**right).clone(),
                    },
                )
            };
            match operator {
                Operator::Add => vec![
                    flipped(Operator::Subtract),
                    dropped(left, "term", right),
                    dropped(right, "term", left),
                ],
                Operator::Subtract => vec![flipped(Operator::Add), dropped(left, "term", right)],
                Operator::Multiply => vec![
                    dropped(left, "factor", right),
                    dropped(right, "factor", left),
                ],
                Operator::Divide => vec![dropped(left, "divisor", right)],
                Operator::Power => vec![dropped(left, "exponent", right)],
                _ => Vec::new(),
            }
        }
        (Tier::Symbol, ExprKind::Name(name)) => {
            let others = symbols
                .iter()
                .filter(|family| family.contains(name))
                .flatten()
                .filter(|other| *other != name);
            // Look-alikes come first, so that they win over other symbols of the same value.
            let mut others: Vec<&Name> = others.collect();
            others.sort_by_key(|other| other.key().chars().next() != name.key().chars().next());
            others
                .into_iter()
                .map(|other| {
                    (
                        with_kind(ExprKind::Name(other.clone())),
                        Slip::Symbol {
                            taken: other.clone(),
                            meant: name.clone(),
                        },
                    )
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

pub(super) fn of_tier(
    tier: Tier,
    vocabulary: &Vocabulary,
    instance: &Instance,
    expr: Option<&Expr>,
) -> Vec<Candidate> {
    if tier == Tier::Parameter {
        return misprinted_parameters(instance);
    }
    let Some(expr) = expr else { return Vec::new() };
    let formulas = used_formulas(vocabulary, expr);
    // A formula can be mistaken for another with the same initial, as p1 for p2.
    let mut symbols = vec![instance.model().parameters().to_vec()];
    let mut plain: Vec<Name> = formulas
        .iter()
        .filter(|formula| formula.arguments.is_empty())
        .map(|formula| formula.name.clone())
        .collect();
    plain.sort_by(|a, b| a.key().cmp(b.key()));
    symbols.extend(
        plain
            .chunk_by(|a, b| a.key().chars().next() == b.key().chars().next())
            .map(<[Name]>::to_vec),
    );

    let mut slips = Vec::new();
    for (formula, body) in formulas
        .iter()
        .map(|formula| (Some(&formula.name), &formula.body))
        .chain([(None, expr)])
    {
        let mut add = |old: &Expr, new: Expr, slip: Slip| {
            slips.push(Candidate {
                slip,
                change: Change::Edit {
                    formula: formula.cloned(),
                    old: old.clone(),
                    new,
                },
            })
        };
        body.visit(&mut |node| {
            edits(tier, node, &symbols)
                .into_iter()
                .for_each(|(new, slip)| add(node, new, slip));
            let is_named = std::ptr::eq(node, body) && formula.is_some();
            let is_intermediate =
                is_named || (matches!(node.kind, ExprKind::Call(..)) && !std::ptr::eq(node, expr));
            for decimals in (1..=6).filter(|decimals| {
                is_intermediate
                    && [Tier::RoundingTo(*decimals), Tier::RoundingOrBranch].contains(&tier)
            }) {
                let what = formula
                    .filter(|_| is_named)
                    .map_or(node.to_string(), Name::to_string);
                wrap(&format!("round(A, {decimals})"), node)
                    .into_iter()
                    .for_each(|new| {
                        add(
                            node,
                            new,
                            Slip::Rounded {
                                what: what.clone(),
                                decimals,
                            },
                        )
                    });
            }
        });
        if slips.len() > MAX_SLIPS {
            break;
        }
    }
    slips
}

/// A misplaced point, a reciprocal, a lost sign, a halving or doubling, or one other leading digit.
fn misprinted_parameters(instance: &Instance) -> Vec<Candidate> {
    let parameters = instance
        .model()
        .parameters()
        .iter()
        .zip(instance.values())
        .enumerate()
        .take(100);
    let misprints = |(number, (name, value)): (usize, (&Name, &f64))| {
        let (name, value) = (name.clone(), *value);
        let decade = libm::exp10(libm::floor(libm::log10(value.abs()))).copysign(value);
        let digits = (1..10).map(move |digit| {
            value + decade * (f64::from(digit) - libm::floor(value / decade + DIGIT_MARGIN))
        });
        let values = [
            10.0 * value,
            0.1 * value,
            1.0 / value,
            -value,
            2.0 * value,
            0.5 * value,
        ]
        .into_iter()
        .chain(digits);
        values
            .filter(move |other| other.is_finite() && *other != value)
            .map(move |value| Candidate {
                slip: Slip::Parameter {
                    name: name.clone(),
                    value,
                },
                change: Change::Parameter { number, value },
            })
    };
    parameters.flat_map(misprints).collect()
}
