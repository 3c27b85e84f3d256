//! Config
//!
//! Setters work in any order; a combination that has no answer is refused by the call that uses it.
//! A setter that fails changes nothing. No other thread may use a config while it is being set.

use std::ffi::{c_int, c_void};
use std::ops::ControlFlow;

use super::boundary::{ConfigHandle, config_or_default, free, give, handle_mut, status};
use super::status::editkit_status;
use crate::base::{Error, Result};
use crate::config::Config;
use crate::model::{Costs, Metric};
use crate::text::{Encoding, TextRules};

/// Insertions, deletions and substitutions.
pub const EDITKIT_METRIC_LEVENSHTEIN: u32 = 0;
/// Also swaps of neighbours; no symbol is edited twice. CA -> ABC is 3.
pub const EDITKIT_METRIC_OSA: u32 = 1;
/// Unrestricted swaps. CA -> ABC is 2. Needs 2 * transpose >= insert + delete, and no costs for
/// single symbols; otherwise calls give `EDITKIT_UNSUPPORTED`.
pub const EDITKIT_METRIC_DAMERAU: u32 = 2;
/// Insertions and deletions only.
pub const EDITKIT_METRIC_INDEL: u32 = 3;
/// Substitutions only. Texts of unequal lengths give `EDITKIT_LENGTH_MISMATCH`.
pub const EDITKIT_METRIC_HAMMING: u32 = 4;

/// Units are bytes; a symbol is a code point.
pub const EDITKIT_ENCODING_UTF8: u32 = 0;
/// A symbol is a byte.
pub const EDITKIT_ENCODING_BYTES: u32 = 1;
/// Units are `uint16_t`; a symbol is a code point, or a lone surrogate.
pub const EDITKIT_ENCODING_UTF16: u32 = 2;
/// A symbol is a `uint16_t`, as with Java's charAt.
pub const EDITKIT_ENCODING_U16: u32 = 3;
/// A symbol is any `uint32_t`: a code point, or the id of a word or a line.
pub const EDITKIT_ENCODING_U32: u32 = 4;

/// Canonically equivalent texts are equal. Symbols are the code points of the composed form.
pub const EDITKIT_TEXT_NFC: u32 = 1;
/// As NFC, and full-width forms, ligatures and the like equal their plain forms.
pub const EDITKIT_TEXT_NFKC: u32 = 2;
/// Full Unicode case folding, with no locale. Symbols are the folded code points.
pub const EDITKIT_TEXT_IGNORE_CASE: u32 = 4;
/// Drops accents, and composes the rest as NFC does. Hangul, kana voicing marks and Indic vowel
/// signs stay.
pub const EDITKIT_TEXT_IGNORE_ACCENTS: u32 = 8;
/// A symbol is an extended grapheme cluster.
pub const EDITKIT_TEXT_GRAPHEMES: u32 = 16;
/// A symbol is a run of non-space, for word error rates. The amount of space does not matter.
pub const EDITKIT_TEXT_WORDS: u32 = 32;
/// Each byte that is not UTF-8 is a symbol, equal only to that byte.
pub const EDITKIT_TEXT_ALLOW_INVALID: u32 = 64;
/// Drops Unicode's default-ignorable code points: the soft hyphen, the zero-width space, byte-order
/// and direction marks. With `EDITKIT_TEXT_GRAPHEMES`, those inside an emoji sequence stay.
pub const EDITKIT_TEXT_IGNORE_INVISIBLE: u32 = 128;
/// Drops an apostrophe between letters. Any other run of what is no letter, mark or digit is one
/// space, and is dropped at either end of a text.
pub const EDITKIT_TEXT_IGNORE_PUNCTUATION: u32 = 256;
/// As `EDITKIT_TEXT_WORDS`, and each Han ideograph and kana is a word by itself.
pub const EDITKIT_TEXT_CJK_WORDS: u32 = 512;
/// I folds to dotless i, and dotted I to i. It needs `EDITKIT_TEXT_IGNORE_CASE`.
pub const EDITKIT_TEXT_TURKIC: u32 = 1024;

// C's flags are the library's own bits.
const _: () = {
    assert!(TextRules::NFC.bits() == EDITKIT_TEXT_NFC);
    assert!(TextRules::NFKC.bits() == EDITKIT_TEXT_NFKC);
    assert!(TextRules::IGNORE_CASE.bits() == EDITKIT_TEXT_IGNORE_CASE);
    assert!(TextRules::IGNORE_ACCENTS.bits() == EDITKIT_TEXT_IGNORE_ACCENTS);
    assert!(TextRules::GRAPHEMES.bits() == EDITKIT_TEXT_GRAPHEMES);
    assert!(TextRules::WORDS.bits() == EDITKIT_TEXT_WORDS);
    assert!(TextRules::ALLOW_INVALID.bits() == EDITKIT_TEXT_ALLOW_INVALID);
    assert!(TextRules::IGNORE_INVISIBLE.bits() == EDITKIT_TEXT_IGNORE_INVISIBLE);
    assert!(TextRules::IGNORE_PUNCTUATION.bits() == EDITKIT_TEXT_IGNORE_PUNCTUATION);
    assert!(TextRules::CJK_WORDS.bits() == EDITKIT_TEXT_CJK_WORDS);
    assert!(TextRules::TURKIC.bits() == EDITKIT_TEXT_TURKIC);
};

/// A metric, its costs, and the way to read texts. The caller owns it. Once it is set up, any number
/// of threads may use it at once.
pub struct editkit_config(pub(super) Config);

impl ConfigHandle for editkit_config {
    #[inline(always)]
    fn config(&self) -> &Config {
        &self.0
    }
}

/// Is told how much of a call's work is done, on the caller's thread, about ten times a second
/// during long work. `done` never falls and never passes `total`. A result other than 0 cancels.
/// It must return normally, and must not change or free anything that the call is using. The call's
/// other threads wait while it runs, so it may switch to a coroutine that moves the caller's stack.
pub type editkit_progress_fn =
    Option<unsafe extern "C" fn(user: *mut c_void, done: u64, total: u64) -> c_int>;

/// # Safety
/// As for [`handle_mut`].
pub(super) unsafe fn set(
    config: *mut editkit_config,
    setter: impl FnOnce(&mut Config) -> Result<&mut Config>,
) -> editkit_status {
    // SAFETY: as the caller promises.
    status(|| setter(&mut unsafe { handle_mut(config) }?.0).map(drop))
}

/// A config with the settings of a NULL one. NULL only when out of memory.
#[unsafe(no_mangle)]
pub extern "C" fn editkit_config_new() -> *mut editkit_config {
    give(editkit_config(Config::new())).unwrap_or(std::ptr::null_mut())
}

/// Frees a config. Lists and results that were made with it live on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_free(config: *mut editkit_config) {
    // SAFETY: the caller gives up a config of ours.
    unsafe { free(config) }
}

/// Sets one of `EDITKIT_METRIC_*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_metric(
    config: *mut editkit_config,
    metric: u32,
) -> editkit_status {
    let metric = match metric {
        EDITKIT_METRIC_LEVENSHTEIN => Ok(Metric::Levenshtein),
        EDITKIT_METRIC_OSA => Ok(Metric::Osa),
        EDITKIT_METRIC_DAMERAU => Ok(Metric::Damerau),
        EDITKIT_METRIC_INDEL => Ok(Metric::Indel),
        EDITKIT_METRIC_HAMMING => Ok(Metric::Hamming),
        _ => Err(Error::InvalidArgument),
    };
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| Ok(config.set_metric(metric?))) }
}

/// Sets one of `EDITKIT_ENCODING_*`. Texts must be aligned for its units, in the CPU's byte order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_encoding(
    config: *mut editkit_config,
    encoding: u32,
) -> editkit_status {
    let encoding = match encoding {
        EDITKIT_ENCODING_UTF8 => Ok(Encoding::Utf8),
        EDITKIT_ENCODING_BYTES => Ok(Encoding::Bytes),
        EDITKIT_ENCODING_UTF16 => Ok(Encoding::Utf16),
        EDITKIT_ENCODING_U16 => Ok(Encoding::U16),
        EDITKIT_ENCODING_U32 => Ok(Encoding::U32),
        _ => Err(Error::InvalidArgument),
    };
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| Ok(config.set_encoding(encoding?))) }
}

/// Sets any of `EDITKIT_TEXT_*`, joined with `|`, or 0 for none. Calls give
/// `EDITKIT_INVALID_ARGUMENT` for words together with graphemes, for Turkic folding without ignoring
/// case, and for any rule with an encoding other than UTF-8 and UTF-16.
///
/// Positions still point into the caller's buffer. Where one source character became several symbols,
/// an edit or a hit widens to whole source characters. What makes no symbol, such as the space
/// between words, belongs to the symbol before it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_text_rules(
    config: *mut editkit_config,
    flags: u32,
) -> editkit_status {
    let rules = TextRules::from_bits(flags).ok_or(Error::InvalidArgument);
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| Ok(config.set_text_rules(rules?))) }
}

/// Sets the cost of each kind of edit: any value, 0 included. That of an edit which the metric lacks
/// is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_costs(
    config: *mut editkit_config,
    insert_cost: u32,
    delete_cost: u32,
    substitute_cost: u32,
    transpose_cost: u32,
) -> editkit_status {
    let costs = Costs {
        insert: insert_cost,
        delete: delete_cost,
        substitute: substitute_cost,
        transpose: transpose_cost,
    };
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| Ok(config.set_costs(costs))) }
}

/// Sets the most threads that the calls on pairs, the matrices, the joins, `editkit_group` and
/// `editkit_find_many` may use, the caller's included. The default is 1, and 0 stands for all cores that
/// the caller may run on. A small job takes fewer, and so does one whose threads cannot start. The
/// results are those of one thread, and no thread outlives its call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_threads(
    config: *mut editkit_config,
    threads: u32,
) -> editkit_status {
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| Ok(config.set_threads(threads))) }
}

/// Sets the longest text that a call accepts, in units. A longer one gives `EDITKIT_TOO_LONG` before
/// any of it is read. The default is 2^30.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_max_length(
    config: *mut editkit_config,
    units: usize,
) -> editkit_status {
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| Ok(config.set_max_length(units))) }
}

/// Sets the progress callback, or removes it with NULL. `user` is handed to it as it is. Cancelling
/// takes effect within 0.2 s (docs/limits.md has the exceptions, for huge inputs) and frees all that
/// the call took. Short calls never call it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_progress(
    config: *mut editkit_config,
    progress: editkit_progress_fn,
    user: *mut c_void,
) -> editkit_status {
    let user = user.expose_provenance();
    // SAFETY: the caller promises a live config that no other thread uses, and a callback that may be
    // called with `user` on any thread that uses the config.
    unsafe {
        set(config, |config| match progress {
            None => Ok(config.clear_progress()),
            Some(progress) => config.set_progress(move |done, total| {
                match progress(std::ptr::with_exposed_provenance_mut(user), done, total) {
                    0 => ControlFlow::Continue(()),
                    _ => ControlFlow::Break(()),
                }
            }),
        })
    }
}

/// The most units that each of two texts may have, so that any call on the two takes well under a
/// millisecond, whatever they hold. It is for a host that keeps a lock during short calls only. It
/// is 0 for a config that no call accepts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_brief_length(config: *const editkit_config) -> usize {
    // SAFETY: the caller promises a live config.
    unsafe { config_or_default(config) }.map_or(0, Config::brief_length)
}
