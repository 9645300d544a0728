//! Splits a file into its groups: one a line or a statement, or the members of a list.

mod code;
mod definitions;
mod held;
mod list;

use std::collections::VecDeque;
use std::fmt;

use code::Comments;
use definitions::Definitions;
use held::Held;
use list::{List, Opening};

use super::input::{Input, max_bytes};
use super::{Error, graph6};
use crate::protocol::{Code, Failure};

/// Where a group stands in its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// Its first line.
    pub line: usize,
    /// Its position in a list, from 1. Several lists count as one.
    pub member: Option<usize>,
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "line {}", self.line)?;
        self.member.iter().try_for_each(|member| write!(formatter, ": member {member}"))
    }
}

/// The text of one group.
pub struct Record {
    pub place: Place,
    pub text: Result<String, Failure>,
}

#[derive(Default)]
pub struct Records {
    /// `None` once it has ended.
    input: Option<Input>,
    lines_read: usize,
    are_graphs: Option<bool>,
    comments: Comments,
    held: Held,
    /// The held text is known to open no list.
    is_single: bool,
    list: List,
    definitions: Definitions,
    ready: VecDeque<Record>,
}

impl Records {
    pub fn new(input: Input) -> Self {
        Self { input: Some(input), ..Self::default() }
    }

    pub fn next(&mut self) -> Result<Option<Record>, Error> {
        while self.ready.is_empty() {
            // A failed read ends the input too.
            let Some(mut input) = self.input.take() else { break };
            let Some(line) = input.line()? else {
                self.end_input();
                break;
            };
            self.input = Some(input);
            self.lines_read += 1;
            match line {
                Ok(line) if self.are_graphs(&line) => self.take_graph(line),
                Ok(line) => {
                    let line = self.comments.blank(line);
                    let is_inside = self.list.is_open() || self.held.has_open_bracket();
                    match code::row_of_sheet(&line).filter(|_| !is_inside) {
                        Some(row) => self.take(row),
                        None => code::statements(&line).for_each(|piece| self.take(piece)),
                    }
                }
                Err(failure) => {
                    self.release();
                    self.refuse(failure);
                }
            }
        }
        Ok(self.ready.pop_front())
    }

    /// The first line that is not blank tells whether the file holds graphs.
    fn are_graphs(&mut self, line: &str) -> bool {
        if self.are_graphs.is_none() && !line.trim().is_empty() && !line.starts_with('#') {
            self.are_graphs = Some(graph6::is_graph(line));
        }
        self.are_graphs == Some(true)
    }

    fn take_graph(&mut self, line: String) {
        if !line.trim().is_empty() && !line.starts_with('#') {
            let text = graph6::check(&line).map(|()| line);
            self.ready.push_back(Record { place: Place { line: self.lines_read, member: None }, text });
        }
    }

    /// Takes a line, or its part up to the end of a statement.
    fn take(&mut self, piece: &str) {
        if self.list.is_open() {
            return self.take_members(piece, self.lines_read);
        }
        let blank = piece.trim().is_empty();
        let goes_on = blank && !self.held.ends_at_blank()
            || self.held.goes_on_with(piece, &self.definitions)
            || self.awaits_member();
        if !goes_on || self.held.text().len() > max_bytes() {
            self.release();
        }
        if blank && self.held.text().is_empty() {
            return;
        }
        self.held.push(piece, self.lines_read);
        match self.opening() {
            Opening::Unknown | Opening::Bracket => {}
            Opening::Single => self.is_single = true,
            Opening::List { name, members } => {
                let (name, held) = (name.map(str::to_owned), std::mem::take(&mut self.held));
                self.definitions.name_list(name);
                self.list.open();
                let (heading, members) = held.text().split_at(members);
                let first_line = held.first_line() + heading.matches('\n').count();
                members.lines().zip(first_line..).for_each(|(text, line)| self.take_members(text, line));
            }
        }
    }

    fn opening(&self) -> Opening<'_> {
        if self.is_single { Opening::Single } else { list::opening(self.held.text(), &self.definitions) }
    }

    fn awaits_member(&self) -> bool {
        matches!(self.opening(), Opening::Bracket)
    }

    fn take_members(&mut self, text: &str, line: usize) {
        let Self { list, definitions, ready, .. } = self;
        let rest = list.feed(text, line, max_bytes(), |member| definitions.admit(member, ready));
        if !rest.trim_matches([' ', '\t', ';']).is_empty() {
            self.held.push(rest, line);
        }
    }

    fn release(&mut self) {
        self.is_single = false;
        std::mem::take(&mut self.held).records().for_each(|record| self.definitions.admit(record, &mut self.ready));
    }

    fn end_input(&mut self) {
        self.release();
        if self.list.is_open() {
            self.take_members(";", self.lines_read);
        }
        if self.comments.is_open() {
            self.refuse(Code::Parse.because("the file ends inside a comment"));
        }
        std::mem::take(&mut self.definitions).finish(&mut self.ready);
    }

    fn refuse(&mut self, failure: Failure) {
        self.ready.push_back(Record { place: Place { line: self.lines_read, member: None }, text: Err(failure) });
    }
}
