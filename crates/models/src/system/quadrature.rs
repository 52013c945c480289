//! Adaptive Gauss-Legendre quadrature with one node in each lane.

use lagcheck_solver::{LANES, Lanes};
use std::sync::LazyLock;

/// The positive nodes on [-1, 1], and their weights.
const HALF_RULE: [(f64, f64); LANES / 2] = [
    (0.183_434_642_495_649_8, 0.362_683_783_378_362),
    (0.525_532_409_916_329, 0.313_706_645_877_887_3),
    (0.796_666_477_413_626_7, 0.222_381_034_453_374_48),
    (0.960_289_856_497_536_3, 0.101_228_536_290_376_26),
];
/// No piece is asked to be more exact than this share of the whole.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// An integral that takes more halvings, or more kinks in one piece, has no value.
const MOST_HALVINGS: usize = 4_000;
const MOST_KINKS: usize = 1_000;
/// Each narrows the place of a kink sevenfold.
const NARROWINGS: usize = 17;

struct Rule {
    /// On [0, 1].
    nodes: Lanes,
    weights: Lanes,
    /// What gives the coefficient of each Legendre polynomial.
    analysis: [Lanes; LANES],
}

static RULE: LazyLock<Rule> = LazyLock::new(|| {
    let point = |lane: usize| match lane.checked_sub(LANES / 2) {
        Some(index) => HALF_RULE[index],
        None => {
            let (node, weight) = HALF_RULE[LANES / 2 - 1 - lane];
            (-node, weight)
        }
    };
    let (x, weights) = (
        Lanes(std::array::from_fn(|lane| point(lane).0)),
        Lanes(std::array::from_fn(|lane| 0.5 * point(lane).1)),
    );
    let (mut lower, mut own) = (Lanes::ZERO, Lanes::splat(1.0));
    let analysis = std::array::from_fn(|degree| {
        let n = degree as f64;
        (lower, own) = (own, (x * own * (2.0 * n + 1.0) - lower * n) / (n + 1.0));
        lower * weights * (2.0 * n + 1.0)
    });
    Rule {
        nodes: (x + 1.0) * 0.5,
        weights,
        analysis,
    }
});

pub(super) fn sum(values: Lanes) -> f64 {
    values.0.iter().sum()
}

/// An integrand at some points of one piece.
struct Piece {
    ends: [f64; 2],
    points: Lanes,
    values: Lanes,
}

impl Piece {
    fn new(ends @ [from, to]: [f64; 2], integrand: &mut impl FnMut(Lanes, bool) -> Lanes) -> Self {
        let points = RULE.nodes * (to - from) + from;
        Self {
            ends,
            points,
            values: integrand(points, false),
        }
    }

    fn masses(&self) -> Lanes {
        self.values * RULE.weights * (self.ends[1] - self.ends[0])
    }

    /// The size of its last coefficients, and the error that this leaves. They fall geometrically, and the rule
    /// is exact to twice their degree.
    fn tail_and_error(&self) -> [f64; 2] {
        let size = |degrees: [usize; 2]| {
            degrees
                .map(|degree| sum(RULE.analysis[degree] * self.values).abs())
                .iter()
                .sum::<f64>()
        };
        let (head, tail) = (size([1, 2]), size([LANES - 2, LANES - 1]));
        [
            tail,
            (self.ends[1] - self.ends[0]) * tail * (tail / head).min(1.0),
        ]
    }
}

/// Shows `visit` points and masses whose sum is the integral from the first cut to the last; the masses are NaN
/// if it cannot be found. With its flag set, the integrand must move what it reads by about its rounding.
pub(super) fn integrate(
    mut integrand: impl FnMut(Lanes, bool) -> Lanes,
    cuts: &[f64],
    tolerance: f64,
    mut visit: impl FnMut(Lanes, Lanes),
) {
    let pieces = cuts.windows(2).filter(|ends| ends[0] < ends[1]);
    let mut pending: Vec<Piece> = pieces
        .map(|ends| Piece::new([ends[0], ends[1]], &mut integrand))
        .collect();
    let size = |piece: &Piece| sum(piece.masses().map(f64::abs));
    let (mut whole, mut halvings) = (pending.iter().map(size).sum::<f64>(), 0);
    while let Some(piece) = pending.pop() {
        let ([tail, error], [from, to]) = (piece.tail_and_error(), piece.ends);
        let is_rough = error > tolerance.max(ROUNDING) * whole + f64::MIN_POSITIVE
            && tail > sum((integrand(piece.points, true) - piece.values).map(f64::abs));
        if !is_rough {
            visit(piece.points, piece.masses());
        } else if halvings < MOST_HALVINGS {
            let halves = [[from, from.midpoint(to)], [from.midpoint(to), to]]
                .map(|ends| Piece::new(ends, &mut integrand));
            (whole, halvings) = (whole.max(halves.iter().map(size).sum()), halvings + 1);
            pending.extend(halves);
        } else {
            return visit(piece.points, Lanes::splat(f64::NAN));
        }
    }
}

/// Adds the places at which an integrand changes from one piece of its definition to another. `first_change`
/// gives the first lane whose piece is not that of the lane before.
pub(super) fn cut_at_kinks(
    cuts: &mut Vec<f64>,
    mut first_change: impl FnMut(Lanes) -> Option<usize>,
) {
    let spaced = |from: f64, to: f64| {
        Lanes(std::array::from_fn(|lane| {
            if lane == LANES - 1 {
                to
            } else {
                from + (to - from) * lane as f64 / (LANES - 1) as f64
            }
        }))
    };
    for piece in 1..cuts.len() {
        let (mut from, to) = (cuts[piece - 1], cuts[piece]);
        for _ in 0..MOST_KINKS {
            let mut around = |[from, to]: [f64; 2]| {
                let points = spaced(from, to);
                first_change(points).map(|lane| [points.0[lane - 1], points.0[lane]])
            };
            let Some([_, after]) = std::iter::successors(around([from, to]), |ends| around(*ends))
                .take(NARROWINGS)
                .last()
                .filter(|ends| ends[1] > from)
            else {
                break;
            };
            cuts.push(after);
            from = after;
        }
    }
    cuts.sort_by(f64::total_cmp);
}
