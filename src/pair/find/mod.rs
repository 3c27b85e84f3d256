//! A pattern inside a text, which is read as a stream.

mod finder;
mod hits;
mod stream;
#[cfg(test)]
mod tests;

pub(crate) use finder::Finder;
pub use hits::{FindMode, Hit};
pub(crate) use stream::Haystack;

use crate::base::{Error, Result};
use crate::config::{Call, Config};
use crate::text::{Decoded, Lexicon, Text};

/// The places where `pattern` matches a stretch of `text` at a cost of at most `max`, sorted by end.
///
/// An empty pattern is an [`Error::InvalidArgument`], and Damerau is [`Error::Unsupported`].
///
/// ```
/// use editkit::{Config, FindMode, Hit, find};
///
/// let hits = find(&Config::new(), "needle", "a neeedle in a haystack", 1, FindMode::Separate)?;
/// assert_eq!(hits, [Hit { start: 2, end: 9, distance: 1 }]);
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn find<'a>(
    config: &Config,
    pattern: impl Into<Text<'a>>,
    text: impl Into<Text<'a>>,
    max: u64,
    mode: FindMode,
) -> Result<Vec<Hit>> {
    in_text(config, pattern.into(), text.into(), max, mode)
}

fn in_text(
    config: &Config,
    pattern: Text,
    text: Text,
    max: u64,
    mode: FindMode,
) -> Result<Vec<Hit>> {
    let (reader, watch) = (&config.reader, &config.watch());
    reader.admit(pattern)?;
    reader.admit(text)?;
    let model = &config.model(Call::Find)?;
    let (mut lexicon, mut symbols) = (Lexicon::default(), Decoded::new());
    reader.decode(pattern, &mut lexicon, &mut symbols, watch)?;
    if symbols.is_empty() {
        return Err(Error::InvalidArgument);
    }
    model.admit(symbols.len(), 0)?;
    let finder =
        Finder::new((config, model), [&symbols[..]].into_iter(), &lexicon, (max, mode), watch)?;
    Ok(finder
        .run(Haystack { texts: &[text], bounds: &[0, text.len()] })?
        .next()
        .unwrap_or_default())
}
