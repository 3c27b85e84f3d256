//! Where matches end, at unit costs: one stretch of the text in each byte of a vector.
//!
//! The portion is turned over, so that a vector holds the next symbol of every stretch. Then a few planes
//! of the pattern at a time make a pass over it. If no cell of their last row is within the limit, then
//! no cell further down is, and the other planes are skipped. So a long pattern with few edits costs
//! about what a short one does. A free substitution is a match like any other.

use super::pattern::{End, Pattern, Portion, Stretches};
use crate::base::{Grow, Result, Slots, Watch};
use crate::kernels::masks::{PLANE_ROWS, Plane, add_layer, add_row, layers, matching, split};
use crate::kernels::myers::recurrence::{Column, Levenshtein, MOST_CARRIES, Osa, Recurrence};
use crate::model::{Model, Pair, Symbol, SymbolCosts, Unit};
use crate::simd::{Cpu, NARROWEST, Simd, Vector, WIDEST, on_cpu, word_at};

/// The most planes in a pass: enough to keep the CPU busy, and few enough to stay in registers.
const PLANES: usize = 3;
const PASS_ROWS: usize = PLANES * PLANE_ROWS;
/// The most symbols beyond ASCII that a row may match beside its own, so that a byte numbers all of a pass.
const MOST_FOREIGN: usize = 127 / PASS_ROWS - 1;
/// The steps that are turned over together: the bytes of a 64-bit word.
const SQUARE: usize = 8;
/// Steps between two looks at the costs, which move too little meanwhile to overflow a byte.
const LAP: usize = 60;

/// A pattern whose edits all have one cost.
pub(super) struct PatternPlanes {
    unit: Unit,
    cost: u64,
    /// For texts of bytes, the masks of the passes that were needed so far.
    passes: Vec<PassMasks>,
}

/// The match masks of one pass, whose rows are the last ones of its planes.
#[derive(Default)]
struct PassMasks {
    planes: [Plane; PLANES],
    /// What rows that match several symbols need beside those.
    layers: Vec<[Plane; PLANES]>,
    /// The rows of each plane that are in use.
    used: [u8; PLANES],
}

/// Room that serves portion after portion.
#[derive(Default)]
pub(super) struct PlaneSearch {
    /// For wide symbols: the portion in the numbers of one pass's symbols.
    numbered: Vec<u8>,
    /// For each step, a vector of symbols.
    lines: Vec<u8>,
    /// Whether those are the portion's own bytes, which serve every pattern.
    is_turned: bool,
    /// For each step, a vector with the carries for the next pass, from the top bit down.
    carries: Vec<u8>,
}

/// Some planes of the pattern against one portion.
struct Pass<'a> {
    masks: &'a PassMasks,
    /// All rows down to the last one.
    rows: usize,
    is_first: bool,
    is_last: bool,
    max: u64,
    stretches: &'a Stretches,
}

impl PatternPlanes {
    /// `None` if the costs or the back end do not suit.
    pub fn new(cpu: Cpu, pattern: Pattern) -> Option<Self> {
        let costs = pattern.model.costs;
        let usual = Model { costs: SymbolCosts { table: None, ..costs }, ..*pattern.model };
        let (unit, cost) = usual.even_edits().filter(|_| cpu.vector_bytes() >= NARROWEST)?;
        let fits = |listed: &[(u32, u32)]| {
            listed.iter().all(|&(_, own)| own == 0 || own == costs.usual.substitute)
                && listed.iter().filter(|(other, _)| *other >= 0x80).count() <= MOST_FOREIGN
        };
        // A swap needs equal symbols, which a match mask does not tell from those that are alike.
        let suits = costs.table.is_none()
            || unit == Unit::Levenshtein && !costs.has_own_gaps() && pattern.listed().all(fits);
        suits.then(|| Self { unit, cost, passes: Vec::new() })
    }
}

impl PassMasks {
    /// `number` gives the byte that stands for a symbol; any larger number, if the text cannot have it.
    fn new(
        symbols: &[u32],
        costs: &SymbolCosts,
        mut number: impl FnMut(u32) -> u32,
    ) -> Result<Self> {
        let (mut masks, first, mut done) = (Self::default(), PASS_ROWS - symbols.len(), 0u32);
        for (row, &symbol) in (first..).zip(symbols) {
            let is_done = done >> row & 1 != 0;
            let (plane, row) = (row / PLANE_ROWS, row % PLANE_ROWS);
            masks.used[plane] |= 1 << row;
            if costs.listed_substitutes(symbol).is_empty() {
                number(symbol)
                    .try_into()
                    .into_iter()
                    .for_each(|byte| add_row(&mut masks.planes[plane], row, byte));
                continue;
            } else if is_done {
                continue;
            }
            // All rows of this symbol get their layers at once.
            let rows =
                symbols.iter().rev().fold(0, |all, &x| all << 1 | u32::from(x == symbol)) << first;
            done |= rows;
            let bytes = costs.alike(symbol).filter_map(|other| number(other).try_into().ok());
            for (at, layer) in layers(bytes).enumerate() {
                masks.layers.try_resize(masks.layers.len().max(at), Default::default())?;
                let planes = if at == 0 { &mut masks.planes } else { &mut masks.layers[at - 1] };
                planes
                    .iter_mut()
                    .zip(rows.to_le_bytes())
                    .for_each(|(plane, rows)| add_layer(plane, rows, layer));
            }
        }
        // Rows that the first pass lacks match everything, so they all stay as free as the top row.
        for (plane, used) in masks.planes.iter_mut().zip(masks.used) {
            plane.as_flattened_mut().iter_mut().for_each(|rows| *rows |= !used);
        }
        Ok(masks)
    }
}

impl PlaneSearch {
    /// Gets ready for another portion.
    pub fn forget(&mut self) {
        self.is_turned = false;
    }

    /// The back end must have vectors of at least [`NARROWEST`] bytes.
    pub fn ends<T: Symbol>(
        &mut self,
        cpu: Cpu,
        (pattern, planes): (&Pattern, &mut PatternPlanes),
        (text, portion): (&[T], Portion),
        max: u64,
        ends: &mut Vec<End>,
        watch: &Watch,
    ) -> Result<()> {
        let (stretches, len) =
            (&Stretches::new(portion, cpu.vector_bytes()), pattern.symbols.len());
        let size = stretches.steps.next_multiple_of(SQUARE) * cpu.vector_bytes() + WIDEST;
        self.lines.try_resize(size, 0)?;
        if len > PASS_ROWS {
            self.carries.try_resize(size, 0)?;
        }
        let (lines, carries) = (aligned(&mut self.lines), aligned(&mut self.carries));
        let (mut rows, mut slots) = (0, Slots::new());
        for (number, symbols) in pattern.symbols.rchunks(PASS_ROWS).rev().enumerate() {
            let of_numbers;
            let masks = if let Pair::Narrow(bytes, _) = T::pair(text, &[]) {
                if !std::mem::replace(&mut self.is_turned, true) {
                    turn_over(cpu, bytes, stretches, lines);
                }
                if number == planes.passes.len() {
                    planes.passes.try_push(PassMasks::new(
                        symbols,
                        &pattern.model.costs,
                        |byte| byte,
                    )?)?;
                }
                &planes.passes[number]
            } else {
                let alike = || symbols.iter().flat_map(|&symbol| pattern.model.costs.alike(symbol));
                slots.prepare(alike().count(), alike().fold(0, u32::max), text.len(), watch)?;
                of_numbers =
                    PassMasks::new(symbols, &pattern.model.costs, |symbol| slots.assign(symbol))?;
                self.numbered.try_resize(text.len(), 0)?;
                slots.translate(text, &mut self.numbered, |number| number as u8);
                turn_over(cpu, &self.numbered, stretches, lines);
                &of_numbers
            };
            rows += symbols.len();
            let (is_first, is_last, max) = (number == 0, rows == len, max / planes.cost);
            watch.spend(text.len())?;
            let pass = Pass { masks, rows, is_first, is_last, max, stretches };
            if !pass.on_cpu(cpu, planes.unit, lines, carries, ends)? {
                break;
            }
        }
        ends.iter_mut().for_each(|(_, edits)| *edits *= planes.cost);
        Ok(())
    }
}

/// Adds to each excess what its byte moved in a lap, and sets that for the next one. A cost moves by at
/// most one in a step, so beyond a lap only its sign matters. Inlined, this would take the registers.
#[inline(never)]
fn carry_over(excesses: &mut [i64], bytes: &mut [[u8; WIDEST]]) {
    let last = bytes[bytes.len() - 1];
    for ((excess, first), last) in excesses.iter_mut().zip(&mut bytes[0]).zip(last) {
        *excess += i64::from(last.wrapping_sub(*first) as i8);
        *first = (*excess).clamp(-1 - LAP as i64, LAP as i64) as u8;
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
        macro_rules! with {
            ($recurrence:ty, $unused:expr) => {
                on_cpu!(cpu, |simd| self.run::<_, $recurrence, $unused>(simd, lines, carries, ends))
            };
        }
        match (unit, self.masks.used) {
            (Unit::Osa, [0, ..]) => with!(Osa, 1),
            (Unit::Osa, _) => with!(Osa, 0),
            (_, [0, 0, _]) => with!(Levenshtein, 2),
            (_, [0, ..]) => with!(Levenshtein, 1),
            _ => with!(Levenshtein, 0),
        }
    }

    /// Leaves out the first `UNUSED` planes. Returns whether any cell of the last row is within the limit.
    #[inline(always)]
    fn run<S: Simd, R: Recurrence, const UNUSED: usize>(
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
        unrolled!(plane < PLANES => columns[plane].rises = Vector::splat(simd, self.masks.used[plane]));
        // In each stretch, the last row's cost less the least cost that is too high: negative for a match.
        let mut excesses = [self.rows as i64 - self.max as i64 - 1; WIDEST];
        let mut any = excesses[0] < 0;

        let (planes, layers) = (self.masks.planes, &self.masks.layers[..]);
        let (is_first, is_last) = (self.is_first, self.is_last);
        // Their bytes at the start of a lap, and after each of its steps.
        let mut bytes = [[0; WIDEST]; 1 + LAP];
        carry_over(&mut excesses[..S::BYTES], &mut bytes[..=0]);

        for (lap, lines) in
            lines[..self.stretches.steps * S::BYTES].chunks(LAP * S::BYTES).enumerate()
        {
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
                let mut matches = [zero; PLANES];
                unrolled!(plane < PLANES => matches[plane] = matching(nibbles, &planes[plane]));
                for layer in layers {
                    unrolled!(plane < PLANES => {
                        matches[plane] = matches[plane] | matching(nibbles, &layer[plane]);
                    });
                }
                unrolled!(plane < PLANES => if plane >= UNUSED {
                    carries = R::step(&mut columns[plane], matches[plane], carries);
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
            carry_over(&mut excesses[..S::BYTES], &mut bytes[..=steps]);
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
