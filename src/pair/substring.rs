//! A longest stretch that two texts share.

use super::general;
use crate::base::Result;
use crate::config::Config;
use crate::kernels::suffix_array::{self, CommonRun};
use crate::model::with_texts;
use crate::text::{Text, positions};
use crate::trace::{Edit, EditKind};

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
    let reader = &config.reader;
    general::without_costs(config, (a, b), |texts, watch| {
        let CommonRun { a_start, b_start, len } =
            with_texts!(texts, |a, b| suffix_array::longest(config.cpu(), a, b, watch))?;
        let (mut in_a, mut in_b) = (a_start..a_start + len, b_start..b_start + len);
        if !positions::are_units(reader, (a, b), texts) {
            (in_a, in_b) = (
                positions::widen(reader, a, in_a, watch)?,
                positions::widen(reader, b, in_b, watch)?,
            );
        }
        Ok(Edit::new(EditKind::Keep, in_a, in_b))
    })
}
