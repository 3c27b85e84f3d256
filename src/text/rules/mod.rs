//! Text rules: which texts count as equal, and what counts as one symbol.

/// A set of text rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TextRules(u32);

impl TextRules {
    /// Every code point is a symbol, just as it is.
    pub const NONE: Self = Self(0);
}
