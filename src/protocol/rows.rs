//! Reads the rows of a code from JSON. Errors count rows from 1, as the library's do.

use normalizer_se::Equivalence;

use super::fields::Fields;
use super::json::Json;
use super::values::read_point;
use super::{Code, Context, Failure};
use crate::notation::Reader;

pub(super) struct RowReader<'a> {
    pub reader: &'a Reader<'a>,
    pub context: &'a Context<'a>,
}

/// Rows as they were given, before the length is known.
pub(super) struct Matrix(Vec<Row>);

enum Row {
    Entries(Vec<u8>),
    Support(Vec<usize>),
}

impl Matrix {
    /// The length of the first row that shows one.
    pub fn length(&self) -> Option<usize> {
        self.0.iter().find_map(|row| if let Row::Entries(entries) = row { Some(entries.len()) } else { None })
    }
}

impl RowReader<'_> {
    /// Holds the points that the search will work on to the limit on the degree.
    pub fn check_length(&self, length: usize, field: usize, equivalence: Equivalence) -> Result<usize, Failure> {
        let points = match equivalence {
            Equivalence::Monomial | Equivalence::Semilinear => field.clamp(2, 256) - 1,
            Equivalence::LocalClifford => 3,
            _ => 1,
        };
        let most = self.context.limits.degree;
        if length.saturating_mul(points) > most {
            let cause = format!(
                "{length} positions take more points than the limit of {most} on the degree (see --max-degree)"
            );
            return Err(Code::Limit.because(cause));
        }
        Ok(length)
    }

    pub fn rows<T>(&self, json: Json, read: impl Fn(Json) -> Result<T, Failure>) -> Result<Vec<T>, Failure> {
        let mut rows = Vec::new();
        for member in json.list("a list of rows")? {
            let row = read(member).map_err(|failure| in_row(rows.len(), failure))?;
            self.reader.push(&mut rows, row)?;
        }
        Ok(rows)
    }

    pub fn matrix(&self, json: Json, field: usize) -> Result<Matrix, Failure> {
        self.rows(json, |row| self.row(row, field)).map(Matrix)
    }

    fn row(&self, json: Json, field: usize) -> Result<Row, Failure> {
        match json {
            Json::Text(digits) => {
                self.reader.spend(digits.len())?;
                if let Some(stray) = digits.chars().find(|c| !c.is_ascii_digit()) {
                    return Err(Code::Request.because(format!("{stray:?} is not a digit")));
                }
                Ok(Row::Entries(digits.bytes().map(|digit| digit - b'0').collect()))
            }
            Json::List(members) => {
                let mut entries = Vec::new();
                for member in members {
                    let Json::Natural(entry @ ..=255) = member else {
                        return Err(member.instead_of(&format!("an entry of GF({field})")));
                    };
                    self.reader.push(&mut entries, entry as u8)?;
                }
                Ok(Row::Entries(entries))
            }
            Json::Map(_) if field != 2 => Err(Code::Request.because("a row is given by its support only over GF(2)")),
            Json::Map(entries) => {
                Fields::new(entries.into_vec(), &["support"])?.required("support", |json| self.support(json))
            }
            other => Err(other.instead_of(r#"a list of entries, a string of digits or {"support":[…]}"#)),
        }
    }

    fn support(&self, json: Json) -> Result<Row, Failure> {
        let mut positions = Vec::new();
        for member in json.list("a list of positions")? {
            self.reader.push(&mut positions, read_point(member, "a position", self.reader)?)?;
        }
        Ok(Row::Support(positions))
    }

    /// The rows with all their entries.
    pub fn dense(&self, Matrix(rows): Matrix, length: usize) -> Result<Vec<Vec<u8>>, Failure> {
        self.context
            .control
            .check(rows.iter().filter(|row| matches!(row, Row::Support(_))).count().saturating_mul(length))?;
        let dense = |(index, row)| match row {
            Row::Entries(entries) => Ok(entries),
            Row::Support(positions) => self.indicator(&positions, length).map_err(|failure| in_row(index, failure)),
        };
        rows.into_iter().enumerate().map(dense).collect()
    }

    fn indicator(&self, positions: &[usize], length: usize) -> Result<Vec<u8>, Failure> {
        self.reader.spend(length / 8)?;
        let mut entries = vec![0; length];
        for &position in positions {
            let fault = match entries.get_mut(position) {
                Some(entry @ 0) => {
                    *entry = 1;
                    continue;
                }
                Some(_) => "is listed twice".into(),
                None => format!("lies outside the length {length}"),
            };
            return Err(Code::Request.because(format!("position {} {fault}", self.reader.printer().number(position))));
        }
        Ok(entries)
    }
}

fn in_row(index: usize, failure: Failure) -> Failure {
    match failure.code {
        Code::Timeout | Code::Cancelled => failure,
        code => code.because(format!("row {}: {failure}", index + 1)),
    }
}
