//! The paths by which users reach items. rustdoc's JSON gives those of the definitions, which
//! mostly lead through private modules.

use std::collections::BTreeMap;

use serde_json::Value;

/// The items of `list`, or none if it is no list.
pub(super) fn each(list: &Value) -> impl Iterator<Item = &Value> + Clone {
    list.as_array().into_iter().flatten()
}

pub(super) fn word(text: &Value) -> &str {
    text.as_str().unwrap_or_default()
}

/// The variant of an enum, and its content.
pub(super) fn variant(value: &Value) -> (&str, &Value) {
    let entry = value.as_object().and_then(|object| object.iter().next());
    entry.map_or((word(value), &Value::Null), |(name, content)| (name, content))
}

pub(super) fn item<'a>(doc: &'a Value, id: &Value) -> &'a Value {
    &doc["index"][id.to_string()]
}

/// Each public path below `module`, with the id of what it names.
pub(super) fn exports<'a>(doc: &'a Value, module: &Value, path: &str) -> Vec<(String, &'a Value)> {
    let mut found = Vec::new();
    for id in each(&item(doc, module)["inner"]["module"]["items"]) {
        let (name, id) = match variant(&item(doc, id)["inner"]) {
            ("use", import) => (&import["name"], &import["id"]),
            _ => (&item(doc, id)["name"], id),
        };
        let path = format!("{path}::{}", word(name));
        found.extend(exports(doc, id, &path));
        found.push((path, id));
    }
    found
}

fn definition<'a>(doc: &'a Value, id: &Value) -> Vec<&'a str> {
    each(&doc["paths"][id.to_string()]["path"]).map(word).collect()
}

/// What the prelude offers under the same name.
const PRELUDE: [&str; 26] = [
    "AsRef",
    "Box",
    "Clone",
    "Copy",
    "Default",
    "DoubleEndedIterator",
    "Eq",
    "ExactSizeIterator",
    "Extend",
    "Fn",
    "FnMut",
    "FnOnce",
    "From",
    "FromIterator",
    "Into",
    "IntoIterator",
    "Iterator",
    "Option",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Send",
    "Sized",
    "String",
    "Sync",
    "Vec",
];

/// Modules of outside crates, with the public ones that offer their items.
const MOVED: [(&str, &str); 3] = [
    ("core::sync::atomic", "std::sync::atomic"),
    ("petgraph::graph_impl", "petgraph::graph"),
    ("petgraph::graph_impl::stable_graph", "petgraph::stable_graph"),
];

pub(super) struct Names<'a> {
    crates: Vec<&'a str>,
    /// For each definition, its public path in its own crate.
    public: BTreeMap<Vec<&'a str>, String>,
}

impl<'a> Names<'a> {
    pub(super) fn new(crates: &'a [(&str, Value)]) -> Self {
        let mut public = BTreeMap::new();
        for (name, doc) in crates {
            for (path, id) in exports(doc, &doc["root"], name) {
                let definition = definition(doc, id);
                if definition.first() == Some(name) {
                    public.entry(definition).or_insert(path);
                }
            }
        }
        Self { crates: crates.iter().map(|(name, _)| *name).collect(), public }
    }

    pub(super) fn is_ours(&self, doc: &Value, id: &Value) -> bool {
        definition(doc, id).first().is_none_or(|home| self.crates.contains(home))
    }

    /// `None` if users cannot name the item.
    pub(super) fn path(&self, doc: &Value, id: &Value) -> Option<String> {
        let definition = definition(doc, id);
        let (&home, &name) = (definition.first()?, definition.last()?);
        if self.crates.contains(&home) {
            return self.public.get(&definition).cloned();
        }
        let home_module = definition[..definition.len() - 1].join("::");
        if let Some((_, public)) = MOVED.iter().find(|(private, _)| *private == home_module) {
            return Some(format!("{public}::{name}"));
        }
        // Other outside items are re-exported by the top module above their definition.
        let module = if definition.len() > 2 { definition[1] } else { "" };
        Some(match home {
            "core" | "alloc" | "std" if PRELUDE.contains(&name) || module == "result" => {
                name.into()
            }
            "core" | "alloc" | "std" => format!("std::{module}::{name}"),
            _ if module.is_empty() || home.starts_with("rand") => {
                format!("{}::{name}", home.trim_end_matches("_core"))
            }
            _ => format!("{}::{module}::{name}", home.trim_end_matches("_core")),
        })
    }
}
