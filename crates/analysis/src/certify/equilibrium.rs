//! Existence and local uniqueness of an equilibrium.

use super::Proof;
use super::krawczyk::{Zero, prove_zero};
use crate::equilibrium::newton::steady_jacobian;
use lagcheck_models::{Instance, Interval, Model, Rational, Real, Scalar};

/// For every choice of parameters in their intervals, exactly one equilibrium near `state`.
pub(super) fn prove(model: &Model, parameters: &[Interval], state: &[f64]) -> Proof<Zero> {
    let points: Vec<Interval> = state.iter().copied().map(Interval::point).collect();
    let jacobian = |states: &[Interval]| {
        let jet = model.jet(parameters, states);
        jet.field
            .iter()
            .all(|rate| rate.is_defined())
            .then(|| steady_jacobian(model, &jet.partials))
    };
    let mut zero = prove_zero(state, &vec![0.0; state.len()], &model.field(parameters, &points), jacobian)
        .ok_or("the equilibrium could not be proved isolated: its Jacobian is singular, nearly so, or undefined")?;

    // If the equations of the zero components vanish on their face, the face holds an equilibrium of
    // its own. Proving that one inside the same box shows these components to be exactly zero.
    let free: Vec<usize> = (0..state.len())
        .filter(|index| state[*index] != 0.0)
        .collect();
    let on_face = |values: &[Interval]| {
        let mut states = vec![Interval::ZERO; state.len()];
        free.iter()
            .zip(values)
            .for_each(|(index, value)| states[*index] = *value);
        states
    };
    let pick = |values: &[Interval]| free.iter().map(|index| values[*index]).collect::<Vec<_>>();
    let field = model.field(parameters, &on_face(&pick(&zero.unique_in)));
    if free.len() < state.len()
        && field
            .iter()
            .zip(state)
            .all(|(rate, value)| *value != 0.0 || rate.is_zero())
    {
        let centre: Vec<f64> = free.iter().map(|index| state[*index]).collect();
        let face_jacobian = |values: &[Interval]| {
            let whole = jacobian(&on_face(values))?;
            Some(
                free.iter()
                    .flat_map(|row| pick(&whole[row * state.len()..]))
                    .collect(),
            )
        };
        let face = prove_zero(
            &centre,
            &vec![0.0; centre.len()],
            &pick(&model.field(parameters, &points)),
            face_jacobian,
        );
        if let Some(states) = face
            .map(|face| on_face(&face.enclosure))
            .filter(|states| is_within(states, &zero.unique_in))
        {
            zero.enclosure = states;
        }
    }
    Ok(zero)
}

pub(super) fn is_within(inner: &[Interval], outer: &[Interval]) -> bool {
    inner
        .iter()
        .zip(outer)
        .all(|(inner, outer)| inner.is_within(*outer))
}

/// Proves that exactly one equilibrium lies near `state`, and encloses it. If it is a point with
/// small fractions for components, they come exactly.
pub fn enclose_equilibrium(instance: &Instance, state: &[f64]) -> Proof<Vec<Real>> {
    let enclosure = prove(instance.model(), &instance.enclosed_values(), state)?.enclosure;
    let simplest = |range: &Interval| {
        let [lo, hi] = [range.lo(), range.hi()].map(Rational::from_f64);
        Some(if range.contains(0.0) {
            Real::integer(0)
        } else {
            Rational::simplest_between(&lo?, &hi?).into()
        })
    };
    let fractions: Option<Vec<Real>> = enclosure.iter().map(simplest).collect();
    let is_solution = |state: &Vec<Real>| {
        instance
            .model()
            .field(&instance.exact_values(), state)
            .iter()
            .all(Real::is_zero)
    };
    Ok(fractions
        .filter(is_solution)
        .unwrap_or_else(|| enclosure.into_iter().map(Real::from).collect()))
}
