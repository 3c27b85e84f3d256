//! What the property tests share: plain oracles, and seeded inputs. The fuzz targets share them too, so
//! they use only the public API, unless they are marked for tests.

mod gotoh;
pub mod inputs;
pub mod names;
pub mod oracle;
pub mod plain;
pub mod scores;
#[cfg(target_family = "wasm")]
pub mod wasm;
