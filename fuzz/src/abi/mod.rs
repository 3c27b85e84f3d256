//! The C functions, called as a C program would. Each text is copied to a block of exactly its size, so
//! that the sanitizer sees a read past either end.

use std::ffi::c_void;
use std::ptr::{null, null_mut};

use editkit::{Edit, Encoding, Error, Hit, Match, Metric, Span, Text};

use crate::testing::oracle::Oracle;

type In = *const c_void;
type Handle = *mut c_void;
type Status = u32;
pub type Result<T> = std::result::Result<T, Status>;

pub const K_ALL: usize = usize::MAX;
pub const K_BEST_TIES: usize = usize::MAX - 1;
pub const FIND_SEPARATE: u32 = 0;
pub const FIND_BEST: u32 = 1;
pub const FIND_ALL: u32 = 2;

#[rustfmt::skip]
unsafe extern "C" {
    safe fn editkit_status_of(distance: u64) -> Status;
    safe fn editkit_config_new() -> Handle;
    fn editkit_config_free(config: Handle);
    fn editkit_config_set_metric(config: Handle, metric: u32) -> Status;
    fn editkit_config_set_encoding(config: Handle, encoding: u32) -> Status;
    fn editkit_config_set_text_rules(config: Handle, flags: u32) -> Status;
    fn editkit_config_set_threads(config: Handle, threads: u32) -> Status;
    fn editkit_config_set_costs(config: Handle, insert: u32, delete: u32, substitute: u32, transpose: u32) -> Status;
    fn editkit_config_set_insert_cost(config: Handle, symbol: u32, cost: u32) -> Status;
    fn editkit_config_set_delete_cost(config: Handle, symbol: u32, cost: u32) -> Status;
    fn editkit_config_set_substitute_cost(config: Handle, from: u32, to: u32, cost: u32) -> Status;
    fn editkit_config_set_transpose_cost(config: Handle, first: u32, second: u32, cost: u32) -> Status;
    fn editkit_config_set_keyboard_costs(config: Handle, rows: In, len: usize, cost: u32) -> Status;
    fn editkit_config_set_gap_open(config: Handle, insert: u32, delete: u32) -> Status;
    fn editkit_config_set_span(config: Handle, span: u32) -> Status;
    fn editkit_validate(config: In, text: In, len: usize, offset: &mut usize) -> Status;
    fn editkit_distance(config: In, a: In, m: usize, b: In, n: usize, max: u64) -> u64;
    fn editkit_lcs_length(config: In, a: In, m: usize, b: In, n: usize) -> u64;
    fn editkit_similarity(config: In, a: In, m: usize, b: In, n: usize, least: f64, out: &mut f64) -> Status;
    fn editkit_align(config: In, a: In, m: usize, b: In, n: usize, max: u64, out: &mut Handle) -> Status;
    fn editkit_table(config: In, a: In, m: usize, b: In, n: usize, cells: *mut u64, capacity: usize, rows: &mut usize, columns: &mut usize) -> Status;
    fn editkit_common_substring(config: In, a: In, m: usize, b: In, n: usize, out: *mut Edit) -> Status;
    fn editkit_find(config: In, a: In, m: usize, b: In, n: usize, max: u64, mode: u32, out: &mut Handle) -> Status;
    fn editkit_list_from_offsets(config: In, data: In, len: usize, offsets: *const u64, size: usize, count: usize, out: &mut Handle, bad_item: *mut usize) -> Status;
    fn editkit_list_len(list: In) -> usize;
    fn editkit_list_free(list: Handle);
    fn editkit_pairs(config: In, a: In, b: In, max: u64, out: *mut u64, capacity: usize) -> Status;
    fn editkit_matrix(config: In, a: In, b: In, max: u64, cells: *mut u64, size: usize, capacity: usize) -> Status;
    fn editkit_nearest(config: In, items: In, query: In, len: usize, k: usize, max: u64, out: &mut Handle) -> Status;
    fn editkit_most_similar(config: In, items: In, query: In, len: usize, k: usize, least: f64, out: &mut Handle) -> Status;
    fn editkit_join(config: In, items: In, queries: In, k: usize, max: u64, out: &mut Handle) -> Status;
    fn editkit_join_similar(config: In, items: In, queries: In, k: usize, least: f64, out: &mut Handle) -> Status;
    fn editkit_suggest(config: In, items: In, typed: In, len: usize, common: usize, out: &mut Handle) -> Status;
    fn editkit_script_len(script: In) -> usize;
    fn editkit_script_data(script: In) -> *const Edit;
    fn editkit_script_free(script: Handle);
    fn editkit_hits_len(hits: In) -> usize;
    fn editkit_hits_data(hits: In) -> *const Hit;
    fn editkit_hits_free(hits: Handle);
    fn editkit_matches_len(matches: In) -> usize;
    fn editkit_matches_data(matches: In) -> *const Match;
    fn editkit_matches_free(matches: Handle);
}

/// Calls a C function.
macro_rules! c {
    ($call:expr) => {
        // SAFETY: in this module each pointer comes from a live handle, or from a buffer with its length.
        unsafe { $call }
    };
}

/// Copies a result, and frees it.
macro_rules! take {
    ($len:ident, $data:ident, $free:ident, $result:expr) => {{
        let all = c!(std::slice::from_raw_parts($data($result), $len($result))).to_vec();
        c!($free($result));
        all
    }};
}

/// Runs a call that makes a result, and copies that.
macro_rules! gather {
    ($len:ident, $data:ident, $free:ident, $function:ident($($argument:expr),*)) => {{
        let mut out = null_mut();
        checked(c!($function($($argument,)* &mut out))).map(|()| take!($len, $data, $free, out))
    }};
    ($($call:tt)*) => {
        gather!(editkit_matches_len, editkit_matches_data, editkit_matches_free, $($call)*)
    };
}

mod matching;
mod sequences;

pub use matching::{NAMES, NO_GROUP};
pub use sequences::Alignment;

/// What a call gives that fails so.
pub fn failure<T>(error: Error) -> Result<T> {
    Err(error as Status)
}

fn checked(status: Status) -> Result<()> {
    assert_ne!(status, Error::Internal as Status);
    if status == 0 { Ok(()) } else { Err(status) }
}

fn number(distance: u64) -> Result<u64> {
    checked(editkit_status_of(distance)).map(|()| distance)
}

/// A text as C holds it.
pub struct Buffer {
    bytes: Box<[u8]>,
    pub len: usize,
}

impl Buffer {
    pub fn new(text: Text) -> Self {
        // The system's allocator aligns every block for any unit.
        let (len, bytes) = match text {
            Text::Bytes(units) => (units.len(), units.into()),
            Text::U16(units) => (units.len(), units.iter().flat_map(|x| x.to_ne_bytes()).collect()),
            Text::U32(units) => (units.len(), units.iter().flat_map(|x| x.to_ne_bytes()).collect()),
            _ => unreachable!(),
        };
        Self { bytes, len }
    }

    fn at(&self) -> In {
        if self.len == 0 { null() } else { self.bytes.as_ptr().cast() }
    }
}

/// Texts in one buffer, and where each begins and the last one ends.
pub struct Packed(pub Buffer, pub Vec<u64>);

impl Packed {
    pub fn of<'a>(texts: impl IntoIterator<Item = &'a Buffer>) -> Self {
        let (mut bytes, mut len, mut ends) = (Vec::new(), 0, vec![0]);
        for text in texts {
            bytes.extend(&text.bytes);
            len += text.len;
            ends.push(len as u64);
        }
        Self(Buffer { bytes: bytes.into(), len }, ends)
    }

    fn parts(&self) -> (In, usize, *const u64, usize) {
        (self.0.at(), self.0.len, self.1.as_ptr(), self.1.len() - 1)
    }
}

/// What ranks the matches of a search, and its limit.
#[derive(Clone, Copy, Debug)]
pub enum Limit {
    Distance(u64),
    Similarity(f64),
}

pub struct Config(Handle);
pub struct List(Handle);

impl Drop for Config {
    fn drop(&mut self) {
        c!(editkit_config_free(self.0));
    }
}

impl Drop for List {
    fn drop(&mut self) {
        c!(editkit_list_free(self.0));
    }
}

impl List {
    fn len(&self) -> usize {
        c!(editkit_list_len(self.0))
    }
}

impl Config {
    pub fn new(oracle: &Oracle, encoding: Encoding, rules: u32, threads: u32) -> Self {
        use {Encoding::*, Metric::*};
        let metric =
            [Levenshtein, Osa, Damerau, Indel, Hamming].iter().position(|&x| x == oracle.metric);
        let encoding = [Utf8, Bytes, Utf16, U16, U32].iter().position(|&x| x == encoding);
        let span = [Span::Whole, Span::Prefix, Span::Suffix, Span::Inside]
            .iter()
            .position(|&x| x == oracle.span);
        let (config, costs) = (editkit_config_new(), oracle.costs);
        let mut status = c!(editkit_config_set_metric(config, metric.unwrap() as u32)
            | editkit_config_set_encoding(config, encoding.unwrap() as u32)
            | editkit_config_set_text_rules(config, rules)
            | editkit_config_set_threads(config, threads)
            | editkit_config_set_gap_open(config, oracle.open[0], oracle.open[1])
            | editkit_config_set_span(config, span.unwrap() as u32)
            | editkit_config_set_costs(
                config,
                costs.insert,
                costs.delete,
                costs.substitute,
                costs.transpose
            ));
        for (&symbol, &cost) in &oracle.inserts {
            status |= c!(editkit_config_set_insert_cost(config, symbol, cost));
        }
        for (&symbol, &cost) in &oracle.deletes {
            status |= c!(editkit_config_set_delete_cost(config, symbol, cost));
        }
        for (&(from, to), &cost) in &oracle.substitutes {
            status |= c!(editkit_config_set_substitute_cost(config, from, to, cost));
        }
        for (&(first, second), &cost) in &oracle.transposes {
            status |= c!(editkit_config_set_transpose_cost(config, first, second, cost));
        }
        assert_eq!(status, 0);
        Self(config)
    }

    pub fn set_keyboard_costs(&mut self, rows: &Buffer, cost: u32) -> Result<()> {
        checked(c!(editkit_config_set_keyboard_costs(self.0, rows.at(), rows.bytes.len(), cost)))
    }

    /// The place of the first bad unit, if there is one.
    pub fn validate(&self, text: &Buffer) -> Option<usize> {
        let mut offset = 0;
        checked(c!(editkit_validate(self.0, text.at(), text.len, &mut offset)))
            .err()
            .map(|_| offset)
    }

    pub fn distance(&self, a: &Buffer, b: &Buffer, max: u64) -> Result<u64> {
        number(c!(editkit_distance(self.0, a.at(), a.len, b.at(), b.len, max)))
    }

    pub fn lcs_length(&self, a: &Buffer, b: &Buffer) -> Result<u64> {
        number(c!(editkit_lcs_length(self.0, a.at(), a.len, b.at(), b.len)))
    }

    pub fn similarity(&self, a: &Buffer, b: &Buffer, least: f64) -> Result<f64> {
        let mut score = 0.0;
        checked(c!(editkit_similarity(self.0, a.at(), a.len, b.at(), b.len, least, &mut score)))?;
        Ok(score)
    }

    pub fn align(&self, a: &Buffer, b: &Buffer, max: u64) -> Result<Vec<Edit>> {
        gather!(
            editkit_script_len,
            editkit_script_data,
            editkit_script_free,
            editkit_align(self.0, a.at(), a.len, b.at(), b.len, max)
        )
    }

    pub fn table(&self, a: &Buffer, b: &Buffer, capacity: usize) -> Result<Vec<u64>> {
        let (mut cells, mut rows, mut columns) = (vec![0; capacity], 0, 0);
        let out = cells.as_mut_ptr();
        checked(c!(editkit_table(
            self.0,
            a.at(),
            a.len,
            b.at(),
            b.len,
            out,
            capacity,
            &mut rows,
            &mut columns
        )))?;
        Ok(cells)
    }

    pub fn common_substring(&self, a: &Buffer, b: &Buffer) -> Result<Edit> {
        let mut run = std::mem::MaybeUninit::uninit();
        checked(c!(editkit_common_substring(
            self.0,
            a.at(),
            a.len,
            b.at(),
            b.len,
            run.as_mut_ptr()
        )))?;
        // SAFETY: a call that succeeds writes it.
        Ok(unsafe { run.assume_init() })
    }

    pub fn find(&self, pattern: &Buffer, text: &Buffer, max: u64, mode: u32) -> Result<Vec<Hit>> {
        gather!(
            editkit_hits_len,
            editkit_hits_data,
            editkit_hits_free,
            editkit_find(self.0, pattern.at(), pattern.len, text.at(), text.len, max, mode)
        )
    }

    pub fn list(&self, texts: &Packed) -> Result<List> {
        let ((at, len, offsets, count), mut list, none) = (texts.parts(), null_mut(), null_mut());
        checked(c!(editkit_list_from_offsets(
            self.0, at, len, offsets, 8, count, &mut list, none
        )))?;
        Ok(List(list))
    }

    pub fn pairs(&self, a: &List, b: &List, max: u64) -> Result<Vec<u64>> {
        let mut out = vec![0; a.len()];
        checked(c!(editkit_pairs(self.0, a.0, b.0, max, out.as_mut_ptr(), out.len()))).map(|()| out)
    }

    pub fn matrix(&self, a: &List, b: &List, max: u64) -> Result<Vec<u64>> {
        let mut out = vec![0; a.len() * b.len()];
        checked(c!(editkit_matrix(self.0, a.0, b.0, max, out.as_mut_ptr(), 8, out.len())))
            .map(|()| out)
    }

    pub fn nearest(
        &self,
        items: &List,
        query: &Buffer,
        k: usize,
        limit: Limit,
    ) -> Result<Vec<Match>> {
        match limit {
            Limit::Distance(max) => {
                gather!(editkit_nearest(self.0, items.0, query.at(), query.len, k, max))
            }
            Limit::Similarity(least) => {
                gather!(editkit_most_similar(self.0, items.0, query.at(), query.len, k, least))
            }
        }
    }

    pub fn join(
        &self,
        items: &List,
        queries: Option<&List>,
        k: usize,
        limit: Limit,
    ) -> Result<Vec<Match>> {
        let queries = queries.map_or(null_mut(), |queries| queries.0);
        match limit {
            Limit::Distance(max) => gather!(editkit_join(self.0, items.0, queries, k, max)),
            Limit::Similarity(least) => {
                gather!(editkit_join_similar(self.0, items.0, queries, k, least))
            }
        }
    }

    pub fn suggest(&self, commands: &List, typed: &Buffer, common: usize) -> Result<Vec<Match>> {
        gather!(editkit_suggest(self.0, commands.0, typed.at(), typed.len, common))
    }
}
