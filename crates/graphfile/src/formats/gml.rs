//! GML: keys, each with a number, a string or a list in brackets.

use std::borrow::Cow;

use super::job::Job;
use super::spec::Spec;
use crate::build::{Collected, Feed};
use crate::error::{Result, excerpt};
use crate::input::{Lines, Text};
use crate::limits::MAX_DEPTH;
use crate::table::looks_numeric;
use crate::weights::{is_weight, names_weight};

pub(super) const SPEC: Spec = Spec {
    evidence: |sample| {
        sample.opening(opens).or(|| sample.extension(&["gml"]).when(opens_list(sample.data())))
    },
    read,
};

/// The entities of the characters from U+00A0 to U+00FF, which is how GML writes them.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy \
    reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 \
    frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute \
    Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
    ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";

fn opens_list(text: &str) -> bool {
    text.contains('[')
}

/// Whether `graph [` comes after at most a few keys with plain values, and a key follows it.
fn opens(text: &str) -> bool {
    let mut parser = Parser::new(Text::of(text));
    for _ in 0..8 {
        match parser.entry() {
            Ok(Entry::List) if parser.key.eq_ignore_ascii_case("graph") => {
                return parser.entry().is_ok()
                    || parser.text.peek().is_ok_and(|next| next.is_none());
            }
            Ok(Entry::Value) if parser.is_string || looks_numeric(&parser.value) => {}
            _ => return false,
        }
    }
    false
}

/// How far the line is searched for the end of a string.
const STRING_LOOKAHEAD: usize = 1024;

/// Whether the text `after` a `\"` belongs to its string: it touches the quote, or the next bare
/// quote in the line closes a string and does not open one.
fn string_goes_on(after: &[u8]) -> bool {
    let ends_value =
        |byte: Option<&u8>| byte.is_none_or(|byte| byte.is_ascii_whitespace() || *byte == b']');
    let after = &after[..after.len().min(STRING_LOOKAHEAD)];
    let line = after.split(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default();
    let is_bare = |&at: &usize| line[at] == b'"' && line[at - 1] != b'\\';
    let closes = |at: usize| ends_value(line.get(at + 1));
    !ends_value(after.first()) || (1..line.len()).find(is_bare).is_some_and(closes)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Entry {
    Value,
    List,
    /// The closing bracket of the list that it would be in.
    Close,
    End,
}

struct Parser<'l, 'a> {
    text: Text<'l, 'a>,
    key: String,
    value: String,
    is_string: bool,
    /// It is inside an edge, and no edge has had a weight.
    seeks_weights: bool,
}

impl<'l, 'a> Parser<'l, 'a> {
    fn new(text: Text<'l, 'a>) -> Self {
        Self {
            text,
            key: String::new(),
            value: String::new(),
            is_string: false,
            seeks_weights: false,
        }
    }

    fn peek(&mut self) -> Result<Option<u8>> {
        while self.text.skip_blanks()? == Some(b'#') {
            self.text.skip_line()?;
        }
        self.text.peek()
    }

    /// Reads a key and its value, or the bracket that opens its list.
    fn entry(&mut self) -> Result<Entry> {
        let is_word = |byte: u8| !byte.is_ascii_whitespace() && !b"[]\"#".contains(&byte);
        self.key.clear();
        self.value.clear();
        match self.peek()? {
            None => return Ok(Entry::End),
            Some(b']') => return self.text.eat("]").map(|_| Entry::Close),
            Some(byte) if byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii() => {}
            Some(_) => return Err(self.text.expected("a key")),
        }
        self.text.take_while(&mut self.key, is_word)?;
        let next = self.peek()?;
        self.is_string = self.text.eat("\"")?;
        if self.is_string {
            self.string()?;
        } else if self.text.eat("[")? {
            return Ok(Entry::List);
        } else if next.is_some_and(is_word) {
            self.text.take_while(&mut self.value, is_word)?;
        } else {
            return Err(self.text.expected(format_args!("the value of {}", excerpt(&self.key))));
        }
        Ok(Entry::Value)
    }

    /// Reads the rest of a string. By the standard a backslash is itself, but many write `\"`.
    fn string(&mut self) -> Result<()> {
        loop {
            if self.text.take_while(&mut self.value, |byte| byte != b'"')?.is_none() {
                return Err(self.text.cut_short("the end of a string"));
            }
            self.text.advance(1);
            let backslashes = self.value.bytes().rev().take_while(|&byte| byte == b'\\').count();
            if backslashes % 2 == 0 || !string_goes_on(self.text.ahead(STRING_LOOKAHEAD)?) {
                return Ok(());
            }
            self.value.pop();
            self.value.push('"');
        }
    }

    /// The next entry of a list, or `None` at its end.
    fn inner_entry(&mut self) -> Result<Option<Entry>> {
        match self.entry()? {
            Entry::End => Err(self.text.cut_short("the `]` that closes a list")),
            entry => Ok((entry != Entry::Close).then_some(entry)),
        }
    }

    fn skip_list(&mut self) -> Result<()> {
        let mut depth = 1;
        while depth > 0 {
            match self.inner_entry()? {
                Some(Entry::List) if depth >= MAX_DEPTH => return Err(self.text.too_deep()),
                Some(Entry::List) => depth += 1,
                Some(_) => {}
                None => depth -= 1,
            }
        }
        Ok(())
    }

    /// The value as an id: a string without its entities, or an integer in its plain spelling.
    fn id(&self) -> Cow<'_, str> {
        if self.is_string {
            return without_entities(&self.value);
        }
        let respelt = self.value.starts_with(['0', '+']).then(|| self.value.parse::<u64>().ok());
        respelt.flatten().map_or(self.value.as_str().into(), |number| number.to_string().into())
    }

    /// Reads a list to its end, and keeps the first value of each of the `keys`. One in another
    /// letter case may be an attribute, and counts only if there is no other.
    fn fields<const N: usize>(&mut self, keys: [&str; N]) -> Result<[Option<String>; N]> {
        let (mut values, mut are_exact) = ([const { None }; N], [false; N]);
        while let Some(entry) = self.inner_entry()? {
            if entry == Entry::List {
                self.skip_list()?;
            } else if let Some(index) = keys.iter().position(|key| self.is_key(key)) {
                let is_exact = self.key == keys[index];
                if values[index].is_none() || is_exact && !are_exact[index] {
                    (values[index], are_exact[index]) = (Some(self.id().into_owned()), is_exact);
                }
            } else if self.seeks_weights && names_weight(&self.key) {
                self.seeks_weights = !is_weight(&self.value);
            }
        }
        Ok(values)
    }

    fn is_key(&self, key: &str) -> bool {
        self.key.eq_ignore_ascii_case(key)
    }

    /// Returns whether the graph says that it is directed.
    fn graph(&mut self, feed: &mut Feed) -> Result<bool> {
        let truth = |value: &str| match &*value.to_ascii_lowercase() {
            "1" | "true" => Some(true),
            "0" | "false" => Some(false),
            _ => None,
        };
        // Edges that come before `directed` are fed as undirected, and may turn out to be arcs.
        let (mut directed, mut has_early_edges, mut has_own_edges) = (None, false, false);
        while let Some(entry) = self.inner_entry()? {
            match entry {
                Entry::List if self.is_key("node") => {
                    let [id, label, name] = self.fields(["id", "label", "name"])?;
                    let label = label.or(name);
                    // A node that no edge names needs no id.
                    let made_up = || format!("node {}", feed.tally.vertices + 1);
                    let id = id.or_else(|| label.clone()).unwrap_or_else(made_up);
                    feed.vertex(&id, label.as_deref())?;
                }
                Entry::List if self.is_key("edge") => {
                    self.seeks_weights = !feed.tally.has_weights;
                    let [Some(from), Some(to), own] =
                        self.fields(["source", "target", "directed"])?
                    else {
                        return Err(self.text.malformed("an edge lacks its source or its target"));
                    };
                    feed.tally.has_weights = !std::mem::take(&mut self.seeks_weights);
                    let own = own.and_then(|own| truth(&own));
                    has_early_edges |= own.is_none() && directed.is_none();
                    has_own_edges |= own == Some(false);
                    feed.link(&from, &to, own.or(directed).unwrap_or(false))?;
                }
                Entry::List => self.skip_list()?,
                _ if self.key == "directed" || self.is_key("directed") && directed.is_none() => {
                    directed = Some(truth(&self.value) == Some(true));
                }
                _ => {}
            }
        }
        if has_early_edges && directed == Some(true) {
            if has_own_edges {
                let fault = "`directed 1` follows some edges while others have `directed 0`";
                return Err(self.text.malformed(format_args!("{fault}: move it before the edges")));
            }
            feed.take_edges_for_arcs();
        }
        Ok(directed == Some(true))
    }
}

fn without_entities(text: &str) -> Cow<'_, str> {
    let character = |name: &str| match name {
        "amp" => Some('&'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "lt" => Some('<'),
        "gt" => Some('>'),
        _ => char::from_u32(match (name.strip_prefix("#x"), name.strip_prefix('#')) {
            (Some(hex), _) => u32::from_str_radix(hex, 16).ok()?,
            (_, Some(decimal)) => decimal.parse().ok()?,
            _ => 0xa0 + LATIN_1.split(' ').position(|known| known == name)? as u32,
        }),
    };
    crate::escape::replace(text, "&", ';', character)
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let mut parser = Parser::new(Text::new(lines)?);
    job.gather_declared(|feed, report| {
        let mut directed = None;
        loop {
            match parser.entry()? {
                Entry::List if !parser.is_key("graph") => parser.skip_list()?,
                Entry::List if directed.is_none() => directed = Some(parser.graph(feed)?),
                Entry::List => {
                    report.warn_of_later_graphs(parser.text.line());
                    return parser.text.skip_while(|_| true).map(|_| directed);
                }
                Entry::Value => {}
                Entry::Close => return Err(parser.text.malformed("a `]` closes no list")),
                Entry::End if directed.is_none() => return Err(parser.text.cut_short("`graph [`")),
                Entry::End => return Ok(directed),
            }
        }
    })
}
