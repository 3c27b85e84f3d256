//! Scorers, groups, and the searches that take groups or unprepared texts.

use super::*;

#[rustfmt::skip]
unsafe extern "C" {
    fn editkit_config_set_scorer(config: Handle, scorer: u32) -> Status;
    fn editkit_config_set_prefix_weight(config: Handle, weight: f64) -> Status;
    fn editkit_config_count_words(config: Handle, texts: In) -> Status;
    fn editkit_config_set_counting_items(config: Handle, on: i32) -> Status;
    fn editkit_similarity_pairs(config: In, a: In, b: In, least: f64, out: *mut f64, capacity: usize) -> Status;
    fn editkit_similarity_matrix(config: In, a: In, b: In, least: f64, cells: *mut c_void, size: usize, capacity: usize) -> Status;
    fn editkit_group(config: In, items: In, least: f64, groups: *mut usize, capacity: usize) -> Status;
    fn editkit_join_within(config: In, items: In, item_groups: *const u32, queries: In, query_groups: *const u32, k: usize, max: u64, out: &mut Handle) -> Status;
    fn editkit_join_similar_within(config: In, items: In, item_groups: *const u32, queries: In, query_groups: *const u32, k: usize, least: f64, out: &mut Handle) -> Status;
    fn editkit_nearest_among(config: In, data: In, len: usize, offsets: *const u64, size: usize, count: usize, query: In, query_len: usize, k: usize, max: u64, out: &mut Handle, bad_item: *mut usize) -> Status;
    fn editkit_most_similar_among(config: In, data: In, len: usize, offsets: *const u64, size: usize, count: usize, query: In, query_len: usize, k: usize, least: f64, out: &mut Handle, bad_item: *mut usize) -> Status;
}

pub const NAMES: u32 = 9;
pub const NO_GROUP: u32 = u32::MAX;

/// A list, and the group of each of its texts.
pub type Grouped<'a> = (&'a List, &'a [u32]);

impl Config {
    pub fn set_scorer(&mut self, scorer: u32, prefix_weight: f64) {
        assert_eq!(c!(editkit_config_set_scorer(self.0, scorer)), 0);
        assert_eq!(c!(editkit_config_set_prefix_weight(self.0, prefix_weight)), 0);
    }

    pub fn count_words(&mut self, texts: &List) {
        assert_eq!(c!(editkit_config_count_words(self.0, texts.0)), 0);
    }

    pub fn count_items(&mut self) {
        assert_eq!(c!(editkit_config_set_counting_items(self.0, 1)), 0);
    }

    pub fn similarity_pairs(&self, a: &List, b: &List, least: f64) -> Result<Vec<f64>> {
        let mut out = vec![-1.0; a.len()];
        let cells = out.as_mut_ptr();
        checked(c!(editkit_similarity_pairs(self.0, a.0, b.0, least, cells, out.len())))
            .map(|()| out)
    }

    /// In cells of `f32` or `f64`.
    pub fn similarity_matrix<T: Copy + From<f32>>(
        &self,
        a: &List,
        b: &List,
        least: f64,
    ) -> Result<Vec<T>> {
        let mut out = vec![T::from(-1.0); a.len() * b.len()];
        let (cells, size) = (out.as_mut_ptr().cast(), size_of::<T>());
        checked(c!(editkit_similarity_matrix(self.0, a.0, b.0, least, cells, size, out.len())))?;
        Ok(out)
    }

    pub fn group(&self, items: &List, least: f64) -> Result<Vec<usize>> {
        let mut out = vec![usize::MAX; items.len()];
        checked(c!(editkit_group(self.0, items.0, least, out.as_mut_ptr(), out.len())))
            .map(|()| out)
    }

    pub fn join_within(
        &self,
        items: Grouped,
        queries: Option<Grouped>,
        k: usize,
        limit: Limit,
    ) -> Result<Vec<Match>> {
        let parts = |(list, groups): Grouped| (list.0, groups.as_ptr());
        let ((b, in_b), (a, in_a)) = (parts(items), queries.map_or((null_mut(), null()), parts));
        match limit {
            Limit::Distance(max) => gather!(editkit_join_within(self.0, b, in_b, a, in_a, k, max)),
            Limit::Similarity(least) => {
                gather!(editkit_join_similar_within(self.0, b, in_b, a, in_a, k, least))
            }
        }
    }

    pub fn nearest_among(
        &self,
        items: &Packed,
        query: &Buffer,
        k: usize,
        limit: Limit,
    ) -> Result<Vec<Match>> {
        let ((at, len, ends, count), mut out, none) = (items.parts(), null_mut(), null_mut());
        let (q, n) = (query.at(), query.len);
        checked(match limit {
            Limit::Distance(max) => {
                c!(editkit_nearest_among(
                    self.0, at, len, ends, 8, count, q, n, k, max, &mut out, none
                ))
            }
            Limit::Similarity(least) => {
                c!(editkit_most_similar_among(
                    self.0, at, len, ends, 8, count, q, n, k, least, &mut out, none
                ))
            }
        })?;
        Ok(take!(editkit_matches_len, editkit_matches_data, editkit_matches_free, out))
    }
}
