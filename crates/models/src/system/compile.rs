//! Translates a model's tape into a kernel, folding whatever depends on parameters alone.

use super::choice::{Choice, Pieces};
use super::kernel::{
    FIRST_SLOT, Instruction, Kernel, ONE, Operation, Source, Stage, TIME, Term, Watch, apply,
};
use crate::graph::Op;
use crate::model::Input;
use crate::timing::LOW_POWER;
use crate::{Binary, Function, Instance, Node, Scalar, Tape};
use lagcheck_solver::{Gauge, Lanes};

/// Larger whole exponents lose fewer digits through `pow` than through repeated squaring.
const LARGEST_SQUARED_EXPONENT: f64 = 64.0;

/// `moves` says which inputs make choices; the time does too in the steps that are `watched`.
/// `input` gives those that are no parameter or time, from the terms of
/// the steps so far.
pub(super) fn compile(
    instance: &Instance,
    tape: &Tape,
    mut compiler: Compiler,
    moves: impl Fn(Input) -> bool,
    watched: &[bool],
    mut input: impl FnMut(&mut Compiler, Input, &[Term]) -> Term,
) -> Kernel {
    let mut terms: Vec<Term> = Vec::with_capacity(tape.ops.len());
    let mut is_moved: Vec<bool> = Vec::with_capacity(tape.ops.len());
    for (step, op) in tape.ops.iter().enumerate() {
        let is_own_moved = matches!(*op, Op::Input(index) if moves(Input::at(index)))
            || op.operands().any(|operand| is_moved[operand.index()]);
        is_moved.push(is_own_moved);
        compiler.kernel.watches.extend(watch(
            *op,
            |node| is_moved[node.index()],
            |node| terms[node.index()],
        ));
        terms.push(match *op {
            _ if let Some(pieces) = Pieces::of(*op).filter(|_| {
                is_own_moved
                    || watched.get(step) == Some(&true)
                        && op
                            .operands()
                            .any(|operand| terms[operand.index()].as_constant().is_none())
            }) =>
            {
                let steps: Vec<Node> = op.operands().collect();
                let operands = [0, 1].map(|place| {
                    steps
                        .get(place)
                        .map_or(Term::constant(0.0), |step| terms[step.index()])
                });
                compiler.stage(Source::Choice(Choice::new(pieces, operands, steps)))
            }
            Op::Input(index) => match Input::at(index) {
                Input::Parameter(number) => Term::constant(instance.values()[number]),
                Input::Time => Term::register(TIME),
                other => input(&mut compiler, other, &terms),
            },
            Op::Constant(index) => Term::constant(f64::constant(&tape.constants[index])),
            Op::Negate(a) => terms[a.index()].times(-1.0),
            Op::Function(function, a) => match terms[a.index()].as_constant() {
                // As the kernel would, so that `sin(x) - sin(c)` vanishes at `c`.
                Some(_) => {
                    Term::constant(apply(function, &terms[a.index()], &[Lanes::splat(1.0)]).0[0])
                }
                None => compiler.emit(Operation::Function(function), [terms[a.index()]; 2]),
            },
            Op::PowerInteger(a, exponent) => compiler.binary(
                Binary::Power,
                terms[a.index()],
                Term::constant(exponent.into()),
            ),
            Op::Binary(binary, a, b) => compiler.binary(binary, terms[a.index()], terms[b.index()]),
        });
    }
    for output in &tape.outputs {
        let register = compiler.store(terms[output.index()]).factors[0];
        compiler.kernel.outputs.push(register);
    }
    compiler.kernel.registers = vec![Lanes::splat(1.0); compiler.reads_state.len()];
    compiler.kernel
}

/// What tells where an operation on something that the solution moves is steep.
fn watch(op: Op, is_solved: impl Fn(Node) -> bool, term: impl Fn(Node) -> Term) -> Option<Watch> {
    use Function::{Atan, Cosh, Exp, Ln, Sinh, Sqrt, Tanh};
    let of = |gauge: fn(Lanes) -> Gauge, node: Node, factor: f64| {
        is_solved(node).then(|| Watch {
            gauge,
            term: term(node).times(factor),
        })
    };
    let power = |base: Node, exponent: f64| match exponent {
        ..1.0 => of(Gauge::Zero, base, 1.0),
        ..=LOW_POWER => None,
        _ => of(Gauge::Exponent, base, exponent),
    };
    match op {
        Op::Function(Ln | Sqrt, a) | Op::Binary(Binary::Divide, _, a) => of(Gauge::Zero, a, 1.0),
        Op::Function(Exp | Sinh | Cosh | Tanh | Atan, a) => of(Gauge::Exponent, a, 1.0),
        Op::PowerInteger(a, exponent) => power(a, exponent.into()),
        Op::Binary(Binary::Power, a, b) => match (term(a).as_constant(), term(b).as_constant()) {
            (_, Some(exponent)) => power(a, exponent),
            (base, None) => of(Gauge::Exponent, b, base.map_or(1.0, libm::log)),
        },
        _ => None,
    }
}

impl Term {
    pub(super) fn constant(coefficient: f64) -> Self {
        Self::register(ONE).times(coefficient)
    }

    pub(super) fn register(register: usize) -> Self {
        Self {
            coefficient: 1.0,
            factors: [register, ONE],
        }
    }

    fn times(mut self, factor: f64) -> Self {
        self.coefficient *= factor;
        self
    }

    pub(super) fn as_constant(self) -> Option<f64> {
        (self.factors == [ONE, ONE]).then_some(self.coefficient)
    }
}

pub(super) struct Compiler {
    kernel: Kernel,
    /// For each register, whether it depends on the present state.
    reads_state: Vec<bool>,
}

impl Compiler {
    /// With registers for so many states, and then lags.
    pub(super) fn new(states: usize, lags: usize) -> Self {
        let mut reads_state = vec![false; FIRST_SLOT + states + lags];
        reads_state[FIRST_SLOT..][..states].fill(true);
        Self {
            kernel: Kernel::default(),
            reads_state,
        }
    }

    /// A register that is set from outside.
    pub(super) fn register(&mut self) -> usize {
        self.reads_state.push(true);
        self.reads_state.len() - 1
    }

    pub(super) fn stage(&mut self, source: Source) -> Term {
        let target = self.register();
        self.kernel.stages.push(Stage {
            source,
            target,
            instructions: Vec::new(),
        });
        Term::register(target)
    }

    fn emit(&mut self, operation: Operation, operands: [Term; 2]) -> Term {
        let mut read = operands.iter().flat_map(|term| term.factors);
        let reads_state = read.any(|register| self.reads_state[register]);
        let target = self.reads_state.len();
        self.reads_state.push(reads_state);
        let instructions = match self.kernel.stages.last_mut() {
            _ if !reads_state => &mut self.kernel.on_past,
            Some(stage) => &mut stage.instructions,
            None => &mut self.kernel.on_state,
        };
        instructions.push(Instruction {
            operation,
            operands,
            target,
        });
        Term::register(target)
    }

    /// The same value as a bare register.
    fn store(&mut self, term: Term) -> Term {
        if term.coefficient == 1.0 && term.factors[1] == ONE {
            return term;
        }
        self.emit(Operation::Add, [term, Term::constant(0.0)])
    }

    fn binary(&mut self, binary: Binary, a: Term, b: Term) -> Term {
        let is_small_whole = |n: f64| n == libm::trunc(n) && n.abs() <= LARGEST_SQUARED_EXPONENT;
        match (binary, a.as_constant(), b.as_constant()) {
            (_, Some(a), Some(b)) => Term::constant(binary.apply(a, b)),
            (Binary::Add, ..) => self.emit(Operation::Add, [a, b]),
            (Binary::Subtract, ..) => self.emit(Operation::Add, [a, b.times(-1.0)]),
            (Binary::Divide, ..) => self.emit(Operation::Divide, [a, b]),
            (Binary::Gate, Some(0.0), _) => a,
            (Binary::Multiply | Binary::Gate, Some(factor), _) => b.times(factor),
            (Binary::Multiply, _, Some(factor)) => a.times(factor),
            (Binary::Multiply, ..) => self.multiply(a, b),
            (Binary::Power, _, Some(n)) if is_small_whole(n) => self.power(a, n as i32),
            _ => self.emit(Operation::Other(binary), [a, b]),
        }
    }

    fn multiply(&mut self, a: Term, b: Term) -> Term {
        let [a, b] = [a, b].map(|term| match term.factors[1] {
            ONE => term,
            _ => self.store(term),
        });
        Term {
            coefficient: a.coefficient * b.coefficient,
            factors: [a.factors[0], b.factors[0]],
        }
    }

    fn power(&mut self, base: Term, exponent: i32) -> Term {
        if exponent < 0 {
            let denominator = self.power(base, -exponent);
            return self.emit(Operation::Divide, [Term::constant(1.0), denominator]);
        }
        if exponent == 0 {
            return Term::constant(1.0);
        }
        let base = self.store(base);
        if exponent == 1 {
            return base;
        }
        let root = self.power(base, exponent / 2);
        let root = self.store(root);
        let square = self.multiply(root, root);
        if exponent % 2 == 0 {
            square
        } else {
            self.multiply(square, base)
        }
    }
}
