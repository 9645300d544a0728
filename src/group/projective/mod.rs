//! The groups between PSL(d, q) and PΓL(d, q) on the points of a projective space, recognized without a chain.
//!
//! Coordinates are guessed, and then each generator is checked to be semilinear at every point. A 2-transitive
//! group of such maps holds PSL(d, q), by Dickson for d = 2 and by Cameron and Kantor otherwise; the exceptions
//! have 5 and 15 points. The normalizer of PSL(d, q) in the symmetric group is PΓL(d, q), so all that is left
//! to decide lies in the small quotient of the two.

mod coordinates;
mod space;
#[cfg(test)]
mod tests;

use coordinates::TwoPoints;
use num_bigint::BigUint;
use space::{Class, Space};

use crate::linear::arithmetic::least_prime;
use crate::perm::Perm;

/// On fewer points, a chain is proved as soon.
const FEWEST_POINTS: usize = 200;
const GUESSES: usize = 8;

pub(crate) struct Projective {
    space: Space,
    /// The group modulo PSL(d, q).
    classes: Vec<Class>,
}

impl Projective {
    /// An answer is certain, but bad luck may miss such a group.
    pub fn recognize(degree: usize, generators: &[Perm]) -> Option<Self> {
        if degree < FEWEST_POINTS { None } else { Self::at_any_degree(degree, generators) }
    }

    fn at_any_degree(degree: usize, generators: &[Perm]) -> Option<Self> {
        let shapes = Some(shapes(degree)).filter(|shapes| !shapes.is_empty())?;
        let mut group = TwoPoints::of(degree, generators)?;
        shapes.iter().cycle().take(GUESSES * shapes.len()).find_map(|&(prime, size, dimension)| {
            let space = group.space(prime, size, dimension)?;
            let given: Vec<Class> = generators.iter().map(|g| space.class_of(g)).collect::<Option<_>>()?;
            Some(Self { classes: closure(&space, &given), space })
        })
    }

    pub fn order(&self) -> BigUint {
        self.special_order() * self.classes.len()
    }

    /// The order of PSL(d, q).
    fn special_order(&self) -> BigUint {
        let (size, dimension) = (BigUint::from(self.space.numbering.field.size), self.space.numbering.dimension as u32);
        let linear: BigUint = (0..dimension).map(|i| size.pow(dimension) - size.pow(i)).product();
        linear / (size - 1u8) / self.space.determinants()
    }

    pub fn contains(&self, perm: &Perm) -> bool {
        self.space.class_of(perm).is_some_and(|class| self.classes.contains(&class))
    }

    /// Elements that generate the normalizer together with the group, and the normalizer's order.
    pub fn normalizer(&self) -> (Vec<Perm>, BigUint) {
        let (space, mut reached, mut elements) = (&self.space, self.classes.clone(), Vec::new());
        for twist in 0..space.numbering.field.degree() {
            for class in (0..space.determinants()).map(|determinant| Class { determinant, twist }) {
                let passes =
                    |&a: &Class| self.classes.iter().any(|&b| space.product(a, class) == space.product(class, b));
                if !reached.contains(&class) && self.classes.iter().all(passes) {
                    reached.push(class);
                    reached = closure(space, &reached);
                    elements.push(space.element_of(class));
                }
            }
        }
        (elements, self.special_order() * reached.len())
    }
}

/// The group that these classes generate.
fn closure(space: &Space, generators: &[Class]) -> Vec<Class> {
    let (mut classes, mut next) = (vec![Class::default()], 0);
    while let Some(&class) = classes.get(next) {
        for product in generators.iter().map(|&generator| space.product(class, generator)) {
            classes.extend(Some(product).filter(|product| !classes.contains(product)));
        }
        next += 1;
    }
    classes
}

/// The projective spaces with `degree` points, as p, q and d.
fn shapes(degree: usize) -> Vec<(usize, usize, usize)> {
    let shape = |size: usize| {
        let counts = std::iter::successors(Some(1), |&count| (count < degree).then(|| count * size + 1));
        let dimension = 1 + counts.into_iter().position(|count| count == degree)?;
        let prime = least_prime(size)?;
        (prime.pow(size.ilog(prime)) == size).then_some((prime, size, dimension))
    };
    (2..=degree.isqrt()).chain([degree - 1]).filter_map(shape).collect()
}
