//! Solves the equalities among the hypotheses, which no random sample would meet.

use super::condition::comparison;
use super::rounding::is_rounded;
use super::scope::Compiler;
use crate::language::program::{Condition, Leaf};
use crate::language::setting::Setting;
use lagcheck_models::{Comparison, Graph, Node, Tape};
use std::collections::BTreeSet;

/// No more edges of one claim's hypotheses are searched.
const MAX_EDGES: usize = 48;

/// A value that an equality gives to what would have been sampled.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub(crate) leaf: usize,
    pub(crate) value: Tape,
    /// Whether the hypothesis names a constant for it, which then need not lie in its range.
    pub(crate) is_stated: bool,
    pub(crate) equality: Condition,
    node: Node,
    /// What the equality was divided by.
    slope: Node,
    /// The leaves that the value depends on.
    sources: BTreeSet<usize>,
}

fn conjuncts(condition: Condition) -> Vec<Condition> {
    match condition {
        Condition::All(parts) => parts.into_iter().flat_map(conjuncts).collect(),
        other => vec![other],
    }
}

/// The leaves that a node depends on, also through the engine and through `set`.
fn sources(compiler: &mut Compiler, setting: &Setting, node: Node) -> BTreeSet<usize> {
    let (scope, graph) = (&mut compiler.scope, &mut compiler.graph);
    let (mut leaves, mut parameters) = (BTreeSet::new(), BTreeSet::new());
    for input in graph.inputs_of(&[node]) {
        let used = scope.program.walk().leaf(input).finish();
        let mut implied = used.reach.parameters(scope.model());
        // Where a delay first makes a point unstable does not depend on that delay's present value.
        if let Leaf::Query(query) = &scope.program.leaves[input] {
            implied.retain(|parameter| Some(*parameter) != query.varies);
        }
        leaves.extend(used.variables);
        parameters.extend(used.parameters.into_iter().chain(implied));
    }
    let nodes: Vec<Node> = setting
        .with_sources(parameters)
        .into_iter()
        .map(|number| scope.parameter(graph, number))
        .collect();
    leaves.extend(graph.inputs_of(&nodes));
    leaves
}

/// The solutions in an order in which each needs none after it, unless they need each other.
fn in_order(mut waiting: Vec<Solution>) -> Option<Vec<Solution>> {
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |solution: &Solution| {
            !waiting
                .iter()
                .any(|other| solution.sources.contains(&other.leaf))
        };
        ordered.push(waiting.remove(waiting.iter().position(is_ready)?));
    }
    Some(ordered)
}

/// The value of a leaf at which a difference vanishes, and the slope, if the difference is linear in it.
fn root(graph: &mut Graph, difference: Node, leaf: usize) -> Option<[Node; 2]> {
    let slope = graph.partial(difference, leaf);
    (slope != Graph::ZERO
        && graph.is_polynomial_in(difference, leaf)
        && graph.partial(slope, leaf) == Graph::ZERO)
        .then(|| {
            let [offset, slope] =
                [difference, slope].map(|node| graph.substitute(node, leaf, Graph::ZERO));
            // Zero over the slope would keep its domain, and hide from later equalities that it is zero.
            let ratio = if offset == Graph::ZERO {
                offset
            } else {
                graph.divide(offset, slope)
            };
            [graph.negate(ratio), slope]
        })
}

/// Hypotheses with their equalities solved.
#[derive(Clone, Debug)]
pub(crate) struct Hypotheses {
    /// In the order in which to compute them.
    pub(crate) solutions: Vec<Solution>,
    /// The other conditions.
    pub(crate) given: Condition,
    pub(crate) part: Part,
}

/// Which part of the set where the hypotheses hold is meant. No random sample falls on its edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Main,
    /// Where the two sides of an inequality are equal.
    Boundary,
    /// Where an equality was divided by zero to solve it.
    OtherSolutions,
}

/// The sides of each inequality that is written with `<=` or `>=`. A `not` before a strict one is how
/// papers are transcribed that reverse it, so its tie is not meant.
fn ties(condition: &Condition) -> Vec<[Node; 2]> {
    match condition {
        Condition::Compare {
            relation: Comparison::AtMost | Comparison::AtLeast,
            nodes,
            sides,
            rounded: None,
            ..
        } if !sides
            .numbers()
            .any(|number| number.exact().is_some_and(is_rounded)) =>
        {
            vec![*nodes]
        }
        Condition::All(parts) | Condition::Any(parts) => parts.iter().flat_map(ties).collect(),
        Condition::Compare { .. }
        | Condition::Not(_)
        | Condition::Test { .. }
        | Condition::With(..) => Vec::new(),
    }
}

/// The equalities that together hold where `abs(u) == v` does, and that can be solved.
fn without_absolute(graph: &mut Graph, [left, right]: [Node; 2]) -> Vec<[Node; 2]> {
    match graph
        .as_absolute(left)
        .zip(Some(right))
        .or(graph.as_absolute(right).zip(Some(left)))
    {
        Some((inner, other)) => vec![[inner, other], [graph.negate(inner), other]],
        None => vec![[left, right]],
    }
}

/// A condition in which the weak inequalities between some pairs of equal sides count as met. Where the
/// solution of that equality is irrational, no comparison could tell so.
fn granting(condition: &Condition, equal: &[[Node; 2]]) -> Condition {
    let each = |parts: &[Condition]| parts.iter().map(|part| granting(part, equal)).collect();
    match condition {
        Condition::Compare {
            relation: Comparison::AtMost | Comparison::AtLeast,
            nodes,
            ..
        } if equal.contains(nodes) => Condition::All(Vec::new()),
        Condition::All(parts) => Condition::All(each(parts)),
        Condition::Any(parts) => Condition::Any(each(parts)),
        Condition::Compare { .. }
        | Condition::Not(_)
        | Condition::Test { .. }
        | Condition::With(..) => condition.clone(),
    }
}

/// The hypotheses with each equality solved that is linear in some leaf that `is_sampled`, and then their edges.
pub(crate) fn solve_equalities(
    compiler: &mut Compiler,
    setting: &Setting,
    given: Condition,
    is_sampled: &impl Fn(&Leaf) -> bool,
) -> Vec<Hypotheses> {
    let boundaries = ties(&given)
        .into_iter()
        .flat_map(|sides| without_absolute(&mut compiler.graph, sides))
        .map(|sides| (Part::Boundary, vec![sides]));
    let mut parts: Vec<(Part, Vec<[Node; 2]>)> = [(Part::Main, Vec::new())]
        .into_iter()
        .chain(boundaries)
        .collect();
    let mut solved = Vec::new();
    while let Some((part, added)) = parts
        .get(solved.len())
        .filter(|_| solved.len() <= MAX_EDGES)
        .cloned()
    {
        let equalities = added.iter().map(|sides| {
            comparison(
                &mut compiler.graph,
                Comparison::Equal,
                *sides,
                String::new(),
            )
        });
        let conditions = Condition::All(equalities.chain([granting(&given, &added)]).collect());
        let (given, mut solutions) = solve(compiler, setting, conditions, is_sampled);
        for solution in &mut solutions {
            // Only what the file itself states may lie outside a range.
            solution.is_stated &= !matches!(&solution.equality, Condition::Compare { nodes, .. } if added.contains(nodes));
            let vanishing = [solution.slope, Graph::ZERO];
            if part != Part::Boundary
                && compiler.graph.as_number(solution.slope).is_none()
                && !added.contains(&vanishing)
            {
                parts.push((Part::OtherSolutions, [&[vanishing], &added[..]].concat()));
            }
        }
        solved.push(Hypotheses {
            solutions,
            given,
            part,
        });
    }
    solved
}

/// Takes out of `given` each equality that can be solved.
fn solve(
    compiler: &mut Compiler,
    setting: &Setting,
    given: Condition,
    is_sampled: &impl Fn(&Leaf) -> bool,
) -> (Condition, Vec<Solution>) {
    let (mut rest, mut solved) = (Vec::new(), Vec::<Solution>::new());
    for condition in conjuncts(given) {
        let Condition::Compare {
            relation: Comparison::Equal,
            nodes,
            ..
        } = condition
        else {
            rest.push(condition);
            continue;
        };
        let sides = nodes.map(|side| {
            let side = compiler.scope.untied(&mut compiler.graph, side);
            solved.iter().fold(side, |side, earlier| {
                compiler.graph.substitute(side, earlier.leaf, earlier.node)
            })
        });
        let difference = compiler.graph.subtract(sides[0], sides[1]);
        let mut candidates = Vec::new();
        for leaf in compiler.graph.inputs_of(&[difference]) {
            let Some([node, slope]) = root(&mut compiler.graph, difference, leaf)
                .filter(|_| is_sampled(&compiler.scope.program.leaves[leaf]))
            else {
                continue;
            };
            let bare = compiler.graph.input(leaf);
            let (side, sources) = (
                sides.iter().position(|side| *side == bare),
                sources(compiler, setting, node),
            );
            let (value, is_stated) = (
                compiler.graph.tape(&[node]),
                side.is_some() && sources.is_empty(),
            );
            // A name that stands alone comes first, and a factor of a product that vanishes last. Between
            // others, one with a constant slope loses no solutions.
            let is_factor = compiler.graph.substitute(difference, leaf, Graph::ZERO) == Graph::ZERO;
            let rank = (
                side.unwrap_or(2 + usize::from(is_factor)),
                compiler.graph.as_number(slope).is_none(),
            );
            candidates.push((
                rank,
                Solution {
                    leaf,
                    value,
                    is_stated,
                    equality: condition.clone(),
                    node,
                    slope,
                    sources,
                },
            ));
        }
        candidates.sort_by_key(|(rank, _)| *rank);
        let mut candidates = candidates
            .into_iter()
            .map(|(_, candidate)| [solved.clone(), vec![candidate]].concat());
        match candidates.find(|together| in_order(together.clone()).is_some()) {
            Some(together) => solved = together,
            None => rest.push(condition),
        }
    }
    (Condition::All(rest), in_order(solved).unwrap_or_default())
}
