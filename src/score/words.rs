//! A text as its words, in the order of their code points.

use std::cmp::Ordering;

use crate::base::{Result, Room, STRETCH, Watch, sort};
use crate::model::{Symbol, code};
use crate::text::Lexicon;

/// What stands between the words of a sorted text.
const BETWEEN_WORDS: u64 = b' ' as u64;

/// The words of a name fit on the stack, and so do its symbols.
pub type WordRoom<'a, T> = Room<&'a [T], 256>;
pub type JoinRoom<T> = Room<T, 256>;

/// All code points that [`is_space`] takes.
pub const SPACES: [u32; 29] = [
    0x09, 0x0A, 0x0B, 0x0C, 0x0D, 0x1C, 0x1D, 0x1E, 0x1F, 0x20, 0x85, 0xA0, 0x1680, 0x2000, 0x2001,
    0x2002, 0x2003, 0x2004, 0x2005, 0x2006, 0x2007, 0x2008, 0x2009, 0x200A, 0x2028, 0x2029, 0x202F,
    0x205F, 0x3000,
];

static SPACE_BYTES: [bool; 256] = {
    let (mut all, mut byte) = ([false; 256], 0);
    while byte < all.len() {
        all[byte] = matches!(byte, 0x09..=0x0D | 0x1C..=0x20 | 0x85 | 0xA0);
        byte += 1;
    }
    all
};

/// Whether a code point parts words, as by Python's `str.split`: Unicode's white space, and the four
/// separators from U+001C on.
#[inline(always)]
pub fn is_space(point: u32) -> bool {
    match SPACE_BYTES.get(point as usize) {
        Some(&is_space) => is_space,
        None => {
            matches!(point, 0x1680 | 0x2000..=0x200A | 0x2028 | 0x2029 | 0x202F | 0x205F | 0x3000)
        }
    }
}

/// Cuts and orders words. Where a symbol may stand for several code points, its number depends on what
/// was read before it, so its spelling has to decide: in the first of two lexicons, or for a
/// [stranger](Self::stranger) in the second.
#[derive(Clone, Copy, Default)]
pub struct Speller<'a>(pub Option<[&'a Lexicon<'a>; 2]>);

impl Speller<'_> {
    /// The symbol that stands for one of the second lexicon, so that it is none of the first.
    pub fn stranger(symbol: u32) -> u32 {
        !symbol
    }

    /// Reads the code points of a symbol.
    pub fn spelled<R>(
        [known, strangers]: [&Lexicon; 2],
        symbol: u32,
        read: impl FnOnce(&[u32]) -> R,
    ) -> R {
        let stranger = Self::stranger(symbol);
        read(if stranger < symbol {
            strangers.spelling(&stranger)
        } else {
            known.spelling(&symbol)
        })
    }

    #[inline(always)]
    pub fn is_space<T: Symbol>(self, symbol: T) -> bool {
        let is_line_end =
            |lexicons| Self::spelled(lexicons, code(symbol), |run| run == [0x0D, 0x0A]);
        is_space(code(symbol)) || (T::BYTES > 1 && self.0.is_some_and(is_line_end))
    }

    /// For two words, which are never empty.
    #[inline(always)]
    pub fn order<T: Symbol>(self, a: &[T], b: &[T]) -> Ordering {
        match self.0 {
            Some(lexicons) if T::BYTES > 1 => match a.iter().zip(b).find(|(a, b)| a != b) {
                Some((&a, &b)) => Self::spelled(lexicons, code(a), |a| {
                    Self::spelled(lexicons, code(b), |b| a.cmp(b))
                }),
                None => a.len().cmp(&b.len()),
            },
            _ => a[0].cmp(&b[0]).then_with(|| a.cmp(b)),
        }
    }

    /// Adds the words of a text, in its own order.
    pub fn split<'a, T: Symbol>(
        self,
        text: &'a [T],
        words: &mut WordRoom<'a, T>,
        watch: &Watch,
    ) -> Result<()> {
        let mut start = 0;
        for (part, symbols) in text.chunks(64).enumerate() {
            // Where a word ends cannot be foreseen, but a mask finds it without a branch.
            let mut spaces = symbols
                .iter()
                .rev()
                .fold(0, |all, &symbol| 2 * all + u64::from(self.is_space(symbol)));
            while spaces != 0 {
                let end = 64 * part + spaces.trailing_zeros() as usize;
                if end > start {
                    words.push(&text[start..end])?;
                }
                (start, spaces) = (end + 1, spaces & (spaces - 1));
            }
            watch.spend(symbols.len())?;
        }
        if start < text.len() { words.push(&text[start..]) } else { Ok(()) }
    }

    /// The same, in sorted order.
    pub fn sort<'a, T: Symbol>(
        self,
        text: &'a [T],
        words: &mut WordRoom<'a, T>,
        watch: &Watch,
    ) -> Result<()> {
        self.split(text, words, watch)?;
        sort(words, &|a, b| self.order(a, b), watch)
    }
}

/// One of each of some sorted words.
#[inline]
pub fn distinct<'a, T: Symbol>(words: &[&'a [T]]) -> impl Iterator<Item = &'a [T]> {
    words.chunk_by(|a, b| a[0] == b[0] && a == b).map(|equal| equal[0])
}

/// Writes words one after the other, with a space between them.
pub struct WordWriter<'a, T> {
    room: &'a mut [T],
    /// Counts a space after each word.
    used: usize,
}

impl<'a, T: Symbol> WordWriter<'a, T> {
    /// For words from a text of `len` symbols.
    #[inline(always)]
    pub fn new(room: &'a mut JoinRoom<T>, len: usize, watch: &Watch) -> Result<Self> {
        // A length that is known saves a call.
        let space = T::truncate(BETWEEN_WORDS);
        let room =
            if len <= 64 { room.fill(64, space) } else { room.fill_long(len, space, watch) }?;
        Ok(Self { room, used: 0 })
    }

    #[inline(always)]
    pub fn add(&mut self, word: &[T], watch: &Watch) -> Result<()> {
        for stretch in word.chunks(STRETCH) {
            self.room[self.used..][..stretch.len()].copy_from_slice(stretch);
            self.used += stretch.len();
            watch.spend(stretch.len())?;
        }
        self.used += 1;
        Ok(())
    }

    #[inline(always)]
    pub fn finish(self) -> &'a [T] {
        &self.room[..self.used.saturating_sub(1)]
    }
}

/// The words of a text of `len` symbols, with a space between them.
pub fn join<'a, T: Symbol>(
    words: &[&[T]],
    len: usize,
    room: &'a mut JoinRoom<T>,
    watch: &Watch,
) -> Result<&'a [T]> {
    let mut writer = WordWriter::new(room, len, watch)?;
    words.iter().try_for_each(|word| writer.add(word, watch))?;
    Ok(writer.finish())
}

#[test]
fn all_spaces_are_listed() {
    assert!((0..=0x10_FFFF).filter(|&point| is_space(point)).eq(SPACES));
}
