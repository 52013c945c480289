//! An expression that needs no sample.

use super::compile::{ClaimScope, Compiler, Vocabulary};
use super::evaluate::{Context, Placed, Sample};
use super::functions::Reach;
use super::program::{Dependencies, Leaf, Program};
use super::setting::Setting;
use crate::engine::Effort;
use crate::outcome::{Answer, Known};
use lagcheck_models::{Expr, InputError, Instance, Real, Tape};

/// An expression of the claim language, ready to evaluate at any parameter values.
#[derive(Clone, Debug)]
pub struct Formula {
    pub(crate) program: Program,
    pub(crate) tape: Tape,
}

impl Formula {
    pub(crate) fn compile(
        vocabulary: &Vocabulary,
        instance: &Instance,
        expr: &Expr,
    ) -> Result<Self, Vec<InputError>> {
        let mut compiler = Compiler::new(
            &vocabulary.definitions,
            ClaimScope::new(vocabulary, instance),
        );
        let node = compiler.lower(expr);
        let tape = compiler.graph.tape(&[node]);
        let used = compiler
            .scope
            .program
            .walk()
            .only_live()
            .tape(&tape)
            .finish();
        compiler
            .errors
            .extend(compiler.scope.require_closed(&used, &expr.span).err());
        if compiler.errors.is_empty() {
            Ok(Self {
                program: compiler.scope.program,
                tape,
            })
        } else {
            Err(compiler.errors)
        }
    }

    pub(crate) fn dependencies(&self) -> Dependencies {
        self.program.dependencies(&self.tape)
    }

    /// Whether it needs neither the engine nor an integral.
    pub(crate) fn is_arithmetic(&self) -> bool {
        let used = self.dependencies();
        used.reach == Reach::Arithmetic && used.integrals.is_empty()
    }

    pub(crate) fn in_context<T>(
        &self,
        placed: &Placed,
        action: impl FnOnce(&mut Context, &Tape) -> T,
    ) -> T {
        action(
            &mut Context::new(&self.program, placed, &Sample::default()),
            &self.tape,
        )
    }

    pub(crate) fn value(&self, placed: &Placed) -> Answer<Known<Real>> {
        self.in_context(placed, |context, tape| context.number(tape))
    }

    fn quickly<T>(
        &self,
        instance: &Instance,
        action: impl FnOnce(&mut Context, &Tape) -> T,
    ) -> Option<T> {
        let setting = Setting::new(instance.clone());
        let placed = Placed::new(&setting, Vec::new(), instance.work(), Effort::Quick).ok()?;
        Some(self.in_context(&placed, action))
    }

    /// The value, which is undefined where the expression is.
    pub fn evaluate(&self, instance: &Instance) -> Real {
        let value = self.quickly(instance, |context, tape| context.number(tape).ok());
        value.flatten().map_or(Real::UNDEFINED, Known::into_value)
    }

    /// The value in floating point, which is far quicker; NaN where the expression is undefined.
    pub fn approximate(&self, instance: &Instance) -> f64 {
        instance.work().spend(self.tape.cost::<f64>());
        let parameter = |leaf: usize| match self.program.leaves[leaf] {
            Leaf::Parameter(number) => Some(instance.values()[number]),
            _ => None,
        };
        if self.tape.inputs().all(|leaf| parameter(leaf).is_some()) {
            return self
                .tape
                .evaluate(|leaf| parameter(leaf).unwrap_or(f64::NAN))[0];
        }
        let value = self.quickly(instance, |context, tape| {
            let mut computed = |leaf| {
                context
                    .leaf(leaf)
                    .map_or(f64::NAN, |value| value.value().to_f64())
            };
            tape.evaluate(|leaf| parameter(leaf).unwrap_or_else(|| computed(leaf)))[0]
        });
        value.unwrap_or(f64::NAN)
    }
}
