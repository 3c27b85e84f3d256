//! Lists under text rules, and offsets that may be wrong.

use editkit::{Error, Metric, NO_MAX};
use editkit_fuzz::Input;
use editkit_fuzz::abi::{self, Buffer, Limit, Packed, failure};
use editkit_fuzz::testing::plain::Source;

use crate::Case;

impl Case {
    /// Cuts `data` anywhere, also inside characters, out of order and past its end.
    pub fn offsets(&mut self, input: &mut Input, data: &Source, query: &Source) {
        let buffer = Buffer::new(data.text());
        let mut offsets: Vec<_> =
            (0..1 + input.byte() % 6).map(|_| input.byte() % (buffer.len + 2)).collect();
        match input.byte() {
            0..240 => offsets.sort(),
            240..248 => offsets.push(usize::MAX - input.byte()),
            _ => {}
        }
        let packed = Packed(buffer, offsets.iter().map(|&at| at as u64).collect());
        let (list, typed) = (self.config.list(&packed), Buffer::new(query.text()));
        let among = self.config.nearest_among(&packed, &typed, abi::K_ALL, Limit::Distance(NO_MAX));
        assert!(list.is_ok() || among.is_err());
        assert_eq!(self.config.count_packed(&packed, &packed).is_ok(), list.is_ok());
        if !offsets.is_sorted() || offsets.last() > Some(&packed.0.len) {
            return assert_eq!(list.map(drop), failure(Error::InvalidArgument));
        }
        let items: Vec<_> = offsets.windows(2).map(|ends| data.slice(ends[0], ends[1])).collect();
        if items.iter().any(|item| self.first_invalid(item).is_some()) {
            return assert_eq!(list.map(drop), failure(Error::InvalidText));
        }
        let list = list.unwrap();
        let found = self.config.nearest(&list, &typed, abi::K_ALL, Limit::Distance(NO_MAX));
        assert_eq!(found, among);
        assert_eq!(self.config.suggest(&list, &typed, 2).err(), found.clone().err());
        if self.first_invalid(query).is_some() {
            return assert_eq!(found, failure(Error::InvalidText));
        }
        let (asked, mut right) = (self.symbols(query), Vec::new());
        for (item, source) in items.iter().enumerate() {
            let symbols = self.symbols(source);
            right.extend(self.oracle.distance(&asked, &symbols).map(|distance| (distance, item)));
        }
        right.sort();
        assert_eq!(Vec::from_iter(found.unwrap().iter().map(|x| (x.distance, x.item))), right);
    }

    /// Calls on pieces of a text give what the calls on two texts do, under any scorer.
    pub fn lists(&mut self, input: &mut Input, points: &[u32]) {
        let pieces = points.chunks(4 + input.byte() % 40).take(12);
        let pieces = Vec::from_iter(pieces.map(|piece| Source::new(piece, self.encoding)));
        let is_bad = |piece| self.first_invalid(piece).is_some();
        if self.oracle.metric == Metric::Hamming || pieces.is_empty() || pieces.iter().any(is_bad) {
            return;
        }
        let texts = Vec::from_iter(pieces.iter().map(|piece| Buffer::new(piece.text())));
        let (packed, query) = (Packed::of(&texts), &texts[input.byte() % texts.len()]);
        let list = self.config.list(&packed).unwrap();
        let repeated = Packed::of(texts.iter().map(|_| query));
        let counts = texts.iter().map(|text| self.config.alignment(query, text).unwrap().counts);
        assert_eq!(self.config.count_packed(&repeated, &packed), Ok(counts.collect()));

        self.config.set_scorer((input.byte() as u32 % 14).min(abi::NAMES), 0.1);
        self.config.count_words(&list);
        let (config, least) = (&self.config, input.byte() as f64 / 255.0);
        let scores =
            Vec::from_iter(texts.iter().map(|text| config.similarity(query, text, 0.0).unwrap()));
        assert_eq!(
            config.similarity_pairs(&config.list(&repeated).unwrap(), &list, 0.0).as_ref(),
            Ok(&scores)
        );
        let mut right =
            Vec::from_iter(scores.into_iter().enumerate().filter(|item| item.1 >= least));
        right.sort_by(|x, y| y.1.total_cmp(&x.1));
        right.truncate(3);
        let found = config.nearest(&list, query, 3, Limit::Similarity(least)).unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(|x| (x.item, x.similarity))), right);
        assert_eq!(config.nearest_among(&packed, query, 3, Limit::Similarity(least)), Ok(found));
    }
}
