//! Graphviz's DOT.
//!
//! Whether a subgraph is the end of an edge shows only after it. So every node of a statement, and
//! of the subgraphs in it, is noted in a log, and an end of an edge is a stretch of that log.

mod tokens;

use std::collections::HashMap;
use std::ops::Range;

use self::tokens::{Token, Tokens};
use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use crate::build::{Collected, Feed};
use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::escape;
use crate::input::{Lines, Text};
use crate::limits::{MAX_DEPTH, MAX_IMPLIED_EDGES, MAX_NAME_BYTES, MAX_SUBGRAPH_BYTES};
use crate::spill::{Reader, STREAM_BYTES, Stream};
use crate::weights::names_weight;

pub(super) const SPEC: Spec = Spec { evidence, read };

/// What an entry of the table of named subgraphs takes, besides its name.
const ENTRY_BYTES: usize = 128;

fn evidence(sample: &Sample) -> Evidence {
    let opens = |text: &str| opens(text).unwrap_or(false);
    sample.opening(opens).or(|| sample.extension(&["dot", "gv"]).when(sample.data().contains('{')))
}

/// Whether the text starts a graph, and is not NetworkX's edge `graph x {}` with its attributes.
fn opens(text: &str) -> Result<bool> {
    let mut tokens = Tokens::new(Text::of(text))?;
    head(&mut tokens)?;
    let is_empty = tokens.advance().is_ok() && tokens.eat(b'}').unwrap_or(false);
    let is_graph = ["graph", "digraph", "strict"].iter().any(|word| tokens.is_keyword(word));
    Ok(tokens.token != Token::Mark(b'\'') && !(is_empty && tokens.is_id() && !is_graph))
}

/// Reads up to the opening brace, and says whether the graph is directed.
fn head(tokens: &mut Tokens) -> Result<bool> {
    tokens.eat_keyword("strict")?;
    let directed = tokens.eat_keyword("digraph")?;
    if !directed && !tokens.eat_keyword("graph")? {
        return Err(tokens.expected("`graph` or `digraph`"));
    }
    if tokens.is_id() {
        tokens.advance()?;
    }
    if tokens.token == Token::Mark(b'{') { Ok(directed) } else { Err(tokens.expected("`{`")) }
}

/// Some nodes, as the log has them.
#[derive(Clone)]
struct Stretch {
    bytes: Range<u64>,
    count: u64,
}

/// A subgraph that has a name, and so may be opened again.
struct Named {
    number: u64,
    stretches: Vec<Stretch>,
}

/// One end of an edge.
#[derive(Default)]
struct End {
    /// The node, if it is a single one and there are no `stretches`.
    node: String,
    stretches: Vec<Stretch>,
    /// The subgraph had been defined before, so the file does not spell all its nodes out here.
    is_recalled: bool,
}

impl End {
    fn count(&self) -> u64 {
        if self.stretches.is_empty() { 1 } else { self.stretches.iter().map(|s| s.count).sum() }
    }
}

struct Parser<'p, 'l, 'f, 'a, 's> {
    tokens: Tokens<'l, 'a>,
    feed: &'p mut Feed<'f>,
    log: Stream<'s>,
    logged: u64,
    /// The log is kept up to here, for the named subgraphs.
    kept: u64,
    /// A subgraph's name is local to its parent, so the key has the parent's number too.
    named: HashMap<(u64, String), Named>,
    /// The number of the subgraph that is being read, and how many numbers have been given out.
    scope: u64,
    scopes: u64,
    named_bytes: usize,
    implied: u64,
    spare: String,
}

impl Parser<'_, '_, '_, '_, '_> {
    fn note(&mut self, node: &str) -> Result<()> {
        self.logged += 1;
        self.log.put_sized(node.as_bytes())
    }

    fn since(&self, (at, count): (u64, u64)) -> Stretch {
        Stretch { bytes: at..self.log.len(), count: self.logged - count }
    }

    /// Reads from an opening brace to just before the closing one.
    fn statements(&mut self, depth: usize) -> Result<()> {
        if depth > MAX_DEPTH {
            return Err(self.tokens.text.too_deep());
        }
        self.tokens.advance()?;
        let mut ends = [End::default(), End::default()];
        while self.tokens.token != Token::Mark(b'}') {
            if self.tokens.eat(b';')? || self.tokens.eat(b',')? {
                continue;
            }
            if ["node", "edge", "graph"].iter().any(|keyword| self.tokens.is_keyword(keyword)) {
                let is_edge = self.tokens.is_keyword("edge");
                self.tokens.advance()?;
                self.attributes(is_edge)?;
            } else {
                self.statement(&mut ends, depth)?;
            }
            if depth == 0 {
                self.log.rewind(self.kept);
            }
        }
        Ok(())
    }

    fn statement(&mut self, [from, to]: &mut [End; 2], depth: usize) -> Result<()> {
        let is_subgraph = !self.tokens.is_id() || self.tokens.is_keyword("subgraph");
        if !self.end(from, depth, "a statement or `}`")? {
            return self.tokens.take_id(&mut self.spare, "a value");
        }
        if !matches!(self.tokens.token, Token::Link { .. }) {
            let label =
                self.attributes(false)?.filter(|_| !is_subgraph && from.stretches.is_empty());
            return match from.stretches.is_empty() {
                true => self.feed.vertex(&from.node, label.as_deref()),
                false => Ok(()),
            };
        }
        while let Token::Link { directed } = self.tokens.token {
            self.tokens.advance()?;
            if !self.end(to, depth, "the other end of an edge")? {
                return Err(self.tokens.text.malformed("an edge ends in an assignment"));
            }
            self.join(from, to, directed)?;
            std::mem::swap(from, to);
        }
        self.attributes(true).map(drop)
    }

    /// Reads a subgraph or some nodes. It returns `false` after the start of an `a = b`.
    fn end(&mut self, end: &mut End, depth: usize, what: &str) -> Result<bool> {
        end.stretches.clear();
        end.is_recalled = false;
        if self.tokens.token == Token::Mark(b'{') || self.tokens.is_keyword("subgraph") {
            return self.subgraph(end, depth).map(|()| true);
        }
        let start = (self.log.len(), self.logged);
        loop {
            self.tokens.take_id(&mut end.node, what)?;
            if self.logged == start.1 && self.tokens.eat(b'=')? {
                return Ok(false);
            }
            while self.tokens.eat(b':')? {
                self.tokens.take_id(&mut self.spare, "a port")?;
            }
            let goes_on = self.tokens.eat(b',')? && self.tokens.is_id();
            let is_list = goes_on || self.logged > start.1;
            if is_list || depth > 0 {
                self.note(&end.node)?;
            }
            if is_list {
                self.feed.vertex(&end.node, None)?;
            }
            if !goes_on {
                end.stretches.extend(is_list.then(|| self.since(start)));
                return Ok(true);
            }
        }
    }

    fn subgraph(&mut self, end: &mut End, depth: usize) -> Result<()> {
        let start = (self.log.len(), self.logged);
        let is_named = self.tokens.eat_keyword("subgraph")? && self.tokens.is_id();
        if is_named {
            self.tokens.take_id(&mut end.node, "a name")?;
        }
        let key = is_named.then(|| (self.scope, end.node.clone()));
        self.scopes += 1;
        let known = key.as_ref().and_then(|key| self.named.get(key));
        let number = known.map_or(self.scopes, |named| named.number);
        if self.tokens.token == Token::Mark(b'{') {
            let parent = std::mem::replace(&mut self.scope, number);
            self.statements(depth + 1)?;
            self.scope = parent;
            self.tokens.advance()?;
        } else if !is_named {
            return Err(self.tokens.expected("`{`"));
        }
        let own = self.since(start);
        if let Some(key) = key {
            let is_full = self.named_bytes > MAX_SUBGRAPH_BYTES;
            end.stretches
                .extend(self.named.get(&key).iter().flat_map(|named| named.stretches.clone()));
            end.is_recalled = !end.stretches.is_empty() || is_full;
            if own.count > 0 && !is_full {
                self.named_bytes += end.node.len() + ENTRY_BYTES;
                let named =
                    self.named.entry(key).or_insert(Named { number, stretches: Vec::new() });
                named.stretches.push(own.clone());
                self.kept = self.log.len();
            }
        }
        end.stretches.push(own);
        Ok(())
    }

    fn join(&mut self, from: &End, to: &End, directed: bool) -> Result<()> {
        if from.stretches.is_empty() && to.stretches.is_empty() {
            return self.feed.link(&from.node, &to.node, directed);
        }
        self.check_size(from, to)?;
        let (log, feed) = (self.log.written()?, &mut *self.feed);
        let each = |end: &End, take: &mut dyn FnMut(&str) -> Result<()>| {
            for Stretch { bytes, .. } in &end.stretches {
                let mut reader = Reader::new(bytes.clone(), STREAM_BYTES);
                while reader.remaining() > 0 {
                    take(reader.text(log)?)?;
                }
            }
            if end.stretches.is_empty() { take(&end.node) } else { Ok(()) }
        };
        if from.count() == 0 || to.count() == 0 {
            let mut nodes = [from, to].into_iter().filter(|end| end.stretches.is_empty());
            return nodes.try_for_each(|end| feed.vertex(&end.node, None));
        }
        if to.count() == 1 {
            return each(to, &mut |to| each(from, &mut |from| feed.link(from, to, directed)));
        }
        each(from, &mut |from| each(to, &mut |to| feed.link(from, to, directed)))
    }

    fn check_size(&mut self, from: &End, to: &End) -> Result<()> {
        let recalled = [from, to].into_iter().find(|end| end.is_recalled);
        if recalled.is_some() || from.count().min(to.count()) > 1 {
            self.implied = self.implied.saturating_add(from.count().saturating_mul(to.count()));
        }
        let message = match recalled {
            Some(end) if self.named_bytes > MAX_SUBGRAPH_BYTES => format!(
                "{} cannot be the end of an edge, for the named subgraphs before it pass the limit \
                 of {MAX_SUBGRAPH_BYTES} bytes (about 2,000 names): leave its name out",
                excerpt(&end.node)
            ),
            _ if self.implied > MAX_IMPLIED_EDGES => format!(
                "joining {} nodes to {} passes the limit of {MAX_IMPLIED_EDGES} edges between \
                 subgraphs: write the edges out",
                from.count(),
                to.count()
            ),
            _ => return Ok(()),
        };
        Err(Error::new(ErrorKind::Limit, message).at_line(self.tokens.text.line()))
    }

    /// Reads any lists of attributes, and returns the label if it is plain text.
    fn attributes(&mut self, are_of_edges: bool) -> Result<Option<String>> {
        let mut label = None;
        while self.tokens.eat(b'[')? {
            while !self.tokens.eat(b']')? {
                self.tokens.take_id(&mut self.spare, "an attribute or `]`")?;
                if self.tokens.eat(b'=')? {
                    let (is_label, is_html) =
                        (self.spare == "label", self.tokens.token == Token::Html);
                    let is_weight = are_of_edges && names_weight(&self.spare);
                    self.tokens.take_id(&mut self.spare, "a value")?;
                    if is_weight {
                        self.feed.weight(&self.spare);
                    }
                    if is_label {
                        let is_plain = !is_html && !self.spare.contains("\\N");
                        label = (is_plain && self.spare.len() <= MAX_NAME_BYTES)
                            .then(|| self.spare.clone());
                    }
                }
                _ = self.tokens.eat(b';')? || self.tokens.eat(b',')?;
            }
        }
        Ok(label)
    }
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let (log, escaped) = (Stream::new(job.scratch), escape::is_announced(lines.buffered()));
    let mut tokens = Tokens::new(Text::new(lines)?)?;
    let directed = head(&mut tokens)?;
    job.gather(|feed, report| {
        feed.escaped = escaped;
        let mut parser = Parser {
            tokens,
            feed,
            log,
            logged: 0,
            kept: 0,
            named: HashMap::new(),
            scope: 0,
            scopes: 0,
            named_bytes: 0,
            implied: 0,
            spare: String::new(),
        };
        parser.statements(0)?;
        let mut tokens = parser.tokens;
        tokens.advance()?;
        tokens.eat(b';')?;
        if tokens.token != Token::End {
            head(&mut tokens)?;
            report.warn_of_later_graphs(tokens.text.line());
            tokens.text.skip_while(|_| true)?;
        }
        Ok(feed.unless_edges(Some(directed)))
    })
}
