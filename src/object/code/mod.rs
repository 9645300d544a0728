//! Linear and quantum codes, as callers give and get them.

mod map;
pub(crate) mod pauli;

use std::str::FromStr;

pub use map::{CanonicalCode, CodeGroup, CodeMap};

use crate::Error;
use crate::linear::{Field, Matrix};

/// The maps under which codes count as the same. All may permute the positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Equivalence {
    /// Nothing more.
    Permutation,
    /// Each position of a linear code is also multiplied by a non-zero scalar.
    Monomial,
    /// As `Monomial`, after one automorphism of the field on all positions.
    Semilinear,
    /// X, Y and Z are also permuted at each qubit of a stabilizer code.
    LocalClifford,
}

impl Equivalence {
    /// Every equivalence.
    pub const ALL: &[Self] = &[Self::Permutation, Self::Monomial, Self::Semilinear, Self::LocalClifford];

    /// The name that requests use, and that `from_str` reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Permutation => "permutation",
            Self::Monomial => "monomial",
            Self::Semilinear => "semilinear",
            Self::LocalClifford => "local_clifford",
        }
    }
}

impl FromStr for Equivalence {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|equivalence| equivalence.name() == name).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|equivalence| equivalence.name()).collect();
            Error::Invalid(format!("equivalence: {name:?} is not one of {}", names.join(", ")))
        })
    }
}

/// The rows that a [`Code`] is written by. They may be dependent or zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rows {
    /// Words that span a linear code.
    Generator(Vec<Vec<u8>>),
    /// Words that span the dual of a linear code.
    Check(Vec<Vec<u8>>),
    /// The two binary row spaces of a CSS code.
    Css {
        /// The X checks.
        x: Vec<Vec<u8>>,
        /// The Z checks.
        z: Vec<Vec<u8>>,
    },
    /// Strings of the letters I, X, Y and Z that generate a stabilizer group.
    Stabilizers(Vec<String>),
}

/// A linear, CSS or stabilizer code, with the equivalence under which questions about it are asked.
///
/// An entry of GF(p^e) is the number whose base-p digits are its coefficients in the Conway polynomial's root.
/// The constructors return [`Error::Invalid`] for bad input, and count rows from 1 there. `==` compares how two codes
/// are written; on canonical forms that is equality.
///
/// ```
/// use normalizer_se::{BigUint, Code, Equivalence, Solver};
///
/// let tetracode = Code::from_generator(3, 4, vec![vec![1, 0, 1, 1], vec![0, 1, 1, 2]], Equivalence::Monomial)?;
/// assert_eq!(Solver::new(4).code_automorphisms(&tetracode)?.order, BigUint::from(48u8));
///
/// let bell = Code::stabilizer(2, &["XX", "ZZ"], Equivalence::LocalClifford)?;
/// let graph_state = Code::stabilizer(2, &["XZ", "ZX"], Equivalence::LocalClifford)?;
/// assert!(Solver::new(2).code_isomorphism(&bell, &graph_state)?.is_some());
/// # Ok::<(), normalizer_se::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    pub(crate) field: usize,
    pub(crate) length: usize,
    pub(crate) equivalence: Equivalence,
    pub(crate) rows: Rows,
}

impl Code {
    /// What the fingerprints of codes start with.
    pub const SCHEME: &str = "c1";

    /// The linear code that `rows` span, over the field of `field` elements.
    pub fn from_generator(
        field: usize,
        length: usize,
        rows: Vec<Vec<u8>>,
        equivalence: Equivalence,
    ) -> Result<Self, Error> {
        check_linear("generator", field, length, &rows, equivalence)?;
        Ok(Self { field, length, equivalence, rows: Rows::Generator(rows) })
    }

    /// The linear code of the words that are orthogonal to `rows`.
    pub fn from_check(
        field: usize,
        length: usize,
        rows: Vec<Vec<u8>>,
        equivalence: Equivalence,
    ) -> Result<Self, Error> {
        check_linear("check", field, length, &rows, equivalence)?;
        Ok(Self { field, length, equivalence, rows: Rows::Check(rows) })
    }

    /// The CSS code with these checks, under the permutations of the qubits that keep each of the two row spaces.
    pub fn css(length: usize, x: Vec<Vec<u8>>, z: Vec<Vec<u8>>) -> Result<Self, Error> {
        check_rows("x", 2, length, &x)?;
        check_rows("z", 2, length, &z)?;
        if let Some((i, j)) = first_odd_pair(length, &x, &z) {
            return Err(Error::Invalid(format!("x: row {i} does not commute with row {j} of z")));
        }
        Ok(Self { field: 2, length, equivalence: Equivalence::Permutation, rows: Rows::Css { x, z } })
    }

    /// The stabilizer code of these Pauli strings, such as `XZZXI`. The letters may be in lower case, and `_` is I.
    /// A leading sign, one of `+`, `-`, `i`, `+i` and `-i`, is passed over; `i` is a sign only before capitals.
    pub fn stabilizer(length: usize, rows: &[impl AsRef<str>], equivalence: Equivalence) -> Result<Self, Error> {
        check_equivalence(equivalence, "stabilizer", &[Equivalence::Permutation, Equivalence::LocalClifford])?;
        let rows = rows.iter().zip(1..).map(|(row, number)| pauli::entries(row.as_ref(), number));
        let rows: Vec<Vec<u8>> = rows.collect::<Result<_, _>>()?;
        check_rows("stabilizers", 4, length, &rows)?;
        if let Some((i, j)) = first_odd_pair(2 * length, &pauli::bits(&rows), &pauli::forms(&rows)) {
            return Err(Error::Invalid(format!("stabilizers: row {i} does not commute with row {j}")));
        }
        let rows = Rows::Stabilizers(rows.iter().map(|row| pauli::string(row)).collect());
        Ok(Self { field: 2, length, equivalence, rows })
    }

    /// The number of letters in a Pauli string, without its sign.
    pub fn pauli_length(row: &str) -> usize {
        pauli::unsigned(row).chars().count()
    }

    /// The entries that the powers of the Conway polynomial's root are, from the power 0 up. That root is GAP's `Z(q)`.
    pub fn powers_of_root(field: usize) -> Result<Vec<u8>, Error> {
        let field = checked_field(field)?;
        Ok((0..field.size - 1).map(|exponent| field.power(exponent)).collect())
    }

    /// The size of the field. It is 2 for quantum codes.
    pub fn field(&self) -> usize {
        self.field
    }

    /// The number of positions, or qubits.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The equivalence.
    pub fn equivalence(&self) -> Equivalence {
        self.equivalence
    }

    /// The rows as they were given, but for Pauli strings, which are in capitals and have no signs.
    pub fn rows(&self) -> &Rows {
        &self.rows
    }

    pub(crate) fn kind(&self) -> &'static str {
        match self.rows {
            Rows::Generator(_) | Rows::Check(_) => "linear",
            Rows::Css { .. } => "CSS",
            Rows::Stabilizers(_) => "stabilizer",
        }
    }
}

fn checked_field(size: usize) -> Result<Field, Error> {
    Field::new(size).ok_or_else(|| Error::Invalid(format!("field: {size} is not a prime power up to 256")))
}

fn check_linear(
    name: &str,
    field: usize,
    length: usize,
    rows: &[Vec<u8>],
    equivalence: Equivalence,
) -> Result<(), Error> {
    checked_field(field)?;
    let allowed = [Equivalence::Permutation, Equivalence::Monomial, Equivalence::Semilinear];
    check_equivalence(equivalence, "linear", &allowed)?;
    check_rows(name, field, length, rows)
}

fn check_equivalence(equivalence: Equivalence, kind: &str, allowed: &[Equivalence]) -> Result<(), Error> {
    if allowed.contains(&equivalence) {
        return Ok(());
    }
    let names: Vec<&str> = allowed.iter().map(|equivalence| equivalence.name()).collect();
    Err(Error::Invalid(format!("equivalence: a {kind} code takes {}, not {}", names.join(" or "), equivalence.name())))
}

fn check_rows(name: &str, field: usize, length: usize, rows: &[Vec<u8>]) -> Result<(), Error> {
    // A position has up to 255 points, and points are numbered in 32 bits.
    const LONGEST: usize = 1 << 24;
    if !(1..=LONGEST).contains(&length) {
        return Err(Error::Invalid(format!("length: a code has from 1 to {LONGEST} positions, not {length}")));
    }
    for (row, number) in rows.iter().zip(1..) {
        let largest = usize::from(row.iter().fold(0, |largest, &entry| entry.max(largest)));
        let fault = if row.len() != length {
            format!("has {} entries, but the length is {length}", row.len())
        } else if largest >= field {
            format!("has the entry {largest}, which is not in GF({field})")
        } else {
            continue;
        };
        return Err(Error::Invalid(format!("{name}: row {number} {fault}")));
    }
    Ok(())
}

/// The numbers, from 1, of the first two binary rows whose dot product is 1.
fn first_odd_pair(length: usize, left: &[Vec<u8>], right: &[Vec<u8>]) -> Option<(usize, usize)> {
    let (left, right) = (Matrix::from_rows(2, length, left), Matrix::from_rows(2, length, right));
    // There may be far more rows than dimensions, so the rows meet only a basis of the others until one fails.
    let mut basis = right.clone();
    if basis.height() > length {
        basis.reduce();
    }
    let products = left.product(&basis.transposed());
    let i = (0..left.height()).find(|&i| !products.is_zero(i))?;
    let j = (0..right.height()).find(|&j| right.dot(j, left.row(i)) != 0)?;
    Some((i + 1, j + 1))
}
