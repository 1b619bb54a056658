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
    let lengths = [5, 7, 9, 11];
    let starts =
        lengths.iter().scan(0, |start, length| Some(std::mem::replace(start, *start + length)));
    let cycles = starts
        .zip(lengths)
        .flat_map(|(start, length)| (1..=length).map(move |i| start + i % length + 1));
    let list: Vec<String> = cycles.map(|slot| slot.to_string()).collect();
    let definition =
        Definition::parse(format!("Set A 32 1\nSolved\nEnd\nMove M\nA\n{}\nEnd", list.join(" ")))
            .unwrap();
    let refusal = Puzzle::new(&definition, &Moves::default()).unwrap_err().to_string();
    assert_eq!(
        refusal,
        "with `M` and its powers there are more than 1024 moves: try the quarter metric"
    );
    let cycle = Puzzle::new(&definition, &Moves::default().metric(Metric::Quarter)).unwrap();
    assert_eq!(crate::levels(&cycle).len(), 3465 / 2 + 1);
}
