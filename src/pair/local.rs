//! The stretches of two texts that are most alike.

use super::script::in_units;
use super::{affine, general, span};
use crate::base::{Error, Result, Watch};
use crate::config::{Call, Config};
use crate::kernels::gotoh::{self, Known, Numbered, Peak};
use crate::model::{LARGEST_TOTAL, Model, Pair, Rates, Tariff};
use crate::simd::Cpu;
use crate::text::Text;
use crate::trace::{Path, Runs, Script};

/// The highest score that any stretch of `a` has with any stretch of `b`, and a script that covers both
/// texts, with skips around those stretches (Smith and Waterman). A score is `reward` for each kept
/// symbol, less the cost of the edits.
///
/// A reward of 0 is an [`Error::InvalidArgument`]. Swaps and spans are [`Error::Unsupported`].
///
/// ```
/// use editkit::{Config, Reference, align_local};
///
/// let (score, script) = align_local(&Config::new(), "TTGATTACATT", "CCGATACACC", 2)?;
/// assert_eq!((score, script.cigar(Reference::A)?.as_str()), (11, "2S3=1D3=2S"));
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn align_local<'a>(
    config: &Config,
    a: impl Into<Text<'a>>,
    b: impl Into<Text<'a>>,
    reward: u32,
) -> Result<(u64, Script)> {
    of_texts(config, a.into(), b.into(), reward)
}

fn of_texts(config: &Config, a: Text, b: Text, reward: u32) -> Result<(u64, Script)> {
    if reward == 0 {
        return Err(Error::InvalidArgument);
    }
    general::with_symbols(config, Call::Local, (a, b), |model, texts, watch| {
        let (score, script) = of_symbols(config.cpu(), model, texts, reward, watch)?;
        Ok((score, in_units(script, &config.reader, (a, b), texts, watch)?))
    })
}

/// Finds where the stretches end, then where they start, and then aligns them as whole texts.
fn of_symbols(
    cpu: Cpu,
    model: &Model,
    texts: Pair,
    reward: u32,
    watch: &Watch,
) -> Result<(u64, Script)> {
    let (costs, earned) =
        (&model.costs, |symbols: usize| u64::from(reward).saturating_mul(symbols as u64));
    if earned(texts.lens().0.saturating_add(1)) > LARGEST_TOTAL {
        return Err(Error::TooLong);
    }
    let rates = Rates::new(model.metric, costs.usual, costs.open, reward, costs.table.is_some());
    let tariff = &Tariff::new(rates, costs).simplest_for(texts, watch)?;
    let end = peak(cpu, tariff, texts, None, watch)?;
    let score = end.score * tariff.rates.scale;

    // Only so many gaps can be paid for, and each leaves its text one symbol less to keep.
    let (reward_each, [insert, delete]) = (tariff.rates.reward, tariff.least_gaps());
    let gaps = |cost: u64, own: usize, other: usize| {
        let times = |kept: usize, cost: u64| {
            let spare = reward_each.saturating_mul(kept as u64) - end.score;
            spare.checked_div(cost).and_then(|times| times.try_into().ok()).unwrap_or(usize::MAX)
        };
        times(other, cost).min(times(own, cost.saturating_add(reward_each)))
    };
    let (above, below) = (gaps(insert, end.column, end.row), gaps(delete, end.row, end.column));
    let last =
        |end: usize, other: usize, gaps: usize| end.saturating_sub(other.saturating_add(gaps))..end;
    // No cell before the end has its score, so each path with that score from here back starts there.
    let before = texts.part(last(end.row, end.column, below), last(end.column, end.row, above));
    let known = Some(Known { score: end.score, above, below });
    let lens = span::reversed(before, watch, |texts| peak(cpu, tariff, texts, known, watch))?;

    let start = (end.row - lens.row, end.column - lens.column);
    let (inner, cost) =
        (texts.part(start.0..end.row, start.1..end.column), earned(lens.row) - score);
    let script = inner_script(cpu, model, rates, inner, cost, watch)?;
    Ok((score, script.with_skips(start, texts.lens(), watch)?))
}

#[inline(never)]
fn peak(
    cpu: Cpu,
    tariff: &Tariff,
    texts: Pair,
    known: Option<Known>,
    watch: &Watch,
) -> Result<Peak> {
    gotoh::peak(Numbered::new(cpu, tariff, texts, watch).number()?, known)
}

/// The script between whole texts whose score is the reward for all of `a`, less `cost`.
#[inline(never)]
fn inner_script(
    cpu: Cpu,
    model: &Model,
    rates: Rates,
    texts: Pair,
    cost: u64,
    watch: &Watch,
) -> Result<Script> {
    let (tariff, runs) = (Tariff::new(rates.charging_reward(), &model.costs), &mut Runs::new());
    let path = &mut Path::new(runs, texts.lens().0, texts.lens().1)?;
    affine::by_tariff(cpu, tariff, texts, (cost, cost), Some(path), watch)?
        .ok_or(Error::Internal)?;
    Script::new(path, &model.costs, texts, u64::MAX, Some(watch))
}
