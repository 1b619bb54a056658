//! The names of moves, and sequences of them.

use puzzlespace::{Definition, ErrorKind, Metric, Moves, Puzzle};

use crate::{alone, builtin, parsed};

/// `y` and `Tv` are rotations, `Back` is an alias, and `R2` is no power of `R`.
const NAMES: &str = "Set A 6 1\nSolved\nEnd
MoveSequence Both R 2R'
MoveAlias Back R'
Move R\nA\n2 3 4 1 5 6\nEnd
Move R2\nA\n2 1 3 4 5 6\nEnd
Move 2R\nA\n2 3 4 5 1 6\nEnd
Move y\nA\n1 2 3 4 6 5\nEnd
Move Tv\nA\n3 2 1 4 5 6\nEnd";

fn with(moves: &Moves) -> Result<Puzzle, puzzlespace::Error> {
    Puzzle::new(&Definition::parse(NAMES).unwrap(), moves)
}

#[test]
fn the_metric_and_the_choice_give_the_moves_and_each_name_reads_back() {
    let quarter = Moves::default().metric(Metric::Quarter);
    let cases: [(Moves, &[&str]); 5] = [
        (Moves::default(), &["Both", "R", "R02", "R'", "R2", "2R", "2R2", "2R2'", "2R'"]),
        (quarter.clone(), &["Both", "R", "R'", "R2", "2R", "2R'"]),
        (quarter.clone().only(["y", "Back", "R"]), &["Back", "Back'", "y"]),
        (quarter.only(["2R3"]), &["2R2'", "2R2"]),
        (Moves::default().only(["R4"]), &[]),
    ];
    for (moves, names) in cases {
        let puzzle = with(&moves).unwrap();
        assert_eq!(puzzle.moves(), names);
        for name in names {
            assert_eq!(
                puzzle.solve(&puzzle.scramble(&format!("({name})'")).unwrap(), &alone()).unwrap(),
                [*name]
            );
        }
    }
    let error = with(&Moves::default().only(["both"])).unwrap_err();
    assert_eq!(error.to_string(), "there is no move `both`; the nearest is `Both`");
}

#[test]
fn a_rotation_may_scramble_unless_the_moves_cannot_undo_it() {
    let puzzle = parsed(NAMES);
    assert_eq!(puzzle.describe(&puzzle.scramble("Tv y Back y").unwrap()).unwrap(), "4 3 2 1 5 6");
    assert_eq!(puzzle.scramble("R y").unwrap_err().kind(), ErrorKind::Unreachable);
    let (cube, tiles) = (builtin("cube:2"), builtin("slide:3x3"));
    assert_eq!(cube.arrange("1+1 2 3 4 5 6 7").unwrap_err().kind(), ErrorKind::Unreachable);
    assert_eq!(cube.arrange("1 1 3 4 5 6 7").unwrap_err().kind(), ErrorKind::Unreachable);
    assert_eq!(tiles.arrange("1 2 3 / 4 5 6 / 8 7 0").unwrap_err().kind(), ErrorKind::Unreachable);
    assert_eq!(cube.solve(&tiles.solved(), &alone()).unwrap_err().kind(), ErrorKind::Unreachable);
    assert_eq!(tiles.number(&cube.solved()).unwrap_err().kind(), ErrorKind::Unreachable);
}

#[test]
fn amounts_groups_conjugates_and_commutators_mean_what_they_spell() {
    let cube = builtin("cube:2");
    let pairs = [
        ("R3 U5 F2'", "R' U F2"),
        ("R’,U\tF′", "R' U F'"),
        ("(R U)2'", "U' R' U' R'"),
        ("[R: U]", "R U R'"),
        ("[R,[F:U2]]2", "R F U2 F' R' F U2 F' R F U2 F' R' F U2 F'"),
        ("RUR'U'F2R", "R U R' U' F2 R"),
        ("(RU)2F'[R,U]R", "R U R U F' R U R' U' R"),
        ("(R U)*2 (F R) * 2 (U)x3", "R U R U F R F R U'"),
        ("R*U^-1*(F*R)^(-1) RU^2", "R U' R' F' R U2"),
        ("R U// first (pair\n# F\nF // last", "R U F"),
        ("R0 (R U)105000000000 ()", ""),
    ];
    for (short, long) in pairs {
        assert_eq!(cube.scramble(short).unwrap(), cube.scramble(long).unwrap(), "{short}");
    }
    let faults = [
        ("R u2", "there is no move `u2`; the nearest is `U`"),
        ("(R U", "a `)` is missing"),
        ("[R U]", "a `]` is out of place"),
        ("(R)x", "`x` after a bracket is no amount"),
        (&"(".repeat(100), "brackets are nested over 64 deep"),
    ];
    for (text, message) in faults {
        assert_eq!(cube.scramble(text).unwrap_err().to_string(), message);
    }
    let stuck = builtin("slide:2x2").scramble("(D R U L)2 D2").unwrap_err();
    assert_eq!(stuck.to_string(), "move 10 of the scramble, `D`, has nothing to move");
}

#[test]
fn a_move_with_too_many_powers_is_refused_in_the_half_metric_only() {
    let lengths = [5, 7, 9, 16];
    let starts =
        lengths.iter().scan(0, |start, length| Some(std::mem::replace(start, *start + length)));
    let cycles = starts
        .zip(lengths)
        .flat_map(|(start, length)| (1..=length).map(move |i| start + i % length + 1));
    let list: Vec<String> = cycles.map(|slot| slot.to_string()).collect();
    let definition =
        Definition::parse(format!("Set A 37 1\nSolved\nEnd\nMove M\nA\n{}\nEnd", list.join(" ")))
            .unwrap();
    let refusal = Puzzle::new(&definition, &Moves::default()).unwrap_err().to_string();
    assert_eq!(
        refusal,
        "with `M` and its powers there are more than 4096 moves: try Moves::metric = quarter"
    );
    let cycle = Puzzle::new(&definition, &Moves::default().metric(Metric::Quarter)).unwrap();
    assert_eq!(crate::levels(&cycle).len(), 5040 / 2 + 1);
}

#[test]
fn moves_run_together_only_if_there_is_one_way_to_read_them() {
    let puzzle = parsed(NAMES);
    assert_eq!(puzzle.scramble("R'BothR2").unwrap(), puzzle.scramble("R' Both R2").unwrap());
    for text in ["Both2R", "R2R", "(R)2R"] {
        let error = puzzle.scramble(text).unwrap_err().to_string();
        assert!(error.ends_with("in more than one way: put blanks between its moves"), "{error}");
    }
    let signs = parsed("x = (1,2,3)\na*b = (1,2)\n/ = (2,3)");
    assert!(signs.scramble("(a*b)x2").unwrap_err().to_string().contains("an amount or a move"));
    assert_eq!(signs.describe(&signs.scramble("(a*b) /").unwrap()).unwrap(), "2 3 1");
    let (tiles, long) = (builtin("slide:2x2"), "DRUL".repeat(100));
    assert_eq!(tiles.scramble(&long).unwrap(), tiles.scramble("(D R U L)100").unwrap());
}

#[test]
fn positions_may_count_from_zero_and_have_brackets_and_signs() {
    let cases = [
        (parsed("a = [1,2,0]\nb = [1,0,2]"), "[2, 0, 1]", "3 1 2"),
        (parsed("a = [1,2,0]\nb = [1,0,2]"), "(3, 1, 2)", "3 1 2"),
        (parsed("start: 0 1 2\na = [1,2,0]"), "2 0 1", "2 0 1"),
        (parsed("start: a b b\na = [1,2,0]"), "['b', 'a', 'b']", "b a b"),
        (builtin("burnt:3"), "-1 -2 -3", "1+1 2+1 3+1"),
        (builtin("burnt:3"), "+2 −0 1", "3 1+1 2"),
    ];
    for (puzzle, text, pieces) in cases {
        assert_eq!(puzzle.describe(&puzzle.arrange(text).unwrap()).unwrap(), pieces);
    }
    for (name, text) in
        [("pancake:3", "-1 2 3"), ("pancake:3", "0 1 3"), ("cube:2", "-1 2 3 4 5 6 7")]
    {
        assert_eq!(builtin(name).arrange(text).unwrap_err().kind(), ErrorKind::Invalid);
    }
}

#[test]
fn every_state_comes_back_from_its_numbers() {
    let twisted = "Set A 3 3\nSet B 2 2\nSolved\nA\n7 2 2\n1 ? ?\nEnd\nMove M\nA\n2 3 1\n1 0 0\nB\n2 1\n0 1\nEnd";
    let cases: [(Puzzle, &[usize]); 6] = [
        (parsed(twisted), &[1 + 2, 0, 0, 0, 1]),
        (parsed("start: 70 5 5\na = (1,2,3)"), &[70, 5, 5]),
        (parsed("start: z a z\na = (1,2,3)"), &[0, 1, 0]),
        (parsed("a = (1,2,3)"), &[0, 1, 2]),
        (builtin("hanoi:2"), &[0, 0]),
        (builtin("slide:2x2"), &[1, 2, 3, 0]),
    ];
    for (puzzle, solved) in cases {
        assert_eq!(puzzle.pieces(&puzzle.solved()).unwrap(), solved);
        assert_eq!(puzzle.slots(), solved.len());
        for number in 0..puzzle.states().to_usize().unwrap() {
            let position = puzzle.position(number).unwrap();
            assert_eq!(puzzle.with_pieces(&puzzle.pieces(&position).unwrap()).unwrap(), position);
        }
        for bad in [&solved[1..], &vec![99; solved.len()], &vec![usize::MAX; solved.len()]] {
            assert_eq!(puzzle.with_pieces(bad).unwrap_err().kind(), ErrorKind::Invalid);
        }
    }
}

/// Each of the 5,040 orders of seven pieces is tried as a move, until there are enough.
#[test]
fn the_last_of_the_most_moves_is_found_and_named() {
    let stacks = builtin("pancake:7");
    let order = |number| stacks.pieces(&stacks.position(number).unwrap()).unwrap();
    let lists: Vec<Vec<usize>> = (1..=4096).map(order).collect();
    let definition = Definition::from_lists(&lists, None, None).unwrap();
    let puzzle = Puzzle::new(&definition, &Moves::default()).unwrap();
    assert_eq!(crate::levels(&puzzle), [1, 4096, 943]);
    let table = puzzlespace::DistanceTable::new(&puzzle, &alone()).unwrap();
    for name in ["g257", "g1025", "g4096"] {
        let position = puzzle.scramble(&format!("{name}'")).unwrap();
        assert_eq!(puzzle.solve(&position, &alone()).unwrap(), [name]);
        assert_eq!(table.solve(&position).unwrap(), [name]);
    }
    let error = Puzzle::new(&definition, &Moves::default().inverses(true)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
}
