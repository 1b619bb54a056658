//! Checkpoints and tables: the samples of version 1, which are never made again, and damage.

use std::ops::ControlFlow;
use std::path::PathBuf;

use puzzlespace::{DistanceTable, ErrorKind, Exploration, Metric, Moves, Puzzle, Step};
use testkit::rng;

use crate::{MEMORIES, alone, builtin, example, levels, ring, saved, step};

fn sample(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests", "it", "version-1", name].iter().collect()
}

/// Between them they have blocks and none, both codings of depths, and listed sets.
fn sampled() -> [(&'static str, Puzzle); 5] {
    [
        ("burnt-5", builtin("burnt:5")),
        ("cube-ru", example("pocket-cube.tws", &Moves::default().only(["R", "U"]))),
        ("loop-3x3", example("loop-3x3.perm", &Moves::default())),
        ("hanoi-5", builtin("hanoi:5")),
        ("slide-3x2", builtin("slide:3x2")),
    ]
}

#[test]
fn tables_of_version_1_give_optimal_solutions() {
    for (name, puzzle) in sampled() {
        let table = DistanceTable::open(&puzzle, sample(&format!("{name}.bwt"))).unwrap();
        table.verify().unwrap();
        for position in (0..40).map(|seed| puzzle.random(&mut rng(seed))) {
            let solution = table.solve(&position).unwrap();
            assert_eq!(solution.len(), puzzle.solve(&position, &alone()).unwrap().len(), "{name}");
            assert_eq!(puzzle.apply(&position, &solution.join(" ")).unwrap(), puzzle.solved());
        }
    }
}

#[test]
fn checkpoints_of_version_1_go_on_to_the_same_levels_and_table() {
    for ((name, puzzle), memory) in
        sampled().iter().flat_map(|case| MEMORIES.map(|memory| (case, memory)))
    {
        let checkpoint = std::fs::read(sample(&format!("{name}.bwc"))).unwrap();
        let mut search =
            Exploration::resume(puzzle, &alone().memory(memory).table(true), &checkpoint[..])
                .unwrap();
        assert!(search.levels().len() > 3 && !search.is_finished(), "{name}");
        search.run().unwrap();
        assert_eq!(search.levels(), levels(puzzle), "{name}");
        let mut table = Vec::new();
        search.into_table().unwrap().write(&mut table).unwrap();
        assert!(table == std::fs::read(sample(&format!("{name}.bwt"))).unwrap(), "{name}");
    }
}

fn written(search: Exploration<'_>) -> Vec<u8> {
    let mut table = Vec::new();
    search.into_table().unwrap().write(&mut table).unwrap();
    table
}

#[test]
fn a_file_replaces_only_one_of_its_kind() {
    let (puzzle, folder) = (builtin("pancake:5"), tempfile::tempdir().unwrap());
    let [checkpoint, table] = ["c", "t"].map(|name| folder.path().join(name));
    let mut search = puzzle.explore(&alone()).unwrap();
    let distances = DistanceTable::new(&puzzle, &alone()).unwrap();
    for _ in 0..2 {
        search.save_file(&checkpoint).unwrap();
        distances.write_file(&table).unwrap();
    }
    assert_eq!(search.save_file(&table).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(distances.write_file(&checkpoint).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(DistanceTable::open(&puzzle, &table).unwrap().depth(), 5);
    assert_eq!(std::fs::read(&checkpoint).unwrap(), saved(&mut search));
    let nowhere = distances.write_file(folder.path().join("none/t")).unwrap_err();
    assert_eq!(nowhere.io_kind(), Some(std::io::ErrorKind::NotFound), "{nowhere}");
}

/// A paused search of an earlier release wrote the depths of its unfinished level too.
#[test]
fn depths_beyond_the_last_whole_level_are_ignored() {
    let settings = alone().table(true);
    for puzzle in [builtin("burnt:5"), builtin("hanoi:5")] {
        let expected = written(Exploration::new(&puzzle, &settings).unwrap());
        let mut search = Exploration::new(&puzzle, &settings).unwrap();
        let depth_bytes = 8 * puzzle.states().to_usize().unwrap().div_ceil(40);
        let depths = |checkpoint: &[u8]| checkpoint.len() - 8 - depth_bytes..checkpoint.len() - 8;
        for _ in 0..7 {
            let mut mixed = saved(&mut search);
            step(&mut search);
            let (later, own) = (saved(&mut search), depths(&mixed));
            mixed[own.clone()].copy_from_slice(&later[depths(&later)]);
            let checksum = u64::from(crc32fast::hash(&mixed[64..own.end]));
            mixed[own.end..].copy_from_slice(&checksum.to_le_bytes());
            let resumed = Exploration::resume(&puzzle, &settings, &mixed[..]).unwrap();
            assert!(written(resumed) == expected, "{puzzle:?}");
        }
    }
}

#[test]
fn a_paused_table_saves_the_level_that_it_has_begun() {
    let (puzzle, settings) = (builtin("pancake:9"), alone().table(true));
    let mut whole = Exploration::new(&puzzle, &settings).unwrap();
    let mut paused = Exploration::new(&puzzle, &settings).unwrap();
    while step(&mut whole) != Step::Finished {
        assert_eq!(paused.step(|_| ControlFlow::Break(())).unwrap(), Step::Paused);
        assert!(saved(&mut paused) == saved(&mut whole), "{whole:?}");
        assert_eq!(step(&mut paused), Step::Level);
        assert_eq!(paused.levels(), whole.levels());
    }
    assert!(written(paused) == written(whole));
}

#[test]
fn a_search_state_by_state_pauses_only_if_it_may_and_loses_nothing() {
    let puzzles = [builtin("hanoi:8"), twin_rings(18)];
    let ways = [(MEMORIES[0], false), (MEMORIES[1], false), (MEMORIES[1], true)];
    for (puzzle, (memory, has_table)) in puzzles.iter().flat_map(|p| ways.map(|way| (p, way))) {
        let settings = alone().memory(memory).table(has_table);
        let mut whole = Exploration::new(puzzle, &settings).unwrap();
        let mut paused = Exploration::new(puzzle, &settings.pausable(true)).unwrap();
        let (hurry, mut pauses) = (|_| ControlFlow::Break(()), 0);
        while !whole.is_finished() {
            let expected = whole.step(hurry).unwrap();
            assert_ne!(expected, Step::Paused);
            while paused.step(hurry).unwrap() != expected {
                pauses += 1;
                if pauses % 3 == 0 {
                    assert!(saved(&mut paused) == saved(&mut whole), "{whole:?}");
                }
            }
            assert_eq!((paused.levels(), paused.deepest()), (whole.levels(), whole.deepest()));
        }
        assert!(pauses >= 3, "{whole:?}");
        assert!(saved(&mut paused) == saved(&mut whole), "{whole:?}");
    }
}

/// A ring of `n` pieces and its twin, which always move together, so that no formula numbers them.
fn twin_rings(n: usize) -> Puzzle {
    let twice = |list: Vec<usize>| {
        list.iter().copied().chain(list.iter().map(|slot| slot + n)).collect::<Vec<_>>()
    };
    let generators = [
        ("L", twice((1..n).chain([0]).collect())),
        ("X", twice([1, 0].into_iter().chain(2..n).collect())),
    ];
    let definition =
        puzzlespace::Definition::from_generators((0..2 * n).map(|i| i % n % 2), generators);
    Puzzle::new(&definition.unwrap(), &Moves::default()).unwrap()
}

/// The random elements that plan its numbering miss the last swap. The checksum is that of the
/// table that version 0.5.0 makes, state by state.
#[test]
fn top_spin_of_ten_keeps_its_numbers_in_blocks() {
    let puzzle = crate::top_spin(0..10, 4);
    let search = Exploration::new(&puzzle, &alone().table(true)).unwrap();
    assert!(search.plan().is_by_blocks() && puzzle.is_cayley_graph());
    assert_eq!(written(search).last_chunk(), Some(&0x1595_fb69_u32.to_le_bytes()));
}

/// Files hold these numbers, also for the kinds of numbering whose tables are too large to keep here.
#[test]
fn states_keep_their_numbers() {
    let pairs = include_str!("../../puzzles/pocket-cube.tws")
        .replace("Solved", "Solved\nCORNERS\n1 1 2 2 3 3 3");
    let cases = [
        (builtin("pancake:11"), "F11 F3 F7 F10 F2"),
        (builtin("cube:2"), "R U F' R2 U"),
        (builtin("hanoi:9"), "ab ac bc ad bd"),
        (example("pocket-cube.tws", &Moves::default()), "R U F' R2 U"),
        (example("two-wheels.kpuzzle.json", &Moves::default()), "L R2 Knot L2'"),
        (crate::parsed(&pairs), "R U F' R2 U"),
        (ring(0..11), "(L X L2 X)5"),
        (ring((0..24).map(|i| i % 2)), "(L X L2 X)5"),
        (ring((0..14).map(|i| i / 3)), "(L X L2 X)5"),
        (twin_rings(20), "(L X L2 X)5"),
    ];
    let numbers =
        cases.map(|(puzzle, scramble)| puzzle.number(&puzzle.scramble(scramble).unwrap()).unwrap());
    assert_eq!(
        numbers,
        [38689201, 134873, 26, 1501845, 470965, 20170, 25225466, 1538458, 1494126, 30946]
    );
}

#[test]
fn every_flipped_bit_and_every_other_length_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for puzzle in
        [builtin("pancake:5"), builtin("hanoi:3"), crate::parsed("a = (1,2,3,4,5)\nb = (1,2)")]
    {
        let (settings, mut table) = (alone().table(true), Vec::new());
        let mut search = Exploration::new(&puzzle, &settings).unwrap();
        (0..3).for_each(|_| _ = step(&mut search));
        let checkpoint = saved(&mut search);
        search.into_table().unwrap().write(&mut table).unwrap();
        let resume = |bytes: &[u8]| Exploration::resume(&puzzle, &settings, bytes).map(drop);
        let open = |bytes: &[u8]| {
            std::fs::write(&file, bytes).unwrap();
            DistanceTable::open(&puzzle, &file).map(drop)
        };
        let readers: [&dyn Fn(&[u8]) -> _; 2] = [&resume, &open];
        for (read, [good, other]) in
            readers.into_iter().zip([[&checkpoint, &table], [&table, &checkpoint]])
        {
            read(good).unwrap();
            let flipped = (0..good.len()).map(|at| {
                let mut bytes = good.clone();
                bytes[at] ^= 1 << (at % 7);
                bytes
            });
            let cut = (0..good.len()).map(|length| good[..length].to_vec());
            for bytes in flipped.chain(cut).chain([other.clone(), [good, &[0][..]].concat()]) {
                assert_eq!(read(&bytes).unwrap_err().kind(), ErrorKind::Damaged);
            }
        }
    }
}

#[test]
fn a_file_of_another_puzzle_metric_or_choice_of_moves_is_refused() {
    let others = [
        example("pocket-cube.tws", &Moves::default().only(["R", "U"]).metric(Metric::Quarter)),
        example("pocket-cube.tws", &Moves::default().only(["F", "U"])),
        builtin("pancake:5"),
        builtin("pancake:40"),
    ];
    let checkpoint = std::fs::read(sample("cube-ru.bwc")).unwrap();
    for other in &others {
        assert_eq!(
            DistanceTable::open(other, sample("cube-ru.bwt")).unwrap_err().kind(),
            ErrorKind::Mismatch
        );
        assert_eq!(
            Exploration::resume(other, &alone(), &checkpoint[..]).unwrap_err().kind(),
            ErrorKind::Mismatch
        );
    }
    let turned = builtin("slide:2x3");
    assert_eq!(
        DistanceTable::open(&turned, sample("slide-3x2.bwt")).unwrap_err().kind(),
        ErrorKind::Mismatch
    );
}
