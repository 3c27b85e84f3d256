//! Sequences: affine gaps, free ends and local alignment

use std::ffi::{c_char, c_void};

use super::boundary::{array_mut, output, status, two_texts};
use super::config::{editkit_config, set};
use super::script::{editkit_script, entries, give_script};
use super::status::editkit_status;
use crate::trace::{cigar as write_cigar, in_symbols};
use crate::{Error, Reference, Span};

/// Sets what each run of insertions, and each run of deletions, costs beside its symbols: affine gaps.
/// The default is 0. A script's edit holds the opening of its run.
///
/// Above 0 it needs Levenshtein or Indel, and `editkit_find` refuses it: both give
/// `EDITKIT_UNSUPPORTED`. Time, memory and the rule for ties are those of other costs. With costs for
/// single symbols as well, even short texts may take memory from the heap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_gap_open(
    config: *mut editkit_config,
    insert_open: u32,
    delete_open: u32,
) -> editkit_status {
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| Ok(config.set_gap_open(insert_open, delete_open))) }
}

/// All of b. The default.
pub const EDITKIT_SPAN_WHOLE: u32 = 0;
/// A stretch that starts where b does: completion of what was typed; edlib's SHW.
pub const EDITKIT_SPAN_PREFIX: u32 = 1;
/// A stretch that ends where b does.
pub const EDITKIT_SPAN_SUFFIX: u32 = 2;
/// Any stretch; edlib's HW.
pub const EDITKIT_SPAN_INSIDE: u32 = 3;

/// Sets one of `EDITKIT_SPAN_*`: the stretch of b that a is turned into. The rest of b is free, and the
/// cheapest stretch counts, which may be empty. Under Hamming it has the length of a, and a shorter b is
/// `EDITKIT_LENGTH_MISMATCH`.
///
/// Of equally cheap stretches, a script takes the one that ends first, and of those the longest. It is
/// the script from a to that stretch, with `EDITKIT_EDIT_SKIP` for the rest of b.
///
/// A span holds for distances, similarities and scripts, also on lists. Other calls refuse it with
/// `EDITKIT_UNSUPPORTED`. Time grows as d * m, and for `EDITKIT_SPAN_INSIDE` as m * n. The first search of
/// a list under a prefix or a suffix builds a trie, of about 30 bytes for each word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_span(
    config: *mut editkit_config,
    span: u32,
) -> editkit_status {
    let span = match span {
        EDITKIT_SPAN_WHOLE => Ok(Span::Whole),
        EDITKIT_SPAN_PREFIX => Ok(Span::Prefix),
        EDITKIT_SPAN_SUFFIX => Ok(Span::Suffix),
        EDITKIT_SPAN_INSIDE => Ok(Span::Inside),
        _ => Err(Error::InvalidArgument),
    };
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| Ok(config.set_span(span?))) }
}

/// Smith-Waterman: finds the stretches of `a` and `b` with the highest score, which is `reward` for each
/// kept symbol, less the cost of the edits. A substitution earns nothing, even a free one. The script
/// covers both texts, with `EDITKIT_EDIT_SKIP` around those stretches, and the caller frees it. Texts with
/// no symbol in common have the score 0, and are skipped as a whole.
///
/// Of equally good stretches it takes those that end first in a, then first in b, then start last in a,
/// then last in b. Between them, ties are settled as by `editkit_align`.
///
/// A reward of 0 is `EDITKIT_INVALID_ARGUMENT`, and one that could sum to 2^63 over a is
/// `EDITKIT_TOO_LONG`. OSA, Damerau and spans give `EDITKIT_UNSUPPORTED`. Under Hamming the stretches have
/// no gaps. Time grows as m * n, and memory as for `editkit_align`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_align_local(
    config: *const editkit_config,
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
    reward: u32,
    score: *mut u64,
    out: *mut *mut editkit_script,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live config, readable buffers and writable results.
        let ((config, a, b), score, out) =
            unsafe { (two_texts(config, (a, a_len), (b, b_len))?, output(score)?, output(out)?) };
        let (best, script) = crate::align_local(config, a, b, reward)?;
        score.write(best);
        out.write(give_script(script));
        Ok(())
    })
}

/// Writes a script as SAM's extended CIGAR, ended by a zero byte: `=`, `X`, `I` and `D`, and `S` for the
/// skipped ends of the read. `reference` is 0 for a and 1 for b; its skipped ends are left out. Lengths
/// count symbols. A swap is `2X`, with any `D` and `I` of Damerau's between the two. If nothing remains,
/// the CIGAR is empty, for which SAM has `*`.
///
/// `*len` is the length without the zero byte. It is also written on `EDITKIT_BUFFER_TOO_SMALL`, so NULL
/// with capacity 0 asks for it. Time grows as the number of edits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_script_cigar(
    script: *const editkit_script,
    reference: u32,
    cigar: *mut c_char,
    capacity: usize,
    len: *mut usize,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live script and writable results.
        let (entries, bytes, len) =
            unsafe { (&*entries(script)?, array_mut(cigar.cast::<u8>(), capacity)?, output(len)?) };
        let reference = match reference {
            0 => Reference::A,
            1 => Reference::B,
            _ => return Err(Error::InvalidArgument),
        };
        let len = len.write(0);
        write_cigar(in_symbols(entries), reference, |_| *len += 1);
        let mut places = bytes.get_mut(..=*len).ok_or(Error::BufferTooSmall)?.iter_mut();
        let mut write = |byte| places.next().into_iter().for_each(|place| *place = byte);
        write_cigar(in_symbols(entries), reference, &mut write);
        write(0);
        Ok(())
    })
}
