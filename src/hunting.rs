//! A hunt against a contestant, and the parts that a split hunt leaves for `merge`.

use itertools::Itertools;
use outplay_game::{Error, FORMAT, Game, Instance, Limits, Num};
use outplay_offline::Effort;
use outplay_search::Options;
use outplay_search::hunt::{self, Space, Verdict};
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};

use crate::contest::{Contestant, Source};
use crate::report::Report;
use crate::saved_game::SavedGame;
use crate::shard::{Conditions, Shard, check_parts};
use crate::verify::game::check_game;

/// Everything that decides the find.
#[derive(Serialize, Deserialize)]
pub(crate) struct Plan {
    pub game: Game,
    pub rules: serde_json::Value,
    pub scheduler: String,
    pub jobs: usize,
    pub count: u32,
    pub games: Option<u64>,
    pub milliseconds: Option<u64>,
    pub max_ratio: Option<Num>,
    pub conditions: Conditions,
}

#[derive(Serialize, Deserialize)]
struct Find {
    verdict: Verdict,
    climb: u64,
    result: Report,
    /// A saved game.
    game: Box<RawValue>,
}

/// What one shard found, or a whole hunt.
#[derive(Serialize, Deserialize)]
pub(crate) struct Part {
    format: u32,
    kind: String,
    pub plan: Plan,
    shard: Shard,
    /// Each climb's number, and how many games it played.
    climbs: Vec<(u64, u64)>,
    find: Option<Find>,
}

impl Plan {
    pub fn run(
        self,
        space: &Space,
        contestant: &Contestant,
        shard: Shard,
        limits: Limits,
        progress: &(dyn Fn(&Verdict) + Sync),
    ) -> Result<Part, Error> {
        let Conditions { seed, trials, .. } = self.conditions;
        // A mean that was picked for being high is biased, so the search and the result use different seeds.
        let search_seed = if trials > 1 { seed.wrapping_add(trials.into()) } else { seed };
        let searching = Options::new(search_seed, limits.clone(), Effort::Quick);
        let judge = |instance: &Instance| {
            let (report, _) = contestant.contest(&Source::Instance(instance), &searching, trials)?;
            Ok(report
                .fault
                .map(|fault| Verdict::Broke(fault.kind))
                .or(report.ratio.map(|ratio| Verdict::Ratio(ratio.low))))
        };
        let plan = hunt::Plan {
            seed,
            games: self.games,
            time: self.milliseconds.map(std::time::Duration::from_millis),
            shard: (u64::from(shard.index) - 1, shard.count.into()),
            keep_above: self.max_ratio.clone(),
            shrink: true,
        };
        let hunted = hunt::hunt(space, &plan, &judge, progress)?;
        let find = hunted.find.map(|find| {
            let source = Source::Instance(&find.instance);
            let (mut result, mut game) =
                contestant.contest(&source, &Options::new(seed, limits, Effort::Standard), trials)?;
            if matches!(find.verdict, Verdict::Broke(_)) && result.fault.is_none() && trials > 1 {
                (result, game) = contestant.contest(&source, &searching, trials)?;
            }
            let game = to_raw_value(&game).map_err(|error| Error::Input(error.to_string()))?;
            Ok::<_, Error>(Find { verdict: find.verdict, climb: find.climb, result, game })
        });
        Ok(Part {
            format: FORMAT,
            kind: "hunt".into(),
            plan: self,
            shard,
            climbs: hunted.climbs,
            find: find.transpose()?,
        })
    }
}

impl Part {
    /// The unsplit hunt, from its parts and their file names.
    pub fn merge(parts: Vec<(String, Part)>) -> Result<Part, Error> {
        check_parts(&parts.iter().map(|(name, part)| (name.as_str(), &part.plan, part.shard)).collect_vec())?;
        let merged = parts.into_iter().map(|(_, part)| part).reduce(|mut whole, part| {
            whole.climbs.extend(part.climbs);
            let finds = whole.find.into_iter().chain(part.find);
            // A hunt ends with its first decisive find, whatever later ones would have been.
            let rank = |find: &Find| {
                let severity = (!find.verdict.is_decisive()).then(|| find.verdict.severity());
                (find.verdict.is_decisive(), severity, std::cmp::Reverse(find.climb))
            };
            Part { find: finds.max_by_key(rank), shard: Shard::WHOLE, ..whole }
        });
        merged.ok_or_else(|| Error::Input("there are no parts to merge".into()))
    }

    /// The result and the game of the find, unless there is none.
    pub fn outcome(&self, limits: &Limits) -> Result<Option<(Report, SavedGame)>, Error> {
        let Some(find) = &self.find else { return Ok(None) };
        let counted =
            self.climbs.iter().filter(|(climb, _)| !find.verdict.is_decisive() || *climb <= find.climb);
        let games = Some(counted.map(|&(_, games)| Num::from(games)).sum());
        let game = SavedGame::from_json(find.game.get(), limits)?;
        check_game(&game)
            .map_err(|cause| Error::Input(format!("the game that was found is damaged: {cause}")))?;
        Ok(Some((Report { games, ..find.result.clone() }, game)))
    }
}
