//! From a code to an object on points whose automorphisms are the code's, and from permutations back to maps.

use std::sync::Arc;

use super::{Spaces, Term};
use crate::frozen::code::{Alphabet, Checks, Spread};
use crate::linear::Subspace;
use crate::object::{AmbientGroup, pauli};
use crate::perm::Perm;
use crate::{CodeMap, Equivalence, Permutation, Rows};

impl Spaces<'_> {
    /// The code as a question to the engine.
    pub fn pose(&self) -> (Term, AmbientGroup) {
        let spread = self.spread();
        let (frame, labelings) = self.frame(&spread.alphabet);
        (Term::Tuple(vec![frame, Term::Code(Arc::new(spread))]), labelings)
    }

    /// A linear code of high rate is searched through its dual, which has the same maps with the inverse scalars.
    fn is_searched_by_dual(&self) -> bool {
        let (space, _) = &self.parts[0];
        self.is_linear() && 2 * space.dimension() > space.length()
    }

    fn is_linear(&self) -> bool {
        matches!(self.code.rows, Rows::Generator(_) | Rows::Check(_))
    }

    fn alphabet(&self) -> Alphabet {
        match self.code.equivalence {
            Equivalence::Permutation => Alphabet::digits(self.field.prime, self.field.degree),
            Equivalence::Monomial | Equivalence::Semilinear => Alphabet::multiples(&self.field),
            Equivalence::LocalClifford => Alphabet::paulis(),
        }
    }

    fn spread(&self) -> Spread {
        let parts = match &self.code.rows {
            Rows::Check(rows) if self.is_searched_by_dual() => vec![(Subspace::new(self.words(rows)), None)],
            Rows::Generator(rows) if self.is_searched_by_dual() => {
                vec![(Subspace::new(self.checks(rows)).dual(), None)]
            }
            _ => {
                let sparse = |checks: &Option<_>| Checks::new(checks.as_ref()?, self.field.degree);
                self.parts.iter().map(|(space, checks)| (space.clone(), sparse(checks))).collect()
            }
        };
        Spread::new(self.alphabet(), self.is_linear().then(|| self.field.clone()), parts)
    }

    /// An object and colours whose automorphisms are exactly the maps of the equivalence.
    fn frame(&self, alphabet: &Alphabet) -> (Term, AmbientGroup) {
        let (points, length) = (alphabet.points(), self.code.length);
        let turn = |by: usize| Term::Perm(Perm::from_fn(length * points, |x| x - x % points + (x + by) % points));
        let frame = match self.code.equivalence {
            Equivalence::Permutation | Equivalence::Monomial => turn(1),
            Equivalence::Semilinear => Term::Set(self.field.basis().map(|power| turn(power.into())).collect()),
            Equivalence::LocalClifford => {
                let qubit = |i: usize| Term::Set((i * points..(i + 1) * points).map(Term::Point).collect());
                Term::Set((0..length).map(qubit).collect())
            }
        };
        let colors: Vec<usize> =
            (0..length * points).map(|x| if alphabet.is_rigid() { x % points } else { 0 }).collect();
        (frame, AmbientGroup::from_colors(&colors))
    }

    /// The map that puts the positions, and as far as it can the points of each, in the order of their `labels`.
    ///
    /// It depends on the frame's image alone, so canonical labels give a canonical map. If `labels` keeps the frame, it
    /// is the map that permutes the points in that way.
    pub fn map(&self, labels: &Perm) -> CodeMap {
        let (length, points) = (self.code.length, labels.degree() / self.code.length);
        let label = |position: usize, point: usize| labels.image(position * points + point % points);
        let least: Vec<usize> = (0..length).map(|i| (0..points).min_by_key(|&x| label(i, x)).unwrap_or(0)).collect();
        let mut positions: Vec<usize> = (0..length).collect();
        positions.sort_unstable_by_key(|&i| label(i, least[i]));
        let first = positions[0];
        let permutation = Permutation::from_bijection(positions.into_iter().zip(0..));
        let mut map = CodeMap { permutation, ..CodeMap::default() };
        if self.code.equivalence == Equivalence::Semilinear {
            // Of the conjugates of the root, the one with the least label becomes the root.
            let conjugates = self.field.basis().map(|power| label(first, least[first] + usize::from(power)));
            let (_, times) = conjugates.zip(0..).min().expect("a field has a basis");
            map.frobenius = (self.field.degree - times) % self.field.degree;
        }
        match self.code.equivalence {
            Equivalence::Permutation => {}
            Equivalence::Monomial | Equivalence::Semilinear => {
                let by_dual = self.is_searched_by_dual();
                let scalars = least.iter().map(|&point| self.field.twisted(self.field.power(point), map.frobenius));
                map.scalars = scalars.map(|scalar| if by_dual { self.field.inverse(scalar) } else { scalar }).collect();
            }
            Equivalence::LocalClifford => {
                let rank = |i: usize, point: usize| (0..points).filter(|&x| label(i, x) <= label(i, point)).count();
                map.cliffords = (0..length).map(|i| [0, 1].map(|point| pauli::LETTERS[rank(i, point)])).collect();
            }
        }
        map
    }
}
