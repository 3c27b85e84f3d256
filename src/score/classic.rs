//! RapidFuzz's scorers, from Jaro to its blend.

use super::blend::blend;
use super::judge::{Form, FormRoom, Judge};
use super::words::{Speller, distinct};
use crate::base::{Error, Result};
use crate::config::{Call, Config};
use crate::model::{Scorer, Symbol, with_texts};
use crate::pair::general;
use crate::text::{Decoded, Lexicon, Text};

pub(super) fn of_texts(config: &Config, a: Text, b: Text, least: f64) -> Result<f64> {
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
        if self.scoring.scorer.is_jaro() {
            return Ok(passing(self.jaro(a, b, least)?, least));
        }
        let (a_room, b_room) = (&mut FormRoom::new(), &mut FormRoom::new());
        Ok(passing(
            self.score(&self.form(a, None, a_room)?, &self.form(b, None, b_room)?, least)?,
            least,
        ))
    }

    pub fn score<T: Symbol>(&self, a: &Form<T>, b: &Form<T>, least: f64) -> Result<f64> {
        if self.scoring.scorer != Scorer::Blend {
            return self.part(self.scoring.scorer, a, b, least);
        }
        let is_a_set = |form: &Form<T>| {
            !form.words.is_empty() && distinct(form.words).count() == form.words.len()
        };
        let start = (self.ratio(a.text, b.text, least)?, least);
        blend((a.text.len(), b.text.len()), start, |scorer, least| match scorer {
            // It has been tried on the same texts as sets.
            Scorer::PartialTokenSort if is_a_set(a) && is_a_set(b) => Ok(0.0),
            _ => self.part(scorer, a, b, least),
        })
    }

    fn part<T: Symbol>(&self, scorer: Scorer, a: &Form<T>, b: &Form<T>, least: f64) -> Result<f64> {
        match scorer {
            Scorer::Jaro | Scorer::JaroWinkler => self.jaro(a.text, b.text, least),
            Scorer::Partial => self.partial(a.text, b.text, least),
            Scorer::TokenSort => self.ratio(a.sorted, b.sorted, least),
            Scorer::TokenSet => self.token_set(a, b, least),
            Scorer::PartialTokenSort => self.partial(a.sorted, b.sorted, least),
            Scorer::PartialTokenSet => self.partial_token_set(a, b, least),
            _ => Err(Error::Internal),
        }
    }
}

/// A score as a call gives it.
#[inline(always)]
pub fn passing(score: f64, least: f64) -> f64 {
    if score >= least { score } else { 0.0 }
}
