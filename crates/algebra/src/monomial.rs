//! Products of powers of atoms.

use crate::polynomial::{Application, Atom, MAX_DEGREE};
use lagcheck_models::Scalar;
use tinyvec::TinyVec;

/// A packed power has its exponent in so many low bits, and the number of its unknown above them.
const EXPONENT_BITS: u32 = 16;
const EXPONENT_MASK: u32 = (1 << EXPONENT_BITS) - 1;

type Packed = TinyVec<[u32; 11]>;

/// Atoms in decreasing order with their positive exponents, so that the derived order of monomials
/// is the lexicographic one, which products preserve.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Monomial {
    /// The atoms that cannot be packed, which are the greater ones.
    others: Vec<(Atom, u32)>,
    /// Proofs spend most of their time on these, which need no memory of their own.
    packed: Packed,
}

/// The power of an atom with exponent zero, if it can be packed.
fn pack(atom: &Atom) -> Option<u32> {
    match atom {
        Atom::Unknown(number) => Some(u32::from(u16::try_from(*number).ok()?) << EXPONENT_BITS),
        Atom::Applied(..) => None,
    }
}

fn unpack(power: &u32) -> (Atom, u32) {
    (
        Atom::Unknown((power >> EXPONENT_BITS) as usize),
        power & EXPONENT_MASK,
    )
}

/// The factors must be in decreasing order. Those with exponent zero are left out.
impl FromIterator<(Atom, u32)> for Monomial {
    fn from_iter<T: IntoIterator<Item = (Atom, u32)>>(factors: T) -> Self {
        let mut product = Self::default();
        for (atom, exponent) in factors.into_iter().filter(|(_, exponent)| *exponent > 0) {
            assert!(
                exponent <= EXPONENT_MASK,
                "no operation goes past the highest degree"
            );
            match pack(&atom) {
                Some(base) => product.packed.push(base | exponent),
                None => product.others.push((atom, exponent)),
            }
        }
        product
    }
}

fn bounded(exponent: u32) -> Option<u32> {
    (exponent <= MAX_DEGREE).then_some(exponent)
}

impl Monomial {
    pub(crate) fn power(atom: Atom, exponent: u32) -> Self {
        [(atom, exponent)].into_iter().collect()
    }

    pub(crate) fn factors(&self) -> impl DoubleEndedIterator<Item = (Atom, u32)> + Clone {
        self.others
            .iter()
            .cloned()
            .chain(self.packed.iter().map(unpack))
    }

    /// The factors that are functions.
    pub(crate) fn applications(&self) -> impl Iterator<Item = (&Application, u32)> {
        self.others
            .iter()
            .filter_map(|(atom, exponent)| Some((atom.application()?, *exponent)))
    }

    /// The number of its atoms.
    pub(crate) fn width(&self) -> usize {
        self.others.len() + self.packed.len()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.width() == 0
    }

    /// The atom, if it is the first power of one.
    pub(crate) fn as_atom(&self) -> Option<Atom> {
        let (atom, exponent) = self.factors().next()?;
        (self.width() == 1 && exponent == 1).then_some(atom)
    }

    pub(crate) fn degree(&self, atom: &Atom) -> u32 {
        match pack(atom) {
            Some(base) => self
                .packed
                .iter()
                .find(|power| *power & !EXPONENT_MASK == base)
                .map_or(0, |power| power - base),
            None => self
                .others
                .iter()
                .find(|(own, _)| own == atom)
                .map_or(0, |(_, exponent)| *exponent),
        }
    }

    /// The factors that pass the test, and the others.
    pub(crate) fn split(&self, test: impl Fn(&Atom) -> bool) -> (Self, Self) {
        let passing: Self = self.factors().filter(|(atom, _)| test(atom)).collect();
        let others = self.without(&passing);
        (passing, others)
    }

    pub(crate) fn times(&self, other: &Self) -> Option<Self> {
        let mut others = self.others.clone();
        for (atom, exponent) in &other.others {
            match others.binary_search_by(|(own, _)| atom.cmp(own)) {
                Ok(place) => others[place].1 = bounded(others[place].1 + exponent)?,
                Err(place) => others.insert(place, (atom.clone(), *exponent)),
            }
        }
        let (mut packed, mut left, mut right) =
            (Packed::new(), &self.packed[..], &other.packed[..]);
        while let ([a, after_a @ ..], [b, after_b @ ..]) = (left, right) {
            let power;
            (power, left, right) = match (a >> EXPONENT_BITS).cmp(&(b >> EXPONENT_BITS)) {
                std::cmp::Ordering::Greater => (*a, after_a, right),
                std::cmp::Ordering::Less => (*b, left, after_b),
                std::cmp::Ordering::Equal => (
                    a & !EXPONENT_MASK | bounded((a & EXPONENT_MASK) + (b & EXPONENT_MASK))?,
                    after_a,
                    after_b,
                ),
            };
            packed.push(power);
        }
        packed.extend_from_slice(if left.is_empty() { right } else { left });
        Some(Self { others, packed })
    }

    pub(crate) fn divides(&self, other: &Self) -> bool {
        self.factors()
            .all(|(atom, exponent)| exponent <= other.degree(&atom))
    }

    /// `exponent` must raise none.
    pub(crate) fn lowered(&self, exponent: impl Fn(&Atom, u32) -> u32) -> Self {
        let others = self
            .others
            .iter()
            .map(|(atom, own)| (atom.clone(), exponent(atom, *own)));
        let mut packed = self.packed.clone();
        for power in &mut packed {
            let (atom, own) = unpack(power);
            *power -= own - exponent(&atom, own).min(own);
        }
        packed.retain(|power| power & EXPONENT_MASK > 0);
        Self {
            others: others.filter(|(_, exponent)| *exponent > 0).collect(),
            packed,
        }
    }

    /// What is left once the factors that it shares with `other` are divided out.
    pub(crate) fn without(&self, other: &Self) -> Self {
        if other.is_one() {
            return self.clone();
        }
        self.lowered(|atom, own| own.saturating_sub(other.degree(atom)))
    }

    pub(crate) fn evaluate<S: Scalar>(&self, start: S, unknown: &dyn Fn(usize) -> S) -> S {
        self.factors()
            .fold(start, |product, (atom, exponent)| match exponent {
                1 => product * atom.evaluate(unknown),
                _ => product * atom.evaluate(unknown).pow_integer(exponent as i32),
            })
    }
}
