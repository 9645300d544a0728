//! Splits a file into its groups: one a line, except where a line was wrapped.
//!
//! A line that leaves a bracket open may be wrapped or just wrong. The lines after it are held
//! until the bracket closes; if it never does, those that can stand alone do so.

use std::collections::VecDeque;

use super::Error;
use super::input::Input;
use crate::protocol::Failure;

/// The text of one group, and the number of its first line.
pub struct Record {
    pub line: usize,
    pub text: Result<String, Failure>,
}

/// Lines that may belong together.
#[derive(Default)]
struct Held {
    text: String,
    /// The offset in `text` and the number of each line that could start a group.
    starts: Vec<(usize, usize)>,
    open_brackets: isize,
    /// The last character outside comments.
    last: char,
}

impl Held {
    fn push(&mut self, line: &str, number: usize) {
        let code = code(line);
        if self.starts.is_empty() || (starts_group(code) && !self.demands_more() && !self.is_listing()) {
            self.starts.push((self.text.len(), number));
        }
        let count = |brackets: &[u8]| code.bytes().filter(|byte| brackets.contains(byte)).count() as isize;
        self.open_brackets += count(b"([{") - count(b")]}");
        self.last = code.chars().next_back().unwrap_or(self.last);
        self.text.push_str(line);
        self.text.push('\n');
    }

    fn demands_more(&self) -> bool {
        "\\,([{<|*^=:".contains(self.last)
    }

    /// Magma prints a heading, and below it the order and the generators.
    fn is_listing(&self) -> bool {
        let heading = self.text.trim_start().as_bytes();
        memchr::memmem::find(&heading[..heading.len().min(100)], b" acting on a set").is_some()
    }

    fn goes_on_with(&self, line: &str) -> bool {
        let (code, indented) = (code(line), line.starts_with([' ', '\t', '>']));
        if self.last == '\\' {
            true
        } else if self.is_listing() {
            indented || code.starts_with("Order")
        } else if code.starts_with(char::is_alphabetic) && !indented {
            self.last == '='
        } else if self.last.is_ascii_digit() && starts_group(code) {
            false
        } else {
            self.open_brackets > 0 || self.demands_more() || code == ">"
        }
    }

    fn records(mut self) -> impl Iterator<Item = Record> {
        if self.open_brackets <= 0 {
            self.starts.truncate(1);
        }
        (0..self.starts.len()).map(move |index| {
            let ((start, line), end) = (self.starts[index], self.starts.get(index + 1));
            let text = &self.text[start..end.map_or(self.text.len(), |&(end, _)| end)];
            Record { line, text: Ok(text.trim_end().to_owned()) }
        })
    }
}

fn code(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim()
}

fn starts_group(code: &str) -> bool {
    code.starts_with(|c: char| c.is_alphabetic() || "([{<⟨".contains(c))
}

pub struct Records {
    input: Input,
    lines_read: usize,
    bytes_read: u64,
    ended: bool,
    held: Held,
    ready: VecDeque<Record>,
}

impl Records {
    pub fn new(input: Input) -> Self {
        Self { input, lines_read: 0, bytes_read: 0, ended: false, held: Held::default(), ready: VecDeque::new() }
    }

    pub fn bytes_read(&self) -> u64 {
        self.bytes_read
    }

    pub fn next(&mut self) -> Result<Option<Record>, Error> {
        while self.ready.is_empty() && !self.ended {
            // A failed read ends the input too.
            self.ended = true;
            let Some(line) = self.input.line()? else {
                self.release();
                break;
            };
            self.ended = false;
            self.lines_read += 1;
            self.bytes_read += line.as_ref().map_or(0, String::len) as u64 + 1;
            match line {
                Ok(line) => self.take(&line),
                Err(failure) => {
                    self.release();
                    self.ready.push_back(Record { line: self.lines_read, text: Err(failure) });
                }
            }
        }
        Ok(self.ready.pop_front())
    }

    fn take(&mut self, line: &str) {
        let blank = code(line).is_empty();
        if !(blank || self.held.goes_on_with(line)) || self.held.text.len() > self.input.max_bytes() {
            self.release();
        }
        if !(blank && self.held.starts.is_empty()) {
            self.held.push(line, self.lines_read);
        }
    }

    fn release(&mut self) {
        self.ready.extend(std::mem::take(&mut self.held).records());
    }
}
