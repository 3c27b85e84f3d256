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
    let (mut in_a, mut in_b) = (a_start..a_start + len, b_start..b_start + len);
    if !positions::are_units(reader, (a, b), texts) {
        (in_a, in_b) =
            (positions::widen(reader, a, in_a, watch)?, positions::widen(reader, b, in_b, watch)?);
    }
    let kind = EditKind::Keep;
    Ok(Edit {
        a_start: in_a.start,
        a_end: in_a.end,
        b_start: in_b.start,
        b_end: in_b.end,
        cost: 0,
        kind,
    })
}
