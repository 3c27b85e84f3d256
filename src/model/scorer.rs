//! What a similarity means.

/// A way to score two texts from 0 to 1, in every call that gives or takes a similarity.
///
/// From [`Jaro`](Self::Jaro) to [`Blend`](Self::Blend) they are RapidFuzz's functions, on the symbols after
/// the text rules. The metric and the costs play no part in them. A word is a run of what is not white space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scorer {
    /// `(worst - distance) / worst`. Under [`Metric::Indel`](crate::Metric::Indel), RapidFuzz's `ratio`.
    #[default]
    Edits,
    /// The share of symbols that have an equal nearby, and of those that are in order.
    Jaro,
    /// Jaro's score, raised for a common prefix.
    JaroWinkler,
    /// The Indel similarity of the shorter text with its best place on the longer: `partial_ratio`.
    Partial,
    /// The Indel similarity once the words are sorted: `token_sort_ratio`.
    TokenSort,
    /// The same for sets of words, and 1 if one set holds the other: `token_set_ratio`.
    TokenSet,
    /// [`Partial`](Self::Partial) once the words are sorted: `partial_token_sort_ratio`.
    PartialTokenSort,
    /// The same for sets of words, and 1 if they share any: `partial_token_set_ratio`.
    PartialTokenSet,
    /// The best of several others, chosen and weighted by the two lengths: `WRatio`.
    Blend,
    /// For names of people, firms, places and things. Words are paired in any order, rare ones count most,
    /// and typos, initials and missing spaces are forgiven. See [`Config::count_words`](crate::Config::count_words).
    Names,
}

/// What a scorer reads beside the two texts.
struct Reads {
    sorted: bool,
    sets: bool,
    start: bool,
}

impl Scorer {
    /// A new scorer does not compile until it has a line here. But for `Edits`, it must also score the same
    /// in both directions, since a list's join with itself looks at each pair once.
    #[inline]
    const fn reads(self) -> Reads {
        let texts = Reads { sorted: false, sets: false, start: false };
        match self {
            Self::Edits | Self::Jaro | Self::Partial | Self::Names => texts,
            Self::JaroWinkler => Reads { start: true, ..texts },
            Self::TokenSort | Self::PartialTokenSort => Reads { sorted: true, ..texts },
            Self::TokenSet | Self::PartialTokenSet => Reads { sets: true, ..texts },
            Self::Blend => Reads { sorted: true, sets: true, ..texts },
        }
    }

    /// Whether it rewards texts that start alike.
    #[inline]
    pub(crate) const fn reads_start(self) -> bool {
        self.reads().start
    }

    #[inline]
    pub(crate) const fn is_jaro(self) -> bool {
        matches!(self, Self::Jaro | Self::JaroWinkler)
    }

    /// Whether it reads a text with its words sorted.
    #[inline]
    pub(crate) const fn reads_sorted(self) -> bool {
        self.reads().sorted
    }

    /// Whether it reads a text as a set of words.
    #[inline]
    pub(crate) const fn reads_sets(self) -> bool {
        self.reads().sets
    }

    #[inline]
    pub(crate) const fn reads_words(self) -> bool {
        self.reads_sorted() || self.reads_sets()
    }
}

/// A scorer and its settings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scoring {
    pub scorer: Scorer,
    pub prefix_weight: f64,
}

impl Scoring {
    pub const DEFAULT: Self = Self { scorer: Scorer::Edits, prefix_weight: 0.1 };
    /// With more, the longest prefix would lift a score above 1.
    pub const HEAVIEST_PREFIX: f64 = 0.25;

    /// The share of what Jaro's score lacks that a common prefix of this length makes up for.
    #[inline(always)]
    pub fn reward(self, prefix: u8) -> f64 {
        f64::from(prefix)
            * if self.scorer == Scorer::JaroWinkler { self.prefix_weight } else { 0.0 }
    }
}
