//! What the parameters must satisfy for the spreads of delays and the events to have a meaning.

use super::events::{Impulse, Trigger};
use super::{Instance, Model};
use crate::memory::{Mean, Spread};
use crate::{Graph, ParameterError, Scalar, Span, Tape};

/// The sums over the past take time in proportion to the square of a kernel's shape.
const MAX_SHAPE: f64 = 500.0;

#[derive(Debug)]
pub(super) struct Limit {
    value: Tape,
    what: String,
    /// The least and the greatest that it may be, and that in words.
    range: ([f64; 2], &'static str),
    span: Span,
}

const FINITE: ([f64; 2], &str) = ([f64::MIN, f64::MAX], "finite");
const NOT_NEGATIVE: ([f64; 2], &str) = ([0.0, f64::MAX], "finite and not negative");
const POSITIVE: ([f64; 2], &str) = ([f64::MIN_POSITIVE, f64::MAX], "finite and positive");

pub(super) fn limits(graph: &Graph, means: &[Mean], impulses: &[Impulse]) -> Vec<Limit> {
    let mut limits = Vec::new();
    for Mean { spread, term, .. } in means {
        let own = match *spread {
            Spread::Point => Vec::new(),
            Spread::Window { width, .. } => vec![(width, "length of the window", NOT_NEGATIVE)],
            Spread::Gamma { scale, shape } => vec![
                (scale, "time scale of the kernel", NOT_NEGATIVE),
                (
                    shape,
                    "shape of the kernel",
                    ([f64::MIN_POSITIVE, MAX_SHAPE], "positive and at most 500"),
                ),
            ],
        };
        let fixed = own.into_iter().filter(|(node, ..)| !graph.moves(*node));
        limits.extend(fixed.map(|(node, what, range)| Limit {
            value: graph.tape(&[node]),
            what: format!("the {what} in `{term}`"),
            range,
            span: term.span.clone(),
        }));
    }
    for Impulse { trigger, span, .. } in impulses {
        let limit = |value: &Tape, what: &str, range| Limit {
            value: value.clone(),
            what: format!("the {what} of an event"),
            range,
            span: span.clone(),
        };
        if let Trigger::Timed {
            period: Some(period),
            ..
        } = trigger
        {
            limits.push(limit(period, "period", POSITIVE));
        }
        limits.extend(trigger.times().map(|time| limit(time, "time", FINITE)));
    }
    limits
}

impl Limit {
    pub(super) fn of_start(value: Tape, span: Span) -> Self {
        Self {
            value,
            what: "the initial time".to_owned(),
            range: FINITE,
            span,
        }
    }
}

impl Model {
    /// The values that must not be negative, each with whether it must be positive.
    #[doc(hidden)]
    pub fn signed_limits<S: Scalar>(&self, parameters: &[S]) -> Vec<(S, bool)> {
        let signed = self.limits.iter().filter(|limit| limit.range.0[0] >= 0.0);
        signed
            .map(|limit| {
                (
                    limit
                        .value
                        .evaluate(|index| self.steady_input(index, parameters, &[]))
                        .swap_remove(0),
                    limit.range.0[0] > 0.0,
                )
            })
            .collect()
    }
}

impl Instance {
    pub(super) fn check_limits(&self) -> Result<(), ParameterError> {
        let model: &Model = self.model();
        for Limit {
            value: tape,
            what,
            range: ([least, most], expected),
            span,
        } in &model.limits
        {
            // Rounding can take a length such as `a - b - c` just below its true value of zero.
            let exact = || {
                tape.evaluate(|index| model.steady_input(index, &self.exact_values(), &[]))[0]
                    .to_f64()
            };
            let value = Some(self.constant(tape))
                .filter(|value| value >= least)
                .unwrap_or_else(exact);
            if !(*least..=*most).contains(&value) {
                return Err(ParameterError::OutOfRange {
                    what: what.clone(),
                    expected,
                    value,
                    span: span.clone(),
                });
            }
        }
        Ok(())
    }
}
