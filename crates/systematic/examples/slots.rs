//! A slot allocator over a caller's buffer: no heap, and no time spent on zeroing.

use systematic::{Error, SystematicSet};

struct Slots<'a> {
    used: SystematicSet<&'a mut [u64]>,
}

impl<'a> Slots<'a> {
    fn new(count: usize, buffer: &'a mut [u64]) -> Result<Self, Error> {
        Ok(Self { used: SystematicSet::new_in(count, buffer)? })
    }

    fn allocate(&mut self) -> Option<usize> {
        let slot = self.used.choice_absent()?;
        self.used.insert(slot);
        Some(slot)
    }

    fn free(&mut self, slot: usize) {
        assert!(self.used.remove(slot), "slot {slot} was not in use");
    }
}

fn main() -> Result<(), Error> {
    const COUNT: usize = 100_000;
    // Whatever the buffer holds, the set starts empty.
    let mut buffer = [0xdead_beef; SystematicSet::words_needed(COUNT)];
    let bytes = size_of_val(&buffer);
    let mut slots = Slots::new(COUNT, &mut buffer)?;

    let allocated = std::iter::from_fn(|| slots.allocate()).count();
    println!("{allocated} slots allocated, tracked in {bytes} bytes");
    slots.free(77_777);
    println!(
        "after one is freed, the next two are {:?} and {:?}",
        slots.allocate(),
        slots.allocate()
    );
    Ok(())
}
