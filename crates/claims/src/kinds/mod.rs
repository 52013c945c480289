//! The kinds of claim. Each file holds one: its keys, its check, its documentation and its tests.
//! A new kind is a new file and its line below.

pub(crate) mod shared;

macro_rules! kinds {
    ($($kind:ident,)*) => {
        $(mod $kind;)*
        pub(crate) const KINDS: &[shared::Kind] = &[$($kind::KIND),*];
    };
}

kinds! {
    value,
    equilibrium,
    stability,
    roots,
    hopf,
    simulation,
    long_run,
    orbit,
    holds,
    statement,
    iteration,
    switches,
    chart,
    sweep,
}
