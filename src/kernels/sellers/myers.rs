//! Where matches end, at unit costs: one stretch of the text in each byte of a vector.
//!
//! The block is turned over, so that a vector holds the next symbol of every stretch. Then a few planes
//! of the pattern at a time make a pass over it. If no cell of their last row is within the limit, then
//! no cell further down is, and the other planes are skipped. So a long pattern with few edits costs
//! about what a short one does.

use super::pattern::{End, Portion, Stretches};
use crate::base::{Grow, Result, Slots, Watch};
use crate::kernels::masks::{NARROWEST, PLANE_ROWS, Plane, add_row, matching, split};
use crate::kernels::myers::recurrence::{Column, Levenshtein, MOST_CARRIES, Osa, Recurrence};
use crate::model::{Pair, Symbol, Unit};
use crate::simd::{Cpu, Simd, Vector, WIDEST, on_cpu, word_at};

/// The planes in a pass: enough to keep the CPU busy, and few enough to stay in registers.
const PLANES: usize = 3;
/// The steps that are turned over together: the bytes of a 64-bit word.
const SQUARE: usize = 8;
/// Steps between two looks at the costs, which move too little meanwhile to overflow a byte.
const LAP: usize = 60;

/// Room that serves block after block.
#[derive(Default)]
pub(super) struct PlaneSearch {
    /// For wide symbols: the block in the numbers of one pass's symbols.
    numbered: Vec<u8>,
    /// For each step, a vector of symbols.
    lines: Vec<u8>,
    /// For each step, a vector with the carries for the next pass, from the top bit down.
    carries: Vec<u8>,
}

/// Some planes of the pattern against one block.
struct Pass<'a> {
    tables: [Plane; PLANES],
    /// The rows of each plane that are in use.
    used: [u8; PLANES],
    /// All rows down to the last one.
    rows: usize,
    is_first: bool,
    is_last: bool,
    max: u64,
    stretches: &'a Stretches,
}

impl PlaneSearch {
    /// The back end must have vectors of at least [`NARROWEST`] bytes.
    pub fn ends<T: Symbol>(
        &mut self,
        cpu: Cpu,
        (pattern, (unit, cost)): (&[u32], (Unit, u64)),
        (text, block): (&[T], Portion),
        max: u64,
        ends: &mut Vec<End>,
        watch: &Watch,
    ) -> Result<()> {
        let stretches = &Stretches::new(block, cpu.vector_bytes());
        let size = stretches.steps.next_multiple_of(SQUARE) * cpu.vector_bytes() + WIDEST;
        self.lines.try_resize(size, 0)?;
        self.carries.try_resize(if pattern.len() > PLANES * PLANE_ROWS { size } else { 0 }, 0)?;
        let (lines, carries) = (aligned(&mut self.lines), aligned(&mut self.carries));
        let (mut rows, mut slots) = (0, Slots::new());
        while rows < pattern.len() {
            // Rows that the first pass lacks match everything, so they all stay as free as the top row.
            let count = (pattern.len() - rows - 1) % (PLANES * PLANE_ROWS) + 1;
            let symbols = &pattern[rows..rows + count];
            let mut pass = Pass {
                tables: Default::default(),
                used: [0; PLANES],
                rows: rows + count,
                is_first: rows == 0,
                is_last: rows + count == pattern.len(),
                max: max / cost,
                stretches,
            };
            if T::BYTES > 1 {
                let largest = symbols.iter().copied().fold(0, u32::max);
                slots.prepare(count, largest, text.len(), watch)?;
            }
            for (row, &symbol) in (PLANES * PLANE_ROWS - count..).zip(symbols) {
                pass.used[row / PLANE_ROWS] |= 1 << (row % PLANE_ROWS);
                if let Ok(byte) =
                    if T::BYTES > 1 { slots.assign(symbol) } else { symbol }.try_into()
                {
                    add_row(&mut pass.tables[row / PLANE_ROWS], row % PLANE_ROWS, byte);
                }
            }
            for (tables, used) in pass.tables.iter_mut().zip(pass.used) {
                tables.as_flattened_mut().iter_mut().for_each(|rows| *rows |= !used);
            }
            let bytes = match T::pair(text, &[]) {
                Pair::Narrow(text, _) => pass.is_first.then_some(text),
                Pair::Wide(..) => {
                    self.numbered.try_resize(text.len(), 0)?;
                    slots.translate(text, &mut self.numbered, |number| number as u8);
                    Some(&self.numbered[..])
                }
            };
            if let Some(bytes) = bytes {
                turn_over(cpu, bytes, stretches, lines);
            }
            watch.spend(text.len())?;
            if !pass.on_cpu(cpu, unit, lines, carries, ends)? {
                break;
            }
            rows += count;
        }
        ends.iter_mut().for_each(|(_, edits)| *edits *= cost);
        Ok(())
    }
}

/// Leaves out what comes before the first aligned vector.
fn aligned(bytes: &mut [u8]) -> &mut [u8] {
    let skipped = bytes.as_ptr().addr().wrapping_neg() % WIDEST;
    bytes.get_mut(skipped..).unwrap_or_default()
}

/// Fills a line for each step. A word from each of eight stretches makes a square of bytes, and three
/// rounds turn it over, each by exchanging corners that are twice as large as before.
fn turn_over(cpu: Cpu, text: &[u8], stretches: &Stretches, lines: &mut [u8]) {
    let (mut starts, lanes) = ([0; WIDEST], cpu.vector_bytes());
    (0..lanes).for_each(|lane| starts[lane] = stretches.start(lane));
    let whole = stretches.steps / SQUARE * SQUARE;
    assert!(starts.iter().all(|start| start + whole <= text.len()));
    on_cpu!(cpu, |simd| {
        for (tile, lines) in lines[..whole * lanes].chunks_exact_mut(SQUARE * lanes).enumerate() {
            let mut squares = [Vector::<_, u64>::zero(simd); SQUARE];
            unrolled!(line < SQUARE => {
                squares[line] = Vector::gather(simd, #[inline(always)] |square| {
                    // SAFETY: all whole tiles of each stretch were just found to be inside the text.
                    unsafe { word_at(text, starts[square * SQUARE + line] + tile * SQUARE) }
                });
            });
            unrolled!(round < 3 => unrolled!(line < SQUARE => if line >> round & 1 == 0 {
                let (bits, other) = (8 << round, line | 1 << round);
                let (a, b, lower) = (squares[line], squares[other], Vector::splat(simd, u64::MAX / ((1 << bits) + 1)));
                (squares[line], squares[other]) = (lower.select(a, b << bits), lower.select(a >> bits, b));
            }));
            unrolled!(line < SQUARE => squares[line].cast().store(&mut lines[line * size_of_val(&squares[0])..]));
        }
    });
    for step in whole..stretches.steps {
        for (byte, start) in lines[step * lanes..][..lanes].iter_mut().zip(&starts) {
            *byte = text[start + step];
        }
    }
}

impl Pass<'_> {
    fn on_cpu(
        &self,
        cpu: Cpu,
        unit: Unit,
        lines: &[u8],
        carries: &mut [u8],
        ends: &mut Vec<End>,
    ) -> Result<bool> {
        match unit {
            Unit::Osa => on_cpu!(cpu, |simd| self.run::<_, Osa>(simd, lines, carries, ends)),
            _ => on_cpu!(cpu, |simd| self.run::<_, Levenshtein>(simd, lines, carries, ends)),
        }
    }

    /// Returns whether any cell of the last row is within the limit.
    #[inline(always)]
    fn run<S: Simd, R: Recurrence>(
        &self,
        simd: S,
        lines: &[u8],
        between: &mut [u8],
        ends: &mut Vec<End>,
    ) -> Result<bool> {
        if const { S::BYTES < NARROWEST } {
            unreachable!("such a back end counts down");
        }
        let (zero, one) = (Vector::<S, u8>::zero(simd), Vector::splat(simd, 1));
        let mut columns = [Column::edge(zero); PLANES];
        unrolled!(plane < PLANES => columns[plane].rises = Vector::splat(simd, self.used[plane]));
        // In each stretch, the last row's cost less the least cost that is too high: negative for a match.
        let mut excesses = [self.rows as i64 - self.max as i64 - 1; WIDEST];
        let mut any = excesses[0] < 0;

        let (tables, is_first, is_last) = (self.tables, self.is_first, self.is_last);
        // Their bytes at the start of a lap, and after each of its steps.
        let mut bytes = [[0; WIDEST]; 1 + LAP];

        for (lap, lines) in
            lines[..self.stretches.steps * S::BYTES].chunks(LAP * S::BYTES).enumerate()
        {
            // A cost moves by at most one in a step, so beyond a lap only its sign matters.
            for lane in 0..S::BYTES {
                bytes[0][lane] = excesses[lane].clamp(-1 - LAP as i64, LAP as i64) as u8;
            }
            let (mut excess, mut seen, steps) =
                (Vector::load(simd, &bytes[0]), zero, lines.len() / S::BYTES);
            for (step, (line, bytes)) in
                (lap * LAP..).zip(lines.chunks_exact(S::BYTES).zip(&mut bytes[1..]))
            {
                let nibbles = split(simd, Vector::load(simd, line));
                // Along the free top row the cost stays level, which is a gain of one.
                let mut carries = [zero; MOST_CARRIES];
                carries[0] = !zero;
                if !is_first {
                    carries[0] = Vector::load(simd, &between[step * S::BYTES..]);
                    unrolled!(at < 2 => carries[at + 1] = carries[at] + carries[at]);
                }
                unrolled!(plane < PLANES => {
                    carries = R::step(&mut columns[plane], matching(nibbles, &tables[plane]), carries);
                });
                excess = excess + (one - (carries[0] >> 7) - (carries[1] >> 7));
                seen = seen | excess;
                excess.store(bytes);
                if !is_last {
                    let mut all = zero;
                    unrolled!(at < 3 => if at < R::CARRIES {
                        all = all | ((carries[at] >> at as u32) & Vector::splat(simd, 0x80 >> at));
                    });
                    all.store(&mut between[step * S::BYTES..]);
                }
            }
            any |= seen.top_bits() != 0;
            if is_last && seen.top_bits() != 0 {
                self.report(seen.top_bits(), &excesses, &bytes[..=steps], lap * LAP, ends)?;
            }
            for lane in 0..S::BYTES {
                excesses[lane] += i64::from(bytes[steps][lane].wrapping_sub(bytes[0][lane]) as i8);
            }
        }
        Ok(any)
    }

    /// Goes over a lap of the stretches whose bits are set in `chosen`.
    #[inline(never)]
    fn report(
        &self,
        chosen: u64,
        excesses: &[i64],
        bytes: &[[u8; WIDEST]],
        first: usize,
        ends: &mut Vec<End>,
    ) -> Result<()> {
        for stretch in (0..WIDEST).filter(|stretch| chosen >> stretch & 1 != 0) {
            for (step, now) in (first..).zip(&bytes[1..]) {
                let excess = excesses[stretch]
                    + i64::from(now[stretch].wrapping_sub(bytes[0][stretch]) as i8);
                if excess < 0
                    && let Some(end) = self.stretches.end(stretch, step)
                {
                    ends.try_push((end, (self.max + 1).wrapping_add_signed(excess)))?;
                }
            }
        }
        Ok(())
    }
}
