//! Reads a text under rules: all at once, or as a stream.

use super::group::Grouper;
use super::rewrite::Rewriter;
use super::sieve::Sieve;
use super::tables::flags;
use super::{Points, TextRules, push};
use crate::error::{Error, Result};
use crate::progress::Watch;
use crate::text::lexicon::STRAY_BYTES;
use crate::text::{Decoded, Lexicon, Reader, Text, utf8, utf16};

/// Nanoseconds to take one code point through a stream, roughly.
const WORK: usize = 4;

/// [`Reader::decode`] under rules. It decodes as without them, and then changes what must change.
#[inline(never)]
pub fn decode(
    reader: &Reader,
    text: Text,
    lexicon: &mut Lexicon,
    out: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    let rules = reader.rules;
    match (Reader { rules: TextRules::NONE, ..*reader }).decode(text, lexicon, out, watch) {
        Err(Error::InvalidText) if rules.contains(TextRules::ALLOW_INVALID) => {
            out.fill(0, 0)?;
            each_rewritten(TextRules::ALLOW_INVALID, text, watch, |point, _| push(out, point))?;
        }
        decoded => decoded?,
    }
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

/// [`Reader::scan`] under rules. It holds one combining sequence and one cluster or word at a time.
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
    let (sieve, mut rewriter, mut sequence) =
        (Sieve::new(rules), Rewriter::new(rules), Points::new());
    let (mut at, mut next) = (0, read(rules, text, 0)?);
    while at < text.len() {
        let (mut start, first) = (at, next);
        at += first.len;
        next = read(rules, text, at)?;
        watch.spend(WORK)?;
        let mut caught = sieve.catches(0, first.flags);
        if !caught && !sieve.continues(next.flags) {
            emit(first.point, start)?;
            continue;
        }

        let mut before = first.flags;
        sequence.fill(1, first.point)?;
        while sieve.continues(next.flags) {
            caught |= sieve.catches(before, next.flags);
            push(&mut sequence, next.point)?;
            (before, at) = (next.flags, at + next.len);
            next = read(rules, text, at)?;
            watch.spend(WORK)?;
        }
        let new = if caught { rewriter.rewrite(&sequence, watch)? } else { &sequence };
        let same = !caught || new.iter().eq(sequence.iter());
        for &point in new {
            emit(point, start)?;
            start += if same { width(text, point) } else { 0 };
            watch.spend(WORK)?;
        }
    }
    Ok(())
}

/// A code point, a lone surrogate or a stray byte, with its units and its flags.
#[derive(Clone, Copy)]
struct Character {
    point: u32,
    len: usize,
    flags: u16,
}

/// The character at unit `at`. The end of the text reads as one with no units and no flags.
#[inline(always)]
fn read(rules: TextRules, text: Text, at: usize) -> Result<Character> {
    let lenient = rules.contains(TextRules::ALLOW_INVALID);
    let (point, len) = match text {
        _ if at == text.len() => return Ok(Character { point: 0, len: 0, flags: 0 }),
        Text::Bytes(bytes) => utf8::first(&bytes[at..])
            .or_else(|| lenient.then(|| (STRAY_BYTES + u32::from(bytes[at]), 1))),
        Text::U16(units) => utf16::first(&units[at..]),
        Text::U32(_) => None,
    }
    .ok_or(Error::InvalidText)?;
    Ok(Character { point, len, flags: flags(point) })
}

/// The units that a code point takes in this text.
#[inline(always)]
fn width(text: Text, point: u32) -> usize {
    let width = if let Text::Bytes(_) = text { char::len_utf8 } else { char::len_utf16 };
    char::from_u32(point).map_or(1, width)
}
