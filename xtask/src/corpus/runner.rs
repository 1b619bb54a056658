//! `bitwalk`, run on the input of one case.

use std::path::Path;
use std::process::{Command, Output, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::process;

#[derive(Clone, Copy)]
pub(super) struct Runner<'a> {
    pub(super) program: &'a Path,
    pub(super) input: &'a Path,
    pub(super) options: &'a [String],
}

impl Runner<'_> {
    fn start(self, command: &str, arguments: &[&str]) -> Result<Output> {
        let mut bitwalk = Command::new(self.program);
        bitwalk.arg(command).arg(self.input).args(arguments).args(self.options);
        process::finish(bitwalk.stdin(Stdio::null()))
    }

    pub(super) fn text(self, command: &str, arguments: &[&str]) -> Result<String> {
        let Output { status, stdout, stderr } = self.start(command, arguments)?;
        let message = String::from_utf8_lossy(&stderr);
        ensure!(status.success(), "{command} failed with {status}: {}", message.trim_end());
        Ok(String::from_utf8(stdout)?)
    }

    pub(super) fn json(self, command: &str, arguments: &[&str]) -> Result<Value> {
        let text = self.text(command, &[arguments, &["--json"]].concat())?;
        serde_json::from_str(&text).with_context(|| format!("{command} printed no JSON"))
    }

    /// The words with which `command` refuses the input, or `None` if it takes it, with a warning or
    /// without. A crash is no refusal, and gives an error.
    pub(super) fn refusal(self, command: &str) -> Result<Option<String>> {
        let Output { status, stderr, .. } = self.start(command, &[])?;
        let text = String::from_utf8_lossy(&stderr);
        ensure!(matches!(status.code(), Some(0..=2)), "{command} crashed with {status}: {text}");
        // The input's own name explains nothing.
        let name = self.input.file_name().unwrap_or_default().to_string_lossy();
        let text = text.trim_end().replace(&*self.input.to_string_lossy(), "FILE");
        Ok((!status.success()).then(|| text.replace(&*name, "FILE")))
    }
}
