//! A *panel* of short patterns, each in a lane of its own, against one text after another (Hyyrö,
//! Fredriksson and Navarro 2005).
//!
//! A lane holds all rows of its pattern, so nothing is carried, and the masks of a symbol are one row of a
//! table. That is half the work of a text in each lane, but it takes many patterns to fill the vectors.

use super::recurrence::{Column, Lcs, Levenshtein, MOST_CARRIES, Recurrence};
use crate::base::{Error, Grow, Result, STRETCH, Slots, Watch};
use crate::kernels::block::Line;
use crate::model::{Symbol, Unit, code};
use crate::simd::{Cpu, Lane, NARROWEST, Simd, Vector, WIDEST, on_vectors};

/// Enough to keep the CPU busy while each waits for its last column.
const PANEL_VECTORS: usize = 4;
/// The rows in a lane, for each kind of panel.
pub const HEIGHTS: [usize; 3] = [16, 32, 64];
/// The texts in one run. Their results stay in the nearest cache while they are read pattern by pattern.
pub const RUN: usize = 256;

/// One value serves many panels in turn. It needs vectors of at least [`NARROWEST`] bytes. It takes no
/// swaps, whose columns would not stay in registers.
pub struct Panel {
    cpu: Cpu,
    unit: Unit,
    /// The bytes in a lane.
    width: usize,
    count: usize,
    slots: Slots,
    /// For each slot, the rows that have its symbol. The vectors of a slot follow each other.
    masks: Vec<Line>,
    /// The rows that are in use.
    rows: [Line; PANEL_VECTORS],
    /// For each text, the gains in the lowest byte of each lane. The line to spare spreads the texts over
    /// all sets of the cache.
    gains: Vec<[Line; PANEL_VECTORS + 1]>,
}

impl Panel {
    /// The patterns in a panel of some height.
    pub fn capacity(cpu: Cpu, height: usize) -> usize {
        if cpu.vector_bytes() < NARROWEST {
            0
        } else {
            8 * PANEL_VECTORS * cpu.vector_bytes() / height
        }
    }

    /// For patterns with no symbol above `largest`, and texts of about `columns` symbols in all.
    pub fn new(cpu: Cpu, unit: Unit, largest: u32, columns: usize, watch: &Watch) -> Result<Self> {
        let mut slots = Slots::new();
        slots.prepare(Self::capacity(cpu, 1), largest, columns, watch)?;
        let (masks, rows, gains) = (Vec::new(), [Line::ZERO; PANEL_VECTORS], Vec::new());
        Ok(Self { cpu, unit, width: 0, count: 0, slots, masks, rows, gains })
    }

    /// Becomes an empty panel of one of the [`HEIGHTS`].
    pub fn clear(&mut self, height: usize) -> Result<()> {
        (self.width, self.count, self.rows) = (height / 8, 0, [Line::ZERO; PANEL_VECTORS]);
        self.slots.clear();
        self.masks.clear();
        self.masks.try_resize(lines(self.cpu.vector_bytes()), Line::ZERO)
    }

    /// Puts a pattern in the next lane, which it must fit.
    pub fn add(&mut self, pattern: &[u32]) -> Result<()> {
        let lines = lines(self.cpu.vector_bytes());
        for (row, &symbol) in pattern.iter().enumerate() {
            let (first, at) =
                (lines * self.slots.assign(symbol) as usize, self.count * self.width + row / 8);
            self.masks.try_resize(self.masks.len().max(first + lines), Line::ZERO)?;
            self.masks[first + at / WIDEST].0[at % WIDEST] |= 1 << (row % 8);
            self.rows[at / WIDEST].0[at % WIDEST] |= 1 << (row % 8);
        }
        self.count += 1;
        Ok(())
    }

    /// Compares all patterns with up to [`RUN`] texts.
    pub fn run<T: Symbol>(&mut self, texts: &[&[T]], watch: &Watch) -> Result<()> {
        self.gains.try_resize(self.gains.len().max(texts.len()), [Line::ZERO; _])?;
        match self.unit {
            Unit::Lcs => self.run_with::<Lcs, T>(texts, watch),
            Unit::Levenshtein => self.run_with::<Levenshtein, T>(texts, watch),
            Unit::Osa | Unit::Damerau => Err(Error::Internal),
        }
    }

    fn run_with<R: Recurrence, T: Symbol>(&mut self, texts: &[&[T]], watch: &Watch) -> Result<()> {
        on_vectors!(self.cpu, |simd| match self.width {
            2 => self.sweep::<_, R, u16, T>(simd, texts, watch),
            4 => self.sweep::<_, R, u32, T>(simd, texts, watch),
            _ => self.sweep::<_, R, u64, T>(simd, texts, watch),
        })
    }

    /// The best gains of one pattern with the texts of the last run.
    #[inline(always)]
    pub fn gains(&self, pattern: usize, out: &mut [u8]) {
        let at = pattern * self.width % (PANEL_VECTORS * WIDEST);
        for (out, gains) in out.iter_mut().zip(&self.gains) {
            *out = gains[at / WIDEST].0[at % WIDEST];
        }
    }

    #[inline(always)]
    fn sweep<S: Simd, R: Recurrence, L: Lane, T: Symbol>(
        &mut self,
        simd: S,
        texts: &[&[T]],
        watch: &Watch,
    ) -> Result<()> {
        let (zero, lines) = (Vector::<S, L>::zero(simd), lines(S::BYTES));
        let (slots, masks) = (&self.slots, &self.masks[..]);
        for (&(mut text), gains) in texts.iter().zip(&mut self.gains) {
            let mut columns = [Column::edge(!zero); PANEL_VECTORS];
            loop {
                let (stretch, rest) = text.split_at(text.len().min(STRETCH));
                for &symbol in stretch {
                    let masks = &masks[lines * slots.get(code(symbol)) as usize..][..lines];
                    unrolled!(at < PANEL_VECTORS => {
                        R::step(&mut columns[at], vector(simd, masks, at), [zero; MOST_CARRIES]);
                    });
                }
                if rest.is_empty() {
                    break;
                }
                watch.spend(4 * STRETCH)?;
                text = rest;
            }
            unrolled!(at < PANEL_VECTORS => {
                let (Column { rises, falls, .. }, rows) = (columns[at], vector(simd, &self.rows, at));
                let mut counts = (!rises & rows).cast::<u8>().count_ones();
                if R::KEEP > 1 {
                    counts = counts + (falls & rows).cast::<u8>().count_ones();
                }
                let mut sums = counts.cast::<L>();
                unrolled!(round < 3 => if 1 << round < L::BYTES {
                    sums = sums + (sums >> (8 << round));
                });
                sums.cast().store(&mut gains[at * S::BYTES / WIDEST].0[at * S::BYTES % WIDEST..]);
            });
            watch.spend(20 + 4 * text.len())?;
        }
        Ok(())
    }
}

/// The lines that hold a panel's vectors.
#[inline(always)]
fn lines(vector_bytes: usize) -> usize {
    PANEL_VECTORS * vector_bytes / WIDEST
}

#[inline(always)]
fn vector<S: Simd, L: Lane>(simd: S, lines: &[Line], at: usize) -> Vector<S, L> {
    Vector::<S, u8>::load(simd, &lines[at * S::BYTES / WIDEST].0[at * S::BYTES % WIDEST..]).cast()
}
