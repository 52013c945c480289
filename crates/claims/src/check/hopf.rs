//! Computes the quantities of a Hopf point.

use super::measure::{Measured, NO_PROOF, Quantity, Result};
use crate::paper::{Key, Quantities, Subject};
use crate::printed::Printed;
use lagcheck_analysis::{AnalysisError, Branch, Crossing, NormalForm, certify, significant};
use lagcheck_models::{Instance, Interval};

pub(super) fn measure(instance: &Instance, quantities: &Quantities) -> Result<Measured> {
    let mut measured = Measured::default();
    let Subject::Hopf {
        variation,
        near,
        index,
        unit_component,
        time_unit,
    } = &quantities.subject
    else {
        return Ok(measured);
    };
    let branch = Branch::near(instance, near, *variation)?;
    let scan = branch.crossings()?;
    let points: Vec<&Crossing> = scan.hopf_points().take(*index).collect();
    let name = &instance.model().parameters()[variation.parameter];
    let end = points
        .get(index - 1)
        .map_or(variation.to, |point| point.value);
    if let Some(value) = scan.unresolved.iter().find(|value| **value <= end) {
        return Err(AnalysisError::Unresolved(format!(
            "a change of stability at {name} = {}",
            significant(*value, 9)
        )));
    }
    let Some(hopf) = points.get(index - 1) else {
        // The scan refutes a printed value only if it looked where that value is.
        let printed = quantities.printed_value().and_then(Printed::number);
        let has_looked = match printed {
            Some(value) => scan.windows.iter().any(|window| {
                window.unstable_roots.is_some() && window.from < value && value < window.to
            }),
            None => scan
                .windows
                .iter()
                .all(|window| window.unstable_roots.is_some()),
        };
        for expectation in quantities.expectations.iter().filter(|_| has_looked) {
            measured.add(
                expectation.key,
                Quantity::Absent,
                Some("the absence of a crossing is found by a scan"),
            );
        }
        measured.evidence.push(format!(
            "There are {} Hopf point(s) for {name} from {} to {}.",
            points.len(),
            variation.from,
            variation.to
        ));
        return Ok(measured);
    };
    let direction = if hopf.velocity.re > 0.0 {
        "right"
    } else {
        "left"
    };
    measured.evidence.push(format!(
        "At {name} = {} a pair of roots crosses to the {direction} with frequency {}, leaving {} unstable.",
        significant(hopf.value, 10),
        significant(hopf.omega, 10),
        hopf.unstable_after
    ));
    locate(
        &branch,
        &points,
        variation.to - variation.from,
        &mut measured,
    );

    let there = instance.with_value(variation.parameter, hopf.value)?;
    let scaled = NormalForm::new(&there, hopf).and_then(|form| {
        let vanishing = || {
            AnalysisError::InvalidRequest(
                "that component of the eigenvector is zero, so it cannot be scaled to 1".to_owned(),
            )
        };
        let form = unit_component.map_or(Ok(form.clone()), |state| {
            form.with_unit_component(state).ok_or_else(vanishing)
        })?;
        Ok(time_unit.map_or(form.clone(), |unit| {
            form.with_time_unit(
                there.values()[unit],
                there.parameter_rates(there.values(), variation.parameter)[unit],
            )
        }))
    });
    match scaled {
        Ok(form) => add_normal_form(&form, &mut measured),
        Err(error) => measured.evidence.push(super::sentence(&error.to_string())),
    }
    Ok(measured)
}

/// The place of the last of `points`: enclosed if possible, and proved to be that one in order.
fn locate(branch: &Branch, points: &[&Crossing], span: f64, measured: &mut Measured) {
    let hopf = points[points.len() - 1];
    let rough = |value: f64, size: f64| Interval::around(value, 1e-11 * size);
    let (value, omega, speed, state, doubt) = match certify::enclose_hopf(branch, hopf) {
        Ok(proof) => (
            proof.value,
            proof.omega,
            proof.speed,
            proof.state,
            certify::prove_no_earlier_crossing(branch, points).err(),
        ),
        Err(reason) => {
            let state = hopf
                .state
                .iter()
                .map(|value| rough(*value, 10.0 * value.abs()))
                .collect();
            (
                rough(hopf.value, hopf.value.abs() + 1e-3 * span),
                rough(hopf.omega, hopf.omega),
                rough(hopf.velocity.re, 1e4 * hopf.velocity.l1_norm()),
                state,
                Some(reason),
            )
        }
    };
    let period = (Interval::PI + Interval::PI) / omega;
    let named = [
        (Key::Value, value),
        (Key::Named("omega"), omega),
        (Key::Named("period"), period),
        (Key::Named("speed"), speed),
    ];
    for (key, enclosure) in named.into_iter().chain((0..).map(Key::State).zip(state)) {
        measured.add(
            key,
            Quantity::Number(enclosure.into()),
            doubt.as_ref().map(ToString::to_string).as_deref(),
        );
    }
    measured.add(
        Key::Named("unstable_after"),
        Quantity::Count(hopf.unstable_after),
        Some(NO_PROOF),
    );
}

fn add_normal_form(form: &NormalForm, measured: &mut Measured) {
    let size = form.c1.l1_norm();
    let by_speed = form.velocity.l1_norm() / form.velocity.re.abs();
    // The crossing speed comes from a difference quotient, and is the less accurate.
    let (error, speed_error) = (1e-12 * size, 1e-10 * size * by_speed);
    let values = [
        ("l1", form.l1(), error / form.omega),
        ("c1_re", form.c1.re, error),
        ("c1_im", form.c1.im, error),
        ("beta2", form.beta2(), 2.0 * error),
        ("mu2", form.mu2(), speed_error / form.velocity.re.abs()),
        ("t2", form.t2(), speed_error * by_speed / form.omega),
    ];
    values.into_iter().for_each(|(name, value, error)| {
        measured.add_estimate(Key::Named(name), value, error, NO_PROOF)
    });
    let criticality = form.is_supercritical().map(|attracts| {
        if attracts {
            "supercritical"
        } else {
            "subcritical"
        }
    });
    measured.add(
        Key::Named("criticality"),
        criticality.map_or(Quantity::Unknown, Quantity::Word),
        Some(NO_PROOF),
    );
}
