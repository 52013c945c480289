//! A register machine that evaluates the equations at all stages of a step at once.

use crate::{Binary, Function, Scalar};
use lagcheck_solver::{Gauge, Lanes, Points};

/// The registers are the constant 1, the time, the model's slots, then one per instruction.
pub(super) const ONE: usize = 0;
pub(super) const TIME: usize = 1;
pub(super) const FIRST_SLOT: usize = 2;

/// A coefficient times two registers. Instructions take such terms as operands, so that the
/// constants, signs and products of a typical model cost no instruction of their own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub(super) coefficient: f64,
    /// [`ONE`] stands for an absent factor, and comes last.
    pub(super) factors: [usize; 2],
}

impl Term {
    #[inline(always)]
    fn value(&self, registers: &[Lanes]) -> Lanes {
        registers[self.factors[0]] * self.coefficient * registers[self.factors[1]]
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Operation {
    Add,
    Divide,
    /// Of the first operand.
    Function(Function),
    Other(Binary),
}

#[derive(Clone, Debug)]
pub(super) struct Instruction {
    pub(super) operation: Operation,
    pub(super) operands: [Term; 2],
    pub(super) target: usize,
}

/// The difference of two terms, as a gauge.
#[derive(Clone, Debug)]
pub(super) struct Watch {
    pub(super) gauge: fn(Lanes) -> Gauge,
    pub(super) terms: [Term; 2],
}

#[derive(Clone, Debug, Default)]
pub(super) struct Kernel {
    pub(super) registers: Vec<Lanes>,
    /// The instructions that read only the time and delayed values. These rarely change within a step.
    pub(super) on_past: Vec<Instruction>,
    pub(super) on_state: Vec<Instruction>,
    /// The register of each derivative.
    pub(super) outputs: Vec<usize>,
    pub(super) watches: Vec<Watch>,
}

impl Kernel {
    /// The gauges at the points of the last run.
    pub(super) fn gauges(&self) -> impl Iterator<Item = Gauge> {
        self.watches.iter().map(
            |Watch {
                 gauge,
                 terms: [a, b],
             }| gauge(a.value(&self.registers) - b.value(&self.registers)),
        )
    }

    #[inline]
    pub(super) fn run(&mut self, points: Points<'_>, out: &mut [Lanes]) {
        let first_lag = FIRST_SLOT + points.state.len();
        if !points.only_state_changed {
            self.registers[TIME] = *points.time;
            self.registers[first_lag..][..points.delayed.len()].copy_from_slice(points.delayed);
            execute(&self.on_past, &mut self.registers);
        }
        self.registers[FIRST_SLOT..first_lag].copy_from_slice(points.state);
        execute(&self.on_state, &mut self.registers);
        for (derivative, &register) in out.iter_mut().zip(&self.outputs) {
            *derivative = self.registers[register];
        }
    }
}

fn execute(instructions: &[Instruction], registers: &mut [Lanes]) {
    for instruction in instructions {
        let [a, b] = &instruction.operands;
        let target = instruction.target;
        match instruction.operation {
            Operation::Add => registers[target] = a.value(registers) + b.value(registers),
            Operation::Divide => registers[target] = a.value(registers) / b.value(registers),
            Operation::Function(function) => registers[target] = apply(function, a, registers),
            Operation::Other(binary) => registers[target] = combine(binary, a, b, registers),
        }
    }
}

// These two call the maths library. Out of line, they leave the loop above its vector registers.
#[inline(never)]
fn apply(function: Function, a: &Term, registers: &[Lanes]) -> Lanes {
    a.value(registers).map(|a| a.apply(function))
}

#[inline(never)]
fn combine(binary: Binary, a: &Term, b: &Term, registers: &[Lanes]) -> Lanes {
    let (a, b) = (a.value(registers), b.value(registers));
    a.zip(b, |a, b| binary.apply(a, b))
}
