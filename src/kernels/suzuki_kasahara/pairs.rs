//! A pair of texts in each lane, at costs that are the same for all symbols.
//!
//! Moving the symbols into their lanes one by one would cost more than the table does. So all texts of a
//! block are copied to one length, with whatever follows them, in loops that the CPU foresees. Vectors then
//! transpose them, turn the symbols into ids, and clear what is past each end.

use super::lanes::{BlockColumn, ROWS_AT_ONCE, Rows, effort, sum, uniform};
use crate::base::{Grow, Result, Watch};
use crate::kernels::block::{BLOCK, Line, Totals};
use crate::model::Gains;
use crate::simd::{Cpu, Lane, Simd, Vector, on_vectors};

/// The symbols that are copied at once.
const MOVED: usize = 16;

pub struct PairLanes<L> {
    cpu: Cpu,
    /// Stands for all symbols from there up, which only the first texts have. It is below `L::MAX`.
    stranger: L,
    rows: Vec<Line<L>>,
    columns: Vec<BlockColumn<L>>,
    /// Of the first and of the second texts.
    lengths: [Line<L>; 2],
    /// Those texts one after the other, and the moves that each takes.
    texts: [(Vec<[L; MOVED]>, usize); 2],
}

impl<L: Lane> PairLanes<L> {
    pub fn new(cpu: Cpu, stranger: L) -> Self {
        let (rows, columns, texts) = Default::default();
        Self { cpu, stranger, rows, columns, lengths: [Line::ZERO; 2], texts }
    }

    /// Nanoseconds for a block of pairs whose texts have up to these lengths.
    pub fn effort(&self, rows: usize, columns: usize) -> f32 {
        effort::<L>(self.cpu, rows, 0) * (columns * BLOCK / self.cpu.vector_bytes()) as f32
    }

    /// Empties all lanes, and makes room for texts of up to these lengths, which must fit a lane.
    pub fn clear(&mut self, rows: usize, columns: usize) -> Result<()> {
        self.lengths = [Line::ZERO; 2];
        for ((texts, moves), len) in self.texts.iter_mut().zip([rows, columns]) {
            *moves = len.div_ceil(MOVED);
            texts.try_resize(texts.len().max(BLOCK * *moves), [L::ZERO; MOVED])?;
        }
        self.rows.clear();
        self.columns.clear();
        self.rows.try_resize(rows + ROWS_AT_ONCE, Line::ZERO)?;
        self.columns.try_resize(columns, BlockColumn::ZERO)
    }

    /// Puts the first `len` of `symbols` in a lane's rows, on `side` 0, or in its columns.
    #[inline(always)]
    pub fn set<T: Copy>(
        &mut self,
        (side, lane): (usize, usize),
        symbols: &[T],
        len: usize,
        fit: impl Fn(T) -> L,
    ) {
        self.lengths[side].0[lane] = L::truncate(len as u64);
        let (texts, moves) = &mut self.texts[side];
        let text = &mut texts[lane * *moves..][..*moves];
        if let Some(whole) = symbols.as_chunks::<MOVED>().0.get(..*moves) {
            for (to, from) in text.iter_mut().zip(whole) {
                let mut fitted = [L::ZERO; MOVED];
                (0..MOVED).for_each(|at| fitted[at] = fit(from[at]));
                // Keeps the compiler from making a call, or a longer loop, of so few moves.
                *std::hint::black_box(to) = fitted;
            }
        } else {
            text.as_flattened_mut().iter_mut().zip(symbols).for_each(|(to, &from)| *to = fit(from));
        }
    }

    pub fn run(&mut self, gains: &Gains, watch: &Watch) -> Result<Totals> {
        let (cpu, height, mut totals) = (self.cpu, self.rows.len() - ROWS_AT_ONCE, Totals::ZERO);
        on_vectors!(cpu, |simd| {
            let (stranger, [first, second]) = (self.stranger, self.lengths);
            transpose(simd, &self.texts[0], &mut self.rows[..height], |row| row);
            transpose(simd, &self.texts[1], &mut self.columns, |column| &mut column.ids);
            for at in 0..height {
                to_ids(&mut self.rows[at], at, &first, stranger);
            }
            for at in 0..self.columns.len() {
                to_ids(&mut self.columns[at].ids, at, &second, stranger);
            }
        });
        let rows = (Rows::Own(&self.rows, gains), height);
        uniform(cpu, gains, rows, &mut self.columns, u64::MAX, watch)?;
        sum(cpu, &self.columns, None, &mut totals);
        Ok(totals)
    }
}

/// Puts symbol `i` of text `j` in lane `j` of line `i`. A vector takes one 64-bit word from each of some texts,
/// and as many such vectors as a word has symbols swap its halves, quarters and eighths.
#[inline(always)]
fn transpose<S: Simd, L: Lane, P>(
    simd: S,
    (texts, moves): &(Vec<[L; MOVED]>, usize),
    places: &mut [P],
    line: impl Fn(&mut P) -> &mut Line<L>,
) {
    const LOW_PARTS: [u64; 3] =
        [0x0000_0000_FFFF_FFFF, 0x0000_FFFF_0000_FFFF, 0x00FF_00FF_00FF_00FF];
    let (per_word, stride, texts) = (8 / L::BYTES, moves * MOVED, texts.as_flattened());
    for (first, places) in (0..).step_by(per_word).zip(places.chunks_mut(per_word)) {
        for lane in (0..BLOCK).step_by(Vector::<S, L>::LANES) {
            let mut words = [Vector::<S, u64>::zero(simd); 8];
            unrolled!(at < 8 => if at < per_word {
                words[at] = Vector::gather(simd, #[inline(always)] |word| {
                    let symbols = &texts[(lane + word * per_word + at) * stride + first..][..per_word];
                    (0..per_word).fold(0, |all, at| all | symbols[at].widen() << (L::BITS as usize * at))
                });
            });
            unrolled!(round < 3 => {
                let (apart, bits) = (per_word >> (round + 1), 32 >> round);
                unrolled!(at < 8 => if apart > 0 && at < per_word && at & apart == 0 {
                    let low = Vector::splat(simd, LOW_PARTS[round]);
                    let change = (words[at] >> bits ^ words[at | apart]) & low;
                    words[at] = words[at] ^ change << bits;
                    words[at | apart] = words[at | apart] ^ change;
                });
            });
            unrolled!(at < 8 => if let Some(place) = places.get_mut(at).filter(|_| at < per_word) {
                words[at].cast().store(&mut line(place).0[lane..]);
            });
        }
    }
}

/// For the symbols at place `at` of texts that have these lengths.
#[inline(always)]
fn to_ids<L: Lane>(symbols: &mut Line<L>, at: usize, lengths: &Line<L>, stranger: L) {
    for lane in 0..BLOCK {
        let id = L::truncate(symbols.0[lane].min(stranger).widen() + 1);
        symbols.0[lane] = if L::truncate(at as u64) < lengths.0[lane] { id } else { L::ZERO };
    }
}
