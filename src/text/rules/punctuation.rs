//! Makes one space of each run of what is no letter, mark or digit.

use super::flags::{COMBINING, DIGIT, LETTER};
use super::tables::flags;
use crate::base::{Result, Watch};

const SPACE: u32 = ' ' as u32;

/// Takes rewritten code points one by one. It holds back the run that has not ended yet.
#[derive(Default)]
pub struct Spacer {
    /// Where that run starts in the source.
    gap: Option<usize>,
    /// Whether the run is one apostrophe after a letter.
    is_apostrophe: bool,
    /// The flags of the latest code point that was kept.
    last: Option<u16>,
}

impl Spacer {
    /// Emits what the next code point completes: nothing, itself, or a space and itself.
    #[inline(always)]
    pub fn add(
        &mut self,
        point: u32,
        start: usize,
        mut emit: impl FnMut(u32, usize) -> Result<()>,
    ) -> Result<()> {
        let own = flags(point);
        // A stray byte or a lone surrogate is most likely a letter that was misread.
        if own & (LETTER | COMBINING | DIGIT) != 0 || char::from_u32(point).is_none() {
            if let Some(gap) = self.gap.take()
                && !(self.is_apostrophe && own & LETTER != 0)
            {
                emit(SPACE, gap)?;
            }
            self.last = Some(own);
            return emit(point, start);
        }
        if let Some(last) = self.last {
            self.is_apostrophe = self.gap.is_none()
                && last & (LETTER | COMBINING) != 0
                && matches!(point, 0x27 | 0x60 | 0xB4 | 0x2019);
            self.gap.get_or_insert(start);
        }
        Ok(())
    }
}

/// What a [`Spacer`] does, for ASCII and without a branch on its content. `out` is as long as `bytes`.
/// Returns how much of it was used.
#[inline(always)]
pub fn space_ascii<T>(
    bytes: &[u8],
    out: &mut [T],
    letter: impl Fn(u8) -> T,
    watch: &Watch,
) -> Result<usize> {
    let kind = |byte: u8| flags(byte.into()) & (LETTER | DIGIT);
    let (mut len, mut used, mut before) = (0, 0, 0);
    watch.stretches(bytes.len(), |range| {
        for at in range {
            let (byte, own) = (bytes[at], kind(bytes[at]));
            let is_inner = matches!(byte, b'\'' | b'`')
                && before == LETTER
                && bytes.get(at + 1).is_some_and(u8::is_ascii_alphabetic);
            out[len] = letter(if own != 0 { byte } else { b' ' });
            len += usize::from(((own | before) != 0) & !is_inner);
            used = if own != 0 { len } else { used };
            before = own;
        }
    })?;
    Ok(used)
}
