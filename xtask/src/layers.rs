//! `cargo xtask layers`: a crate depends only on those below it, by path and exact version.

use anyhow::{Result, ensure};

use crate::workspace::Workspace;

/// From the bottom up.
const LAYERS: [&str; 14] = [
    "wordram",
    "lazyinit",
    "permutation",
    "trie",
    "systematic",
    "succincter",
    "prefixsums",
    "nonsystematic",
    "reservoir",
    "graphalgos",
    "hostio",
    "puzzlespace",
    "graphfile",
    "bitwalk",
];

/// The crates that need no `std`.
pub(crate) const CORE: &[&str] = LAYERS.split_at(10).0;

/// The members that Cargo never packages, and that may use any crate.
const TOOLS: [&str; 6] =
    ["bitwalk-python", "testkit", "bounds", "fuzz", "interleavings", "benches"];

/// This program, which builds quickly because it uses none of our crates.
const DRIVER: &str = "xtask";

#[derive(Clone, Copy)]
struct Edge<'a> {
    from: &'a str,
    to: &'a str,
    for_tests: bool,
    by_path: bool,
    requirement: &'a str,
}

fn fault(edge: Edge<'_>, version: &str) -> Option<&'static str> {
    let layer = |name| LAYERS.iter().position(|&layer| layer == name);
    if edge.from == DRIVER {
        return edge.by_path.then_some("makes every command wait for that crate");
    }
    if edge.to == "testkit" {
        let allowed = edge.by_path
            && edge.requirement == "*"
            && (edge.for_tests || TOOLS.contains(&edge.from));
        return (!allowed).then_some("must be a dev-dependency, by path alone");
    }
    let Some(to) = layer(edge.to) else {
        return edge.by_path.then_some("is a path dependency outside the layers");
    };
    if layer(edge.from).is_some_and(|from| from <= to) {
        return Some("points upward");
    }
    let pinned = edge.by_path && edge.requirement.strip_prefix('=') == Some(version);
    (!pinned).then_some("needs a path and the exact version")
}

pub(crate) fn run() -> Result<()> {
    let (mut faults, mut edges) = (Vec::new(), 0);
    for package in Workspace::read()?.packages {
        let from = package.name.as_str();
        if !LAYERS.contains(&from) && !TOOLS.contains(&from) && from != DRIVER {
            faults.push(format!("{from} has no layer"));
        }
        for dependency in &package.dependencies {
            let edge = Edge {
                from,
                to: &dependency.name,
                for_tests: dependency.for_tests,
                by_path: dependency.by_path,
                requirement: &dependency.requirement,
            };
            edges += usize::from(edge.by_path);
            let fault = fault(edge, &package.version);
            faults.extend(fault.map(|fault| format!("{from} -> {} {fault}", edge.to)));
        }
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    println!("all {edges} internal dependencies are in order");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_fault_is_noticed() {
        let good = Edge {
            from: "trie",
            to: "wordram",
            for_tests: false,
            by_path: true,
            requirement: "=0.5.0",
        };
        let testkit = Edge { to: "testkit", for_tests: true, requirement: "*", ..good };
        assert_eq!([good, testkit].map(|edge| fault(edge, "0.5.0")), [None; 2]);
        for edge in [
            Edge { to: "systematic", ..good },
            Edge { to: "systematic", for_tests: true, ..good },
            Edge { requirement: "^0.5.0", ..good },
            Edge { requirement: "=0.4.0", ..good },
            Edge { by_path: false, ..good },
            Edge { to: "benches", ..good },
            Edge { from: DRIVER, ..good },
            Edge { for_tests: false, ..testkit },
            Edge { requirement: "=0.5.0", ..testkit },
        ] {
            assert!(fault(edge, "0.5.0").is_some(), "{} {}", edge.to, edge.requirement);
        }
    }
}
