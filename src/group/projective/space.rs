//! A projective space on the points, and its semilinear maps.

use crate::control::spend;
use crate::linear::LogField;
use crate::perm::Perm;

/// A semilinear map modulo PSL(d, q): the logarithm of its determinant modulo gcd(d, q - 1), and the
/// power of Frobenius's automorphism that is applied before its matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Class {
    pub determinant: usize,
    pub twist: usize,
}

/// The one-dimensional subspaces are numbered. A subspace is spanned by one vector whose last coordinate
/// other than 0 is 1. Those with fewer coordinates before that come first, and are ordered as numbers in base q.
pub(super) struct Numbering {
    pub field: LogField,
    pub dimension: usize,
}

impl Numbering {
    /// The number of the unit vector `axis`, which is also the number of subspaces in the span of the earlier ones.
    #[inline]
    pub fn start(&self, axis: usize) -> usize {
        (0..axis).fold(0, |start, _| start * self.field.size + 1)
    }

    /// There is none for the zero vector.
    #[inline]
    pub fn number(&self, vector: &[usize]) -> Option<usize> {
        let last = vector.iter().rposition(|&x| x != 0)?;
        let scale = self.field.inverse(vector[last]);
        Some(vector[..last].iter().rev().fold(0, |sum, &x| sum * self.field.size + self.field.product(x, scale) + 1))
    }

    pub fn write_vector(&self, mut number: usize, vector: &mut [usize]) {
        vector.fill(0);
        let mut axis = 0;
        while number > 0 {
            (vector[axis], number, axis) = ((number - 1) % self.field.size, (number - 1) / self.field.size, axis + 1);
        }
        vector[axis] = 1;
    }

    /// Lists the numbers of the first vector in `sums` plus each combination of `rows`. The rest of `sums` is room.
    fn list_sums(&self, rows: &[Vec<usize>], twist: usize, sums: &mut [usize], numbers: &mut Vec<usize>) {
        let (sum, room) = sums.split_at_mut(self.dimension);
        let Some((row, earlier)) = rows.split_last() else {
            return numbers.push(self.number(sum).expect("the matrix is regular"));
        };
        spend(4 * self.field.size * self.dimension);
        for factor in 0..self.field.size {
            room[..self.dimension].copy_from_slice(sum);
            self.field.add_multiple(room, row, self.field.twisted(factor, twist));
            self.list_sums(earlier, twist, room, numbers);
        }
    }
}

pub(super) struct Space {
    pub numbering: Numbering,
    /// From numbers to points, and back.
    points: Perm,
    numbers: Perm,
}

impl Space {
    /// `points` lists each point once, by number.
    pub fn new(numbering: Numbering, points: &[usize]) -> Self {
        let points = Perm::from_images(points);
        Self { numbering, numbers: points.inverse(), points }
    }

    /// The number of determinants modulo d-th powers.
    pub fn determinants(&self) -> usize {
        let Numbering { field, dimension } = &self.numbering;
        (1..=*dimension).rfind(|&d| dimension.is_multiple_of(d) && (field.size - 1).is_multiple_of(d)).unwrap_or(1)
    }

    /// `a`, then `b`.
    pub fn product(&self, a: Class, b: Class) -> Class {
        let field = &self.numbering.field;
        let determinant = (a.determinant * field.prime.pow(b.twist as u32) + b.determinant) % self.determinants();
        Class { determinant, twist: (a.twist + b.twist) % field.degree() }
    }

    /// The action on numbers of a regular matrix, after a twist.
    fn induced(&self, rows: &[Vec<usize>], twist: usize) -> Perm {
        let dimension = self.numbering.dimension;
        let (mut sums, mut numbers) = (vec![0; dimension * (dimension + 1)], Vec::with_capacity(self.points.degree()));
        for (axis, row) in rows.iter().enumerate() {
            sums[..dimension].copy_from_slice(row);
            self.numbering.list_sums(&rows[..axis], twist, &mut sums, &mut numbers);
        }
        Perm::from_images(&numbers)
    }

    pub fn element_of(&self, Class { determinant, twist }: Class) -> Perm {
        let dimension = self.numbering.dimension;
        let mut rows = vec![vec![0; dimension]; dimension];
        (0..dimension).for_each(|axis| rows[axis][axis] = if axis == 0 { determinant + 1 } else { 1 });
        &self.numbers * &self.induced(&rows, twist) * &self.points
    }

    /// The class of a permutation, if it is semilinear. A few images tell the map, and all are then compared.
    pub fn class_of(&self, perm: &Perm) -> Option<Class> {
        let (numbering, action) = (&self.numbering, &self.points * perm * &self.numbers);
        let Numbering { field, dimension } = numbering;
        let mut rows = vec![vec![0; *dimension]; *dimension];
        (0..*dimension).for_each(|axis| numbering.write_vector(action.image(numbering.start(axis)), &mut rows[axis]));
        // The `λ` for which the image of the unit vector `axis` plus `x` times the first is `rows[axis] + λ rows[0]`.
        let factor = |rows: &[Vec<usize>], axis: usize, x: usize| {
            let (image, mut sum) = (action.image(numbering.start(axis) + x), rows[axis].clone());
            spend(4 * field.size * dimension);
            (1..field.size).find(|&factor| {
                sum.copy_from_slice(&rows[axis]);
                field.add_multiple(&mut sum, &rows[0], factor);
                numbering.number(&sum) == Some(image)
            })
        };
        for axis in 1..*dimension {
            let scale = field.inverse(factor(&rows, axis, 1)?);
            rows[axis].iter_mut().for_each(|x| *x = field.product(*x, scale));
        }
        let primitive = if field.degree() > 1 { factor(&rows, 1, 2)? } else { 2 };
        let twist = (0..field.degree()).find(|&twist| field.twisted(2, twist) == primitive)?;
        let determinant = field.determinant(rows.clone()).checked_sub(1)? % self.determinants();
        (self.induced(&rows, twist) == action).then_some(Class { determinant, twist })
    }
}
