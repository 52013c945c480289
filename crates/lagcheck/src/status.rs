//! How a command ended.

/// How a command ended. The discriminant is the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    Passed = 0,
    /// A claim fails the gate, or a computation could not be completed.
    Failed = 1,
    BadInput = 2,
    /// A signal stopped the checks. Shells report the same for a program that Ctrl-C ends.
    Interrupted = 130,
}

impl From<Status> for std::process::ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}
