//! Graphs that the `webgraph` crate compressed.

use std::fs;
use std::path::Path;

use dsi_bitstream::prelude::{BE, Codes, LE};
use graphfile::{Error, ErrorKind, Format, GraphFile};
use rand::RngExt;
use webgraph::prelude::{BvComp, CompFlags, VecGraph};

use crate::damage::damage;
use crate::model::{Model, options};

/// Writes a graph with the runs and the similar lists that the format has codes for.
fn write(base: &Path, seed: u64, flags: CompFlags) -> Model {
    const NODES: usize = 60;
    let mut rng = testkit::rng(seed);
    let mut model = Model { directed: true, ..Model::default() };
    let (mut arcs, mut list) = (Vec::new(), [false; NODES]);
    for from in 0..NODES {
        let start = rng.random_range(..NODES - 8);
        list[start..start + rng.random_range(..8usize)].fill(rng.random());
        list[rng.random_range(..NODES)] ^= true;
        model.vertices.insert(from.to_string());
        for to in (0..NODES).filter(|&to| list[to] && from % 7 != 3) {
            arcs.push((from, to));
            model.add(&from.to_string(), &to.to_string());
        }
    }
    let mut graph = VecGraph::empty(NODES);
    graph.add_arcs(arcs);
    let mut writer = BvComp::with_basename(base).comp_flags(flags);
    if seed.is_multiple_of(2) {
        writer.comp_graph::<BE>(&graph)
    } else {
        writer.comp_graph::<LE>(&graph)
    }
    .unwrap();
    model
}

fn open(base: &Path) -> Result<GraphFile, Error> {
    graphfile::open(base.with_extension("graph"), &options(""), |_| ())
}

#[test]
fn a_graph_reads_back_and_damage_does_no_harm() {
    let folder = tempfile::tempdir().unwrap();
    let base = folder.path().join("g");
    for seed in 0..4 {
        let model = write(&base, seed, CompFlags::default());
        let graph = open(&base).unwrap();
        assert_eq!((Model::of(&graph), graph.report().format), (model, Format::WebGraph));

        let mut rng = testkit::rng(seed);
        for path in ["graph", "properties"].map(|extension| base.with_extension(extension)) {
            let whole = fs::read(&path).unwrap();
            for _ in 0..60 {
                let mut bytes = whole.clone();
                damage(&mut rng, &mut bytes);
                fs::write(&path, bytes).unwrap();
                if let Ok(graph) = open(&base) {
                    graph.verify(|_| ()).unwrap();
                }
            }
            fs::write(&path, &whole).unwrap();
        }
        let whole = fs::read(base.with_extension("graph")).unwrap();
        fs::write(base.with_extension("graph"), &whole[..whole.len() - 9]).unwrap();
        assert_eq!(open(&base).unwrap_err().kind(), ErrorKind::Corrupt);
    }
}

#[test]
fn the_properties_are_followed_or_refused() {
    let folder = tempfile::tempdir().unwrap();
    let base = folder.path().join("g");
    let flags =
        CompFlags { residuals: Codes::Zeta(5), outdegrees: Codes::Delta, ..CompFlags::default() };
    let model = write(&base, 0, flags);
    let with = |line: &str| {
        let path = base.with_extension("properties");
        let text = fs::read_to_string(&path).unwrap();
        fs::write(&path, format!("{text}{line}\n")).unwrap();
        let opened = open(&base);
        fs::write(&path, text).unwrap();
        opened
    };
    // Java names no flag for its default code, whatever zetak is.
    for flags in ["OUTDEGREES_DELTA", "OUTDEGREES_DELTA | BLOCK_COUNT_GAMMA | OFFSETS_DELTA"] {
        assert_eq!(Model::of(&with(&format!("compressionflags={flags}")).unwrap()), model);
    }
    for line in [
        "compressionflags=RESIDUALS_GOLOMB",
        "compressionflags=OUTDEGREES_DELTA | RESIDUALS_NIBBLE",
        "compressionflags=x",
        "zetak=0",
        "graphclass=it.unimi.dsi.webgraph.EFGraph",
    ] {
        assert_eq!(with(line).unwrap_err().kind(), ErrorKind::Unsupported, "{line}");
    }
}
