//! The points that stand for one position of a code.
//!
//! Each point is a linear form in the digits of the position's entry. The forms are chosen so that the maps of an
//! equivalence permute them. Every equivalence then becomes one under permutations of the points: this is the closure
//! of Sendrier and Simos, taken over the prime field.

use crate::linear::{Field, Matrix, Subspace, digits, vector};

#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub prime: u8,
    /// The digits of an entry.
    pub width: usize,
    /// For each point, the coefficients of its form.
    pub forms: Vec<Vec<u8>>,
    /// For each non-zero entry, the point that shows it. There are none if the points are the digits.
    shown_by: Vec<usize>,
}

impl Alphabet {
    /// A point for each digit. No map changes an entry.
    pub fn digits(prime: u8, width: usize) -> Self {
        Self { prime, width, forms: Matrix::identity(prime, width).to_rows(), shown_by: Vec::new() }
    }

    /// The point with number `t` is `x ↦ trace(ωᵗ·x)`, for the field's root ω. It shows the entry `ω⁻ᵗ`.
    pub fn multiples(field: &Field) -> Self {
        let forms = (0..field.size - 1).map(|exponent| field.trace_form(field.power(exponent))).collect();
        let shown_by = (1..field.size).map(|entry| field.logarithm(field.inverse(entry as u8))).collect();
        Self { prime: field.prime, width: field.degree, forms, shown_by }
    }

    /// The entries X, Z and Y are 1, 2 and 3. Each has a point, which tells whether an entry fails to commute with it.
    pub fn paulis() -> Self {
        Self { prime: 2, width: 2, forms: vec![vec![0, 1], vec![1, 0], vec![1, 1]], shown_by: vec![0, 1, 2] }
    }

    pub fn points(&self) -> usize {
        self.forms.len()
    }

    /// The number of entries.
    pub fn size(&self) -> usize {
        usize::from(self.prime).pow(self.width as u32)
    }

    pub fn is_rigid(&self) -> bool {
        self.shown_by.is_empty()
    }

    /// Whether the dot product on the points tells anything. With five or more entries, all forms together make every
    /// code orthogonal to itself.
    pub fn has_dot_product(&self) -> bool {
        self.is_rigid() || self.size() <= 4
    }

    /// The code on the points, from the code on the digits.
    pub fn spread(&self, code: &Subspace) -> Subspace {
        if self.is_rigid() {
            return code.clone();
        }
        let positions = code.length() / self.width;
        let mut columns = Matrix::zero(self.prime, positions * self.points(), code.dimension());
        for position in 0..positions {
            for (point, form) in self.forms.iter().enumerate() {
                for (digit, &factor) in form.iter().enumerate() {
                    let column = code.columns().row(position * self.width + digit);
                    columns.add_to_row(position * self.points() + point, column, factor);
                }
            }
        }
        Subspace::new(columns.transposed())
    }

    /// For each entry of a word, the points that show it, each with a label. The entry of a dual word is a form itself.
    pub fn marks(&self, is_dual: bool) -> Vec<Vec<(usize, u8)>> {
        let prime = usize::from(self.prime);
        let mut marks = vec![Vec::new(); self.size()];
        for entry in 1..self.size() {
            if self.is_rigid() {
                marks[entry] = digits(entry, self.size(), prime).enumerate().filter(|&(_, x)| x != 0).collect();
            } else if is_dual {
                marks[vector(&self.forms[entry - 1], prime)] = vec![(entry - 1, 1)];
            } else {
                marks[entry] = vec![(self.shown_by[entry - 1], 1)];
            }
        }
        marks
    }
}
