//! The nodes at single points, in interval arithmetic. Nothing is multiplied out, so this shows cheaply
//! which goals are false, and which parts of an identity need not be opened.

use super::probes::Scatter;
use crate::allowance::pay;
use crate::proof::factored::number_of;
use crate::proof::formula::Formula;
use crate::proof::table::{Domain, Entry, Node, Table};
use crate::proof::term::Operation;
use crate::sign_set::Signs;
use lagcheck_models::Interval;
use std::collections::BTreeMap;

const DRAWS: usize = 600;
/// No more are drawn once so many have met the hypotheses.
const ENOUGH_MET: usize = 40;
/// An identity is looked at in the first of so many points at which it is defined.
const IDENTITY_DRAWS: usize = 60;
/// A part of an identity is moved by up to this share of its value.
const NUDGE: f64 = 0.02;
/// So many operations on intervals cost as much as one on fractions.
const INTERVAL_OPERATIONS: usize = 4;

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
    let (given, then) = match goal {
        Formula::Implies(sides) => (&sides[0], &sides[1]),
        _ => (&Formula::TRUE, goal),
    };
    let bounds = Formula::All(
        table
            .axioms
            .iter()
            .map(|axiom| Formula::Sign(axiom.conclusion.0, axiom.conclusion.1))
            .collect(),
    );
    let mut scatter = Scatter::default();
    let spots = (1..=DRAWS).map(|index| Spot::new(table, &mut scatter, [0.2, 0.4, 0.7][index % 3]));
    let mut met = spots
        .filter_map(|mut spot| {
            (spot.truth(&bounds)? && spot.truth(given)?).then(|| spot.truth(then))
        })
        .take(ENOUGH_MET);
    !is_out_of_reach(&is_barred, goal) && met.all(|truth| truth != Some(false))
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
    let mut uses = vec![0; root + 1];
    for node in (0..=root)
        .rev()
        .filter(|node| table.as_number(*node).is_none())
    {
        if uses[node] > 1 {
            let moved = spot.value(node) * Interval::point(1.0 + NUDGE * scatter.uniform());
            let (before, _) = (
                spot.values.clone(),
                spot.moved.insert(node, Interval::point(moved.mid())),
            );
            spot.values[node..].fill(None);
            if !moved.contains(0.0)
                && spot.value(root).is_defined()
                && spot.value(root).intersection(own).is_defined()
            {
                continue;
            }
            (spot.values, _) = (before, spot.moved.remove(&node));
        }
        for operand in table
            .as_operation(node)
            .iter()
            .flat_map(Operation::operands)
            .filter(|_| uses[node] > 0 || node == root)
            .collect::<Vec<_>>()
        {
            uses[*operand] += 1;
        }
    }
    Some(spot.moved.into_keys().collect())
}
