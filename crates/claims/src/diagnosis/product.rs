//! Recognises a number that is known at some samples as a product of symbols.

use lagcheck_models::Work;

const EXPONENTS: [i32; 4] = [1, 2, -1, -2];
/// The logarithms of a product and of the number must change alike from sample to sample, to within this.
const AGREEMENT: f64 = 1e-7;
/// The work of listing, sorting and looking up one pair of powers.
const PAIR_COST: u64 = 150;

/// Symbols by number, each with its exponent.
pub(super) type Powers = Vec<(usize, i32)>;

/// The simplest product of up to four powers of which the number is a constant multiple. Each sample gives the number and the symbols.
pub(super) fn product(samples: &[(f64, &[f64])], work: &Work) -> Option<Powers> {
    let [first, second, _, ..] = samples else {
        return None;
    };
    let growth = |own: f64, base: f64| libm::log((own / base).abs());
    let change = |powers: &[(usize, i32)], sample: &(f64, &[f64])| {
        powers
            .iter()
            .map(|(symbol, exponent)| {
                f64::from(*exponent) * growth(sample.1[*symbol], first.1[*symbol])
            })
            .sum::<f64>()
    };
    let singles: Vec<(usize, i32)> = (0..first.1.len())
        .flat_map(|symbol| EXPONENTS.map(|exponent| (symbol, exponent)))
        .collect();
    let changes: Vec<f64> = singles
        .iter()
        .map(|power| change(&[*power], second))
        .collect();
    // Each half of the product is at most two powers, and the halves meet in a sorted list.
    let mut halves = vec![(0.0, [None, None])];
    for (place, own) in changes
        .iter()
        .enumerate()
        .filter(|(_, own)| own.is_finite() && own.abs() > AGREEMENT)
    {
        let earlier = (0..place).filter(|other| {
            singles[*other].0 != singles[place].0
                && changes[*other].is_finite()
                && changes[*other].abs() > AGREEMENT
        });
        halves.push((*own, [Some(place), None]));
        halves.extend(earlier.map(|other| (own + changes[other], [Some(place), Some(other)])));
    }
    work.spend(PAIR_COST * halves.len() as u64);
    halves.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (wanted, mut best) = (growth(second.0, first.0), None::<Powers>);
    let size = |powers: &Powers| {
        (
            powers.len(),
            powers
                .iter()
                .map(|(_, exponent)| exponent.abs() + i32::from(*exponent < 0))
                .sum::<i32>(),
            powers.clone(),
        )
    };
    for (own, half) in halves.iter().take_while(|_| work.stop().is_none()) {
        let others =
            halves[halves.partition_point(|(other, _)| own + other < wanted - AGREEMENT)..].iter();
        for (_, other) in others.take_while(|(other, _)| own + other <= wanted + AGREEMENT) {
            work.spend(PAIR_COST);
            let mut powers: Powers = half
                .iter()
                .chain(other)
                .flatten()
                .map(|place| singles[*place])
                .collect();
            powers.sort_unstable();
            let fits =
                |sample| (change(&powers, sample) - growth(sample.0, first.0)).abs() <= AGREEMENT;
            if best.as_ref().is_none_or(|best| size(&powers) < size(best))
                && samples.iter().all(fits)
            {
                best = Some(powers);
            }
        }
    }
    best
}
