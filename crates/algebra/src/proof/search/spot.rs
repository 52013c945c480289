//! The nodes at single points, in interval arithmetic. Nothing is multiplied out, so this shows cheaply
//! which goals are false, and which parts of an identity need not be opened.

use super::probes::Scatter;
use crate::allowance::pay;
use crate::proof::factored::number_of;
use crate::proof::formula::Formula;
use crate::proof::table::{Domain, Entry, Literal, Node, Table};
use crate::proof::term::Operation;
use crate::sign_set::Signs;
use lagcheck_models::Interval;
use std::collections::{BTreeMap, BTreeSet};

const DRAWS: usize = 600;
/// No more are drawn once so many have met the hypotheses.
const ENOUGH_MET: usize = 40;
/// An identity is looked at in the first of so many points at which it is defined.
const IDENTITY_DRAWS: usize = 60;
/// A part of an identity is moved by up to this share of its value.
const NUDGE: f64 = 0.02;
/// A part of a goal is moved at so many spots, and about so far, to see whether it is free. One with fewer
/// nodes than the least is not worth an unknown.
const GENERAL_SPOTS: usize = 16;
const GENERAL_REACH: f64 = 0.3;
const LEAST_PART: usize = 5;
/// So many operations on intervals cost as much as one on fractions.
const INTERVAL_OPERATIONS: usize = 4;

#[derive(Clone)]
struct Spot<'a> {
    table: &'a Table,
    point: Vec<f64>,
    /// Nodes with a value that is not their own.
    moved: BTreeMap<Node, Interval>,
    values: Vec<Option<Interval>>,
}

impl<'a> Spot<'a> {
    /// `reach`, up to 1, is how far from 1 the values lie.
    fn new(table: &'a Table, scatter: &mut Scatter, reach: f64) -> Self {
        let point = table
            .unknowns
            .iter()
            .map(|unknown| scatter.value(unknown.signs, reach))
            .collect();
        Self {
            table,
            point,
            moved: BTreeMap::new(),
            values: vec![None; table.entries.len()],
        }
    }

    fn value(&mut self, node: Node) -> Interval {
        if let Some(known) = self.values[node].or_else(|| self.moved.get(&node).copied()) {
            return known;
        }
        pay(usize::from(node.is_multiple_of(INTERVAL_OPERATIONS)), 0);
        let value = match &self.table.entries[node] {
            Entry::Polynomial(polynomial) => match polynomial.as_atom() {
                Some(atom) => Interval::point(self.point[number_of(atom)]),
                None => polynomial.evaluate(&|unknown| Interval::point(self.point[unknown])),
            },
            Entry::Operation(operation) => operation
                .try_map(|operand| Some(self.value(*operand)))
                .map_or(Interval::UNDEFINED, Operation::result),
        };
        *self.values[node].insert(value)
    }

    fn put(&mut self, node: Node, value: f64) {
        self.moved.insert(node, Interval::point(value));
        self.values[node..].fill(None);
    }

    /// Whether a conclusion is defined, and not shown to be false.
    fn is_possible(&mut self, formula: &Formula<Node>) -> bool {
        match formula {
            Formula::Sign(node, _) if !self.value(*node).is_defined() => false,
            Formula::All(parts) => parts.iter().all(|part| self.is_possible(part)),
            Formula::Any(parts) => parts.iter().any(|part| self.is_possible(part)),
            Formula::Sign(..) | Formula::Implies(_) => self.truth(formula) != Some(false),
        }
    }

    /// `None` where the intervals do not tell.
    fn truth(&mut self, formula: &Formula<Node>) -> Option<bool> {
        let (parts, decisive) = match formula {
            Formula::Sign(node, wanted) => {
                let value = Some(self.value(*node)).filter(|value| value.is_defined())?;
                let signs = Signs::of(value.into());
                return [
                    (signs.is_within(*wanted), true),
                    (signs.and(*wanted) == Signs::NONE, false),
                ]
                .into_iter()
                .find_map(|(is_so, truth)| is_so.then_some(truth));
            }
            Formula::Implies(sides) => {
                return if self.truth(&sides[0])? {
                    self.truth(&sides[1])
                } else {
                    Some(true)
                };
            }
            Formula::All(parts) => (parts, false),
            Formula::Any(parts) => (parts, true),
        };
        let mut is_told = true;
        for part in parts {
            match self.truth(part) {
                Some(truth) if truth == decisive => return Some(decisive),
                truth => is_told &= truth.is_some(),
            }
        }
        is_told.then_some(!decisive)
    }
}

/// Whether a goal needs a function that the kernel never takes to be defined.
fn is_out_of_reach(is_barred: &[bool], goal: &Formula<Node>) -> bool {
    match goal {
        Formula::Sign(node, _) => is_barred[*node],
        Formula::All(parts) => parts.iter().any(|part| is_out_of_reach(is_barred, part)),
        Formula::Any(parts) => parts.iter().all(|part| is_out_of_reach(is_barred, part)),
        Formula::Implies(sides) => !sides[1].is_hopeless() && is_out_of_reach(is_barred, &sides[1]),
    }
}

/// Whether it is worth looking for a proof. The table must not have its atoms yet.
pub(in crate::proof) fn may_be_proved(table: &Table, goal: &Formula<Node>) -> bool {
    let mut is_barred = Vec::new();
    for operation in (0..table.entries.len()).map(|node| table.as_operation(node)) {
        is_barred.push(operation.is_some_and(|own| {
            matches!(table.domain(&own), Domain::Unknown)
                || own.operands().any(|operand| is_barred[*operand])
        }));
    }
    let [given, then] = goal.sides();
    !is_out_of_reach(&is_barred, goal)
        && meeting(table, &given)
            .take(ENOUGH_MET)
            .all(|mut spot| spot.truth(&then) != Some(false))
}

/// Some spots in the domain that meet the hypotheses.
fn meeting<'a>(table: &'a Table, given: &Formula<Node>) -> impl Iterator<Item = Spot<'a>> {
    let bounds = table
        .axioms
        .iter()
        .map(|axiom| Formula::Sign(axiom.conclusion.0, axiom.conclusion.1));
    let (bounds, mut scatter) = (Formula::All(bounds.collect()), Scatter::default());
    let spots =
        (1..=DRAWS).map(move |index| Spot::new(table, &mut scatter, [0.2, 0.4, 0.7][index % 3]));
    spots.filter_map(move |mut spot| (spot.truth(&bounds)? && spot.truth(given)?).then_some(spot))
}

/// The largest operations below some roots that are used more than once and pass a test.
fn shared_parts(
    table: &Table,
    roots: impl IntoIterator<Item = Node>,
    mut is_taken: impl FnMut(Node) -> bool,
) -> Vec<Node> {
    let (mut uses, mut parts) = (vec![0; table.entries.len()], Vec::new());
    roots.into_iter().for_each(|root| uses[root] += 1);
    for node in (0..uses.len())
        .rev()
        .filter(|node| table.as_number(*node).is_none())
    {
        if uses[node] > 1 && is_taken(node) {
            parts.insert(0, node);
        } else if let Some(operation) = table.as_operation(node).filter(|_| uses[node] > 0) {
            operation.operands().for_each(|operand| uses[*operand] += 1);
        }
    }
    parts
}

/// The largest parts of an implication that seem free to take any value of some signs; `None` unless they hold half of it.
pub(in crate::proof) fn general_parts(
    table: &Table,
    [given, then]: [&Formula<Node>; 2],
) -> Option<Vec<Literal>> {
    let (roots, mut scatter, mut parts) = (then.literals(), Scatter::default(), Vec::new());
    let seems_true = |spot: &mut Spot| spot.is_possible(then);
    let mut spots: Vec<Spot> = meeting(table, given)
        .filter_map(|mut spot| seems_true(&mut spot).then_some(spot))
        .take(GENERAL_SPOTS)
        .collect();
    let mut is_free = |node: Node| {
        let seen = spots.iter_mut().fold(Signs::NONE, |seen, spot| {
            seen.or(Signs::of(spot.value(node).into()))
        });
        let mut choices = [Signs::ANY]
            .into_iter()
            .chain(seen.is_strict().then_some(seen));
        let found = choices.find_map(|signs| {
            let mut met = 0;
            let moved = spots.iter().enumerate().map(|(index, spot)| {
                let mut moved = spot.clone();
                let is_zero = signs.zero && index % GENERAL_SPOTS == parts.len() % GENERAL_SPOTS;
                moved.put(
                    node,
                    if is_zero {
                        0.0
                    } else {
                        scatter.value(signs, GENERAL_REACH)
                    },
                );
                if moved.truth(given) != Some(true) {
                    return Some(spot.clone());
                }
                met += 1;
                seems_true(&mut moved).then_some(moved)
            });
            let moved = moved.collect::<Option<Vec<_>>>()?;
            (met >= GENERAL_SPOTS / 4).then_some((signs, moved))
        });
        found
            .map(|(signs, moved)| (spots, _) = (moved, parts.push((node, signs))))
            .is_some()
    };
    // A multiple or power of a part would hide that part from the rest of the goal.
    let is_large = |node: Node| {
        matches!(
            table.as_operation(node),
            Some(Operation::Add(..) | Operation::Divide(..))
        ) && table.below(node).len() >= LEAST_PART
    };
    let nodes = || roots.iter().map(|(node, _)| *node);
    let taken = shared_parts(table, nodes(), |node| is_large(node) && is_free(node));
    let [before, after] = [&[][..], &taken].map(|closed| size(table, nodes(), closed));
    (2 * after < before).then_some(parts)
}

/// The number of nodes below some roots, without those inside the `closed` ones.
fn size(table: &Table, roots: impl Iterator<Item = Node>, closed: &[Node]) -> usize {
    let (mut pending, mut seen) = (Vec::from_iter(roots), BTreeSet::new());
    while let Some(node) = pending.pop() {
        if seen.insert(node) && !closed.contains(&node) {
            pending.extend(
                table
                    .as_operation(node)
                    .iter()
                    .flat_map(Operation::operands),
            );
        }
    }
    seen.len()
}

/// The largest parts of a node that can take any value and leave it as it is; `None` if it `must_vanish` and does not.
pub(in crate::proof) fn free_parts(
    table: &Table,
    root: Node,
    must_vanish: bool,
) -> Option<Vec<Node>> {
    let mut scatter = Scatter::default();
    let mut spots = (1..=IDENTITY_DRAWS).map(|index| {
        Spot::new(
            table,
            &mut scatter,
            0.1 + 0.4 * index as f64 / IDENTITY_DRAWS as f64,
        )
    });
    let mut spot = spots.find_map(|mut spot| spot.value(root).is_defined().then_some(spot))?;
    let own = Some(spot.value(root)).filter(|own| !must_vanish || own.contains(0.0))?;
    // A part that is used only once could be free only if it did not matter.
    Some(shared_parts(table, [root], |node| {
        let (mut moved, value) = (spot.clone(), spot.value(node));
        moved.put(node, value.mid() * (1.0 + NUDGE * scatter.uniform()));
        let is_free = !value.contains(0.0)
            && moved.value(root).is_defined()
            && moved.value(root).intersection(own).is_defined();
        if is_free {
            spot = moved;
        }
        is_free
    }))
}
