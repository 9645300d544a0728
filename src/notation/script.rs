//! Scripts: statements that name generators and groups, and the one value that a script stands for.
//!
//! ```text
//! script    = statement {(";" | line end) statement}
//! statement = chatter | ["return" | target (":=" | "=")] (prose | sum)
//! target    = name ["<" name {"," name} ">"] | name "," name
//! ```

use std::collections::{HashMap, HashSet};

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, peek, verify};
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, terminated};
use normalizer_se::{Group, Permutation};

use super::cycles::break_between_cycles;
use super::expression::single_or_list;
use super::syntax::{Locate, Located, Parsed, excerpt, expected, name, number, phrase, refuse, skip_blanks, symbol};
use super::value::Value;
use super::{Error, Reader, too_deep};

/// The first words of statements that change no permutation and no group.
#[rustfmt::skip]
const CHATTER: [&str; 13] = [
    "Print", "print", "printf", "Display", "Size", "Order", "SetName", "SetSize", "LoadPackage",
    "local", "using", "import", "from",
];

/// The members of lists and groups that names may stand for, for each byte of a text.
const COPIES_PER_BYTE: usize = 4;

/// The names of one text.
#[derive(Default)]
pub(super) struct Scope {
    /// In the order of the text. Of two with one name, `latest` has the second.
    bindings: Vec<Binding>,
    latest: HashMap<Box<str>, usize>,
    counts: HashMap<Box<str>, u64>,
    copies_left: usize,
}

struct Binding {
    name: Box<str>,
    value: Value,
    is_used: bool,
    /// `G.1` or `L[1]` is the first member that was written, as in GAP and Magma. Sage would sort the generators of a
    /// group, and count a list from 0.
    is_numbered: bool,
}

impl Binding {
    fn member(&self, position: u64) -> Result<&Value, Error> {
        let refusal = |cause: &str| Error::Syntax(format!("{} {cause}", excerpt(&self.name)));
        let Value::List(members) = &self.value else { return Err(refusal("is no list of permutations or groups")) };
        if !self.is_numbered {
            return Err(refusal("may count from 0 or from 1; name its members instead"));
        }
        let member = usize::try_from(position.wrapping_sub(1)).ok().and_then(|index| members.get(index));
        member.ok_or_else(|| refusal(&format!("has no member {position}")))
    }
}

impl Scope {
    pub fn for_text(text: &str) -> Self {
        Self { copies_left: COPIES_PER_BYTE * text.len(), ..Self::default() }
    }

    fn bind(&mut self, name: &str, value: Value, is_used: bool, is_numbered: bool) {
        self.counts.remove(name);
        self.latest.insert(name.into(), self.bindings.len());
        self.bindings.push(Binding { name: name.into(), value, is_used, is_numbered });
    }
}

/// The left side of an assignment.
pub struct Target<'t> {
    pub name: &'t str,
    /// The names that Magma's `G<x,y>` gives to the generators.
    pub generators: Vec<&'t str>,
    /// It is written with `:=`, as in GAP and Magma, where a line end ends no statement.
    colon: bool,
}

/// The left side of the assignment that starts here, if one does, and the text after its sign.
pub fn target(input: &str) -> Option<(&str, Target<'_>)> {
    let generators = opt(delimited(symbol('<'), separated_list1(symbol(','), name), symbol('>')));
    // OSCAR's `sub` gives the group and its embedding.
    let embedding = opt((symbol(','), name, peek(phrase("= sub ("))));
    let sign = alt((phrase(":=").map(|()| true), phrase("=").map(|()| false)));
    let (rest, (name, generators, _, colon)) = (name, generators, embedding, sign).parse(input).ok()?;
    Some((rest, Target { name, generators: generators.unwrap_or_default(), colon }))
}

/// The text after the statement that starts here, if that can be passed over.
pub fn after_chatter(input: &str) -> Option<&str> {
    let (rest, _) = verify(name, |word: &str| CHATTER.contains(&word)).parse(input).ok()?;
    if target(input).is_some() {
        return None;
    }
    let (mut depth, mut quoted) = (0isize, false);
    for (offset, byte) in rest.bytes().enumerate() {
        match byte {
            b'\n' | b'\r' if depth == 0 => return Some(&rest[offset..]),
            b'"' => quoted = !quoted,
            b';' if !quoted => return (depth == 0).then(|| &rest[offset..]),
            b'(' if !quoted => depth += 1,
            b')' if !quoted => depth -= 1,
            _ => {}
        }
    }
    (depth == 0).then_some("")
}

fn skip_ends(input: &str) -> &str {
    input.trim_start_matches(|c: char| c == ';' || c.is_ascii_whitespace())
}

impl Reader<'_> {
    /// The value of the whole text. `wants_group` makes a line end or a tab between two cycles ambiguous.
    pub(super) fn script(&self, text: &str, wants_group: bool) -> Located<Value> {
        let (mut input, mut result) = (skip_blanks(text), None);
        loop {
            self.spend(16).at(input)?;
            let rest = match after_chatter(input) {
                Some(rest) => rest,
                None if result.is_some() => {
                    return refuse(input, "more follows a value that has no name; put a comma between generators");
                }
                None => {
                    let (rest, value) = self.statement(input, wants_group)?;
                    result = value;
                    rest
                }
            };
            let (read, next) = (input[..input.len() - rest.len()].trim_ascii_end(), skip_ends(rest));
            if next.is_empty() {
                return self.scope.take().conclude(result, self).at(input);
            }
            if !input[read.len()..input.len() - next.len()].contains([';', '\n', '\r']) {
                return expected(next, "',', '*' or the end");
            }
            input = next;
        }
    }

    /// Reads one statement, and gives its value unless it names that.
    fn statement<'t>(&self, start: &'t str, wants_group: bool) -> Parsed<'t, Option<Value>> {
        let (input, target) = match target(start) {
            Some((rest, target)) => (skip_blanks(rest), Some(target)),
            None => (opt(verify(name, |word: &str| word == "return")).parse(start)?.0, None),
        };
        if let (Some(target), Ok((rest, count))) = (&target, number(input)) {
            let mut scope = self.scope.borrow_mut();
            scope.latest.remove(target.name);
            scope.counts.insert(target.name.into(), count);
            return Ok((rest, None));
        }
        let (rest, value) = match self.prose(input)? {
            (rest, Some(group)) => (rest, Value::Group(group)),
            (_, None) => match self.sum(input)? {
                (rest, members) if members.is_empty() => return expected(rest, "a permutation or a group"),
                (rest, members) => (rest, single_or_list(members)),
            },
        };
        let (written, colon) = (&input[..input.len() - rest.len()], target.as_ref().is_some_and(|target| target.colon));
        if matches!(value, Value::Perm(_))
            && wants_group
            && !colon
            && let Some(next_line) = break_between_cycles(written)
        {
            let advice = "put a comma between generators, or Group(…) around one permutation";
            let place = &input[written.len() - next_line.len()..];
            let what = if next_line.trim_start_matches([' ', '\t']).starts_with('(') {
                "the cycle after a tab"
            } else {
                "this line"
            };
            return refuse(place, format!("{what} may start a generator or go on with one; {advice}"));
        }
        let Some(target) = target else { return Ok((rest, Some(value))) };
        let is_numbered = colon
            && match &value {
                Value::Group(group) => lists_generators(written) && is_reduced(group),
                _ => written.starts_with('['),
            };
        let mut scope = self.scope.borrow_mut();
        match &value {
            _ if target.generators.is_empty() => {}
            Value::Group(group) if is_numbered && group.generators().len() == target.generators.len() => {
                for (name, generator) in target.generators.iter().zip(group.generators()) {
                    self.afford_points(generator.moves().len()).at(start)?;
                    scope.bind(name, Value::Perm(generator.clone()), true, false);
                }
            }
            _ => return refuse(start, "the names in < > need a group with as many generators, written out"),
        }
        scope.bind(target.name, value, false, is_numbered);
        Ok((rest, None))
    }

    /// What `word` was assigned, with `after` it an index, a coercion or a method. `None` if it has no value.
    pub(super) fn variable<'t>(&self, word: &str, input: &'t str, after: &'t str) -> Parsed<'t, Option<Value>> {
        let indexed = after.strip_prefix('[').and_then(|inside| terminated(number, symbol(']')).parse(inside).ok());
        let (after, position) = indexed.map_or((after, None), |(rest, position)| (rest, Some(position)));
        let Some((value, is_numbered)) = self.copy_of(word, position).at(input)? else { return Ok((after, None)) };
        let (rest, value) = match (value, preceded(symbol('.'), number).parse(after)) {
            (Value::Group(group), Ok((rest, position))) => {
                let index = usize::try_from(position.wrapping_sub(1)).ok().filter(|_| is_numbered);
                let Some(generator) = index.and_then(|index| group.generators().get(index)) else {
                    return refuse(input, "which generator this is depends on the system; name the generators instead");
                };
                self.afford_points(generator.moves().len()).at(input)?;
                (rest, Value::Perm(generator.clone()))
            }
            (Value::Group(group), _) => self.after_group(group, after)?,
            (value, _) => (after, value),
        };
        Ok((rest, Some(value)))
    }

    /// The value of `word`, or its member at `position`, and whether that is numbered.
    fn copy_of(&self, word: &str, position: Option<u64>) -> Result<Option<(Value, bool)>, Error> {
        let Scope { bindings, latest, copies_left, .. } = &mut *self.scope.borrow_mut();
        let Some(binding) = latest.get(word).map(|&index| &mut bindings[index]) else { return Ok(None) };
        binding.is_used = true;
        let value = position.map_or(Ok(&binding.value), |position| binding.member(position))?;
        self.pay_for_copy(value, copies_left, self.depth.get())?;
        Ok(Some((value.clone(), binding.is_numbered && position.is_none())))
    }

    /// Lists of names of lists would grow exponentially. So a text may copy only about as many members as it could
    /// have spelled out.
    fn pay_for_copy(&self, value: &Value, copies_left: &mut usize, depth: usize) -> Result<(), Error> {
        let Some(left) = copies_left.checked_sub(1) else {
            let cause = format!("the names stand for more than the limit of {COPIES_PER_BYTE} members a byte of text");
            return Err(Error::Limit(cause));
        };
        *copies_left = left;
        match value {
            Value::Perm(permutation) | Value::Coset(_, permutation) => self.afford_points(permutation.moves().len()),
            Value::Numbers(numbers) => self.afford_points(numbers.len()),
            // Copies of a group share its generators.
            Value::Group(_) => Ok(()),
            Value::List(_) if depth >= self.max_nesting => Err(too_deep(self.max_nesting)),
            Value::List(members) => {
                self.afford_points(members.len())?;
                members.iter().try_for_each(|member| self.pay_for_copy(member, copies_left, depth + 1))
            }
        }
    }

    /// Notes that `word` is the group in which something else lies, and so not the script's result.
    pub(super) fn mention(&self, word: &str) {
        let Scope { bindings, latest, .. } = &mut *self.scope.borrow_mut();
        if let Some(&index) = latest.get(word) {
            bindings[index].is_used = true;
        }
    }

    /// A number, or a name that was assigned one.
    pub(super) fn count<'t>(&self, input: &'t str) -> Parsed<'t, u64> {
        alt((number, name.map_opt(|word| self.scope.borrow().counts.get(word).copied()))).parse(input)
    }
}

/// Whether the expression is one call that lists generators.
fn lists_generators(written: &str) -> bool {
    let lists = |word: &str| ["Group", "GroupWithGenerators", "PermutationGroup", "Subgroup", "sub"].contains(&word);
    verify(name, lists).parse(written).is_ok()
}

/// Whether no generator is repeated or the identity. Magma would leave those out, and GAP count them.
fn is_reduced(group: &Group) -> bool {
    let identity = Permutation::default();
    let different: HashSet<_> = group.generators().iter().chain([&identity]).collect();
    different.len() > group.generators().len()
}

impl Scope {
    /// What the script stands for: its last value if that has no name, or else the one group that is not part of
    /// another, or else the permutations that it only names.
    fn conclude(self, last: Option<Value>, reader: &Reader) -> Result<Value, Error> {
        let is_plain = self.latest.len() == self.bindings.len() && self.bindings.iter().all(|binding| !binding.is_used);
        let has_group = self.bindings.iter().any(|binding| matches!(binding.value, Value::Group(_)));
        let loose = self.bindings.into_iter().filter(|binding| !binding.is_used);
        let (single, mut whole): (Vec<_>, Vec<_>) =
            loose.partition(|binding| matches!(binding.value, Value::Perm(_) | Value::Numbers(_)));
        let unclear = |cause: &str| Err(Error::Syntax(format!("{cause}; end it with the group that is meant")));
        match (last, &whole[..]) {
            (Some(Value::Perm(_)), _) if !(single.is_empty() && whole.is_empty()) => {
                unclear("the script ends with a permutation, but names more")
            }
            (Some(value), _) => Ok(value),
            (None, [_]) => Ok(whole.remove(0).value),
            (None, [one, other, ..]) => {
                unclear(&format!("the script names both {} and {}", excerpt(&one.name), excerpt(&other.name)))
            }
            (None, []) if single.is_empty() => Err(Error::Syntax("the text has no permutation and no group".into())),
            (None, []) if !is_plain || has_group => unclear("it is not clear which of the script's names generate"),
            (None, []) => {
                reader.afford_points(single.len())?;
                Ok(single_or_list(single.into_iter().map(|binding| binding.value).collect()))
            }
        }
    }
}
