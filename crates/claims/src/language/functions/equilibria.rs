//! Whether equilibria exist, and how many.

use super::call::{Algebra, Argument, Call, Code, Function, Reach, Reply, between, whole};
use crate::engine::Part;
use crate::outcome::{Answer, Doubt, Evidence, Known, Obstacle, Values};

/// Beyond this many, the evidence does not list the equilibria.
const MOST_LISTED: usize = 16;

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "equilibrium_count",
        required: &[],
        optional: &[],
        gives: "the number of equilibria in the domain",
        reach: Reach::Equilibria,
        algebra: Algebra::Opaque,
        code: Code::Number(|call| count(call, Part::Domain)),
    },
    Function {
        name: "interior_count",
        required: &[],
        optional: &[],
        gives: "the number of equilibria with all components positive",
        reach: Reach::Equilibria,
        algebra: Algebra::InteriorCount,
        code: Code::Number(|call| count(call, Part::Interior)),
    },
    Function {
        name: "is_equilibrium",
        required: &[Argument::Point],
        optional: &[],
        gives: "whether the equations vanish at the point",
        reach: Reach::Equilibria,
        algebra: Algebra::IsEquilibrium,
        code: Code::Test(is_equilibrium),
    },
];

fn count(call: &mut Call, part: Part) -> Reply {
    let census = match call.engine.census(part) {
        Ok(census) => census,
        Err(obstacle) => return Err(obstacle).into(),
    };
    call.note(|engine| {
        let points = census
            .points
            .iter()
            .map(|point| Values::new(engine.instance().model().states(), point));
        (census.count.value().0 <= MOST_LISTED).then(|| Evidence::Equilibria(points.collect()))
    });
    let count = Known::from(census.count.clone());
    let count = if census.reads_ahead(call.engine.instance()) {
        count.with_doubt(Doubt::NegativeDelay)
    } else {
        count
    };
    Reply {
        best: count.try_map(|(least, most)| match most {
            Some(most) if most == least => Ok(whole(*least)),
            _ => Err(Obstacle::IncompleteCensus(*least)),
        }),
        bounds: Some(count.map(|(least, most)| between(*least, *most))),
    }
}

fn is_equilibrium(call: &mut Call) -> Answer<Known<bool>> {
    let found = call.located()?.equilibrium.clone()?;
    let is_equilibrium = found.map(Option::is_some);
    Ok(match found.value() {
        Some(point) if point.is_outside_domain() => is_equilibrium.with_doubt(Doubt::OutsideDomain),
        Some(_) => is_equilibrium,
        None => {
            call.note_no_equilibrium();
            is_equilibrium
        }
    })
}
