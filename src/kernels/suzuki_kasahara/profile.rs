//! The gains along an anti-diagonal, when each pair of symbols has a cost of its own.
//!
//! For each symbol among the columns, the *profile* holds a vector of what it costs in place of each
//! row of the stripe. A step loads the vector of the column that enters the stripe, but each lane needs
//! it one step later than the lane above. Delay lines of 1, 2, 4 and more steps, each used by the lanes
//! that have that bit in their delay, do this with one blend each, for an alphabet of any size.

use crate::base::{Result, Room, Slots, Watch};
use crate::kernels::band::Problem;
use crate::model::{ASCII, Symbol, SymbolCosts, UNLISTED, code};
use crate::simd::{Cpu, Lane, Simd, Vector, WIDEST, on_cpu};

pub(super) struct Profile<L> {
    /// A vector for each symbol. The first one stands for the columns after the last.
    vectors: Room<L, { 66 * WIDEST }>,
    /// For each step, which vector enters.
    entering: Room<u32, 768>,
    /// The cost of inserting each column's symbol, with room for the lag before and the height after.
    inserts: Room<L, 768>,
    /// How many lanes below the top one the stripe's first row is.
    padding: usize,
    /// The address and number of the columns that `entering` and the slots stand for. Short texts
    /// have the same ones in each stripe.
    pub numbered: Option<(usize, usize)>,
}

impl<L: Lane> Profile<L> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            vectors: Room::new(),
            entering: Room::new(),
            inserts: Room::new(),
            padding: 0,
            numbered: None,
        }
    }

    /// Numbers the columns' symbols in `slots`.
    #[inline]
    pub fn build<T: Symbol>(
        &mut self,
        (cpu, problem, costs): (Cpu, &Problem, &SymbolCosts),
        slots: &mut Slots,
        rows: &[T],
        columns: &[T],
        lanes: usize,
        watch: &Watch,
    ) -> Result<()> {
        // A cost that does not fit a lane is above any two gaps, and so is the largest that fits.
        let lane = L::clipped;
        let lag = rows.len() - 1;
        self.padding = lanes - rows.len();
        let wanted = Some((columns.as_ptr().addr(), columns.len()));
        if self.numbered != wanted {
            slots.clear();
            let entering = self.entering.fill_long(columns.len() + lanes, 0, watch)?;
            watch.stretches(columns.len(), |part| {
                slots.assign_all(&columns[part.clone()], &mut entering[part], |number| number);
            })?;
            self.numbered = wanted;
        }
        let usual = lane(costs.usual.insert.into());
        let inserts =
            &mut self.inserts.fill_long(lag + columns.len() + lanes, usual, watch)?[lag..];
        if costs.has_own_gaps() {
            watch.map(columns, inserts, |y| lane(costs.insert(code(y))))?;
        }

        let usual = if costs.substitutes { lane(costs.usual.substitute.into()) } else { L::MAX };
        let symbols = slots.symbols();
        let vectors = self.vectors.fill_long((symbols.len() + 1) * lanes, usual, watch)?;

        let all_bits =
            rows.iter().fold(0, |all, &x| all | code(x)) | symbols.iter().fold(0, |all, y| all | y);
        let in_bytes =
            L::BYTES == 1 && all_bits < ASCII as u32 && problem.largest_step < UNLISTED.into();
        if in_bytes
            && !symbols.is_empty()
            && let Some(table) = costs.ascii_substitutes()
        {
            let mut upwards = [0; WIDEST];
            upwards.iter_mut().zip(rows.iter().rev()).for_each(|(lane, &x)| *lane = code(x) as u8);
            on_cpu!(cpu, |simd| look_up(simd, table, &upwards, symbols, &mut vectors[lanes..]));
            return Ok(());
        }
        for (at, &x) in rows.iter().rev().enumerate() {
            let (x, mut set) =
                (code(x), |number: usize, cost| vectors[number * lanes + at] = lane(cost));
            let listed = costs.listed_substitutes(x);
            if listed.len() <= 4 * symbols.len() {
                for &(y, cost) in listed.iter().filter(|(y, _)| *y <= costs.last_listed) {
                    set(slots.get(y) as usize, cost.into());
                }
                set(slots.get(x) as usize, 0);
            } else {
                (1..).zip(symbols).for_each(|(number, &y)| set(number, costs.substitute(x, y)));
            }
        }
        Ok(())
    }

    /// The gains of the steps from `first` on. `delay_lines` has room for a vector for each lane.
    #[inline(always)]
    pub fn stream<'a, S: Simd>(
        &'a self,
        simd: S,
        first: usize,
        delay_lines: &'a mut [u64],
    ) -> Stream<'a, S, L> {
        let (lanes, words) = (Vector::<S, L>::LANES, Vector::<S, u64>::LANES);
        // The first row has no delay, and each row below it one more.
        let delays = Vector::splat(simd, L::truncate((lanes - 1 - self.padding) as u64))
            - Vector::counting(simd);
        let mut delayed = [delays; MOST_LINES];
        unrolled!(line < MOST_LINES => {
            let length = Vector::splat(simd, L::truncate(1 << line));
            delayed[line] = (delays & length).eq(length);
        });
        let Self { vectors, entering, inserts, .. } = self;
        Stream {
            simd,
            vectors,
            entering,
            inserts,
            delay_lines: &mut delay_lines[..lanes * words],
            delayed,
            step: first,
        }
    }
}

/// Fills a vector of `vectors` for each symbol, where it holds the usual cost so far.
#[inline(always)]
fn look_up<S: Simd, L: Lane>(
    simd: S,
    table: &[[u8; ASCII]; ASCII],
    rows: &[u8],
    symbols: &[u32],
    vectors: &mut [L],
) {
    let (rows, usual) = (Vector::load(simd, rows), Vector::load(simd, vectors).cast());
    for (at, &symbol) in symbols.iter().enumerate() {
        let listed = rows.look_up_ascii(&table[symbol as usize % ASCII]);
        let cost = listed.eq(Vector::splat(simd, UNLISTED)).select(usual, listed);
        (cost & !rows.eq(Vector::splat(simd, symbol as u8)))
            .cast()
            .store(&mut vectors[at * S::BYTES..]);
    }
}

/// Enough delay lines for 64 lanes.
const MOST_LINES: usize = 6;

pub(super) struct Stream<'a, S: Simd, L: Lane> {
    simd: S,
    vectors: &'a [L],
    entering: &'a [u32],
    inserts: &'a [L],
    /// The line of length `n` is a ring of the vectors from `n` to `2 * n`.
    delay_lines: &'a mut [u64],
    /// For each line, the lanes that go through it.
    delayed: [Vector<S, L>; MOST_LINES],
    step: usize,
}

impl<S: Simd, L: Lane> Stream<'_, S, L> {
    /// The gain of each lane's pair in the next step.
    #[inline(always)]
    pub fn next(&mut self, deletes: Vector<S, L>) -> Vector<S, L> {
        let (simd, step) = (self.simd, self.step);
        let (lanes, words) = (Vector::<S, L>::LANES, Vector::<S, u64>::LANES);
        let mut costs = Vector::load(simd, &self.vectors[self.entering[step] as usize * lanes..]);
        unrolled!(line < MOST_LINES => if 1 << line < lanes {
            let place = &mut self.delay_lines[((1 << line) + step % (1 << line)) * words..];
            let old = Vector::load(simd, place).cast();
            costs.cast().store(place);
            costs = self.delayed[line].select(old, costs);
        });
        self.step += 1;
        (deletes + Vector::load(simd, &self.inserts[step..])).saturating_sub(costs)
    }
}
