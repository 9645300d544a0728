//! A group as the product of its [factors](super::factors): membership, and the answer for each factor.

use num_bigint::BigUint;

use super::assembly::{Piece, Want, exchanges};
use super::core::Core;
use super::factors::{Factor, factors};
use super::hand_over::Answer;
use super::orders::{factorial, product};
use crate::control::spend;
use crate::group::Orbits;
use crate::object::{Labelings, Subgroup};
use crate::perm::Perm;
use crate::search::Intertwiners;
use crate::{Group, Object, Permutation};

#[derive(Clone, Copy, PartialEq, Eq)]
struct Place {
    factor: u32,
    point: u32,
    copy: u32,
}

pub(super) struct Product {
    factors: Vec<Factor>,
    /// Where each moved point lies.
    places: Vec<Option<Place>>,
}

impl Product {
    /// The group keeps the colours.
    pub fn new(group: &Group, colors: &[usize]) -> Self {
        let (factors, mut places) = (factors(group, colors), vec![None; colors.len()]);
        for (factor, index) in factors.iter().zip(0..) {
            for (copies, point) in factor.copies.iter().zip(0..) {
                copies.iter().zip(0..).for_each(|(&x, copy)| places[x] = Some(Place { factor: index, point, copy }));
            }
        }
        Self { factors, places }
    }

    pub fn order(&self) -> BigUint {
        product(self.factors.iter().map(|factor| factor.order.clone()).collect())
    }

    pub fn orbit_lengths(&self) -> Vec<usize> {
        let lengths = |factor: &Factor| {
            let orbits = Orbits::of(factor.copies.len(), &factor.generators);
            orbits.representatives().flat_map(|x| vec![orbits.size(x); factor.copies[x].len()]).collect::<Vec<_>>()
        };
        self.factors.iter().flat_map(lengths).collect()
    }

    /// Whether the permutation with these (point, image) pairs lies in the group.
    pub fn contains(&self, moves: impl Iterator<Item = (usize, usize)>) -> bool {
        let mut local = Vec::with_capacity(moves.size_hint().0);
        for (point, image) in moves {
            match (self.places[point], self.places[image]) {
                (Some(from), Some(to)) if (from.factor, from.copy) == (to.factor, to.copy) => {
                    local.push((from.factor as usize, from.point as usize, to.point as usize));
                }
                _ => return false,
            }
        }
        spend(local.len());
        local.sort_by_key(|&(factor, ..)| factor);
        local.chunk_by(|a, b| a.0 == b.0).all(|moves| {
            let factor = &self.factors[moves[0].0];
            let core = Perm::from_moves(factor.copies.len(), moves.iter().map(|&(_, from, to)| (from, to)));
            // All copies of a point must move alike. The core is then a bijection, as the whole is.
            moves.iter().all(|&(_, from, to)| core.image(from) == to)
                && core.moves().map(|(point, _)| factor.copies[point].len()).sum::<usize>() == moves.len()
                && factor.core.contains(&core)
        })
    }

    /// The group, if nothing came apart.
    fn as_one_chain(&self) -> Option<&Subgroup> {
        match &self.factors[..] {
            [Factor { core: Core::Other(group), copies, .. }] if copies.iter().all(|list| list.len() == 1) => {
                Some(group)
            }
            _ => None,
        }
    }

    /// Whether `perm` conjugates the factors that it touches, or else all, into `target`, which
    /// moves as many points.
    pub fn conjugates_into(&self, perm: &Permutation, target: &Self) -> bool {
        if let (Some(source), Some(group)) = (self.as_one_chain(), target.as_one_chain()) {
            let place = |point: usize| target.places[perm.image(point)].map(|place| place.point as usize);
            let images: Option<Vec<usize>> = self.factors[0].copies.iter().map(|copies| place(copies[0])).collect();
            return images.is_some_and(|images| source.conjugates_into(&Perm::from_images(&images), group));
        }
        let mut touched: Vec<usize> = if std::ptr::eq(self, target) {
            perm.moves().filter_map(|(point, _)| Some(self.places[point]?.factor as usize)).collect()
        } else {
            (0..self.factors.len()).collect()
        };
        touched.sort_unstable();
        touched.dedup();
        touched.into_iter().map(|index| &self.factors[index]).all(|factor| {
            let (mut starts, mut images) = (vec![0], Vec::new());
            for copies in &factor.copies {
                images.extend(copies.iter().map(|&point| perm.image(point)));
                starts.push(images.len());
            }
            let renamed = |point: usize| images[starts[point]..starts[point + 1]].iter().copied();
            factor.generators.iter().all(|g| target.contains(g.moves().flat_map(|(x, y)| renamed(x).zip(renamed(y)))))
        })
    }

    /// The pieces, in classes of conjugate factors. Only factors that look alike need their forms for that.
    pub fn solve(&self, colors: &[usize], want: Want) -> Vec<Vec<Piece>> {
        let outline = |factor: &Factor| {
            let mut palette: Vec<usize> = factor.copies.iter().flatten().map(|&point| colors[point]).collect();
            palette.sort_unstable();
            (palette.len(), factor.order.clone(), palette)
        };
        let mut outlined: Vec<_> = self.factors.iter().map(|factor| (outline(factor), factor)).collect();
        outlined.sort_by(|a, b| a.0.cmp(&b.0));
        let mut classes: Vec<Vec<Piece>> = Vec::new();
        for alike in outlined.chunk_by(|a, b| a.0 == b.0) {
            let want = if alike.len() > 1 { Want::Form } else { want };
            let mut pieces: Vec<Piece> = alike.iter().map(|(_, factor)| piece(factor, colors, want)).collect();
            let palette = |piece: &Piece| piece.points.iter().map(|&point| colors[point]).collect::<Vec<_>>();
            let compare = |a: &Piece, b: &Piece| a.form.cmp(&b.form).then_with(|| palette(a).cmp(&palette(b)));
            pieces.sort_by(compare);
            let first = classes.len();
            for piece in pieces {
                match classes[first..].last_mut() {
                    Some(class) if compare(&class[0], &piece).is_eq() => class.push(piece),
                    _ => classes.push(vec![piece]),
                }
            }
        }
        classes
    }
}

/// Solves a factor's core, and carries the answer over to all copies.
fn piece(factor: &Factor, colors: &[usize], want: Want) -> Piece {
    let copies = &factor.copies;
    let palettes: Vec<Vec<usize>> = copies.iter().map(|list| list.iter().map(|&x| colors[x]).collect()).collect();
    let (Answer { generators, order, labeling }, on_labels) =
        factor.core.solve(&Labelings::from_colors(&palettes), want);
    let (mut points, mut slots) = (Vec::new(), Vec::new());
    labeling.inverse().for_each(|_, point| {
        slots.push(points.len()..points.len() + copies[point].len());
        points.extend(&copies[point]);
    });
    let form = (want == Want::Form).then(|| {
        let spread = |g: &Permutation| {
            Permutation::from_bijection(g.moves().flat_map(|(x, y)| slots[x].clone().zip(slots[y].clone())))
        };
        Object::Group(Group::new(on_labels.iter().map(spread)).with_order(factor.order.clone()))
    });
    let lift = |g: &Perm| {
        Permutation::from_bijection(
            g.moves().flat_map(|(x, y)| copies[x].iter().copied().zip(copies[y].iter().copied())),
        )
    };
    let mut piece = Piece { points, form, generators: generators.iter().map(lift).collect(), order: vec![order] };
    if piece.points.len() > copies.len() {
        add_symmetries_of_copies(factor, colors, &mut piece);
    }
    piece
}

/// The copies of an orbit that share a colour may be permuted, and each may be moved by the orbit's centralizer.
fn add_symmetries_of_copies(factor: &Factor, colors: &[usize], piece: &mut Piece) {
    let mut intertwiners = Intertwiners::new(factor.copies.len(), &factor.generators);
    for orbit in intertwiners.orbits.lists().iter().filter(|orbit| factor.copies[orbit[0]].len() > 1) {
        let (central, order) = intertwiners.centralizer(orbit);
        let all: Vec<usize> = (0..factor.copies[orbit[0]].len()).collect();
        let color = |copy: usize| colors[factor.copies[orbit[0]][copy]];
        for alike in all.chunk_by(|&a, &b| color(a) == color(b)) {
            let on_copy = |point: usize| factor.copies[point][alike[0]];
            let moved = |moves: &Vec<(usize, usize)>| {
                Permutation::from_bijection(moves.iter().map(|&(x, y)| (on_copy(x), on_copy(y))))
            };
            piece.generators.extend(central.iter().map(moved));
            let points = |&copy: &usize| orbit.iter().map(|&point| factor.copies[point][copy]).collect::<Vec<_>>();
            piece.generators.extend(exchanges(&alike.iter().map(points).collect::<Vec<_>>()));
            piece.order.push(factorial(alike.len()));
        }
        // The core's normalizer counts the centralizer once already.
        piece.order.extend(vec![BigUint::from(order); all.len() - 1]);
    }
}
