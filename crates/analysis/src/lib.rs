//! The analysis of a delay model from its equations alone: equilibria, characteristic roots,
//! crossings, normal forms, periodic orbits, long-run behaviour, and proofs of the results.
//!
//! ```
//! use lagcheck_analysis::{Branch, NormalForm, Variation};
//! use lagcheck_models::Instance;
//!
//! let logistic = Instance::from_text(&[("x", "x*(1 - x(t - tau))")], &[("tau", "1")], &[]).unwrap();
//! let scan = Branch::near(&logistic, &[], Variation::new(0, 0.0, 5.0)?)?.crossings()?;
//! let hopf = &scan.crossings[0];
//! assert!((hopf.value - std::f64::consts::FRAC_PI_2).abs() < 1e-12);
//! let form = NormalForm::new(&logistic.with_value(0, hopf.value)?, hopf)?;
//! assert_eq!(form.is_supercritical(), Some(true));
//! # Ok::<(), lagcheck_analysis::AnalysisError>(())
//! ```

mod arclength;
mod bifurcations;
mod branch;
pub mod certify;
mod characteristic;
mod chart;
mod complex_interval;
mod crossings;
mod equilibrium;
mod error;
#[doc(hidden)]
pub mod evidence;
mod format;
mod hessenberg;
mod krylov;
mod linear;
mod long_run;
mod lyapunov;
mod normal_form;
mod orbit;
mod polynomial;
mod shares;
mod spectrum;
mod sweep;

pub use bifurcations::{Bifurcation, BifurcationKind, Bifurcations, bifurcations};
pub use branch::{Branch, Variation};
pub use characteristic::{QuasiPolynomial, QuasiTerm};
pub use chart::{Border, Chart, Region, chart};
pub use crossings::{Crossing, Crossings, DelayCrossing, Window, delay_crossings};
pub use equilibrium::{Effort, Equilibria, equilibrium_from};
pub use error::AnalysisError;
pub use evidence::steady::{equilibria, equilibrium};
pub use format::{describe_state, significant};
pub use long_run::{Fate, LongRun, Trace, disturbed, long_run};
pub use lyapunov::{Exponent, lyapunov_exponents};
pub use normal_form::NormalForm;
pub use num_complex::Complex64;
pub use orbit::{Orbit, OrbitSource};
pub use polynomial::positive_roots;
pub use spectrum::{Barrier, Linearisation, Stability};
pub use sweep::{Sweep, SweepPoint, sweep};

/// The value nearest to `failing` that `steps` bisections show to pass the test.
pub fn bisect(
    mut passing: f64,
    mut failing: f64,
    steps: usize,
    mut test: impl FnMut(f64) -> bool,
) -> f64 {
    for _ in 0..steps {
        let middle = 0.5 * (passing + failing);
        if test(middle) {
            passing = middle
        } else {
            failing = middle
        }
    }
    passing
}
