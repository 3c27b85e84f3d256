//! What the fuzz targets share: the C ABI behind safe calls, and the tests' own oracles.

pub mod abi;
pub mod checks;
#[path = "../../src/testing/mod.rs"]
pub mod testing;

// `testing` takes public names from `crate`, and knows nothing else of the library outside `cfg(test)`.
use editkit::*;

/// The fuzzer's bytes. Each choice takes its own, so that a mutation changes one thing.
pub struct Input<'a>(pub &'a [u8]);

impl<'a> Input<'a> {
    /// Up to `count` bytes.
    pub fn bytes(&mut self, count: usize) -> &'a [u8] {
        self.0.split_off(..count.min(self.0.len())).unwrap_or_default()
    }

    /// The next byte, or 0 at the end.
    pub fn byte(&mut self) -> usize {
        self.bytes(1).first().map_or(0, |&byte| byte.into())
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.byte() % choices.len()]
    }

    /// A generator for what is too long to spell out.
    pub fn random(&mut self) -> fastrand::Rng {
        fastrand::Rng::with_seed((0..3).fold(0, |seed, _| seed << 8 | self.byte() as u64))
    }
}
