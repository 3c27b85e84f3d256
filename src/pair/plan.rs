//! Which method serves two texts. Nothing here reads a symbol or runs a kernel.

use std::ops::Range;

use crate::kernels::masks::VECTORS;
use crate::kernels::suzuki_kasahara::striped::DEPTH;
use crate::kernels::{mbleven, myers};
use crate::model::{Gains, Penalties, Swaps, Unit};
use crate::simd::NARROWEST;
use crate::tuning;

/// All that the choice depends on, for texts without a common prefix or suffix, at costs that are the
/// same for all symbols.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub gains: &'a Gains,
    /// Without a path, the first is the longer.
    pub lens: (usize, usize),
    /// The least gain that is of use. Keeping all of the shorter text reaches it.
    pub min_gain: u64,
    pub with_path: bool,
    /// Whether only equal symbols match.
    pub is_equality: bool,
    pub symbol_bytes: usize,
    pub vector_bytes: usize,
}

/// The method for a distance.
#[derive(Debug, PartialEq, Eq)]
pub enum Plan {
    /// One text is empty.
    Gaps,
    Mbleven {
        edits: usize,
    },
    MyersWord {
        unit: Unit,
        longer_in_rows: bool,
    },
    /// For a short text against a far longer one.
    MyersSkipping {
        unit: Unit,
    },
    /// First without the last `cut` symbols of both, where unrelated texts already fail, unless they
    /// start alike. Then `Long`.
    Probe {
        cut: usize,
    },
    /// The [`Attempts`].
    Long,
}

/// The methods for long texts and for every script. Each is tried if the one before gave up.
#[derive(Debug, PartialEq, Eq)]
pub struct Attempts {
    /// The penalty at which the wavefront, which is fastest while texts are alike, is to give up.
    pub wavefront: Option<usize>,
    /// Whether to go from both ends in a narrow band, which holds all that is within the limit.
    pub meeting: bool,
    /// The widths of sliding words. One is passed over if the penalty looks far beyond its reach.
    pub sliding: [Option<usize>; 2],
    /// The expected penalties at which seeds narrow a band by more than they cost.
    pub seeds: Option<Range<usize>>,
    pub last: Last,
}

/// A method that never gives up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Last {
    MyersTall,
    Band(Stripes),
}

/// The kernel that sweeps a band.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stripes {
    Myers,
    LowranceWagner,
    SuzukiKasahara { lane_bytes: u32 },
}

impl Stripes {
    pub fn new(unit: Option<Unit>, swaps: Swaps, largest_step: u64) -> Self {
        match (unit, swaps) {
            (Some(_), _) => Self::Myers,
            (None, Swaps::Distant) => Self::LowranceWagner,
            _ => Self::SuzukiKasahara {
                lane_bytes: (largest_step.max(1).ilog2() / 8 + 1).next_power_of_two(),
            },
        }
    }
}

impl Question<'_> {
    #[inline(always)]
    pub fn plan(&self) -> Plan {
        let (gains, (longer, shorter)) = (self.gains, self.lens);
        let loss = gains.keep * shorter as u64 - self.min_gain;
        let unit = match (gains.unit, mbleven::limit(gains, longer, shorter, loss)) {
            _ if shorter == 0 => return Plan::Gaps,
            (_, Some(edits)) if self.is_equality => return Plan::Mbleven { edits },
            (Some(unit), _) => unit,
            (None, _) => return Plan::Long,
        };
        // So few edits that the wavefront beats one pass over a word.
        let is_tight =
            |limit: usize| limit.saturating_mul(tuning::TOO_SHORT_FOR_FRONTS / 2) <= shorter;
        if shorter <= myers::word::MOST_ROWS
            && !(shorter > tuning::TOO_SHORT_FOR_FRONTS && self.limit().is_some_and(is_tight))
        {
            if matches!(unit, Unit::Lcs | Unit::Levenshtein)
                && self.is_equality
                && longer >= tuning::SHORTEST_SKIPPED[0].max(tuning::SHORTEST_SKIPPED[1] * shorter)
            {
                return Plan::MyersSkipping { unit };
            }
            // Fewer columns are faster, as long as the rows fit.
            let longer_in_rows = longer <= 64 || (shorter > 64 && longer <= myers::word::MOST_ROWS);
            return Plan::MyersWord { unit, longer_in_rows };
        }
        let Some(limit) =
            self.limit().filter(|limit| (tuning::LEAST_PROBED..=shorter / 8).contains(limit))
        else {
            return Plan::Long;
        };
        // Unrelated texts pass the limit within about twice as many symbols, and a cell on the diagonal
        // that leads to the last one costs no more than that does. A second word would double the cost.
        let enough = 2 * limit + limit / 4;
        Plan::Probe { cut: shorter - if 2 * limit <= 64 { enough.min(64) } else { enough } }
    }

    /// Whether to see first if bytes can stand for the symbols.
    #[inline(always)]
    pub fn tries_bytes(&self) -> bool {
        self.symbol_bytes > 1
            && self.lens.0.min(self.lens.1) >= tuning::SHORTEST_NARROWED
            && (self.with_path || !matches!(self.plan(), Plan::Mbleven { .. }))
    }

    /// The penalty to expect, from the lengths and from a guess at the gain, but no more than is of use.
    pub fn expected(&self, penalties: &Penalties, gain: u64) -> usize {
        let (m, n) = self.lens;
        penalties
            .of_gain(m + n, self.min_gain.max(gain).min(1 << 60))
            .max(m.abs_diff(n) * penalties.gap)
    }

    #[inline(always)]
    pub fn penalties(&self) -> Option<Penalties> {
        Penalties::new(self.gains, self.lens.0, self.lens.1)
    }

    /// The highest penalty that is of use.
    #[inline(always)]
    pub fn limit(&self) -> Option<usize> {
        Some(self.penalties()?.of_gain(self.lens.0 + self.lens.1, self.min_gain))
    }

    #[inline(always)]
    pub fn attempts(&self) -> Attempts {
        let (gains, (m, n), is_wide) = (self.gains, self.lens, self.symbol_bytes > 1);
        let is_tall = !self.with_path
            && gains.unit == Some(Unit::Lcs)
            && n <= tuning::TALLEST[usize::from(is_wide)];
        let last = if is_tall {
            Last::MyersTall
        } else {
            Last::Band(Stripes::new(gains.unit, gains.swaps, gains.largest_step()))
        };
        let is_small = gains.unit.is_none() && m.max(n) <= tuning::ONE_STRIPE;
        let only_last =
            Attempts { wavefront: None, meeting: false, sliding: [None; 2], seeds: None, last };
        let Some(penalties) = &self.penalties().filter(|_| !is_small) else { return only_last };
        let limit = penalties.of_gain(m + n, self.min_gain);
        let worth = |patience| {
            (patience >= tuning::LEAST_PATIENCE || limit <= patience).then_some(patience)
        };
        if gains.unit == Some(Unit::Levenshtein)
            && !(self.with_path || is_wide)
            && self.is_equality
            && self.vector_bytes >= NARROWEST
            && limit <= myers::meeting::REACH
            && m <= tuning::MET_PER_EDIT * limit
        {
            let wavefront =
                worth(tuning::FRONTS_BEFORE_MEETING[0] + n / tuning::FRONTS_BEFORE_MEETING[1]);
            return Attempts { wavefront, meeting: true, ..only_last };
        }
        if limit.saturating_mul(limit) <= tuning::CELLS_PER_SYMBOL * n
            && n > tuning::SHORTEST_UNWEIGHED
        {
            return Attempts { wavefront: Some(limit), ..only_last };
        }

        // In cycles: what the last method pays to start, for the texts, and for each diagonal of a band.
        // With a row in each lane, a stripe takes as many steps again to drain.
        let (step, height, steps_per_row) = match gains.unit {
            Some(_) => (tuning::MYERS_STEP_CYCLES, VECTORS * 8 * self.vector_bytes, 1.0),
            None => (tuning::DIFFERENCE_STEP_CYCLES, DEPTH * self.vector_bytes, 2.0),
        };
        let (start, fixed, per_diagonal) = if is_tall {
            (
                0.0,
                (n.div_ceil(64) * (2 * m + 50) + if is_wide { 8 } else { 1 } * (m + n)) as f64,
                0.0,
            )
        } else {
            // The band narrows as the limit is used up, so on average it has half of its diagonals.
            let fixed = step as f64 * m.max(n) as f64;
            (tuning::STRIPES_START, steps_per_row * fixed, fixed / (2 * height) as f64)
        };
        // A trace goes through part of each stripe again.
        let passes = start + if self.with_path { 2.0 * fixed } else { fixed };
        let break_even = |fixed: f64, per_diagonal: f64| {
            let share = if self.with_path { 1.0 / tuning::KEEPING_FRONTS } else { 1.0 };
            break_even(penalties, share * fixed, share * per_diagonal)
        };
        let mut patience = break_even(passes, per_diagonal);
        let fewest =
            if tuning::SMALL { 4 } else { 2 * height * tuning::SEED_CYCLES / step * 3 / 2 };
        let seeds = Some(fewest * penalties.gap..m.min(n) / tuning::DENSEST_EDITS * penalties.gap)
            .filter(|useful| !is_tall && !useful.is_empty());
        if let Some(useful) = &seeds {
            let with_seeds =
                break_even(passes + (tuning::SEED_CYCLES * m) as f64, per_diagonal / 8.0);
            patience = patience.min(with_seeds.max(useful.start));
        }
        let (mut sliding, mut is_capped) = ([None; 2], false);
        for (slot, width) in sliding.iter_mut().zip(myers::sliding::WIDTHS) {
            let per_column = width / 12 + 2 * width * self.symbol_bytes / self.vector_bytes;
            let cycles = n as f64 * per_column as f64;
            if gains.unit.is_some() && n <= tuning::LONGEST_SLIDING && cycles < fixed + start {
                *slot = Some(width);
                if !is_capped
                    && let even = break_even(cycles, 0.0)
                    && even <= myers::sliding::reach(width)
                {
                    (patience, is_capped) = (patience.min(even), true);
                }
            }
        }
        Attempts { wavefront: worth(patience), meeting: false, sliding, seeds, last }
    }
}

/// The penalty at which the fronts have cost as much as a rival that pays `fixed` cycles, and
/// `per_diagonal` more for each diagonal of its band.
fn break_even(penalties: &Penalties, fixed: f64, per_diagonal: f64) -> usize {
    let fixed = (fixed - tuning::FRONTS_START).max(0.0);
    let even = |cell: f64| {
        let half = (per_diagonal - tuning::FRONT_CYCLES * penalties.gap as f64) / (2.0 * cell);
        (half + (half * half + fixed * penalties.gap as f64 / cell).sqrt()) as usize
    };
    // Swaps slow a front by half as much again as they slow a rival, and so do cache misses.
    let cell = if penalties.swaps { 1.5 * tuning::CELL_CYCLES } else { tuning::CELL_CYCLES };
    let penalty = even(cell);
    if penalty > tuning::HIGHEST_CACHED {
        even(1.5 * cell).max(tuning::HIGHEST_CACHED)
    } else {
        penalty
    }
}

#[test]
fn each_kind_of_pair_gets_its_method() {
    let (unit, weighted) = (&Gains::new(2, 1, 0, Swaps::None), &Gains::new(500, 1, 0, Swaps::None));
    let ask = |gains, len: usize, edits: u64| {
        let min_gain = (2 * len as u64).saturating_sub(edits);
        Question {
            gains,
            lens: (len, len),
            min_gain,
            with_path: false,
            is_equality: true,
            symbol_bytes: 1,
            vector_bytes: 32,
        }
    };
    let word = Plan::MyersWord { unit: Unit::Levenshtein, longer_in_rows: true };
    assert_eq!([ask(unit, 0, 9).plan(), ask(unit, 100, 99).plan()], [Plan::Gaps, word]);
    let line = Question { lens: (30_000, 70), min_gain: 0, ..ask(unit, 0, 0) };
    assert_eq!(line.plan(), Plan::MyersSkipping { unit: Unit::Levenshtein });
    assert_eq!(ask(unit, 1000, 2).plan(), Plan::Mbleven { edits: 2 });
    assert_eq!(ask(unit, 1000, 20).plan(), Plan::Probe { cut: 955 });
    assert_eq!([ask(unit, 100, 5).plan(), ask(unit, 1000, 999).plan()], [Plan::Long, Plan::Long]);

    let Attempts { wavefront, sliding, seeds, last, .. } = ask(unit, 100_000, u64::MAX).attempts();
    assert!(wavefront.is_some_and(|patience| (500..2000).contains(&patience)));
    assert!(seeds.is_some_and(|useful| useful.contains(&5000) && !useful.contains(&50_000)));
    assert_eq!((sliding, last), ([None; 2], Last::Band(Stripes::Myers)));
    assert_eq!(ask(unit, 300, 299).attempts().sliding, [Some(64), Some(128)]);
    assert_eq!([300, 3000].map(|len| ask(unit, len, 20).attempts().meeting), [true, false]);
    assert_eq!(ask(&Gains::LCS, 300, 600).attempts().last, Last::MyersTall);
    let last = Last::Band(Stripes::SuzukiKasahara { lane_bytes: 2 });
    assert_eq!(
        ask(weighted, 300, 600).attempts(),
        Attempts { wavefront: None, meeting: false, sliding: [None; 2], seeds: None, last }
    );
}
