//! The work an integration has done.

/// Counts of work. They are the same on every machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Accepted steps.
    pub steps: u64,
    /// Steps that were tried and then shortened.
    pub rejections: u64,
    /// Calls of [`System::derivative`](crate::System::derivative), each at
    /// [`LANES`](crate::LANES) points.
    pub evaluations: u64,
    /// Factorisations of the Newton matrix.
    pub factorizations: u64,
}
