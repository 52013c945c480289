//! The functions that ask the engine, and how their arguments are read.

use super::scope::{ClaimScope, Compiler, point};
use super::{Query, calculus};
use lagcheck_models::{Expr, InputError, Name, Node, Rational};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Question {
    Round,
    PositiveRoot,
    PositiveRootCount,
    Component,
    EquilibriumCount,
    InteriorCount,
    IsEquilibrium,
    Characteristic,
    Coefficient,
    Hurwitz,
    UnstableRoots,
    Rightmost,
    Stable,
    Unstable,
    StableForAll,
    CrossingCount,
    FirstCrossing,
    CrossingFrequency,
    CrossingSpeed,
    CrossingDrift,
    Limsup,
    Liminf,
    ConvergesTo,
    DiesOut,
    Permanent,
    Bounded,
    StaysPositive,
    Oscillates,
}

impl Question {
    pub(super) fn is_arithmetic(self) -> bool {
        matches!(
            self,
            Self::Round | Self::PositiveRoot | Self::PositiveRootCount
        )
    }

    pub(super) fn simulates(self) -> bool {
        use Question::*;
        matches!(
            self,
            Limsup
                | Liminf
                | ConvergesTo
                | DiesOut
                | Permanent
                | Bounded
                | StaysPositive
                | Oscillates
        )
    }

    /// Whether the answer is true or false, held as 1 or 0.
    pub(super) fn is_predicate(self) -> bool {
        use Question::*;
        matches!(self, IsEquilibrium | Stable | Unstable | StableForAll)
            || (self.simulates() && !matches!(self, Limsup | Liminf))
    }
}

/// Each function as its usage, whose words say how the arguments are read. Those after `;` may be
/// left out together, and one that ends in `...` may repeat.
pub(super) const FUNCTIONS: [(&str, Question); 27] = [
    ("round(value, digits)", Question::Round),
    (
        "positive_root(polynomial, variable; index)",
        Question::PositiveRoot,
    ),
    (
        "positive_root_count(polynomial, variable)",
        Question::PositiveRootCount,
    ),
    ("equilibrium_count()", Question::EquilibriumCount),
    ("interior_count()", Question::InteriorCount),
    ("is_equilibrium(point)", Question::IsEquilibrium),
    (
        "characteristic(point, lambda; exponential...)",
        Question::Characteristic,
    ),
    ("coefficient(point, power; delay...)", Question::Coefficient),
    ("hurwitz(point, index)", Question::Hurwitz),
    ("unstable_roots(point)", Question::UnstableRoots),
    ("rightmost(point)", Question::Rightmost),
    ("stable(point)", Question::Stable),
    ("unstable(point)", Question::Unstable),
    (
        "stable_for_all(point, parameter; from, to)",
        Question::StableForAll,
    ),
    (
        "crossing_count(point, parameter; from, to)",
        Question::CrossingCount,
    ),
    (
        "first_crossing(point, parameter; from, to)",
        Question::FirstCrossing,
    ),
    (
        "crossing_frequency(point, parameter; from, to)",
        Question::CrossingFrequency,
    ),
    (
        "crossing_speed(point, parameter; from, to)",
        Question::CrossingSpeed,
    ),
    (
        "crossing_drift(point, parameter; from, to)",
        Question::CrossingDrift,
    ),
    ("limsup(state)", Question::Limsup),
    ("liminf(state)", Question::Liminf),
    ("converges_to(point)", Question::ConvergesTo),
    ("dies_out(state)", Question::DiesOut),
    ("permanent()", Question::Permanent),
    ("bounded()", Question::Bounded),
    ("stays_positive()", Question::StaysPositive),
    ("oscillates()", Question::Oscillates),
];

pub(super) fn name_of(usage: &str) -> &str {
    usage.split('(').next().unwrap_or(usage)
}

pub(super) fn find(name: &Name) -> Option<(&'static str, Question)> {
    FUNCTIONS
        .into_iter()
        .find(|(usage, _)| name_of(usage) == name.key())
}

/// The word of the usage that describes each argument, if their number fits.
fn roles(usage: &str, count: usize) -> Option<Vec<&str>> {
    let list = usage[name_of(usage).len()..].trim_matches(['(', ')']);
    let (required, optional) = list.split_once("; ").unwrap_or((list, ""));
    let mut roles: Vec<&str> = required.split_terminator(", ").collect();
    match optional.strip_suffix("...") {
        Some(repeated) if count > roles.len() => roles.resize(count, repeated),
        None if count > roles.len() => roles.extend(optional.split_terminator(", ")),
        _ => {}
    }
    (roles.len() == count).then_some(roles)
}

pub(super) fn lower(
    compiler: &mut Compiler,
    (usage, question): (&str, Question),
    arguments: &[Expr],
    call: &Expr,
) -> Result<Node, InputError> {
    let misuse = |expr: &Expr, message: String| {
        InputError::new(expr.span.clone(), message).help(format!(
            "write `{usage}`; the arguments after a `;` are optional"
        ))
    };
    let roles = roles(usage, arguments.len())
        .ok_or_else(|| misuse(call, "this has the wrong number of arguments".to_owned()))?;
    let model = compiler.scope.instance.model();
    let (mut at, mut indices, mut nodes) = (None, Vec::new(), Vec::new());
    for (role, argument) in roles.into_iter().zip(arguments) {
        let wrong = || misuse(argument, format!("`{argument}` cannot be the {role} here"));
        match role {
            "point" => at = Some(point(compiler, argument)?),
            "state" => indices.push(
                argument
                    .as_name()
                    .and_then(|name| model.state_index(name))
                    .ok_or_else(wrong)?,
            ),
            "parameter" => indices.push(
                argument
                    .as_name()
                    .and_then(|name| model.parameter_index(name))
                    .ok_or_else(wrong)?,
            ),
            "delay" => indices.push(calculus::delay_number(compiler, argument).ok_or_else(wrong)?),
            "polynomial" => nodes = calculus::coefficients(compiler, argument, &arguments[1])?,
            "variable" => {}
            "digits" | "power" | "index" => {
                let node = compiler.lower(argument);
                let whole = compiler.graph.as_number(node).and_then(Rational::to_i32);
                let least = i32::from(role == "index");
                let most = if question.is_arithmetic() {
                    100
                } else {
                    model.dimension() as i32
                };
                indices.push(
                    whole
                        .filter(|whole| (least..=most).contains(whole))
                        .ok_or_else(wrong)? as usize,
                );
            }
            _ => nodes.push(compiler.lower(argument)),
        }
    }
    let delays = model.delay_terms().len();
    if question == Question::Characteristic && ![1, 1 + delays].contains(&nodes.len()) {
        return Err(misuse(
            call,
            format!("give an exponential for each of the model's {delays} delay(s), or for none"),
        ));
    }
    Ok(ask(compiler, question, at, indices, &nodes))
}

pub(super) fn ask(
    compiler: &mut Compiler,
    question: Question,
    point: Option<usize>,
    indices: Vec<usize>,
    nodes: &[Node],
) -> Node {
    let key = format!("{question:?} {point:?} {indices:?} {nodes:?}");
    let arguments = compiler.graph.tape(nodes);
    ClaimScope::leaf(
        compiler,
        key,
        super::Leaf::Query(Query {
            question,
            point,
            indices,
            arguments,
        }),
    )
}
