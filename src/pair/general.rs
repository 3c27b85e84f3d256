//! The way in for any two texts.

use super::run;
use crate::base::{Result, Watch};
use crate::config::{Call, Config};
use crate::model::{Model, Pair};
use crate::text::{Rooms, Text};

/// Checks the config and both texts, and runs `job` on their symbols.
#[inline(always)]
pub fn with_symbols<T>(
    config: &Config,
    call: Call,
    (a, b): (Text, Text),
    job: impl FnOnce(&Model, Pair, &Watch) -> Result<T>,
) -> Result<T> {
    config.reader.admit(a)?;
    config.reader.admit(b)?;
    let model = config.model(call)?;
    model.admit(a.len(), b.len())?;
    let (mut rooms, watch) = (Rooms::new(), config.watch());
    let texts = config.reader.pair(a, b, &mut rooms, &watch)?;
    // Text rules can make more symbols than there were units.
    model.admit(texts.lens().0, texts.lens().1)?;
    job(&model, texts, &watch)
}

/// The same for a call in which the metric and the costs play no part.
#[inline(always)]
pub fn without_costs<T>(
    config: &Config,
    (a, b): (Text, Text),
    job: impl FnOnce(Pair, &Watch) -> Result<T>,
) -> Result<T> {
    config.reader.admit(a)?;
    config.reader.admit(b)?;
    config.allow(Call::Costless)?;
    let (mut rooms, watch) = (Rooms::new(), config.watch());
    job(config.reader.pair(a, b, &mut rooms, &watch)?, &watch)
}

/// The distance, or `max + 1`.
pub(super) fn distance(config: &Config, a: Text, b: Text, max: u64) -> Result<u64> {
    with_symbols(
        config,
        Call::Distance,
        (a, b),
        #[inline(always)]
        |model, texts, watch| run::distance(config.cpu(), model, texts, max, watch),
    )
}
