//! JSON values that borrow from the line, read under the limits on nesting, memory and time.

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt;

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::failure::{Inside, quoted};
use super::{Code, Failure, Limits};
use crate::notation::Reader;

/// Fields whose text matters: an id is echoed as it came, and an order may be a number of any size.
const VERBATIM: [&str; 3] = ["id", "target", "order"];

pub(super) type Entries<'l> = Vec<(Cow<'l, str>, Json<'l>)>;

#[derive(Debug)]
pub(super) enum Json<'l> {
    Null,
    Bool(bool),
    /// A whole number that is not negative. Those past `u64::MAX` are read as that.
    Natural(u64),
    Number(f64),
    Text(Cow<'l, str>),
    List(Box<[Json<'l>]>),
    Map(Box<[(Cow<'l, str>, Json<'l>)]>),
    Verbatim(&'l RawValue),
}

impl Json<'_> {
    /// The failure for finding this value in the place of `wanted`.
    pub fn instead_of(&self, wanted: &str) -> Failure {
        let found = match self {
            Self::Null => "null".into(),
            Self::Bool(value) => value.to_string(),
            Self::Natural(value) => value.to_string(),
            Self::Number(value) => format!("{value:?}"),
            Self::Text(text) => format!("the string {}", quoted(text)),
            Self::List(_) => "a list".into(),
            Self::Map(_) => "a JSON object".into(),
            Self::Verbatim(json) => quoted(json.get().trim_matches('"')),
        };
        Code::Request.because(format!("expected {wanted}, found {found}"))
    }
}

/// The fields of the request on `line`.
pub(super) fn read<'l>(line: &'l [u8], limits: &Limits, reader: &Reader) -> Result<Entries<'l>, Failure> {
    let text = std::str::from_utf8(line).map_err(|error| {
        Code::Json.because(format!("the line is not UTF-8, at byte {}; save it as UTF-8", error.valid_up_to() + 1))
    })?;
    let stopped = RefCell::new(None);
    let mut parser = serde_json::Deserializer::from_str(text);
    parser.disable_recursion_limit();
    let seed = Seed { depth: 0, limits, reader, stopped: &stopped };
    match seed.deserialize(&mut parser).and_then(|json| parser.end().map(|()| json)) {
        Ok(Json::Map(entries)) => Ok(entries.into_vec()),
        Ok(other) => Err(other.instead_of("a request such as {\"op\":\"info\"}")),
        Err(error) => Err(stopped.take().unwrap_or_else(|| {
            let cause = error.to_string().replace(" at line 1 column ", ", at column ");
            let advice = if error.is_eof() { "; a request must be on one line" } else { "" };
            Code::Json.because(format!("the line is not JSON: {cause}{advice}"))
        })),
    }
}

#[derive(Clone, Copy)]
struct Seed<'a> {
    depth: usize,
    limits: &'a Limits,
    reader: &'a Reader<'a>,
    /// Carries a failure of ours past serde, whose errors are only text.
    stopped: &'a RefCell<Option<Failure>>,
}

impl Seed<'_> {
    fn pass<T, E: de::Error>(self, outcome: Result<T, impl Into<Failure>>) -> Result<T, E> {
        outcome.map_err(|failure| {
            self.stopped.replace(Some(failure.into()));
            E::custom("stopped")
        })
    }

    /// A level of an object takes two levels of JSON. The request and the deepest atom take five more.
    fn deeper<E: de::Error>(self) -> Result<Self, E> {
        if self.depth == 2 * self.limits.nesting + 5 {
            let cause = format!("nested deeper than the limit of {}", self.limits.nesting);
            return self.pass(Err(Code::Limit.because(cause)));
        }
        Ok(Self { depth: self.depth + 1, ..self })
    }
}

impl<'l> DeserializeSeed<'l> for Seed<'_> {
    type Value = Json<'l>;

    fn deserialize<D: de::Deserializer<'l>>(self, deserializer: D) -> Result<Json<'l>, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'l> Visitor<'l> for Seed<'_> {
    type Value = Json<'l>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Json<'l>, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json<'l>, E> {
        Ok(Json::Bool(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json<'l>, E> {
        Ok(Json::Natural(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json<'l>, E> {
        Ok(Json::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json<'l>, E> {
        Ok(if value >= 0.0 && value.fract() == 0.0 { Json::Natural(value as u64) } else { Json::Number(value) })
    }

    fn visit_borrowed_str<E>(self, text: &'l str) -> Result<Json<'l>, E> {
        Ok(Json::Text(Cow::Borrowed(text)))
    }

    fn visit_str<E>(self, text: &str) -> Result<Json<'l>, E> {
        Ok(Json::Text(Cow::Owned(text.to_owned())))
    }

    fn visit_seq<A: SeqAccess<'l>>(self, mut access: A) -> Result<Json<'l>, A::Error> {
        let (inner, mut members) = (self.deeper()?, Vec::new());
        while let Some(member) = access.next_element_seed(inner)? {
            self.pass(self.reader.push(&mut members, member))?;
        }
        Ok(Json::List(members.into()))
    }

    fn visit_map<A: MapAccess<'l>>(self, mut access: A) -> Result<Json<'l>, A::Error> {
        // All maps but the request and cosets have one entry, and there may be millions.
        let (inner, mut entries) = (self.deeper()?, Vec::with_capacity(1));
        while let Some(Json::Text(key)) = access.next_key_seed(inner)? {
            let value = if self.depth == 0 && VERBATIM.contains(&&*key) {
                access.next_value().map(Json::Verbatim)
            } else {
                access.next_value_seed(inner)
            };
            if let (Err(_), 0, true) = (&value, self.depth, key.len() < 40)
                && let Some(failure) = self.stopped.take()
            {
                return self.pass(Err::<Json, _>(failure).in_field(&key));
            }
            self.pass(self.reader.push(&mut entries, (key, value?)))?;
        }
        Ok(Json::Map(entries.into()))
    }
}
