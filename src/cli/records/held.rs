//! Joins the lines of a group that was wrapped.
//!
//! A line that leaves a bracket open may be wrapped or just wrong. The lines after it are held
//! until the bracket closes; if it never does, those that can stand alone do so.

use super::definitions::Definitions;
use super::{Place, Record};
use crate::notation::{is_meataxe_header, starts_images, target};

/// Lines that may belong together.
#[derive(Default)]
pub struct Held {
    text: String,
    /// The offset in `text` and the number of each line that could start a group.
    starts: Vec<(usize, usize)>,
    open_brackets: isize,
    /// The last character that is not blank.
    last: char,
    layout: Layout,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Layout {
    #[default]
    Expression,
    /// Magma and Julia print a heading, and below it the generators.
    Listing,
    /// One file of the MeatAxe.
    MeatAxe,
    /// Rows of images, up to a blank line.
    Rows,
}

impl Held {
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn first_line(&self) -> usize {
        self.starts.first().map_or(0, |&(_, line)| line)
    }

    pub fn push(&mut self, line: &str, number: usize) {
        let code = line.trim();
        if self.starts.is_empty() {
            self.layout = layout(code);
        }
        if self.starts.is_empty() || (starts_group(code) && !self.demands_more() && self.layout == Layout::Expression) {
            self.starts.push((self.text.len(), number));
        }
        let count = |brackets: &[u8]| code.bytes().filter(|byte| brackets.contains(byte)).count() as isize;
        self.open_brackets += count(b"([{") - count(b")]}");
        self.last = code.chars().next_back().unwrap_or(self.last);
        self.text.reserve(line.len() + 1);
        self.text.push_str(line);
        self.text.push('\n');
    }

    pub fn ends_at_blank(&self) -> bool {
        self.layout == Layout::Rows
    }

    pub fn has_open_bracket(&self) -> bool {
        self.open_brackets > 0
    }

    fn demands_more(&self) -> bool {
        "\\,([{<|*^=:".contains(self.last)
    }

    pub fn goes_on_with(&self, line: &str, definitions: &Definitions) -> bool {
        let (code, indented) = (line.trim(), line.starts_with([' ', '\t', '>']));
        match self.layout {
            _ if self.last == '\\' => true,
            _ if self.last == ';' || self.text.is_empty() => false,
            Layout::Listing => indented || code.starts_with("Order"),
            Layout::MeatAxe | Layout::Rows => {
                code.starts_with(|c: char| c.is_ascii_digit()) && !is_meataxe_header(code)
            }
            _ if code.starts_with(char::is_alphabetic) && !indented => {
                let is_argument = || target(code).is_none() && !definitions.starts_group(code);
                self.last == '=' || (self.open_brackets > 0 && self.demands_more() && is_argument())
            }
            _ if self.last.is_ascii_digit() && starts_group(code) => false,
            _ => {
                self.open_brackets > 0
                    || self.demands_more()
                    || code.starts_with(',')
                    || [">", ">;", ";"].contains(&code)
            }
        }
    }

    pub fn records(mut self) -> impl Iterator<Item = Record> {
        if self.open_brackets <= 0 {
            self.starts.truncate(1);
        }
        (0..self.starts.len()).map(move |index| {
            let ((start, line), end) = (self.starts[index], self.starts.get(index + 1));
            let text = &self.text[start..end.map_or(self.text.len(), |&(end, _)| end)];
            Record { place: Place { line, member: None }, text: Ok(text.trim_end().to_owned()) }
        })
    }
}

fn layout(first_line: &str) -> Layout {
    let heading = &first_line.as_bytes()[..first_line.len().min(100)];
    if [" acting on a set", "-element Vector"]
        .iter()
        .any(|words| memchr::memmem::find(heading, words.as_bytes()).is_some())
    {
        Layout::Listing
    } else if is_meataxe_header(first_line) {
        Layout::MeatAxe
    } else if starts_images(first_line) {
        Layout::Rows
    } else {
        Layout::Expression
    }
}

fn starts_group(code: &str) -> bool {
    code.starts_with(|c: char| c.is_alphabetic() || "([{<⟨@".contains(c))
}
