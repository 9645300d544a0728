//! Guessing the coordinates of a projective space from random elements of a group on it.
//!
//! Nothing here is trusted, except that [`TwoPoints`] exists only for a 2-transitive group.

use super::space::{Numbering, Space};
use crate::control::spend;
use crate::group::blocks::block_system;
use crate::group::{Generator, Level, RandomElements, UnionFind};
use crate::linear::LogField;
use crate::perm::Perm;

/// Transversals for the points 0 and 1 of a 2-transitive group.
pub(super) struct TwoPoints {
    random: RandomElements,
    levels: Vec<Level>,
    /// Elements that fix 0 and are transitive on the other points.
    fixing: Vec<Perm>,
}

impl TwoPoints {
    pub fn of(degree: usize, generators: &[Perm]) -> Option<Self> {
        let spanned = |base: usize, perms: &[Perm]| {
            let labels: Vec<_> = perms.iter().cloned().map(Generator::new).collect();
            Some(Level::spanned(degree, base, labels.iter(), degree - base))
                .filter(|l| l.orbit().len() + base == degree)
        };
        let mut random = RandomElements::new(degree, generators);
        let levels = vec![spanned(0, &[generators, &[random.draw()]].concat())?];
        let mut group = Self { random, levels, fixing: Vec::new() };
        for _ in 0..4 {
            let drawn = [(); 3].map(|()| group.draw(1));
            group.fixing.extend(drawn);
            if let Some(second) = spanned(1, &group.fixing) {
                group.levels.push(second);
                return Some(group);
            }
        }
        None
    }

    fn draw(&mut self, fixed: usize) -> Perm {
        self.draw_sending(&[0, 1][..fixed])
    }

    /// A random element that sends `points` to 0, 1.
    fn draw_sending(&mut self, points: &[usize]) -> Perm {
        let mut element = self.random.draw();
        self.levels.iter().zip(points).for_each(|(level, &point)| level.pull(element.image(point), &mut element));
        element
    }

    /// Coordinates over the field with `size` elements, if the guess leads to any.
    pub fn space(&mut self, prime: usize, size: usize, dimension: usize) -> Option<Space> {
        let (field, points) =
            if dimension == 2 { self.coordinates_of_line(prime)? } else { self.first_line(prime, size)? };
        let (numbering, degree) = (Numbering { field, dimension }, self.levels[0].orbit().len());
        let points = if dimension == 2 { points } else { self.extend(&numbering, points)? };
        let mut seen = vec![false; degree];
        let is_bijection = points.len() == degree && points.iter().all(|&x| !std::mem::replace(&mut seen[x], true));
        is_bijection.then(|| Space::new(numbering, &points))
    }

    /// For a group on a line: the field, and ∞ followed by the point for each element.
    fn coordinates_of_line(&mut self, prime: usize) -> Option<(LogField, Vec<usize>)> {
        let size = self.levels[0].orbit().len() - 1;
        // With the points 0 and 1 as ∞ and 0, commutators are free of field automorphisms.
        let [first, second] = [(); 2].map(|()| self.draw(2));
        let scaling = Some(first.commutator(&second)).filter(|c| !c.is_identity()).unwrap_or(first);
        let shift = self.draw_sending(&[0, 2]);
        let mut translation = if size == 2 { shift } else { scaling.commutator(&scaling.conjugate(&shift)) };
        let mut by_vector = vec![1];
        while by_vector.len() < size {
            (0..by_vector.len() * (prime - 1)).for_each(|i| by_vector.push(translation.image(by_vector[i])));
            translation = translation.conjugate(&scaling);
        }
        let mut vectors = vec![usize::MAX; size + 1];
        by_vector.iter().enumerate().for_each(|(vector, &point)| vectors[point] = vector);
        if vectors[1..].contains(&usize::MAX) {
            return None;
        }
        let (field, by_element) =
            by_vector[if size == prime { 1 } else { prime }..].iter().take(200).find_map(|&factor| {
                let multiples = std::iter::successors(Some(factor), |&point| Some(scaling.image(point)));
                LogField::generated_by(
                    prime,
                    &multiples.take(size.ilog(prime) as usize).map(|x| vectors[x]).collect::<Vec<_>>(),
                )
            })?;
        Some((field, [0].into_iter().chain(by_element.iter().map(|&vector| by_vector[vector])).collect()))
    }

    /// The same for the line through 0 and 1 in a larger space. Their stabilizer is transitive on the points off it.
    fn first_line(&mut self, prime: usize, size: usize) -> Option<(LogField, Vec<usize>)> {
        let degree = self.levels[0].orbit().len();
        let mut classes = UnionFind::new(degree);
        (0..4).for_each(|_| _ = classes.absorb(&self.draw(2)));
        let orbits = classes.into_orbits();
        let line: Vec<usize> = (0..degree).filter(|&x| 2 * orbits.size(x) < degree).collect();
        if line.len() != size + 1 {
            return None;
        }
        let on_line = |pair: [usize; 2]| {
            let element = self.draw_sending(&pair.map(|place| line[place]));
            let images: Option<Vec<usize>> = line.iter().map(|&x| line.binary_search(&element.image(x)).ok()).collect();
            Some(Perm::from_images(&images?))
        };
        let generators: Option<Vec<Perm>> = [[0, 2], [2, 1], [1, 0], [0, 1]].map(on_line).into_iter().collect();
        let (field, places) = Self::of(size + 1, &generators?)?.coordinates_of_line(prime)?;
        Some((field, places.iter().map(|&place| line[place]).collect()))
    }

    /// From the points of a line to all points, one dimension at a time.
    ///
    /// Let `e` be a new unit vector. Seen from `e` and from `e + e₀`, the point `e + v` lies before the known
    /// points `v` and `v - e₀`, and those tell `v`. If `v` is a multiple of `e₀`, it is seen from `e + e₁`.
    fn extend(&self, numbering: &Numbering, mut points: Vec<usize>) -> Option<Vec<usize>> {
        let (field, degree) = (&numbering.field, self.levels[0].orbit().len());
        let pencil =
            block_system(self.fixing.iter(), degree, &points.iter().copied().filter(|&x| x != 0).collect::<Vec<_>>());
        let (mut vector, mut is_known) = (vec![0; numbering.dimension], vec![false; degree]);
        for axis in 2..numbering.dimension {
            let known = points.len();
            // For each point, the number of the known point on its line through `centre`.
            let view = |centre: usize, points: &[usize]| {
                let (mut lines, mut feet) = (vec![0; degree], vec![None; degree]);
                self.levels[0].to_base(centre).gather(pencil.names(), &mut lines);
                points[..known]
                    .iter()
                    .zip(0u32..)
                    .for_each(|(&point, number)| feet[lines[point] as usize] = Some(number));
                move |point: usize| feet[lines[point] as usize].map(|number| number as usize)
            };
            points.iter().for_each(|&point| is_known[point] = true);
            let unit = is_known.iter().position(|&is_known| !is_known)?;
            let near = view(unit, &points);
            let new: Vec<(usize, usize)> =
                (0..degree).filter_map(|x| Some((x, near(x).filter(|_| !is_known[x])?))).collect();
            let on_axis = || new.iter().filter(|&&(_, foot)| foot == 0).map(|&(point, _)| point);
            let far = view(on_axis().next()?, &points);
            points.resize(numbering.start(axis + 1), unit);
            spend(8 * new.len() * axis);
            for &(point, foot) in new.iter().filter(|&&(_, foot)| foot > 0) {
                let other = far(point)?.checked_sub(1)? % field.size;
                numbering.write_vector(foot, &mut vector);
                vector[axis] = Some(field.sum(vector[0], field.negative(other))).filter(|&x| x != 0)?;
                points[numbering.number(&vector)?] = point;
            }
            let aside = view(points[known + field.size], &points);
            for point in on_axis() {
                points[known + field.negative(aside(point)?.checked_sub(1)? % field.size)] = point;
            }
        }
        Some(points)
    }
}
