//! The stream of random numbers of a search.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

pub(super) struct Random(ChaCha8Rng);

impl Random {
    /// The stream depends on its name alone, so editing other claims does not change it.
    pub(super) fn new(seed: u64, name: &str) -> Self {
        Self(ChaCha8Rng::from_seed(
            Sha256::digest(format!("{seed} {name}")).into(),
        ))
    }

    /// Another stream, which this one seeds.
    pub(super) fn fork(&mut self) -> Self {
        Self(ChaCha8Rng::from_rng(&mut self.0))
    }

    pub(super) fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 * (f64::EPSILON / 2.0)
    }

    pub(super) fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }
}
