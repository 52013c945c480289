//! Finds the one edit that mends an identity.
//!
//! Each site gets a factor, its hole, so that one compiled formula in floats can try thousands of edits. What
//! fits there is then made in the text, and checked like any identity.

use super::product::product;
use super::sites::{Site, Text, binary, number, sites, symbol};
use super::subject::{Compiled, Subject};
use crate::engine::Rough;
use crate::language::{Context, Leaf, Placed, Sample};
use crate::outcome::{Edit, Place};
use lagcheck_models::{Expr, ExprKind, Name, Operator, Rational, Real, Runner, Scalar, Tape};
use std::cell::RefCell;

/// The first so many sites are tried, and so many edits are checked in the text.
const MAX_SITES: usize = 600;
const MAX_CHECKED: usize = 12;
/// An edit fits if it leaves less than this share of the difference, or only rounding.
const FIT: f64 = 1e-7;
/// A factor that is a number must be a fraction with smaller terms, or give one in place of a number.
const SIMPLE_TERMS: u32 = 24;
/// The holes of a site: a factor, and for a power one that raises and one that lowers the exponent from zero.
const HOLES: usize = 3;

/// What a hole is filled with.
#[derive(Clone, Debug)]
enum Filling {
    Number(Rational),
    /// By the number of a symbol.
    Times(usize),
    Over(usize),
    /// The second symbol in place of the first, or of a number.
    Swap(Result<usize, f64>, usize),
    Exponent(i32),
}

/// The identity in floats at one example.
struct Station {
    sides: Runner<f64>,
    /// The same for the hole that was last filled.
    narrowed: RefCell<Option<(usize, Runner<f64>)>>,
    symbols: Vec<f64>,
    own_sides: [f64; 2],
    gap: Rough,
}

/// A sum counts as its own first power, since its square may have been lost.
fn whole_exponent(part: &Expr) -> Option<(&Expr, i32)> {
    match &part.kind {
        ExprKind::Binary(Operator::Power, base, exponent)
            if let ExprKind::Number(value) = &exponent.kind =>
        {
            Some((base, value.to_i32()?))
        }
        ExprKind::Binary(Operator::Add | Operator::Subtract, ..) => Some((part, 1)),
        _ => None,
    }
}

fn with_holes(mut text: Text, sites: &[Site], holes: &[Name]) -> Option<Text> {
    for (site, holes) in sites.iter().zip(holes.chunks(HOLES)).rev() {
        text.change(site, |mut part| {
            if let Some((base, _)) = whole_exponent(&site.part) {
                let base_or_one = |hole| {
                    binary(
                        Operator::Add,
                        number(1),
                        binary(
                            Operator::Multiply,
                            symbol(hole),
                            binary(Operator::Subtract, base.clone(), number(1)),
                        ),
                    )
                };
                part = binary(
                    Operator::Divide,
                    binary(Operator::Multiply, part, base_or_one(&holes[1])),
                    base_or_one(&holes[2]),
                );
            }
            binary(Operator::Multiply, part, symbol(&holes[0]))
        })?;
    }
    Some(text)
}

impl Station {
    fn new(
        compiled: &Compiled,
        holes: &[Name],
        (placed, sample): &(Placed, Sample),
    ) -> Option<Self> {
        let sample = sample.with(
            holes
                .iter()
                .enumerate()
                .map(|(index, hole)| (hole.clone(), Real::integer(i32::from(index % HOLES == 0)))),
        );
        let (mut context, mut leaves) = (
            Context::new(&compiled.program, placed, &sample),
            vec![None; compiled.program.leaves.len()],
        );
        let mut leaf = |leaf: usize| {
            *leaves[leaf].get_or_insert_with(|| {
                Rough::from(
                    context
                        .leaf(leaf)
                        .map_or(f64::NAN, |value| value.value().to_f64()),
                )
            })
        };
        let (sides, symbols) = (
            compiled.sides.evaluate(&mut leaf),
            compiled
                .symbols
                .iter()
                .map(|(_, tape)| tape.evaluate(&mut leaf)[0].value)
                .collect(),
        );
        let mut runner = Runner::new(&compiled.sides);
        runner.run(|input| leaf(input).value);
        Some(Self {
            sides: runner,
            narrowed: RefCell::default(),
            symbols,
            own_sides: [sides[0].value, sides[1].value],
            gap: sides[0] - sides[1],
        })
        .filter(|station| station.gap.margin().abs() > 0.0)
    }

    fn sides_with(&self, hole: usize, value: f64) -> [f64; 2] {
        let mut last = self.narrowed.borrow_mut();
        last.take_if(|(other, _)| *other != hole);
        let (_, sides) = last.get_or_insert_with(|| (hole, self.sides.narrowed(hole)));
        sides.run(|_| value);
        [sides.output(0), sides.output(1)]
    }

    fn gap_with(&self, hole: usize, value: f64) -> f64 {
        let [left, right] = self.sides_with(hole, value);
        left - right
    }

    fn value(&self, filling: &Filling) -> f64 {
        match *filling {
            Filling::Number(ref value) => value.to_f64(),
            Filling::Times(symbol) => self.symbols[symbol],
            Filling::Over(symbol) => 1.0 / self.symbols[symbol],
            Filling::Swap(old, new) => {
                self.symbols[new] / old.map_or_else(|value| value, |old| self.symbols[old])
            }
            Filling::Exponent(_) => 1.0,
        }
    }

    fn fits(&self, hole: usize, filling: &Filling) -> bool {
        let sides = self.sides_with(hole, self.value(filling));
        let gap = sides[0] - sides[1];
        // An edit that moves both sides makes another identity, as by turning a formula into zero.
        let keeps_a_side = sides
            .iter()
            .zip(self.own_sides)
            .any(|(side, own)| *side == own);
        keeps_a_side && gap.abs() <= FIT * self.gap.value.abs() + self.gap.noise()
    }

    /// The factors that close the gap, if it is at most quadratic in the factor or in its reciprocal.
    fn closing_factors(&self, hole: usize) -> Option<Vec<f64>> {
        [1, -1].into_iter().find_map(|exponent| {
            let [low, high, check] =
                [0.5_f64, 1.5, -1.0].map(|at| self.gap_with(hole, at.pow_integer(exponent)));
            let (a, b, c) = (
                2.0 * (high + low - 2.0 * self.gap.value),
                high - low,
                self.gap.value,
            );
            ((4.0 * a - 2.0 * b + c - check).abs() <= FIT * (b.abs() + a.abs())).then_some(())?;
            let half = -0.5 * (b + (b * b - 4.0 * a * c).max(0.0).sqrt().copysign(b));
            Some(
                [c / half, half / a]
                    .map(|step| (1.0 + step).pow_integer(exponent))
                    .to_vec(),
            )
        })
    }
}

/// The simple fraction near a value, if there is one.
fn simple(value: f64) -> Option<Rational> {
    let [from, to] =
        [-1.0, 1.0].map(|side| Rational::from_f64(value + side * FIT * (1.0 + value.abs())));
    Some(Rational::simplest_between(&from?, &to?))
        .filter(|own| !own.has_terms_above(SIMPLE_TERMS) && own.bits() <= SIMPLE_TERMS as usize)
}

fn fillings(site: &Site, symbols: &[(Name, Tape)], closing: Option<&[f64]>) -> Vec<Filling> {
    let old = match &site.part.kind {
        ExprKind::Number(value) => Some(Err(value.to_f64())),
        _ => site
            .part
            .as_name()
            .and_then(|name| symbols.iter().position(|(own, _)| own == name))
            .map(Ok),
    };
    let factor = |closing: &f64| match &site.part.kind {
        ExprKind::Number(old) => (Real::from(simple(closing * old.to_f64())?) / old.clone().into())
            .exact()
            .cloned(),
        _ => simple(*closing),
    };
    let numbers = closing.map_or(vec![-1.0, 0.0, 2.0, 0.5], <[f64]>::to_vec);
    let of_symbol = |symbol| {
        [
            old.map(|old| Filling::Swap(old, symbol)),
            Some(Filling::Times(symbol)),
            Some(Filling::Over(symbol)),
        ]
    };
    numbers
        .iter()
        .filter_map(factor)
        .map(Filling::Number)
        .chain((0..symbols.len()).flat_map(of_symbol).flatten())
        .collect()
}

/// How unlikely a slip it undoes, the edit, and what then stands at the site.
fn edit(
    subject: &Subject,
    site: &Site,
    filling: &Filling,
    symbols: &[(Name, Tape)],
) -> Option<(u8, Edit, Expr)> {
    let (part, named) = (site.part.clone(), |index: usize| {
        subject.written(&symbols[index].0)
    });
    let times = |factor: Expr| binary(Operator::Multiply, part.clone(), factor);
    // A lone symbol or number is found by the term that it stands in.
    let replaced = |rank: u8, new: Expr| {
        (
            rank,
            Edit::Replace {
                old: part.clone(),
                new: new.clone(),
                term: site.term.clone(),
            },
            new,
        )
    };
    let has_factor = |index: usize| site.term.names().contains(&&symbols[index].0);
    Some(match (filling, &part.kind) {
        (Filling::Number(value), _) if value.to_i32() == Some(-1) => (
            u8::from(!site.is_term),
            Edit::Sign(part.clone()),
            times(number(-1)),
        ),
        (Filling::Number(value), _) if value.to_i32() == Some(0) => site
            .is_term
            .then(|| (5, Edit::DropTerm(part.clone()), number(0)))?,
        (Filling::Number(value), ExprKind::Number(old)) => replaced(
            2,
            number(
                (Real::from(value.clone()) * old.clone().into())
                    .exact()?
                    .clone(),
            ),
        ),
        (Filling::Number(value), _) => (
            4,
            Edit::Multiply {
                part: part.clone(),
                factor: number(value.clone()),
            },
            times(number(value.clone())),
        ),
        (Filling::Swap(_, new), _) => replaced(2, named(*new)),
        (Filling::Exponent(change), _) => match whole_exponent(&part)? {
            (_, old) if old + change == 0 => return None,
            (base, old) if old + change == 1 => replaced(3, base.clone()),
            (base, old) => replaced(
                3,
                binary(Operator::Power, base.clone(), number(old + change)),
            ),
        },
        (Filling::Times(factor), _) => (
            4,
            Edit::Multiply {
                part: part.clone(),
                factor: named(*factor),
            },
            times(named(*factor)),
        ),
        (Filling::Over(divisor), _) => (
            5 - u8::from(has_factor(*divisor)),
            Edit::Divide {
                part: part.clone(),
                divisor: named(*divisor),
            },
            binary(Operator::Divide, part.clone(), named(*divisor)),
        ),
    })
}

/// The product of symbols that one side lacks.
fn lost_term(
    subject: &Subject,
    stations: &[Station],
    symbols: &[(Name, Tape)],
) -> Option<(Edit, Place, Text)> {
    let samples: Vec<_> = stations
        .iter()
        .map(|station| (station.gap.value, &station.symbols[..]))
        .collect();
    let (powers, is_on_right) = (
        product(&samples, &subject.work)?,
        subject.is_written_on_right(),
    );
    let (gap, values) = samples[0];
    let ratio = powers.iter().fold(gap, |ratio, (symbol, exponent)| {
        ratio / values[*symbol].pow_integer(*exponent)
    });
    let factor = simple(if is_on_right { ratio } else { -ratio })?;
    let side = |sign: i32| {
        powers
            .iter()
            .filter(move |(_, exponent)| exponent.signum() == sign)
            .map(
                |(index, exponent)| match (subject.written(&symbols[*index].0), exponent.abs()) {
                    (base, 1) => base,
                    (base, exponent) => binary(Operator::Power, base, number(exponent)),
                },
            )
    };
    let is_unit = factor.to_i32().is_some_and(|whole| whole.abs() == 1) && side(1).next().is_some();
    let mut above = (!is_unit)
        .then(|| number(factor.clone()))
        .into_iter()
        .chain(side(1));
    let first = above.next()?;
    let first = if is_unit && factor.sign().is_lt() {
        Expr::new(ExprKind::Negate(first.into()), 0..0)
    } else {
        first
    };
    let term = above.fold(first, |term, own| binary(Operator::Multiply, term, own));
    let term = side(-1).fold(term, |term, own| binary(Operator::Divide, term, own));
    let text = subject.text().with_term(term.clone(), is_on_right)?;
    subject.holds(text.clone()).then(|| {
        (
            Edit::AddTerm {
                term: term.to_string(),
                is_on_right,
            },
            Place::default(),
            text,
        )
    })
}

/// The edit, its place, and the text with it made.
pub(super) fn mend<'n>(
    subject: &Subject,
    variables: impl Iterator<Item = &'n Name>,
) -> Option<(Edit, Place, Text)> {
    let mut sites = sites(&subject.vocabulary, subject.identity);
    sites.truncate(MAX_SITES);
    // No file can write these names.
    let holes: Vec<Name> = (0..HOLES * sites.len())
        .map(|index| Name::new(&format!("hole {index}")))
        .collect();
    let mut symbols: Vec<Name> = variables.cloned().chain(subject.formula_names()).collect();
    // Of two formulas with one value, that which the identity already uses is meant.
    symbols.sort_by_cached_key(|name| sites.iter().all(|site| site.part.as_name() != Some(name)));
    let compiled = subject.compile(
        with_holes(subject.text(), &sites, &holes)?,
        &holes,
        &symbols,
    )?;
    let mut stations: Vec<Station> = subject
        .examples
        .iter()
        .filter_map(|example| Station::new(&compiled, &holes, example))
        .collect();
    // A symbol that is zero hides what a factor would do to it.
    let has_zero = |station: &Station| station.symbols.contains(&0.0);
    if !stations.iter().all(has_zero) {
        stations.retain(|station| !has_zero(station));
    }
    stations.sort_by(|a, b| b.gap.margin().abs().total_cmp(&a.gap.margin().abs()));
    let (clearest, mut edits) = (stations.first()?, Vec::new());
    for (site, holes) in sites
        .iter()
        .zip(holes.chunks(HOLES))
        .take_while(|_| subject.work.stop().is_none())
    {
        let leaf = |hole: &Name| {
            compiled
                .program
                .leaves
                .iter()
                .position(|leaf| matches!(leaf, Leaf::Free(name) if name == hole))
        };
        let Some(factor) = leaf(&holes[0]) else {
            continue;
        };
        let closing = clearest.closing_factors(factor);
        let is_near = |filling: &Filling| {
            closing.as_ref().is_none_or(|all| {
                all.iter().any(|own| {
                    (own - clearest.value(filling)).abs() <= FIT.sqrt() * (FIT.sqrt() + own.abs())
                })
            })
        };
        let factors = fillings(site, &compiled.symbols, closing.as_deref())
            .into_iter()
            .filter(|filling| {
                is_near(filling)
                    && (matches!(filling, Filling::Number(_))
                        || clearest.value(filling).is_normal())
            })
            .map(|filling| (factor, filling));
        let exponents = [(1, 1), (2, -1)]
            .into_iter()
            .filter_map(|(hole, change)| Some((leaf(&holes[hole])?, Filling::Exponent(change))));
        let tried: Vec<_> = factors.chain(exponents).collect();
        subject
            .work
            .spend((tried.len() + 6) as u64 * clearest.sides.cost());
        let fitting = tried
            .iter()
            .filter(|(hole, filling)| stations.iter().all(|station| station.fits(*hole, filling)));
        edits.extend(fitting.filter_map(|(_, filling)| {
            Some((site, edit(subject, site, filling, &compiled.symbols)?))
        }));
    }
    edits.sort_by_key(|(_, (rank, ..))| *rank);
    edits
        .into_iter()
        .take(MAX_CHECKED)
        .find_map(|(site, (_, edit, new))| {
            let mut text = subject.text();
            text.change(site, |_| new)?;
            (!text.is_trivial() && subject.holds(text.clone()))
                .then(|| (edit, subject.text().place(site), text))
        })
        .or_else(|| lost_term(subject, &stations, &compiled.symbols))
}
