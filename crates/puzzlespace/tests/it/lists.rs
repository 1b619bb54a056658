//! Lists of scrambles and positions.

use std::io::{self, Read};

use puzzlespace::{Entries, Entry, Puzzle};

use crate::{builtin, parsed};

/// Each entry as its line, its name, and its pieces or its error.
fn shown(puzzle: &Puzzle, entries: Entries<'_>) -> Vec<String> {
    let show = |Entry { line, name, position, .. }| {
        let outcome = position.and_then(|position| puzzle.describe(&position));
        let outcome = outcome.unwrap_or_else(|error| error.to_string());
        format!("{line} {}: {outcome}", name.unwrap_or_default())
    };
    entries.map(show).collect()
}

/// Gives a byte at a time, and then fails.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0 {
            [] => Err(io::ErrorKind::TimedOut.into()),
            _ => (&mut self.0).take(1).read(buffer),
        }
    }
}

#[test]
fn a_bad_line_is_named_and_the_others_are_read_in_any_encoding() {
    let (stack, text) = (builtin("pancake:3"), "F2\n\n# é\né F3\n 7. F3 F2 // two\n\"F2, F3\"");
    let expected = [
        "1 : 2 1 3",
        "4 : list, line 4: there is no move `é`; the nearest is `F2`",
        "5 7: 2 3 1",
        "6 : 3 1 2",
    ];
    let utf16 =
        |bytes: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(bytes).collect();
    let forms: [Vec<u8>; 8] = [
        text.into(),
        format!("\u{feff}{text}\n\u{1a}").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r\r\n").into(),
        text.chars().map(|c| c as u8).collect(),
        utf16(u16::to_le_bytes, &format!("\u{feff}{}", text.replace('\n', "\r\n"))),
        utf16(u16::to_be_bytes, text),
    ];
    for form in forms {
        assert_eq!(shown(&stack, stack.read_scrambles("list", &form[..])), expected);
    }
    let positions = "[\n [2, 0, 1],\n [1, 2],\n 1 3 2\n]".as_bytes();
    assert_eq!(
        shown(&stack, stack.read_positions("list", positions)),
        [
            "2 : 3 1 2",
            "3 : list, line 3: 3 pieces are needed, one for each slot, but there are 2",
            "4 : 1 3 2"
        ]
    );
}

#[test]
fn an_entry_comes_before_more_is_read_and_a_failed_read_ends_the_list() {
    let stack = builtin("pancake:3");
    for text in ["F2\n", "F2\r\n", "ScrambleAlg a\nF2\nEnd\n"] {
        let mut entries = stack.read_scrambles("list", Trickle(text.as_bytes()));
        assert_eq!(entries.next().unwrap().position.unwrap(), stack.scramble("F2").unwrap());
        let error = entries.next().unwrap().position.unwrap_err();
        assert_eq!(error.io_kind(), Some(io::ErrorKind::TimedOut));
        assert!(entries.next().is_none());
    }
}

#[test]
fn twsearchs_blocks_count_labels_their_own_way() {
    const MOVES: &str = "Move M\nA\n2 3 1\n1 0 0\nEnd\nMove N\nB\n2 1\nEnd";
    let file = "ScrambleAlg two lines\n M\n N\nEnd
Scramble one\nA\n2 2 1\n? ? 1\nB\n2 1\nEnd
ScrambleState zero\nA\n1 1 0\n2 ? 1\nEnd
StartState\nEnd
Scramble low\nB\n0 1\nEnd
Scramble open\nA\n1 2 2\n? 0 0\nEnd
Scramble unclosed\nB\n2 1
Scramble twice\nB\n1 1\nEnd
ScrambleAlg cut\nM";
    let expected = [
        "1 two lines: b b a+1 | b a",
        "5 one: b b a+1 | b a",
        "12 zero: b b a+1 | a b",
        "17 : a b b | a b",
        "19 low: f, line 21: there is no piece 0: this block counts labels from 1",
        "23 open: f, line 26: the piece in slot 1 has a `?`, but the definition does not ignore its twist",
        "28 unclosed: f, line 28: its block has no `End`",
        "31 twice: f, line 31: the moves cannot reach this position from the solved one",
        "35 cut: f, line 35: its block has no `End`",
    ];
    for (solved, a, b) in [("Solved", "1", "2"), ("StartState", "0", "1")] {
        let puzzle =
            parsed(&format!("Set A 3 3\nSet B 2 1\n{solved}\nA\n{a} {b} {b}\n0 ? ?\nEnd\n{MOVES}"));
        let labelled = |line: &str| match line.split_once(": ").filter(|_| line.contains('|')) {
            Some((head, pieces)) => format!("{head}: {}", pieces.replace('a', a).replace('b', b)),
            None => line.to_owned(),
        };
        assert_eq!(
            shown(&puzzle, puzzle.read_positions("f", file.as_bytes())),
            expected.map(labelled)
        );
    }
}
