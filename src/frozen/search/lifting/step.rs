//! What a group `G` is in one [layer](super::layer) `V`: a subspace `U`, and a cocycle with values in `V/U`.

use super::layer::Layer;
use super::views::{Entry, Mover};
use crate::control::{afford, map_shared};
use crate::linear::{Span, add_multiple, inverse, row_reduce, scaled};
use crate::perm::Perm;

/// A layer with the elements of `G` that are trivial in the earlier ones.
pub(super) struct Step {
    pub layer: Layer,
    /// A basis of `U`.
    pub span: Span,
    /// An element of `G` for each of its rows.
    pub elements: Vec<Perm>,
}

impl Step {
    pub fn new(layer: Layer) -> Self {
        Self { layer, span: Span::default(), elements: Vec::new() }
    }

    /// Multiplies `element` by those of the basis, until `word`, which follows it, is zero at the pivots.
    fn reduce(&self, word: &mut [u8], element: &mut Perm) {
        let prime = self.layer.prime;
        for ((row, &pivot), factor) in self.span.rows.iter().zip(&self.span.pivots).zip(&self.elements) {
            match word[pivot] {
                0 => continue,
                last if last == prime - 1 => *element *= factor,
                value => *element *= &factor.pow((prime - value).into()),
            }
            add_multiple(word, row, prime - word[pivot], prime);
        }
    }

    /// Takes from `sequence` what spans this layer, and leaves a sequence of the elements that are trivial in it.
    pub fn of(layer: Layer, sequence: &mut Vec<Perm>) -> Self {
        let mut step = Self::new(layer);
        for element in std::mem::take(sequence) {
            sequence.extend(step.sift(element));
        }
        step
    }

    /// Makes an element of `G` trivial in this layer too, or else adds it to the basis.
    pub fn sift(&mut self, mut element: Perm) -> Option<Perm> {
        let mut word = self.layer.read(|x| element.image(x));
        self.reduce(&mut word, &mut element);
        let Some(pivot) = word.iter().position(|&x| x != 0) else { return Some(element) };
        let factor = inverse(word[pivot], self.layer.prime);
        self.span.rows.push(scaled(&word, factor, self.layer.prime));
        self.span.pivots.push(pivot);
        self.elements.push(if factor == 1 { element } else { element.pow(factor.into()) });
        None
    }

    /// Brings the witness for `element` through this layer, in which the element lies in `G^mover`.
    pub fn advance(&self, element: &Perm, [perm, inverse]: [&Perm; 2], witness: &mut Perm) {
        if !self.elements.is_empty() {
            let mut word = self.layer.read(|x| witness.image(inverse.image(element.image(perm.image(x)))));
            self.reduce(&mut word, witness);
        }
    }

    /// By how much `element` misses `G^mover` in this layer, modulo the image of `U`.
    pub fn defect(&self, element: &Perm, mover: &Mover, witness: &Perm) -> Vec<u8> {
        self.layer.read(|x| mover.perm.image(witness.image(mover.inverse.image(element.image(x)))))
    }

    /// Whether `U` is a member of the flag, so that all of `W` keeps it.
    pub fn is_in_flag(&self) -> bool {
        let codimension = self.layer.dimension() - self.elements.len();
        codimension.is_multiple_of(self.layer.piece) && self.span.pivots.iter().all(|&pivot| pivot >= codimension)
    }

    /// The image of `U`, in reduced echelon form.
    pub fn image(&self, mover: &Mover) -> Span {
        let image = |g: &Perm| self.layer.read(|x| mover.perm.image(g.image(mover.inverse.image(x))));
        let mut rows = self.elements.iter().map(image).collect();
        let pivots = row_reduce(&mut rows, self.layer.prime);
        Span { rows, pivots }
    }

    /// A view holds the entries of the rows that start in one piece, in the columns of another. The columns go along the
    /// flag and the rows against it.
    pub fn describe(&self, subspace: &Span) -> Vec<Entry> {
        let (piece, mut entries) = (self.layer.piece, Vec::new());
        for (row, &pivot) in subspace.rows.iter().zip(&subspace.pivots) {
            for (column, &value) in row.iter().enumerate().filter(|(_, value)| **value != 0) {
                let view = ((column / piece) as u64) << 32 | u64::from(!((pivot / piece) as u32));
                entries.push(Entry { view, place: (pivot % piece * piece + column % piece) as u32, value });
            }
        }
        entries.sort_unstable();
        entries
    }
}

/// How conjugating by the layer changes the defects of a tuple of elements.
pub(super) struct Coboundaries<'a> {
    layer: &'a Layer,
    subspace: &'a Span,
    /// The ambient group's part of the layer, if only that may conjugate. It holds the subspace.
    ambient: Option<&'a Step>,
    /// The coordinates of `V/U`.
    free: Vec<usize>,
    /// A member of the tuple and a coordinate for each column, in the order of the flag.
    columns: Vec<(usize, usize)>,
    /// Each row is a change, followed by the vector that makes it.
    changes: Span,
}

impl<'a> Coboundaries<'a> {
    /// The tuple keeps `subspace`.
    pub fn new(layer: &'a Layer, subspace: &'a Span, ambient: Option<&'a Step>, tuple: &[Perm]) -> Self {
        let mut is_free = vec![true; layer.dimension()];
        for &pivot in &subspace.pivots {
            is_free[pivot] = false;
        }
        let (free, mut columns): (Vec<usize>, _) = ((0..is_free.len()).filter(|&x| is_free[x]).collect(), Vec::new());
        for piece in free.chunk_by(|a, b| a / layer.piece == b / layer.piece) {
            for member in 0..tuple.len() {
                columns.extend(piece.iter().map(|&coordinate| (member, coordinate)));
            }
        }
        afford(2 * free.len() * (columns.len() + free.len()));
        let mut system = Self { layer, subspace, ambient, free, columns, changes: Span::default() };
        let inverses: Vec<Perm> = tuple.iter().map(Perm::inverse).collect();
        let count = ambient.map_or(system.free.len(), |ambient| ambient.elements.len());
        let rows = map_shared((0..count).rev(), |index| {
            let vector = system.spanning_vector(index);
            let translation = system.translation(&vector);
            let back = translation.inverse();
            let change =
                |(g, inverse): (&Perm, &Perm)| layer.read(|x| translation.image(inverse.image(back.image(g.image(x)))));
            system.row(tuple.iter().zip(&inverses).map(change), &vector)
        });
        for row in rows {
            system.changes.add(&row, layer.prime);
        }
        system
    }

    /// One of the vectors that span what may conjugate in `V/U`.
    fn spanning_vector(&self, index: usize) -> Vec<u8> {
        let Some(ambient) = self.ambient else { return (0..self.free.len()).map(|at| u8::from(at == index)).collect() };
        let word = self.subspace.residue(&ambient.span.rows[index], self.layer.prime);
        self.free.iter().map(|&coordinate| word[coordinate]).collect()
    }

    fn row(&self, words: impl Iterator<Item = Vec<u8>>, vector: &[u8]) -> Vec<u8> {
        let words: Vec<Vec<u8>> = words.map(|word| self.subspace.residue(&word, self.layer.prime)).collect();
        self.columns
            .iter()
            .map(|&(member, coordinate)| words[member][coordinate])
            .chain(vector.iter().copied())
            .collect()
    }

    /// The element of the layer with this vector in `V/U`.
    pub fn translation(&self, vector: &[u8]) -> Perm {
        let mut word = vec![0; self.layer.dimension()];
        for (&coordinate, &value) in self.free.iter().zip(vector) {
            word[coordinate] = value;
        }
        let Some(ambient) = self.ambient else { return self.layer.write(&word) };
        let (mut element, prime) = (Perm::identity(self.layer.degree()), self.layer.prime);
        ambient.reduce(&mut scaled(&word, prime - 1, prime), &mut element);
        element
    }

    /// A basis of the vectors that change nothing.
    pub fn kernel(&self) -> impl Iterator<Item = &[u8]> {
        let rows = self.changes.rows.iter().zip(&self.changes.pivots);
        rows.filter(|&(_, &pivot)| pivot >= self.columns.len()).map(|(row, _)| &row[self.columns.len()..])
    }

    /// The least that conjugation makes of `defects`, with one view for each piece, and a vector that does so.
    pub fn reduce(&self, defects: impl Iterator<Item = Vec<u8>>) -> (Vec<Entry>, Vec<u8>) {
        let mut residue = self.changes.residue(&self.row(defects, &vec![0; self.free.len()]), self.layer.prime);
        let vector = residue.split_off(self.columns.len());
        let entry = |(place, value): (usize, u8)| Entry {
            view: (self.columns[place].1 / self.layer.piece) as u64,
            place: place as u32,
            value,
        };
        (residue.into_iter().enumerate().filter(|&(_, value)| value != 0).map(entry).collect(), vector)
    }
}
