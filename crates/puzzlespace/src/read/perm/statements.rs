//! Cutting a text into statements, which may share a line, go on over several, or be a session.

use crate::read::text::{code, lines};

/// What GAP, Sage and Python show before a statement, and before its further lines.
const PROMPTS: [&str; 3] = ["gap>", "sage: ", ">>>"];
const LATER_PROMPTS: [&str; 3] = ["....:", "...", ">"];
const OPENERS: [char; 3] = ['(', '[', '{'];
const CLOSERS: [char; 3] = [')', ']', '}'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// A line of a file.
    Written,
    /// What followed a prompt.
    Typed,
    /// What a program answered.
    Printed,
}

pub(super) struct Statement {
    pub(super) line: usize,
    /// What stands before `=` or `:=`.
    pub(super) name: Option<String>,
    pub(super) value: String,
    /// Whether it began `start:`, so that its value is labels.
    pub(super) is_start: bool,
    pub(super) origin: Origin,
    open_brackets: isize,
    is_closed: bool,
}

/// By how many the opening brackets outnumber the closing ones.
fn open_brackets(text: &str) -> isize {
    text.matches(OPENERS).count() as isize - text.matches(CLOSERS).count() as isize
}

/// Whether `name` is one that people and cayleypy give the start.
pub(super) fn is_start_name(name: &str) -> bool {
    const NAMES: [&str; 6] =
        ["start", "start_state", "central_state", "initial_state", "solved", "solved_state"];
    NAMES.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// The labels, if `text` gives the start.
pub(super) fn start(text: &str) -> Option<&str> {
    let (key, labels) = text.split_once(':')?;
    (key.trim_end().eq_ignore_ascii_case("start") && !labels.starts_with('=')).then_some(labels)
}

/// The name and the value. An `=` inside of brackets belongs to a keyword argument.
pub(super) fn assignment(text: &str) -> Option<(&str, &str)> {
    let (name, value) = text.split_once('=')?;
    let is_argument = open_brackets(name) != 0 && !value.trim_start().starts_with(OPENERS);
    (!is_argument).then(|| (name.trim_end_matches(':').trim(), value.trim()))
}

pub(super) fn is_session(text: &str) -> bool {
    lines(text).any(|(_, line)| PROMPTS.iter().any(|prompt| line.starts_with(prompt)))
}

/// Cuts `a = (1,2), b = (2,3)` at its middle comma.
fn at_commas(text: &str) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _) in text.match_indices(',') {
        if !text[start..at].trim_end().ends_with(CLOSERS) {
            continue;
        }
        let from_name = text[at + 1..].trim_start();
        let after_name = from_name.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let value = after_name.trim_start().trim_start_matches(':').strip_prefix('=');
        if value.is_some_and(|value| value.trim_start().starts_with(OPENERS)) {
            parts.push(&text[start..at]);
            start = at + 1;
        }
    }
    parts.push(&text[start..]);
    parts
}

impl Statement {
    fn new(line: usize, text: &str, origin: Origin) -> Self {
        let (name, value) = match (start(text), assignment(text)) {
            (Some(labels), _) => (Some("start"), labels.trim()),
            (None, Some((name, value))) => (Some(name), value),
            (None, None) => (None, text),
        };
        Self {
            line,
            name: name.map(str::to_owned),
            value: value.to_owned(),
            is_start: start(text).is_some(),
            // Some copy only the first prompt, but no answer is an assignment.
            origin: if origin == Origin::Printed && name.is_some() {
                Origin::Typed
            } else {
                origin
            },
            open_brackets: open_brackets(value),
            is_closed: false,
        }
    }

    /// Whether the line `text` is more of it.
    fn goes_on_with(&self, text: &str) -> bool {
        let defines = assignment(text).is_some_and(|(_, value)| value.starts_with(OPENERS));
        if self.is_closed || defines || start(text).is_some() {
            return false;
        }
        if self.open_brackets > 0 || self.value.is_empty() {
            return true;
        }
        if text.contains(['=', ':']) {
            return false;
        }
        let is_bare_labels = !self.value.ends_with(CLOSERS) && !text.contains(OPENERS);
        let has_loose_end = self.value.ends_with(['*', '^', ',']);
        // Without names, each line is a generator of its own.
        let has_more_cycles = self.name.is_some()
            && self.origin == Origin::Written
            && self.value.ends_with(')')
            && text.starts_with('(');
        let has_start_name = self.name.as_deref().is_some_and(is_start_name);
        match has_start_name && !self.value.starts_with('(') {
            true => is_bare_labels,
            false => has_loose_end || has_more_cycles || text.starts_with(['*', '^']),
        }
    }

    fn extend(&mut self, text: &str) {
        if !self.value.is_empty() {
            self.value.push(' ');
        }
        self.value.push_str(text);
        self.open_brackets += open_brackets(text);
    }
}

pub(super) fn is_import(line: &str) -> bool {
    (line.starts_with("import ") || line.starts_with("from ")) && !line.contains('=')
}

/// The lines without comments. One that ends with a backslash is joined to the next, since GAP breaks
/// a line so anywhere, even in a number.
fn joined_lines(text: &str) -> Vec<(usize, String)> {
    let mut joined: Vec<(usize, String)> = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        match joined.last_mut() {
            Some((_, last)) if last.ends_with('\\') => {
                last.pop();
                let indent = &line[..line.len() - line.trim_start().len()];
                last.extend([indent, code(line)]);
            }
            _ if code(line).is_empty() => {}
            _ => joined.push((number, code(line).to_owned())),
        }
    }
    joined
}

pub(super) fn statements(text: &str) -> Vec<Statement> {
    let is_session = is_session(text);
    let mut statements: Vec<Statement> = Vec::new();
    for (line, text) in &joined_lines(text) {
        let (line, text) = (*line, text.as_str());
        let after =
            |prompts: [&str; 3]| prompts.iter().find_map(|prompt| text.strip_prefix(prompt));
        let (text, origin, is_fresh) = match (is_session, after(PROMPTS), after(LATER_PROMPTS)) {
            (false, ..) => (text, Origin::Written, false),
            (true, Some(typed), _) => (typed, Origin::Typed, true),
            (true, None, Some(typed)) => (typed, Origin::Typed, false),
            (true, None, None) if text.ends_with(';') => (text, Origin::Typed, false),
            (true, None, None) => (text, Origin::Printed, false),
        };
        for (index, clause) in text.split(';').enumerate() {
            if let Some(last) = statements.last_mut() {
                last.is_closed |= index > 0 || is_fresh;
            }
            let parts = at_commas(clause).into_iter().map(str::trim);
            for part in parts.filter(|part| !part.is_empty() && !is_import(part)) {
                match statements.last_mut() {
                    Some(last) if last.goes_on_with(part) => last.extend(part),
                    _ => statements.push(Statement::new(line, part, origin)),
                }
            }
        }
    }
    statements
}
