//! The constructors of GAP, Magma, Sage and SymPy.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::{delimited, preceded, terminated};
use normalizer_se::{Group, Permutation};

use super::cycles::starts_cycle;
use super::syntax::{Locate, Parsed, excerpt, name, number, phrase, refuse, require, skip_blanks, symbol};
use super::value::Value;
use super::{Error, Reader};

impl Reader<'_> {
    /// A name and its arguments.
    pub(super) fn call<'t>(&self, input: &'t str) -> Parsed<'t, Value> {
        let (rest, function) = name(input)?;
        let group = |(rest, group)| (rest, Value::Group(group));
        let permutation = |(rest, permutation)| (rest, Value::Perm(permutation));
        match function {
            "Group" | "GroupWithGenerators" | "GroupByGenerators" => self.gap_group(require(rest, '(')?.0).map(group),
            "Subgroup" | "SubgroupNC" => {
                let (rest, ()) = self.parent(require(rest, '(')?.0, ',')?;
                self.gap_group(rest).map(group)
            }
            "SymmetricGroup" | "Sym" => self.natural(rest, false),
            "AlternatingGroup" | "Alt" => self.natural(rest, true),
            "TrivialGroup" => {
                let (rest, _) = opt(phrase("IsPermGroup")).parse(require(rest, '(')?.0)?;
                Ok((require(rest, ')')?.0, Value::Group(Group::default())))
            }
            "PermutationGroup" | "sub" if symbol('<')(rest).is_ok() => {
                self.magma_group(require(rest, '<')?.0).map(group)
            }
            "PermutationGroup" => self.python_group(require(rest, '(')?.0).map(group),
            "PermList" | "Inverse" => {
                let inside = require(rest, '(')?.0;
                let (rest, argument) = self.nested(inside, || self.product(inside))?;
                let argument = self.to_permutation(argument).at(skip_blanks(inside))?;
                let value = if function == "Inverse" { self.power(&argument, -1).at(input)? } else { argument };
                Ok((require(rest, ')')?.0, Value::Perm(value)))
            }
            "Permutation" | "Cycle" | "PermutationGroupElement" => self.python_permutation(rest).map(permutation),
            "Id" | "id" => {
                let (rest, _) = opt(delimited(symbol('('), opt(name), symbol(')'))).parse(rest)?;
                Ok((rest, Value::Perm(Permutation::default())))
            }
            "RightCoset" => refuse(input, "give a coset as its group and, in the field coset, its representative"),
            _ => {
                let advice = "write out the generators, as GAP's GeneratorsOfGroup(G) gives them";
                refuse(input, format!("the name {} is not known here; {advice}", excerpt(function)))
            }
        }
    }

    /// The arguments of `Group(a, b)`, `Group([a, b])` or `Group([a, b], ())`.
    fn gap_group<'t>(&self, inside: &'t str) -> Parsed<'t, Group> {
        let (rest, mut arguments) = self.members(inside, ')')?;
        let generators = match arguments.as_slice() {
            [Value::List(_)] => arguments.swap_remove(0),
            [Value::List(_), Value::Perm(one)] if one.moves().len() == 0 => arguments.swap_remove(0),
            _ => Value::List(arguments),
        };
        Ok((rest, self.to_group(generators).at(skip_blanks(inside))?))
    }

    /// Passes over the group in which a subgroup is formed, and the `separator` after it.
    fn parent<'t>(&self, input: &'t str, separator: char) -> Parsed<'t, ()> {
        if let Ok((rest, _)) = terminated(name, symbol(separator)).parse(input) {
            return Ok((rest, ()));
        }
        let (rest, _) = self.nested(input, || self.product(input))?;
        Ok((require(rest, separator)?.0, ()))
    }

    /// The arguments of `Sym(4)` or `Sym([2,4,5])`, and Magma's coercion `Sym(4)!(1,2)`.
    fn natural<'t>(&self, input: &'t str, alternating: bool) -> Parsed<'t, Value> {
        let (inside, _) = opt(phrase("IsPermGroup ,")).parse(require(input, '(')?.0)?;
        let (rest, points) = match opt(number).parse(inside)? {
            (rest, Some(count)) => (rest, self.first_points(count)),
            (_, None) => self.nested(inside, || self.atom(inside)).map(|(rest, list)| (rest, self.to_points(list)))?,
        };
        let points = points.at(skip_blanks(inside))?;
        let (rest, _) = require(rest, ')')?;
        match symbol('!')(rest) {
            Ok((element, _)) => self.nested(element, || self.atom(element)),
            Err(_) => Ok((rest, Value::Group(self.natural_group(points, alternating).at(input)?))),
        }
    }

    /// The inside of `PermutationGroup<4 | a, b>` or `sub<Sym(4) | a, b>`.
    fn magma_group<'t>(&self, inside: &'t str) -> Parsed<'t, Group> {
        let (list, degree) = match opt(terminated(number, symbol('|'))).parse(inside)? {
            (_, None) => (self.parent(inside, '|')?.0, u64::MAX),
            (list, Some(degree)) => (list, degree),
        };
        let (rest, mut members) = self.members(list, '>')?;
        let generators =
            if matches!(members[..], [Value::List(_)]) { members.swap_remove(0) } else { Value::List(members) };
        let group = self.to_group(generators).and_then(|group| self.on_points(group, degree));
        Ok((rest, group.at(skip_blanks(list))?))
    }

    /// Holds `group` to the degree that its own text states.
    pub(super) fn on_points(&self, group: Group, degree: u64) -> Result<Group, Error> {
        match group.generators().iter().filter_map(|generator| generator.moves().next_back()).max() {
            Some((point, _)) if point as u64 >= degree => {
                Err(Error::Syntax(format!("point {} lies outside the stated {degree} points", point + self.first)))
            }
            _ => Ok(group),
        }
    }

    /// The arguments of Sage's or SymPy's `PermutationGroup(…)`.
    fn python_group<'t>(&self, inside: &'t str) -> Parsed<'t, Group> {
        // SymPy prints the trivial group with its largest point as the one generator.
        if let (Ok((rest, _)), 0) = (delimited(phrase("[ ("), number, phrase(") ] )")).parse(inside), self.first) {
            return Ok((rest, Group::default()));
        }
        let (rest, arguments) = self.members(inside, ')')?;
        let generators = match <[Value; 1]>::try_from(arguments) {
            Ok([Value::List(generators)]) | Err(generators) => generators,
            Ok([single]) => vec![single],
        };
        let group = self.generated(generators, |generator| self.to_python_permutation(generator));
        Ok((rest, group.at(skip_blanks(inside))?))
    }

    /// The arguments of `Permutation(5)(0, 1)`, `Permutation([1, 0], size=3)` or `Permutation('(1,2)')`.
    fn python_permutation<'t>(&self, input: &'t str) -> Parsed<'t, Permutation> {
        let inside = require(input, '(')?.0;
        let sympy = number(inside).is_ok() || phrase("[ [")(inside).is_ok();
        if sympy && self.first == 1 {
            return refuse(input, "this is SymPy's notation, whose points start at 0; set zero_based");
        }
        if starts_cycle(input) {
            return self.cycles(input, true);
        }
        let (rest, argument) = self.nested(inside, || self.atom(inside))?;
        let (rest, _) = opt(preceded(phrase(", size ="), number)).parse(rest)?;
        Ok((require(rest, ')')?.0, self.to_python_permutation(argument).at(skip_blanks(inside))?))
    }
}
