//! `explore --mpi`: one rank's part of an MPI job.
//!
//! Every rank must make the same calls of the search, so none fails on its own. Only rank 0 prints.

use std::mem::ManuallyDrop;
use std::time::Instant;

use mpi::collective::SystemOperation;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives, Destination, Source};
use mpi::{Rank, Threading};
use puzzlespace::{Ranks, SlabSearch};

use super::slabs::{check_table, lead};
use crate::args::Explore;
use crate::failure::{Failure, Result};
use crate::open;
use crate::source::argument::name_of;

/// MPI counts a message's bytes in an `int`.
const MOST_MESSAGE_BYTES: usize = 1 << 30;

/// All ranks of the job. MPI must have been started.
struct World;

impl Ranks for World {
    fn count(&self) -> usize {
        SimpleCommunicator::world().size() as usize
    }

    fn rank(&self) -> usize {
        SimpleCommunicator::world().rank() as usize
    }

    fn exchange(&self, to: usize, outgoing: &[u8], from: usize, incoming: &mut [u8]) {
        let world = SimpleCommunicator::world();
        let [to, from] = [to, from].map(|rank| world.process_at_rank(rank as Rank));
        mpi::request::scope(|scope| {
            let pieces = outgoing.chunks(MOST_MESSAGE_BYTES);
            let sending: Vec<_> = pieces.map(|piece| to.immediate_send(scope, piece)).collect();
            for piece in incoming.chunks_mut(MOST_MESSAGE_BYTES) {
                from.receive_into(piece);
            }
            for request in sending {
                request.wait();
            }
        });
    }
}

/// For what a rank does outside the search: fails on all if it has on any, and tells rank 0 why.
fn agree<T>(result: Result<T>) -> Result<T> {
    let world = SimpleCommunicator::world();
    let own = if result.is_err() { world.rank() } else { Rank::MAX };
    let mut first = own;
    world.all_reduce_into(&own, &mut first, SystemOperation::min());
    match result {
        Ok(value) if first == Rank::MAX => Ok(value),
        Ok(_) if world.rank() == 0 => {
            let (message, _) = world.process_at_rank(first).receive_vec::<u8>();
            Err(Failure::about(format_args!("rank {first}"), String::from_utf8_lossy(&message)))
        }
        Ok(_) => Err(Failure::Told(1)),
        Err(failure) => {
            if first == own && own > 0 {
                world.process_at_rank(0).send(failure.message().unwrap_or_default().as_bytes());
            }
            Err(failure)
        }
    }
}

fn take_part(args: &Explore) -> Result<()> {
    let (start, is_leader) = (Instant::now(), World.rank() == 0);
    let puzzle = &agree(open::puzzle(&args.puzzle))?;
    let table = agree(if is_leader { check_table(args, puzzle) } else { Ok(None) })?;
    let settings = args.effort.settings().table(args.table.is_some());
    let mut search = SlabSearch::with_ranks(puzzle, &settings, args.disk.as_deref(), &World)
        .map_err(|cause| Failure::about_puzzle(name_of(&args.puzzle.path), cause))?;
    if is_leader {
        return lead(args, puzzle, table, &mut search, World.count(), start);
    }
    search.run()?;
    Ok(args.table.iter().try_for_each(|path| search.write_table_file(path))?)
}

pub(super) fn explore(args: &Explore) -> Result<()> {
    let universe = match mpi::initialize_with_threading(Threading::Funneled) {
        Some((universe, threading)) if threading >= Threading::Funneled => universe,
        _ => return Err(Failure::Data("MPI cannot be started for a program with threads".into())),
    };
    // Ending MPI waits for all ranks. After a panic this one must just exit, which ends the job.
    let universe = ManuallyDrop::new(universe);
    // Rank 0 speaks before any rank exits, since the launcher may then kill the others.
    let outcome = take_part(args).map_err(|failure| match World.rank() {
        0 => Failure::Told(failure.report()),
        _ => Failure::Told(failure.status()),
    });
    SimpleCommunicator::world().barrier();
    drop(ManuallyDrop::into_inner(universe));
    outcome
}
