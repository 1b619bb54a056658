//! `shuffle`.

use std::io::{self, BufWriter, Write};

use prefixsums::RandomPermutation;
use rand::SeedableRng;
use rand::rngs::{SysRng, Xoshiro256PlusPlus};

use crate::args::Shuffle;
use crate::failure::{Failure, Result};
use crate::memory;

pub(super) fn shuffle(&Shuffle { n, take, seed }: &Shuffle) -> Result<()> {
    let take = take.unwrap_or(n);
    if take > n {
        return Err(Failure::Usage(format!(
            "--take {take} is more than the {n} numbers that there are"
        )));
    }
    // Unlike `StdRng`, this generator gives the same numbers in every release of `rand`.
    let rng = match seed {
        Some(seed) => Xoshiro256PlusPlus::seed_from_u64(seed),
        None => Xoshiro256PlusPlus::try_from_rng(&mut SysRng).map_err(|cause| {
            Failure::about("cannot draw a seed, so give one with --seed", cause)
        })?,
    };
    let subject = format!("shuffle {n}");
    memory::require_scattered(&subject, n, take)?;
    let order =
        RandomPermutation::try_new(n, rng).map_err(|cause| Failure::about(subject, cause))?;
    let (mut out, mut digits) =
        (BufWriter::with_capacity(1 << 16, io::stdout().lock()), itoa::Buffer::new());
    for number in order.take(take) {
        out.write_all(digits.format(number).as_bytes())?;
        out.write_all(b"\n")?;
    }
    Ok(out.flush()?)
}
