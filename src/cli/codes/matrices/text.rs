//! A text as a sequence of matrices. Each statement is told to be a list, a heading, a command or a line of a table,
//! and then read in full by the rules of that kind.

use std::ops::Range;

use normalizer_se::Code;
use rustc_hash::FxHashMap;

use super::entries::{Entries, Known, name};
use super::headings::{self, Heading};
use super::lists::{AMBIGUOUS, Assigned, Grammar};
use super::rows::{self, Cells, Content, Node};
use super::source::{Fault, Sort, Source, depth_after, excerpt, fault};
use super::{Matrix, Reading, Row, afford, table};
use crate::cli::codes::Kind;
use crate::protocol::Failure;

/// The commands that only show a value.
const SHOWS: [&str; 13] = [
    "return",
    "Display",
    "Print",
    "PrintArray",
    "View",
    "print",
    "pprint",
    "repr",
    "str",
    "show",
    "disp",
    "mat2str",
    "MatrixForm",
];

struct File<'t> {
    source: &'t Source,
    reading: &'t Reading,
    entries: Entries,
    known: Known,
    /// The names of the field, and what is wrong with the one that was last declared.
    fields: Vec<&'t str>,
    wrong_field: Option<Fault<'t>>,
    matrices: Vec<Matrix>,
    /// Since the last matrix ended: its heading, its rows, and the lines of a table that are still to be read.
    heading: Heading<'t>,
    rows: Vec<rows::Row<'t>>,
    table: Vec<&'t str>,
    /// Lines that may be meant to start a matrix, but do not: comments, and rows with names of their own.
    marks: Vec<&'t str>,
    is_after_blank: bool,
    /// The matrices that have names, and those that the session is about to show again.
    named: FxHashMap<&'t str, Range<usize>>,
    echo: Range<usize>,
    /// Each matrix that was shown, with the one that it may repeat.
    echoes: Vec<(usize, usize)>,
    /// Why a matrix may have been meant as several.
    doubt: Option<Fault<'t>>,
}

pub fn matrices(text: &str, reading: &Reading) -> Vec<Matrix> {
    let source = Source::new(text);
    let (fields, wrong_field, matrices, heading, rows, table, marks, named, echo, echoes, doubt) = Default::default();
    let (entries, known, is_after_blank) = (reading.entries.clone(), Known::default(), false);
    #[rustfmt::skip]
    let mut file = File {
        source: &source, reading, entries, known, fields, wrong_field, matrices, heading, rows, table, marks,
        is_after_blank, named, echo, echoes, doubt,
    };
    let mut statements = source.statements().peekable();
    while let Some((statement, sort)) = statements.next() {
        file.take(statement, sort, statements.peek().map_or("", |(next, _)| next));
    }
    file.finish()
}

impl<'t> File<'t> {
    fn cells(&self) -> Cells<'_> {
        let has_paulis = self.reading.kind == Kind::Stabilizers;
        Cells { entries: &self.entries, known: &self.known, has_paulis, is_comma_decimal: false }
    }

    fn take(&mut self, statement: &'t str, sort: Sort, next: &str) {
        match sort {
            Sort::Blank => {
                self.end_matrix();
                self.is_after_blank = true;
            }
            Sort::Divider => self.end_matrix(),
            Sort::Comment => {
                self.heading.add_comment(statement);
                // A row that is commented out is no title.
                if statement.contains(char::is_alphabetic)
                    || !statement.contains([',', ' ']) && statement.len() < 4
                    || !statement.contains(char::is_numeric)
                {
                    self.marks.push(statement);
                }
            }
            Sort::Endless => self.refuse(&fault(statement, "this comment has no end")),
            _ if statement.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b' ' | b',' | b'\t' | b';' | b'.')) => {
                self.table.push(statement);
            }
            Sort::Plain if self.is_bare_row(statement) => self.table.push(statement),
            _ => self.take_words(statement, sort == Sort::Typed, next),
        }
    }

    /// Whether `line` has nothing but entries, and so can be no list, command or heading.
    fn is_bare_row(&self, line: &str) -> bool {
        let is_bare = |byte: u8| !matches!(byte, b'(' | b'[' | b'{' | b'<' | b'=' | b':' | b'\n');
        let mut words = line.split([' ', ',', ';', '\t']).filter(|word| !word.is_empty());
        line.bytes().all(is_bare)
            && words.all(|word| self.cells().is_part_of_row(word) && !self.named.contains_key(word))
    }

    fn take_words(&mut self, statement: &'t str, is_typed: bool, next: &str) {
        let value = table::label(statement).map_or(statement, |(rest, _)| rest).trim_start();
        let has_list = value.starts_with(['(', '{', '<'])
            || value.contains(['[', '<'])
            || ["{{", "(\"", "('", "(("].iter().any(|open| value.contains(open));
        let grammar = Grammar {
            source: self.source,
            cells: self.cells(),
            kind: self.reading.kind,
            fields: &self.fields,
            depth: 0,
        };
        let failed = match has_list.then(|| grammar.statements(statement)) {
            Some(Ok(values)) => {
                self.add_values(values, is_typed);
                return self.end_at_comma(statement);
            }
            Some(Err(fault)) => Some(fault),
            None => None,
        };
        let mut words = statement.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| name(word).is_ok());
        let used = words.clone().find_map(|word| self.named.get(word)).cloned();
        let only_shows = used.is_some()
            && !statement.contains(['=', '[', '\'', '*', '+', '-'])
            && words.all(|word| SHOWS.contains(&word) || word == "n" || self.named.contains_key(word));
        if let (Some(shown), true) = (&used, only_shows) {
            self.end_matrix();
            self.echo = shown.clone();
        } else if (is_typed || statement.trim_end().ends_with(';')) && used.is_some() && statement.contains('=') {
            self.refuse(&fault(
                statement,
                "this command uses a matrix, and commands are not carried out; give its output alone",
            ));
        } else if is_typed && name(statement.trim_start()).is_ok() && !has_literal(statement) {
            self.end_matrix();
            self.echo = 0..0;
            // A code may be built over one field, and its matrix be shown over another.
            self.read_field(if statement.contains('=') { statement } else { &statement[..0] });
        } else if headings::is_heading(statement, next, self.cells()) {
            self.end_matrix();
            self.heading.add(statement);
            // A quantum code is said to be over GF(4), whatever its matrix is over.
            if !statement.to_lowercase().contains("quantum") {
                self.read_field(statement);
            }
            if statement.trim() == "Generator matrix:" && self.reading.kind == Kind::Check {
                self.heading.fault = Some(fault(statement, "a generator matrix goes with --code generator"));
            }
        } else if let Some(fault) = failed {
            self.read_table();
            // It may be a row of the matrix around it.
            if statement.trim_start().starts_with('[')
                && statement.matches('[').count() == 1
                && !statement.contains('\n')
            {
                self.rows.push(rows::Row::new(
                    statement,
                    Err(Fault { cause: format!("is not read: {}", fault.cause), ..fault }),
                ));
            } else {
                self.refuse(&fault);
            }
        } else {
            self.table.push(statement);
        }
    }

    fn read_field(&mut self, line: &'t str) {
        let declared = headings::read_field(line, &mut self.entries);
        if declared.is_some() {
            self.known = Known::default();
        }
        match declared {
            Some(Ok(name)) => {
                self.wrong_field = None;
                self.fields.extend(name.filter(|name| !self.fields.contains(name) && self.fields.len() < 16));
            }
            Some(Err(fault)) => self.wrong_field = Some(fault),
            None => {}
        }
    }

    fn add_values(&mut self, values: Vec<Assigned<'t>>, is_typed: bool) {
        self.read_table();
        for Assigned { name, node } in values {
            if let Node::Row(row) = node {
                self.marks
                    .extend(name.filter(|name| !name.starts_with(char::is_lowercase) || !table::is_numbered(name)));
                self.rows.push(row);
                continue;
            }
            self.end_matrix();
            if is_typed {
                self.echo = 0..0;
            }
            let first = self.matrices.len();
            self.add_node(node);
            self.named.extend(name.map(|name| (name, first..self.matrices.len())));
            if is_typed {
                self.echo = first..self.matrices.len();
            }
        }
    }

    /// In a list as Magma prints it, only the last row of each matrix has a comma.
    fn end_at_comma(&mut self, statement: &str) {
        if let [.., before, last] = &self.rows[..]
            && statement.trim_end().ends_with("],")
            && !self.source.between(before.at, last.at).contains(',')
        {
            self.end_matrix();
        }
    }

    fn add_node(&mut self, node: Node<'t>) {
        match node {
            Node::Row(row) => self.add_matrix(row.at, vec![row]),
            Node::Matrix(at, rows) => {
                if let [first, second, ..] = &rows[..]
                    && first.at.trim().contains(' ')
                    && !first.at.contains(',')
                    // GUAVA prints words in this way too, but pads them.
                    && !first.at.ends_with(' ')
                    && self.source.between(first.at, second.at).starts_with("],")
                {
                    let cause = "this may be one matrix, or Sage's list of matrices with one row each; \
                                 put commas between the entries, or a blank line between matrices";
                    self.doubt = Some(fault(at, cause));
                }
                self.add_matrix(at, rows);
            }
            Node::List(members) => members.into_iter().for_each(|member| self.add_node(member)),
        }
    }

    fn read_table(&mut self) {
        if self.table.is_empty() {
            return;
        }
        let (lines, mut heading) = (std::mem::take(&mut self.table), std::mem::take(&mut self.heading));
        let lines = table::read(&lines, self.cells(), &mut heading);
        self.heading = heading;
        for table::Line { node, starts_matrix, ends_matrix } in lines {
            if starts_matrix {
                self.end_matrix();
            }
            match node {
                Node::Row(row) => self.rows.push(row),
                Node::Matrix(_, rows) => self.rows.extend(rows),
                Node::List(_) => unreachable!("a table holds no lists"),
            }
            if ends_matrix {
                self.end_matrix();
            }
        }
    }

    fn end_matrix(&mut self) {
        self.read_table();
        let (Some(first), Some(last)) = (self.rows.first(), self.rows.last()) else { return };
        let (at, offset) = (first.at, |part| self.source.offset(part));
        let [above, inside] = [first, last].map(|row| self.marks.partition_point(|mark| offset(mark) < offset(row.at)));
        if above < inside && self.reading.kind != Kind::Stabilizers {
            let cause = "a comment or a name stands between rows, so this may be one matrix or several; \
                         put a blank line between matrices, or the comment at the end of a row";
            let is_titled = above > 0 && self.source.line(self.marks[above - 1]) + 1 >= self.source.line(at);
            if is_titled && self.reading.is_collection {
                self.heading.fault = Some(fault(self.marks[above], cause));
            }
            self.doubt = Some(fault(self.marks[above], cause));
        }
        if self.rows.len() == 1 && at.trim().contains('\n') && !at.contains(',') {
            self.heading.fault = Some(fault(at, AMBIGUOUS));
        }
        let rows = std::mem::take(&mut self.rows);
        self.add_matrix(at, rows);
    }

    fn add_matrix(&mut self, at: &'t str, rows: Vec<rows::Row<'t>>) {
        let is_wrapped = self.heading.is_wrapped;
        let heading = std::mem::replace(&mut self.heading, Heading { is_wrapped, ..Heading::default() });
        let rows = match heading.fault.as_ref().or(self.wrong_field.as_ref()) {
            Some(fault) => Err(self.source.failure(fault)),
            None => self
                .checked(rows)
                .and_then(|rows| shaped(rows, &heading).map_err(|cause| self.source.failure(&fault(at, cause)))),
        };
        if heading.columns_before > 0 {
            return self.append_columns(at, rows, heading.columns_before);
        }
        self.echoes.extend(self.echo.next().map(|typed| (self.matrices.len(), typed)));
        self.push(at, rows);
    }

    fn push(&mut self, at: &str, rows: Result<Vec<Row>, Failure>) {
        let is_after_blank = std::mem::take(&mut self.is_after_blank);
        self.matrices.push(Matrix { line: self.source.line(at), is_after_blank, rows });
    }

    fn refuse(&mut self, fault: &Fault<'t>) {
        self.end_matrix();
        self.heading = Heading::default();
        self.push(fault.at, Err(self.source.failure(fault)));
    }

    fn append_columns(&mut self, at: &'t str, more: Result<Vec<Row>, Failure>, before: usize) {
        let unfit =
            self.source.failure(&fault(at, format!("these columns do not fit the {before} that should come before")));
        let Some(Matrix { rows: last, .. }) = self.matrices.last_mut() else { return self.push(at, Err(unfit)) };
        match (last.as_mut(), more) {
            (Err(_), _) => {}
            (Ok(_), Err(failure)) => *last = Err(failure),
            (Ok(rows), Ok(more))
                if rows.len() == more.len() && rows.iter().all(|row| row.entries().len() == before) =>
            {
                for (row, more) in rows.iter_mut().zip(more) {
                    if let Row::Entries(entries) = row {
                        entries.extend(more.entries());
                    }
                }
            }
            _ => *last = Err(unfit),
        }
    }

    /// The rows, if they are free of faults and agree in length and in spelling.
    fn checked(&self, rows: Vec<rows::Row<'t>>) -> Result<Vec<Row>, Failure> {
        let named = rows.iter().find_map(|row| row.named);
        let factors = rows
            .iter()
            .filter_map(|row| if let Ok(Content::Factors(factors)) = &row.content { Some(factors) } else { None });
        let qubits = factors.flatten().map(|&(qubit, _)| qubit);
        let first_qubit = qubits.clone().min().unwrap_or(1).min(usize::from(!self.reading.is_zero_based));
        let length = qubits.max().map_or(0, |last| (last - first_qubit).saturating_add(1));
        if length > 0 {
            afford(rows.len(), length)?;
        }
        let (mut checked, mut first_width) = (Vec::with_capacity(rows.len()), None);
        for (row, number) in rows.into_iter().zip(1..) {
            let refuse = |at, cause: &str| self.source.failure(&fault(at, format!("row {number} {cause}")));
            let next = match row.content.map_err(|Fault { at, cause }| refuse(at, &cause))? {
                Content::Entries(entries) => Row::Entries(entries),
                Content::Letters(letters) => Row::Text(letters),
                Content::Factors(factors) => {
                    let mut letters = vec!['I'; length];
                    factors
                        .into_iter()
                        .for_each(|(qubit, letter)| letters[qubit - first_qubit] = letter.to_ascii_uppercase());
                    Row::Text(letters.into_iter().collect())
                }
            };
            if let (Some(name), Some(other)) = (named, row.numbered.or(row.named.filter(|&own| Some(own) != named))) {
                return Err(refuse(
                    other,
                    &format!("has {}, but the matrix writes the field's elements in {name}", excerpt(other)),
                ));
            }
            let (width, unit, bits) = match &next {
                Row::Entries(entries) => (entries.len(), "entries", entries.len()),
                Row::Text(letters) => (Code::pauli_length(letters), "letters", 2 * Code::pauli_length(letters)),
            };
            let (expected, expected_bits) = *first_width.get_or_insert((width, bits));
            if bits != expected_bits {
                return Err(refuse(row.at, &format!("has {width} {unit}, but row 1 has {expected}")));
            }
            checked.push(next);
        }
        Ok(checked)
    }

    fn finish(mut self) -> Vec<Matrix> {
        self.end_matrix();
        let is_inert =
            |line: &&str| headings::declares(line) || table::label(line).is_ok_and(|(rest, _)| !rest.is_empty());
        if let Some(line) = self.heading.text.filter(|line| !is_inert(line)) {
            let summary = line.contains(".str()").then_some("Sage shows only a summary here; use print(M.str())");
            let cause = summary.map_or_else(
                || format!("\"{}\" is no row, and no matrix follows it; start a comment with #", excerpt(line)),
                String::from,
            );
            self.refuse(&fault(line, cause));
        } else if self.heading.is_wrapped {
            let last = self.source.statements().last().map_or("", |(statement, _)| statement);
            self.refuse(&fault(last, "the table goes on in more columns, which are missing"));
        }
        // One matrix is no collection, so there several were meant.
        if let (Some(doubt), [matrix], true) = (&self.doubt, &mut self.matrices[..], self.reading.is_collection) {
            matrix.rows = Err(self.source.failure(doubt));
        }
        let mut is_echo = vec![false; self.matrices.len()];
        for (shown, typed) in self.echoes {
            is_echo[shown] =
                matches!((&self.matrices[shown].rows, &self.matrices[typed].rows), (Ok(a), Ok(b)) if a == b);
        }
        self.matrices.into_iter().zip(is_echo).filter(|(_, is_echo)| !is_echo).map(|(matrix, _)| matrix).collect()
    }
}

/// Whether a command spells out entries, or was cut off.
fn has_literal(command: &str) -> bool {
    let inside = command.split(['[', '{']).skip(1).filter_map(|part| part.split([']', '}']).next());
    depth_after(command, 0) > 0
        || command.replace(' ', "").contains("[[")
        || inside.map(|part| part.matches(|c: char| c.is_ascii_digit() || "XYZ".contains(c)).count()).sum::<usize>() > 3
}

/// The rows, if they have the shape that `heading` states.
fn shaped(mut rows: Vec<Row>, heading: &Heading) -> Result<Vec<Row>, String> {
    let width = |rows: &[Row]| rows.first().map_or(0, |row| row.entries().len());
    if let (true, Some(height @ 1..), 1) = (heading.is_by_columns, heading.height, width(&rows))
        && rows.len().is_multiple_of(height)
    {
        let row = |first| Row::Entries(rows[first..].iter().step_by(height).map(|entry| entry.entries()[0]).collect());
        rows = (0..height).map(row).collect();
    }
    match (heading.height, heading.width) {
        _ if matches!(rows.first(), Some(Row::Text(_))) => Ok(rows),
        (Some(height), _) if height != rows.len() => {
            Err(format!("the matrix has {} rows, but its heading says {height}", rows.len()))
        }
        (_, Some(length)) if length != width(&rows) => {
            Err(format!("the matrix has {} columns, but its heading says {length}", width(&rows)))
        }
        _ => Ok(rows),
    }
}
