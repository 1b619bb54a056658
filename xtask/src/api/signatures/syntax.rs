//! Types, bounds and generics from rustdoc's JSON, as Rust. `None` means that users cannot write it.

use serde_json::Value;

use super::names::{Names, each, item, variant, word};

#[derive(Clone, Copy)]
pub(super) struct Syntax<'a> {
    pub(super) doc: &'a Value,
    pub(super) names: &'a Names<'a>,
    /// What stands for `Self`.
    pub(super) this: &'a str,
    /// What stands for a lifetime that was left out.
    pub(super) elided: &'a str,
}

/// Each item of `list` as `write` gives it.
pub(super) fn all<'a>(
    list: &'a Value,
    write: impl FnMut(&'a Value) -> Option<String>,
) -> Option<Vec<String>> {
    each(list).map(write).collect()
}

/// `<A, B>`, or nothing.
pub(super) fn angled(items: &[String]) -> String {
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}

impl Syntax<'_> {
    pub(super) fn of_type(self, value: &Value) -> Option<String> {
        let (kind, of) = variant(value);
        Some(match kind {
            "generic" if of == "Self" => self.this.into(),
            "generic" | "primitive" => word(of).replace("never", "!"),
            "resolved_path" => self.path(of, Vec::new())?,
            "tuple" => format!("({})", all(of, |part| self.of_type(part))?.join(", ")),
            "slice" => format!("[{}]", self.of_type(of)?),
            "array" => format!("[{}; {}]", self.of_type(&of["type"])?, word(&of["len"])),
            "impl_trait" => format!("impl {}", self.bounds(of)?),
            "borrowed_ref" => {
                let lifetime = self.lifetime(&of["lifetime"]) + " ";
                let mutable = if of["is_mutable"] == true { "mut " } else { "" };
                let mut target = self.of_type(&of["type"])?;
                if target.starts_with("impl ") && target.contains(" + ") {
                    target = format!("({target})");
                }
                format!("&{}{mutable}{target}", lifetime.trim_start_matches("'_ "))
            }
            "function_pointer" => format!(
                "fn({}){}",
                all(&of["sig"]["inputs"], |input| self.of_type(&input[1]))?.join(", "),
                self.output(&of["sig"]["output"])?
            ),
            "qualified_path" => format!(
                "<{} as {}>::{}",
                self.of_type(&of["self_type"])?,
                self.path(&of["trait"], Vec::new())?,
                word(&of["name"])
            ),
            _ => return None,
        })
    }

    /// ` -> T`, or nothing.
    pub(super) fn output(self, value: &Value) -> Option<String> {
        Some(if value.is_null() { String::new() } else { format!(" -> {}", self.of_type(value)?) })
    }

    fn lifetime(self, value: &Value) -> String {
        value.as_str().filter(|&name| name != "'_").unwrap_or(self.elided).into()
    }

    /// A type or a trait with its arguments, and then `constraints` such as `Item = u64`.
    pub(super) fn path(self, path: &Value, constraints: Vec<String>) -> Option<String> {
        let (kind, args) = variant(&path["args"]);
        let name = self.names.path(self.doc, &path["id"])?;
        if kind == "parenthesized" {
            let own = Self { elided: "'_", ..self };
            let inputs = all(&args["inputs"], |input| own.of_type(input))?.join(", ");
            return Some(format!("{name}({inputs}){}", own.output(&args["output"])?));
        }
        let arguments = all(&args["args"], |argument| match variant(argument) {
            ("lifetime", name) => Some(self.lifetime(name)),
            ("const", constant) => Some(word(&constant["expr"]).into()),
            (_, of) => self.of_type(of),
        })?;
        let own = all(&args["constraints"], |constraint| {
            let name = word(&constraint["name"]);
            Some(match variant(&constraint["binding"]) {
                ("equality", to) => format!("{name} = {}", self.of_type(&to["type"])?),
                (_, bounds) => format!("{name}: {}", self.bounds(bounds)?),
            })
        })?;
        Some(name + &angled(&[arguments, own, constraints].concat()))
    }

    fn bounds(self, list: &Value) -> Option<String> {
        let bounds = all(list, |bound| match variant(bound) {
            ("outlives", name) => Some(self.lifetime(name)),
            ("use", captured) => {
                let names = each(captured).map(|name| self.lifetime(variant(name).1));
                Some(format!("use<{}>", names.collect::<Vec<_>>().join(", ")))
            }
            (_, of) => {
                let maybe = if of["modifier"] == "maybe" { "?" } else { "" };
                Some(format!("{maybe}{}", self.path(&of["trait"], Vec::new())?))
            }
        })?;
        Some(bounds.join(" + "))
    }

    /// The parameters of all of `generics` in angle brackets, and their `where` clause.
    pub(super) fn generics(self, first: &[&str], generics: &[&Value]) -> Option<(String, String)> {
        let mut parameters: Vec<_> = first.iter().map(ToString::to_string).collect();
        let mut conditions = Vec::new();
        for parameter in generics.iter().flat_map(|generics| each(&generics["params"])) {
            let (name, (kind, of)) = (word(&parameter["name"]), variant(&parameter["kind"]));
            match (kind, self.bounds(&of["bounds"])?) {
                _ if of["is_synthetic"] == true => {}
                ("const", _) => {
                    parameters.push(format!("const {name}: {}", self.of_type(&of["type"])?))
                }
                (_, bounds) if bounds.is_empty() => parameters.push(name.into()),
                (_, bounds) => parameters.push(format!("{name}: {bounds}")),
            }
        }
        for condition in generics.iter().flat_map(|generics| each(&generics["where_predicates"])) {
            let of = &condition["bound_predicate"];
            let (subject, mut bounds) = (self.of_type(&of["type"])?, self.bounds(&of["bounds"])?);
            // It may be said only once.
            if parameters.contains(&format!("{subject}: ?Sized")) {
                bounds = bounds.replace(" + ?Sized", "").replace("?Sized", "");
            }
            conditions.push(format!("{subject}: {bounds}"));
        }
        parameters.sort_by_key(|parameter| !parameter.starts_with('\''));
        let keyword = if conditions.is_empty() { "" } else { " where " };
        Some((angled(&parameters), format!("{keyword}{}", conditions.join(", "))))
    }

    /// The items that `list` holds the ids of.
    pub(super) fn items<'a>(self, list: &'a Value) -> impl Iterator<Item = &'a Value> + Clone
    where
        Self: 'a,
    {
        each(list).map(move |id| item(self.doc, id))
    }
}
