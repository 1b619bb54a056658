//! Definitions as people save them, and with their mistakes.

use puzzlespace::{Definition, DistanceTable, ErrorKind, Metric, Moves, Puzzle, Spelling};

use crate::{alone, levels, parsed};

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
        "// f=(x)\ndigraph { a -> b }",
        "/* f=(1,2) */ graph { a -- b }",
        "digraph { a [pos=(1,2)] }",
        "[[0, 1], [1, 0]]",
        "[[0, 1, 1], [1, 0, 0], [1, 0, 0]]",
        "[[1, 2], [0, 2], [0, 1]]",
        "[(1, 2), (2, 3)]",
        "edges = [(1, 2), (2, 3)]",
        "edges = [[0, 1], [1, 0]]",
        "(1, 2)\n(2, 3)\n",
        "(1, 2) (1, 2, 3)\n(1,) (1, 2)\n",
        "1 = [2, 3]\n2 = [3]\n",
        "{\"a\": [1, 2, 0], \"b\": [0, 2, 1]}",
        "sage: thyme dill\nthyme: dill\n",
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
        (TWS, "Move M", "Ignore\nA\n0 1 1\nEnd\nMove M", "line 7: ksolve+'s `Ignore` is not"),
        (TWS, "Move M", "Block\nA\n1 2\nEnd\nMove M", "line 7: ksolve+'s `Block` is not"),
        (TWS, "Move M", "ForbiddenPairs\nM M\nEnd\nMove M", "line 7: ksolve+'s `ForbiddenPairs`"),
        (TWS, "Move M", "MoveSequence P MM\nMove M", "line 7: move `P`: there is no move `MM`"),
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
            "0, 4]",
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

#[test]
fn what_changes_nothing_in_ksolves_files_is_passed_over() {
    let idle = "Ignore\nA\n0 0 0\nEnd\nForbiddenPairs\nEnd\nMultiplicators\nM 2 M2\nEnd\n";
    assert_eq!(levels(&parsed(&format!("{TWS}{idle}"))), levels(&parsed(TWS)));
    assert_eq!(levels(&parsed(&TWS.replace("trap", "(trap) a=b"))), levels(&parsed(TWS)));
}

/// Four pieces in a ring. `A` swaps two, and the rotation `y` turns them all.
fn ring_with(derived: &str) -> Definition {
    let change = |list| {
        format!(r#"{{"P": {{"permutation": {list}, "orientationDelta": [0,0,0,0]}}, "GONE": 0}}"#)
    };
    let (swap, turn) = (change("[1,0,2,3]"), change("[3,0,1,2]"));
    Definition::parse(format!(
        r#"{{"orbits": [{{"orbitName": "P", "numPieces": 4, "numOrientations": 1}}],
            "defaultPattern": {{"P": {{"pieces": [0,1,2,3], "orientation": [0,0,0,0]}}}},
            "moves": {{"A": {swap}, "y": {turn}}}, "derivedMoves": {{{derived}}}}}"#
    ))
    .unwrap()
}

#[test]
fn derived_moves_are_searched_if_one_does_what_the_listed_cannot() {
    let cases: [(&str, usize, &[&str], &[&str]); 3] = [
        (
            r#""B": "[y: A]", "C": "[y2: A]", "x": "y2", "A": "_""#,
            24,
            &["A", "B", "C"],
            &["y", "x"],
        ),
        (r#""B": "[y4: A]", "x": "y2""#, 2, &["A"], &["y", "B", "x"]),
        (r#""AC": "A C", "C": "[y2: A]""#, 4, &["A", "AC", "C"], &["y"]),
    ];
    for (derived, states, moves, left_out) in cases {
        let puzzle = Puzzle::new(&ring_with(derived), &Moves::default()).unwrap();
        assert_eq!(puzzle.states().to_usize(), Some(states), "{derived}");
        assert_eq!(puzzle.moves(), moves);
        assert_eq!(puzzle.left_out(), left_out);
    }
}

#[test]
fn a_table_without_the_derived_moves_says_how_it_opens() {
    let (ring, quarter) = (ring_with(r#""B": "[y: A]""#), Moves::default().metric(Metric::Quarter));
    let refusal = |made_with: &str| {
        let other = Puzzle::new(&ring, &quarter.clone().only([made_with])).unwrap();
        let mut file = tempfile::NamedTempFile::new().unwrap();
        DistanceTable::new(&other, &alone()).unwrap().write(&mut file).unwrap();
        let error = DistanceTable::open(&Puzzle::new(&ring, &quarter).unwrap(), &file).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Mismatch);
        error.spelled(Spelling::Shell).to_string()
    };
    assert!(refusal("A").ends_with("without the derived moves: open it with --moves A"));
    assert!(refusal("B").ends_with("belongs to another puzzle, metric or choice of moves"));
}

#[test]
fn a_puzzle_of_rotations_says_what_was_left_out() {
    let text = "Set P 3 1\nSolved\nEnd\nMove x\nP\n2 1 3\nEnd\nMove y\nP\n1 3 2\nEnd";
    let definition = Definition::parse(text).unwrap();
    let error = Puzzle::new(&definition, &Moves::default()).unwrap_err();
    assert_eq!(
        error.spelled(Spelling::Shell).to_string(),
        "it has no move, since rotations and aliases are left out: take them with --moves x,y"
    );
    let puzzle = Puzzle::new(&definition, &Moves::default().only(["x", "y"])).unwrap();
    assert_eq!(levels(&puzzle), [1, 2, 2, 1]);
}

#[test]
fn thousands_of_aliases_may_be_used_before_they_are_defined() {
    let names: Vec<String> = (0..4000).map(|index| format!("a{index}_")).collect();
    let chain = names.windows(2).map(|pair| format!("MoveAlias {} {}\n", pair[0], pair[1]));
    let (all, chain) = (names.join(" "), chain.collect::<String>());
    let puzzle = parsed(&format!("{TWS}MoveAlias all {all}\n{chain}MoveAlias a3999_ M\n"));
    assert_eq!(after(&puzzle, "all"), after(&puzzle, "M4000"));
}
