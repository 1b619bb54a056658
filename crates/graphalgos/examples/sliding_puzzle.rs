//! The 8-puzzle as a graph: how far is each position from the solved one?
//!
//! `cargo run --release -p graphalgos --example sliding_puzzle`

use std::ops::ControlFlow;

use graphalgos::{Bfs, Error, Graph, Memory};

/// The tiles row by row. The blank is 8, so the solved board is in ascending order.
type Board = [usize; 9];

/// The place of `board` among all 9! boards, in lexicographic order.
fn number(board: Board) -> usize {
    (0..9).fold(0, |number, i| {
        number * (9 - i) + board[i..].iter().filter(|&&t| t < board[i]).count()
    })
}

/// The inverse of `number`.
fn board(mut number: usize) -> Board {
    let mut board = [0; 9];
    for i in (0..9).rev() {
        let tile = number % (9 - i);
        number /= 9 - i;
        board[i] = tile;
        board[i + 1..].iter_mut().for_each(|later| *later += usize::from(*later >= tile));
    }
    board
}

struct Puzzle;

impl Graph for Puzzle {
    fn vertex_count(&self) -> usize {
        (1..=9).product()
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        let board = board(v);
        let blank = board.iter().position(|&tile| tile == 8).expect("there is a blank");
        let beside = move |cell: &usize| {
            (cell / 3).abs_diff(blank / 3) + (cell % 3).abs_diff(blank % 3) == 1
        };
        (0..9).filter(beside).map(move |cell| {
            let mut next = board;
            next.swap(blank, cell);
            number(next)
        })
    }

    // Every move can be taken back.
    fn is_undirected(&self) -> bool {
        true
    }
}

/// How many positions need each number of moves.
fn levels() -> Result<Vec<usize>, Error> {
    let mut levels = Vec::new();
    Bfs::new(&Puzzle).memory(Memory::Tight).run([0], |visit| {
        levels.resize(visit.depth + 1, 0);
        levels[visit.depth] += 1;
        ControlFlow::Continue(())
    })?;
    Ok(levels)
}

fn main() -> Result<(), Error> {
    println!("moves  positions");
    for (moves, positions) in levels()?.into_iter().enumerate() {
        println!("{moves:5} {positions:10}");
    }
    Ok(())
}

#[test]
fn half_the_boards_can_be_solved_and_two_need_31_moves() {
    let levels = levels().unwrap();
    assert_eq!((levels.iter().sum::<usize>(), &levels[31..]), (181_440, &[2][..]));
}
