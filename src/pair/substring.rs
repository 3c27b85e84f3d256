//! A longest stretch that two texts share.

use crate::config::Config;
use crate::error::Result;
use crate::kernels::path::{Edit, EditKind};
use crate::kernels::substring::{self, Run};
use crate::kernels::symbols::with_texts;
use crate::text::{Rooms, Text, positions};

/// A longest run of symbols that both texts hold unbroken, as one [`EditKind::Keep`]. Of equal ones
/// it is the first in `a`, then the first in `b`; with nothing in common, all positions are 0. The
/// config's metric and costs play no part.
///
/// ```
/// use editkit::{Config, common_substring};
///
/// let run = common_substring(&Config::new(), "kitten", "sitting")?;
/// assert_eq!(&"kitten"[run.a_start..run.a_end], "itt");
/// # Ok::<(), editkit::Error>(())
/// ```
#[inline]
pub fn common_substring<'a>(
    config: &Config,
    a: impl Into<Text<'a>>,
    b: impl Into<Text<'a>>,
) -> Result<Edit> {
    of_texts(config, a.into(), b.into())
}

fn of_texts(config: &Config, a: Text, b: Text) -> Result<Edit> {
    let (reader, mut rooms, watch) = (&config.reader, Rooms::new(), &config.watch());
    reader.admit(a)?;
    reader.admit(b)?;
    let texts = reader.pair(a, b, &mut rooms, watch)?;
    let Run { a_start, b_start, len } =
        with_texts!(texts, |a, b| substring::longest(config.cpu(), a, b, watch))?;
    let a = positions::widen(reader, a, texts.lens().0, a_start..a_start + len, watch)?;
    let b = positions::widen(reader, b, texts.lens().1, b_start..b_start + len, watch)?;
    let kind = EditKind::Keep;
    Ok(Edit { a_start: a.start, a_end: a.end, b_start: b.start, b_end: b.end, cost: 0, kind })
}
