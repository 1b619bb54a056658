//! Measures each structure, prints a table of `docs/bounds.md`, and fails over a bound.
//!
//! `cargo xtask space` and `cargo xtask probes` run this program. A new structure gets its rows
//! in [`structures`].

mod probes;
mod space;
mod structures;

use anyhow::{Result, bail};

#[global_allocator]
static HEAP: testkit::heap::Meter = testkit::heap::Meter;

fn main() -> Result<()> {
    let mut arguments = std::env::args().skip(1);
    let (table, filter) = (arguments.next(), arguments.next().unwrap_or_default());
    let text = match table.as_deref() {
        Some("space") => space::table(&filter, structures::space)?,
        Some("probes") => probes::tables(&filter, structures::probes)?,
        _ => bail!("usage: bounds space|probes [TEXT]"),
    };
    print!("{text}");
    Ok(())
}
