//! Walking an XML document within fixed memory.
//!
//! `quick-xml` reads the tags. Text, comments and CDATA are passed over before it sees them, because
//! it would hold each in memory whole. Only XML's own five entities and character references are
//! replaced, so nothing is ever expanded or fetched.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::error::{Error, ErrorKind, Result, excerpt};
use crate::input::{Lines, Text, push_capped};
use crate::limits::{MAX_DEPTH, MAX_LINE_BYTES};

/// The parser keeps the name of each open element.
const MOST_NAME_BYTES: usize = 1024;

/// What a handler wants of an element's content.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Want {
    Nothing,
    Elements,
    /// Its own text, without that of any elements in it.
    Text,
}

pub(super) trait Handler {
    /// An element starts. `name` is without its prefix.
    fn open(&mut self, name: &str, tag: &BytesStart) -> Result<Want>;

    /// An element of which something was wanted ends. `text` is empty if it holds an unknown entity.
    fn close(&mut self, text: &str) -> Result<()>;
}

/// The values of the attributes that have these `keys`.
#[inline]
pub(super) fn attributes<'t, const N: usize>(
    tag: &'t BytesStart,
    keys: [&str; N],
) -> Result<[Option<Cow<'t, str>>; N]> {
    match plain_attributes(tag.attributes_raw(), keys) {
        Some(values) => Ok(values.map(|value| value.map(Cow::Borrowed))),
        None => any_attributes(tag, keys),
    }
}

/// The same for the usual ` key="value"` with nothing to replace, which needs no general parser.
#[inline]
fn plain_attributes<'t, const N: usize>(
    text: &'t str,
    keys: [&str; N],
) -> Option<[Option<&'t str>; N]> {
    let (mut values, mut rest) = ([None; N], text);
    while rest.len() > 1 {
        let bytes = rest.as_bytes().strip_prefix(b" ")?;
        let equals = bytes.iter().position(|&byte| byte == b'=' || byte <= b' ')?;
        let value = bytes[equals..].strip_prefix(b"=\"")?;
        let len = value.iter().position(|&byte| byte == b'"' || byte == b'&' || byte < b' ');
        let len = len.filter(|&len| value[len] == b'"')?;
        let (own, after) = rest.get(equals + 3..)?.split_at_checked(len)?;
        for (key, value) in keys.iter().zip(&mut values) {
            if key.len() == equals && key.bytes().zip(bytes).all(|(one, &other)| one == other) {
                *value = Some(own);
            }
        }
        rest = after.get(1..)?;
    }
    matches!(rest, "" | " ").then_some(values)
}

#[inline(never)]
fn any_attributes<'t, const N: usize>(
    tag: &'t BytesStart,
    keys: [&str; N],
) -> Result<[Option<Cow<'t, str>>; N]> {
    let mut values = [const { None }; N];
    for attribute in tag.attributes().with_checks(false) {
        let attribute =
            attribute.map_err(|cause| faulty(tag, format_args!("is broken: {cause}")))?;
        if let Some(index) = keys.iter().position(|&key| attribute.key.as_ref() == key) {
            values[index] = Some(value(tag, &attribute)?);
        }
    }
    Ok(values)
}

fn value<'t>(tag: &BytesStart, attribute: &Attribute<'t>) -> Result<Cow<'t, str>> {
    attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|_| {
        faulty(tag, "has an entity that is not expanded: write the character, or &amp; for &")
    })
}

/// An error that shows the tag, and then what is wrong with it.
#[cold]
pub(super) fn faulty(tag: &BytesStart, fault: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Malformed, format!("{} {fault}", excerpt(&format!("<{}>", &**tag))))
}

/// Whether the first element of `text` has this name.
pub(super) fn has_root(text: &str, name: &str) -> bool {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => return tag.local_name().as_ref() == name,
            Ok(Event::Text(text)) if text.trim().is_empty() => {}
            Ok(Event::Decl(_) | Event::Comment(_) | Event::DocType(_) | Event::PI(_)) => {}
            _ => return false,
        }
    }
}

fn declared_encoding(lines: &Lines) -> Option<String> {
    let start = lines.buffered();
    let start = String::from_utf8_lossy(&start[..start.len().min(256)]);
    let Ok(Event::Decl(declaration)) = Reader::from_str(start.trim_start()).read_event() else {
        return None;
    };
    Some(declaration.encoding()?.ok()?.into_owned())
}

/// The text as the parser sees it: it ends early if a tag is too long.
struct Source<'l, 'a> {
    text: Text<'l, 'a>,
    allowance: usize,
    failure: Option<Error>,
}

impl BufRead for Source<'_, '_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.failure = Some(match self.text.ahead(1) {
            Ok(bytes) if self.allowance > 0 => return Ok(bytes),
            Ok(_) => {
                let message = format!("a tag is longer than the limit of {MAX_LINE_BYTES} bytes");
                Error::new(ErrorKind::Limit, message)
            }
            Err(error) => error,
        });
        Err(io::ErrorKind::Other.into())
    }

    #[inline]
    fn consume(&mut self, bytes: usize) {
        self.allowance = self.allowance.saturating_sub(bytes);
        self.text.advance(bytes);
    }
}

impl Read for Source<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?.read(buffer).inspect(|&len| self.consume(len))
    }
}

/// Passes over all up to the next tag, and adds the text to `kept`, still escaped.
#[inline]
fn skip_to_tag(text: &mut Text, mut kept: Option<&mut String>) -> Result<()> {
    // Most text is a line end and an indent.
    let bytes = text.ahead(64)?;
    if let Some(len) = bytes.iter().take(62).position(|&byte| byte == b'<')
        && bytes.get(len + 1) != Some(&b'!')
        && kept.is_none()
    {
        text.advance(len);
        return Ok(());
    }
    loop {
        match &mut kept {
            Some(kept) => text.take_while(kept, |byte| byte != b'<')?,
            None => text.skip_while(|byte| byte != b'<')?,
        };
        if text.ahead(2)?.get(1) != Some(&b'!') {
            return Ok(());
        }
        let mut raw = String::new();
        let is_closed = if text.eat("<!--")? {
            text.skip_past("-->", None)?
        } else if text.eat("<![CDATA[")? {
            text.skip_past("]]>", kept.is_some().then_some(&mut raw))?
        } else {
            return Ok(());
        };
        if !is_closed {
            return Err(text.cut_short("the end of a comment or of CDATA"));
        }
        if let Some(kept) = &mut kept {
            push_capped(kept, &raw.replace('&', "&amp;"));
        }
    }
}

/// Passes over the text and comments among elements. An entity there may stand for more of them.
#[cold]
fn refuse_entities(text: &mut Text) -> Result<()> {
    loop {
        text.skip_while(|byte| byte != b'<' && byte != b'&')?;
        if text.eat("<!--")? {
            text.skip_past("-->", None)?;
            continue;
        }
        if !text.eat("&")? {
            return Ok(());
        }
        let mut name = String::new();
        text.take_while(&mut name, |byte| !b";< \t\r\n".contains(&byte))?;
        if !name.starts_with('#') && quick_xml::escape::resolve_xml_entity(&name).is_none() {
            let message = format!(
                "the entity {} is not expanded, and may hold nodes or edges: write them out, as \
                 `xmllint --noent` does",
                excerpt(&name)
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
    }
}

/// Hands the elements inside the `root` element to `handler`.
pub(super) fn walk(lines: &mut Lines, root: &str, handler: &mut impl Handler) -> Result<()> {
    let encoding = declared_encoding(lines);
    let text = Text::declared(lines, encoding.as_deref())?;
    let mut reader = Reader::from_reader(Source { text, allowance: 0, failure: None });
    let walked = walk_elements(&mut reader, root, handler);
    walked.map_err(|error| error.or_at_line(reader.get_ref().text.line()))
}

fn walk_elements(
    reader: &mut Reader<Source>,
    root: &str,
    handler: &mut impl Handler,
) -> Result<()> {
    let (mut buffer, mut kept, mut has_root) = (Vec::new(), String::new(), false);
    let (mut open, mut has_doctype) = (Vec::<Want>::new(), false);
    loop {
        let (source, inside) = (reader.get_mut(), open.last().copied());
        if has_doctype && inside == Some(Want::Elements) {
            refuse_entities(&mut source.text)?;
        }
        skip_to_tag(&mut source.text, (inside == Some(Want::Text)).then_some(&mut kept))?;
        source.allowance = MAX_LINE_BYTES;
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        let (tag, is_empty) = match event.map_err(|cause| failure(reader.get_mut(), &cause))? {
            Event::Start(tag) => (Some(tag), false),
            Event::Empty(tag) => (Some(tag), true),
            Event::End(_) => (None, true),
            Event::Eof if has_root && open.is_empty() => return Ok(()),
            Event::Eof => return Err(reader.get_ref().text.cut_short(format_args!("</{root}>"))),
            Event::DocType(_) => {
                has_doctype = true;
                continue;
            }
            _ => continue,
        };
        if let Some(tag) = tag {
            if open.len() >= MAX_DEPTH || tag.name().as_ref().len() > MOST_NAME_BYTES {
                let message = format!(
                    "elements nest deeper than the limit of {MAX_DEPTH}, or the name of one is \
                     longer than {MOST_NAME_BYTES} bytes"
                );
                return Err(Error::new(ErrorKind::Limit, message));
            }
            let name = tag.name().into_inner();
            let name =
                name.bytes().position(|byte| byte == b':').map_or(name, |at| &name[at + 1..]);
            open.push(match inside {
                None if has_root => return Err(faulty(&tag, "follows the end of the document")),
                None if name == root => Want::Elements,
                None => return Err(faulty(&tag, format_args!("stands in place of <{root}>"))),
                Some(Want::Elements) => handler.open(name, &tag)?,
                Some(_) => Want::Nothing,
            });
            has_root = true;
        }
        match open.pop_if(|_| is_empty) {
            Some(Want::Text) => {
                handler.close(quick_xml::escape::unescape(&kept).unwrap_or_default().trim())?;
                kept.clear();
            }
            Some(Want::Elements) if !open.is_empty() => handler.close("")?,
            _ => {}
        }
    }
}

#[cold]
fn failure(source: &mut Source, cause: &quick_xml::Error) -> Error {
    source.failure.take().unwrap_or_else(|| match (cause, source.text.peek()) {
        (_, Err(error)) => error,
        (quick_xml::Error::Syntax(_), Ok(None)) => source.text.cut_short("the end of a tag"),
        _ => {
            let cause = cause.to_string();
            source.text.malformed(format_args!("the XML is broken: {cause:.200}"))
        }
    })
}
