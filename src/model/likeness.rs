//! A table whose only entries are free substitutions, as a code for each symbol.
//!
//! A symbol is *plain* if all that are like it are also like each other, as holds for a base or for
//! look-alikes. Plain symbols that are alike get one code. Any other symbol is *vague*, and stands for the
//! set of plain ones that it is like. If two symbols are alike exactly when their sets overlap, the table
//! costs what the usual costs do on the codes.

use std::sync::atomic::{AtomicU8, AtomicU64, Ordering};

use super::symbols::Bases;

const SYMBOLS: usize = u128::BITS as usize;

/// For each ASCII symbol: its [`Bases`], or if no vague symbol is like it, [`Bases::APART`] and the least
/// symbol that is like it.
pub type Codes = [u8; SYMBOLS];

/// Worked out on demand, without the heap. Threads that race to do so agree.
#[derive(Default)]
pub struct Likeness {
    /// 0 until it is known; then 1, and 1 more if there are codes.
    state: AtomicU8,
    codes: [AtomicU64; SYMBOLS / 8],
}

impl Likeness {
    /// `alike` gives the symbols that are like each, itself included, if the table says nothing else.
    #[inline]
    pub fn codes(&self, alike: impl FnOnce() -> Option<[u128; SYMBOLS]>) -> Option<Codes> {
        if self.state.load(Ordering::Acquire) == 0 {
            self.store(alike().and_then(|alike| encode(&alike)));
        }
        (self.state.load(Ordering::Acquire) == 2).then(|| {
            let mut codes = [0; SYMBOLS];
            for (bytes, word) in codes.as_chunks_mut().0.iter_mut().zip(&self.codes) {
                *bytes = word.load(Ordering::Relaxed).to_ne_bytes();
            }
            codes
        })
    }

    #[cold]
    fn store(&self, codes: Option<Codes>) {
        for (&bytes, word) in codes.iter().flat_map(|codes| codes.as_chunks().0).zip(&self.codes) {
            word.store(u64::from_ne_bytes(bytes), Ordering::Relaxed);
        }
        self.state.store(1 + u8::from(codes.is_some()), Ordering::Release);
    }
}

#[cold]
fn encode(alike: &[u128; SYMBOLS]) -> Option<Codes> {
    let like = |x: usize| (0..SYMBOLS).filter(move |&y| alike[x] >> y & 1 != 0);
    let is_plain = |x: usize| like(x).all(|y| alike[x] & !alike[y] == 0);
    let (mut codes, mut bit) = ([0; SYMBOLS], 1);
    for x in (0..SYMBOLS).filter(|&x| is_plain(x)) {
        if codes[x] != 0 {
            continue;
        } else if like(x).all(is_plain) {
            like(x).for_each(|y| codes[y] = Bases::APART | x as u8);
        } else if bit < Bases::APART {
            like(x).for_each(|y| codes[y] |= bit);
            bit <<= 1;
        } else {
            return None;
        }
    }
    let are_alike = |x: u8, y: u8| if (x | y) & Bases::APART == 0 { x & y != 0 } else { x == y };
    let holds =
        |x: usize| (0..SYMBOLS).all(|y| are_alike(codes[x], codes[y]) == (alike[x] >> y & 1 != 0));
    (0..SYMBOLS).all(holds).then_some(codes)
}
