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

    /// Bell-shaped with variance 1: the sum of three uniform numbers is as good for a step as a normal one.
    pub(super) fn bell(&mut self) -> f64 {
        let bits = self.0.next_u32();
        let sum: u32 = [0, 10, 20].map(|shift| bits >> shift & 1023).iter().sum();
        (f64::from(sum) - 1534.5) / 512.0
    }
}
