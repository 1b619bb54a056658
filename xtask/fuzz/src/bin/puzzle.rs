//! Definitions of puzzles, with scrambles and positions after a NUL each; checkpoints; and tables.
//!
//! A stored file is read as it is, and again with the checksums that it should have.

#![cfg_attr(fuzzing, no_main)]

use std::sync::LazyLock;

use puzzlespace::{
    Definition, DistanceTable, Exploration, Memory, Metric, Moves, Puzzle, Settings,
};

fuzz::target!(run, seeds);

const HEADER_BYTES: usize = 64;
const MOST_STATES: usize = 1000;
/// Each position of a list is solved twice, so a long list would only take time.
const MOST_LISTED: usize = 8;

/// By blocks, state by state, and directed.
static STORED: LazyLock<[Puzzle; 3]> = LazyLock::new(|| {
    let builtin = |name| Puzzle::builtin(name, &Moves::default()).unwrap();
    let directed = Definition::parse("a = (1,2,3,4,5)\nb = (1,2)").unwrap();
    [builtin("burnt:3"), builtin("hanoi:3"), Puzzle::new(&directed, &Moves::default()).unwrap()]
});

fn settings(choice: usize) -> Settings {
    Settings::default().threads(1).limit(1 << 24).memory([Memory::Fast, Memory::Tight][choice % 2])
}

fn run(input: &[u8]) {
    if input.starts_with(&Exploration::MAGIC) || input.starts_with(&DistanceTable::MAGIC) {
        return [Some(input), mended(input).as_deref()].into_iter().flatten().for_each(stored);
    }
    let mut parts = input.rsplitn(3, |&byte| byte == 0).collect::<Vec<_>>().into_iter().rev();
    let text = parts.next().unwrap_or_default();
    let [scramble, pieces] =
        [(); 2].map(|()| String::from_utf8_lossy(parts.next().unwrap_or_default()));
    Definition::is_puzzle(text);
    let metric = [Metric::Half, Metric::Quarter][text.len() % 2];
    let moves = Moves::default().metric(metric).inverses(text.len().is_multiple_of(3));
    let puzzle = Definition::parse(text).and_then(|definition| Puzzle::new(&definition, &moves));
    let Ok(puzzle) =
        puzzle.inspect_err(|error| assert!(!error.to_string().contains(char::is_control)))
    else {
        return;
    };
    let is_small = puzzle.states().to_usize().is_some_and(|states| states <= MOST_STATES);
    let table = is_small.then(|| DistanceTable::new(&puzzle, &settings(scramble.len())).unwrap());
    let scrambles = puzzle.read_scrambles("scrambles", scramble.as_bytes());
    let entries = scrambles.chain(puzzle.read_positions("positions", pieces.as_bytes()));
    let listed = entries.take(MOST_LISTED).map(|entry| entry.position);
    let single = [puzzle.scramble(&scramble), puzzle.arrange(&pieces)];
    for position in single.into_iter().chain(listed).flatten() {
        assert_eq!(puzzle.arrange(&puzzle.describe(&position).unwrap()).unwrap(), position);
        let Some(table) = &table else { continue };
        assert_eq!(puzzle.position(puzzle.number(&position).unwrap()).unwrap(), position);
        let solution = table.solve(&position).unwrap();
        assert_eq!(solution.len(), puzzle.solve(&position, &settings(0)).unwrap().len());
        assert_eq!(puzzle.apply(&position, &solution.join(" ")).unwrap(), puzzle.solved());
    }
}

fn stored(bytes: &[u8]) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    for (choice, puzzle) in
        STORED.iter().flat_map(|puzzle| (0..4).map(move |choice| (choice, puzzle)))
    {
        let table = match choice {
            0 => DistanceTable::open(puzzle, &file),
            _ => Exploration::resume(puzzle, &settings(choice).table(choice > 1), bytes).and_then(
                |mut search| {
                    search.run()?;
                    search.deepest();
                    search.into_table()
                },
            ),
        };
        // A forged table may lead nowhere or the long way, but never to a wrong place.
        let position = puzzle.position(47).unwrap();
        if let Ok(solution) = table.and_then(|table| table.solve(&position)) {
            assert_eq!(puzzle.apply(&position, &solution.join(" ")).unwrap(), puzzle.solved());
        }
    }
}

/// See `docs/puzzles.md` for the layout.
fn mended(input: &[u8]) -> Option<Vec<u8>> {
    let last =
        input.len().checked_sub(if input.starts_with(&Exploration::MAGIC) { 8 } else { 4 })?;
    let checksums = [(12, input.get(16..HEADER_BYTES)?), (last, input.get(HEADER_BYTES..last)?)];
    let mut bytes = input.to_vec();
    for (at, covered) in checksums {
        bytes[at..at + 4].copy_from_slice(&crc32fast::hash(covered).to_le_bytes());
    }
    Some(bytes)
}

fn seeds() -> Vec<Vec<u8>> {
    let texts = [
        "start: a a b c\nA = (1,2,3)(4)\nB := [1, 2, 3, 0];\0[A, B2']3\0a b a c",
        "Set A 3 3\nSet B 2 2\nSolved\nA\n1 1 2\n? ? 1\nEnd\nMove R\nA\n2 3 1\n1 0 0\nEnd\n\
         MoveTransformation x\nB\n1 0\n0 1\nEnd\nMoveSequence S R x\nMoveAlias T S'\0(R x)2 [T: R]\x001 2+2 1 | 1 2",
        r#"{"orbits": [{"orbitName": "A", "numPieces": 3, "numOrientations": 4}],
            "defaultPattern": {"A": {"pieces": [0,1,1], "orientation": [0,1,0], "orientationMod": [0,2,1]}},
            "moves": {"M": {"A": {"permutation": [1,2,0], "orientationDelta": [3,1,3]}}},
            "derivedMoves": {"N": "M2'"}}"#,
        r#"{"orbits": [{"orbitName": "A", "numPieces": 3, "numOrientations": 1}],
            "defaultPattern": {"A": {"pieces": [0,1,2], "orientation": [0,0,0]}},
            "moves": {"M": {"A": {"permutation": [1,0,2], "orientationDelta": [0,0,0]}},
                      "z": {"A": {"permutation": [1,2,0], "orientationDelta": [0,0,0]}}},
            "derivedMoves": {"N": "[z: M]", "M": "_"}}"#,
        // What GAP, Sage, SymPy and Python print.
        "gap> a := (1,2,3);; b := a^-1*(1,2);; G := Group(a, b^a);",
        "M_u:=(1,2,3);\nM_v:=(3,4);\nGen:=[\nM_u,M_v\n];\nip:=[[1,2],[3],[4]];",
        "Permutation Group with generators [(1,3), (2,3,4)]",
        "PermutationGroup([Permutation(3)(0, 1), Permutation([1,2,0,3])])",
        "start = [0,0,1]\n[[2,3,1],[2,1,3]]\0\0[1, 0, 0]",
        "x = (132)\ny = (23)\0xy'x2(xy)*2 // so\n\nyx\x003 1 2\n0 2 1",
        // ksolve+'s sections, and twsearch's scramble files.
        "Set A 3 2\nSolved\nA\n1 2 3\nEnd\nMove R\nA\n3 1 2\n1 1 0\nEnd\nIgnore\nA\n1 1 0\n0 0 1\nEnd\n\
         ForbiddenPairs\nR R\nEnd\0ScrambleAlg n\nR\nEnd\nScramble m\nA\n3 1 2\n? 0 ?\nEnd\0",
        "Set A 2 1\nSolved\nA\n1 2\nEnd\nMove R\nA\n2 1\nEnd\nBlock\nA\n1 2\nEnd",
    ];
    let mut seeds: Vec<Vec<u8>> = texts.map(Vec::from).into();
    for puzzle in &*STORED {
        let mut search = Exploration::new(puzzle, &settings(0).table(true)).unwrap();
        while !search.is_finished() {
            search.step(|_| std::ops::ControlFlow::Continue(())).unwrap();
            search.save(seeds.push_mut(Vec::new())).unwrap();
        }
        search.into_table().unwrap().write(seeds.push_mut(Vec::new())).unwrap();
    }
    seeds
}
