//! The kinds of call, and what one can do with a setting.

/// Calls of one kind treat every setting alike.
#[derive(Clone, Copy)]
pub enum Call {
    /// Also of pairs and in a matrix.
    Distance,
    Similarity,
    Script,
    /// A local alignment.
    Local,
    Table,
    Find,
    /// A search or a join by distance.
    Nearest,
    /// One by similarity.
    MostSimilar,
    /// One in which the metric and the costs play no part.
    Costless,
}

const KINDS: usize = Call::Costless as usize + 1;

#[derive(Clone, Copy)]
pub(super) enum Use {
    Honours,
    Refuses,
    /// Only if the call's comment in the header says so.
    Ignores,
}

/// A set of kinds.
#[derive(Clone, Copy)]
pub(super) struct Calls(u16);

impl Calls {
    pub const NONE: Self = Self(0);

    /// Those that refuse one of these settings, each of which comes with whether it is set.
    pub const fn refusing(mut settings: &[([Use; KINDS], bool)]) -> Self {
        let mut calls = 0;
        while let [(uses, is_set), rest @ ..] = settings {
            let mut call = 0;
            while call < KINDS {
                calls |= ((*is_set && matches!(uses[call], Use::Refuses)) as u16) << call;
                call += 1;
            }
            settings = rest;
        }
        Self(calls)
    }

    #[inline(always)]
    pub fn has(self, call: Call) -> bool {
        self.0 >> call as u16 & 1 != 0
    }
}
