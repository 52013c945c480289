//! A register machine that evaluates the equations at all stages of a step at once.

use super::choice::Choice;
use super::circular::wave;
use super::mean::Averager;
use crate::{Binary, Function, Instance, Scalar};
use lagcheck_solver::{Gauge, Lanes, Points, Quantity, Recall};

/// The registers are the constant 1, the time, the states, the lags, then one per instruction or stage.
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
    pub(super) fn value(&self, registers: &[Lanes]) -> Lanes {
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

/// A term, as a gauge.
#[derive(Clone, Debug)]
pub(super) struct Watch {
    pub(super) gauge: fn(Lanes) -> Gauge,
    pub(super) term: Term,
}

/// What gives a register its value where no instruction can.
#[derive(Clone, Debug)]
pub(super) enum Source {
    Choice(Choice),
    /// A state or its slope at a delay that the solver does not know.
    Point {
        quantity: Quantity,
        delay: Term,
        track: usize,
    },
    Mean(Box<Averager>),
}

/// A source, its register, and the instructions that follow.
#[derive(Clone, Debug)]
pub(super) struct Stage {
    pub(super) source: Source,
    pub(super) target: usize,
    pub(super) instructions: Vec<Instruction>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Kernel {
    pub(super) registers: Vec<Lanes>,
    /// The instructions that read only the time and delayed values. These rarely change within a step.
    pub(super) on_past: Vec<Instruction>,
    pub(super) on_state: Vec<Instruction>,
    pub(super) stages: Vec<Stage>,
    /// The register of each output of the tape.
    pub(super) outputs: Vec<usize>,
    pub(super) watches: Vec<Watch>,
}

impl Kernel {
    /// The gauges at the points of the last run.
    pub(super) fn gauges(&self) -> impl Iterator<Item = Gauge> {
        self.watches
            .iter()
            .map(|Watch { gauge, term }| gauge(term.value(&self.registers)))
    }

    #[inline]
    pub(super) fn run(&mut self, instance: &Instance, points: Points<'_>, out: &mut [Lanes]) {
        let first_lag = FIRST_SLOT + points.state.len();
        if !points.only_state_changed {
            self.registers[TIME] = *points.time;
            self.registers[first_lag..][..points.delayed.len()].copy_from_slice(points.delayed);
            execute(&self.on_past, &mut self.registers);
        }
        self.registers[FIRST_SLOT..first_lag].copy_from_slice(points.state);
        execute(&self.on_state, &mut self.registers);
        if !self.stages.is_empty() {
            self.run_stages(
                instance,
                points.past,
                points.past.is_none_or(|past| !past.is_glance),
            );
        }
        for (derivative, &register) in out.iter_mut().zip(&self.outputs) {
            *derivative = self.registers[register];
        }
    }

    /// The first output, once the registers of all inputs are set. No choice is held to a side.
    pub(super) fn run_freely(&mut self, instance: &Instance) -> Lanes {
        execute(&self.on_past, &mut self.registers);
        execute(&self.on_state, &mut self.registers);
        self.run_stages(instance, None, false);
        self.registers[self.outputs[0]]
    }

    #[inline(never)]
    fn run_stages(&mut self, instance: &Instance, past: Option<&Recall>, is_held: bool) {
        let registers = &mut self.registers;
        for Stage {
            source,
            target,
            instructions,
        } in &mut self.stages
        {
            let time = registers[TIME];
            registers[*target] = match (source, past) {
                (Source::Choice(choice), _) => choice.evaluate(registers, is_held),
                (
                    Source::Point {
                        quantity,
                        delay,
                        track,
                    },
                    Some(past),
                ) => past.follow(*track, *quantity, time, time - delay.value(registers)),
                (Source::Mean(mean), Some(past)) => mean.evaluate(instance, registers, past),
                (Source::Point { .. } | Source::Mean(_), None) => Lanes::splat(f64::NAN),
            };
            execute(instructions, registers);
        }
    }

    pub(super) fn choices(&self) -> impl Iterator<Item = &Choice> {
        self.stages.iter().filter_map(|stage| match &stage.source {
            Source::Choice(choice) => Some(choice),
            Source::Point { .. } | Source::Mean(_) => None,
        })
    }

    pub(super) fn choices_mut(&mut self) -> impl Iterator<Item = &mut Choice> {
        self.stages
            .iter_mut()
            .filter_map(|stage| match &mut stage.source {
                Source::Choice(choice) => Some(choice),
                Source::Point { .. } | Source::Mean(_) => None,
            })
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
pub(super) fn apply(function: Function, a: &Term, registers: &[Lanes]) -> Lanes {
    match function {
        Function::Sin | Function::Cos => wave(a.value(registers), function == Function::Cos),
        _ => a.value(registers).map(|a| a.apply(function)),
    }
}

#[inline(never)]
fn combine(binary: Binary, a: &Term, b: &Term, registers: &[Lanes]) -> Lanes {
    let (a, b) = (a.value(registers), b.value(registers));
    a.zip(b, |a, b| binary.apply(a, b))
}
