//! Where a group comes from: the argument itself, the file that it names, or stdin.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use super::Error;
use crate::protocol::Failure;
use crate::server::budget;
use crate::server::client::Blocking;
use crate::server::text::{Line, Lines};

/// Whether `argument` names a file or stdin. Every group is written with a bracket or a space.
pub fn is_file(argument: &str) -> bool {
    Path::new(argument).exists() || !(argument.is_empty() || argument.contains(['(', ')', '[', '{', '<', ' ']))
}

/// The most that a line may hold, or the lines of one group together.
pub fn max_bytes() -> usize {
    budget::get().limits.line_bytes
}

/// The lines of a file, or of stdin for `-`.
pub struct Input {
    name: String,
    lines: Lines,
}

impl Input {
    pub fn open(name: &str) -> Result<Self, Error> {
        let lines = if name == "-" {
            if io::stdin().is_terminal() {
                super::complain("reading from the terminal; end with Ctrl-D, or see --help");
            }
            Lines::new(Blocking(io::stdin()), max_bytes())
        } else {
            File::open(name).and_then(|file| Lines::new(file, max_bytes()))
        };
        let name = if name == "-" { "stdin" } else { name }.to_owned();
        Ok(Self { lines: lines.map_err(|error| Error::File(name.clone(), error))?, name })
    }

    /// The next line. A byte that is not UTF-8 is harmless in a comment, and refused by the parser elsewhere.
    pub fn line(&mut self) -> Result<Option<Result<String, Failure>>, Error> {
        let line = self.lines.next(|_| ()).map_err(|error| Error::File(self.name.clone(), error))?;
        Ok(line.map(|line| match line {
            Line::Text(bytes) => {
                Ok(String::from_utf8(bytes).unwrap_or_else(|bad| String::from_utf8_lossy(bad.as_bytes()).into()))
            }
            Line::TooLong => Err(Failure::too_long("text", max_bytes())),
        }))
    }
}

/// The text that `argument` stands for.
pub fn text(argument: &str) -> Result<String, Error> {
    if !is_file(argument) {
        return Ok(argument.to_owned());
    }
    let (mut input, mut text) = (Input::open(argument)?, String::new());
    while let Some(line) = input.line()? {
        text = if text.is_empty() { line? } else { text + &line? };
        if text.len() > max_bytes() {
            return Err(Failure::too_long("text", max_bytes()).into());
        }
        text.push('\n');
    }
    text.truncate(text.trim_end().len());
    Ok(text)
}
