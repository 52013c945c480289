//! Integrals by the adaptive rule of Gauss and Kronrod with 7 and 15 points (Piessens, de
//! Doncker-Kapenga, Überhuber and Kahaner, *QUADPACK*, 1983).

use crate::outcome::{Answer, Doubt, Known, Obstacle};
use lagcheck_models::{Interval, Real, Scalar};

/// Each node in `[0, 1)` with its weights in the rules of Kronrod and Gauss. The centre's are halved.
const RULE: [(f64, f64, f64); 8] = [
    (0.991_455_371_120_812_6, 0.022_935_322_010_529_22, 0.0),
    (
        0.949_107_912_342_758_5,
        0.063_092_092_629_978_55,
        0.129_484_966_168_869_7,
    ),
    (0.864_864_423_359_769_1, 0.104_790_010_322_250_18, 0.0),
    (
        0.741_531_185_599_394_4,
        0.140_653_259_715_525_92,
        0.279_705_391_489_276_67,
    ),
    (0.586_087_235_467_691_1, 0.169_004_726_639_267_9, 0.0),
    (
        0.405_845_151_377_397_2,
        0.190_350_578_064_785_4,
        0.381_830_050_505_118_9,
    ),
    (0.207_784_955_007_898_47, 0.204_432_940_075_298_9, 0.0),
    (0.0, 0.104_741_070_542_363_91, 0.208_979_591_836_734_7),
];
/// The error aimed at, against the integral of the absolute value: well below what `==` notices.
const TARGET: f64 = 1e-10;
/// The rounding of the nodes and weights, against the same integral.
const RULE_ROUNDING: f64 = 64.0 * f64::EPSILON;
/// An enclosure this many times as large as every sample may hide a spike between the nodes.
const SPIKE: f64 = 4.0;
const MAX_HALVINGS: usize = 300;

struct Cell {
    range: Interval,
    value: Interval,
    size: f64,
    error: f64,
}

fn cell(range: Interval, integrand: &mut impl FnMut(Interval) -> Answer<Interval>) -> Answer<Cell> {
    let radius = 0.5 * range.width();
    let (mut kronrod, mut gauss, mut size, mut largest) =
        (Interval::ZERO, Interval::ZERO, 0.0, 0.0_f64);
    for (node, by_kronrod, by_gauss) in RULE {
        for side in [-radius, radius] {
            let sample = integrand(Interval::point(range.mid() + side * node))?;
            if !sample.width().is_finite() {
                return Err(Obstacle::OutOfRange);
            }
            kronrod = kronrod + sample * Interval::point(radius * by_kronrod);
            gauss = gauss + sample * Interval::point(radius * by_gauss);
            size += sample.magnitude() * radius * by_kronrod;
            largest = largest.max(sample.magnitude());
        }
    }
    let hidden = match integrand(range)? {
        whole if !whole.is_defined() => f64::INFINITY,
        whole if whole.magnitude() > SPIKE * largest => whole.magnitude() * range.width(),
        _ => 0.0,
    };
    let error = (kronrod.mid() - gauss.mid()).abs() + hidden;
    Ok(Cell {
        range,
        value: kronrod,
        size,
        error,
    })
}

/// The integral, with the estimated error of the rule and the widths of its inputs. `cuts` run from the
/// lower end to the upper, and give the first cells.
pub(crate) fn integrate(
    [from, to]: [&Real; 2],
    cuts: &[f64],
    mut integrand: impl FnMut(Interval) -> Answer<Interval>,
) -> Answer<Known<Real>> {
    if from.compare(to).is_some_and(|order| order.is_eq()) {
        let is_defined = integrand(from.interval())?.is_defined();
        return is_defined
            .then(|| Known::doubted(Real::integer(0), Doubt::Quadrature))
            .ok_or(Obstacle::OutOfRange);
    }
    let ends = [from, to].map(Real::to_f64);
    let first = cuts
        .windows(2)
        .map(|piece| cell(Interval::new(piece[0], piece[1]), &mut integrand));
    let mut cells = first.collect::<Answer<Vec<Cell>>>()?;
    let total = |cells: &[Cell], part: fn(&Cell) -> f64| cells.iter().map(part).sum::<f64>();
    while cells.len() < cuts.len() + MAX_HALVINGS
        && total(&cells, |cell| cell.error) > TARGET * total(&cells, |cell| cell.size)
    {
        cells.sort_by(|a, b| a.error.total_cmp(&b.error));
        for half in cells
            .pop()
            .into_iter()
            .flat_map(|worst| worst.range.split(worst.range.mid()))
        {
            cells.push(cell(half, &mut integrand)?);
        }
    }
    let mut error = total(&cells, |cell| cell.error + RULE_ROUNDING * cell.size);
    for end in [from, to]
        .map(Real::interval)
        .into_iter()
        .filter(|end| end.width() > 0.0)
    {
        let beside = integrand(end)?;
        error += if beside.is_defined() {
            end.width() * beside.magnitude()
        } else {
            f64::INFINITY
        };
    }
    let sum = cells
        .iter()
        .fold(Interval::around(0.0, error), |sum, cell| sum + cell.value);
    if !sum.width().is_finite() {
        return Err(Obstacle::OutOfRange);
    }
    let signed = if ends[0] <= ends[1] { sum } else { -sum };
    Ok(Known::doubted(signed.into(), Doubt::Quadrature))
}
