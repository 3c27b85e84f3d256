//! From positions that count symbols to positions in the caller's buffer.

use std::ops::{Range, RangeInclusive};

use super::Text;
use super::lexicon::Lexicon;
use super::reader::Reader;
use super::rules::TextRules;
use crate::base::{Grow, Result, Watch, reserved};
use crate::model::Pair;
use crate::simd::{Simd, Vector};
use crate::trace::{Edit, EditKind, Script};

/// Where each symbol of a text starts, and after those the text's length.
pub(crate) struct Starts(Vec<usize>);

impl Starts {
    pub fn new(reader: &Reader, text: Text, symbols: usize, watch: &Watch) -> Result<Self> {
        let (mut starts, lexicon) = (reserved(symbols + 1)?, &mut Lexicon::default());
        lexicon.close();
        reader.scan(text, lexicon, watch, |_, start| starts.try_push(start))?;
        starts.try_push(text.len())?;
        Ok(Self(starts))
    }

    /// Whether a cut before this symbol falls between two source characters.
    pub fn is_whole(&self, symbol: usize) -> bool {
        symbol == 0 || self.0[symbol - 1] != self.0[symbol]
    }

    /// Those among these symbols.
    fn cuts(&self, among: RangeInclusive<usize>) -> impl DoubleEndedIterator<Item = usize> + Clone {
        among.filter(|&symbol| self.is_whole(symbol))
    }

    pub fn unit(&self, symbol: usize) -> usize {
        self.0[symbol]
    }
}

/// For a script between two texts of UTF-8 that were read without rules: the script in bytes.
#[inline(always)]
pub(crate) fn in_utf8<S: Simd>(
    simd: S,
    script: &Script,
    (a, b): (&[u8], &[u8]),
    watch: &Watch,
) -> Result<Script> {
    let (mut a, mut b) = (Cursor::new(a), Cursor::new(b));
    let mut last = Edit::new(EditKind::Keep, 0..0, 0..0);
    script.map_to_units(
        #[inline(always)]
        |edit| {
            let (a_end, b_end) =
                (a.start_of(simd, edit.a_end, watch)?, b.start_of(simd, edit.b_end, watch)?);
            last = Edit { a_start: last.a_end, a_end, b_start: last.b_end, b_end, ..*edit };
            Ok(last)
        },
    )
}

/// Finds where ever later code points of UTF-8 start, a few hundred bytes at a time.
struct Cursor<'a> {
    text: &'a [u8],
    /// The bytes and the code points before the latest stretch, and the same after it.
    before: (usize, usize),
    after: (usize, usize),
    /// Where each code point starts in that stretch.
    starts: [u8; 256],
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn new(text: &'a [u8]) -> Self {
        Self { text, before: (0, 0), after: (0, 0), starts: [0; 256] }
    }

    #[inline(always)]
    fn start_of<S: Simd>(&mut self, simd: S, point: usize, watch: &Watch) -> Result<usize> {
        while point >= self.after.1 {
            let Some(rest @ [_, ..]) = self.text.get(self.after.0..) else {
                return Ok(self.text.len());
            };
            let (mut places, mut count) = (Vector::counting(simd), 0);
            for bytes in rest.chunks(S::BYTES).take(256 / S::BYTES) {
                let top = Vector::load_padded(simd, bytes) & Vector::splat(simd, 0xC0);
                let starts =
                    !top.eq_bits(Vector::splat(simd, 0x80)) & u64::MAX >> (64 - bytes.len());
                places.store_chosen(starts, &mut self.starts[count..]);
                (places, count) = (
                    places + Vector::splat(simd, S::BYTES as u8),
                    count + starts.count_ones() as usize,
                );
            }
            (self.before, self.after) = (self.after, (self.after.0 + 256, self.after.1 + count));
            watch.spend(40)?;
        }
        Ok(self.before.0 + usize::from(self.starts[(point - self.before.1) % 256]))
    }
}

/// Whether two texts that were read as `symbols` have one symbol in each unit. Where rules leave a
/// text in bytes, no unit has made more than one.
#[inline]
pub(crate) fn are_units(reader: &Reader, (a, b): (Text, Text), symbols: Pair) -> bool {
    (matches!(symbols, Pair::Narrow(..)) || reader.rules == TextRules::NONE)
        && symbols.lens() == (a.len(), b.len())
}

/// The units of the whole source characters that hold `run`. An empty run is at 0.
pub(crate) fn widen(
    reader: &Reader,
    text: Text,
    run: Range<usize>,
    watch: &Watch,
) -> Result<Range<usize>> {
    if run.is_empty() {
        return Ok(0..0);
    }
    let (mut units, mut last, mut count) = (0..text.len(), 0, 0);
    let lexicon = &mut Lexicon::default();
    lexicon.close();
    reader.scan(text, lexicon, watch, |_, start| {
        if count == run.start {
            units.start = start;
        }
        if count < run.end {
            last = start;
        } else if start > last {
            units.end = units.end.min(start);
        }
        count += 1;
        Ok(())
    })?;
    Ok(units)
}

/// A script in units. Edits that would cut a source character are joined, and keep their total.
pub(crate) fn relocate(edits: &[Edit], a: &Starts, b: &Starts, watch: &Watch) -> Result<Vec<Edit>> {
    let mut script = Joiner { a, b, edits: reserved(edits.len().max(1))?, open: None };
    for &edit in edits {
        // Only the ends of a kept or a skipped stretch can belong to their neighbours.
        let kept = if edit.kind == EditKind::Keep { edit.a_end - edit.a_start } else { 0 };
        let mut cuts =
            (1..kept).filter(|at| a.is_whole(edit.a_start + at) && b.is_whole(edit.b_start + at));
        let mut cuts = [cuts.next(), cuts.next_back()]
            .map(|cut| cut.map(|at| (edit.a_start + at, edit.b_start + at)));
        if edit.kind == EditKind::Skip {
            // It starts or ends with both texts, so each has a whole cut.
            let (mut rows, mut columns) =
                (a.cuts(edit.a_start..=edit.a_end), b.cuts(edit.b_start..=edit.b_end));
            cuts = [
                rows.clone().next().zip(columns.clone().next()),
                rows.next_back().zip(columns.next_back()),
            ];
        }
        let mut rest = edit;
        for cut in cuts.into_iter().flatten() {
            if ![(rest.a_start, rest.b_start), (rest.a_end, rest.b_end)].contains(&cut) {
                script.add(Edit { a_end: cut.0, b_end: cut.1, ..rest })?;
                (rest.a_start, rest.b_start) = cut;
            }
        }
        script.add(rest)?;
        watch.spend(20)?;
    }

    // What made no symbol at the start of a text, such as space, belongs to the first edit.
    let (mut edits, ends) = (script.edits, (a.0[a.0.len() - 1], b.0[b.0.len() - 1]));
    let (a_first, b_first) = (a.unit(0), b.unit(0));
    if edits.is_empty() && ends != (0, 0) {
        edits.push(Edit::new(EditKind::Keep, 0..ends.0, 0..ends.1));
    } else if (a_first, b_first) != (0, 0) {
        let fits = match edits[0].kind {
            EditKind::Insert => a_first == 0,
            EditKind::Delete => b_first == 0,
            _ => true,
        };
        if fits {
            (edits[0].a_start, edits[0].b_start) = (0, 0);
        } else {
            // An insertion has nothing of `a`, and a deletion nothing of `b`.
            edits.try_reserve(1)?;
            edits.insert(0, Edit::new(EditKind::Keep, 0..a_first, 0..b_first));
        }
    }
    Ok(edits)
}

struct Joiner<'a> {
    a: &'a Starts,
    b: &'a Starts,
    edits: Vec<Edit>,
    /// An edit, in symbols, that ends inside a source character.
    open: Option<Edit>,
}

impl Joiner<'_> {
    fn add(&mut self, mut edit: Edit) -> Result<()> {
        if let Some(open) = self.open.take() {
            let kind = if open.kind == edit.kind && edit.kind != EditKind::Transpose {
                edit.kind
            } else {
                EditKind::Substitute
            };
            let joined = Edit::new(kind, open.a_start..edit.a_end, open.b_start..edit.b_end);
            edit = Edit { cost: open.cost + edit.cost, ..joined };
        }
        if !self.a.is_whole(edit.a_end) || !self.b.is_whole(edit.b_end) {
            self.open = Some(edit);
            return Ok(());
        }
        let (a_end, b_end) = (self.a.unit(edit.a_end), self.b.unit(edit.b_end));
        match self.edits.last_mut() {
            Some(last) if last.kind == edit.kind && edit.kind != EditKind::Transpose => {
                *last = Edit { a_end, b_end, cost: last.cost + edit.cost, ..*last };
                Ok(())
            }
            _ => {
                let (a_start, b_start) = (self.a.unit(edit.a_start), self.b.unit(edit.b_start));
                self.edits.try_push(Edit { a_start, a_end, b_start, b_end, ..edit })
            }
        }
    }
}
