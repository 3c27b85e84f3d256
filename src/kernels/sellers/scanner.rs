//! Where the matches of some patterns end in one portion of text.
//!
//! Where pieces show that matches can lie only in a few windows, those are copied together, and a
//! kernel searches the copy. Else it searches the whole portion.

use super::countdown;
use super::myers::PlaneSearch;
use super::pattern::{End, Portion};
use super::pigeonhole::Pigeonhole;
use super::search::Search;
use crate::base::{Grow, Result, Watch, reserved};
use crate::model::Symbol;
use crate::simd::{Cpu, NARROWEST};
use crate::tuning;

/// A part of a portion, and of the copy.
struct Suspect {
    start: usize,
    /// The first and the last end that it answers for. No match that has them begins before it.
    ends: [usize; 2],
}

/// Room that serves pattern after pattern, and portion after portion.
pub struct EndScanner {
    cpu: Cpu,
    pieces: Pigeonhole,
    is_sifted: bool,
    windows: Vec<Suspect>,
    /// For the portion, and for a copy.
    planes: [PlaneSearch; 2],
    ends: Vec<End>,
}

impl EndScanner {
    pub fn new(cpu: Cpu) -> Self {
        let (pieces, windows, planes, ends) = Default::default();
        Self { cpu, pieces, is_sifted: false, windows, planes, ends }
    }

    /// Goes on to a new portion. `searches` are the same each time, or none if only a few will ask.
    pub fn begin<T: Symbol>(
        &mut self,
        searches: &[Search],
        text: &[T],
        watch: &Watch,
    ) -> Result<()> {
        self.planes[0].forget();
        self.is_sifted = self.cpu.vector_bytes() >= NARROWEST
            && !searches.is_empty()
            && text.len() >= tuning::FEWEST_SIFTED;
        if self.is_sifted { self.pieces.sift(self.cpu, searches, text, watch) } else { Ok(()) }
    }

    /// The ends of the search that has this number, sorted.
    pub fn ends<T: Symbol>(
        &mut self,
        (number, search): (usize, &mut Search),
        (text, portion): (&[T], Portion),
        watch: &Watch,
    ) -> Result<&mut [End]> {
        self.ends.clear();
        if text.len() < search.shortest {
            return Ok(&mut self.ends);
        }
        match self.find_windows(number, search, portion)? {
            None => self.scan(0, search, (text, portion), watch)?,
            Some(0) => {}
            Some(len) => {
                let mut copy = reserved(len)?;
                self.windows
                    .iter()
                    .for_each(|it| copy.extend_from_slice(&text[it.start..it.ends[1]]));
                let span = search.span().map_or(len, |span| span.min(len));
                self.planes[1].forget();
                self.scan(1, search, (&copy, Portion { len, repeated: 0, span }), watch)?;
                let (mut at, mut before) = (0, 0);
                self.ends.retain_mut(|(end, _)| {
                    loop {
                        let Suspect { start, ends: [first, last] } = self.windows[at];
                        if *end - before <= last - start {
                            *end = *end - before + start;
                            return *end >= first;
                        }
                        (at, before) = (at + 1, before + last - start);
                    }
                });
            }
        }
        Ok(&mut self.ends)
    }

    /// Returns the symbols in all windows together, unless the whole portion must be searched.
    fn find_windows(
        &mut self,
        number: usize,
        search: &Search,
        portion: Portion,
    ) -> Result<Option<usize>> {
        let Some(diagonals) = self.is_sifted.then(|| self.pieces.diagonals(number)).flatten()
        else {
            return Ok(None);
        };
        let (rows, (inserts, deletes)) =
            (search.pattern.symbols.len(), search.pattern.most_gaps(search.limit));
        self.windows.clear();
        for &diagonal in diagonals {
            let end = rows.saturating_add_signed(diagonal);
            let first = end.saturating_sub(deletes).max(portion.repeated + 1);
            let (start, last) =
                (first.saturating_sub(rows + inserts), portion.len.min(end + inserts));
            match self.windows.last_mut() {
                _ if first > last => {}
                Some(window) if start <= window.ends[1] => window.ends[1] = last,
                _ => self.windows.try_push(Suspect { start, ends: [first, last] })?,
            }
        }
        let len = self.windows.iter().map(|window| window.ends[1] - window.start).sum();
        Ok(Some(len).filter(|&len| len <= portion.len / 2))
    }

    fn scan<T: Symbol>(
        &mut self,
        room: usize,
        search: &mut Search,
        text: (&[T], Portion),
        watch: &Watch,
    ) -> Result<()> {
        let (cpu, pattern, max, ends) = (self.cpu, &search.pattern, search.limit, &mut self.ends);
        match &mut search.planes {
            Some(planes) => {
                self.planes[room].ends(cpu, (pattern, planes), text, max, ends, watch)?
            }
            None => countdown::ends(cpu, pattern, text, max, ends, watch)?,
        }
        ends.sort_unstable();
        Ok(())
    }
}
