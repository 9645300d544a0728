//! Reads points, permutations, groups, objects and colours from JSON, and holds them to the degree.

use std::cell::Cell;

use normalizer_se::{BigUint, Group, Object, Permutation};

use super::decimal::from_decimal;
use super::failure::Inside;
use super::fields::Fields;
use super::json::Json;
use super::{Code, Failure, Limits};
use crate::notation::Reader;

const KINDS: [&str; 6] = ["tuple", "set", "perm", "group", "coset", "labeling_coset"];

pub(super) struct Values<'a> {
    reader: &'a Reader<'a>,
    limits: &'a Limits,
    stated_degree: Option<usize>,
    /// The least degree that holds every point met so far.
    needed_degree: Cell<usize>,
}

impl<'a> Values<'a> {
    pub fn new(reader: &'a Reader<'a>, limits: &'a Limits, stated_degree: Option<usize>) -> Self {
        Self { reader, limits, stated_degree, needed_degree: Cell::new(0) }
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
            Json::Text(text) => {
                let group = self.reader.group(&text)?;
                group.generators().iter().try_for_each(|generator| self.meet_moved(generator))?;
                Ok(group)
            }
            Json::List(generators) => Ok(Group::new(self.each(generators, |generator| self.permutation(generator))?)),
            other => Err(other.instead_of("a group: a list of permutations or one string")),
        }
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
            _ if depth == self.limits.nesting => {
                Err(Code::Limit.because(format!("nested deeper than the limit of {depth}")))
            }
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
        let Json::List(classes) = json else { return Err(json.instead_of("a list of lists of points")) };
        let mut classes = self.each(classes, |class| match class {
            Json::List(points) => self.each(points, |point| self.point(point)),
            other => Err(other.instead_of("a list of points")),
        })?;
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
        let text = if let Json::Verbatim(text) = json { text.get() } else { "" };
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
        let Json::Natural(number) = json else { return Err(json.instead_of("a point")) };
        let point = self.reader.point(number).map_err(|error| match error {
            crate::notation::Error::Syntax(cause) => Code::Request.because(cause),
            other => other.into(),
        })?;
        self.meet(point)?;
        Ok(point)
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

    fn each<'l, T>(
        &self,
        members: Box<[Json<'l>]>,
        read: impl Fn(Json<'l>) -> Result<T, Failure>,
    ) -> Result<Vec<T>, Failure> {
        let mut values = Vec::with_capacity(members.len().min(1024));
        for (index, member) in members.into_iter().enumerate() {
            self.reader.push(&mut values, read(member).in_member(index)?)?;
        }
        Ok(values)
    }
}
