//! Finding the header among titles and comments, and which column holds which field of a job.

use itertools::Itertools;
use outplay_game::{Error, Game, Setting, unknown_name};

use super::records::{Records, SEPARATORS};

/// How far down the header may be, and how long. They keep a file with no header quick to refuse.
const MOST_TITLE_LINES: usize = 100;
const MOST_TITLE_BYTES: usize = 1 << 16;
const MOST_HEADER_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Field {
    Release,
    Deadline,
    Length,
    Demand,
    Count,
    Step,
    Weight,
    From,
    To,
}

use Field::*;

impl Field {
    /// The fields that jobs have in `game`.
    fn of(game: Game) -> &'static [Field] {
        match game {
            Game::Paths => &[From, To, Count],
            Game::Machines => &[Release, Deadline, Length, Count],
            Game::Batches => &[Release, Deadline, Length, Count, Step],
            Game::Packets => &[Release, Deadline, Length, Count, Weight],
            _ => &[Release, Deadline, Length, Demand, Count],
        }
    }

    pub fn name(self) -> &'static str {
        ["release", "deadline", "length", "demand", "count", "step", "weight", "from", "to"][self as usize]
    }

    /// Whether `key` is another usual name for it. Those of times may end in `time`, `date` or `at`.
    fn is_also_called(self, key: &str) -> bool {
        let names: &[&str] = match self {
            Release => {
                &["release", "start", "started", "begin", "arrival", "submit", "creation", "created", "from"]
            }
            Deadline => &[
                "deadline",
                "end",
                "ended",
                "finish",
                "finished",
                "stop",
                "due",
                "completion",
                "deletion",
                "deleted",
                "to",
            ],
            Length => &["duration", "run", "processing"],
            From => return key == "source",
            To => return key == "target",
            _ => return false,
        };
        let stem = ["datetime", "timestamp", "time", "date", "at"]
            .iter()
            .find_map(|ending| key.strip_suffix(ending));
        names.contains(&stem.unwrap_or(key)) && key != "run"
    }
}

/// A heading without its case, spacing and punctuation; and what it ends with in brackets.
fn key_and_unit(heading: &str) -> (String, String) {
    let plain =
        |text: &str| text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    let (name, unit) = heading.split_once(['(', '[']).unwrap_or((heading, ""));
    (plain(name), plain(unit))
}

pub(super) struct Header {
    pub separator: u8,
    /// The line of the header, or of the first row if there is none; and its offset in the text.
    pub line: usize,
    pub offset: usize,
    pub headings: Vec<String>,
    columns: [Option<usize>; 9],
}

impl Header {
    pub fn find(text: &str, game: Game, mapped: &[Setting]) -> Result<Header, Error> {
        let fields = Field::of(game);
        if let Some(stray) = mapped.iter().find(|it| fields.iter().all(|field| field.name() != it.name)) {
            return Err(unknown_name(
                &format!("field of a job in {game}"),
                &stray.name,
                fields.iter().map(|it| it.name()),
            ));
        }
        if let Some(name) = mapped.iter().map(|setting| &setting.name).duplicates().next() {
            return Err(Error::Input(format!("--column {name} is given twice")));
        }
        // If none will do, the complaint is about the line that looks most like a header.
        let mut nearest: Option<((usize, usize), Header)> = None;
        let is_by_place = mapped.iter().any(|setting| setting.value.starts_with('#'));
        for mut header in candidates(text, is_by_place) {
            let found = fields.iter().map(|&field| header.matches(field, mapped)).collect_vec();
            fields
                .iter()
                .zip(&found)
                .for_each(|(&field, found)| header.columns[field as usize] = found.first().copied());
            if header.lacks(game).is_none() {
                return header
                    .settle(game, mapped, &found)
                    .map_err(|(line, cause)| Error::Input(format!("line {line}: {cause}")));
            }
            let likeness = (header.columns.iter().flatten().count(), header.headings.len());
            if nearest.as_ref().is_none_or(|(best, _)| likeness > *best) {
                nearest = Some((likeness, header));
            }
        }
        let (_, header) = nearest.ok_or_else(|| Error::Input("it has no header row".into()))?;
        let cause = header.missing(header.lacks(game).unwrap_or(Release), mapped);
        Err(Error::Input(format!("line {}: {cause}", header.line)))
    }

    pub fn column(&self, field: Field) -> Option<usize> {
        self.columns[field as usize]
    }

    /// The unit of time that the field's heading names, as in `length (min)`.
    pub fn unit(&self, field: Field) -> Option<&'static str> {
        match key_and_unit(self.headings.get(self.column(field)?)?).1.as_str() {
            "ns" | "nanoseconds" => Some("nanoseconds"),
            "us" | "µs" | "microseconds" => Some("microseconds"),
            "ms" | "milliseconds" => Some("milliseconds"),
            "s" | "sec" | "secs" | "seconds" => Some("seconds"),
            "m" | "min" | "mins" | "minutes" => Some("minutes"),
            "h" | "hr" | "hrs" | "hours" => Some("hours"),
            "d" | "days" => Some("days"),
            _ => None,
        }
    }

    /// The columns that could hold `field`: the mapped one, else those of its name, else of a usual name.
    fn matches(&self, field: Field, mapped: &[Setting]) -> Vec<usize> {
        let all = |test: &dyn Fn(&str) -> bool| {
            self.headings.iter().positions(|heading| test(heading)).collect_vec()
        };
        let or_else = |found: Vec<usize>, test| if found.is_empty() { all(test) } else { found };
        let Some(Setting { value, .. }) = mapped.iter().find(|setting| setting.name == field.name()) else {
            let is_usual = |heading: &str| field.is_also_called(&key_and_unit(heading).0);
            let mut found = or_else(all(&|heading| key_and_unit(heading).0 == field.name()), &is_usual);
            let others = mapped.iter().map(|setting| key_and_unit(&setting.value).0).collect_vec();
            found.retain(|&column| !others.contains(&key_and_unit(&self.headings[column]).0));
            return found;
        };
        match value.strip_prefix('#').and_then(|number| number.parse::<usize>().ok()) {
            Some(number) => {
                (1..=self.headings.len()).contains(&number).then(|| number - 1).into_iter().collect()
            }
            None if value.is_empty() => Vec::new(),
            None => {
                let (key, unit) = key_and_unit(value);
                let is_alike = |heading: &str| {
                    let (its_key, its_unit) = key_and_unit(heading);
                    its_key == key && (unit.is_empty() || its_unit == unit)
                };
                or_else(all(&|heading| heading == value), &is_alike)
            }
        }
    }

    fn lacks(&self, game: Game) -> Option<Field> {
        let needed: &[Field] = match game {
            Game::Paths => &[From, To],
            _ if !game.has_clock() && self.column(Length).is_some() => &[Release],
            _ => &[Release, Deadline],
        };
        needed.iter().copied().find(|&field| self.column(field).is_none())
    }

    /// Refuses a header that could be misread.
    fn settle(
        mut self,
        game: Game,
        mapped: &[Setting],
        found: &[Vec<usize>],
    ) -> Result<Header, (usize, String)> {
        for (&field, found) in Field::of(game).iter().zip(found) {
            let name = field.name();
            let mapping = mapped.iter().find(|setting| setting.name == name);
            let is_spelt = |column: usize, edits| {
                strsim::osa_distance(&key_and_unit(&self.headings[column]).0, name) == edits
            };
            // A trace's own `duration` adds nothing to a rigid window, and is often rounded.
            let is_redundant = field == Length && !game.has_clock() && self.column(Deadline).is_some();
            let cause = match (&found[..], mapping) {
                ([column, ..], None) if is_redundant && !is_spelt(*column, 0) => {
                    self.columns[Length as usize] = None;
                    continue;
                }
                ([first, second, ..], _) => format!(
                    "{} and {} could both be the {name}; choose with --column {name}=#{} or {name}=#{}",
                    self.quoted(*first),
                    self.quoted(*second),
                    first + 1,
                    second + 1,
                ),
                ([], Some(mapping)) if !mapping.value.is_empty() => self.missing(field, mapped),
                ([], None) => {
                    let mut unused =
                        (0..self.headings.len()).filter(|&column| !self.columns.contains(&Some(column)));
                    let Some(column) = unused.find(|&column| is_spelt(column, 1)) else { continue };
                    format!(
                        "is {} meant to be `{name}`? If so, pass --column {name}=#{}; if not, --column {name}=",
                        self.quoted(column),
                        column + 1,
                    )
                }
                _ => continue,
            };
            return Err((self.line, cause));
        }
        Ok(self)
    }

    fn missing(&self, field: Field, mapped: &[Setting]) -> String {
        let name = field.name();
        let columns = (0..self.headings.len().min(40)).map(|column| self.quoted(column)).join(", ");
        match mapped.iter().find(|setting| setting.name == name) {
            Some(setting) => format!("there is no column `{}` among {columns}", setting.value),
            None if self.headings.iter().any(|heading| heading.parse::<f64>().is_ok()) => format!(
                "expected a header, or the `n capacity 0 0` of bin packing, not {columns}; \
                 a table with no header needs places, as in --column {name}=#1"
            ),
            None => format!(
                "no column for the {name} among {columns}; name one with --column {name}=HEADING, or by its place with --column {name}=#1"
            ),
        }
    }

    fn quoted(&self, column: usize) -> String {
        format!("`{}`", self.headings[column].chars().take(40).collect::<String>().escape_debug())
    }
}

/// Each of the first lines, split at each separator. A column's place would fit a title too, so
/// with `is_by_place` the separator must also split the next row.
fn candidates(text: &str, is_by_place: bool) -> impl Iterator<Item = Header> {
    let starts = [0].into_iter().chain(text.match_indices('\n').map(|(end, _)| end + 1));
    let starts = starts.take_while(|&offset| offset < MOST_TITLE_BYTES);
    let lines = (1..).zip(starts).filter(|&(_, offset)| !text[offset..].starts_with('\n'));
    lines.take(MOST_TITLE_LINES).cartesian_product(SEPARATORS).filter_map(
        move |((line, offset), separator)| {
            // Some tools write the header as a comment.
            let offset = text.len() - text[offset..].strip_prefix("# ").unwrap_or(&text[offset..]).len();
            let end =
                (0..=text.len().min(offset + MOST_HEADER_BYTES)).rfind(|&end| text.is_char_boundary(end))?;
            let mut records = Records::new(&text[offset..end], line, separator);
            let width = records.advance().then(|| records.cells.len())?;
            let headings = (0..width).map(|column| records.cell(column).into()).collect();
            let is_title = is_by_place && records.advance() && records.cells.len() == 1;
            (!is_title).then_some(Header { separator, line, offset, headings, columns: [None; 9] })
        },
    )
}
