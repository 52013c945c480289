//! One equilibrium, and its characteristic roots.

use super::memo::{Memo, ask};
use super::scan::Scan;
use crate::outcome::{Answer, Evidence, Known, Obstacle, Values};
use lagcheck_analysis::evidence::spectral::{self, RootCount, RootEstimate};
use lagcheck_analysis::evidence::steady::SteadyState;
use lagcheck_analysis::{AnalysisError, DelayCrossing, Effort, QuasiPolynomial, Variation};
use lagcheck_models::{Domain, Instance, Real, Scalar};
use std::rc::Rc;

pub(crate) struct Equilibrium {
    instance: Instance,
    effort: Effort,
    state: SteadyState,
    count: Memo<(), Known<RootCount>>,
    roots: Memo<usize, Known<Option<RootEstimate>>>,
    characteristic: Memo<(), Known<QuasiPolynomial<Real>>>,
    delay_crossings: Memo<usize, Known<Vec<DelayCrossing>>>,
    scans: Memo<Variation, Scan>,
}

impl Equilibrium {
    pub(super) fn new(instance: &Instance, effort: Effort, state: SteadyState) -> Self {
        Self {
            instance: instance.clone(),
            effort,
            state,
            count: Memo::default(),
            roots: Memo::default(),
            characteristic: Memo::default(),
            delay_crossings: Memo::default(),
            scans: Memo::default(),
        }
    }

    pub(crate) fn components(&self) -> Known<Vec<Real>> {
        self.state.enclosure.clone().into()
    }

    pub(crate) fn point(&self) -> &[f64] {
        &self.state.point
    }

    pub(crate) fn is_in_domain(&self) -> bool {
        self.instance.model().domain() == Domain::Real
            || self
                .state
                .enclosure
                .value()
                .iter()
                .all(|value| value.interval().lo() >= 0.0)
    }

    pub(crate) fn is_outside_domain(&self) -> bool {
        self.instance.model().domain() != Domain::Real
            && self
                .state
                .enclosure
                .value()
                .iter()
                .any(|value| value.interval().hi() < 0.0)
    }

    fn count(&self) -> Answer<Rc<Known<RootCount>>> {
        let count = || spectral::count_roots(&self.instance, &self.state, self.effort);
        self.count.get((), || {
            Ok(ask(&self.instance, "the count of roots", count)?.into())
        })
    }

    pub(crate) fn is_stable(&self) -> Answer<Known<bool>> {
        if self.effort == Effort::Quick
            && let Some(sighting) = spectral::sight_instability(&self.instance, &self.state)
        {
            return Ok(Known::from(sighting).map(|()| false));
        }
        self.count()?.try_map(
            |count| match (count.unstable, count.unplaced + count.at_zero) {
                (0, 0) => Ok(true),
                (0, unplaced) => Err(Obstacle::RootsOnAxis(unplaced)),
                _ => Ok(false),
            },
        )
    }

    pub(crate) fn unstable_roots(&self) -> Answer<Known<usize>> {
        self.count()?.try_map(|count| match count.unplaced {
            _ if count.unstable == usize::MAX => Err(Obstacle::EndlessRoots),
            0 => Ok(count.unstable),
            unplaced => Err(Obstacle::RootsOnAxis(unplaced)),
        })
    }

    /// The fewest and the most roots that may be unstable.
    pub(crate) fn unstable_roots_between(&self) -> Answer<Known<[usize; 2]>> {
        Ok(self.count()?.map(|count| {
            [
                count.unstable,
                count.unstable.saturating_add(count.unplaced),
            ]
        }))
    }

    /// The real and imaginary parts of a root, counted from the right and from 1, if there is one.
    pub(crate) fn root(&self, index: usize) -> Answer<Known<Option<[Real; 2]>>> {
        let root = || spectral::root(&self.instance, &self.state, index);
        let root = self.roots.get(index, || {
            Ok(ask(&self.instance, "the search for roots", root)?.into())
        })?;
        Ok(root.map(|root| root.clone().map(|root| [root.re, root.im])))
    }

    pub(crate) fn describe_spectrum(&self) -> Option<Evidence> {
        Some(Evidence::Spectrum {
            at: Values::new(self.instance.model().states(), self.point()),
            unstable: self.count().ok()?.value().unstable,
            unplaced: self.count().ok()?.value().unplaced,
            rightmost: self
                .root(1)
                .ok()
                .and_then(Known::into_value)
                .map(|root| root.each_ref().map(Real::to_f64)),
        })
    }

    fn characteristic(&self) -> Answer<Rc<Known<QuasiPolynomial<Real>>>> {
        let expand = || spectral::characteristic(&self.instance, &self.state);
        self.characteristic.get((), || {
            Ok(ask(&self.instance, "the characteristic function", expand)?.into())
        })
    }

    /// Only constant delays can be told apart by what is written.
    fn require_constant_delays(&self) -> Answer<()> {
        Ok(AnalysisError::refuse(
            self.instance.model().inconstant_kind(),
            "the single terms of the characteristic function",
        )?)
    }

    /// The characteristic function at a real `lambda`, with `factors` in place of the exponentials.
    pub(crate) fn characteristic_at(
        &self,
        lambda: &Real,
        factors: Option<Vec<Real>>,
    ) -> Answer<Known<Real>> {
        if factors.is_some() {
            self.require_constant_delays()?;
        }
        let factors =
            factors.unwrap_or_else(|| spectral::lag_factors(&self.instance, &self.state, lambda));
        Ok(self
            .characteristic()?
            .map(|function| function.evaluate(lambda, &factors)))
    }

    /// The sum of the coefficients of `λ^power` in the terms whose lags pass a test.
    pub(crate) fn coefficient(
        &self,
        power: usize,
        counts: impl Fn(&[u16]) -> bool,
    ) -> Answer<Known<Real>> {
        self.require_constant_delays()?;
        Ok(self.characteristic()?.map(|function| {
            let terms = function.terms().iter().filter(|term| counts(&term.lags));
            terms.fold(Real::integer(0), |sum, term| {
                sum + term.coefficients[power].clone()
            })
        }))
    }

    /// The Hurwitz determinant of this order, from 1.
    pub(crate) fn hurwitz(&self, order: usize) -> Answer<Known<Real>> {
        AnalysisError::refuse(
            self.instance.model().inexponential_kind(),
            "Hurwitz determinants",
        )?;
        self.characteristic()?
            .try_map(|function| Ok(function.hurwitz_determinant(order, self.instance.work())?))
    }

    /// For each frequency, the first value of a delay at which it is a root; earliest first.
    pub(crate) fn delay_crossings(&self, delay: usize) -> Answer<Rc<Known<Vec<DelayCrossing>>>> {
        self.delay_crossings.get(delay, || {
            let all = || spectral::all_delays(&self.instance, &self.state, delay);
            Ok(ask(&self.instance, "the crossings", all)?.into())
        })
    }

    pub(crate) fn is_stable_for_all(&self, delay: usize) -> Answer<Known<bool>> {
        let decide = || spectral::stable_for_all_delays(&self.instance, &self.state, delay);
        Ok(ask(&self.instance, "the crossings", decide)?.into())
    }

    /// The branch through this equilibrium.
    pub(crate) fn scan(&self, variation: Variation) -> Answer<Rc<Scan>> {
        self.scans.get(variation, || {
            Scan::new(&self.instance, variation, || {
                spectral::Scan::through(&self.instance, &self.state, variation, self.effort)
            })
        })
    }
}
