//! Where matches can lie at all, from pieces of the pattern that must occur unchanged.
//!
//! A match with `k` edits leaves one of `k + 1` pieces whole (Wu and Manber 1992). Eight pieces, of any
//! patterns, are looked for in one pass: for each place in a piece, a shuffle tells which of the eight
//! miss the symbol there, as in Hyperscan's Teddy. Pieces go in pairs, and in some pair the whole piece
//! has a sibling with at most one edit (Navarro and Baeza-Yates 1999), which rules out most chance finds.
//!
//! Symbols are told apart only by one of eight *ids*. A sample of the text settles the ids, where the
//! pieces are cut, and whether all this pays. A poor sample costs time, and never a match.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::pattern::Pattern;
use super::search::Search;
use crate::base::{Grow, Result, Watch, set_bits};
use crate::kernels::masks::split;
use crate::model::{ASCII, Pair, Swaps, Symbol, code};
use crate::simd::{Cpu, NARROWEST, Simd, Vector, WIDEST, on_cpu, on_vectors};
use crate::tuning;

const IDS: usize = u8::BITS as usize;
const BIT_OF_ID: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
/// A symbol's id follows from its lowest five bits, in which the letters of one alphabet differ.
const CLASSES: usize = 32;
/// The pieces in a pass, and the most rows in a piece.
const PIECES: usize = u8::BITS as usize;
const PIECE_ROWS: usize = 8;
/// The rows that a piece and its sibling are checked on: the bytes of the narrowest vector.
const CHECKED: usize = NARROWEST;
/// Ids before and after the text, as far as a load reaches. Their values do not matter.
const SPARE_IDS: usize = 2 * WIDEST;
/// Vectors that are sifted before their finds are checked, so that the pass has no branch to guess.
const IN_TURN: usize = u64::BITS as usize;

struct Piece {
    /// The number of its pattern, and its first row there.
    pattern: usize,
    row: usize,
    /// How many of the checked rows come before it. Its sibling follows it exactly if none does.
    lead: usize,
    /// For each checked row, a bit for each id that it matches; all ones outside the pair.
    allowed: [u8; WIDEST],
}

#[derive(Clone, Copy)]
struct PiecePass {
    /// For each place in a piece, and each id: the pieces that it does not match.
    misses: [[u8; 16]; PIECE_ROWS],
    longest: usize,
}

/// What is known of one pattern.
#[derive(Default)]
struct Finds {
    /// The most edits that its pieces serve; `None` if it has none.
    edits: Option<usize>,
    /// Where its first row lies in the text, for each find.
    diagonals: Vec<isize>,
    /// Whether those are all.
    are_all: bool,
}

#[derive(Default)]
pub(super) struct Pigeonhole {
    ids_of_classes: [[u8; 16]; 2],
    pieces: Vec<Piece>,
    passes: Vec<PiecePass>,
    /// 1 if an edit can change two neighbours. Then a row lies between any two pieces.
    spare: usize,
    finds: Vec<Finds>,
    /// The portions that the pieces still serve, before a new sample is taken.
    fresh: usize,
    ids: Vec<u8>,
}

impl Pigeonhole {
    /// Looks for the pieces of all patterns. They must be the same ones in each call.
    pub fn sift<T: Symbol>(
        &mut self,
        cpu: Cpu,
        searches: &[Search],
        text: &[T],
        watch: &Watch,
    ) -> Result<()> {
        if self.fresh == 0 {
            self.cut(searches, text, watch)?;
            self.fresh = tuning::PORTIONS_PER_SAMPLE;
        }
        self.fresh -= 1;
        for (finds, search) in self.finds.iter_mut().zip(searches) {
            finds.diagonals.clear();
            finds.are_all = finds.edits.is_some() && search.most_edits() <= finds.edits;
        }
        if self.passes.is_empty() {
            return Ok(());
        }
        self.number(cpu, text)?;
        for (pass, pieces) in self.passes.iter().zip(self.pieces.chunks(PIECES)) {
            let (ids, spare, finds) = (&self.ids[..], self.spare, &mut self.finds[..]);
            let mut sweep = Sifting { pass, pieces, ids, spare, finds };
            let is_done = match pass.longest {
                ..=6 => on_vectors!(cpu, |simd| sweep.run::<_, 6>(simd)),
                7 => on_vectors!(cpu, |simd| sweep.run::<_, 7>(simd)),
                _ => on_vectors!(cpu, |simd| sweep.run::<_, PIECE_ROWS>(simd)),
            }?;
            pieces.iter().for_each(|piece| self.finds[piece.pattern].are_all &= is_done);
            watch.spend(text.len() / 4)?;
        }
        Ok(())
    }

    /// For each match of a pattern in the sifted text, the place where its first row would lie without
    /// gaps before some piece; sorted. `None` if they are not known.
    pub fn diagonals(&mut self, pattern: usize) -> Option<&[isize]> {
        let finds = self.finds.get_mut(pattern).filter(|finds| finds.are_all)?;
        finds.diagonals.sort_unstable();
        Some(&finds.diagonals)
    }

    fn number<T: Symbol>(&mut self, cpu: Cpu, text: &[T]) -> Result<()> {
        self.ids.try_resize(text.len() + 2 * SPARE_IDS, 0)?;
        let (ids, tables) = (&mut self.ids[SPARE_IDS..], self.ids_of_classes);
        let mut done = 0;
        if let Pair::Narrow(bytes, _) = T::pair(text, &[]) {
            let lanes = cpu.vector_bytes();
            done = bytes.len() / lanes * lanes;
            on_cpu!(cpu, |simd| {
                let (fifth, lanes) =
                    (Vector::splat(simd, 0x10u8), size_of_val(&Vector::<_, u8>::zero(simd)));
                for (ids, bytes) in ids.chunks_exact_mut(lanes).zip(bytes.chunks_exact(lanes)) {
                    let bytes = Vector::load(simd, bytes);
                    let [low, _] = split(simd, bytes);
                    let is_upper = (bytes & fifth).eq(fifth);
                    is_upper.select(low.look_up(&tables[1]), low.look_up(&tables[0])).store(ids);
                }
            });
        }
        for (id, &symbol) in ids[done..].iter_mut().zip(&text[done..]) {
            *id = tables.as_flattened()[code(symbol) as usize % CLASSES];
        }
        Ok(())
    }

    /// Gives the commonest classes ids of their own, and returns each id's share of the text.
    fn sample<T: Symbol>(&mut self, text: &[T]) -> [f32; IDS] {
        let mut counts: [_; CLASSES] = std::array::from_fn(|class| (0, class));
        for &symbol in text.iter().step_by((text.len() / tuning::SAMPLED_SYMBOLS) | 1) {
            counts[code(symbol) as usize % CLASSES].0 += 1;
        }
        counts.sort_unstable();
        let mut loads = [1; IDS];
        for &(count, class) in counts.iter().rev() {
            let lightest = (0..IDS).min_by_key(|&id| loads[id]).unwrap_or_default();
            loads[lightest] += 4 * count;
            self.ids_of_classes.as_flattened_mut()[class] = lightest as u8;
        }
        let all = loads.iter().sum::<usize>() as f32;
        loads.map(|load| load as f32 / all)
    }

    /// Chooses the ids and the pieces.
    fn cut<T: Symbol>(&mut self, searches: &[Search], text: &[T], watch: &Watch) -> Result<()> {
        let shares = self.sample(text);
        let (mut rows, mut bits_of_sets) = (FirstRows::default(), [None; 1 << IDS]);
        // All patterns have the same costs.
        let mut sets_of_ascii = [0; ASCII];
        self.pieces.clear();
        self.passes.clear();
        self.finds.clear();
        for (pattern, search) in searches.iter().enumerate() {
            let Pattern { symbols, model } = search.pattern;
            self.spare = usize::from(model.swaps() != Swaps::None);
            let edits = search.most_edits().filter(|&edits| edits < symbols.len() / 2);
            self.finds.try_push(Finds::default())?;
            let Some(edits) = edits else { continue };

            rows.allowed.clear();
            rows.bits.clear();
            for &symbol in symbols.iter().take((edits + 1).saturating_mul(2 * PIECE_ROWS)) {
                let id =
                    |symbol: u32| self.ids_of_classes.as_flattened()[symbol as usize % CLASSES];
                let mut unknown = 0u8;
                let known = sets_of_ascii.get_mut(symbol as usize).unwrap_or(&mut unknown);
                if *known == 0 {
                    *known = model.costs.alike(symbol).fold(0, |set, other| set | 1 << id(other));
                }
                let set = *known;
                let share = || (0..IDS).filter(|id| set >> id & 1 != 0).map(|id| shares[id]);
                let bits = &mut bits_of_sets[usize::from(set)];
                rows.bits.try_push(*bits.get_or_insert_with(|| -share().sum::<f32>().log2()))?;
                rows.allowed.try_push(set)?;
                watch.spend(20)?;
            }
            rows.cut(edits + 1, self.spare)?;
            let scanning = search.scanning_nanos();
            if rows.nanos(scanning * (symbols.len() + 3 * edits) as f32) < scanning {
                self.finds[pattern].edits = Some(edits);
                (0..=edits).try_for_each(|piece| self.add(pattern, &rows, piece))?;
            }
        }
        Ok(())
    }

    fn add(&mut self, pattern: usize, rows: &FirstRows, number: usize) -> Result<()> {
        let (own, bit) = (rows.pieces[number].clone(), self.pieces.len() % PIECES);
        if bit == 0 {
            let mut misses = [[0; 16]; PIECE_ROWS];
            misses[0] = [u8::MAX; 16];
            self.passes.try_push(PiecePass { misses, longest: 0 })?;
        }
        let pass = &mut self.passes[self.pieces.len() / PIECES];
        pass.longest = pass.longest.max(own.len());
        for (misses, allowed) in pass.misses.iter_mut().zip(&rows.allowed[own.clone()]) {
            for (id, misses) in misses[..IDS].iter_mut().enumerate() {
                *misses = *misses & !(1 << bit) | (!allowed >> id & 1) << bit;
            }
        }
        let checked = match rows.pieces.get(number ^ 1) {
            None => own.clone(),
            Some(next) if next.start > own.start => own.start..next.end.min(own.start + CHECKED),
            Some(before) => before.start.max(own.end.saturating_sub(CHECKED))..own.end,
        };
        let (mut allowed, lead) = ([u8::MAX; WIDEST], own.start - checked.start);
        allowed[..checked.len()].copy_from_slice(&rows.allowed[checked]);
        self.pieces.try_push(Piece { pattern, row: own.start, lead, allowed })
    }
}

/// The first rows of one pattern.
#[derive(Default)]
struct FirstRows {
    /// For each row: a bit for each id that it matches, and how unlikely that is.
    allowed: Vec<u8>,
    bits: Vec<f32>,
    pieces: Vec<Range<usize>>,
}

impl FirstRows {
    /// Makes pieces that are about equally unlikely. There must be two rows for each.
    fn cut(&mut self, count: usize, spare: usize) -> Result<()> {
        let (bits, mut row) = (&self.bits, 0);
        let usable = (bits.len() - spare * (count - 1)) as f32 / bits.len() as f32;
        let mut left = usable * bits.iter().sum::<f32>();
        self.pieces.clear();
        for later in (0..count).rev() {
            let limit = bits.len() - later * (1 + spare);
            // A row that matches nearly everything only takes room.
            while row + 1 < limit && bits[row] < 0.25 {
                row += 1;
            }
            let wanted = if later == 0 { f32::MAX } else { left / (later + 1) as f32 };
            let (first, wanted) = (row, wanted.min(tuning::PIECE_BITS));
            let mut sum = 0.0;
            while row == first
                || row < limit.min(first + PIECE_ROWS) && sum + bits[row] / 2.0 <= wanted
            {
                sum += bits[row];
                row += 1;
            }
            self.pieces.try_push(first..row)?;
            (left, row) = (left - sum, row + spare);
        }
        Ok(())
    }

    /// What the pieces should cost for each symbol of the text, if a find that stands costs `verifying`.
    fn nanos(&self, verifying: f32) -> f32 {
        let chance = |piece: &Range<usize>| (-self.bits[piece.clone()].iter().sum::<f32>()).exp2();
        let of_piece = |(number, piece)| {
            // Each row of the sibling can be wrong in about six ways.
            let near =
                |sibling: &Range<usize>| (6.0 * sibling.len() as f32 * chance(sibling)).min(1.0);
            let stands = self.pieces.get(number ^ 1usize).map_or(1.0, near);
            tuning::PIECE_NANOS + chance(piece) * (tuning::FIND_NANOS + stands * verifying)
        };
        self.pieces.iter().enumerate().map(of_piece).sum()
    }
}

/// One pass over one text.
struct Sifting<'a> {
    pass: &'a PiecePass,
    pieces: &'a [Piece],
    ids: &'a [u8],
    spare: usize,
    finds: &'a mut [Finds],
}

impl Sifting<'_> {
    /// Returns false if it gave up, because pieces occur all over the text.
    #[inline(always)]
    fn run<S: Simd, const PLACES: usize>(&mut self, simd: S) -> Result<bool> {
        let (len, all_miss) = (self.ids.len() - 2 * SPARE_IDS, Vector::splat(simd, u8::MAX));
        let (all_lanes, mut missed) = (u64::MAX >> (64 - S::BYTES), [[0; WIDEST]; IN_TURN]);
        let mut patience = len / tuning::SYMBOLS_PER_FIND + 16;
        for first in (0..len).step_by(IN_TURN * S::BYTES) {
            let (misses, mut vectors) = (self.pass.misses, 0);
            let missed = &mut missed[..IN_TURN.min((len - first).div_ceil(S::BYTES))];
            let ids = &self.ids[SPARE_IDS + first..][..missed.len() * S::BYTES + PLACES];
            for (vector, missed) in missed.iter_mut().enumerate() {
                let (ids, mut miss) =
                    (&ids[vector * S::BYTES..][..S::BYTES + PLACES], Vector::zero(simd));
                unrolled!(place < PLACES => {
                    miss = miss | Vector::load(simd, &ids[place..]).look_up(&misses[place]);
                });
                miss.store(missed);
                vectors |= u64::from(miss.eq_bits(all_miss) != all_lanes) << vector;
            }
            for (vector, missed) in set_bits(vectors).map(|vector| (vector, &missed[vector])) {
                for lane in set_bits(Vector::load(simd, missed).eq_bits(all_miss) ^ all_lanes) {
                    let at = first + vector * S::BYTES + lane;
                    for piece in set_bits((!missed[lane]).into()).map(|bit| &self.pieces[bit]) {
                        if self.has_sibling(simd, piece, at) {
                            let diagonal = at as isize - piece.row as isize;
                            self.finds[piece.pattern].diagonals.try_push(diagonal)?;
                        }
                        patience = patience.saturating_sub(1);
                    }
                }
            }
            if patience == 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the rows beyond a piece that lies at `at` may have no more than one edit. That is then
    /// at the nearest row that misses, and all further rows match on that diagonal or one beside it.
    #[inline(always)]
    fn has_sibling<S: Simd>(&self, simd: S, piece: &Piece, at: usize) -> bool {
        let (ids, mut misses) =
            (&self.ids[SPARE_IDS + at - piece.lead - 1..][..S::BYTES + 2], [0; 3]);
        unrolled!(shift < 3 => {
            let ids = Vector::load(simd, &ids[shift..]).look_up(&BIT_OF_ID);
            misses[shift] = (ids & Vector::load(simd, &piece.allowed)).eq_bits(Vector::zero(simd));
        });
        let [earlier, own, later] = misses;
        let (down, up) = (own | own.wrapping_neg(), u64::MAX.unbounded_shr(own.leading_zeros()));
        let onwards = [down, down << 1, down << (1 + self.spare), earlier, later];
        let backwards = [up, up >> 1, up >> (1 + self.spare), later, earlier];
        let mut chosen = [0; 5];
        unrolled!(at < 5 => chosen[at] = select_unpredictable(piece.lead == 0, onwards[at], backwards[at]));
        let [from_edit, past_edit, past_swap, after_deleting, after_inserting] = chosen;
        (own & past_swap).min(after_deleting & past_edit).min(after_inserting & from_edit) == 0
    }
}
