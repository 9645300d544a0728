//! Some of the points, numbered in order from 0. Work is done on these alone.

use super::{Object, Permutation};
use crate::perm::Perm;

pub(crate) struct Support {
    pub points: Vec<usize>,
    /// By point; `usize::MAX` outside.
    pub places: Vec<usize>,
}

impl Support {
    /// The points that the object speaks of, and `others`. All are below `degree`.
    pub fn of(degree: usize, object: &Object, others: &[usize]) -> Self {
        let mut places = vec![usize::MAX; degree];
        let everything = object.visit_points(&mut |point| places[point] = 0);
        for &point in others {
            places[point] = 0;
        }
        let points: Vec<usize> = (0..degree).filter(|&point| everything || places[point] == 0).collect();
        for (place, &point) in points.iter().enumerate() {
            places[point] = place;
        }
        Self { points, places }
    }

    /// The action on these points, unless `perm` does not keep them together.
    pub fn restrict(&self, perm: &Permutation) -> Option<Perm> {
        let inside = || perm.moves().map(|(x, y)| (self.places[x], self.places[y])).filter(|&(x, _)| x != usize::MAX);
        inside().all(|(_, y)| y != usize::MAX).then(|| Perm::from_moves(self.points.len(), inside()))
    }

    /// The map that `perm` gives from these places to those of `target`, unless it sends these points elsewhere.
    pub fn transport(&self, perm: &Permutation, target: &Self) -> Option<Perm> {
        if std::ptr::eq(self, target) {
            return self.restrict(perm);
        }
        let perm = perm.dense(self.places.len());
        let images: Vec<usize> = self.points.iter().map(|&point| target.places[perm.image(point)]).collect();
        (images.len() == target.points.len() && !images.contains(&usize::MAX)).then(|| Perm::from_images(&images))
    }

    /// A permutation of the places, on the points.
    pub fn spread(&self, perm: &Perm) -> Permutation {
        Permutation::spread(perm, |place| self.points[place])
    }

    /// The points in the order of their places' labels.
    pub fn sorted_by(&self, labeling: &Perm) -> Vec<usize> {
        let mut points = self.points.clone();
        labeling.for_each(|place, label| points[label] = self.points[place]);
        points
    }
}
