//! The words of a name, sorted and compared with hardly a branch.
//!
//! How long a name's words are, and in which order they go, cannot be foreseen. So a word is known by a *key*:
//! its first symbols, then its length, then its place. Keys are sorted by minima and maxima, and words are
//! copied by moves of one size.

use crate::base::set_bits;
use crate::model::{Symbol, Symbols};
use crate::simd::{Cpu, Simd, Vector, on_cpu};

/// A bit for each symbol fits a word.
const LONGEST: usize = 64;
const MOST_WORDS: usize = 8;
/// Words are copied in one move of at most so many symbols.
const WIDEST_MOVE: usize = 32;
/// The bits of a key below its first symbols.
const TAIL_BITS: u32 = 16;
/// The key of a word that is not there.
const NO_WORD: u64 = u64::MAX;

/// Ranges that hold every space but U+0020, the zero that pads a key, and what is too wide for a key.
const DECLINED: [(u32, u32); 9] = [
    (0, 0x1F),
    (0x85, 0x85),
    (0xA0, 0xA0),
    (0x1680, 0x1680),
    (0x2000, 0x200A),
    (0x2028, 0x202F),
    (0x205F, 0x205F),
    (0x3000, 0x3000),
    (0x1_0000, u32::MAX),
];

/// A text, and room for a move that starts at its end.
pub type Padded<T> = [T; LONGEST + 1 + WIDEST_MOVE];

/// A text of a few words that all start differently, and so are a set.
pub struct ShortWords<T> {
    symbols: Padded<T>,
    /// In sorted order.
    keys: [u64; MOST_WORDS],
    /// A bit for each word.
    pub all: u8,
}

impl<T: Symbol> ShortWords<T> {
    /// The bits of a symbol in a key.
    const BITS: usize = if T::BYTES == 1 { 8 } else { 16 };
    const LONGEST_WORD: usize = if T::BYTES == 1 { WIDEST_MOVE } else { WIDEST_MOVE / 2 };

    #[inline(always)]
    pub fn new() -> Self {
        Self { symbols: [T::ZERO; _], keys: [NO_WORD; MOST_WORDS], all: 0 }
    }

    /// Becomes the words of a text, if it is such a one.
    #[inline]
    pub fn read(&mut self, cpu: Cpu, text: &[T]) -> bool {
        text.len() <= LONGEST && on_cpu!(cpu, |simd| self.read_on(simd, text))
    }

    #[inline(always)]
    fn read_on<S: Simd>(&mut self, simd: S, text: &[T]) -> bool {
        let splat = std::convert::identity(
            #[inline(always)]
            |symbol: u32| Vector::splat(simd, T::truncate(symbol.into())),
        );
        let (mut spaces, mut declined, mut at) = (0, 0, 0);
        while at < text.len() {
            let (symbols, mut odd) = (Vector::load_padded(simd, &text[at..]), splat(0));
            symbols.store(&mut self.symbols[at..]);
            for (first, last) in DECLINED {
                if u64::from(first) <= T::MAX.widen() {
                    odd = odd | (symbols - splat(first)).at_most(splat(last - first));
                }
            }
            spaces |= symbols.eq_bits(splat(b' '.into())) << at;
            declined |= odd.top_bits() << at;
            at += Vector::<S, T>::LANES;
        }
        let inside = !u64::MAX.unbounded_shl(text.len() as u32);
        let letters = inside & !spaces;
        let (mut starts, mut lasts) = (letters & !(letters << 1), letters & !(letters >> 1));
        let (count, mut keys) = (starts.count_ones() as usize, [NO_WORD; MOST_WORDS]);
        if declined & inside != 0 {
            return false;
        }
        while starts != 0 {
            let start = starts.trailing_zeros() as usize;
            let len = lasts.trailing_zeros() as usize + 1 - start;
            let kept = !(u64::MAX >> (Self::BITS * len).min(64 - TAIL_BITS as usize));
            let own = self.head(start) & kept | (len << 8 | start) as u64;
            let (mut key, mut is_tied) = (own, false);
            unrolled!(word < MOST_WORDS => {
                is_tied |= (own ^ keys[word]) >> TAIL_BITS == 0;
                (keys[word], key) = (key.min(keys[word]), key.max(keys[word]));
            });
            // The greatest key has been pushed out.
            if is_tied || key != NO_WORD || len > Self::LONGEST_WORD {
                return false;
            }
            (starts, lasts) = (starts & (starts - 1), lasts & (lasts - 1));
        }
        (self.keys, self.all) = (keys, !u8::MAX.unbounded_shl(count as u32));
        true
    }

    /// The symbols from `start` on that fill the top of a key, and any bits below them.
    #[inline(always)]
    fn head(&self, start: usize) -> u64 {
        match T::symbols(&self.symbols[start..][..8]) {
            Symbols::Narrow(bytes) => bytes.try_into().map_or(0, u64::from_be_bytes),
            Symbols::Wide(wide) => {
                u64::from(wide[0]) << 48 | u64::from(wide[1]) << 32 | u64::from(wide[2]) << 16
            }
        }
    }

    #[inline(always)]
    fn word(&self, number: usize) -> &[T] {
        let [start, len, ..] = self.keys[number % MOST_WORDS].to_le_bytes();
        &self.symbols[start.into()..][..len.into()]
    }

    /// The words that both have, as a bit for each in either; and their symbols, with a space after each.
    #[inline]
    pub fn shared(&self, cpu: Cpu, other: &Self) -> ([u8; 2], usize) {
        // A byte for each of our words, with a bit for each of theirs that starts alike.
        let alike = on_cpu!(cpu, |simd| self.starting_alike(simd, other));
        let ours = !u64::MAX.unbounded_shl(8 * self.all.count_ones());
        let (mut words, mut symbols) = ([0; 2], 0);
        for bit in set_bits(alike & ours & u64::from_ne_bytes([other.all; 8])) {
            if self.word(bit / 8) == other.word(bit % 8) {
                words = [words[0] | 1 << (bit / 8), words[1] | 1 << (bit % 8)];
                symbols += self.word(bit / 8).len() + 1;
            }
        }
        (words, symbols)
    }

    #[inline(always)]
    fn starting_alike<S: Simd>(&self, simd: S, other: &Self) -> u64 {
        let mut alike = 0;
        for at in (0..MOST_WORDS).step_by(Vector::<S, u64>::LANES) {
            let theirs = Vector::load(simd, &other.keys[at..]) >> TAIL_BITS;
            unrolled!(word < MOST_WORDS => {
                let ours = Vector::splat(simd, self.keys[word]) >> TAIL_BITS;
                alike |= theirs.eq_bits(ours) << (8 * word + at);
            });
        }
        alike
    }

    /// The words whose bits are `chosen`, in order and with a space between them.
    #[inline]
    pub fn join<'a>(&self, chosen: u8, room: &'a mut Option<Padded<T>>) -> &'a [T] {
        let (room, mut used) = (room.insert([T::ZERO; _]), 0);
        for word in set_bits(chosen.into()) {
            let [start, len, ..] = self.keys[word % MOST_WORDS].to_le_bytes().map(usize::from);
            room[used..][..Self::LONGEST_WORD]
                .copy_from_slice(&self.symbols[start..][..Self::LONGEST_WORD]);
            room[used + len] = T::truncate(b' '.into());
            used += len + 1;
        }
        &room[..used.saturating_sub(1)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::score::words::is_space;

    fn plain_words<T: Symbol>(text: &[T]) -> Vec<&[T]> {
        let words = text.split(|&symbol| is_space(symbol.into()));
        let mut words = Vec::from_iter(words.filter(|word| !word.is_empty()));
        words.sort();
        words
    }

    fn agree_with_plain_words<T: Symbol>(letters: &[T]) {
        let (random, space, mut taken) =
            (&mut crate::testing::inputs::seeded(), T::truncate(32), 0);
        for _ in 0..4000 {
            let longest = [2, 8, 9, 34][random.usize(..4)];
            let mut word = || {
                let (len, kinds) = (random.usize(1..=longest), random.usize(2..=letters.len()));
                Vec::from_iter((0..len).map(|_| letters[random.usize(..kinds)]))
            };
            let mut words: [_; 10] = std::array::from_fn(|_| word());
            let texts = [(); 2].map(|()| {
                random.shuffle(&mut words);
                let mut text = vec![space; random.usize(..2)];
                text.extend(words.join(&[space; 2][..random.usize(1..=2)]));
                text.truncate(random.usize(..=66));
                text
            });
            let [a, b] = texts.each_ref().map(|text| plain_words(text));
            for cpu in Cpu::all() {
                let [mut x, mut y] = [ShortWords::new(), ShortWords::new()];
                if x.read(cpu, &texts[0]) && y.read(cpu, &texts[1]) {
                    let (words, symbols) = x.shared(cpu, &y);
                    for (short, shared, own, other) in
                        [(&x, words[0], &a, &b), (&y, words[1], &b, &a)]
                    {
                        let (both, rest): (Vec<&[T]>, Vec<&[T]>) =
                            own.iter().partition(|word| other.contains(word));
                        assert_eq!(short.join(short.all, &mut None), own.join(&space));
                        assert_eq!(short.join(short.all & !shared, &mut None), rest.join(&space));
                        assert_eq!(symbols, both.concat().len() + both.len());
                    }
                    taken += 1;
                }
            }
        }
        assert!(taken > 500, "only {taken} pairs were short");
    }

    #[test]
    fn they_agree_with_plain_words() {
        agree_with_plain_words(b"\xFFa!\x7F\x80\xE9z");
        agree_with_plain_words(&[0xFFFF, 0x61, 0x436, 0x4E2D, 0x915, 0x2019, 0xE9u32]);
    }

    #[test]
    fn every_other_space_is_declined() {
        for point in
            (0..0x1_0002).filter(|&point| point != 32 && (is_space(point) || point > 0xFFFF))
        {
            for cpu in Cpu::all() {
                assert!(!ShortWords::new().read(cpu, &[97, point, 98]), "{point:x}");
                assert!(point > 255 || !ShortWords::new().read(cpu, &[97, point as u8, 98]));
            }
        }
    }
}
