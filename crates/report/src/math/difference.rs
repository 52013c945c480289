//! Where two formulas differ.

use super::atom::{Atom, Row, width};

/// Longer rows are not compared, as that takes the product of their lengths.
const MAX_ATOMS: usize = 600;
/// Formulas that share less than this are different ones, and marks would only clutter them.
const LEAST_LIKENESS: f64 = 0.5;

/// The places of a longest sequence of atoms that both rows have.
fn common(one: &[Atom], other: &[Atom]) -> Vec<(usize, usize)> {
    if one.len().max(other.len()) > MAX_ATOMS {
        return Vec::new();
    }
    let mut best = vec![vec![0; other.len() + 1]; one.len() + 1];
    for (i, a) in one.iter().enumerate().rev() {
        for (j, b) in other.iter().enumerate().rev() {
            let paired = if a == b {
                best[i + 1][j + 1] + 1 + a.width()
            } else {
                0
            };
            best[i][j] = paired.max(best[i + 1][j]).max(best[i][j + 1]);
        }
    }
    let (mut i, mut j, mut pairs) = (0, 0, Vec::new());
    while i < one.len() && j < other.len() {
        if one[i] == other[j] {
            pairs.push((i, j));
            (i, j) = (i + 1, j + 1);
        } else if best[i + 1][j] >= best[i][j + 1] {
            i += 1;
        } else {
            j += 1;
        }
    }
    pairs
}

/// The rows inside an atom that is more than a symbol.
fn insides(atom: &mut Atom) -> Vec<&mut Row> {
    match atom {
        Atom::Fenced(_, inner) | Atom::Root(inner) => vec![inner],
        Atom::Fraction(top, bottom) => vec![top, bottom],
        Atom::Scripts { base, below, above } if width(base).max(width(above)) > 2 => {
            vec![base, below, above]
        }
        _ => Vec::new(),
    }
}

/// Marks what differs, and gives the width of all that was marked.
fn mark(one: &mut [Atom], other: &mut [Atom]) -> usize {
    let (mut marked, mut from) = (0, (0, 0));
    for (i, j) in common(one, other)
        .into_iter()
        .chain([(one.len(), other.len())])
    {
        let mut theirs: Vec<&mut Atom> = other[from.1..j].iter_mut().collect();
        let mut unpaired = Vec::new();
        for own in &mut one[from.0..i] {
            let (kind, count) = (std::mem::discriminant(own), insides(own).len());
            let is_like = |atom: &mut &mut Atom| {
                count > 0 && std::mem::discriminant(*atom) == kind && insides(atom).len() == count
            };
            match theirs.iter_mut().position(is_like) {
                Some(place) => {
                    let pairs = insides(own).into_iter().zip(insides(theirs.remove(place)));
                    marked += pairs.map(|(a, b)| mark(a, b)).sum::<usize>();
                }
                None => unpaired.push(own),
            }
        }
        for atom in unpaired
            .into_iter()
            .chain(theirs)
            .filter(|atom| **atom != Atom::Gap)
        {
            marked += atom.width();
            *atom = Atom::Marked(Box::new(atom.clone()));
        }
        from = (i + 1, j + 1);
    }
    marked
}

/// The share of two formulas that they have in common.
pub(crate) fn likeness(one: &[Atom], other: &[Atom]) -> f64 {
    let marked = mark(&mut one.to_vec(), &mut other.to_vec());
    1.0 - marked as f64 / (width(one) + width(other)).max(1) as f64
}

/// Marks the differences between two formulas, if they are versions of one. Says whether they are.
pub(crate) fn mark_differences(one: &mut [Atom], other: &mut [Atom]) -> bool {
    let are_alike = likeness(one, other) >= LEAST_LIKENESS;
    if are_alike {
        mark(one, other);
    }
    are_alike
}

#[test]
fn only_the_slip_is_marked() {
    let row = |text| crate::math::Typesetter::default().text(text).unwrap();
    let (mut wrong, mut right) = (row("r*r1 < d2*(r1 + d2)"), row("r*r1 < d2*(r1 + d1)"));
    assert!(mark_differences(&mut wrong, &mut right));
    for (marked, slip) in [(wrong, "d2"), (right, "d1")] {
        let mut expected = row("r*r1 < d2*(r1 + d2)");
        *insides(expected.last_mut().unwrap())[0].last_mut().unwrap() =
            Atom::Marked(row(slip).remove(0).into());
        assert_eq!(marked, expected);
    }
}
