//! What the names in a header say about which columns are the ends of an edge.

use std::borrow::Cow;
use std::collections::HashSet;

use super::cells::{is_digits, looks_numeric};
use super::row::Row;
use crate::weights::names_weight;

/// Later columns are not looked at.
const MOST_COLUMNS: usize = 64;
const SOURCES: &[&str] = &["source", "src", "from", "origin"];
const TARGETS: &[&str] = &["target", "dst", "dest", "destination", "to", "tgt", "trg"];
/// What a column's name may end with, as in `FromNodeId`.
const SUFFIXES: &[&str] = &["id", "name", "label", "node", "vertex"];
/// Names that go together, but may also describe an edge whose ends are elsewhere.
const PAIRS: &str = "subject:object head:tail start:end u:v i:j caller:callee sender:receiver \
    sender:recipient parent:child citing:cited follower:followee follower:followed ego:alter \
    regulator:target tf:target bait:prey pre:post init:term \
    buyer:seller lender:borrower exporter:importer winner:loser predator:prey who:whom";
/// Further names of columns of vertices.
const COLUMN_WORDS: &str = "actor author employee friend item manager movie neighbor neighbour \
    page person product sink user";
/// With these, as in `from_date`, two columns describe an edge and are not its ends.
const QUALITIES: &str = "date time datetime timestamp ts year month day at port type kind class \
    pos position lat lon lng latitude longitude x y weight score count degree size value";

/// Names of columns that hold no vertices, besides those of weights.
const MEASURES: &str = "date time datetime timestamp ts year month score count amount rating";

/// A cell in lower case, without punctuation and without the suffixes of a column's name.
fn stem(cell: &str) -> Cow<'_, str> {
    let stem_len = |word: &str| {
        SUFFIXES.iter().fold(word, |word, suffix| word.strip_suffix(suffix).unwrap_or(word)).len()
    };
    // Every cell of the first rows comes here, under each separator, and most need no copy.
    if cell.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit()) {
        return cell[..stem_len(cell)].into();
    }
    let mut stem = cell.to_lowercase();
    stem.retain(char::is_alphanumeric);
    stem.truncate(stem_len(&stem));
    stem.into()
}

fn pairs() -> impl Iterator<Item = [&'static str; 2]> {
    PAIRS.split(' ').filter_map(|pair| pair.split_once(':')).map(Into::into)
}

/// Whether the cell is a usual name for a column of vertices. A single letter is a vertex as often.
pub(super) fn is_column_word(cell: &str) -> bool {
    let stem = stem(cell);
    let paired = pairs().flatten().filter(|word| word.len() > 1);
    let mut words =
        COLUMN_WORDS.split(' ').chain(paired).chain(SOURCES.iter().chain(TARGETS).copied());
    cell.contains(char::is_alphabetic) && (stem.is_empty() || words.any(|word| word == stem))
}

/// Whether the cell is a usual name for a column of times or weights.
pub(super) fn names_measure(cell: &str) -> bool {
    let is_measure = |word: &String| MEASURES.split(' ').any(|known| known == word);
    names_weight(cell) || words(cell).last().is_some_and(is_measure)
}

/// Two columns whose names are words that go together, such as `sender` and `recipient`.
pub(super) fn word_pair(row: &Row) -> Option<[usize; 2]> {
    let stems: Vec<_> = row.fields().take(MOST_COLUMNS).map(stem).collect();
    let find = |word: &str| stems.iter().position(|stem| word.len() > 1 && stem == word);
    pairs().find_map(|[from, to]| Some([find(from)?, find(to)?]))
}

/// In APOC's table of both nodes and relationships: the columns `_id`, `_start` and `_end`.
pub(super) fn apoc_columns(row: &Row) -> Option<(Option<usize>, [usize; 2])> {
    let find = |name| row.fields().position(|cell| cell.eq_ignore_ascii_case(name));
    Some((find("_id"), [find("_start")?, find("_end")?]))
}

/// The columns of Neo4j's `:START_ID` and `:END_ID`, or `_start` and `_end`.
pub(super) fn neo4j_ends(row: &Row) -> Option<[usize; 2]> {
    let find = |mark| {
        row.fields().position(|cell| cell.contains(':') && cell.to_ascii_uppercase().contains(mark))
    };
    let marked = || Some([find(":START_ID")?, find(":END_ID")?]).filter(|[from, to]| from != to);
    marked().or_else(|| Some(apoc_columns(row)?.1))
}

/// The columns that the row calls source and target.
pub(super) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    // The keys in an edge's dictionary of attributes name no columns.
    if row.fields().skip(2).any(|cell| cell.starts_with("{'") || cell.starts_with("{\"")) {
        return None;
    }
    let stems: Vec<_> = row.fields().take(MOST_COLUMNS).map(stem).collect();
    let find = |words: &[&str]| words.iter().find_map(|word| stems.iter().position(|s| s == word));
    let plain = || Some([find(SOURCES)?, find(TARGETS)?]);
    neo4j_ends(row).or_else(plain).or_else(|| qualified_ends(row))
}

/// The words of a cell such as `src_ip` or `SourceAirport`, in lower case.
fn words(cell: &str) -> Vec<String> {
    let (mut text, mut after_lower) = (String::new(), false);
    for c in cell.chars().take(100) {
        text.extend((after_lower && c.is_uppercase()).then_some(' '));
        text.extend(c.to_lowercase());
        after_lower = c.is_lowercase();
    }
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(Into::into)
        .collect()
}

/// Two names that are alike but for a word for the source and one for the target.
fn qualified_ends(row: &Row) -> Option<[usize; 2]> {
    let holds = |cell: &str, word: &str| {
        cell.as_bytes().windows(word.len()).any(|part| part.eq_ignore_ascii_case(word.as_bytes()))
    };
    let has_source = |cell: &str| SOURCES.iter().any(|word| holds(cell, word));
    if !row.fields().take(MOST_COLUMNS).any(has_source) || row.fields().take(2).all(is_column_word)
    {
        return None;
    }
    let cells: Vec<_> = row.fields().take(MOST_COLUMNS).map(words).collect();
    let without = |words: &[String], marks: &[&str]| {
        let at = words.iter().position(|word| marks.contains(&&**word))?;
        let is_quality = words.iter().any(|word| QUALITIES.split(' ').any(|known| known == word));
        let is_outermost = at == 0 || at + 1 == words.len();
        (is_outermost && !is_quality && words.len() <= 4)
            .then(|| [&words[..at], &words[at + 1..]].concat())
    };
    cells.iter().enumerate().find_map(|(from, words)| {
        let rest = without(words, SOURCES)?;
        let to = cells.iter().position(|words| without(words, TARGETS).as_ref() == Some(&rest))?;
        (from != to).then_some([from, to])
    })
}

/// The common start of names such as `protein1` and `protein2`, or `user_a` and `user_b`.
pub(super) fn twins([first, second]: [&str; 2]) -> Option<String> {
    let (first, second) = (first.to_lowercase(), second.to_lowercase());
    [("1", "2"), ("a", "b")].into_iter().find_map(|(one, two)| {
        let common =
            first.strip_suffix(one).filter(|&start| second.strip_suffix(two) == Some(start));
        common.filter(|start| start.len() > 1 && !looks_numeric(start)).map(str::to_owned)
    })
}

/// Two names that go together, if one is column 1 or column 1 is named like a row id.
pub(super) fn paired_ends(header: &Row, body: &[Row]) -> Option<[usize; 2]> {
    let cells: Vec<_> = header.fields().take(MOST_COLUMNS).collect();
    let stems: Vec<_> = cells.iter().map(|cell| stem(cell)).collect();
    let partner = |from: usize| {
        let is_pair = |to: usize| {
            let names = [&*stems[from], &*stems[to]];
            twins([cells[from], cells[to]]).is_some()
                || twins(names).is_some()
                || pairs().any(|[one, other]| names == [one, other] || names == [other, one])
        };
        (from + 1..cells.len()).find(|&to| is_pair(to)).map(|to| [from, to])
    };
    let first = words(header.get(0));
    let reach = match &first.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        _ if !is_distinct(body, 0) => 1,
        [] | ["unnamed", _] => cells.len(),
        [word]
            if ["id", "index", "idx", "row", "no", "nr", "key", "edge", "eid"].contains(word) =>
        {
            // In `id,parent,start,end`, the rows' own ids are one end.
            if is_column_word(header.get(1)) { 2 } else { cells.len() }
        }
        [.., "id" | "index" | "no" | "number"] => 2,
        _ => 1,
    };
    (0..reach.min(cells.len())).find_map(partner)
}

/// The leading columns that pandas or R have filled with row numbers, under no name of their own.
pub(super) fn unnamed(header: &Row) -> usize {
    let is_unnamed =
        |cell: &&str| cell.is_empty() || cell.starts_with("Unnamed: ") || *cell == "...1";
    Some(header.fields().take_while(is_unnamed).count())
        .filter(|count| count + 2 <= header.width())
        .unwrap_or(0)
}

/// Whether each row starts with a name for which the header has no field, as R writes a table
/// and pandas prints one.
pub(super) fn has_row_names(header: &Row, body: &[Row]) -> bool {
    let number = |row: &Row, column| row.get(column).parse::<u64>().ok();
    let counts_from =
        |first| body.iter().zip(first..).all(|(row, place)| number(row, 0) == Some(place));
    let is_path = || {
        body.iter().all(|row| number(row, 1).and_then(|next| next.checked_sub(1)) == number(row, 0))
    };
    let has_weights = || body.iter().any(|row| looks_numeric(row.get(2)) && !is_digits(row.get(2)));
    let is_quoted = || {
        header.starts_quoted && body.iter().all(|row| row.starts_quoted && is_digits(row.get(0)))
    };
    let is_number_before_names =
        |row: &Row| is_digits(row.get(0)) && !row.fields().skip(1).take(2).any(looks_numeric);
    let counts = || body.len() >= 3 && (counts_from(0) || counts_from(1));
    // In a printed table, a text with blanks makes its row longer still.
    let is_longer = |row: &Row| {
        row.len() == header.len() + 1 || row.is_split_at_blanks() && row.len() > header.len()
    };
    header.width() >= 2
        && !body.is_empty()
        && body.iter().all(|row| is_longer(row) && row.width() > 2)
        && is_distinct(body, 0)
        && (is_quoted()
            || body.iter().all(is_number_before_names)
            || counts() && !is_path() && !has_weights())
}

pub(super) fn is_distinct(body: &[Row], column: usize) -> bool {
    body.iter().map(|row| row.get(column)).collect::<HashSet<_>>().len() == body.len()
}

/// What a cell of Gephi's column `Type` says: whether its edge is directed.
pub(super) fn edge_type(cell: &str) -> Option<bool> {
    let is = |word| cell.eq_ignore_ascii_case(word);
    is("directed").then_some(true).or((is("undirected") || is("mutual")).then_some(false))
}

/// Whether the row is the header of one of Gephi's tables of nodes.
pub(super) fn names_nodes(row: &Row) -> bool {
    row.get(0).eq_ignore_ascii_case("id") && row.get(1).eq_ignore_ascii_case("label")
}

/// Whether the row is the header of a table of edges or of nodes.
pub(crate) fn names_columns(row: &Row) -> bool {
    named_ends(row).is_some() || names_nodes(row)
}
