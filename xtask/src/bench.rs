//! `cargo xtask bench`: runs the benchmarks, and rewrites the measured parts of docs/.
//!
//! A page marks such a part with `<!-- NAME -->` and `<!-- end -->`. The names are `space`,
//! `probes`, and those of the benchmark programs.

use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::cargo::{self, cargo, metadata, root};
use crate::{plot, probes, space};

/// What the `benches` package saves.
#[derive(Deserialize)]
pub(crate) struct Comparison {
    pub(crate) work: String,
    pub(crate) contenders: Vec<Contender>,
    ratios: Vec<Ratio>,
}

#[derive(Deserialize)]
pub(crate) struct Contender {
    pub(crate) name: String,
    pub(crate) ours: bool,
    pub(crate) nanos: f64,
    pub(crate) bits: f64,
}

#[derive(Deserialize)]
struct Ratio {
    subject: String,
    beside: String,
    ratio: f64,
    target: Option<f64>,
}

pub(crate) fn run(only: Option<&str>) -> Result<()> {
    let (docs, saved) = (root().join("docs"), root().join("target/comparisons"));
    let packages = metadata()?.packages.into_iter().filter(|package| package.name == "benches");
    let programs = packages.flat_map(|package| package.targets).filter(|target| target.is_bench());
    let programs: Vec<_> = programs
        .map(|target| target.name)
        .filter(|name| only.is_none_or(|only| only == name))
        .collect();
    ensure!(!programs.is_empty(), "there is no benchmark called {}", only.unwrap_or_default());
    for program in programs {
        if saved.exists() {
            std::fs::remove_dir_all(&saved)?;
        }
        cargo::run(&mut cargo(&format!(
            "bench --package benches --all-features --bench {program}"
        )))?;
        let comparisons = read(&saved)?;
        let mut text = table(&comparisons);
        // The plot shows the first of the comparisons with the most contenders.
        let widest = comparisons.iter().rev().max_by_key(|comparison| comparison.contenders.len());
        if let Some(comparison) = widest.filter(|comparison| comparison.contenders.len() > 2) {
            std::fs::create_dir_all(docs.join("plots"))?;
            std::fs::write(docs.join(format!("plots/{program}.svg")), plot::draw(comparison))?;
            write!(text, "\n![Bits against time: {}](plots/{program}.svg)\n", comparison.work)?;
        }
        rewrite(&docs.join("performance.md"), &program, &text)?;
    }
    rewrite(&docs.join("bounds.md"), "space", &space::table("")?)?;
    rewrite(&docs.join("bounds.md"), "probes", &probes::tables("")?)
}

fn read(folder: &Path) -> Result<Vec<Comparison>> {
    let mut files: Vec<_> =
        std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    files.sort();
    files.iter().map(|file| Ok(serde_json::from_slice(&std::fs::read(file)?)?)).collect()
}

/// Three significant digits, or all before the point.
fn digits(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}

pub(crate) fn duration(nanos: f64) -> (f64, &'static str) {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let (scale, unit) = units.into_iter().find(|&(scale, _)| nanos >= scale).unwrap_or((1.0, "ns"));
    (nanos / scale, unit)
}

fn table(comparisons: &[Comparison]) -> String {
    let mut text =
        "| work | contender | time | bits | ratio (target) |\n|---|---|--:|--:|---|\n".to_owned();
    for Comparison { work, contenders, ratios } in comparisons {
        for (row, Contender { name, ours, nanos, bits }) in contenders.iter().enumerate() {
            let describe = |Ratio { beside, ratio, target, .. }: &Ratio| {
                let verdict = target.map_or_else(String::new, |target| {
                    format!(" ({target}{})", if *ratio <= target { "" } else { ", **missed**" })
                });
                format!("{}x {beside}{verdict}", digits(*ratio))
            };
            let ratios: Vec<_> =
                ratios.iter().filter(|ratio| ratio.subject == *name).map(describe).collect();
            let (work, stress) =
                (if row == 0 { work.as_str() } else { "" }, if *ours { "**" } else { "" });
            let (time, unit) = duration(*nanos);
            let (time, bits, ratios) = (digits(time), digits(*bits), ratios.join("; "));
            _ = writeln!(
                text,
                "| {work} | {stress}{name}{stress} | {time} {unit} | {bits} | {ratios} |"
            );
        }
    }
    text
}

fn rewrite(page: &Path, name: &str, text: &str) -> Result<()> {
    let spliced = splice(&std::fs::read_to_string(page)?, name, text);
    Ok(std::fs::write(
        page,
        spliced.with_context(|| format!("{} has no part for {name}", page.display()))?,
    )?)
}

fn splice(page: &str, name: &str, text: &str) -> Option<String> {
    let mark = format!("<!-- {name} -->\n");
    let start = page.find(&mark)? + mark.len();
    let end = start + page[start..].find("<!-- end -->")?;
    Some([&page[..start], text, &page[end..]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missed_target_is_marked_and_only_its_part_is_rewritten() {
        let saved = r#"{"work": "w", "ratios": [{"subject": "A", "beside": "b", "ratio": 1.26, "target": 1.25}],
            "contenders": [{"name": "A", "ours": true, "nanos": 1234.5, "bits": 1.0317}]}"#;
        let text = table(&[serde_json::from_str(saved).unwrap()]);
        assert!(
            text.ends_with("| w | **A** | 1.23 µs | 1.03 | 1.26x b (1.25, **missed**) |\n"),
            "{text}"
        );
        let page = "<!-- a -->\n1\n<!-- end -->\n<!-- b -->\n2\n<!-- end -->\n";
        assert_eq!(splice(page, "b", "3\n"), Some(page.replace('2', "3")));
        assert_eq!(splice(page, "c", "3\n"), None);
    }
}
