//! Definitions of puzzles, with a scramble and a position after a NUL each; checkpoints; and tables.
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
    let moves = Moves::default().metric([Metric::Half, Metric::Quarter][text.len() % 2]);
    let puzzle = Definition::parse(text).and_then(|definition| Puzzle::new(&definition, &moves));
    let Ok(puzzle) =
        puzzle.inspect_err(|error| assert!(!error.to_string().contains(char::is_control)))
    else {
        return;
    };
    let is_small = puzzle.states().to_usize().is_some_and(|states| states <= MOST_STATES);
    let table = is_small.then(|| DistanceTable::new(&puzzle, &settings(scramble.len())).unwrap());
    for position in [puzzle.scramble(&scramble), puzzle.arrange(&pieces)].into_iter().flatten() {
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
