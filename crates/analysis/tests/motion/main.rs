//! Evidence about solutions, against closed forms.

mod endings;
mod limits;
mod orbits;
mod positivity;
mod values;

use lagcheck_analysis::Effort;
use lagcheck_analysis::evidence::motion::{Behaviour, Start, behaviour};
use lagcheck_models::{Binding, Domain, Expr, Instance, ModelSource, Name};

const EFFORTS: [Effort; 2] = [Effort::Quick, Effort::Thorough];

/// A cycle of period 2 pi on the unit circle, whose multiplier is `exp(-4 pi a)`.
const CIRCLE: &str = "x: a*x*(1 - x^2 - y^2) - y; y: a*y*(1 - x^2 - y^2) + x";

/// A model from lists such as `x: 1; y: 2`.
fn model_in(domain: Domain, equations: &str, parameters: &str, history: &str) -> Instance {
    let bind = |list: &str| {
        let pairs = list.split(';').filter_map(|pair| pair.split_once(':'));
        let binding = |(name, text): (&str, &str)| {
            Binding::new(Name::new(name.trim()), 0..0, Expr::parse(text).expect(text))
        };
        pairs.map(binding).collect()
    };
    let mut source = ModelSource::default();
    (source.equations, source.parameters) = (bind(equations), bind(parameters));
    (source.history, source.domain) = (bind(history), domain);
    Instance::compile(source).expect(equations)
}

fn model(equations: &str, parameters: &str, history: &str) -> Instance {
    model_in(Domain::Real, equations, parameters, history)
}

fn own(instance: &Instance, effort: Effort) -> Behaviour {
    behaviour(instance, &Start::Own, effort).expect("a simulation")
}
