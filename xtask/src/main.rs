//! The workspace's automation: `cargo xtask COMMAND`.

mod probes;
mod space;
mod structures;

use anyhow::{Result, bail};

#[global_allocator]
static HEAP: testkit::heap::Meter = testkit::heap::Meter;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["space"] => space::run(""),
        ["space", filter] => space::run(filter),
        ["probes"] => probes::run(""),
        ["probes", filter] => probes::run(filter),
        _ => bail!("usage"),
    }
}
