//! Permutations as GAP, Sage, SymPy, Python and textbooks write them.

use puzzlespace::{Definition, Moves, Puzzle};

use crate::{levels, parsed};

/// What each move makes of the solved position.
fn effects(puzzle: &Puzzle) -> Vec<String> {
    let effect = |name: &String| puzzle.describe(&puzzle.scramble(name).unwrap()).unwrap();
    puzzle.moves().iter().map(effect).collect()
}

/// They all push the pieces round a cycle of four, and swap the first two.
const PUSHING: &[&str] = &[
    "Group([ (1,2,3,4), (1,2) ])",
    "G := Group( ( 1, 2,\n  3, 4), ( 1,\n 2) );\nSize(G);",
    "a := (1,2,3,4);; b := (1,2);; gens := [a, b];; G := Group(gens);;",
    "r := (4,3,2,1); s := (3,4); Group(r^-1, s^(r^2));",
    "Group((1,2)*(1,3)*(1,4), Inverse((1,2)))",
    "Group(PermList([2,3,4,1]), PermList([2,1]))",
    "g := [ (1,2,\\\n3,4), (1,2) ]\\\n;",
    "gap> a := (1,2,3,4);\n(1,2,3,4)\ngap> b :=\n> (1,2);\n(1,2)\ngap> a*b;\n(2,3,4)\ngap> Orbits(Group(a));\n[ [ 1, 2, 3, 4 ] ]",
    "gap> G := Group((1,2,3,4), (1,2));\nGroup([ (1,2,3,4), (1,2) ])\ngap> Size(G);\n24\ngap>",
    "gap> G := SymmetricGroup(4);\nSym( [ 1 .. 4 ] )\ngap> GeneratorsOfGroup(G);\n[ (1,2,3,4), \n  (1,2) ]",
    "M_a:=(1,2,3,4);\nM_b:=(1,2);\nGen:=[\nM_a,M_b\n];\nip:=[[1],[3]];\n# Size(Group(Gen));",
    "Permutation Group with\u{a0}generators [(1,2,3,4), (1,2)]",
    "sage: G = PermutationGroup([[(1,2,3,4)], [(1,2), (3,)]])\nsage: G\nPermutation Group with generators [(1,2), (1,2,3,4)]",
    "G = PermutationGroup(['(1,2,3,4)', '(1,2)'])",
    "((1,2,3,4), (1,2))",
    "(1,2,3,4)\n(1,2)\n",
    "a = (1234), b = (12) // in a textbook",
    "a = (1234)\nb = (1,2)",
    "a = (0 1 2 3)\nb = (0 1)",
];

/// The same cycle, but it pulls.
const PULLING: &[&str] = &[
    "[[1, 2, 3, 0], [1, 0, 2, 3]]",
    "[[2, 3, 4, 1],\n [2, 1, 3, 4],\n]",
    "a = [2, 3, 4, 1]\nb = [2, 1, 3, 4]",
    "[1, 2, 3, 0]\n[1, 0, 2, 3]",
    "[[1 2 3 0]\n [1 0 2 3]]",
    "array([[1, 2, 3, 0],\n       [1, 0, 2, 3]], dtype=int8)",
    "import numpy as np\ngenerators = np.array([[1, 2, 3, 0], [1, 0, 2, 3]])\nprint(generators)",
    "start = [1, 2, 3, 4]\ngenerators = [[1, 2, 3, 0], [1, 0, 2, 3]]",
    "start: 1 2 3 4\n[[1, 2, 3, 0], [1, 0, 2, 3]]",
    ">>> gens\n[[1, 2, 3, 0], [1, 0, 2, 3]]",
    "PermutationGroup([\n    (0 1 2 3),\n    (3)(0 1)])",
    "PermutationGroup([\n    Permutation(0, 1, 2, 3),\n    Permutation(3)(0, 1)])",
    "[Permutation(0, 1, 2, 3), Permutation(3)(0, 1)]",
    "a = Permutation([1, 2, 3, 0])\nb = Permutation([[0, 1]], size=4)",
    "PermutationGroup(Permutation(0, 1)*Permutation(0, 2)*Permutation(0, 3), ~Permutation([1, 0]))",
];

#[test]
fn each_program_is_read_by_its_own_conventions() {
    for (texts, turned) in [(PUSHING, "4 1 2 3"), (PULLING, "2 3 4 1")] {
        for text in texts {
            let definition = Definition::parse(text).unwrap_or_else(|e| panic!("{text}: {e}"));
            let puzzle = Puzzle::new(&definition, &Moves::default()).unwrap();
            assert_eq!(effects(&puzzle), [turned, "2 1 3 4"], "{text}");
            assert!(Definition::is_puzzle(text.as_bytes()), "{text}");
        }
    }
    // These could be graphs too.
    for text in ["{'a': [1, 2, 3, 0],\n 'b': [1, 0, 2, 3]}", "[(1, 2, 3, 0), (1, 0, 2, 3)]"] {
        assert_eq!(effects(&parsed(text)), ["2 3 4 1", "2 1 3 4"], "{text}");
    }
}

#[test]
fn a_text_that_is_cut_short_anywhere_causes_no_panic() {
    for text in PUSHING.iter().chain(PULLING) {
        for head in (0..text.len()).map(|end| &text.as_bytes()[..end]) {
            let has_open_list = head.contains(&b'[') && !head.contains(&b']');
            Definition::is_puzzle(head);
            assert!(Definition::parse(head).is_err() || !has_open_list || text.contains('>'));
        }
    }
}

#[test]
fn a_list_names_the_moves_and_leaves_the_rest_for_scrambles() {
    let puzzle = parsed("M_U:=(1,2,3);\nM_2R:=(3,4);\nt:=M_U*M_2R;\nGen:=[M_2R,M_U];");
    assert_eq!(puzzle.moves(), ["2R", "U"]);
    assert_eq!(puzzle.left_out(), ["t"]);
    assert_eq!(puzzle.scramble("M_U 2R").unwrap(), puzzle.scramble("t").unwrap());
    assert_eq!(parsed("a := (1,2,3); Group(a, a^-1, (1,2));").moves(), ["a", "a^-1", "g3"]);
    assert_eq!(parsed("a := (1,2,3,4);; b := (1,2);; c := a^-1;;").moves(), ["a", "b", "c"]);
}

#[test]
fn the_start_is_no_move() {
    let cases = [
        ("start = [3,2,1,0]", "3 2 1 0"),
        ("central_state = np.array([0, 0, 1, 1])", "0 0 1 1"),
        ("Start := (0, 0, 1, 1);", "0 0 1 1"),
        ("start = ['a', 'b', 'b', 'c']", "a b b c"),
        ("start = \"abbc\"", "a b b c"),
        ("start = x y\n z z", "x y z z"),
        ("ip := [[2, 4], [1]];", "1 2 3 2"),
    ];
    for (start, solved) in cases {
        let puzzle = parsed(&format!("{start}\na = [1,0,2,3]"));
        assert_eq!(puzzle.describe(&puzzle.solved()).unwrap(), solved, "{start}");
        assert_eq!(puzzle.moves(), ["a"]);
    }
    assert_eq!(parsed("start = (1,2)\nstop = (2,3)").moves(), ["start", "stop"]);
}

#[test]
fn a_cycle_of_one_number_is_a_point_only_where_it_cannot_be_digits() {
    let slots = |text| parsed(text).slots();
    assert_eq!(
        [slots("a = (12)(34)"), slots("a = (1,2)(12)"), slots("a = (1,2)(10)")],
        [4, 12, 10]
    );
    assert_eq!(slots("a = (3,4)(12)\nb = (1,13)"), 13);
}

#[test]
fn what_is_in_doubt_is_refused() {
    let cases = [
        ("a = (1,2)(34)", "line 1: move `a`: `(34)` may be one point or several: put commas"),
        ("a = (1,13)\nb = (12)", "line 2: move `b`: `(12)` may be one point or several"),
        ("a = (012)", "line 1: move `a`: `(012)` may be one point or several"),
        ("a = (1210)", "line 1: move `a`: `(1210)` may be one point or several"),
        ("start = (3,2,1)\na = (1,2)", "line 1: this may be the start or a move"),
        ("[(2, 3, 1), (2, 1, 3)]", "line 1: the tuples may be cycles or lists"),
        ("Group((1,2))\nGroup((2,3))", "line 2: this is a second list of generators"),
        ("a = [1,2,0]\nb = [2,1,3]", "line 2: move `b`: the list is no permutation of 0 to 2"),
        ("a = [1,2,0]\n[1,0,2]", "line 2: `[1,0,2]` is neither `start: labels` nor"),
        ("G := SymmetricGroup(4);", "line 1: move `G`: `SymmetricGroup` cannot be evaluated"),
        ("gap> l := [(1,2)];;\ngap> Add(l, (2,3));", "line 2: `Add` cannot be evaluated"),
        ("gap> G := Group((1,2));;\ngap> H := Centre(G);\nGroup(())", "line 2: move `H`: `Centre`"),
        ("a := (1,2); Group(a, b);", "line 1: move `b`: there is no move `b`"),
        ("a := (1,2); ip := [[1,2],[2]];", "line 1: point 2 of `ip` occurs twice"),
        ("{'start': [1, 0], 'a': [1, 0]}", "line 1: the start must have a line of its own"),
        (&"[".repeat(1000), "line 1: brackets are nested over 32 deep"),
    ];
    for (text, message) in cases {
        let error = Definition::parse(text).unwrap_err().to_string();
        assert!(error.starts_with(message), "{text}: {error}");
    }
}

#[test]
fn inverses_are_added_only_where_they_are_missing() {
    let with_inverses = Moves::default().inverses(true);
    let definition = Definition::parse("a = (1,2,3,4)\nb = (1,2)\nc = (1,2,3)\nd = c^-1").unwrap();
    let puzzle = Puzzle::new(&definition, &with_inverses).unwrap();
    assert_eq!(puzzle.moves(), ["a", "b", "c", "d", "a'"]);
    assert!(puzzle.is_undirected());
    let chosen = Puzzle::new(&definition, &with_inverses.clone().only(["a", "b"])).unwrap();
    assert_eq!(levels(&chosen), [1, 3, 5, 6, 5, 3, 1]);
    let numbers = [with_inverses, Moves::default()].map(|moves| {
        let stack = Puzzle::builtin("pancake:6", &moves).unwrap();
        stack.number(&stack.scramble("F3 F6 F4").unwrap()).unwrap()
    });
    assert_eq!(numbers[0], numbers[1]);
}

#[test]
fn lists_from_rust_are_read_as_a_files_are() {
    let made = |lists: &[&[usize]], start, names| {
        Puzzle::new(&Definition::from_lists(lists, start, names)?, &Moves::default())
    };
    let puzzle = made(&[&[2, 3, 1], &[2, 1, 3]], None, Some(&["start", "ip"])).unwrap();
    assert_eq!(puzzle.moves(), ["start", "ip"]);
    assert_eq!(effects(&puzzle), ["2 3 1", "2 1 3"]);
    let faults = [
        (made(&[], None, None), "there is no generator"),
        (made(&[&[1, 0]], None, Some(&[])), "there are 1 generators, but 0 names"),
        (made(&[&[1, 0]], Some(&[0, 0, 1]), None), "move `g1`: 3 entries are needed"),
        (made(&[&[1, 0], &[0, 0]], None, None), "move `g2`: the list is no permutation"),
    ];
    for (result, message) in faults {
        assert!(result.unwrap_err().to_string().starts_with(message), "{message}");
    }
}
