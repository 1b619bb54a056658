//! The tokens of DOT.

use crate::error::{Error, Result, excerpt};
use crate::input::{Text, push_capped};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// A word or a numeral, which may be a keyword.
    Word,
    Quoted,
    Html,
    /// `->` if it is directed, and otherwise `--`.
    Link {
        directed: bool,
    },
    Mark(u8),
    End,
}

pub(super) struct Tokens<'l, 'a> {
    pub(super) text: Text<'l, 'a>,
    pub(super) token: Token,
    /// The text of the token, if it is an id.
    pub(super) id: String,
}

/// The first byte of a no-break space, which text copied from a page has for its blanks, and of the
/// signs up to U+00BF.
const LATIN_LEAD: u8 = 0xc2;

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric()
        || byte == b'_'
        || byte == b'.'
        || !byte.is_ascii() && byte != LATIN_LEAD
}

impl<'l, 'a> Tokens<'l, 'a> {
    pub(super) fn new(text: Text<'l, 'a>) -> Result<Self> {
        let mut tokens = Self { text, token: Token::End, id: String::new() };
        tokens.advance().map(|()| tokens)
    }

    pub(super) fn is_id(&self) -> bool {
        matches!(self.token, Token::Word | Token::Quoted | Token::Html)
    }

    pub(super) fn is_keyword(&self, keyword: &str) -> bool {
        self.token == Token::Word && self.id.eq_ignore_ascii_case(keyword)
    }

    pub(super) fn eat_keyword(&mut self, keyword: &str) -> Result<bool> {
        if self.is_keyword(keyword) { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub(super) fn eat(&mut self, mark: u8) -> Result<bool> {
        if self.token == Token::Mark(mark) { self.advance().map(|()| true) } else { Ok(false) }
    }

    /// Moves the id into `id`, and goes on.
    pub(super) fn take_id(&mut self, id: &mut String, what: &str) -> Result<()> {
        if !self.is_id() {
            return Err(self.expected(what));
        }
        std::mem::swap(id, &mut self.id);
        self.advance()
    }

    #[cold]
    pub(super) fn expected(&self, what: &str) -> Error {
        let found = match self.token {
            Token::End => return self.text.cut_short(what),
            Token::Mark(mark) => char::from(mark).to_string(),
            Token::Link { directed } => if directed { "->" } else { "--" }.to_owned(),
            _ => self.id.clone(),
        };
        self.text.malformed(format_args!("{} stands in place of {what}", excerpt(&found)))
    }

    /// Passes over blanks and comments, and returns the byte after them.
    fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            match self.text.skip_blanks()? {
                Some(LATIN_LEAD) if self.text.eat("\u{a0}")? => {}
                Some(b'#') => self.text.skip_line()?,
                Some(b'/') if self.text.eat("//")? => self.text.skip_line()?,
                Some(b'/') if self.text.eat("/*")? => {
                    if !self.text.skip_past("*/", None)? {
                        return Err(self.text.cut_short("the end of a comment"));
                    }
                }
                next => return Ok(next),
            }
        }
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        self.id.clear();
        self.token = match self.peek()? {
            None => Token::End,
            Some(b'"') => self.quoted().map(|()| Token::Quoted)?,
            Some(b'<') => self.html().map(|()| Token::Html)?,
            Some(b'-') if self.text.eat("->")? => Token::Link { directed: true },
            Some(b'-') if self.text.eat("--")? => Token::Link { directed: false },
            Some(byte) if byte == b'-' || byte == LATIN_LEAD || is_word(byte) => {
                self.id.extend(self.text.eat("-")?.then_some('-'));
                self.word()?;
                if self.id == "-" { Token::Mark(b'-') } else { Token::Word }
            }
            Some(mark) => {
                self.text.advance(1);
                Token::Mark(mark)
            }
        };
        Ok(())
    }

    fn word(&mut self) -> Result<()> {
        while self.text.take_while(&mut self.id, is_word)? == Some(LATIN_LEAD)
            && let &[_, sign, ..] = self.text.ahead(2)?
            && sign != 0xa0
        {
            push_capped(&mut self.id, char::from(sign).encode_utf8(&mut [0; 2]));
            self.text.advance(2);
        }
        Ok(())
    }

    /// Strings that are joined by `+`. A backslash escapes only a quote or a line end.
    fn quoted(&mut self) -> Result<()> {
        self.text.advance(1);
        loop {
            let text = &mut self.text;
            if text.take_while(&mut self.id, |byte| byte != b'"' && byte != b'\\')?.is_none() {
                return Err(text.cut_short("the end of a string"));
            }
            if text.eat("\"")? {
                if self.peek()? != Some(b'+') {
                    return Ok(());
                }
                self.text.advance(1);
                if self.peek()? != Some(b'"') {
                    return Err(self.text.expected("a string after `+`"));
                }
                self.text.advance(1);
            } else if text.eat("\\\"")? {
                push_capped(&mut self.id, "\"");
            } else if text.eat("\\\\")? {
                push_capped(&mut self.id, "\\\\");
            } else if !(text.eat("\\\r\n")? || text.eat("\\\n")? || text.eat("\\\r")?) {
                text.advance(1);
                push_capped(&mut self.id, "\\");
            }
        }
    }

    fn html(&mut self) -> Result<()> {
        self.text.advance(1);
        let mut depth = 1u64;
        loop {
            let Some(bracket) =
                self.text.take_while(&mut self.id, |byte| !b"<>".contains(&byte))?
            else {
                return Err(self.text.cut_short("the end of an HTML string"));
            };
            self.text.advance(1);
            depth = if bracket == b'<' { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return Ok(());
            }
            push_capped(&mut self.id, if bracket == b'<' { "<" } else { ">" });
        }
    }
}
