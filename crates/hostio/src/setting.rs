//! A setting that advice names, and how each kind of user writes it.

use std::fmt::{self, Display};

use crate::text::Printable;

/// Whose words a [`Message`](crate::Message) uses for a [`Setting`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// A field or a method: `Options::temp_dir`.
    Rust,
    /// A flag of `bitwalk`: `--temp-dir`.
    Shell,
    /// A keyword argument: `temp_dir=`.
    Python,
}

/// Something that a user can set, with the value that is advised, if any.
///
/// It is shown only as a part of a [`Message`](crate::Message).
///
/// | | Rust | shell | Python |
/// |---|---|---|---|
/// | `FORMAT` | `Options::format` | `--format` | `format=` |
/// | `FORMAT.to("gml")` | `Options::format = gml` | `--format gml` | `format="gml"` |
/// | `SKIP.to_number(3)` | `Options::skip = 3` | `--skip 3` | `skip=3` |
/// | `HEADER.on()` | `Options::header = true` | `--header` | `header=True` |
/// | `HEADER.off()` | `Options::header = false` | `--no-header` | `header=False` |
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    owner: &'static str,
    name: &'static str,
    flag: &'static str,
    value: Value,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Value {
    Any,
    Switch(bool),
    Number(u64),
    Text(String),
}

impl Setting {
    /// The field or method `name` of the Rust type `owner`.
    pub const fn new(owner: &'static str, name: &'static str) -> Self {
        Self { owner, name, flag: name, value: Value::Any }
    }

    /// Gives it another name in the shell, without the leading dashes.
    #[must_use]
    pub const fn flag(mut self, flag: &'static str) -> Self {
        self.flag = flag;
        self
    }

    /// Advises a value that is a text.
    #[must_use]
    pub fn to(self, text: impl Display) -> Self {
        Self { value: Value::Text(text.to_string()), ..self }
    }

    /// Advises a value that is a number.
    #[must_use]
    pub fn to_number(self, number: u64) -> Self {
        Self { value: Value::Number(number), ..self }
    }

    /// Advises to switch it on.
    #[must_use]
    pub fn on(self) -> Self {
        Self { value: Value::Switch(true), ..self }
    }

    /// Advises to switch it off.
    #[must_use]
    pub fn off(self) -> Self {
        Self { value: Value::Switch(false), ..self }
    }

    pub(crate) fn write(&self, f: &mut fmt::Formatter<'_>, spelling: Spelling) -> fmt::Result {
        match spelling {
            Spelling::Rust => self.write_field(f),
            Spelling::Shell => self.write_flag(f),
            Spelling::Python => self.write_keyword(f),
        }
    }

    fn write_field(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}::{}", self.owner, self.name)?;
        match &self.value {
            Value::Any => Ok(()),
            Value::Switch(is_on) => write!(f, " = {is_on}"),
            Value::Number(number) => write!(f, " = {number}"),
            Value::Text(text) => write!(f, " = {}", Printable(text)),
        }
    }

    fn write_flag(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flag = self.flag.replace('_', "-");
        match &self.value {
            Value::Any | Value::Switch(true) => write!(f, "--{flag}"),
            Value::Switch(false) => write!(f, "--no-{flag}"),
            Value::Number(number) => write!(f, "--{flag} {number}"),
            Value::Text(text) => {
                // After a blank, such a value would be taken for the next flag.
                let joint = if text.starts_with('-') { '=' } else { ' ' };
                write!(f, "--{flag}{joint}{}", Printable(&shell_word(text)))
            }
        }
    }

    fn write_keyword(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}=", self.name)?;
        match &self.value {
            Value::Any => Ok(()),
            Value::Switch(is_on) => f.write_str(if *is_on { "True" } else { "False" }),
            Value::Number(number) => write!(f, "{number}"),
            Value::Text(text) => {
                let escaped = text.replace('\\', r"\\").replace('"', "\\\"");
                write!(f, "\"{}\"", Printable(&escaped))
            }
        }
    }
}

/// Advice gets pasted, and a value may come from a file, so a shell must take it as it is.
fn shell_word(text: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "_-+.,:/@%".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
