//! Decodes UTF-16. A lone surrogate is a symbol of its own, so every text is valid.

/// The symbol at the start of `units` and its length, unless `units` is empty.
#[inline(always)]
pub fn first(units: &[u16]) -> Option<(u32, usize)> {
    match *units {
        [high @ 0xD800..0xDC00, low @ 0xDC00..0xE000, ..] => {
            Some((0x1_0000 + (u32::from(high & 0x3FF) << 10 | u32::from(low & 0x3FF)), 2))
        }
        [unit, ..] => Some((unit.into(), 1)),
        [] => None,
    }
}

/// Whether any unit is half of a pair, or could be.
#[inline]
pub fn has_surrogates(units: &[u16]) -> bool {
    units.iter().fold(false, |any, unit| any | (unit & 0xF800 == 0xD800))
}
