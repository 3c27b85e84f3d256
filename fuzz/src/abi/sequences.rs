//! Local alignment, what a script tells of itself, and many patterns in many texts.

use editkit::{Counts, Site};

use super::*;

#[rustfmt::skip]
unsafe extern "C" {
    fn editkit_config_set_iupac_costs(config: Handle) -> Status;
    fn editkit_align_local(config: In, a: In, m: usize, b: In, n: usize, reward: u32, score: &mut u64, out: &mut Handle) -> Status;
    fn editkit_script_counts(script: In, out: &mut Counts) -> Status;
    fn editkit_script_cigar(script: In, reference: u32, cigar: *mut u8, capacity: usize, len: &mut usize) -> Status;
    fn editkit_count_pairs(config: In, a: In, b: In, out: *mut Counts, capacity: usize) -> Status;
    fn editkit_count_pairs_from_offsets(config: In, a: In, m: usize, in_a: *const u64, b: In, n: usize, in_b: *const u64, size: usize, count: usize, out: *mut Counts, bad_item: *mut usize) -> Status;
    fn editkit_find_many(config: In, patterns: In, data: In, len: usize, offsets: *const u64, size: usize, count: usize, max: u64, mode: u32, out: &mut Handle, bad_item: *mut usize) -> Status;
    fn editkit_list_both_strands(list: In, out: &mut Handle, bad_item: *mut usize) -> Status;
    fn editkit_sites_len(sites: In) -> usize;
    fn editkit_sites_data(sites: In) -> *const Site;
    fn editkit_sites_free(sites: Handle);
}

/// All that a script tells.
#[derive(Debug)]
pub struct Alignment {
    pub edits: Vec<Edit>,
    pub counts: Counts,
    /// With a, and with b, as the reference.
    pub cigars: [String; 2],
}

impl Alignment {
    fn taking(script: Handle) -> Self {
        let cigars = [0, 1].map(|reference| {
            let mut len = 0;
            let asked = c!(editkit_script_cigar(script, reference, null_mut(), 0, &mut len));
            assert_eq!(checked(asked), failure(Error::BufferTooSmall));
            let mut cigar = vec![1; len + 1];
            let out = cigar.as_mut_ptr();
            assert_eq!(c!(editkit_script_cigar(script, reference, out, len + 1, &mut len)), 0);
            assert_eq!(cigar.pop(), Some(0));
            String::from_utf8(cigar).unwrap()
        });
        let mut counts = Counts::default();
        assert_eq!(c!(editkit_script_counts(script, &mut counts)), 0);
        let edits = take!(editkit_script_len, editkit_script_data, editkit_script_free, script);
        Self { edits, counts, cigars }
    }
}

impl Config {
    pub fn set_iupac_costs(&mut self) {
        assert_eq!(c!(editkit_config_set_iupac_costs(self.0)), 0);
    }

    pub fn alignment(&self, a: &Buffer, b: &Buffer) -> Result<Alignment> {
        let mut out = null_mut();
        checked(c!(editkit_align(self.0, a.at(), a.len, b.at(), b.len, u64::MAX, &mut out)))?;
        Ok(Alignment::taking(out))
    }

    pub fn align_local(&self, a: &Buffer, b: &Buffer, reward: u32) -> Result<(u64, Alignment)> {
        let (mut score, mut out, m, n) = (0, null_mut(), a.len, b.len);
        checked(c!(editkit_align_local(
            self.0,
            a.at(),
            m,
            b.at(),
            n,
            reward,
            &mut score,
            &mut out
        )))?;
        Ok((score, Alignment::taking(out)))
    }

    pub fn count_pairs(&self, a: &List, b: &List) -> Result<Vec<Counts>> {
        let mut out = vec![Counts::default(); a.len()];
        checked(c!(editkit_count_pairs(self.0, a.0, b.0, out.as_mut_ptr(), out.len())))
            .map(|()| out)
    }

    pub fn count_packed(&self, a: &Packed, b: &Packed) -> Result<Vec<Counts>> {
        let ((a, m, in_a, count), (b, n, in_b, others)) = (a.parts(), b.parts());
        assert_eq!(count, others);
        let mut all = vec![Counts::default(); count];
        let (out, none) = (all.as_mut_ptr(), null_mut());
        checked(c!(editkit_count_pairs_from_offsets(
            self.0, a, m, in_a, b, n, in_b, 8, count, out, none
        )))?;
        Ok(all)
    }

    pub fn find_many(
        &self,
        patterns: &List,
        texts: &Packed,
        max: u64,
        mode: u32,
    ) -> Result<Vec<Site>> {
        let ((at, len, offsets, count), mut out, none) = (texts.parts(), null_mut(), null_mut());
        let status = c!(editkit_find_many(
            self.0, patterns.0, at, len, offsets, 8, count, max, mode, &mut out, none
        ));
        checked(status)
            .map(|()| take!(editkit_sites_len, editkit_sites_data, editkit_sites_free, out))
    }
}

impl List {
    pub fn both_strands(&self) -> Result<List> {
        let mut out = null_mut();
        checked(c!(editkit_list_both_strands(self.0, &mut out, null_mut()))).map(|()| List(out))
    }
}
