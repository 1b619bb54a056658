//! Pairs in brackets, as programs print them: `(1, 2)` a line, `[('a', 'b'), …]` or `[[1, 2], …]`.

use super::job::Job;
use super::spec::{Evidence, Sample, Spec};
use crate::build::Collected;
use crate::error::Result;
use crate::input::{Line, Lines, Text, push_capped};
use crate::limits::MAX_DEPTH;
use crate::table::is_tuple;
use crate::weights::holds_weight;

pub(super) const SPEC: Spec = Spec { evidence, read };

const OPENING: &[u8] = b"([{";
const CLOSING: &[u8] = b")]}";

/// Whether the lines are such as `(0, 0),(0, 1)`. A list of pairs would have a blank after that
/// comma too, or a comma at a line's end.
fn has_tuples_for_vertices(sample: &Sample) -> bool {
    let is_tight = |line: Line| line.text.contains("),(") && line.text.contains(", ");
    sample.table.rows.iter().all(|row| is_tuple(row.get(0)))
        && sample.data_lines().any(is_tight)
        && !sample.data_lines().any(|line| line.text.trim_end().ends_with(','))
}

fn evidence(sample: &Sample) -> Evidence {
    if has_tuples_for_vertices(sample) {
        return Evidence::None;
    }
    let Ok(mut parser) = Parser::new(Text::of(sample.data())) else { return Evidence::None };
    let mut pairs = 0;
    let fault = loop {
        match parser.pair() {
            Ok(true) => pairs += 1,
            end => break end.err(),
        }
    };
    let is_end = fault.as_ref().is_none_or(|fault| fault.kind() == crate::ErrorKind::Corrupt);
    let is_list =
        parser.closing.is_some() && (pairs > 0 || sample.data().trim_start().starts_with("[["));
    let is_list = is_list || parser.closing.is_some() && sample.origin.extension == "json";
    Evidence::Shape.when(!sample.has_columns() && (pairs > 0 && is_end || is_list))
}

struct Parser<'l, 'a> {
    text: Text<'l, 'a>,
    /// The bracket that closes the list of all pairs, if there is one.
    closing: Option<u8>,
    ends: [String; 2],
    /// The pairs so far, and whether all had a third item and held only 0 and 1.
    count: u64,
    is_binary: bool,
    has_weights: bool,
}

impl<'l, 'a> Parser<'l, 'a> {
    fn new(mut text: Text<'l, 'a>) -> Result<Self> {
        while let Some(b'#' | b'%') = text.skip_blanks()? {
            text.skip_line()?;
        }
        let mut start = text.ahead(256)?.iter().filter(|byte| !byte.is_ascii_whitespace());
        let closing = match (start.next(), start.next()) {
            (Some(b'['), Some(next)) if OPENING.contains(next) => Some(b']'),
            (Some(b'{'), Some(next)) if OPENING.contains(next) => Some(b'}'),
            _ => None,
        };
        text.advance(closing.is_some().into());
        Ok(Self {
            text,
            closing,
            ends: Default::default(),
            count: 0,
            is_binary: true,
            has_weights: false,
        })
    }

    fn string(text: &mut Text, quote: u8, item: &mut String) -> Result<()> {
        text.advance(1);
        loop {
            let next = text.take_while(item, |byte| byte != quote && byte != b'\\')?;
            text.advance(next.is_some().into());
            match (next, text.ahead(5)?) {
                (None, _) => return Err(text.cut_short("the end of a string")),
                (Some(b'\\'), &[byte @ (b'"' | b'\'' | b'\\' | b'/'), ..]) => {
                    push_capped(item, char::from(byte).encode_utf8(&mut [0]));
                    text.advance(1);
                }
                (Some(b'\\'), ahead) => {
                    let hex =
                        ahead.strip_prefix(b"u").and_then(|hex| str::from_utf8(hex.get(..4)?).ok());
                    let c = hex.and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?));
                    push_capped(item, c.unwrap_or('\\').encode_utf8(&mut [0; 4]));
                    text.advance(c.map_or(0, |_| 5));
                }
                _ => return Ok(()),
            }
        }
    }

    /// Reads a vertex that is a tuple itself, as it stands.
    fn tuple(text: &mut Text, item: &mut String) -> Result<()> {
        let mut depth = 0;
        loop {
            let bracket = text.take_while(item, |byte| !b"([])".contains(&byte))?;
            let opens =
                OPENING.contains(&bracket.ok_or_else(|| text.cut_short("the end of a tuple"))?);
            text.advance(1);
            push_capped(item, if opens { "(" } else { ")" });
            depth += if opens { 1 } else { -1i64 };
            if depth == 0 {
                return Ok(());
            }
        }
    }

    /// Reads a string, a tuple or a bare word, and the blanks after it.
    fn item(text: &mut Text, item: &mut String) -> Result<()> {
        item.clear();
        text.skip_blanks()?;
        // Python 2 wrote a `u` before a string.
        let marked = matches!(text.ahead(2)?, [b'u', b'"' | b'\'', ..]);
        text.advance(marked.into());
        if let Some(quote @ (b'"' | b'\'')) = text.peek()? {
            Self::string(text, quote, item)?;
        } else if let Some(b'(' | b'[') = text.peek()? {
            Self::tuple(text, item)?;
        } else {
            text.take_while(item, |byte| !b"([{}]),\n\r".contains(&byte))?;
            item.truncate(item.trim_end().len());
            if item.is_empty() {
                return Err(text.expected("a vertex"));
            }
        }
        text.skip_blanks().map(drop)
    }

    /// Passes over a weight or a dictionary of attributes, and says whether that was a 0 or a 1.
    fn third(&mut self) -> Result<bool> {
        let (mut depth, mut rest) = (0, String::new());
        loop {
            match self.text.take_while(&mut rest, |byte| !b"([{}]),\"'".contains(&byte))? {
                Some(quote @ (b'"' | b'\'')) => Self::string(&mut self.text, quote, &mut rest)?,
                Some(_) if depth >= MAX_DEPTH => return Err(self.text.too_deep()),
                Some(byte) if depth > 0 || OPENING.contains(&byte) => {
                    depth = depth + usize::from(OPENING.contains(&byte))
                        - usize::from(CLOSING.contains(&byte));
                    push_capped(&mut rest, char::from(byte).encode_utf8(&mut [0]));
                    self.text.advance(1);
                }
                _ => {
                    self.has_weights = self.has_weights || holds_weight(&rest);
                    return Ok(matches!(rest.trim(), "0" | "1"));
                }
            }
        }
    }

    /// Reads the next pair into `ends`, and says whether there was one.
    fn pair(&mut self) -> Result<bool> {
        let text = &mut self.text;
        // Two tuples side by side are the ends of one edge, in an edge list.
        if self.count > 0
            && text
                .skip_while(|byte| byte == b' ' || byte == b'\t')?
                .is_some_and(|byte| OPENING.contains(&byte))
        {
            return Err(text.expected("a comma or a line end"));
        }
        let next = text.skip_while(|byte| byte.is_ascii_whitespace() || byte == b',')?;
        let Some(kind) = OPENING.iter().position(|&opening| Some(opening) == next) else {
            if next != self.closing {
                return Err(text.expected("a pair in brackets, or the end of their list"));
            }
            text.advance(next.is_some().into());
            if text.skip_while(|byte| byte.is_ascii_whitespace() || byte == b';')?.is_some() {
                return Err(text.expected("the end of the file"));
            }
            if self.is_binary && self.count == 3 {
                return Err(text.malformed("this looks like a matrix: write it without brackets"));
            }
            return Ok(false);
        };
        text.advance(1);
        Self::item(text, &mut self.ends[0])?;
        if !text.eat(",")? {
            return Err(text.expected("a comma and a second vertex"));
        }
        Self::item(text, &mut self.ends[1])?;
        let is_binary = text.eat(",")? && self.third()?;
        self.is_binary &= is_binary && self.ends.iter().all(|end| end == "0" || end == "1");
        if self.text.peek()? != Some(CLOSING[kind]) {
            let error = self.text.expected("the end of two vertices and at most a weight");
            return Err(error.with_advice("write a matrix or lists without brackets".into()));
        }
        self.text.advance(1);
        self.count += 1;
        Ok(true)
    }
}

fn read<'a>(job: &mut Job<'a, '_>, lines: &mut Lines) -> Result<Collected<'a>> {
    let mut parser = Parser::new(Text::new(lines)?)?;
    job.gather(|feed, _| {
        while parser.pair()? {
            feed.link(&parser.ends[0], &parser.ends[1], false)?;
        }
        feed.tally.has_weights = parser.has_weights;
        Ok(None)
    })
}
