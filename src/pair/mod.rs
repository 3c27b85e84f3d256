//! Two texts.

mod choose;
mod distance;
mod find;
mod quick;
mod script;
mod substring;
mod table;
#[cfg(test)]
mod tests;
mod trim;

pub(crate) use choose::between;
pub(crate) use distance::distance_of_bytes;
pub use distance::{distance, lcs_length, similarity, validate};
pub use find::{FindMode, Hit, find};
pub(crate) use script::align_bytes;
pub use script::{Script, align};
pub use substring::common_substring;
pub(crate) use table::fill_table;
pub use table::{Table, table};

use crate::config::Config;
use crate::costs::Model;
use crate::error::Result;
use crate::kernels::symbols::Pair;
use crate::progress::Watch;
use crate::text::{Rooms, Text};

/// Checks the config and both texts, and runs `job` on their symbols.
#[inline(always)]
fn with_symbols<T>(
    config: &Config,
    a: Text,
    b: Text,
    job: impl FnOnce(&Model, Pair, &Watch) -> Result<T>,
) -> Result<T> {
    config.reader.admit(a)?;
    config.reader.admit(b)?;
    let model = config.model()?;
    model.admit(a.len(), b.len())?;
    let (mut rooms, watch) = (Rooms::new(), config.watch());
    let texts = config.reader.pair(a, b, &mut rooms, &watch)?;
    // Text rules can make more symbols than there were units.
    model.admit(texts.lens().0, texts.lens().1)?;
    job(&model, texts, &watch)
}
