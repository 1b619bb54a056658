//! Words for a user, in which the settings stay apart from the text until they are shown.

use std::fmt::{self, Display};

use crate::setting::{Setting, Spelling};
use crate::text::Printable;

/// The words of an error or a warning. [`message!`](crate::message!) makes one.
///
/// Its text is never searched, so nothing that a user wrote can be taken for a [`Setting`]. It is
/// not [`Display`], because `format!` would turn its settings into text for good.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    text: String,
    /// Each with the byte of `text` before which it stands, in order.
    settings: Vec<(usize, Setting)>,
}

/// Joins [parts](Part) into a [`Message`]. A part that is a literal is a format string.
///
/// ```
/// use hostio::{Setting, Spelling, message};
///
/// const SKIP: Setting = Setting::new("Options", "skip");
/// let (title, line) = ("--skip", 2);
/// let advice = message!["`{title}` is no edge: use ", SKIP.to_number(line)];
/// assert_eq!(advice.spelled(Spelling::Shell).to_string(), "`--skip` is no edge: use --skip 2");
/// assert_eq!(advice.spelled(Spelling::Python).to_string(), "`--skip` is no edge: use skip=2");
/// ```
#[macro_export]
macro_rules! message {
    (@push $message:ident) => {};
    (@push $message:ident $text:literal $(, $($rest:tt)*)?) => {
        $message.push(::std::format_args!($text));
        $crate::message!(@push $message $($($rest)*)?);
    };
    (@push $message:ident $part:expr $(, $($rest:tt)*)?) => {
        $message.push($part);
        $crate::message!(@push $message $($($rest)*)?);
    };
    ($($parts:tt)+) => {{
        let mut message = $crate::Message::default();
        $crate::message!(@push message $($parts)+);
        message
    }};
}

impl Message {
    /// Adds a part at the end.
    pub fn push(&mut self, part: impl Part) {
        part.add_to(self);
    }

    /// Whether it says nothing.
    pub fn is_empty(&self) -> bool {
        self.text.is_empty() && self.settings.is_empty()
    }

    /// Shows it as one [printable](Printable) line.
    pub fn spelled(&self, spelling: Spelling) -> impl Display + '_ {
        fmt::from_fn(move |f| {
            let mut shown = 0;
            for (at, setting) in &self.settings {
                Printable(&self.text[shown..*at]).fmt(f)?;
                setting.write(f, spelling)?;
                shown = *at;
            }
            Printable(&self.text[shown..]).fmt(f)
        })
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, settings: Vec::new() }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// What a [`Message`] is made of: a [`Setting`], another message, or anything that displays.
pub trait Part {
    /// Adds it at the end of `message`.
    fn add_to(self, message: &mut Message);
}

impl<T: Display> Part for T {
    fn add_to(self, message: &mut Message) {
        message.text.push_str(&self.to_string());
    }
}

impl Part for Setting {
    fn add_to(self, message: &mut Message) {
        message.settings.push((message.text.len(), self));
    }
}

impl Part for &Message {
    fn add_to(self, message: &mut Message) {
        let start = message.text.len();
        let moved = self.settings.iter().map(|(at, setting)| (start + at, setting.clone()));
        message.settings.extend(moved);
        message.text.push_str(&self.text);
    }
}

impl Part for Message {
    fn add_to(self, message: &mut Message) {
        (&self).add_to(message);
    }
}
