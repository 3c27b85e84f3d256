//! SymSpell behind two C functions. Words come as UTF-8, one to a line.

use symspell_rs::{SymSpell, Verbosity};

unsafe fn lines<'a>(text: *const u8, len: usize) -> std::str::Lines<'a> {
    // SAFETY: the callers promise a readable text.
    std::str::from_utf8(unsafe { std::slice::from_raw_parts(text, len) }).unwrap().lines()
}

/// # Safety
/// `words` must point to `len` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn build(words: *const u8, len: usize, max: usize) -> *mut SymSpell {
    let mut index = SymSpell::new(max, None, 7, 1);
    for word in unsafe { lines(words, len) } {
        index.create_dictionary_entry(word, 1);
    }
    Box::into_raw(Box::new(index))
}

/// The sum of distance + 1 over all matches, or only over those tied for best.
///
/// # Safety
/// `queries` must point to `len` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn look_up(
    index: &SymSpell,
    queries: *const u8,
    len: usize,
    max: usize,
    best: bool,
) -> u64 {
    let verbosity = || if best { Verbosity::Closest } else { Verbosity::All };
    unsafe { lines(queries, len) }
        .flat_map(|query| index.lookup(query, verbosity(), max, &None, None, false))
        .map(|found| found.distance as u64 + 1)
        .sum()
}
