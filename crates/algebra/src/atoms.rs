//! The steps of an elimination that take functions out of the equations.

use crate::case::Case;
use crate::elimination::Step;
use crate::fraction::Fraction;
use crate::polynomial::{Application, Atom, Polynomial};
use crate::signs::Bounds;
use crate::symbolic::Symbolic;
use lagcheck_models::{Function, Scalar};

/// The numerator of a polynomial with a value in place of an atom, except inside other atoms.
fn replaced(polynomial: &Polynomial, atom: &Atom, value: &Symbolic) -> Step<Polynomial> {
    let terms = polynomial.grouped(|other| other == atom).into_iter();
    let sum = terms.fold(Symbolic::integer(0), |sum, (power, rest)| {
        sum + Symbolic::of(rest) * value.clone().pow_integer(power.degree(atom) as i32)
    });
    Ok(sum.0?.numerator)
}

/// For an atom with a kink or a jump: what changes sign there, and the atom's values from zero up and below it.
fn pieces(atom: &Atom) -> Option<[Symbolic; 3]> {
    let of = |fraction: &Fraction| Symbolic::of(fraction.clone());
    match atom.application()? {
        Application::Function(Function::Abs, inner) => Some([of(inner), of(inner), -of(inner)]),
        Application::Function(Function::Heaviside, inner) => {
            Some([of(inner), Symbolic::integer(1), Symbolic::integer(0)])
        }
        Application::Maximum(a, b) => Some([of(a) - of(b), of(a), of(b)]),
        Application::Function(..) | Application::Power(..) => None,
    }
}

impl Case {
    /// The case with a value for an atom in each equation but number `kept`.
    fn with_atom(&self, atom: &Atom, value: &Symbolic, kept: Option<usize>) -> Step<Self> {
        let equations = self.equations.iter().enumerate().map(|(index, equation)| {
            if Some(index) == kept {
                Ok(equation.clone())
            } else {
                replaced(equation, atom, value)
            }
        });
        Ok(Self {
            equations: equations.collect::<Step<_>>()?,
            ..self.clone()
        })
    }

    /// If an equation makes a function a constant, the case with that constant in the other equations.
    pub(crate) fn with_constant_function(&self, bounds: &Bounds) -> Option<Step<Self>> {
        let knowledge = self.knowledge(bounds);
        self.equations
            .iter()
            .enumerate()
            .find_map(|(index, equation)| {
                let groups: Vec<_> = equation
                    .grouped(|atom| knowledge.varies(atom))
                    .into_iter()
                    .collect();
                let [(one, offset), (power, slope)] = groups.as_slice() else {
                    return None;
                };
                let atom = power.as_atom().filter(|_| one.is_one())?;
                let is_elsewhere = self
                    .equations
                    .iter()
                    .filter(|other| other.atoms().any(|other| other == atom))
                    .count()
                    > 1;
                (is_elsewhere && atom.application().is_some() && knowledge.is_nonzero(slope)).then(
                    || {
                        self.with_atom(
                            &atom,
                            &(-Symbolic::of(offset.clone()) / Symbolic::of(slope.clone())),
                            Some(index),
                        )
                    },
                )
            })
    }

    /// The case on either side of a kink and on it, if an equation has one.
    pub(crate) fn by_pieces(&self, bounds: &Bounds) -> Option<[Step<Self>; 3]> {
        let knowledge = self.knowledge(bounds);
        let mut atoms = self
            .equations
            .iter()
            .flat_map(Polynomial::atoms)
            .filter(|atom| knowledge.varies(atom));
        let (atom, [switch, above, below]) =
            atoms.find_map(|atom| Some((atom.clone(), pieces(&atom)?)))?;
        // A case has no inequalities, but `max(u, 0)` is not zero exactly where `u` is positive.
        let side = |positive: Symbolic, value: &Symbolic| {
            let mut case = self.with_atom(&atom, value, None)?;
            case.nonzero
                .push(positive.maximum(Symbolic::integer(0)).0?.numerator);
            Ok(case)
        };
        let on_kink = self.with_atom(&atom, &above, None).and_then(|mut case| {
            case.equations.push(switch.0.clone()?.numerator);
            Ok(case)
        });
        Some([side(switch.clone(), &above), side(-switch, &below), on_kink])
    }
}
