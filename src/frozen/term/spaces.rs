//! A code as row spaces over its prime field, with a run of digits for each position. Maps are checked on these.

use crate::control::spend;
use crate::linear::{Field, Matrix, Subspace, digits, vector};
use crate::object::pauli;
use crate::{Code, CodeMap, Rows};

pub(crate) struct Spaces<'a> {
    pub code: &'a Code,
    /// The field of the entries. For a stabilizer code only its addition matters.
    pub field: Field,
    /// Each space, and for a quantum code the given rows that check it.
    pub(super) parts: Vec<(Subspace, Option<Matrix>)>,
}

impl<'a> Spaces<'a> {
    pub fn new(code: &'a Code) -> Self {
        let size = if matches!(code.rows, Rows::Stabilizers(_)) { 4 } else { code.field };
        let field = Field::new(size).expect("the constructors refuse other sizes");
        let mut spaces = Self { code, field, parts: Vec::new() };
        let binary = |rows: &[Vec<u8>]| Matrix::from_rows(2, code.length * spaces.field.degree, rows);
        spaces.parts = match &code.rows {
            Rows::Generator(rows) => vec![(Subspace::new(spaces.words(rows)), None)],
            Rows::Check(rows) => vec![(Subspace::new(spaces.checks(rows)).dual(), None)],
            Rows::Css { x, z } => {
                let (x, z) = (binary(x), binary(z));
                vec![(Subspace::new(x.clone()), Some(z.clone())), (Subspace::new(z), Some(x))]
            }
            Rows::Stabilizers(strings) => {
                let rows: Vec<Vec<u8>> =
                    strings.iter().map(|row| row.chars().filter_map(pauli::entry).collect()).collect();
                vec![(Subspace::new(binary(&pauli::bits(&rows))), Some(binary(&pauli::forms(&rows))))]
            }
        };
        spaces
    }

    /// Words that span over the prime field what `rows` span over the whole field.
    pub(super) fn words(&self, rows: &[Vec<u8>]) -> Matrix {
        self.multiples(rows, |entry| self.digits(entry).collect())
    }

    /// Checks over the prime field for the words that are orthogonal to `rows`.
    pub(super) fn checks(&self, rows: &[Vec<u8>]) -> Matrix {
        self.multiples(rows, |entry| self.field.trace_form(entry))
    }

    /// The multiples of `rows` by a basis of the field, with each entry written as `digits` says.
    fn multiples(&self, rows: &[Vec<u8>], digits: impl Fn(u8) -> Vec<u8>) -> Matrix {
        let Field { prime, degree, size, .. } = self.field;
        if degree == 1 {
            return Matrix::from_rows(prime, self.code.length, rows);
        }
        let written: Vec<Vec<u8>> = (0..size).map(|entry| digits(entry as u8)).collect();
        let mut matrix = Matrix::zero(prime, rows.len() * degree, self.code.length * degree);
        let multiples = rows.iter().flat_map(|row| self.field.basis().map(move |unit| (row, unit)));
        for (i, (row, unit)) in multiples.enumerate() {
            spend(matrix.width);
            let digits = row.iter().flat_map(|&entry| &written[usize::from(self.field.product(unit, entry))]);
            digits.enumerate().for_each(|(j, &digit)| matrix.set(i, j, digit));
        }
        matrix
    }

    fn digits(&self, entry: u8) -> impl Iterator<Item = u8> {
        digits(entry.into(), self.field.size, self.field.prime.into())
    }

    /// The rows of a matrix on the digits, by their entries.
    fn entries(&self, matrix: &Matrix) -> Vec<Vec<u8>> {
        let Field { prime, degree, .. } = self.field;
        if degree == 1 {
            return matrix.to_rows();
        }
        let entries = |row: &Vec<u8>| row.chunks(degree).map(|digits| vector(digits, prime.into()) as u8).collect();
        matrix.to_rows().iter().map(entries).collect()
    }

    /// The reduced echelon basis, over the whole field, of a space that is linear over it. Its pivots fill whole
    /// positions, so that basis is part of the one over the prime field.
    pub(super) fn basis(&self, space: &Subspace) -> Vec<Vec<u8>> {
        self.entries(&space.basis.select_rows((0..space.dimension()).step_by(self.field.degree)))
    }

    pub fn dimensions(&self) -> Vec<usize> {
        self.parts.iter().map(|(space, _)| space.dimension()).collect()
    }

    /// Whether `map` sends this code to `target`, which has the same kind, field, length and dimensions.
    pub fn is_sent_to(&self, map: &CodeMap, target: &Self) -> bool {
        let mut pairs = self.parts.iter().zip(&target.parts);
        pairs.all(|((source, _), (target, _))| target.holds_columns(self.mapped_columns(source, map)))
    }

    /// The image under `map`, written in the one way that equal codes share.
    pub fn form(&self, map: &CodeMap) -> Code {
        let image = |part: usize| Subspace::new(self.mapped_columns(&self.parts[part].0, map).transposed());
        let rows = match self.code.rows {
            Rows::Generator(_) | Rows::Check(_) => Rows::Generator(self.basis(&image(0))),
            Rows::Css { .. } => Rows::Css { x: self.basis(&image(0)), z: self.basis(&image(1)) },
            Rows::Stabilizers(_) => {
                Rows::Stabilizers(self.entries(&image(0).basis).iter().map(|row| pauli::string(row)).collect())
            }
        };
        Code { rows, ..*self.code }
    }

    /// The columns of the images of the basis.
    fn mapped_columns(&self, space: &Subspace, map: &CodeMap) -> Matrix {
        let (width, permutation) = (self.field.degree, map.permutation.dense(self.code.length));
        let mut columns = Matrix::zero(self.field.prime, space.length(), space.dimension());
        for position in 0..self.code.length {
            spend(width * width);
            for (from, unit) in (position * width..).zip(self.field.basis()) {
                let image = self.digits(map.entry(position, unit, &self.field));
                for (to, factor) in (permutation.image(position) * width..).zip(image) {
                    columns.add_to_row(to, space.columns().row(from), factor);
                }
            }
        }
        columns
    }
}
