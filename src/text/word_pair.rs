//! Numbers the words of two short texts, where it matters only which words are equal.
//!
//! A lexicon decodes each word, copies it and keeps it. Here a word stays in its UTF-8, vectors find its
//! ends, and its first 16 bytes mostly settle which it is. All tables fit the nearest cache, and the
//! numbers fit a byte, which the kernels read fastest.

use std::hint::select_unpredictable;

use super::{Decoded, Lexicon, Reader, Text, TextRules};
use crate::base::{Grow, Result, Watch, set_bits};
use crate::model::Pair;
use crate::simd::{Simd, Vector, on_cpu};

/// Units in both texts together. More would seldom have so few distinct words.
const MOST_UNITS: usize = 4096;
/// So many that two of a sentence's words rarely meet in one.
const SLOTS: usize = 2048;
/// The bytes of a word that are compared at once.
const HEAD: usize = 16;

#[derive(Clone, Copy, Default)]
struct WordHead {
    head: [u64; 2],
    start: u32,
    len: u32,
}

/// Room that serves pair after pair.
#[derive(Default)]
pub(crate) struct WordPair {
    /// Both texts after all other rules, with nothing but ASCII space between words.
    bytes: Vec<u8>,
    /// Where each word starts and ends.
    edges: Vec<u32>,
    /// The first word that got each number. There is no number 0.
    words: Vec<WordHead>,
    /// A hash table of numbers, probed linearly.
    slots: Vec<u8>,
    symbols: Vec<u8>,
}

impl WordPair {
    /// Symbols for two admitted texts that are equal where those of `reader` are; or `None` if they
    /// are no words, or too many.
    pub fn read(
        &mut self,
        reader: &Reader,
        a: Text,
        b: Text,
        watch: &Watch,
    ) -> Result<Option<Pair<'_>>> {
        let Some(others) = reader.rules.before_words() else { return Ok(None) };
        if a.len() + b.len() > MOST_UNITS {
            return Ok(None);
        }
        let speller = &Reader { rules: others, ..*reader };
        self.bytes.clear();
        if !self.spell(speller, a, watch)? {
            return Ok(None);
        }
        let b_start = self.bytes.len();
        if !self.spell(speller, b, watch)? {
            return Ok(None);
        }
        let len = self.bytes.len().next_multiple_of(64);
        watch.spend(2 * len)?;
        self.bytes.try_resize(len + HEAD, b' ')?;
        self.edges.try_resize(self.edges.len().max(len), 0)?;
        let (blocks, edges) = (self.bytes.as_chunks().0, &mut self.edges[..]);
        let count = on_cpu!(reader.cpu(), |simd| find_edges(simd, blocks, edges)) / 2;

        self.words.try_resize(256, WordHead::default())?;
        self.slots.clear();
        self.slots.try_resize(SLOTS, 0)?;
        self.symbols.try_resize(count, 0)?;
        let bounds = &self.edges.as_chunks::<2>().0[..count];
        let in_a = bounds.partition_point(|&[start, _]| (start as usize) < b_start);
        Ok(self.number().map(|()| {
            let (a, b) = self.symbols.split_at(in_a);
            Pair::Narrow(a, b)
        }))
    }

    /// Adds a text and a space, unless it has symbols that are no characters.
    fn spell(&mut self, speller: &Reader, text: Text, watch: &Watch) -> Result<bool> {
        if let (Text::Bytes(bytes), TextRules::NONE) = (text, speller.rules)
            && (bytes.is_ascii() || has_plain_spaces(bytes))
        {
            self.bytes.try_reserve(bytes.len() + 1)?;
            self.bytes.extend_from_slice(bytes);
        } else {
            let points = &mut Decoded::new();
            speller.decode(text, &mut Lexicon::default(), points, watch)?;
            self.bytes.try_reserve(4 * points.len() + 1)?;
            if points.iter().fold(0, |all, point| all | point) < 0x80 {
                self.bytes.extend(points.iter().map(|&point| point as u8));
            } else {
                for &point in points.iter() {
                    let Some(point) = char::from_u32(point) else { return Ok(false) };
                    let point = if point.is_whitespace() { ' ' } else { point };
                    self.bytes.extend(point.encode_utf8(&mut [0; 4]).bytes());
                }
            }
        }
        self.bytes.push(b' ');
        Ok(true)
    }

    /// Fills `symbols`, unless the numbers run out.
    fn number(&mut self) -> Option<()> {
        const KEPT: [[u8; HEAD]; 2] = [[0xFF; HEAD], [0; HEAD]];
        let halves = |bytes: &[u8]| {
            let halves = bytes.first_chunk::<HEAD>()?.as_chunks().0;
            Some([u64::from_le_bytes(halves[0]), u64::from_le_bytes(halves[1])])
        };
        let words = self.words.first_chunk_mut::<256>()?;
        let slots = self.slots.first_chunk_mut::<SLOTS>()?;
        let (bytes, mut last) = (&self.bytes[..], 0u8);
        let whole = |word: &WordHead| &bytes[word.start as usize..][..word.len as usize];
        for (symbol, &[start, end]) in self.symbols.iter_mut().zip(self.edges.as_chunks().0) {
            let (len, fresh) = (end - start, last.checked_add(1)?);
            let kept = halves(&KEPT.as_flattened()[HEAD - HEAD.min(len as usize)..])?;
            let [low, high] = halves(&bytes[start as usize..])?;
            let word = WordHead { head: [low & kept[0], high & kept[1]], start, len };
            let hash =
                (word.head[0] ^ word.head[1].rotate_left(29)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let mut place = (hash >> (64 - SLOTS.ilog2())) as usize;
            // A free slot leads to the word itself, so that no branch asks whether it is new.
            words[usize::from(fresh)] = word;
            *symbol = loop {
                let slot = &mut slots[place % SLOTS];
                let number = select_unpredictable(*slot == 0, fresh, *slot);
                let other = &words[usize::from(number)];
                if other.head[0] == word.head[0]
                    && other.head[1] == word.head[1]
                    && other.len == len
                    && (len as usize <= HEAD || whole(other) == whole(&word))
                {
                    *slot = number;
                    break number;
                }
                place += 1;
            };
            last = last.max(*symbol);
        }
        Some(())
    }
}

/// Whether this is UTF-8 with no space beyond ASCII.
fn has_plain_spaces(bytes: &[u8]) -> bool {
    // The only bytes that such a space can start with.
    let may_start = bytes.iter().fold(false, |any, &byte| any | matches!(byte, 0xC2 | 0xE1..=0xE3));
    simdutf8::basic::from_utf8(bytes).is_ok_and(|text| {
        !may_start || !text.contains(|point: char| !point.is_ascii() && point.is_whitespace())
    })
}

/// Writes the positions at which space turns to a word or back, and counts them.
#[inline(always)]
fn find_edges<S: Simd>(simd: S, blocks: &[[u8; 64]], edges: &mut [u32]) -> usize {
    let splat = |byte: u8| Vector::splat(simd, byte);
    let (blank, tab, controls) = (splat(b' '), splat(b'\t'), splat(b'\r' - b'\t'));
    let (mut count, mut after_space) = (0, 1);
    for (block, bytes) in blocks.iter().enumerate() {
        let mut spaces = 0;
        for at in (0..64).step_by(S::BYTES) {
            let bytes = Vector::load(simd, &bytes[at..]);
            spaces |= (bytes.eq_bits(blank) | (bytes - tab).max(controls).eq_bits(controls)) << at;
        }
        for at in set_bits(spaces ^ (spaces << 1 | after_space)) {
            edges[count] = (64 * block + at) as u32;
            count += 1;
        }
        after_space = spaces >> 63;
    }
    count
}

#[test]
fn numbers_are_equal_where_the_lexicons_symbols_are() {
    use super::{Encoding, Rooms};
    use crate::model::{code, with_texts};

    /// For each symbol, where it first stands; and the length of the first text.
    fn pattern(texts: Pair) -> (Vec<usize>, usize) {
        let all: Vec<u32> =
            with_texts!(texts, |a, b| a.iter().chain(b).map(|&x| code(x)).collect());
        (all.iter().map(|x| all.iter().position(|y| x == y).unwrap()).collect(), texts.lens().0)
    }
    let pieces: Vec<&str> =
        "a|A|b|\0|é|e\u{301}|ж|कि|中|😀|'|,|\u{1c}|\u{ad}|abcdefgh|0123456789abcdef"
            .split('|')
            .collect();
    let spaces = [" ", " ", " ", " ", "  ", "\t", "\r\n", "\u{b}"];
    let rare_spaces = Vec::from_iter(('\u{80}'..'\u{3001}').filter(|point| point.is_whitespace()));
    let (random, watch) = (&mut crate::testing::inputs::seeded(), &Watch::new(None));
    let (room, mut taken, mut declined) = (&mut WordPair::default(), 0, 0);
    for case in 0..1500 {
        let most_words = if case % 100 == 0 { 400 } else { [2, 10, 40][case % 3] };
        let (kinds, is_rare) = (random.usize(1..=pieces.len()), random.usize(..4) == 0);
        let [a, b] = [(); 2].map(|()| {
            let mut text = String::new();
            for _ in 0..random.usize(..=most_words) {
                (0..random.usize(..4)).for_each(|_| text += pieces[random.usize(..kinds)]);
                match random.usize(..10) {
                    0 if is_rare => text.push(rare_spaces[random.usize(..rare_spaces.len())]),
                    at => text += spaces.get(at).unwrap_or(&""),
                }
            }
            text
        });
        let others = TextRules::from_bits(random.u32(..) & random.u32(..) & 0x1CF).unwrap();
        let rules = TextRules::WORDS | if random.bool() { others } else { TextRules::NONE };
        let halves = [&a, &b].map(|text| Vec::from_iter(text.encode_utf16()));
        let (encoding, a, b) = match case % 5 {
            0 => (Encoding::Utf16, Text::U16(&halves[0]), Text::U16(&halves[1])),
            _ => (Encoding::Utf8, Text::from(&a), Text::from(&b)),
        };
        let reader = Reader { rules, ..Reader::new(encoding) };
        let right = pattern(reader.pair(a, b, &mut Rooms::new(), watch).unwrap());
        for cpu in crate::simd::Cpu::all() {
            let reader = &Reader { forced_cpu: Some(cpu), ..reader };
            if let Some(texts) = room.read(reader, a, b, watch).unwrap() {
                assert_eq!(pattern(texts), right, "{a:?} {b:?} {rules:?}");
                taken += 1;
            } else {
                declined += 1;
            }
        }
    }
    assert!(taken > 1400 && taken > 50 * declined);

    let reader = Reader { rules: TextRules::WORDS, ..Reader::new(Encoding::Utf8) };
    let numbers = |count| (0..count).map(|number| format!("{number} ")).collect::<String>();
    assert!(room.read(&reader, "".into(), (&numbers(255)).into(), watch).unwrap().is_some());
    assert!(room.read(&reader, "".into(), (&numbers(256)).into(), watch).unwrap().is_none());
    assert!(room.read(&reader, "".into(), b"a \xFF".into(), watch).is_err());
    let lenient = Reader { rules: reader.rules | TextRules::ALLOW_INVALID, ..reader };
    assert!(room.read(&lenient, "".into(), b"a \xFF".into(), watch).unwrap().is_none());
}
