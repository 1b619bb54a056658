//! The words after the command's name.

use anyhow::{Result, bail, ensure};

pub(crate) struct Arguments(pub(crate) Vec<String>);

impl Arguments {
    /// Takes out the flag `name`, and tells whether it was there.
    pub(crate) fn flag(&mut self, name: &str) -> bool {
        self.0.extract_if(.., |word| word == name).count() > 0
    }

    /// Takes out the option `name` with its value.
    pub(crate) fn option(&mut self, name: &str) -> Result<Option<String>> {
        let Some(index) = self.0.iter().position(|word| word == name) else { return Ok(None) };
        ensure!(index + 1 < self.0.len(), "{name} needs a value");
        Ok(self.0.drain(index..index + 2).next_back())
    }

    /// Takes out the last word, if it is a number.
    pub(crate) fn number(&mut self) -> Option<u32> {
        self.0.last()?.parse().ok().inspect(|_| drop(self.0.pop()))
    }

    /// The words that are left, of which there may be at most `N`.
    pub(crate) fn words<const N: usize>(&self) -> Result<[Option<&str>; N]> {
        if let Some(word) = self.0.iter().find(|word| word.starts_with("--")).or(self.0.get(N)) {
            bail!("unexpected argument {word}; `cargo xtask help` shows the usage");
        }
        Ok(std::array::from_fn(|index| self.0.get(index).map(String::as_str)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_stand_anywhere_and_strays_are_refused() {
        let mut arguments = Arguments(["a", "--x", "1", "b", "--y"].map(String::from).into());
        assert!(arguments.option("--y").is_err());
        assert_eq!(arguments.option("--x").unwrap().as_deref(), Some("1"));
        assert!(arguments.words::<3>().is_err());
        assert!(arguments.flag("--y") && !arguments.flag("--y"));
        assert_eq!(arguments.words().unwrap(), [Some("a"), Some("b"), None]);
        assert!(arguments.words::<1>().is_err());
    }
}
