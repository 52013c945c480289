//! Translates a model's tape into a kernel, folding whatever depends on parameters alone.

use super::kernel::{FIRST_SLOT, Instruction, Kernel, ONE, Operation, TIME, Term, Watch};
use crate::graph::Op;
use crate::model::Input;
use crate::timing::LOW_POWER;
use crate::{Binary, Function, Instance, Node, Scalar};
use lagcheck_solver::{Gauge, Lanes};

/// Larger whole exponents lose fewer digits through `pow` than through repeated squaring.
const LARGEST_SQUARED_EXPONENT: f64 = 64.0;

pub(super) fn compile(instance: &Instance) -> Kernel {
    let model = instance.model();
    let tape = &model.field_tape;
    let mut reads_state = vec![false; FIRST_SLOT + model.slots().len()];
    reads_state[FIRST_SLOT..][..model.dimension()].fill(true);
    let mut compiler = Compiler {
        kernel: Kernel::default(),
        reads_state,
    };
    let mut terms: Vec<Term> = Vec::with_capacity(tape.ops.len());
    let mut reads_slot: Vec<bool> = Vec::with_capacity(tape.ops.len());
    for op in &tape.ops {
        let is_slot = matches!(*op, Op::Input(index) if matches!(Input::at(index), Input::Slot(_)));
        reads_slot.push(is_slot || op.operands().any(|operand| reads_slot[operand.index()]));
        let solved = |node: Node| reads_slot[node.index()];
        compiler
            .kernel
            .watches
            .extend(watch(*op, solved, |node| terms[node.index()]));
        terms.push(match *op {
            Op::Input(index) => match Input::at(index) {
                Input::Parameter(number) => Term::constant(instance.values()[number]),
                Input::Slot(number) => Term::register(FIRST_SLOT + number),
                _ => Term::register(TIME),
            },
            Op::Constant(index) => Term::constant(f64::constant(&tape.constants[index])),
            Op::Negate(a) => terms[a.index()].times(-1.0),
            Op::Function(function, a) => match terms[a.index()].as_constant() {
                Some(value) => Term::constant(value.apply(function)),
                None => compiler.emit(Operation::Function(function), [terms[a.index()]; 2]),
            },
            Op::PowerInteger(a, exponent) => {
                let exponent = Term::constant(exponent.into());
                compiler.binary(Binary::Power, terms[a.index()], exponent)
            }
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

/// What tells where an operation on something that the solution moves is kinked or steep.
fn watch(op: Op, is_solved: impl Fn(Node) -> bool, term: impl Fn(Node) -> Term) -> Option<Watch> {
    use Function::{Abs, Atan, Cosh, Exp, Ln, Sinh, Sqrt, Step, Tanh};
    let of = |gauge: fn(Lanes) -> Gauge, node: Node, factor: f64| {
        is_solved(node).then(|| Watch {
            gauge,
            terms: [term(node).times(factor), Term::constant(0.0)],
        })
    };
    let power = |base: Node, exponent: f64| match exponent {
        ..1.0 => of(Gauge::Zero, base, 1.0),
        ..=LOW_POWER => None,
        _ => of(Gauge::Exponent, base, exponent),
    };
    match op {
        Op::Function(Abs | Step | Ln | Sqrt, a) | Op::Binary(Binary::Divide, _, a) => {
            of(Gauge::Zero, a, 1.0)
        }
        Op::Function(Exp | Sinh | Cosh | Tanh | Atan, a) => of(Gauge::Exponent, a, 1.0),
        Op::Binary(Binary::Minimum | Binary::Maximum, a, b) => {
            (is_solved(a) || is_solved(b)).then(|| Watch {
                gauge: Gauge::Zero,
                terms: [a, b].map(&term),
            })
        }
        Op::PowerInteger(a, exponent) => power(a, exponent.into()),
        Op::Binary(Binary::Power, a, b) => match (term(a).as_constant(), term(b).as_constant()) {
            (_, Some(exponent)) => power(a, exponent),
            (base, None) => of(Gauge::Exponent, b, base.map_or(1.0, libm::log)),
        },
        _ => None,
    }
}

impl Term {
    fn constant(coefficient: f64) -> Self {
        Self::register(ONE).times(coefficient)
    }

    fn register(register: usize) -> Self {
        Self {
            coefficient: 1.0,
            factors: [register, ONE],
        }
    }

    fn times(mut self, factor: f64) -> Self {
        self.coefficient *= factor;
        self
    }

    fn as_constant(self) -> Option<f64> {
        (self.factors == [ONE, ONE]).then_some(self.coefficient)
    }
}

struct Compiler {
    kernel: Kernel,
    /// For each register, whether it depends on the present state.
    reads_state: Vec<bool>,
}

impl Compiler {
    fn emit(&mut self, operation: Operation, operands: [Term; 2]) -> Term {
        let mut read = operands.iter().flat_map(|term| term.factors);
        let reads_state = read.any(|register| self.reads_state[register]);
        let target = self.reads_state.len();
        self.reads_state.push(reads_state);
        let instructions = if reads_state {
            &mut self.kernel.on_state
        } else {
            &mut self.kernel.on_past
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
            (Binary::Multiply, Some(factor), _) => b.times(factor),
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
