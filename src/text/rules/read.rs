//! Reads a text under rules: all at once, or as a stream.

use super::group::Grouper;
use super::rewrite::Rewriter;
use super::sieve::Sieve;
use super::tables::flags;
use super::{Points, TextRules};
use crate::base::{Error, Result, STRETCH, Watch};
use crate::simd::Cpu;
use crate::text::lexicon::{Lexicon, STRAY_BYTES};
use crate::text::points::{self, Decoded};
use crate::text::{Encoding, Text, utf8, utf16};
use crate::tuning;

/// Nanoseconds to take one code point through a stream, roughly.
const WORK: usize = 4;

/// `Reader::decode` under rules. It decodes as without them, and then changes what must change.
#[inline(never)]
pub fn decode(
    (cpu, encoding): (Cpu, Encoding),
    rules: TextRules,
    text: Text,
    lexicon: &mut Lexicon,
    out: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    match points::decode(cpu, encoding, text, out, watch) {
        Err(Error::InvalidText) if rules.contains(TextRules::ALLOW_INVALID) => {
            out.fill(0, 0)?;
            each_rewritten(TextRules::ALLOW_INVALID, text, watch, |point, _| out.push(point))?;
        }
        decoded => decoded?,
    }
    apply(rules, lexicon, out, watch)
}

/// Turns the code points of two texts into their symbols.
#[inline(never)]
pub fn apply_to_both(
    rules: TextRules,
    a: &mut Decoded,
    b: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    let sieve = Sieve::with_joiners(rules);
    if !rules.contains(TextRules::WORDS) && sieve.passes(a, watch)? && sieve.passes(b, watch)? {
        return Ok(());
    }
    let lexicon = &mut Lexicon::default();
    apply(rules, lexicon, a, watch)?;
    apply(rules, lexicon, b, watch)
}

fn apply(rules: TextRules, lexicon: &mut Lexicon, out: &mut Decoded, watch: &Watch) -> Result<()> {
    if !Sieve::new(rules).passes(out, watch)? {
        rewrite_in_place(rules, out, watch)?;
    }
    let joins = rules.contains(TextRules::GRAPHEMES) && !Sieve::JOINERS.passes(out, watch)?;
    if joins || rules.contains(TextRules::WORDS) {
        group_in_place(rules, lexicon, out, watch)?;
    }
    Ok(())
}

#[inline(never)]
fn rewrite_in_place(rules: TextRules, points: &mut Decoded, watch: &Watch) -> Result<()> {
    let (sieve, mut rewriter) = (Sieve::new(rules), Rewriter::new(rules));
    // `points[..done]` is the result so far, and `points[next..]` is still to be read.
    let (mut done, mut next) = (0, 0);
    loop {
        let (len, found) = (points.len(), sieve.first(&points[next..], watch)?);
        let (start, end) = found.map_or((len, len), |(start, end)| (next + start, next + end));
        if done < next {
            points.copy_within(next..start, done);
        }
        (done, next) = (done + start - next, end);
        if found.is_none() {
            return points.resize(done, 0).map(drop);
        }
        let new = rewriter.rewrite(&points[start..end], watch)?;
        if done + new.len() > next {
            // A gap in proportion to what is moved keeps the moves linear in all.
            let gap = new.len() + (len - next) / 8;
            points.resize(len + gap, 0)?.copy_within(next..len, next + gap);
            next += gap;
        }
        points[done..].iter_mut().zip(new).for_each(|(point, &new)| *point = new);
        done += new.len();
    }
}

#[inline(never)]
fn group_in_place(
    rules: TextRules,
    lexicon: &mut Lexicon,
    points: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    let (mut grouper, all, mut done) = (Grouper::new(rules, lexicon), &mut **points, 0);
    for at in 0..=all.len() {
        watch.spend(WORK)?;
        let ended = if at < all.len() { grouper.add(all[at], at) } else { grouper.finish() };
        if let Some((symbol, _)) = ended? {
            all[done] = symbol;
            done += 1;
        }
    }
    points.resize(done, 0).map(drop)
}

/// Whether a text is valid, and its symbols are its code points.
#[inline(never)]
pub fn leave_alone(
    (cpu, encoding): (Cpu, Encoding),
    rules: TextRules,
    text: Text,
    watch: &Watch,
) -> Result<bool> {
    // The parts overlap by more than any two neighbours have units.
    const PART: usize = if tuning::SMALL { 7 } else { 240 };
    const OVERLAP: usize = 12;
    let (sieve, points) = (Sieve::with_joiners(rules), &mut Decoded::new());
    for start in (0..text.len()).step_by(PART) {
        let part = match text {
            Text::Bytes(bytes) => Text::Bytes(
                &bytes[utf8::boundary(bytes, start)..utf8::boundary(bytes, start + PART + OVERLAP)],
            ),
            Text::U16(units) => Text::U16(&units[start..units.len().min(start + PART + OVERLAP)]),
            Text::U32(_) => return Err(Error::InvalidArgument),
        };
        match points::decode(cpu, encoding, part, points, watch) {
            Ok(()) if !rules.contains(TextRules::WORDS) && sieve.passes(points, watch)? => {}
            Ok(()) | Err(Error::InvalidText) => return Ok(false),
            Err(error) => return Err(error),
        }
    }
    Ok(true)
}

/// `Reader::scan` under rules. It holds one combining sequence and one cluster or word at a time.
#[inline(never)]
pub fn scan(
    rules: TextRules,
    text: Text,
    lexicon: &mut Lexicon,
    watch: &Watch,
    mut emit: impl FnMut(u32, usize) -> Result<()>,
) -> Result<()> {
    if !rules.has_any(TextRules::GROUPING) {
        return each_rewritten(rules, text, watch, emit);
    }
    let mut grouper = Grouper::new(rules, lexicon);
    each_rewritten(rules, text, watch, |point, start| {
        grouper.add(point, start)?.map_or(Ok(()), |(symbol, start)| emit(symbol, start))
    })?;
    grouper.finish()?.map_or(Ok(()), |(symbol, start)| emit(symbol, start))
}

/// Emits the rewritten code points. Those of a sequence that changed share its start.
#[inline(always)]
fn each_rewritten(
    rules: TextRules,
    text: Text,
    watch: &Watch,
    mut emit: impl FnMut(u32, usize) -> Result<()>,
) -> Result<()> {
    let lenient = rules.contains(TextRules::ALLOW_INVALID);
    match text {
        Text::Bytes(bytes) => {
            let stray = |bytes: &[u8]| lenient.then(|| (STRAY_BYTES + u32::from(bytes[0]), 1));
            stream(
                rules,
                bytes,
                #[inline(always)]
                |bytes| utf8::first(bytes).or_else(|| stray(bytes)),
                watch,
                &mut emit,
            )
        }
        Text::U16(units) => stream(rules, units, utf16::first, watch, &mut emit),
        Text::U32(_) => Err(Error::InvalidArgument),
    }
}

/// A code point, a lone surrogate or a stray byte, with its units and its flags.
#[derive(Clone, Copy)]
struct Character {
    point: u32,
    len: usize,
    flags: u16,
}

/// `first` gives the character that some units start with, and its length.
#[inline(never)]
fn stream<T>(
    rules: TextRules,
    units: &[T],
    first: impl Fn(&[T]) -> Option<(u32, usize)>,
    watch: &Watch,
    emit: &mut impl FnMut(u32, usize) -> Result<()>,
) -> Result<()> {
    let (sieve, mut rewriter, mut sequence) =
        (Sieve::new(rules), Rewriter::new(rules), Points::new());
    let (mut at, mut next) = (0, read(units, 0, &first)?);
    while at < units.len() {
        // Characters that stay as they are, and that nothing continues, need no buffer.
        let (from, end) = (at, units.len().min(at + STRETCH));
        while at < end && !sieve.catches(0, next.flags) {
            let after = read(units, at + next.len, &first)?;
            if sieve.continues(after.flags) {
                break;
            }
            emit(next.point, at)?;
            (at, next) = (at + next.len, after);
        }
        watch.spend(WORK * (at - from))?;
        if at >= end {
            continue;
        }

        let (mut start, mut before, mut caught) = (at, 0, false);
        sequence.fill(0, 0)?;
        while at == start || sieve.continues(next.flags) {
            caught |= sieve.catches(before, next.flags);
            sequence.push(next.point)?;
            (before, at) = (next.flags, at + next.len);
            next = read(units, at, &first)?;
            watch.spend(WORK)?;
        }
        let new = if caught { rewriter.rewrite(&sequence, watch)? } else { &sequence };
        let same = !caught || new.iter().eq(sequence.iter());
        for &point in new {
            emit(point, start)?;
            start += if same { width::<T>(point) } else { 0 };
            watch.spend(WORK)?;
        }
    }
    Ok(())
}

/// The character at unit `at`. The end of the text reads as one with no units and no flags.
#[inline(always)]
fn read<T>(
    units: &[T],
    at: usize,
    first: &impl Fn(&[T]) -> Option<(u32, usize)>,
) -> Result<Character> {
    if at >= units.len() {
        return Ok(Character { point: 0, len: 0, flags: 0 });
    }
    let (point, len) = first(&units[at..]).ok_or(Error::InvalidText)?;
    Ok(Character { point, len, flags: flags(point) })
}

/// The units of type `T` that a character takes.
#[inline(always)]
fn width<T>(point: u32) -> usize {
    let width = if size_of::<T>() == 1 { char::len_utf8 } else { char::len_utf16 };
    char::from_u32(point).map_or(1, width)
}
