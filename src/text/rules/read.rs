//! Reads a text under rules: all at once, or as a stream.

use super::classes::is_space;
use super::group::{Grouper, extends_word};
use super::invisible::Eraser;
use super::narrow::lowered;
use super::punctuation::{Spacer, space_ascii};
use super::rewrite::{Rewriter, turkic};
use super::sieve::{Sieve, position};
use super::tables::flags;
use super::{Points, TextRules};
use crate::base::{Error, Result, STRETCH, Watch};
use crate::simd::Cpu;
use crate::text::lexicon::{FewRuns, Numbering, STRAY_BYTES};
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
    lexicon: &mut dyn Numbering,
    out: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    if let Text::Bytes(bytes) = text
        && watch.all(bytes, <[u8]>::is_ascii)?
    {
        rewrite_ascii(rules, bytes, out, watch)?;
        return group(rules, lexicon, out, watch);
    }
    match points::decode(cpu, encoding, text, out, watch) {
        Err(Error::InvalidText) if rules.contains(TextRules::ALLOW_INVALID) => {
            out.fill(0, 0)?;
            each_rewritten(TextRules::ALLOW_INVALID, text, watch, |point, _| out.push(point))?;
        }
        decoded => decoded?,
    }
    apply(rules, lexicon, out, watch)
}

/// Turns the code points of two short texts into their symbols.
#[inline(never)]
pub fn apply_to_both(
    rules: TextRules,
    a: &mut Decoded,
    b: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    let sieve = Sieve::with_joiners(rules);
    if !rules.has_any(TextRules::CONTEXTUAL) && sieve.passes(a, watch)? && sieve.passes(b, watch)? {
        return Ok(());
    }
    let lexicon = &mut FewRuns::new();
    apply(rules, lexicon, a, watch)?;
    apply(rules, lexicon, b, watch)
}

fn apply(
    rules: TextRules,
    lexicon: &mut dyn Numbering,
    out: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    if rules.contains(TextRules::IGNORE_INVISIBLE) && !Sieve::INVISIBLES.passes(out, watch)? {
        erase_in_place(rules, out, watch)?;
    }
    if !Sieve::new(rules).passes(out, watch)? {
        rewrite_in_place(rules, out, watch)?;
    }
    if rules.contains(TextRules::IGNORE_PUNCTUATION) {
        space_in_place(out, watch)?;
    }
    group(rules, lexicon, out, watch)
}

fn group(
    rules: TextRules,
    lexicon: &mut dyn Numbering,
    out: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    if rules.make_words() {
        words_in_place(rules, lexicon, out, watch)
    } else if rules.contains(TextRules::GRAPHEMES) && !Sieve::JOINERS.passes(out, watch)? {
        clusters_in_place(rules, lexicon, out, watch)
    } else {
        Ok(())
    }
}

/// All steps before grouping in one, since ASCII has only its case and its punctuation to lose.
fn rewrite_ascii(rules: TextRules, bytes: &[u8], out: &mut Decoded, watch: &Watch) -> Result<()> {
    let (lowers, dotless) =
        (rules.contains(TextRules::IGNORE_CASE), rules.contains(TextRules::TURKIC));
    let fold = |byte: u8| {
        if dotless & (byte == b'I') { turkic(byte.into()) } else { lowered(byte, lowers).into() }
    };
    if !rules.contains(TextRules::IGNORE_PUNCTUATION) {
        return out.map_from(bytes, fold, watch).map(drop);
    }
    let len = space_ascii(bytes, out.fill_long(bytes.len(), 0, watch)?, fold, watch)?;
    out.resize(len, 0).map(drop)
}

#[inline(never)]
fn erase_in_place(rules: TextRules, points: &mut Decoded, watch: &Watch) -> Result<()> {
    let (mut eraser, all, mut done) = (Eraser::new(rules), &mut **points, 0);
    watch.stretches(all.len(), |range| {
        for at in range {
            let point = all[at];
            let drops = eraser.drops(point, flags(point), || all.get(at + 1).map_or(0, |&x| x));
            all[done] = point;
            done += usize::from(!drops);
        }
    })?;
    points.resize(done, 0).map(drop)
}

#[inline(never)]
fn space_in_place(points: &mut Decoded, watch: &Watch) -> Result<()> {
    let (mut spacer, all, mut done) = (Spacer::default(), &mut **points, 0);
    for at in 0..all.len() {
        watch.spend(WORK)?;
        spacer.add(all[at], at, |point, _| {
            all[done] = point;
            done += 1;
            Ok(())
        })?;
    }
    points.resize(done, 0).map(drop)
}

/// As a [`Grouper`] would, but without a copy of each word.
#[inline(never)]
fn words_in_place(
    rules: TextRules,
    lexicon: &mut dyn Numbering,
    points: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    let (all, mut at, mut done) = (&mut **points, 0, 0);
    while let Some(&first) = all.get(at) {
        let mut len = 1;
        if !is_space(first) {
            let ends = |&next: &u32| is_space(next) || !extends_word(rules, first, next);
            len += position(&all[at + 1..], ends, watch)?.unwrap_or(all.len() - at - 1);
            all[done] = lexicon.symbol(&all[at..at + len])?;
            done += 1;
        }
        at += len;
        watch.spend(WORK * len)?;
    }
    points.resize(done, 0).map(drop)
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
fn clusters_in_place(
    rules: TextRules,
    lexicon: &mut dyn Numbering,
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
    if rules.has_any(TextRules::CONTEXTUAL) {
        return Ok(false);
    }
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
            Ok(()) if sieve.passes(points, watch)? => {}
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
    lexicon: &mut dyn Numbering,
    watch: &Watch,
    mut emit: impl FnMut(u32, usize) -> Result<()>,
) -> Result<()> {
    let (groups, spaces) =
        (rules.has_any(TextRules::GROUPING), rules.contains(TextRules::IGNORE_PUNCTUATION));
    if !groups && !spaces {
        return each_rewritten(rules, text, watch, emit);
    }
    let (mut spacer, mut grouper) = (Spacer::default(), Grouper::new(rules, lexicon));
    let mut group = |point, start| {
        let ended = if groups { grouper.add(point, start)? } else { Some((point, start)) };
        ended.map_or(Ok(()), |(symbol, start)| emit(symbol, start))
    };
    each_rewritten(rules, text, watch, |point, start| {
        if spaces { spacer.add(point, start, &mut group) } else { group(point, start) }
    })?;
    grouper.finish()?.map_or(Ok(()), |(symbol, start)| emit(symbol, start))
}

/// Takes a code point, and the unit where it starts.
type Emit<'a> = dyn FnMut(u32, usize) -> Result<()> + 'a;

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
        // One copy serves all callers.
        Text::U16(units) => {
            stream(rules, units, utf16::first, watch, &mut (&mut emit as &mut Emit))
        }
        Text::U32(_) => Err(Error::InvalidArgument),
    }
}

/// A code point, a lone surrogate or a stray byte, with the place of its units, and its flags.
#[derive(Clone, Copy)]
struct Character {
    point: u32,
    start: usize,
    end: usize,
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
    let eraser = &mut Eraser::new(rules);
    let mut next = read(units, 0, &first, eraser, watch)?;
    while next.start < units.len() {
        // Characters that stay as they are, and that nothing continues, need no buffer.
        let (from, end) = (next.start, units.len().min(next.start + STRETCH));
        let mut after = read(units, next.end, &first, eraser, watch)?;
        while !sieve.catches(0, next.flags) && !sieve.continues(after.flags) && next.start < end {
            emit(next.point, next.start)?;
            (next, after) = (after, read(units, after.end, &first, eraser, watch)?);
        }
        watch.spend(WORK * (next.start - from))?;
        if next.start == units.len() {
            break;
        }

        let (mut start, mut caught, mut is_whole) =
            (next.start, sieve.catches(0, next.flags), true);
        sequence.fill(1, next.point)?;
        while sieve.continues(after.flags) {
            caught |= sieve.catches(next.flags, after.flags);
            is_whole &= next.end == after.start;
            sequence.push(after.point)?;
            (next, after) = (after, read(units, after.end, &first, eraser, watch)?);
            watch.spend(WORK)?;
        }
        next = after;
        let new = if caught { rewriter.rewrite(&sequence, watch)? } else { &sequence };
        let same = is_whole && (!caught || new.iter().eq(sequence.iter()));
        for &point in new {
            emit(point, start)?;
            start += if same { width::<T>(point) } else { 0 };
            watch.spend(WORK)?;
        }
    }
    Ok(())
}

/// The first character from unit `at` on that is not erased. The end of the text reads as one with no
/// units and no flags.
#[inline(always)]
fn read<T>(
    units: &[T],
    mut at: usize,
    first: &impl Fn(&[T]) -> Option<(u32, usize)>,
    eraser: &mut Eraser,
    watch: &Watch,
) -> Result<Character> {
    while at < units.len() {
        let (point, len) = first(&units[at..]).ok_or(Error::InvalidText)?;
        let (flags, end) = (flags(point), at + len);
        let rest = || Some(&units[end..]).filter(|rest| !rest.is_empty());
        if !eraser.drops(point, flags, || rest().and_then(first).map_or(0, |(next, _)| next)) {
            return Ok(Character { point, start: at, end, flags });
        }
        at = end;
        watch.spend(WORK)?;
    }
    Ok(Character { point: 0, start: units.len(), end: units.len(), flags: 0 })
}

/// The units of type `T` that a character takes.
#[inline(always)]
fn width<T>(point: u32) -> usize {
    let width = if size_of::<T>() == 1 { char::len_utf8 } else { char::len_utf16 };
    char::from_u32(point).map_or(1, width)
}
