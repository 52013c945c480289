//! Bisects the domain and discards the boxes on which interval arithmetic shows that an equation
//! has no zero. What is left leads Newton's method to equilibria with tiny basins, such as the
//! middle one of a steep sigmoid.

use super::Collector;
use lagcheck_models::{Domain, Interval};

/// Boxes are bisected in `u`, where a state is `FLOOR * sinh(u)`: relative to its size, down to this.
const FLOOR: f64 = 1e-12;
/// `u` for a state of about 1e15. The fraction keeps simple numbers off the cuts.
const REACH: f64 = 62.83;
const LEVELS: usize = 32;
const MAX_BOXES: usize = 3_000;
const MAX_STARTS: usize = 600;
/// With more states the boxes run out before they are small enough to tell anything.
const MAX_STATES: usize = 4;

pub(super) fn search(collector: &mut Collector) {
    let instance = collector.instance;
    let (model, parameters) = (instance.model(), instance.enclosed_values());
    let size = model.dimension();
    if size > MAX_STATES {
        return;
    }
    let state_at = |u: f64| FLOOR * libm::sinh(u);
    let may_hold_zero = |cell: &Vec<Interval>| {
        let states: Vec<Interval> = cell
            .iter()
            .map(|u| Interval::new(state_at(u.lo()), state_at(u.hi())))
            .collect();
        !instance
            .field_in(&parameters, &states)
            .iter()
            .any(|rate| rate.excludes_zero())
    };
    let centre = |cell: &[Interval]| cell.iter().map(|u| state_at(u.mid())).collect::<Vec<_>>();
    let lowest = if model.domain() == Domain::Real {
        -REACH
    } else {
        0.0
    };
    let mut cells = vec![vec![Interval::new(lowest, REACH); size]];
    for level in (0..LEVELS * size).take_while(|_| instance.work().stop().is_none()) {
        let axis = level % size;
        let halves = cells.iter().flat_map(|cell| {
            cell[axis].split(cell[axis].mid()).map(|half| {
                let mut part = cell.clone();
                part[axis] = half;
                part
            })
        });
        cells = halves.filter(may_hold_zero).collect();
        if cells.len() > MAX_BOXES {
            // Where the equations are undefined nothing can be excluded, and nothing is to be found.
            cells.retain(|cell| {
                instance
                    .field(&centre(cell))
                    .iter()
                    .all(|rate| rate.is_finite())
            });
        }
        if cells.len() > MAX_BOXES {
            break;
        }
    }
    for cell in cells
        .iter()
        .step_by(cells.len().div_ceil(MAX_STARTS).max(1))
    {
        collector.try_from(&centre(cell));
    }
}
