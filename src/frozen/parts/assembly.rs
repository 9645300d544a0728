//! Putting an answer together from the answers for parts on disjoint points.

use num_bigint::BigUint;

use super::{Answer, parity};
use crate::group::orders::{factorial, product};
use crate::object::AmbientGroup;
use crate::{Group, Object, Permutation};

/// How much is asked for. Each includes the ones before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Want {
    Automorphisms,
    Labeling,
    Form,
}

/// The answer for a group on the points `0..n`.
pub(crate) struct Solved {
    pub answer: Answer,
    /// The generators of the form, if it was asked for.
    pub form: Vec<Permutation>,
}

/// The answer for one part, on its own points.
pub(crate) struct Piece {
    /// In the order of their canonical labels, if those were asked for.
    pub points: Vec<usize>,
    /// The part on the places in `points`, if it was asked for.
    pub form: Option<Object>,
    pub generators: Vec<Permutation>,
    /// Its factors multiply to the number of automorphisms.
    pub order: Vec<BigUint>,
}

struct Assembly<'a> {
    ambient: &'a AmbientGroup,
    degree: usize,
    classes: Vec<Vec<Piece>>,
}

pub(crate) struct Solution {
    pub normalizer: Group,
    /// The canonical label of each point, if that was asked for.
    pub labels: Vec<usize>,
    pub form: Option<Object>,
}

/// The answer from classes of pieces with one form, in canonical order.
pub(crate) fn assemble(ambient: &AmbientGroup, degree: usize, classes: Vec<Vec<Piece>>, want: Want) -> Solution {
    let mut assembly = Assembly { ambient, degree, classes };
    let normalizer = assembly.automorphisms();
    let labels = if want > Want::Automorphisms { assembly.labels() } else { Vec::new() };
    let form = |labels: &[usize]| (want == Want::Form).then(|| assembly.form(labels));
    match ambient.colors() {
        Some(colors) if colors.even => parity::even_part(&normalizer, labels, &colors.of, &colors.labels(), form),
        _ => Solution { normalizer, form: form(&labels), labels },
    }
}

/// The label of each point, if `points` are those in use and come in this order.
pub(crate) fn labels_of(ambient: &AmbientGroup, degree: usize, points: Vec<usize>) -> Vec<usize> {
    let piece = Piece { points, form: None, generators: Vec::new(), order: Vec::new() };
    Assembly { ambient, degree, classes: vec![vec![piece]] }.labels()
}

/// Generators of the symmetric group that permutes lists of equal length, place by place.
pub(crate) fn exchanges<L: AsRef<[usize]>>(lists: &[L]) -> impl Iterator<Item = Permutation> {
    let rotate = |count: usize| {
        let pairs = (0..count).flat_map(|i| lists[i].as_ref().iter().zip(lists[(i + 1) % count].as_ref()));
        Permutation::from_bijection(pairs.map(|(&point, &image)| (point, image)))
    };
    [(lists.len() > 1).then(|| rotate(2)), (lists.len() > 2).then(|| rotate(lists.len()))].into_iter().flatten()
}

impl Assembly<'_> {
    fn pieces(&self) -> impl Iterator<Item = &Piece> {
        self.classes.iter().flatten()
    }

    /// The points in no piece, sorted by colour.
    fn unused(&self, colors: &[usize]) -> Vec<usize> {
        let mut used = vec![false; colors.len()];
        for &point in self.pieces().flat_map(|piece| &piece.points) {
            used[point] = true;
        }
        let mut unused: Vec<usize> = (0..colors.len()).filter(|&point| !used[point]).collect();
        unused.sort_by_key(|&point| colors[point]);
        unused
    }

    /// The canonical label of each point. In each colour, the points that are in use come first.
    fn labels(&self) -> Vec<usize> {
        let mut points: Vec<usize> = self.pieces().flat_map(|piece| piece.points.iter().copied()).collect();
        let slots = if let Some(colors) = self.ambient.colors() {
            points.extend(self.unused(&colors.of));
            points.sort_by_key(|&point| colors.of[point]);
            colors.labels()
        } else {
            let mut slots = points.clone();
            slots.sort_unstable();
            slots
        };
        let mut labels: Vec<usize> = (0..self.degree).collect();
        for (&point, &label) in points.iter().zip(&slots) {
            labels[point] = label;
        }
        labels
    }

    /// The input under `labels`. Unless there is just one piece, the pieces are a group's direct factors.
    fn form(&self, labels: &[usize]) -> Object {
        let relabelled = |piece: &Piece| {
            let form = piece.form.as_ref().expect("the form was asked for");
            form.renamed(piece.points.len(), &|place| labels[piece.points[place]])
        };
        let mut forms: Vec<Object> = self.pieces().map(relabelled).collect();
        if forms.len() == 1 {
            return forms.remove(0);
        }
        let factors =
            || forms.iter().filter_map(|form| if let Object::Group(group) = form { Some(group) } else { None });
        let order = product(factors().filter_map(Group::order).cloned().collect());
        Object::Group(Group::new(factors().flat_map(Group::generators).cloned()).with_order(order))
    }

    /// A wreath product for each class of pieces, and a symmetric group on the unused points of each colour.
    fn automorphisms(&mut self) -> Group {
        let (mut generators, mut order) = (Vec::new(), Vec::new());
        if let Some(colors) = self.ambient.colors().map(|colors| &colors.of[..]) {
            for class in self.unused(colors).chunk_by(|&a, &b| colors[a] == colors[b]).filter(|class| class.len() > 1) {
                generators.extend(exchanges(class.as_chunks::<1>().0));
                order.push(factorial(class.len()));
            }
        }
        for class in &mut self.classes {
            generators.append(&mut class[0].generators);
            generators.extend(exchanges(&class.iter().map(|piece| &piece.points).collect::<Vec<_>>()));
            order.push(factorial(class.len()));
            order.extend(class.iter_mut().flat_map(|piece| piece.order.drain(..)));
        }
        Group::new(generators).with_order(product(order))
    }
}
