//! Many positions at once.

use std::ops::ControlFlow::{Break, Continue};

use puzzlespace::{DistanceTable, Settings};

use crate::{alone, builtin, parsed};

#[test]
fn random_rows_and_their_distances_do_not_depend_on_the_threads() {
    let directed = parsed("a = (1,2,3,4,5)\nb = (1,2)");
    for puzzle in [builtin("burnt:4"), builtin("hanoi:4"), builtin("slide:3x2"), directed] {
        let (table, slots) = (DistanceTable::new(&puzzle, &alone()).unwrap(), puzzle.slots());
        let [one, three] = [1, 3].map(|threads| {
            let settings = Settings::default().threads(threads);
            let (mut rows, mut distances) = (vec![99; 1025 * slots], vec![99; 1025]);
            let drawn = puzzle.random_pieces(5, &mut rows, &settings, |_| Continue(()));
            let read = |i, row: &mut [usize]| row.copy_from_slice(&rows[i * slots..][..slots]);
            let found = table.distances(read, &mut distances, &settings, |_| Continue(()));
            assert!(drawn.unwrap().is_continue() && found.unwrap().is_continue());
            (rows, distances)
        });
        assert_eq!(one, three);
        let distance = |row| table.distance(&puzzle.with_pieces(row).unwrap()).unwrap();
        assert!(one.0.chunks(slots).map(distance).eq(one.1));
    }
}

#[test]
fn a_wrong_row_is_named_and_a_break_stops_the_work() {
    let puzzle = builtin("pancake:3");
    let table = DistanceTable::new(&puzzle, &alone()).unwrap();
    let read = |i, row: &mut [usize]| row.copy_from_slice(&[0, 1, if i == 700 { 1 } else { 2 }]);
    let error = table.distances(read, &mut [0; 1000], &alone(), |_| Continue(())).unwrap_err();
    assert!(error.to_string().starts_with("row 700: "), "{error}");
    assert!(puzzle.random_pieces(1, &mut [0; 4], &alone(), |_| Continue(())).is_err());

    let slowly = |_, row: &mut [usize]| {
        std::thread::sleep(std::time::Duration::from_micros(100));
        row.copy_from_slice(&[0, 1, 2]);
    };
    let mut distances = [99; 1000];
    assert!(table.distances(slowly, &mut distances, &alone(), |_| Break(())).unwrap().is_break());
    assert_eq!((distances[0], distances[999]), (0, 99));
}
