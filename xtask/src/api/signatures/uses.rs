//! One line of Rust for each way to use a crate's items, which compiles while that way stays open.

use std::collections::BTreeMap;
use std::fmt::Write;

use serde_json::Value;

use super::names::{Names, each, exports, item, variant, word};
use super::syntax::{Syntax, all, angled};

/// Users cannot ask for these.
const UNSTABLE_TRAITS: [&str; 5] =
    ["Drop", "Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"];

/// The source of the module for the crate `name`.
pub(super) fn of_crate(name: &str, doc: &Value, names: &Names<'_>) -> String {
    let syntax = Syntax { doc, names, this: "", elided: "'_" };
    let mut uses = Uses::default();
    let mut paths = exports(doc, &doc["root"], name);
    paths.sort_by(|a, b| a.0.cmp(&b.0));
    for (path, id) in &paths {
        let item = item(doc, id);
        let is_home = names.path(doc, id).as_ref() == Some(path);
        if is_home && uses.item(syntax, path, item).is_none() {
            eprintln!("warning: {path} is not fully checked");
        }
    }
    let imports: Vec<_> =
        paths.iter().map(|(path, _)| format!("{} as _", &path[name.len() + 2..])).collect();
    let text = format!("const _: () = {{ use {name}::{{{}}}; }};\n", imports.join(", "));
    for ((head, conditions), traits) in std::mem::take(&mut uses.traits) {
        uses.function(
            "",
            "traits",
            &format!("{head} -> Box<impl ?Sized + {}>{conditions} {{ x }}", traits.join(" + ")),
        );
    }
    text + &uses.lines
}

#[derive(Default)]
struct Uses {
    lines: String,
    /// How often each function name is taken.
    taken: BTreeMap<String, usize>,
    /// For a type with generics, and its conditions, the traits that it then implements.
    traits: BTreeMap<(String, String), Vec<String>>,
}

fn may_grow(item: &Value) -> bool {
    each(&item["attrs"]).any(|attribute| attribute == "non_exhaustive")
}

fn parameter_names(generics: &Value) -> Vec<String> {
    each(&generics["params"]).map(|parameter| word(&parameter["name"]).into()).collect()
}

impl Uses {
    fn function(&mut self, qualifier: &str, name: &str, rest: &str) {
        let count = self.taken.entry(name.into()).or_default();
        *count += 1;
        _ = writeln!(self.lines, "{qualifier}fn {name}_{count}{rest}");
    }

    fn item(&mut self, syntax: Syntax<'_>, path: &str, item: &Value) -> Option<()> {
        let (kind, of) = variant(&item["inner"]);
        match kind {
            // Their import shows that they exist, and they have no type.
            "module" | "macro" => Some(()),
            "type_alias" => {
                let rest = format!("(x: {path}) -> {} {{ x }}", syntax.of_type(&of["type"])?);
                self.function("", "alias", &rest);
                Some(())
            }
            "constant" => self.constant(syntax, path, &of["type"], &Value::Null),
            "function" => self.call(syntax, path, item, &[], &Value::Null),
            "trait" => self.of_trait(syntax, path, of),
            "struct" | "enum" => {
                let blocks = syntax.items(&of["impls"]).map(|block| {
                    self.of_impl(syntax, &on_nameable_type(syntax, &block["inner"]["impl"], of))
                });
                blocks.fold(Some(()), Option::and).and(self.shape(syntax, path, item))
            }
            _ => None,
        }
    }

    /// `outer` are the generics of the `impl` block in which the constant stands.
    fn constant(
        &mut self,
        syntax: Syntax<'_>,
        path: &str,
        of_type: &Value,
        outer: &Value,
    ) -> Option<()> {
        let (generics, conditions) = syntax.generics(&[], &[outer])?;
        let rest =
            format!("{generics}(){conditions} {{ let _: {} = {path}; }}", syntax.of_type(of_type)?);
        self.function("const ", "constant", &rest);
        Some(())
    }

    /// A function with the signature of `item`, which calls it.
    fn call(
        &mut self,
        syntax: Syntax<'_>,
        path: &str,
        item: &Value,
        first: &[&str],
        outer: &Value,
    ) -> Option<()> {
        let function = &item["inner"]["function"];
        let (inputs, output) = (&function["sig"]["inputs"], &function["sig"]["output"]);
        // Without `self`, a borrow in the result needs a name.
        let borrowing = Syntax { elided: "'this", ..syntax };
        let borrows = inputs[0][0] == "self" && borrowing.output(output)?.contains("'this");
        let own = if borrows { borrowing } else { syntax };
        let first = [if borrows { &["'this"][..] } else { &[] }, first].concat();
        let (generics, conditions) = syntax.generics(&first, &[outer, &function["generics"]])?;
        let name = |input: &Value| word(&input[0]).replace("self", "this");
        let parameters = all(inputs, |input| {
            let syntax = if input[0] == "self" { own } else { syntax };
            Some(format!("{}: {}", name(input), syntax.of_type(&input[1])?))
        })?;
        let arguments = all(inputs, |input| Some(name(input)))?.join(", ");
        let (parameters, output) = (parameters.join(", "), own.output(output)?);
        let mut body = format!("{path}({arguments})");
        if function["header"]["is_unsafe"] == true {
            body = format!("unsafe {{ {body} }}");
        }
        let qualifier = if function["header"]["is_const"] == true { "const " } else { "" };
        let rest = format!("{generics}({parameters}){output}{conditions} {{ {body} }}");
        self.function(qualifier, word(&item["name"]), &rest);
        Some(())
    }

    fn of_impl(&mut self, syntax: Syntax<'_>, block: &Value) -> Option<()> {
        let trait_name = word(&block["trait"]["path"]).rsplit("::").next()?;
        let is_promise = block["blanket_impl"].is_null() && block["is_negative"] == false;
        if !is_promise || UNSTABLE_TRAITS.contains(&trait_name) {
            return Some(());
        }
        let elided = if block["trait"].is_null() { "'_" } else { "'x" };
        let syntax = Syntax { elided, ..syntax };
        let this = &syntax.of_type(&block["for"])?;
        let syntax = Syntax { this, ..syntax };
        let members = syntax.items(&block["items"]);
        if block["trait"].is_null() {
            let recorded = members.map(|member| {
                let path = format!("<{this}>::{}", word(&member["name"]));
                match variant(&member["inner"]) {
                    ("function", _) => self.call(syntax, &path, member, &[], &block["generics"]),
                    (_, constant) => {
                        self.constant(syntax, &path, &constant["type"], &block["generics"])
                    }
                }
            });
            return recorded.fold(Some(()), Option::and);
        }
        let types = members.filter_map(|member| {
            let of_type = syntax.of_type(&member["inner"]["assoc_type"]["type"])?;
            Some(format!("{} = {of_type}", word(&member["name"])))
        });
        let bound = syntax.path(&block["trait"], types.collect())?;
        let lifetime = [this, &bound].iter().any(|text| text.contains("'x")).then_some("'x");
        let (generics, conditions) = syntax.generics(lifetime.as_slice(), &[&block["generics"]])?;
        // The box lets slices take part.
        let head = format!("{generics}(x: Box<{this}>)");
        let traits = self.traits.entry((head, conditions)).or_default();
        if !traits.contains(&bound) {
            traits.push(bound);
        }
        Some(())
    }

    /// A type's default arguments, and a match on its fields or variants.
    fn shape(&mut self, syntax: Syntax<'_>, path: &str, item: &Value) -> Option<()> {
        let (kind, of) = variant(&item["inner"]);
        let (mut required, mut defaults) = (Vec::new(), Vec::new());
        // A field's type may name a parameter that is left to its default.
        let mut aliases = String::new();
        for parameter in each(&of["generics"]["params"]) {
            let (name, default) = (word(&parameter["name"]), &parameter["kind"]["type"]["default"]);
            if default.is_null() {
                required.push(name.to_owned());
            } else if let Some(default) = syntax.of_type(default) {
                _ = write!(aliases, " type {name} = {default};");
                defaults.push(default);
            }
        }
        let this = format!("{path}{}", angled(&required));
        if !defaults.is_empty() {
            let full = angled(&[&required[..], &defaults].concat());
            let rest = format!("{}(x: {this}) -> {path}{full} {{ x }}", angled(&required));
            self.function("", "defaults", &rest);
        }
        let arms = match kind {
            "enum" => all(&of["variants"], |id| {
                let case = self::item(syntax.doc, id);
                arm(syntax, &format!("{path}::{}", word(&case["name"])), case)
            })?,
            _ => vec![arm(syntax, path, item)?],
        };
        let others = if kind == "enum" && may_grow(item) { " _ => {}" } else { "" };
        if arms != [format!("{path} {{ .. }} => {{ }}")] {
            let rest = format!(
                "{}(x: {this}) {{{aliases} match x {{ {}{others} }} }}",
                angled(&required),
                arms.join(" ")
            );
            self.function("", "fields", &rest);
        }
        Some(())
    }

    /// Calls each method, and implements the trait with no more than it required.
    fn of_trait(&mut self, syntax: Syntax<'_>, path: &str, of: &Value) -> Option<()> {
        let path = &format!("{path}{}", angled(&parameter_names(&of["generics"])));
        let (caller, mut required) = (Syntax { this: "This", ..syntax }, String::new());
        for member in syntax.items(&of["items"]) {
            let name = word(&member["name"]);
            match variant(&member["inner"]) {
                ("function", function) => {
                    let method = format!("<This as {path}>::{name}");
                    self.call(
                        caller,
                        &method,
                        member,
                        &[&format!("This: {path}")],
                        &of["generics"],
                    )?;
                    if function["has_body"] == false {
                        required += &stub(Syntax { this: "Self", ..syntax }, name, function)?;
                    }
                }
                ("assoc_type", _) => required += &format!(" type {name} = T::{name};"),
                (_, constant) if constant["value"].is_null() => {
                    required += &format!(
                        " const {name}: {} = T::{name};",
                        syntax.of_type(&constant["type"])?
                    );
                }
                _ => {}
            }
        }
        if !is_sealed(syntax, of) {
            _ = writeln!(self.lines, "impl<T: {path}> {path} for crate::Own<T> {{{required} }}");
        }
        // Our own types list their implementations themselves.
        syntax
            .items(&of["implementations"])
            .map(|block| &block["inner"]["impl"])
            .filter(|block| {
                block["for"]
                    .get("resolved_path")
                    .is_none_or(|of| !syntax.names.is_ours(syntax.doc, &of["id"]))
            })
            .map(|block| self.of_impl(syntax, block))
            .fold(Some(()), Option::and)
    }
}

/// Whether the trait `of` has a supertrait, at any height, that users cannot name.
fn is_sealed(syntax: Syntax<'_>, of: &Value) -> bool {
    let supertraits = each(&of["bounds"]).map(|bound| &bound["trait_bound"]["trait"]);
    supertraits.filter(|above| !above.is_null()).any(|above| {
        let definition = &item(syntax.doc, &above["id"])["inner"]["trait"];
        syntax.path(above, Vec::new()).is_none() || is_sealed(syntax, definition)
    })
}

/// An `impl` block of the type `of`, with the type's own bounds if rustdoc left them out. If users
/// cannot write the block's bounds, it is narrowed to the type with its default arguments.
fn on_nameable_type(syntax: Syntax<'_>, block: &Value, of: &Value) -> Value {
    let mut block = block.clone();
    if block["is_synthetic"] == true {
        block["generics"]["params"] = of["generics"]["params"].clone();
    }
    if syntax.generics(&[], &[&block["generics"]]).is_none() {
        block["generics"] = Value::Null;
        block["for"]["resolved_path"]["args"] = Value::Null;
    }
    block
}

/// A match arm that gives the type of each public field, and has `..` only where users need it.
fn arm(syntax: Syntax<'_>, path: &str, item: &Value) -> Option<String> {
    let (_, fields) = variant(&variant(&item["inner"]).1["kind"]);
    let is_open =
        may_grow(item) || fields["has_stripped_fields"] == true || each(fields).any(Value::is_null);
    let (mut pattern, mut body) = (Vec::new(), String::new());
    for field in
        syntax.items(fields).chain(syntax.items(&fields["fields"])).filter(|field| !field.is_null())
    {
        let name = word(&field["name"]);
        pattern.push(format!("{name}: _{name}_"));
        _ = write!(
            body,
            " let _: {} = _{name}_;",
            syntax.of_type(&field["inner"]["struct_field"])?
        );
    }
    pattern.extend(is_open.then(|| "..".into()));
    Some(format!("{path} {{ {} }} => {{{body} }}", pattern.join(", ")))
}

/// A required method, for `Own<T>`.
fn stub(syntax: Syntax<'_>, name: &str, function: &Value) -> Option<String> {
    let inputs = &function["sig"]["inputs"];
    let parameters =
        all(inputs, |input| Some(format!("{}: {}", word(&input[0]), syntax.of_type(&input[1])?)))?;
    let output = syntax.output(&function["sig"]["output"])?;
    // An opaque result needs some type behind it.
    let arguments =
        all(inputs, |input| Some(word(&input[0]).replace("self", "&self.0")))?.join(", ");
    let body =
        if output.contains("impl ") { format!("T::{name}({arguments})") } else { "loop {}".into() };
    let (generics, conditions) = syntax.generics(&[], &[&function["generics"]])?;
    Some(format!(
        " fn {name}{generics}({}){output}{conditions} {{ {body} }}",
        parameters.join(", ")
    ))
}
