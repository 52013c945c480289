//! Computes the quantities of equilibria, roots and orbits, with proofs where they can be had.

use crate::Near;
use crate::language::estimate;
use crate::paper::Key;
use lagcheck_analysis::{
    AnalysisError, Branch, Complex64, Linearisation, Orbit, Stability, Variation, certify,
    describe_state, equilibrium, significant,
};
use lagcheck_models::{Instance, Real};

pub(super) type Result<T> = std::result::Result<T, AnalysisError>;

#[derive(Clone, Debug)]
pub(super) enum Quantity {
    Number(Real),
    Count(usize),
    Word(&'static str),
    /// There is no such quantity, as there is no period at an equilibrium.
    Absent,
    Unknown,
}

/// The quantities of a subject. One that is not listed is unknown.
#[derive(Debug, Default)]
pub(super) struct Measured {
    /// Each with the reason why it is not proved, if it is not.
    pub(super) values: Vec<(Key, Quantity, Option<String>)>,
    pub(super) evidence: Vec<String>,
}

impl Measured {
    pub(super) fn add(&mut self, key: Key, quantity: Quantity, doubt: Option<&str>) {
        self.values.push((key, quantity, doubt.map(str::to_owned)));
    }

    pub(super) fn add_estimate(&mut self, key: Key, value: f64, error: f64, doubt: &str) {
        self.add(key, Quantity::Number(estimate(value, error)), Some(doubt));
    }
}

pub(super) const NO_PROOF: &str = "this quantity is computed in floating point only";

/// An enclosure of an equilibrium; or else an estimate, and why the proof failed.
pub(crate) fn enclose_state(instance: &Instance, state: &[f64]) -> (Vec<Real>, Option<String>) {
    match certify::enclose_equilibrium(instance, state) {
        Ok(enclosure) => (enclosure, None),
        // The usual cause is a multiple root, which Newton's method finds to half the digits.
        Err(reason) => (
            state
                .iter()
                .map(|value| estimate(*value, 5e-8 * value.abs()))
                .collect(),
            Some(reason.to_string()),
        ),
    }
}

/// Proves the count of unstable roots, or says why it could not.
pub(crate) fn prove_count(
    instance: &Instance,
    state: &[Real],
    stability: Stability,
) -> Result<Option<String>> {
    match certify::count_unstable_roots(instance, state) {
        Ok(count) if count == stability.unstable_roots || stability.roots_on_axis > 0 => Ok(None),
        Ok(_) => Err(AnalysisError::Unresolved(
            "the number of unstable roots: two methods disagree".to_owned(),
        )),
        Err(reason) => Ok(Some(reason.to_string())),
    }
}

fn describe_root(root: Complex64) -> String {
    if root.im == 0.0 {
        significant(root.re, 8)
    } else {
        format!(
            "{} ± {}i",
            significant(root.re, 8),
            significant(root.im.abs(), 8)
        )
    }
}

pub(crate) fn describe_spectrum(
    instance: &Instance,
    state: &[f64],
    stability: Stability,
) -> String {
    let rightmost = Linearisation::new(instance, state)
        .and_then(|linear| linear.rightmost_roots(1))
        .ok()
        .and_then(|roots| roots.first().copied());
    let rightmost = rightmost.map_or(String::new(), |root| {
        format!("; the rightmost is {}", describe_root(root))
    });
    format!(
        "At {}, {} root(s) have positive real part{rightmost}.",
        describe_state(instance, state),
        stability.unstable_roots
    )
}

pub(super) fn stability_word(is_stable: Option<bool>) -> Quantity {
    is_stable.map_or(Quantity::Unknown, |is_stable| {
        Quantity::Word(if is_stable { "stable" } else { "unstable" })
    })
}

pub(super) fn components(instance: &Instance, near: &Near) -> Result<Measured> {
    let (state, doubt) = enclose_state(instance, &equilibrium(instance, near)?);
    let values = state
        .into_iter()
        .enumerate()
        .map(|(index, value)| (Key::State(index), Quantity::Number(value), doubt.clone()));
    Ok(Measured {
        values: values.collect(),
        evidence: Vec::new(),
    })
}

pub(super) fn stability(instance: &Instance, near: &Near) -> Result<Measured> {
    let state = equilibrium(instance, near)?;
    let stability = Linearisation::new(instance, &state)?.stability()?;
    let (enclosure, doubt) = enclose_state(instance, &state);
    let doubt = if doubt.is_some() {
        doubt
    } else {
        prove_count(instance, &enclosure, stability)?
    };
    let mut measured = Measured {
        evidence: vec![describe_spectrum(instance, &state, stability)],
        ..Measured::default()
    };
    measured.add(
        Key::Named("stability"),
        stability_word(stability.is_stable()),
        doubt.as_deref(),
    );
    if stability.roots_on_axis == 0 {
        measured.add(
            Key::Named("unstable_roots"),
            Quantity::Count(stability.unstable_roots),
            doubt.as_deref(),
        );
    } else {
        measured.evidence.push(format!(
            "{} root(s) cannot be told from the imaginary axis.",
            stability.roots_on_axis
        ));
    }
    Ok(measured)
}

pub(super) fn root(instance: &Instance, near: &Near, index: usize) -> Result<Measured> {
    let state = equilibrium(instance, near)?;
    let roots = Linearisation::new(instance, &state)?.rightmost_roots(2 * index)?;
    let mut measured = Measured::default();
    match roots.iter().filter(|root| root.im >= 0.0).nth(index - 1) {
        Some(root) => {
            let is_multiple = roots.iter().filter(|other| *other == root).count() > 1;
            let error = if is_multiple { 1e-9 } else { 1e-13 } * (root.l1_norm() + 1e-2);
            measured.add_estimate(Key::Named("re"), root.re, error, NO_PROOF);
            measured.add_estimate(
                Key::Named("im"),
                root.im,
                if root.im == 0.0 { 0.0 } else { error },
                NO_PROOF,
            );
        }
        None => measured
            .evidence
            .push(format!("Only {} roots were found.", roots.len())),
    }
    Ok(measured)
}

pub(super) fn orbit(
    instance: &Instance,
    near: &Near,
    from_hopf: Option<Variation>,
) -> Result<Measured> {
    let orbit = match from_hopf {
        Some(variation) => Orbit::from_branch(instance, &Branch::near(instance, near, variation)?)?,
        None => Orbit::find(instance, near)?,
    };
    let mut measured = Measured::default();
    measured.add_estimate(
        Key::Named("period"),
        orbit.period,
        (orbit.error + 1e-12) * orbit.period,
        NO_PROOF,
    );
    measured.add(
        Key::Named("stability"),
        stability_word(orbit.is_stable),
        Some(NO_PROOF),
    );
    let distance = |a: Complex64, b: f64| (a - b).norm_sqr().sqrt();
    let mut multipliers = orbit.multipliers.clone();
    multipliers.sort_by(|a, b| distance(*a, 1.0).total_cmp(&distance(*b, 1.0)));
    if let [trivial, others @ ..] = multipliers.as_slice()
        && let Some(largest) = others
            .iter()
            .map(|multiplier| distance(*multiplier, 0.0))
            .reduce(f64::max)
    {
        // The trivial multiplier's distance from 1 measures the error of them all.
        measured.add_estimate(
            Key::Named("multiplier"),
            largest,
            (10.0 * distance(*trivial, 1.0) + 1e-10) * largest.max(1.0),
            NO_PROOF,
        );
    }
    for (state, range) in orbit.ranges.iter().enumerate() {
        measured.add_estimate(Key::Min(state), range.lo(), 1e-7 * range.width(), NO_PROOF);
        measured.add_estimate(Key::Max(state), range.hi(), 1e-7 * range.width(), NO_PROOF);
    }
    Ok(measured)
}
