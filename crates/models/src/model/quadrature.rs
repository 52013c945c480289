//! Adaptive five-point Gauss-Legendre quadrature, to about rounding accuracy.

/// A piece is done when halving it changes no more than a few hundred roundings of the whole.
const TOLERANCE: f64 = 1e-13;
/// Halvings that are always made, since a coarse rule can agree with a finer one by symmetry.
const FEWEST_HALVINGS: u32 = 3;
/// At a singularity, halving would never end.
const MOST_HALVINGS: u32 = 18;

/// The integral from the first cut to the last. The integrand hides nothing between two cuts.
pub(super) fn integrate(integrand: &impl Fn(f64) -> f64, cuts: &[f64]) -> f64 {
    let pieces = || cuts.windows(2).map(|piece| (piece[0], piece[1]));
    let size: f64 = pieces()
        .map(|(from, to)| rule(integrand, from, to).abs())
        .sum();
    pieces()
        .map(|(from, to)| refine(integrand, from, to, size, 0))
        .sum()
}

fn refine(integrand: &impl Fn(f64) -> f64, from: f64, to: f64, size: f64, depth: u32) -> f64 {
    let middle = 0.5 * (from + to);
    let (left, right) = (rule(integrand, from, middle), rule(integrand, middle, to));
    let change = (left + right - rule(integrand, from, to)).abs();
    let is_rough = change > TOLERANCE * size.max(left.abs() + right.abs());
    if depth < FEWEST_HALVINGS || (depth < MOST_HALVINGS && is_rough) {
        refine(integrand, from, middle, size, depth + 1)
            + refine(integrand, middle, to, size, depth + 1)
    } else {
        left + right
    }
}

fn rule(integrand: &impl Fn(f64) -> f64, from: f64, to: f64) -> f64 {
    const NODES_AND_WEIGHTS: [(f64, f64); 3] = [
        (0.0, 64.0 / 225.0),
        (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
        (0.906_179_845_938_664, 0.236_926_885_056_189_08),
    ];
    let (centre, radius) = (0.5 * (from + to), 0.5 * (to - from));
    let pair = |(node, weight): &(f64, f64)| {
        weight * (integrand(centre - radius * node) + integrand(centre + radius * node))
    };
    radius * NODES_AND_WEIGHTS.iter().map(pair).sum::<f64>()
}
