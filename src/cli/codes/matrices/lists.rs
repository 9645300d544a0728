//! Matrices in brackets, as GAP, Sage, Magma, MATLAB, Mathematica and Python write them.
//!
//! ```text
//! statement = ("return" | target ":=")? product ";"*
//! product   = factor ("*" factor)*            one list, and scalars that are not 0
//! factor    = list | call | scalar
//! call      = name "(" argument,* ")" ("!" list | "(" argument,* ")")?
//! list      = open (product,* | cells) close
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till};
use nom::character::complete::{self, char, multispace0, one_of};
use nom::combinator::{not, opt, recognize};
use nom::multi::separated_list1;
use nom::sequence::{preceded, terminated};

use super::entries::{Token, field_size, name};
use super::headings::{field, shape};
use super::rows::{Cells, Content, Node, Row};
use super::source::{Fault, Source, excerpt, fault};
use crate::cli::codes::Kind;

type Parsed<'t, T> = Result<(&'t str, T), Fault<'t>>;

const DEEPEST: usize = 10;

/// The functions that leave a matrix as it is, by the last part of their names.
#[rustfmt::skip]
const WRAPPERS: [&str; 32] = [
    "array", "asarray", "matrix", "Matrix", "vector", "Vector", "NewMatrix", "ImmutableMatrix", "ImmutableDenseMatrix",
    "DataFrame", "csr_matrix", "csr_array", "logical", "double", "uint8", "sparse", "MatrixForm", "SparseArray",
    "KMatrixSpace", "RMatrixSpace", "MatrixSpace", "MatrixAlgebra", "MatrixRing", "VectorSpace", "GF", "GF2",
    "LinearCode", "GeneratorMatCode", "CheckMatCode", "Pauli", "PauliList", "PauliString",
];

/// A value, with the name that it is given.
pub struct Assigned<'t> {
    pub name: Option<&'t str>,
    pub node: Node<'t>,
}

/// What the arguments of a call say.
#[derive(Default)]
struct Arguments<'t> {
    values: Vec<Node<'t>>,
    sizes: Vec<usize>,
    /// A field is among them, so whole numbers are multiples of its 1.
    has_field: bool,
}

#[derive(Clone, Copy)]
pub struct Grammar<'a> {
    pub source: &'a Source,
    pub cells: Cells<'a>,
    pub kind: Kind,
    /// The names that the text has given to the field.
    pub fields: &'a [&'a str],
    pub depth: usize,
}

/// Where a list stands, which decides what a line end in it means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    /// After MATLAB's `H =`.
    Named,
    Alone,
    /// In a list, or after `:=`. A row may be wrapped here.
    Inside,
}

impl Grammar<'_> {
    pub fn statements<'t>(self, text: &'t str) -> Result<Vec<Assigned<'t>>, Fault<'t>> {
        let (mut rest, mut values) = (text.trim_start(), Vec::new());
        while !rest.is_empty() {
            // Sage's `H = …; H` shows what it has just named.
            if values
                .iter()
                .rev()
                .take(2)
                .any(|value: &Assigned| value.name == Some(rest.trim_end().trim_end_matches(';')))
            {
                break;
            }
            let sign = preceded(multispace0, alt((tag(":="), tag("="))));
            let assignment = alt(((target, sign).map(Some), tag("return").map(|_| None)));
            let parsed: Token<_> = opt(assignment).parse(rest);
            let (after, target) = parsed.map_or((rest, None), |(after, target)| (after, target.flatten()));
            let setting =
                target.map_or(Setting::Alone, |(_, sign)| if sign == "=" { Setting::Named } else { Setting::Inside });
            let (after, node) = self.product(after, setting)?;
            values.push(Assigned { name: target.map(|(name, _)| name), node });
            rest = after.trim_start_matches(|c: char| c.is_whitespace() || ";,".contains(c));
            if !rest.is_empty() && !after.trim_start().starts_with(';') {
                return Err(beside(rest));
            }
        }
        Ok(values)
    }

    fn product<'t>(self, text: &'t str, setting: Setting) -> Parsed<'t, Node<'t>> {
        let (mut rest, mut node, mut scalar) = (text.trim_start(), None, None);
        loop {
            let times = |by| Some(self.cells.entries.times(scalar.unwrap_or(1), by));
            if let Some((after, factor)) = self.scalar(rest)? {
                (rest, scalar) = (after, times(factor));
            } else if node.is_none() {
                let (after, value) = self.factor(rest, setting)?;
                (rest, node) = (after, Some(value));
            } else {
                return Err(beside(rest));
            }
            let Some(after) = rest.trim_start().strip_prefix('*') else { break };
            rest = after.trim_start();
        }
        let mut node = node.ok_or_else(|| fault(text, "an entry stands where a row should"))?;
        if let Some(scalar) = scalar {
            self.take_into_field(&mut node, scalar);
        }
        Ok((rest, node))
    }

    /// `Z(4)^0` or `One(GF(4))`.
    fn scalar<'t>(self, text: &'t str) -> Result<Option<(&'t str, u8)>, Fault<'t>> {
        let entries = self.cells.entries;
        if let Some(inside) = text.strip_prefix("One(") {
            let (rest, _) = self.arguments(inside, ')')?;
            return Ok(Some((rest, 1)));
        }
        let Some(inside) = text.strip_prefix("Z(") else { return Ok(None) };
        match (entries.read(text, false), field_size(inside)) {
            (Some((rest, scalar, _)), _) => Ok(Some((rest, scalar))),
            (None, Ok((_, size))) => Err(fault(text, entries.mismatch(&format!("Z({size})")))),
            _ => Err(beside(text)),
        }
    }

    /// There 2 is 1 + 1, and not the generator of GF(4).
    fn take_into_field(self, node: &mut Node, scalar: u8) {
        let entries = self.cells.entries;
        node.each_row(&mut |row| match row.numbered {
            Some(word) => row.fail(word, format!("has the entry {word}, which is not in GF({})", entries.prime)),
            None => row.entries().into_iter().flatten().for_each(|entry| *entry = entries.times(*entry, scalar)),
        });
    }

    fn factor<'t>(mut self, text: &'t str, setting: Setting) -> Parsed<'t, Node<'t>> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(fault(text, "the brackets are nested too deeply"));
        }
        if let Ok((inside, (function, open))) = callee(text) {
            return self.call(text, function, inside, closing(open));
        }
        // GAP's `<2x3-matrix over GF(4): … >`.
        if let Some((header, inside)) =
            text.strip_prefix('<').and_then(|rest| rest.split_once(':')).filter(|(header, _)| shape(header).is_ok())
        {
            let (rest, node) = self.factor(inside.trim_start(), Setting::Inside)?;
            header.split_once("over ").map(|(_, over)| self.field(over)).transpose()?;
            return Ok((close(rest, '>', text)?, node));
        }
        let opened: Token<char> = preceded(opt(char('\\')), one_of("[({<")).parse(text);
        match opened {
            Ok((inside, '<')) if inside.starts_with("a ") || inside.starts_with("an ") || shape(inside).is_ok() => {
                Err(fault(text, "GAP shows only a summary here; use Print or Display to get the entries"))
            }
            Ok((inside, open)) if self.starts_value(inside.trim_start()) => self.nested(text, inside, open),
            Ok((inside, open)) => self.flat(text, inside, open, setting),
            Err(_) if text.starts_with("...") => {
                Err(fault(text, "the matrix was shortened with \"...\"; print or save it in full"))
            }
            Err(_) if text.is_empty() => Err(fault(text, "the text ends where a matrix is missing")),
            Err(_) => Err(beside(text)),
        }
    }

    fn starts_value(self, text: &str) -> bool {
        let is_call = || {
            callee(text).is_ok_and(|(_, (function, _))| self.is_wrapper(function))
                && self.cells.entries.read(text, false).is_none()
        };
        text.starts_with(['[', '(', '{', '<', '\\']) || text.starts_with(char::is_alphabetic) && is_call()
    }

    fn is_wrapper(self, function: &str) -> bool {
        WRAPPERS.contains(&function) || self.fields.contains(&function)
    }

    /// The text after `GF(4)`, if it starts with a field.
    fn field<'t>(self, text: &'t str) -> Result<Option<&'t str>, Fault<'t>> {
        match field(text) {
            Ok((rest, size)) if size == self.cells.entries.size => Ok(Some(rest)),
            Ok((_, size)) => Err(fault(text, self.cells.entries.mismatch(&format!("GF({size})")))),
            Err(_) => Ok(None),
        }
    }

    fn call<'t>(self, text: &'t str, function: &str, inside: &'t str, close: char) -> Parsed<'t, Node<'t>> {
        let stated = match function {
            _ if !self.is_wrapper(function) => return Err(beside(text)),
            "LinearCode" | "GeneratorMatCode" => Some((Kind::Generator, "generator")),
            "CheckMatCode" => Some((Kind::Check, "check")),
            _ => None,
        };
        if let Some((_, flag)) = stated.filter(|(kind, _)| *kind != self.kind) {
            return Err(fault(text, format!("{function} goes with --code {flag}")));
        }
        // The field's own class, `galois.GF(4)(…)`, takes numbers as requests have them.
        let start = &text[text.find(function).unwrap_or(0)..];
        let class = self.field(start)?.and_then(|rest| rest.strip_prefix('('));
        let (mut rest, mut arguments) = self.arguments(class.unwrap_or(inside), close)?;
        if arguments.values.is_empty() {
            let applied = rest.trim_start();
            let (after, value) =
                self.factor(applied.strip_prefix('!').unwrap_or(applied).trim_start(), Setting::Inside)?;
            (rest, arguments.values) = (after, vec![value]);
            if function == "MatrixAlgebra" || function == "MatrixRing" {
                arguments.sizes = arguments.sizes.repeat(2);
            }
        }
        let Arguments { mut values, sizes, has_field } = arguments;
        let is_one = values.len() == 1 && (close != '>' || !matches!(values[0], Node::Row(_)));
        let mut node = if is_one { values.remove(0) } else { gather(text, values)? };
        if has_field {
            self.take_into_field(&mut node, 1);
        }
        let is_vector = function.starts_with(['v', 'V']) || function == "Pauli" || function == "PauliString";
        Ok((rest, reshape(text, node, &sizes, is_vector)?))
    }

    fn arguments<'t>(self, text: &'t str, end: char) -> Parsed<'t, Arguments<'t>> {
        let (mut rest, mut arguments) = (text.trim_start(), Arguments::default());
        while !rest.starts_with(end) {
            let value =
                alt((recognize((char('('), take_till(|c| c == ')'), char(')'))), take_till(|c| ",)".contains(c))));
            let keyword: Token<_> = (terminated(name, (multispace0, char('='), multispace0)), value).parse(rest);
            let size: Token<usize> = complete::usize(rest);
            rest = if let Some(after) = self.field(rest)?.filter(|after| !after.starts_with('(')) {
                arguments.has_field = true;
                after
            } else if let Ok((after, (keyword, value))) = keyword {
                match (keyword, field_size(value)) {
                    ("order", Ok(("", size))) if size != self.cells.entries.size => {
                        return Err(fault(rest, self.cells.entries.mismatch(&format!("GF({size})"))));
                    }
                    ("order", Ok(("", _))) | ("dtype" | "shape" | "sparse" | "immutable", _) => after,
                    _ => return Err(beside(rest)),
                }
            } else if let Ok((after, size)) = size {
                arguments.sizes.push(size);
                after
            } else if let (Ok((after, word)), Err(_)) = (name(rest), callee(rest)) {
                // A name for the field, for the integers, or for one of GAP's representations.
                arguments.has_field |= !["ZZ", "QQ", "int", "bool"].contains(&word);
                after
            } else if let Some((string, after)) =
                ['"', '\''].iter().find_map(|&quote| rest.strip_prefix(quote)?.split_once(quote))
            {
                // GUAVA's codes have a name after their matrix, and NumPy reads MATLAB's rows from a string.
                if arguments.values.is_empty() {
                    arguments.values.push(self.rows(string, string.split(';').collect()));
                }
                after
            } else if rest.is_empty() {
                return Err(fault(text, "a bracket is never closed"));
            } else {
                let (after, value) = self.product(rest, Setting::Alone)?;
                arguments.values.push(value);
                after
            };
            rest = rest.trim_start();
            rest = match rest.strip_prefix([',', '|']) {
                Some(after) => after.trim_start(),
                None => return Ok((close(rest, end, text)?, arguments)),
            };
        }
        Ok((&rest[1..], arguments))
    }

    /// A list of rows or of matrices.
    fn nested<'t>(self, text: &'t str, inside: &'t str, open: char) -> Parsed<'t, Node<'t>> {
        let (mut rest, mut members) = (inside.trim_start(), Vec::new());
        while !rest.starts_with([']', ')', '}', '>']) && !rest.is_empty() {
            let is_cell = open == '{' && rest.starts_with('[');
            let (after, node) = self.product(rest, if is_cell { Setting::Named } else { Setting::Inside })?;
            let written = &rest[..rest.len() - after.len()];
            let after = after.trim_start();
            members.push(Member { node, written, has_comma: after.starts_with(',') });
            rest = after.strip_prefix([',', ';']).unwrap_or(after).trim_start();
        }
        let rest = close(rest, closing(open), text)?;
        let is_drawn = inside.trim_start_matches(' ').starts_with('\n');
        let is_printed = |member: &Member| matches!(member.node, Node::Row(_)) && !member.written.contains(',');
        let commas = members.iter().rev().skip(1).filter(|member| member.has_comma).count();
        let are_apart = is_drawn && text[..text.len() - rest.len()].contains(",\n\n");
        if commas > 0 && (commas + 1 < members.len() || are_apart) && members.iter().all(is_printed) {
            return Ok((rest, self.printed_matrices(members, is_drawn)?));
        }
        // Parentheses may only group.
        if open == '(' && members.len() == 1 && !members[0].has_comma {
            return Ok((rest, members.remove(0).node));
        }
        Ok((rest, gather(text, members.into_iter().map(|member| member.node).collect())?))
    }

    /// Rows of several matrices, with a comma after the last row of each. Sage draws them side by side.
    fn printed_matrices<'t>(self, members: Vec<Member<'t>>, is_drawn: bool) -> Result<Node<'t>, Fault<'t>> {
        let (mut open, mut matrices) = (std::collections::BTreeMap::<usize, Vec<Row>>::new(), Vec::new());
        for Member { node, written, has_comma } in members {
            let column = if is_drawn { self.source.before(written).len() } else { 0 };
            if let Node::Row(row) = node {
                open.entry(column).or_default().push(row);
            }
            if has_comma {
                matrices.extend(open.remove(&column));
            }
        }
        if open.len() > 1 {
            return Err(fault(
                open.values().next().expect("there are two")[0].at,
                "no comma ends this matrix of the list",
            ));
        }
        matrices.extend(open.into_values());
        Ok(Node::List(matrices.into_iter().map(|rows| Node::Matrix(rows[0].at, rows)).collect()))
    }

    /// A list of entries. Semicolons part rows, and so do line ends in MATLAB.
    fn flat<'t>(self, text: &'t str, inside: &'t str, open: char, setting: Setting) -> Parsed<'t, Node<'t>> {
        let mut depth = 0;
        let end = inside.bytes().position(|byte| {
            depth += i32::from(matches!(byte, b'(' | b'{')) - i32::from(matches!(byte, b')' | b'}'));
            depth < 0 || matches!(byte, b'[' | b']') || open == '<' && byte == b'>'
        });
        let (body, rest) = inside.split_at(end.unwrap_or(inside.len()));
        if rest.starts_with('[') {
            return Err(fault(rest, "a list stands among entries"));
        }
        let rest = close(rest, closing(open), text)?;
        let lines = || body.lines().map(str::trim).filter(|line| !line.is_empty());
        let Some(first) = lines().next() else { return Ok((rest, Node::Matrix(text, Vec::new()))) };
        let has_lines = open == '[' && lines().nth(1).is_some();
        let mut is_doubtful = false;
        let breaks_rows = match setting {
            _ if !has_lines => false,
            _ if body.contains(';') => true,
            Setting::Inside => false,
            _ if lines().rev().skip(1).all(|line| line.ends_with(','))
                || lines().skip(1).any(|line| line.starts_with(',')) =>
            {
                let commas = |line: &str| line.trim_end_matches(',').matches(',').count();
                is_doubtful =
                    setting == Setting::Named && commas(first) > 0 && lines().all(|line| commas(line) == commas(first));
                false
            }
            Setting::Named => true,
            // NumPy and Magma wrap a row near the 80th column. Its neighbours will show that it is one.
            Setting::Alone => !(68..80).contains(&first.len()) || first.contains(','),
        };
        if is_doubtful {
            return Err(fault(text, AMBIGUOUS));
        }
        let pieces = body.split(|c| c == ';' || c == '\n' && breaks_rows).filter(|piece| !piece.trim().is_empty());
        Ok((rest, self.rows(text, pieces.collect())))
    }

    fn rows<'t>(self, at: &'t str, pieces: Vec<&'t str>) -> Node<'t> {
        // A column is read as a row, as semicolons in a table are.
        let is_column = pieces.len() > 1 && pieces.iter().all(|piece| self.cells.is_entry(piece.trim()));
        let mut rows = Vec::new();
        for piece in &pieces {
            match self.cells.read(piece.trim().strip_suffix(',').unwrap_or(piece), b',') {
                Node::Row(row) if pieces.len() == 1 => return Node::Row(row),
                Node::Row(row) => rows.push(row),
                Node::Matrix(_, several) => rows.extend(several),
                Node::List(_) => unreachable!("cells hold no lists"),
            }
        }
        if is_column {
            let entries = rows.iter_mut().filter_map(|row| Some(row.entries()?[0])).collect();
            let numbered = rows.iter().find_map(|row| row.numbered);
            return Node::Row(Row { numbered, ..Row::new(at, Ok(Content::Entries(entries))) });
        }
        Node::Matrix(at, rows)
    }
}

pub const AMBIGUOUS: &str = "this may be one row or several; put ; between rows, or a row in brackets of its own";

struct Member<'t> {
    node: Node<'t>,
    written: &'t str,
    has_comma: bool,
}

/// What a value is assigned to: `H`, `const H`, `code.H`, `H{2}` or `H(1,:)`.
fn target(text: &str) -> Token<'_, &str> {
    let index = (one_of("([{"), complete::u32, opt(tag(",:")), one_of(")]}"));
    recognize(separated_list1(one_of(". "), (name, opt(index)))).parse(text)
}

/// A name, by its last part, and the bracket after it.
fn callee(text: &str) -> Token<'_, (&str, char)> {
    let last = separated_list1(char('.'), name).map(|parts| parts[parts.len() - 1]);
    (preceded(not(tag("Z(")), last), preceded(opt(char(' ')), one_of("([<"))).parse(text)
}

fn closing(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        _ => '>',
    }
}

fn close<'t>(text: &'t str, bracket: char, opened: &'t str) -> Result<&'t str, Fault<'t>> {
    let text = text.trim_start();
    text.strip_prefix(bracket).ok_or_else(|| match text.chars().next() {
        None | Some(';') => fault(opened, "a bracket is never closed"),
        Some(found) => fault(text, format!("expected {bracket:?}, found {found:?}")),
    })
}

fn beside(text: &str) -> Fault<'_> {
    if text.starts_with([']', ')', '}']) {
        return fault(text, "a bracket is never opened");
    }
    fault(text, format!("cannot read {} beside a matrix", excerpt(text)))
}

/// Rows make a matrix, and matrices a list.
fn gather<'t>(at: &'t str, members: Vec<Node<'t>>) -> Result<Node<'t>, Fault<'t>> {
    let is_string = |rows: &[Row]| matches!(rows, [row] if !matches!(row.content, Ok(Content::Entries(_))));
    let is_call = |at: &str| !at.starts_with(['[', '(', '{', '<']);
    let is_row = |member: &Node| {
        matches!(member, Node::Row(_)) || matches!(member, Node::Matrix(at, rows) if is_string(rows) && is_call(at))
    };
    if !members.iter().any(is_row) {
        return Ok(Node::List(members));
    }
    let row = |member| match member {
        Node::Row(row) => Ok(row),
        Node::Matrix(at, rows) if rows.is_empty() => Ok(Row::new(at, Err(fault(at, "is empty")))),
        Node::Matrix(at, mut rows) if is_string(&rows) && is_call(at) => Ok(rows.remove(0)),
        Node::Matrix(at, _) => Err(fault(at, "a matrix stands among rows")),
        Node::List(_) => Err(fault(at, "this list holds both rows and lists of matrices")),
    };
    Ok(Node::Matrix(at, members.into_iter().map(row).collect::<Result<_, _>>()?))
}

/// The value of a call that states `sizes`. Two of them may come with all entries in one list.
fn reshape<'t>(at: &'t str, node: Node<'t>, sizes: &[usize], is_vector: bool) -> Result<Node<'t>, Fault<'t>> {
    let width = |row: &mut Row| row.entries().map(|entries| entries.len());
    let unfit = || Err(fault(at, "the number of entries does not fit the sizes that are stated"));
    match (node, sizes) {
        (Node::Row(mut row), &[height, length]) => match row.entries().map(std::mem::take) {
            Some(entries) if Some(entries.len()) == height.checked_mul(length) => {
                let part = |part: &[u8]| Row { content: Ok(Content::Entries(part.to_vec())), ..row };
                Ok(Node::Matrix(at, entries.chunks(length).map(part).collect()))
            }
            Some(_) => unfit(),
            None => Ok(Node::Matrix(at, vec![row])),
        },
        (Node::Row(_), [_]) if !is_vector => {
            Err(fault(at, "Sage counts rows here, and Magma columns; state both numbers"))
        }
        (Node::Matrix(at, mut rows), [_] | [_, _]) => {
            let shape = [rows.len(), rows.first_mut().and_then(width).unwrap_or(sizes[sizes.len() - 1])];
            if sizes == shape || sizes.len() == 1 && shape.contains(&sizes[0]) {
                Ok(Node::Matrix(at, rows))
            } else {
                unfit()
            }
        }
        (node, []) | (node @ Node::Row(_), [_]) => Ok(node),
        _ => unfit(),
    }
}
