//! Existence and local uniqueness of an equilibrium.

use super::krawczyk::{Residual, Zero, is_within, prove_zero};
use super::{Proof, Proved};
use crate::equilibrium::newton::steady_jacobian;
use crate::equilibrium::require_autonomous;
use lagcheck_algebra::{Bounds, Symbolic};
use lagcheck_models::{Instance, Interval, Rational, Real, Scalar};

/// The Jacobian over a box on which the equations are defined, charged with what Krawczyk's operator costs.
pub(super) fn jacobian(
    instance: &Instance,
    parameters: &[Interval],
    states: &[Interval],
) -> Option<Vec<Interval>> {
    instance
        .work()
        .spend(Interval::COST * (states.len() as u64 + 2).pow(3));
    let jet = instance.jet_in(parameters, states);
    let is_defined = jet
        .field
        .iter()
        .chain(&jet.partials)
        .all(|value| value.is_defined());
    (is_defined && instance.work().stop().is_none())
        .then(|| steady_jacobian(instance.model(), &jet.partials))
}

pub(super) fn points(state: &[f64]) -> Vec<Interval> {
    state.iter().copied().map(Interval::point).collect()
}

/// Exactly one equilibrium near `state`, and within `radii` of it.
pub(super) fn prove(
    instance: &Instance,
    parameters: &[Interval],
    state: &[f64],
    radii: &[f64],
) -> Proof<Zero> {
    prove_from(
        instance,
        parameters,
        state,
        radii,
        instance.field_in(parameters, &points(state)).into(),
    )
}

/// For every value of one parameter in a range, exactly one equilibrium near `state`. With the
/// enclosures of the parameters.
pub(super) fn prove_over(
    instance: &Instance,
    parameter: usize,
    range: Interval,
    state: &[f64],
) -> Proof<(Vec<Interval>, Zero)> {
    let (parameters, centre) = (
        instance.enclosed_values_over(parameter, range),
        points(state),
    );
    let (middle, at_rest) = (
        Interval::point(range.mid()),
        vec![Interval::ZERO; state.len()],
    );
    let rates = instance.parameter_rates(&parameters, parameter);
    let (whole, drift) = (
        instance.field_in(&parameters, &centre),
        instance
            .jet_rate_in(&parameters, &centre, &rates, &at_rest)
            .field,
    );
    // The mean-value form lets the range be as long as the distance to a singular point, not its square.
    let residual = if whole.iter().chain(&drift).all(|value| value.is_defined()) {
        let mut residual = Residual::from(
            instance.field_in(&instance.enclosed_values_over(parameter, middle), &centre),
        );
        residual.0.push((drift, range - middle));
        residual
    } else {
        whole.into()
    };
    let zero = prove_from(
        instance,
        &parameters,
        state,
        &vec![0.0; state.len()],
        residual,
    )?;
    Ok((parameters, zero))
}

fn prove_from(
    instance: &Instance,
    parameters: &[Interval],
    state: &[f64],
    radii: &[f64],
    residual: Residual,
) -> Proof<Zero> {
    require_autonomous(instance)?;
    let mut zero = prove_zero(state, radii, &residual, |states| jacobian(instance, parameters, states))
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
    let is_invariant = || {
        let field = instance.field_in(parameters, &on_face(&pick(&zero.unique_in)));
        field
            .iter()
            .zip(state)
            .all(|(rate, value)| *value != 0.0 || rate.is_zero())
    };
    if free.len() < state.len() && is_invariant() {
        let centre: Vec<f64> = free.iter().map(|index| state[*index]).collect();
        let face_jacobian = |values: &[Interval]| {
            let whole = jacobian(instance, parameters, &on_face(values))?;
            Some(
                free.iter()
                    .flat_map(|row| pick(&whole[row * state.len()..]))
                    .collect(),
            )
        };
        let residual = Residual(
            residual
                .0
                .iter()
                .map(|(vector, factor)| (pick(vector), *factor))
                .collect(),
        );
        let face = prove_zero(&centre, &vec![0.0; centre.len()], &residual, face_jacobian);
        if let Some(states) = face
            .map(|face| on_face(&face.enclosure))
            .filter(|states| is_within(states, &zero.unique_in))
        {
            zero.enclosure = states;
        }
    }
    Ok(zero)
}

/// The fraction with the smallest terms in a range.
pub(crate) fn simplest(range: Interval) -> Option<Real> {
    let [lo, hi] = [range.lo(), range.hi()].map(Rational::from_f64);
    Some(if range.contains(0.0) {
        Real::integer(0)
    } else {
        Rational::simplest_between(&lo?, &hi?).into()
    })
}

/// The point of a box with the simplest fractions for components, if it is an equilibrium.
pub(super) fn exact_within(instance: &Instance, enclosure: &[Interval]) -> Option<Vec<Real>> {
    let state: Vec<Real> = enclosure
        .iter()
        .map(|range| simplest(*range))
        .collect::<Option<_>>()?;
    instance
        .field_in(&instance.exact_values(), &state)
        .iter()
        .all(Real::is_zero)
        .then_some(state)
}

/// The equilibrium of a proof, exactly if it has small fractions for components.
pub(super) fn sharpest(instance: &Instance, zero: &Zero) -> Vec<Real> {
    exact_within(instance, &zero.enclosure)
        .unwrap_or_else(|| zero.enclosure.iter().copied().map(Real::from).collect())
}

/// Proves that exactly one equilibrium lies near `state`, and encloses it. If it is a point with
/// small fractions for components, they come exactly.
pub fn enclose_equilibrium(instance: &Instance, state: &[f64]) -> Proof<Vec<Real>> {
    isolated(instance, state).map(Proved::into_value)
}

pub(crate) fn isolated(instance: &Instance, state: &[f64]) -> Proof<Proved<Vec<Real>>> {
    let zero = prove(
        instance,
        &instance.enclosed_values(),
        state,
        &vec![0.0; state.len()],
    )?;
    Ok(Proved(sharpest(instance, &zero)))
}

/// A written point if it is an equilibrium, and nothing if it is none, given the equations there. Exact
/// arithmetic shows which, or algebra where they are defined. `symbolic` gives the parameters and the point.
pub(crate) fn written(
    instance: &Instance,
    (state, field): (&[Real], &[Real]),
    symbolic: impl FnOnce() -> Option<(Vec<Symbolic>, Vec<Symbolic>)>,
) -> Option<Proved<Option<Vec<Real>>>> {
    let by_algebra = || {
        let (parameters, state) = symbolic()?;
        let rates = instance.field_in(&parameters, &state);
        let vanishes =
            |(rate, value): (&Symbolic, &Real)| value.is_zero() || rate.is_identically_zero();
        if rates.iter().any(Symbolic::is_transcendental) {
            Some(false)
        } else {
            rates.iter().zip(field).all(vanishes).then_some(true)
        }
    };
    instance.model().is_autonomous().then_some(())?;
    let vanishes = if field
        .iter()
        .any(|rate| rate.sign().is_some_and(|sign| sign.is_ne()))
    {
        false
    } else {
        field.iter().all(Real::is_defined).then_some(())?;
        field.iter().all(Real::is_zero) || lagcheck_algebra::metered(instance.work(), by_algebra)?
    };
    Some(Proved(vanishes.then(|| state.to_vec())))
}

/// Whether a point with fractions for components solves the equations whatever value a parameter has,
/// wherever they are defined.
pub(super) fn is_constant(instance: &Instance, state: &[Real], parameter: usize) -> bool {
    let state: Option<Vec<Symbolic>> = state
        .iter()
        .map(|value| value.to_fraction().map(Symbolic::from))
        .collect();
    // With a value of its own, the parameter follows no other.
    let Some((state, pinned)) = state.zip(
        instance
            .with_value(parameter, instance.values()[parameter])
            .ok(),
    ) else {
        return false;
    };
    lagcheck_algebra::metered(instance.work(), || {
        let parameters = pinned.values_in(|number, value| {
            if number == parameter {
                Symbolic::unknown(number)
            } else {
                Symbolic::number_or_unknown(value, number)
            }
        });
        pinned
            .field_in(&parameters, &state)
            .iter()
            .all(Symbolic::is_identically_zero)
    })
}

/// Whether each equation that is undefined at a point on a face tends to zero there. Several paths must
/// agree on that, and for a rational equation algebra too, which sees every path. This is no proof.
pub(crate) fn vanishes_by_continuity(instance: &Instance, state: &[Real], field: &[Real]) -> bool {
    let (size, limits) = (
        state.len(),
        instance.field(&state.iter().map(Real::to_f64).collect::<Vec<_>>()),
    );
    let undefined = || (0..size).filter(|row| !field[*row].is_defined());
    let by_algebra = || {
        let approach = |(number, value): (usize, &Real)| {
            if value.is_zero() {
                Some(Symbolic::unknown(number))
            } else {
                value.to_fraction().map(Symbolic::from)
            }
        };
        let Some(point) = state
            .iter()
            .enumerate()
            .map(approach)
            .collect::<Option<Vec<_>>>()
        else {
            return true;
        };
        let rates = instance.field_in(
            &instance.values_in(|number, value| Symbolic::number_or_unknown(value, size + number)),
            &point,
        );
        let bounds = Bounds {
            ranges: [vec![Interval::ZERO; size], instance.enclosed_values()].concat(),
            variables: size,
        };
        undefined().all(|row| rates[row].plainly_vanishes_at_origin(&bounds) != Some(false))
    };
    state.iter().any(Real::is_zero)
        && undefined().all(|row| limits[row] == 0.0)
        && lagcheck_algebra::metered(instance.work(), by_algebra)
}
