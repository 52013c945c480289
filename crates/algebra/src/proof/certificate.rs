//! A proof as JSON, for a checker that shares no code with this one.

use super::factored::{Factored, number_of};
use super::formula::Formula;
use super::steps::{Change, End, Proof, Reason, Step};
use super::table::{Entry, Literal, Node, Role, Table};
use super::term::Operation;
use crate::polynomial::Polynomial;
use crate::sign_set::Signs;
use serde_json::{Value, json};

/// A proof that was checked step by step.
#[derive(Clone, Debug)]
pub struct Certificate(Value);

fn signs(signs: Signs) -> String {
    let marks = [
        (signs.negative, '-'),
        (signs.zero, '0'),
        (signs.positive, '+'),
    ];
    marks
        .into_iter()
        .filter(|(is_possible, _)| *is_possible)
        .map(|(_, mark)| mark)
        .collect()
}

fn literal((node, own): Literal) -> Value {
    json!([node, signs(own)])
}

/// As in `-3/2*u0^2*u4 + 1`.
fn polynomial(polynomial: &Polynomial) -> String {
    let terms = polynomial.terms().map(|(monomial, value)| {
        let powers = monomial
            .factors()
            .map(|(atom, exponent)| format!("*u{}^{exponent}", number_of(atom)));
        value.to_string() + &powers.collect::<String>()
    });
    Some(terms.collect::<Vec<_>>().join(" + "))
        .filter(|text| !text.is_empty())
        .unwrap_or("0".to_owned())
}

/// Polynomials, each with its exponent.
fn factored(value: &Factored) -> Value {
    let factors = value
        .factors
        .iter()
        .map(|(factor, exponent)| json!([polynomial(factor), exponent]));
    [json!([value.scale.to_string(), 1])]
        .into_iter()
        .chain(factors)
        .collect()
}

fn entry(entry: &Entry) -> Value {
    match entry {
        Entry::Polynomial(own) => json!(["polynomial", polynomial(own)]),
        Entry::Operation(Operation::Negate(a)) => json!(["negate", a]),
        Entry::Operation(Operation::Add(a, b)) => json!(["add", a, b]),
        Entry::Operation(Operation::Multiply(a, b)) => json!(["multiply", a, b]),
        Entry::Operation(Operation::Divide(a, b)) => json!(["divide", a, b]),
        Entry::Operation(Operation::WholePower(a, exponent)) => json!(["whole power", a, exponent]),
        Entry::Operation(Operation::Power(a, b)) => json!(["power", a, b]),
        Entry::Operation(Operation::Maximum(a, b)) => json!(["max", a, b]),
        Entry::Operation(Operation::Function(function, a)) => {
            json!([format!("{function:?}").to_lowercase(), a])
        }
    }
}

fn formula(goal: &Formula<Node>) -> Value {
    let each = |parts: &[Formula<Node>]| parts.iter().map(formula).collect::<Value>();
    match goal {
        Formula::Sign(node, own) => json!(["sign", node, signs(*own)]),
        Formula::All(parts) => json!(["all", each(parts)]),
        Formula::Any(parts) => json!(["any", each(parts)]),
        Formula::Implies(sides) => json!(["implies", each(&sides[..])]),
    }
}

fn reason(own: &Reason) -> Value {
    let each = |parts: &[Reason]| parts.iter().map(reason).collect::<Value>();
    match own {
        Reason::Node(node) => json!(["node", node]),
        Reason::Terms(terms) => json!(["terms", polynomial(terms)]),
        Reason::Divisor(factor, node) => json!(["divisor", polynomial(factor), node]),
        Reason::Mean(terms, weights) => json!([
            "mean",
            polynomial(terms),
            weights.iter().map(ToString::to_string).collect::<Value>()
        ]),
        Reason::Power(base, exponent) => json!(["power", reason(base), exponent]),
        Reason::Product(parts) => json!(["product", each(parts)]),
        Reason::Sum(parts) => json!(["sum", each(parts)]),
        Reason::Both(forms) => json!(["both", each(&forms[..])]),
    }
}

/// The steps, and last the end.
fn proof(own: &Proof) -> Value {
    let each = |proofs: &[Proof]| proofs.iter().map(proof).collect::<Value>();
    let steps = own.steps.iter().map(|step| match &**step {
        Step::Assume => json!(["assume"]),
        Step::Choose(index) => json!(["choose", index]),
        Step::Lemma(claim, inner) => json!(["lemma", literal(*claim), proof(inner)]),
        Step::Name(names) => json!(["name", names]),
        Step::Axiom(index) => json!(["axiom", index]),
        Step::Change(Change {
            unknown,
            top,
            slack,
            slope,
        }) => {
            json!([
                "change",
                unknown,
                reason(top),
                slack
                    .as_ref()
                    .map(|(number, bottom)| json!([number, reason(bottom)])),
                reason(slope)
            ])
        }
    });
    let end = match &own.end {
        End::Shown(by) => json!(["shown", by.as_ref().map(reason)]),
        End::Absurd(by) => json!(["absurd", reason(by)]),
        End::Each(proofs) => json!(["each", each(proofs)]),
        End::Cases(proofs) => json!(["cases", each(proofs)]),
        End::Split(node, parts) => json!([
            "split",
            node,
            parts
                .iter()
                .map(|(own, inner)| json!([signs(*own), proof(inner)]))
                .collect::<Value>()
        ]),
    };
    steps.chain([end]).collect()
}

impl Certificate {
    pub(super) fn new(table: &Table, goal: &Formula<Node>, steps: &Proof) -> Self {
        let unknowns = table.unknowns.iter().map(|unknown| {
            let role = match &unknown.role {
                Role::Given(name) => json!(["given", name]),
                Role::Exponential(argument) => json!(["exp", factored(argument)]),
                Role::Logarithm(argument) => json!(["ln", factored(argument)]),
                Role::Root(base, degree) => json!(["root", factored(base), degree]),
                Role::Value(node) => json!(["value", node]),
                Role::Slack => json!(["slack"]),
            };
            json!({"role": role, "signs": signs(unknown.signs), "node": unknown.node})
        });
        let axioms = table.axioms.iter().map(|axiom| json!({"about": axiom.about, "premise": axiom.premise.map(literal), "conclusion": literal(axiom.conclusion)}));
        Self(json!({
            "unknowns": unknowns.collect::<Value>(),
            "nodes": table.entries.iter().map(entry).collect::<Value>(),
            "meanings": table.meanings.iter().map(|(node, meaning)| json!([node, factored(meaning)])).collect::<Value>(),
            "axioms": axioms.collect::<Value>(),
            "goal": formula(goal),
            "proof": proof(steps),
        }))
    }

    pub fn into_json(self) -> Value {
        self.0
    }
}
