//! Walking a JSON document with `serde_json`, within fixed memory.

use std::cell::Cell;
use std::fmt;
use std::io::{self, BufReader, Read};

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use crate::error::{Error, ErrorKind, Result};
use crate::input::Text;
use crate::limits::{MAX_DEPTH, MAX_LINE_BYTES};
use crate::weights::is_weight;

#[derive(Clone, Copy)]
pub(super) enum Scalar<'s> {
    Null,
    Bool(bool),
    Count(u64),
    Negative(i64),
    Real(f64),
    Text(&'s str),
}

impl Scalar<'_> {
    /// Whether it is a number other than 1.
    pub(super) fn is_weight(self) -> bool {
        match self {
            Self::Count(count) => count != 1,
            Self::Negative(_) => true,
            Self::Real(real) => real != 1.0,
            Self::Text(text) => is_weight(text),
            Self::Null | Self::Bool(_) => false,
        }
    }
}

/// A reader of one value. What it does not ask for is passed over.
pub(super) trait Part: Sized {
    fn scalar<E: de::Error>(self, _value: Scalar) -> Result<(), E> {
        Ok(())
    }

    fn list<'de, A: SeqAccess<'de>>(self, list: A) -> Result<(), A::Error> {
        IgnoredAny.visit_seq(list).map(drop)
    }

    fn object<'de, A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        IgnoredAny.visit_map(object).map(drop)
    }
}

/// A [`Part`] as `serde` takes it.
pub(super) struct Seed<P>(pub(super) P);

impl<'de, P: Part> DeserializeSeed<'de> for Seed<P> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, source: D) -> Result<(), D::Error> {
        source.deserialize_any(self)
    }
}

impl<'de, P: Part> Visitor<'de> for Seed<P> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.0.scalar(Scalar::Null)
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.0.scalar(Scalar::Bool(value))
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        self.0.scalar(Scalar::Count(value))
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.0.scalar(Scalar::Negative(value))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        self.0.scalar(Scalar::Real(value))
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<(), E> {
        self.0.scalar(Scalar::Text(value))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<(), A::Error> {
        self.0.list(list)
    }

    fn visit_map<A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        self.0.object(object)
    }
}

/// Takes a scalar, and passes over anything else.
pub(super) struct Plain<F>(pub(super) F);

impl<F: FnOnce(Scalar)> Part for Plain<F> {
    fn scalar<E: de::Error>(self, value: Scalar) -> Result<(), E> {
        (self.0)(value);
        Ok(())
    }
}

/// A key of an object.
#[derive(Clone, Copy)]
pub(super) struct Key<K> {
    /// What it means, if it is a known one in any letter case.
    pub(super) meaning: Option<K>,
    /// It has the known one's letter case too.
    pub(super) is_exact: bool,
}

/// The next key of an object. One that is not `known` is handed to `other`.
pub(super) fn next_key<'de, A: MapAccess<'de>, K: Copy>(
    object: &mut A,
    known: &[(&str, K)],
    other: impl FnOnce(&str),
) -> Result<Option<Key<K>>, A::Error> {
    let mut found = Key { meaning: None, is_exact: false };
    let key = object.next_key_seed(Seed(Plain(|key: Scalar| {
        let Scalar::Text(key) = key else { return };
        match known.iter().find(|(known, _)| known.eq_ignore_ascii_case(key)) {
            Some(&(known, meaning)) => {
                found = Key { meaning: Some(meaning), is_exact: known == key }
            }
            None => other(key),
        }
    })))?;
    Ok(key.map(|()| found))
}

/// Where an error of ours waits while `serde` unwinds with one of its own.
#[derive(Default)]
pub(super) struct Failure(Cell<Option<Error>>);

impl Failure {
    pub(super) fn keep<E: de::Error>(&self, error: Error) -> E {
        self.0.set(Some(error));
        E::custom("")
    }
}

/// The text with the limits enforced, and with Python's `NaN` and `Infinity` turned into JSON.
struct Guard<'g, 'l, 'a> {
    text: &'g mut Text<'l, 'a>,
    failure: &'g Failure,
    depth: usize,
    /// The length so far of the string that the text is in.
    string: Option<usize>,
    escaped: bool,
}

impl Guard<'_, '_, '_> {
    fn fill(&mut self, buffer: &mut [u8]) -> Result<usize> {
        for (word, instead) in [("NaN", "null"), ("Infinity", "0")] {
            if self.string.is_none() && self.text.eat(word)? {
                return Ok(instead.as_bytes().read(buffer).unwrap_or(0));
            }
        }
        let (bytes, mut len) = (self.text.ahead(1)?, 0);
        for (&byte, slot) in bytes.iter().zip(buffer) {
            match (&mut self.string, byte) {
                (Some(_), b'"') if !self.escaped => self.string = None,
                (Some(so_far), _) => {
                    *so_far += 1;
                    self.escaped = byte == b'\\' && !self.escaped;
                }
                (None, b'"') => self.string = Some(0),
                (None, b'[' | b'{') => self.depth += 1,
                (None, b']' | b'}') => self.depth = self.depth.saturating_sub(1),
                (None, b'N' | b'I') if len > 0 => break,
                _ => {}
            }
            (*slot, len) = (byte, len + 1);
            if self.depth > MAX_DEPTH {
                break;
            }
        }
        self.text.advance(len);
        if self.string > Some(MAX_LINE_BYTES) {
            let message = format!("a string is longer than the limit of {MAX_LINE_BYTES} bytes");
            return Err(Error::new(ErrorKind::Limit, message).at_line(self.text.line()));
        }
        if self.depth > MAX_DEPTH { Err(self.text.too_deep()) } else { Ok(len) }
    }
}

impl Read for Guard<'_, '_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill(buffer).map_err(|error| {
            self.failure.0.set(Some(error));
            io::ErrorKind::Other.into()
        })
    }
}

/// A reader of the outermost values of a text, of which JSON Lines has many.
pub(super) trait Roots {
    /// The reader of the next one.
    fn next(&mut self) -> impl Part;
}

/// Hands each outermost value of `text` to `roots`.
pub(super) fn walk(text: &mut Text, failure: &Failure, roots: &mut impl Roots) -> Result<()> {
    let lines_before = text.line() - 1;
    let guard = Guard { text, failure, depth: 0, string: None, escaped: false };
    let mut source = serde_json::Deserializer::from_reader(BufReader::new(guard));
    let walked = loop {
        if let Err(cause) = Seed(roots.next()).deserialize(&mut source) {
            break Err(cause);
        }
        match source.end() {
            // Something follows, and has not been consumed.
            Err(cause) if cause.is_syntax() => {}
            end => break end,
        }
    };
    walked.map_err(|cause| {
        let error = failure.0.take().unwrap_or_else(|| match cause.is_eof() {
            true => Error::corrupt("the file is cut short: it ends before its JSON does"),
            false => Error::new(ErrorKind::Malformed, format!("the JSON cannot be read: {cause}")),
        });
        error.or_at_line(lines_before + cause.line().max(1) as u64)
    })
}
