//! A worklist over 2^27 items that is cleared a million times. Zeroing a plain bitset that often
//! would write 16 TiB.

use std::time::Instant;

use systematic::{Error, SystematicSet};

const ITEMS: usize = 1 << 27;
const JOBS: usize = 1_000_000;
const STEPS: usize = 5;

fn main() -> Result<(), Error> {
    let mut buffer = vec![0; SystematicSet::words_needed(ITEMS)];
    let mut worklist = SystematicSet::new_in(ITEMS, &mut buffer[..])?;
    let (start, mut abandoned) = (Instant::now(), 0);
    for job in 0..JOBS {
        worklist.insert(job);
        // Each item makes two more, and the job gives up after a few.
        for _ in 0..STEPS {
            let Some(item) = worklist.pop() else { break };
            worklist.extend([(2 * item + 1) % ITEMS, (3 * item + 2) % ITEMS]);
        }
        abandoned += worklist.len();
        worklist.clear();
    }
    println!("{JOBS} jobs abandoned {abandoned} items in {:.2?}", start.elapsed());
    Ok(())
}
