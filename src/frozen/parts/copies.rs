//! From the answer on one orbit of each class to the answer on all its equivalent copies.

use num_bigint::BigUint;

use super::Answer;
use super::assembly::{Piece, Solved, Want, exchanges};
use super::factors::Factor;
use crate::group::Intertwiners;
use crate::group::orders::factorial;
use crate::{Group, Object, Permutation};

/// Carries the answer for a factor's core over to all copies.
pub(super) fn piece(factor: &Factor, colors: &[usize], core: Solved, want: Want) -> Piece {
    let copies = &factor.copies;
    let Solved { answer: Answer { generators, order, labeling }, form: on_labels } = core;
    let sorted = copies.sorted_by(&labeling);
    let form = (want == Want::Form).then(|| {
        Object::Group(Group::new(on_labels.iter().map(|g| sorted.lift_to_places(g))).with_order(factor.order.clone()))
    });
    let generators = generators.iter().map(|g| copies.lift(g)).collect();
    let mut piece = Piece { points: sorted.points().to_vec(), form, generators, order: vec![order] };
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
