//! Definitions as people save them, and with their mistakes.

use puzzlespace::{Definition, Moves, Puzzle};

use crate::{levels, parsed};

static_assertions::assert_impl_all!(
    puzzlespace::Error: Clone, Send, Sync, Unpin, std::panic::UnwindSafe, std::panic::RefUnwindSafe
);

const TWS: &str = "Name trap\nSet A 3 3\nSolved\nA\n1 2 3\nEnd\nMove M\nA\n2 3 1\n1 0 0\nEnd\n";
const PERM: &str = "start: 0 0 1 2\nA = (1,2,3)\nB = [1, 2, 0, 3]\n";
const JSON: &str = r#"{"name": "tiny",
"orbits": [{"orbitName": "A", "numPieces": 3, "numOrientations": 4}],
"defaultPattern": {"A": {"pieces": [0,1,2], "orientation": [0,0,0],
  "orientationMod": [0,2,1]}},
"moves": {"M": {"A": {
  "permutation": [1,2,0],
  "orientationDelta": [3,3,3]}}},
"derivedMoves": {"N": "M2'"}}
"#;

fn after(puzzle: &Puzzle, scramble: &str) -> String {
    puzzle.describe(&puzzle.scramble(scramble).unwrap()).unwrap()
}

#[test]
fn each_format_moves_pieces_its_own_way() {
    assert_eq!(after(&parsed(TWS), "M"), "2 3 1+1");
    let by_destination =
        TWS.replace("Move M\nA\n2 3 1\n1 0 0", "MoveTransformation M\nA\n1 2 0\n0 0 1");
    assert_eq!(after(&parsed(&by_destination), "M"), "2 3 1+1");
    assert_eq!([after(&parsed(PERM), "A"), after(&parsed(PERM), "B")], ["1 0 0 2", "0 1 0 2"]);
    assert_eq!(after(&parsed(JSON), "M"), "1+1 2 0+3");
    assert_eq!(after(&parsed(JSON), "N M M"), "0 1 2");
}

#[test]
fn encodings_line_ends_and_comments_change_nothing() {
    for text in [TWS, PERM, JSON] {
        let commented = format!("  # Würfel\n\n{}", text.replace('\n', " \t# note\n\n  "));
        let utf16 =
            |bytes: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(bytes).collect();
        let forms: [Vec<u8>; 9] = [
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.trim_end().into(),
            format!("\u{feff}{text}\u{1a}").into(),
            commented.clone().into(),
            commented.chars().map(|c| c as u8).collect(),
            utf16(u16::to_le_bytes, &format!("\u{feff}{commented}")),
            utf16(u16::to_be_bytes, &format!("\u{feff}{commented}")),
            utf16(u16::to_le_bytes, text),
        ];
        for form in forms {
            assert!(Definition::is_puzzle(&form));
            let puzzle =
                Puzzle::new(&Definition::parse(&form).unwrap(), &Moves::default()).unwrap();
            assert_eq!(levels(&puzzle), levels(&parsed(text)));
        }
    }
}

#[test]
fn permutations_may_be_pasted_from_other_programs() {
    let pasted = "start: [a, a, b,\n c]\nA := ( 1, 2,\n  3)\n(4);\nB=[1 2\n0 3]\nI = ()\n";
    assert_eq!(
        [after(&parsed(pasted), "A I"), after(&parsed(pasted), "B")],
        ["b a a c", "a b a c"]
    );
    assert_eq!(parsed("Name = (1,5)\nSet = (1,2)").moves(), ["Name", "Set"]);
}

#[test]
fn graphs_are_not_taken_for_puzzles() {
    for text in [
        "1 2\n2 3\n",
        "Name Friend\nAnn Bob\n",
        "Set Get\n",
        "{\"nodes\": []}",
        "a=b\n",
        "start: end\n",
        "",
    ] {
        assert!(!Definition::is_puzzle(text.as_bytes()), "{text}");
    }
}

#[test]
fn a_mistake_is_named_with_its_line() {
    let cases = [
        (
            TWS,
            "2 3 1",
            "2 3 2",
            "line 9: move `M`: the list is no permutation of 1 to 3: 2 occurs twice",
        ),
        (
            TWS,
            "2 3 1",
            "1 2 0",
            "line 9: move `M`: the list is no permutation of 1 to 3: 0 is out of range",
        ),
        (
            TWS,
            "2 3 1",
            "2 1",
            "line 9: move `M`: 3 entries are needed, one for each slot, but there are 2",
        ),
        (
            TWS,
            "1 0 0",
            "3 0 0",
            "line 10: move `M`: the twist 3 is out of range: it must be from 0 to 2",
        ),
        (TWS, "1 0 0", "? 0 0", "line 10: move `M`: `?` is no whole number"),
        (
            TWS,
            "1 0 0\n",
            "1 0 0\n0 0 0\n",
            "line 11: move `M`: a set's name or `End` must come here",
        ),
        (TWS, "1 0 0\nEnd", "1 0 0", "line 7: move `M`: its block has no `End`"),
        (TWS, "M\nA", "M\na", "line 8: move `M`: there is no set `a`; the nearest is `A`"),
        (TWS, "Move M", "Mvoe M", "line 7: there is no command `Mvoe`; the nearest is `Move`"),
        (TWS, "Move M", "Illegal A 1 2\nMove M", "line 7: `Illegal` is not supported"),
        (
            TWS,
            "Move M",
            "MoveAlias P Q\nMoveAlias Q M P\nMove M",
            "line 8: move `Q`: it is defined through itself",
        ),
        (
            TWS,
            "Move M",
            "MoveSequence P m\nMove M",
            "line 7: move `P`: there is no move `m`; the nearest is `M`",
        ),
        (TWS, "Move M", "MoveAlias M M\nMove M", "line 8: two moves are called `M`"),
        (TWS, "1 2 3\n", "0 1 2\n", "line 5: labels count from 1 in `Solved`"),
        (
            TWS,
            "1 2 3\n",
            "1 1 3\n? 0 0\n",
            "line 6: the pieces 1 must all have `?`, or none of them",
        ),
        (TWS, "Solved\nA\n1 2 3\nEnd\n", "", "line 3: there is no `Solved` or `StartState` block"),
        (TWS, "A 3 3", "A 3 0", "line 2: there must be from 1 to 1024 orientations, not 0"),
        (TWS, "Name trap", "<html>", "line 1: `<html>` starts no puzzle"),
        (
            PERM,
            "(1,2,3)",
            "(0,1,2)",
            "line 2: move `A`: slot 0 is out of range: cycles count the slots from 1 to 4",
        ),
        (PERM, "(1,2,3)", "(1,2)(2,3)", "line 2: move `A`: slot 2 occurs twice"),
        (PERM, "(1,2,3)", "(1,2,3", "line 2: move `A`: `(1,2,3` is neither cycles"),
        (
            PERM,
            "0, 3]",
            "3, 4]",
            "line 3: move `B`: the list is no permutation of 0 to 3: 4 is out of range",
        ),
        (PERM, "0, 3]", "0]", "line 3: move `B`: 4 entries are needed"),
        (PERM, "B =", "B", "line 3: `B [1, 2, 0, 3]` is neither `start: labels` nor"),
        ("A = (1,2)\n", "2", "99999999", "line 1: there are 99999999 slots, and the most is 1024"),
        (
            JSON,
            "[1,2,0]",
            "[1,1,0]",
            "line 6: move `M`: the list is no permutation of 0 to 2: 1 occurs twice",
        ),
        (JSON, "[3,3,3]", "[3,4,3]", "line 7: move `M`: the twist 4 is out of range"),
        (JSON, "[3,3,3]", "[3,3,3,]", "line 7: it is not well-formed JSON"),
        (JSON, "[0,2,1]", "[0,3,1]", "line 4: 3 does not divide the 4 orientations"),
        (JSON, "\"permutation\"", "\"perm\"", "line 5: move `M`: \"permutation\" is missing"),
        (JSON, "M2'", "[M, K]", "line 8: move `N`: there is no move `K`"),
    ];
    for (text, right, wrong, message) in cases {
        let error = Definition::read("mine", text.replacen(right, wrong, 1).as_bytes())
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(&format!("mine, {message}")), "{wrong}: {error}");
    }
}

#[test]
fn a_file_that_is_cut_short_anywhere_causes_no_panic() {
    let whole = [TWS, PERM, JSON]
        .map(|text| (0..text.len()).filter(|&end| Definition::parse(&text[..end]).is_ok()).count());
    // Only after a whole move, with or without its line end; a `.perm` file has two.
    assert_eq!(whole, [1, 3, 1]);
}

#[test]
fn a_stray_byte_does_not_change_the_other_characters() {
    let mixed = ["start: é é b\n# caf".as_bytes(), b"\xe9\nA = (1,2,3)"].concat();
    let puzzle = Puzzle::new(&Definition::parse(mixed).unwrap(), &Moves::default()).unwrap();
    assert_eq!(after(&puzzle, "A"), "b é é");
}

#[test]
fn an_error_keeps_its_cause() {
    let error = Definition::open("no such file.tws").unwrap_err();
    let cause = std::error::Error::source(&error).unwrap().downcast_ref::<std::io::Error>();
    assert_eq!(cause.unwrap().kind(), std::io::ErrorKind::NotFound);
}
