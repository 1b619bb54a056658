//! `cargo xtask space`, `probes` and `bounds`, which run the program in `xtask/bounds`.

use anyhow::Result;

use crate::workspace::cargo;
use crate::{page, process};

fn measure(table: &str, filter: Option<&str>) -> Result<String> {
    process::output(cargo("run --quiet --package bounds --").arg(table).args(filter))
}

pub(crate) fn print(table: &str, filter: Option<&str>) -> Result<()> {
    print!("{}", measure(table, filter)?);
    Ok(())
}

pub(crate) fn rewrite_page() -> Result<()> {
    ["space", "probes"]
        .into_iter()
        .try_for_each(|table| page::rewrite("bounds.md", table, &measure(table, None)?))
}
