//! Git's "did you mean".

use super::prepared::List;
use super::query::{Job, Query};
use super::search::{ByEdits, Cutoff, Keep, Match, OtherHalf, Ranking, TopK};
use crate::base::{Grow, Result, collected, sort};
use crate::config::{Call, Config};
use crate::model::{Costs, Metric, code, with_symbols};
use crate::score::edits;
use crate::text::Text;

const GIT_COSTS: Costs = Costs { insert: 1, delete: 3, substitute: 2, transpose: 0 };
/// Git ranks a command at its distance plus 1, and suggests ranks under 7.
const GIT_MAX: u64 = 5;

/// The commands that Git would suggest for `typed`, in Git's order. The config's metric and costs play
/// no part.
///
/// Those of the first `common` commands that start with `typed` come first. Then come the nearest of
/// the others, under OSA with insert 1, delete 3, substitute 2 and swap 0. If none of the others is
/// within 5, nothing at all is suggested. Each of the two groups is sorted by text.
///
/// ```
/// use editkit::{Config, List, suggest};
///
/// let config = Config::new();
/// let commands = List::new(&config, ["stash", "status", "switch"])?;
/// assert_eq!(suggest(&config, &commands, "statsu", usize::MAX)?[0].item, 1);
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn suggest<'a>(
    config: &Config,
    commands: &List,
    typed: impl Into<Text<'a>>,
    common: usize,
) -> Result<Vec<Match>> {
    of_text(config, commands, typed.into(), common)
}

fn of_text(config: &Config, commands: &List, typed: Text, common: usize) -> Result<Vec<Match>> {
    let git = Config::plain(Metric::Osa, config.reader.encoding, GIT_COSTS);
    config.allow(Call::Costless)?;
    let (job, commands) =
        (Job::with_model(config, git.model(Call::Nearest)?, commands)?, &commands.corpus);
    let (mut query, watch) = (Query::default(), &config.watch());
    watch.count(0, 1);
    query.read(config, &job, typed, watch)?;

    let (typed, mut all) = (&query.symbols, Vec::new());
    for item in 0..common.min(commands.len()) {
        let lens = (typed.len(), commands.length(item));
        let shared = with_symbols!(commands.text(item), |text| {
            text.iter().zip(typed).take_while(|&(&x, &y)| code(x) == y).count()
        });
        if shared == lens.0 {
            let distance = (lens.1 - lens.0) as u64 * u64::from(GIT_COSTS.insert);
            let similarity = edits::similarity(distance, job.model.worst(lens.0, lens.1));
            all.try_push(Match { query: 0, item, distance, similarity })?;
        }
        watch.spend(5 + shared)?;
    }
    let mut nearest = TopK::new(Keep::BestTies, Cutoff::Distance(GIT_MAX));
    nearest.left_out = collected(all.iter().map(|found| found.item))?;
    ByEdits::new(&job, watch)?.searcher(watch)?.search(&mut query, 0, &mut nearest)?;
    if nearest.all.is_empty() {
        return Ok(Vec::new());
    }

    let spellings = commands.lexicon.spellings(watch)?;
    let by_text = |a: &Match, b: &Match| {
        let texts = with_symbols!(commands.text(a.item), |a| {
            with_symbols!(commands.text(b.item), |b| {
                let difference = a.iter().zip(b).find(|&(&x, &y)| code(x) != code(y));
                difference
                    .map_or(a.len().cmp(&b.len()), |(&x, &y)| spellings.order(code(x), code(y)))
            })
        });
        texts.then(a.item.cmp(&b.item))
    };
    sort(&mut all, &by_text, watch)?;
    sort(&mut nearest.all, &by_text, watch)?;
    all.try_extend(nearest.all.into_iter())?;
    OtherHalf::new(&job, Cutoff::Distance(GIT_MAX), watch)?.fill(&mut query, &mut all, 0, watch)?;
    Ok(all)
}
