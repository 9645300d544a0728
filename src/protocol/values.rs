//! Reads points, permutations, groups, objects and colours from JSON, and holds them to the degree.

use std::cell::Cell;

use normalizer_se::{BigUint, Group, Object, Permutation};

use super::decimal::from_decimal;
use super::failure::{Inside, quoted};
use super::fields::Fields;
use super::json::{Json, Map, Members};
use super::{Code, Context, Failure};
use crate::notation::{Reader, raised_by, too_deep};

const KINDS: [&str; 6] = ["tuple", "set", "perm", "group", "coset", "labeling_coset"];
const MAX_NAME_BYTES: usize = 256;

pub(super) struct Values<'a> {
    reader: &'a Reader<'a>,
    context: &'a Context<'a>,
    stated_degree: Option<usize>,
    /// The least degree that holds every point met so far.
    needed_degree: Cell<usize>,
}

impl<'a> Values<'a> {
    /// Takes the field `degree`.
    pub fn new(reader: &'a Reader<'a>, context: &'a Context<'a>, fields: &mut Fields) -> Result<Self, Failure> {
        let most = context.limits.degree;
        let stated_degree = fields.optional("degree", |json| match json.count() {
            Some(degree) if degree <= most as u64 => Ok(degree as usize),
            Some(_) => Err(Code::Limit.because(format!("past the limit of {most} {}", raised_by("degree")))),
            None => Err(json.instead_of("a number of points")),
        })?;
        Ok(Self { reader, context, stated_degree, needed_degree: Cell::new(0) })
    }

    /// The degree, once everything has been read.
    pub fn degree(&self) -> usize {
        self.stated_degree.unwrap_or(self.needed_degree.get())
    }

    pub fn permutation(&self, json: Json) -> Result<Permutation, Failure> {
        let permutation = match json {
            Json::Text(text) => self.reader.permutation(&text)?,
            Json::List(images) => self.reader.images(&self.each(images, |image| match image {
                Json::Natural(number) => Ok(number),
                other => Err(other.instead_of("a point")),
            })?)?,
            other => return Err(other.instead_of("a permutation: a string of cycles or a list of images")),
        };
        self.meet_moved(&permutation)?;
        Ok(permutation)
    }

    pub fn group(&self, json: Json) -> Result<Group, Failure> {
        match json {
            Json::Map(fields) => self.named_group(fields),
            Json::Text(_) | Json::List(_) => self.generated(json),
            other => Err(other.instead_of("a group: a list of permutations, one string, or a name")),
        }
    }

    /// A group, with a representative if it is written as a right coset.
    pub fn group_or_coset(&self, json: Json) -> Result<(Group, Option<Permutation>), Failure> {
        let Json::Text(text) = json else { return Ok((self.group(json)?, None)) };
        let (group, rep) = self.reader.coset(&text)?;
        rep.iter().try_for_each(|rep| self.meet_moved(rep))?;
        Ok((self.meet_group(group)?, rep))
    }

    fn generated(&self, json: Json) -> Result<Group, Failure> {
        match json {
            Json::Text(text) => self.meet_group(self.reader.group(&text)?),
            Json::List(generators) => Ok(Group::new(self.each(generators, |generator| self.permutation(generator))?)),
            other => Err(other.instead_of("a list of permutations or one string")),
        }
    }

    /// `{"name":…,"generators":…}` or `{"name":…}`.
    fn named_group(&self, fields: Map) -> Result<Group, Failure> {
        let mut fields = Fields::new(fields.into_vec(), &["name", "generators"])?;
        let name = fields.required("name", |json| match json {
            Json::Text(name) if name.len() <= MAX_NAME_BYTES => Ok(name),
            other => Err(other.instead_of(&format!("a string of at most {MAX_NAME_BYTES} bytes"))),
        })?;
        let known = match (fields.optional("generators", |json| self.generated(json))?, self.context.names) {
            (Some(group), Some(names)) => return Ok(names.define(&name, group)),
            (Some(group), None) => return Ok(group),
            (None, Some(names)) => names.group(&name)?,
            (None, None) => None,
        };
        let cause = || format!("the name {} is not known, or no longer; send it with its generators", quoted(&name));
        self.meet_group(known.ok_or_else(|| Code::Forgotten.because(cause()))?)
    }

    pub fn object(&self, json: Json) -> Result<Object, Failure> {
        self.object_at(json, 0)
    }

    fn object_at(&self, json: Json, depth: usize) -> Result<Object, Failure> {
        let entries = match json {
            Json::Natural(_) => return self.point(json).map(Object::Point),
            Json::Map(entries) if entries.len() == 1 => entries.into_vec(),
            Json::Map(_) => return Err(Code::Request.because(format!("expected exactly one of {}", KINDS.join(", ")))),
            Json::List(_) => return Err(json.instead_of(r#"{"set":[…]} or {"tuple":[…]}"#)),
            _ => return Err(json.instead_of(&format!("a point, or a JSON object with one of {}", KINDS.join(", ")))),
        };
        let members = |json| match json {
            _ if depth == self.context.limits.nesting => Err(too_deep(depth).into()),
            Json::List(members) => self.each(members, |member| self.object_at(member, depth + 1)),
            other => Err(other.instead_of("a list")),
        };
        let kind = entries[0].0.clone();
        Fields::new(entries, &KINDS)?.required(&kind, |json| match &*kind {
            "tuple" => members(json).map(Object::Tuple),
            "set" => members(json).map(Object::Set),
            "perm" => self.permutation(json).map(Object::Perm),
            "group" => self.group(json).map(Object::Group),
            "coset" => self.coset(json).map(|(group, rep)| Object::Coset(group, rep)),
            _ => self.coset(json).map(|(group, rep)| Object::LabelingCoset(group, rep)),
        })
    }

    fn coset(&self, json: Json) -> Result<(Group, Permutation), Failure> {
        let Json::Map(entries) = json else { return Err(json.instead_of(r#"{"group":…,"rep":…}"#)) };
        let mut fields = Fields::new(entries.into_vec(), &["group", "rep"])?;
        Ok((fields.required("group", |json| self.group(json))?, fields.required("rep", |json| self.permutation(json))?))
    }

    /// Reads colour classes. They come last, since they must cover the degree.
    pub fn colors(&self, json: Json) -> Result<Vec<Vec<usize>>, Failure> {
        let class = |class: Json| self.each(class.list("a list of points")?, |point| self.point(point));
        let mut classes = self.each(json.list("a list of lists of points")?, class)?;
        let refuse =
            |point, fault| Code::Request.because(format!("point {} {fault}", self.reader.printer().number(point)));
        let mut colored = vec![false; self.degree()];
        for (index, class) in classes.iter().enumerate() {
            if let Some(&point) = class.iter().find(|&&point| std::mem::replace(&mut colored[point], true)) {
                return Err(refuse(point, "is listed twice")).in_member(index);
            }
        }
        if let Some(point) = colored.iter().position(|&colored| !colored) {
            return Err(refuse(point, "is in no class; the classes must cover all points"));
        }
        classes.retain(|class| !class.is_empty());
        Ok(classes)
    }

    /// A decimal string, or a JSON number of any size.
    pub fn order(&self, json: Json) -> Result<Option<BigUint>, Failure> {
        let text = if let Json::Verbatim(text) = json { text } else { "" };
        let digits = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(text);
        if text == "null" {
            return Ok(None);
        }
        let (digits, points) = (digits.trim_start_matches('0'), self.needed_degree.get().max(1));
        if digits.len() > 40 + points * (points.ilog10() as usize + 1) {
            return Err(Code::Request.because(format!("no group on {points} points is that large")));
        }
        from_decimal(digits).map(Some).ok_or_else(|| json.instead_of("a positive whole number in decimal digits"))
    }

    fn point(&self, json: Json) -> Result<usize, Failure> {
        let point = read_point(json, "a point", self.reader)?;
        self.meet(point)?;
        Ok(point)
    }

    fn meet_group(&self, group: Group) -> Result<Group, Failure> {
        group.generators().iter().try_for_each(|generator| self.meet_moved(generator))?;
        Ok(group)
    }

    fn meet_moved(&self, permutation: &Permutation) -> Result<(), Failure> {
        permutation.moves().next_back().map_or(Ok(()), |(largest, _)| self.meet(largest))
    }

    fn meet(&self, point: usize) -> Result<(), Failure> {
        if let Some(degree) = self.stated_degree.filter(|&degree| point >= degree) {
            let number = self.reader.printer().number(point);
            return Err(Code::Request.because(format!("point {number} lies outside the degree {degree}")));
        }
        self.needed_degree.set(self.needed_degree.get().max(point + 1));
        Ok(())
    }

    pub fn each<'l, T>(
        &self,
        members: Members<'l>,
        read: impl Fn(Json<'l>) -> Result<T, Failure>,
    ) -> Result<Vec<T>, Failure> {
        let mut values = self.reader.room_for(members.len())?;
        for (index, member) in members.enumerate() {
            self.reader.push(&mut values, read(member).in_member(index)?)?;
        }
        Ok(values)
    }
}

/// The library's point for a JSON number, which an error calls `wanted`.
#[inline]
pub(super) fn read_point(json: Json, wanted: &str, reader: &Reader) -> Result<usize, Failure> {
    let Json::Natural(number) = json else { return Err(json.instead_of(wanted)) };
    reader.point(number).map_err(|error| match error {
        crate::notation::Error::Syntax(cause) => Code::Request.because(cause),
        other => other.into(),
    })
}
