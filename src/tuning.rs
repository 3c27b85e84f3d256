//! Every threshold between two ways to the same result, with its reason. None can change a result.

/// Tests and fuzzers lower some, so that small inputs reach the code for large ones.
pub const SMALL: bool = cfg!(any(test, fuzzing));

// ---- Two texts

/// Up to this length, a pass costs less than the wrongly guessed branches of a search.
pub const LONGEST_UNBEATEN: usize = 28;
/// Up to this length, it is quicker to check whole texts than to wait for the lengths of their ends.
pub const READ_TWICE: usize = 512;
/// Up to this length of the shorter text, a tight limit saves less than diagonal fronts cost to start.
pub const TOO_SHORT_FOR_FRONTS: usize = 24;
/// Below this limit, the fronts of unrelated texts end as soon as a look at their starts would.
pub const LEAST_PROBED: usize = 12;
/// Fronts that must give up before this penalty are not worth starting.
pub const LEAST_PATIENCE: usize = 6;
/// With more rows of bytes a stripe beats a tall word, whose table has no room for more wide symbols.
pub const TALLEST: [usize; 2] = [512, 255];
/// Up to this length, other than unit costs fill so few stripes that fronts cannot win.
pub const ONE_STRIPE: usize = 64;
/// Of 32 symbols, so many start a run of four in texts that are alike. In unrelated DNA, one does.
pub const FEWEST_IN_RUNS: u32 = 8;
/// From this length on, kernels save more on bytes than it costs to make those of wide symbols.
pub const SHORTEST_NARROWED: usize = 32;
/// From this length of the longer text, and so many times the shorter, most columns change nothing.
pub const SHORTEST_SKIPPED: [usize; 2] = if SMALL { [12, 3] } else { [512, 24] };

// ---- Wavefronts and sliding words

/// What fronts cost to start, what each costs by itself, and for each of its cells.
pub const FRONTS_START: f64 = 150.0;
pub const FRONT_CYCLES: f64 = 70.0;
pub const CELL_CYCLES: f64 = 4.0;
/// Fronts that are kept for a path take so many times as long.
pub const KEEPING_FRONTS: f64 = 1.4;
/// If the square of the limit is within so many times a length beyond this, fronts beat every pass over the texts.
pub const CELLS_PER_SYMBOL: usize = 2;
pub const SHORTEST_UNWEIGHED: usize = 200;
/// Up to so many diagonals, a glance at each costs less than the wrong guesses at slides that pass 64 bits.
pub const WIDEST_GLANCED: usize = if SMALL { 12 } else { 192 };
/// After so many gaps' worth of fronts, a scout costs little beside them.
pub const SCOUTED_AFTER: usize = if SMALL { 3 } else { 64 };
/// The diagonals that it follows to each side of the leading one. A longer gap leads it astray.
pub const SCOUTED_DIAGONALS: isize = if SMALL { 2 } else { 7 };
/// Beyond this penalty, fronts and the symbols that they read outgrow the nearest cache.
pub const HIGHEST_CACHED: usize = 2000;
/// With dearer edits than this, most fronts would be empty.
pub const DEAREST_PENALTY: usize = 15;
/// What the fronts that are kept for a path may hold, beside a cell for each symbol. They grow as the
/// square of the penalty, so beyond this the stripes must take over.
pub const KEPT_CELLS: usize = 6 << 20;
/// Longer texts would need the watch, and within such a band diagonal fronts are faster there.
pub const LONGEST_SLIDING: usize = 1 << 14;
/// Fewer edits than this say too little about the rest of the texts.
pub const FEWEST_TELLING_EDITS: usize = 16;
/// The columns for each edit from which it pays to go back over kept pairs by whole runs.
pub const SHORTEST_LEAP: usize = 4;
/// A guess from a few edits can be this far off, and a sliding word soon gives up by itself.
pub const GUESS_ERROR: usize = 48;
/// A narrow band from both ends beats the fronts of a limit on up to so many symbols for each edit of it.
pub const MET_PER_EDIT: usize = 18;
/// The fronts that cost as much as that band: so many, and one more for every so many symbols.
pub const FRONTS_BEFORE_MEETING: [usize; 2] = [4, 48];

// ---- The band

/// The most steps that a kernel is given at once. Recording them takes a few MiB.
pub const BAND_WINDOW: usize = if SMALL { 160 } else { 1 << 12 };
/// The cycles that stripes take to get ready.
pub const STRIPES_START: f64 = 4000.0;
/// A step through a stripe, which waits for the one before: at unit costs, and at others.
pub const MYERS_STEP_CYCLES: usize = 24;
pub const DIFFERENCE_STEP_CYCLES: usize = 14;
/// Columns that are judged together, in a short row and in one of more than `LONG_ROW` cells. The band
/// is wider than it need be by about two of these.
pub const JUDGED_TOGETHER: [usize; 2] = [16, 128];
pub const LONG_ROW: usize = if SMALL { 300 } else { 4096 };
/// With no more rows than this, or than one stripe has, a band costs more than it saves.
pub const TOO_FEW_ROWS: usize = if SMALL { 4 } else { 128 };
/// A guess that is further than this from the last failed limit rests on too little evidence.
pub const FURTHEST_LEAP: u64 = 16;
/// What the saved rows of one pass may take, unless that is less than `FEWEST_SAVED` rows.
pub const SAVED_BYTES: usize = if SMALL { 1 << 10 } else { 24 << 20 };
pub const FEWEST_SAVED: usize = if SMALL { 2 } else { 8 };
/// What seeds cost for each symbol.
pub const SEED_CYCLES: usize = 8;
/// With fewer symbols than this for each edit, seeds account for too few of the edits.
pub const DENSEST_EDITS: usize = 5;

// ---- Lists

/// The texts of a buffer that are read as one, where that changes none.
pub const READ_TOGETHER: usize = 128;
/// Their units, so that the decoded symbols stay in the cache.
pub const MOST_READ_TOGETHER: usize = 1 << 16;
/// The longest text in a block. Beyond it, a band saves more than lanes do.
pub const LONGEST_IN_BLOCK: usize = 1024;
/// The longest query that goes through lanes. It keeps one block well under the time to cancel.
pub const LONGEST_BLOCK_QUERY: usize = 1 << 12;
/// Nanoseconds to enter a kernel and to read its totals.
pub const BLOCK_NANOS: f32 = 20.0;
/// Nanoseconds for one column of one plane.
pub const PLANE_NANOS: f32 = 2.2;
/// Nanoseconds for one column of a panel, however few patterns it holds.
pub const PANEL_NANOS: f32 = 3.0;
/// Nanoseconds to write a cell from a block, which a panel saves.
pub const SCATTERING_NANOS: f32 = 1.0;
/// Nanoseconds for one cell of one vector, and for each substitution that has a cost of its own.
pub const CELL_NANOS: f32 = 0.6;
pub const EXCEPTION_NANOS: f32 = 0.25;
/// With more such substitutions for each row, a profile of the pair of texts is faster than compares.
pub const MOST_EXCEPTIONS: usize = 64;
/// The longest texts that go into lanes. Longer ones are faster by themselves.
pub const LONGEST_PAIRED: usize = 254;
/// The symbols in a share of the pairs: enough to fill blocks with pairs of about one length.
pub const PAIRED_SYMBOLS: usize = 1 << 17;
/// Nanoseconds to put one symbol in its lane.
pub const MOVE_NANOS: f32 = 0.3;
/// Nanoseconds that the script of two short texts takes for each symbol.
pub const SCRIPT_NANOS: f32 = 5.0;
/// The cells of a table that lanes fill in a nanosecond, roughly.
pub const CELLS_PER_NANOSECOND: f32 = 200.0;

// ---- Indexes

/// Of texts that are searched only once, so many are decoded at a time, and stay in the cache.
pub const READ_AT_ONCE: usize = if SMALL { 200 } else { 2048 };
/// A group with fewer items, or with fewer queries, is searched faster than its index is built.
pub const FEWEST_INDEXED: [usize; 2] = [32, 4];
/// A list of fewer items is checked faster than a query's features are found.
pub const FEWEST_SIEVED: f32 = 256.0;
/// A search for the best items first tries these numbers of edits, which cost next to nothing...
pub const FIRST_EDITS: [u64; 2] = [1, 3];
/// ...beside a search of at least so many items.
pub const FEWEST_ATTEMPTED: f32 = 20_000.0;
/// Nanoseconds to sieve one group.
pub const SIEVING_NANOS: f32 = 8.0;
/// Nanoseconds to fetch a waiting item, and to put each of its digits in a lane.
pub const GATHERING_NANOS: [f32; 2] = [5.0, 0.4];
/// A segment of fewer symbols is in too many items.
pub const SHORTEST_SEGMENT: usize = 2;
/// Nanoseconds to enter one segment in a table or to look one up, beside one for each symbol.
pub const PROBE_NANOS: usize = 30;
/// Nanoseconds to read a candidate and put it in order.
pub const FETCH_NANOS: f32 = 15.0;
/// Fewer candidates are compared in less time than a bit for each item takes to clear.
pub const FEWEST_SORTED_BY_BITS: usize = 4;
/// Symbols below this are looked up without hashing, if the list is large enough to pay for the table.
pub const MOST_DIRECT_IDS: usize = 1 << 16;

// ---- Spans in lists

/// Nanoseconds for one column of one plane whose last row is followed.
pub const SPAN_PLANE_NANOS: f32 = 3.0;
/// Fewer items are scanned about as fast as a trie is walked.
pub const FEWEST_IN_TRIE: f32 = if SMALL { 100.0 } else { 2000.0 };
/// Few items agree on more symbols than this, and those that do must not fill the memory with nodes.
pub const DEEPEST_NODE: usize = if SMALL { 9 } else { 64 };
/// The longest query that walks a trie. The columns of one path then stay in the second cache.
pub const LONGEST_COMPLETED: usize = 64;
/// Nanoseconds for one row of a step through a trie, and for each substitution with a cost of its own.
pub const SIBLING_NANOS: [f32; 2] = if SMALL { [1.5, 0.5] } else { [5.0, 0.5] };
/// A round through a trie outgrows the last as that outgrew its forerunner, within these factors.
pub const ROUND_GROWTH: [usize; 2] = [2, 4];
/// Nanoseconds for each row and word in a search without a trie: on bit vectors, and cell by cell.
pub const SPANNED_ROW_NANOS: [f32; 2] = if SMALL { [2.0, 2.0] } else { [0.07, 0.4] };
/// The steps through a trie that take as long as one pair by itself.
pub const STEPS_PER_PAIR: usize = 6;

// ---- Pieces of patterns, and many patterns

/// A portion of fewer symbols is searched faster than pieces are chosen for it.
pub const FEWEST_SIFTED: usize = if SMALL { 40 } else { 4096 };
/// The symbols in a sample, which gives each base's share to about a tenth, and the portions that it serves.
pub const SAMPLED_SYMBOLS: usize = 256;
pub const PORTIONS_PER_SAMPLE: usize = if SMALL { 2 } else { 16 };
/// A piece that is this unlikely gains nothing from more rows.
pub const PIECE_BITS: f32 = 16.0;
/// Nanoseconds to look for one piece at one symbol, and to check one find.
pub const PIECE_NANOS: f32 = 0.006;
pub const FIND_NANOS: f32 = 8.0;
/// Nanoseconds for one row at one symbol without pieces: with bit vectors, and by counting down.
pub const SCANNED_ROW_NANOS: [f32; 2] = if SMALL { [1.0, 9.0] } else { [0.01, 0.1] };
/// With fewer symbols for each find, a pass costs more than searching everywhere for its patterns.
pub const SYMBOLS_PER_FIND: usize = 8;
/// Units that are decoded at once for a search, so that their symbols stay in the nearest cache.
pub const DECODED_AT_ONCE: usize = if SMALL { 50 } else { 4096 };
/// The units of text in a task. Setting up its patterns then takes a few hundredths of its time.
pub const SEARCHED_RUN: usize = if SMALL { 1500 } else { 1 << 20 };
/// The patterns in a task: so many that their pieces stay in the cache, or fewer to give threads their
/// shares of no more than `FEW_RUNS` runs of texts.
pub const SEARCHED_TOGETHER: [usize; 2] = if SMALL { [5, 2] } else { [128, 16] };
pub const FEW_RUNS: usize = 32;
/// Nanoseconds for one pattern at one symbol, at best.
pub const SEARCH_NANOS: f32 = if SMALL { 200.0 } else { 0.04 };

// ---- Names

/// Sets of counts for which a list keeps its postings: its own, none, and those of two configs.
pub const KEPT_POSTINGS: usize = 4;
/// The most names that are taken to be distinct before they are read. Their table is cleared without a watch.
pub const ROWS_RESERVED: usize = 1 << 16;
/// The names of a batch whose words are fetched together. By the later ones the bound has mostly risen too far.
pub const NAMES_PREFETCHED: usize = 6;
/// What one thread of a join keeps of the words that are like common ones.
pub const KEPT_LIKES_BYTES: usize = if SMALL { 2 << 10 } else { 32 << 20 };
/// Words of a vocabulary that are tried in the time that one posting is followed: for a close likeness, and for any.
pub const WORDS_TRIED_PER_POSTING: [usize; 2] = [1000, 200];

// ---- Searching a text, tables and threads

/// New symbols in each portion of a text that is searched, at least. With a power of two, all stretches
/// would compete for one place in the cache.
pub const SEARCH_BLOCK: usize = if SMALL { 500 } else { 64 * 1088 };
/// With more symbols than this, the buckets of a suffix array do not stay in the cache.
pub const FEW_BUCKETS: usize = if SMALL { 8 } else { 1 << 12 };
/// The most symbols that are looked up directly: Unicode's first two planes.
pub const MOST_DIRECT_SLOTS: usize = 1 << 17;
/// The most places that a hash table takes just to be sparse.
pub const SPARSE_SLOTS: usize = 2048;
/// Nanoseconds of work that make a thread worth starting, which takes a tenth of that.
pub const WORK_PER_THREAD: f32 = 300_000.0;
/// More threads than this only take memory.
pub const MOST_THREADS: usize = 1024;
/// Shares for each thread: so many that all threads end at about the same time.
pub const SHARES_PER_THREAD: usize = 256;
/// The most tasks in a share, so that progress moves in small steps.
pub const MOST_SHARED: usize = 256;

// ---- Affine gaps, spans and local alignment

/// In nanoseconds: what a front of three parts costs by itself, and for each of its diagonals.
pub const AFFINE_FRONT_NANOS: [f64; 2] = [30.0, 1.0];
/// Fronts pay only if they can afford so many of the dearest edit.
pub const FEWEST_IN_FRONTS: usize = if SMALL { 2 } else { 6 };
/// After so many, they bet on a limit: the expected cost, and so many times its spread.
pub const FIRST_BET: usize = if SMALL { 2 } else { 16 };
pub const BET_MARGIN: f64 = if SMALL { 1.0 } else { 2.5 };
/// With a dearer edit than this, in lowest terms, most of those fronts would be empty.
pub const DEAREST_LAG: u64 = 40;
/// The fronts between two that are saved for a path. The walk back holds the square of it in each part.
pub const EPOCH: usize = if SMALL { 48 } else { 512 };
/// In nanoseconds: what Gotoh's band costs for each row, without and with a path.
pub const GOTOH_ROW_NANOS: [f64; 2] = [18.0, 40.0];
/// And for each cell, times the bytes in a vector.
pub const GOTOH_CELL_NANOS: f64 = 4.0;
/// The most steps in one run of a stripe, without and with a buffer that must stay in the nearest cache.
pub const GOTOH_WINDOWS: [usize; 2] = if SMALL { [70, 50] } else { [256, 128] };
/// The diagonals to each side that a first limit pays for. Fewer would hardly shorten a sweep.
pub const FIRST_REACH: u64 = if SMALL { 1 } else { 32 };
/// In DNA, a pattern's rows match somewhere by chance until they are so many times the edits allowed.
pub const ROWS_PER_EDIT: u64 = if SMALL { 1 } else { 3 };
/// A look at a row's costs takes as long as a stripe, so it pays only with more than so many to come.
pub const STRIPES_AFTER_LOOK: usize = if SMALL { 0 } else { 2 };
/// A limit that failed grows at least by the first, so that few fail. A guess beyond the second rests
/// on too little evidence.
pub const LIMIT_GROWTH: [f64; 2] = [1.5, 8.0];
/// As `SAVED_BYTES`. The walk back saves edges again within each gap, and all must fit in 64 MiB.
pub const SAVED_EDGE_BYTES: usize = if SMALL { 1 << 10 } else { 16 << 20 };
/// As `GOTOH_ROW_NANOS` for a band of antidiagonals: if its first limit will do, and if not.
pub const ANTIDIAGONAL_ROW_NANOS: [[f64; 2]; 2] = [[4.5, 6.0], [10.0, 16.0]];
pub const ANTIDIAGONAL_CELL_NANOS: f64 = 2.0;
/// The lanes that its first limit has at least, beside those that the lengths force.
pub const FIRST_LANES: u64 = if SMALL { 2 } else { 12 };
/// A band of so many times that first limit is swept as fast as a scout and a tighter band are.
pub const NOT_WORTH_SCOUTING: u64 = if SMALL { 1 } else { 3 };
/// The steps after which a scout moves its window: with fewer than the first, that takes longer than wider
/// lanes do, and in more than the second the path may have drifted out of it.
pub const SCOUTED_STEPS: [u64; 2] = if SMALL { [3, 7] } else { [32, 64] };
/// The steps after which a window is fitted again, which takes as long as ten do; the longest table for
/// which that does not pay; and the most between two saved states, whose notes grow as its square.
pub const BLOCK_STEPS: [usize; 3] = if SMALL { [5, 20, 150] } else { [64, 256, 1024] };
/// The most that the notes of a whole band may take. Beyond the second cache, computing again is faster.
pub const NOTED_BYTES: usize = if SMALL { 8 << 10 } else { 1 << 20 };
/// What its saved states may take if the band never narrows.
pub const SAVED_STATE_BYTES: usize = if SMALL { 16 << 10 } else { 16 << 20 };
/// Nanoseconds for one cell of one vector in a block, and for each substitution with a cost of its own.
pub const GOTOH_LANES_NANOS: [f32; 2] = [1.3, 0.4];

// ---- Scorers

/// From this length on, a pattern fills so many stripes that a band around its first place saves time.
pub const SHORTEST_BANDED_PATTERN: usize = if SMALL { 12 } else { 256 };
/// The classes of symbols that are counted, at a byte an item each: enough for an alphabet in both cases.
pub const TALLIED_CLASSES: usize = 64;
/// A block of fewer items is faster one by one.
pub const FEWEST_IN_JARO_LANES: f32 = 4.0;
/// Roughly the nanoseconds for each symbol of a pair that is scored by itself.
pub const SCORING_NANOS: f32 = 8.0;
/// The blocks in a task of a matrix whose pairs are scored one by one.
pub const SCORED_TILE: usize = 16;
