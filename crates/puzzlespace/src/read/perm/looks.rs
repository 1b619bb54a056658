//! Telling permutations from the lists of edges or neighbours that look like them. The text may be
//! cut short anywhere.

use std::collections::HashSet;

use super::conventions::is_permutation;
use super::start::is_start;
use super::statements::{Statement, is_session, statements};
use super::terms::{is_algebraic, without_array, words};

/// The numbers in each closed pair of these brackets that holds no others; `None` for one that holds
/// something else.
fn innermost(text: &str, [opener, closer]: [char; 2]) -> Option<Vec<Vec<usize>>> {
    let insides = text.split(opener).skip(1).filter_map(|part| Some(part.split_once(closer)?.0));
    insides.map(|inside| words(inside).map(|word| word.parse().ok()).collect()).collect()
}

/// Whether the lists in `text` are permutations of the same `fewest` points or more.
pub(super) fn has_lists(text: &str, fewest: usize) -> bool {
    let lists = innermost(text, ['[', ']']).unwrap_or_default();
    let first = usize::from(!lists.iter().any(|list| list.contains(&0)));
    let Some(length) = lists.first().map(Vec::len) else { return false };
    length >= fewest && lists.iter().all(|list| list.len() == length && is_permutation(list, first))
}

/// Whether the tuples in `text` are cycles, and could be no edges.
fn has_cycles(text: &str) -> bool {
    let cycles = innermost(text, ['(', ')']).unwrap_or_default();
    let is_cycle = |cycle: &Vec<usize>| cycle.iter().collect::<HashSet<_>>().len() == cycle.len();
    let differ_in_length = cycles.windows(2).any(|pair| pair[0].len() != pair[1].len());
    let count_from_zero = cycles.iter().any(|cycle| cycle.contains(&0));
    // Vertices that are tuples have a blank between them.
    let are_vertices = text.contains(") (") || text.contains(")\t(");
    let are_no_edges = differ_in_length && !count_from_zero && !are_vertices;
    !cycles.is_empty() && cycles.iter().all(is_cycle) && (text.contains(")(") || are_no_edges)
}

/// Whether `text`, which has no name to vouch for it, is surely generators.
fn are_generators(text: &str) -> bool {
    /// Any edge `[0, 1]` is a permutation.
    const FEWEST_POINTS: usize = 3;
    let is_plain = |c: char| c.is_ascii_digit() || c.is_whitespace() || "()[],".contains(c);
    let has_permutations = || has_lists(text, FEWEST_POINTS) || has_cycles(text);
    is_algebraic(text.trim_start_matches(['[', '(']).trim_start())
        || text.chars().all(is_plain) && has_permutations()
}

fn is_convincing(statement: &Statement) -> bool {
    let value = without_array(&statement.value);
    let Some(name) = &statement.name else { return are_generators(value) };
    let inside = |opener| value.strip_prefix(opener).map(str::trim_start);
    let is_cycle_sign = |c: char| c.is_ascii_digit() || c.is_whitespace() || "(),*^-".contains(c);
    let is_cycles = inside('(').is_some_and(|inside| !inside.starts_with('('))
        && value.chars().all(is_cycle_sign);
    let is_list = inside('[').is_some_and(|inside| !inside.starts_with('[')) && has_lists(value, 1);
    !name.contains(char::is_whitespace) && (is_cycles || is_list || are_generators(value))
}

/// Whether `text` is surely meant as permutations.
pub(in crate::read) fn is_sure(text: &str) -> bool {
    let all = statements(text);
    if is_session(text) {
        return all.iter().any(is_convincing);
    }
    let mut generators = all.iter().filter(|one| !is_start(one)).peekable();
    match generators.peek() {
        Some(first) if first.name.is_none() => {
            let values: Vec<&str> = generators.map(|one| without_array(&one.value)).collect();
            are_generators(&values.join("\n"))
        }
        Some(first) => is_convincing(first),
        None => false,
    }
}
