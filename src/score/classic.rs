//! RapidFuzz's scorers, from Jaro to its blend.

use super::blend::{self, blend};
use super::jaro;
use super::judge::{Form, FormRoom, Judge};
use super::sets::WordSets;
use super::short_words::ShortWords;
use super::words::{JoinRoom, Speller, distinct};
use crate::base::{Error, Result};
use crate::config::{Call, Config};
use crate::model::{Scorer, Symbol, with_texts};
use crate::pair::general;
use crate::text::{Decoded, Lexicon, Text};

/// Two texts, and as much else of them as the scorer reads.
#[derive(Default)]
struct Views<'a, T> {
    texts: [&'a [T]; 2],
    /// With their words in order.
    sorted: [&'a [T]; 2],
    sets: WordSets<'a, T>,
    /// Whether both have words, and none twice.
    are_sets: bool,
}

#[inline]
pub(super) fn of_texts(config: &Config, a: Text, b: Text, least: f64) -> Result<f64> {
    match config.scoring.scorer.is_jaro().then(|| jaro::of_names(config, a, b)) {
        Some(Some(score)) => Ok(passing(score, least)),
        _ => of_any_texts(config, a, b, least),
    }
}

#[inline(never)]
fn of_any_texts(config: &Config, a: Text, b: Text, least: f64) -> Result<f64> {
    if config.spells_words() {
        return spelled(config, [a, b], least);
    }
    general::without_costs(config, (a, b), |texts, watch| {
        let judge =
            Judge { cpu: config.cpu(), scoring: config.scoring, speller: Speller(None), watch };
        with_texts!(texts, |a, b| judge.between(a, b, least))
    })
}

#[inline(never)]
fn spelled(config: &Config, texts: [Text; 2], least: f64) -> Result<f64> {
    let (lexicon, mut symbols) = (&mut Lexicon::default(), [Decoded::new(), Decoded::new()]);
    let watch = &config.watch();
    texts.into_iter().try_for_each(|text| config.reader.admit(text))?;
    config.allow(Call::Costless)?;
    for (text, symbols) in texts.into_iter().zip(&mut symbols) {
        config.reader.decode(text, lexicon, symbols, watch)?;
    }
    let speller = Speller(Some([&*lexicon; 2]));
    Judge { cpu: config.cpu(), scoring: config.scoring, speller, watch }.between(
        &symbols[0],
        &symbols[1],
        least,
    )
}

impl Judge<'_> {
    /// The score of two texts, or 0 if that is below `least`.
    #[inline]
    pub fn between<T: Symbol>(&self, a: &[T], b: &[T], least: f64) -> Result<f64> {
        if !self.reads_words(a, b, least) {
            return Ok(passing(self.without_words(a, b, least)?, least));
        }
        let (x, y) = (&mut ShortWords::new(), &mut ShortWords::new());
        let score = if x.read(self.cpu, a) && y.read(self.cpu, b) {
            self.of_short_words([a, b], [x, y], least)
        } else {
            self.of_forms(&self.form(a, None, &mut FormRoom::new())?, (b, None), least)
        };
        Ok(passing(score?, least))
    }

    /// The score of a text whose words are known with another, whose `sorted` words may be.
    #[inline]
    pub fn against<T: Symbol>(
        &self,
        (a, short): (&Form<T>, Option<&ShortWords<T>>),
        (b, sorted): (&[T], Option<&[T]>),
        least: f64,
    ) -> Result<f64> {
        if !self.reads_words(a.text, b, least) {
            return self.without_words(a.text, b, least);
        }
        if let Some(x) = short.filter(|_| sorted.is_none() || self.scoring.scorer.reads_sets()) {
            let y = &mut ShortWords::new();
            if y.read(self.cpu, b) {
                return self.of_short_words([a.text, b], [x, y], least);
            }
        }
        self.of_forms(a, (b, sorted), least)
    }

    #[inline(always)]
    fn reads_words<T>(&self, a: &[T], b: &[T], least: f64) -> bool {
        match self.scoring.scorer {
            Scorer::Blend => least <= 0.0 || blend::reads_words(a.len(), b.len(), least),
            scorer => scorer.reads_words(),
        }
    }

    #[inline(always)]
    fn without_words<T: Symbol>(&self, a: &[T], b: &[T], least: f64) -> Result<f64> {
        if self.scoring.scorer.is_jaro() {
            return self.jaro(a, b, least);
        }
        self.score(&Views { texts: [a, b], ..Views::default() }, least)
    }

    fn of_short_words<T: Symbol>(
        &self,
        texts: [&[T]; 2],
        [a, b]: [&ShortWords<T>; 2],
        least: f64,
    ) -> Result<f64> {
        let (scorer, mut rooms) = (self.scoring.scorer, [None; 4]);
        let [a_own, b_own, a_all, b_all] = &mut rooms;
        let (words, shared) = if scorer.reads_sets() { a.shared(self.cpu, b) } else { ([0; 2], 0) };
        let own = [a.join(a.all & !words[0], a_own), b.join(b.all & !words[1], b_own)];
        let sorted = if shared > 0 && scorer.reads_sorted() {
            [a.join(a.all, a_all), b.join(b.all, b_all)]
        } else {
            own
        };
        let are_sets = a.all != 0 && b.all != 0;
        self.score(&Views { texts, sorted, sets: WordSets { shared, own }, are_sets }, least)
    }

    #[inline(never)]
    fn of_forms<T: Symbol>(
        &self,
        a: &Form<T>,
        (b, sorted): (&[T], Option<&[T]>),
        least: f64,
    ) -> Result<f64> {
        let (room, rooms) = (&mut FormRoom::new(), &mut [JoinRoom::new(), JoinRoom::new()]);
        let (scorer, b) = (self.scoring.scorer, &self.form(b, sorted, room)?);
        let sets =
            if scorer.reads_sets() { self.word_sets(a, b, rooms)? } else { WordSets::default() };
        let is_a_set = |form: &Form<T>| {
            !form.words.is_empty() && distinct(form.words).count() == form.words.len()
        };
        let are_sets = scorer == Scorer::Blend && is_a_set(a) && is_a_set(b);
        self.score(
            &Views { texts: [a.text, b.text], sorted: [a.sorted, b.sorted], sets, are_sets },
            least,
        )
    }

    fn score<T: Symbol>(&self, views: &Views<T>, least: f64) -> Result<f64> {
        if self.scoring.scorer != Scorer::Blend {
            return self.part(self.scoring.scorer, views, least);
        }
        let [a, b] = views.texts;
        blend((a.len(), b.len()), (self.ratio(a, b, least)?, least), |scorer, least| match scorer {
            // These have been tried on the same texts as sets.
            Scorer::PartialTokenSort if views.are_sets => Ok(0.0),
            Scorer::TokenSort if views.are_sets && views.sets.shared == 0 => Ok(0.0),
            _ => self.part(scorer, views, least),
        })
    }

    fn part<T: Symbol>(&self, scorer: Scorer, views: &Views<T>, least: f64) -> Result<f64> {
        let Views { texts, sorted, sets, .. } = *views;
        match scorer {
            Scorer::Partial => self.partial(texts[0], texts[1], least),
            Scorer::TokenSort => self.ratio(sorted[0], sorted[1], least),
            Scorer::TokenSet => self.token_set(sets, least),
            Scorer::PartialTokenSort => self.partial(sorted[0], sorted[1], least),
            Scorer::PartialTokenSet => self.partial_token_set(sets, least),
            Scorer::Edits | Scorer::Jaro | Scorer::JaroWinkler | Scorer::Blend | Scorer::Names => {
                Err(Error::Internal)
            }
        }
    }
}

/// A score as a call gives it.
#[inline(always)]
pub fn passing(score: f64, least: f64) -> f64 {
    if score >= least { score } else { 0.0 }
}
