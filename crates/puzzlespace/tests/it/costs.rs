//! The memory of a search, counted at the allocator.

use puzzlespace::{Exploration, Graph, Memory, Puzzle, Settings, Spelling};
use testkit::heap::measure;

use crate::{MEMORIES, alone, builtin, ring, step, top_spin};

const TABLES: usize = 8 << 20;

#[test]
fn a_search_stays_within_its_plan_and_the_plan_within_its_bits() {
    let puzzles: [fn() -> Puzzle; 7] = [
        || builtin("pancake:12"),
        || builtin("burnt:9"),
        || builtin("hanoi:14"),
        || builtin("slide:4x3"),
        || ring((0..30).map(|i| i % 2)),
        || ring((0..15).map(|i| i / 3)),
        || ring((0..20).map(|i| i.min(7))),
    ];
    for (make, (memory, bits)) in
        puzzles.iter().flat_map(|make| [(make, (Memory::Fast, 2.1)), (make, (Memory::Tight, 1.65))])
    {
        let puzzle = make();
        let ((planned, states), usage) = measure(|| {
            let mut search = Exploration::new(&puzzle, &alone().memory(memory)).unwrap();
            (0..3).for_each(|_| _ = step(&mut search));
            (search.working_bytes(), puzzle.states().to_f64())
        });
        assert!(usage.held < planned, "{puzzle:?}");
        assert!(
            usage.peak <= planned + (16 << 10),
            "{puzzle:?} in {memory:?}: {usage:?} of {planned}"
        );
        for threads in [1, 16] {
            let bytes = alone().memory(memory).threads(threads).plan(&puzzle).unwrap().bytes();
            assert!(
                bytes <= (states * bits / 8.0) as usize + TABLES,
                "{puzzle:?} in {memory:?}: {bytes}"
            );
            let bytes = alone().table(true).threads(threads).plan(&puzzle).unwrap().bytes();
            assert!(bytes <= (states * 2.1 / 8.0) as usize + TABLES, "{puzzle:?}: {bytes}");
        }
    }
}

#[test]
fn an_undirected_table_is_made_and_saved_in_the_memory_of_the_marks() {
    let puzzles = [builtin("pancake:10"), builtin("hanoi:9"), ring((0..20).map(|i| i % 2))];
    for puzzle in puzzles {
        let settings = alone().table(true);
        let planned = settings.plan(&puzzle).unwrap().bytes();
        let (_table, usage) = measure(|| {
            let mut search = Exploration::new(&puzzle, &settings).unwrap();
            (0..5).for_each(|_| _ = step(&mut search));
            search.save(std::io::sink()).unwrap();
            let table = search.into_table().unwrap();
            table.write(std::io::sink()).unwrap();
            table
        });
        // A file has a buffer of 64 KiB.
        assert!(usage.peak <= planned + (80 << 10), "{puzzle:?}: {usage:?} of {planned}");
        assert!(usage.held <= puzzle.vertex_count() / 5 + 64, "{puzzle:?}: {usage:?}");
    }
}

/// Here the tables are far too few to hide a fault in the bits a state.
#[test]
#[cfg(target_pointer_width = "64")]
fn the_bits_a_state_hold_for_huge_puzzles() {
    for puzzle in [
        builtin("pancake:16"),
        builtin("burnt:12"),
        builtin("hanoi:22"),
        ring((0..44).map(|i| i % 2)),
    ] {
        for (memory, least, most) in [(Memory::Fast, 2.0, 2.1), (Memory::Tight, 1.6, 1.65)] {
            let plan = alone().memory(memory).limit(u64::MAX).plan(&puzzle).unwrap();
            let bits = 8.0 * plan.bytes() as f64 / puzzle.states().to_f64();
            assert!((least..most).contains(&bits), "{puzzle:?} in {memory:?}: {bits}");
            let plan = alone().memory(memory).table(true).limit(u64::MAX).plan(&puzzle).unwrap();
            let bits = 8.0 * plan.bytes() as f64 / puzzle.states().to_f64();
            assert!((2.0..2.1).contains(&bits), "the table of {puzzle:?}: {bits}");
        }
    }
}

#[test]
fn a_limit_is_kept_with_smaller_tables_or_refused() {
    let puzzle = builtin("pancake:11");
    let free = alone().plan(&puzzle).unwrap();
    let limited = alone().limit(free.bytes() as u64 - 1).plan(&puzzle).unwrap();
    assert!(limited.bytes() < free.bytes() && limited.is_by_blocks());
}

#[test]
fn a_refusal_says_which_settings_help() {
    let puzzle = builtin("pancake:11");
    let refusal = |settings: Settings| {
        settings.plan(&puzzle).unwrap_err().spelled(Spelling::Shell).to_string()
    };
    let message = refusal(alone().limit(9_000_000));
    let (start, advice) = message.split_once("; it fits with --ram ").unwrap();
    let (limit, end) = advice.split_once(';').unwrap();
    assert_eq!(
        start,
        "its 39,916,800 states would need 9.6 MiB, and only 8.6 MiB of memory can be had"
    );
    alone().limit(hostio::size::parse(limit).unwrap()).plan(&puzzle).unwrap();
    assert_eq!(
        end,
        " it fits with --memory tight; with --disk it needs little memory; \
         --max-depth counts the first levels, \
         and `solve` finds shortest solutions, in less memory"
    );
    let tight = alone().memory(Memory::Tight).limit(9_000_000);
    assert!(refusal(tight.table(true)).contains("; it fits without --table"));
    assert!(!refusal(alone().limit(1_000_000)).contains("tight"));
}

#[test]
fn no_size_of_a_family_falls_off_the_blocks() {
    for pieces in 7..=12 {
        let spins = (2..=5).map(|flipped| top_spin(0..pieces, flipped));
        let with_a_pair = top_spin((0..pieces).map(|piece| piece.max(1)), 4);
        let stacks = ["pancake", "burnt"].map(|name| builtin(&format!("{name}:{pieces}")));
        for puzzle in spins.chain([with_a_pair]).chain(stacks) {
            let is_searchable = puzzle.states().to_f64() < isize::MAX as f64;
            for memory in MEMORIES.into_iter().filter(|_| is_searchable) {
                let plan = alone().memory(memory).limit(u64::MAX).plan(&puzzle).unwrap();
                assert!(plan.is_by_blocks(), "{puzzle:?} in {memory:?}");
            }
        }
    }
}

#[test]
fn all_permutations_of_many_pieces_are_counted_and_numbered_in_little_memory() {
    let (pancakes, usage) = measure(|| builtin("pancake:700"));
    assert_eq!(pancakes.states().to_string().len(), 1690, "the digits of 700!");
    assert!(usage.peak < 32 << 20, "{usage:?}");

    let (_, usage) = measure(|| {
        let puzzle = ring((0..700).map(|piece| usize::from(piece < 3)));
        assert_eq!(puzzle.vertex_count(), 700 * 699 * 698 / 6);
        let position = puzzle.random(&mut testkit::rng(1));
        assert_eq!(puzzle.position(puzzle.number(&position).unwrap()).unwrap(), position);
    });
    assert!(usage.peak < 32 << 20, "{usage:?}");
}
