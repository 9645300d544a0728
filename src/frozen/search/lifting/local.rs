//! The group that acts inside one affine block, and the choices that give the block canonical coordinates.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::spend;
use crate::frozen::hash::sequence;
use crate::frozen::scheme::Lifts;
use crate::linear::arithmetic::least_prime;
use crate::linear::{combine, digits};
use crate::perm::Perm;

/// A solvable affine group `R` that holds all translations. Its places are vectors, read as numbers.
pub(super) struct Local {
    pub prime: usize,
    pub size: usize,
    /// Linear maps on the places, as tables. If `R` is regular they are all linear forms but 0, and each gives one
    /// digit of the coordinates. Otherwise they are the labelings that give `R` its least form, one from each coset
    /// of `R`.
    pub choices: Vec<Vec<u8>>,
    /// The choice that each such map stands for.
    numbers: FxHashMap<Vec<u8>, usize>,
    /// A characteristic series of `R` on the labels, from the top. It is empty if `R` is regular.
    pub sections: Vec<Section>,
    /// A hash of `R` on the labels.
    pub form: u32,
}

/// An elementary abelian factor of a local group.
pub(super) struct Section {
    pub prime: usize,
    pub rank: usize,
    /// The vector of each element of the factor's upper group, by the element's [`key`].
    vectors: FxHashMap<u64, usize>,
    /// An element for each vector.
    pub elements: Vec<Perm>,
}

/// The images of 0 and of the unit vectors, which determine an affine map.
fn key(size: usize, prime: usize, image: impl Fn(usize) -> usize) -> u64 {
    let units = std::iter::successors(Some(1), |unit| Some(unit * prime)).take_while(|&unit| unit < size);
    units.fold(image(0) as u64, |key, unit| key << 8 | image(unit) as u64)
}

/// The elements of the group that `generators` generate, in order, unless there are more than `most`. With them come
/// the generators that the earlier ones do not generate.
fn elements(size: usize, generators: impl IntoIterator<Item = Perm>, most: usize) -> Option<(Vec<Perm>, Vec<Perm>)> {
    let (mut list, mut used) = (vec![Perm::identity(size)], Vec::new());
    let mut seen: FxHashSet<Perm> = list.iter().cloned().collect();
    for generator in generators {
        if seen.contains(&generator) {
            continue;
        }
        used.push(generator);
        let mut next = 0;
        while next < list.len() {
            for generator in &used {
                let product = &list[next] * generator;
                if seen.insert(product.clone()) {
                    list.push(product);
                }
            }
            if list.len() > most {
                return None;
            }
            next += 1;
        }
    }
    list.sort_unstable();
    Some((list, used))
}

/// All invertible linear maps, unless there are more than `most`.
fn linear_maps(size: usize, prime: usize, most: usize) -> Option<Vec<Perm>> {
    let mut tables = vec![vec![0]];
    while tables[0].len() < size {
        if tables.len() * (size - tables[0].len()) > most {
            return None;
        }
        let mut longer = Vec::new();
        for table in &tables {
            for image in (0..size).filter(|image| !table.contains(image)) {
                let multiple = |factor| table.iter().map(move |&x| combine(x, image, factor, prime));
                longer.push((0..prime).flat_map(multiple).collect::<Vec<_>>());
            }
        }
        tables = longer;
    }
    Some(tables.iter().map(|table| Perm::from_images(table)).collect())
}

fn table_of(perm: &Perm) -> Vec<u8> {
    (0..perm.degree()).map(|x| perm.image(x) as u8).collect()
}

impl Local {
    /// The linear parts of the elements of the group with these generators. They determine the group.
    pub fn linear_parts(size: usize, prime: usize, generators: &[Perm], sizes: &Lifts) -> Option<Vec<Perm>> {
        let linear = |g: &Perm| Perm::from_fn(size, |x| combine(g.image(x), g.image(0), prime - 1, prime));
        Some(elements(size, generators.iter().map(linear), sizes.largest_local / size)?.0)
    }

    pub fn new(size: usize, prime: usize, linear: &[Perm], sizes: &Lifts) -> Option<Self> {
        if linear.len() == 1 {
            return Some(Self::regular(size, prime));
        }
        let form_under = |labeling: &Perm| {
            spend(linear.len() * size);
            let mut form: Vec<Perm> = linear.iter().map(|g| g.conjugate(labeling)).collect();
            form.sort_unstable();
            form
        };
        let labelings = linear_maps(size, prime, sizes.largest_linear)?;
        let least = labelings.iter().map(form_under).min()?;
        let (mut choices, mut numbers) = (Vec::new(), FxHashMap::default());
        for labeling in &labelings {
            if !numbers.contains_key(&table_of(labeling)) && form_under(labeling) == least {
                numbers.extend(linear.iter().map(|g| (table_of(&(g * labeling)), choices.len())));
                choices.push(table_of(labeling));
            }
        }
        let form = sequence(least.iter().flat_map(table_of).map(u32::from));
        let translations = (1..size).map(|step| Perm::from_fn(size, |x| combine(x, step, 1, prime)));
        let (mut group, mut sections) =
            (elements(size, least.into_iter().chain(translations), usize::MAX)?.0, Vec::new());
        while group.len() > 1 {
            let (section, below) = Section::top_of(&group, prime)?;
            sections.push(section);
            group = below;
        }
        Some(Self { prime, size, choices, numbers, sections, form })
    }

    fn regular(size: usize, prime: usize) -> Self {
        let value = |form: usize, x: usize| {
            let terms = digits(form, size, prime).zip(digits(x, size, prime)).map(|(a, b)| a as usize * b as usize);
            (terms.sum::<usize>() % prime) as u8
        };
        let choices: Vec<Vec<u8>> = (1..size).map(|form| (0..size).map(|x| value(form, x)).collect()).collect();
        let numbers = choices.iter().cloned().zip(0..).collect();
        Self { prime, size, choices, numbers, sections: Vec::new(), form: size as u32 }
    }

    pub fn is_regular(&self) -> bool {
        self.sections.is_empty()
    }

    /// The choice that an affine map on the places stands for.
    pub fn choice_of(&self, map: &[u8]) -> usize {
        let linear = map.iter().map(|&x| combine(x.into(), map[0].into(), self.prime - 1, self.prime) as u8);
        self.numbers[&linear.collect::<Vec<u8>>()]
    }
}

impl Section {
    /// The largest elementary abelian quotient for the least prime that has one, and its kernel.
    fn top_of(group: &[Perm], characteristic: usize) -> Option<(Self, Vec<Perm>)> {
        let size = group[0].degree();
        let (_, generators) = elements(size, group.iter().cloned(), usize::MAX)?;
        let commutators = group.iter().flat_map(|a| generators.iter().map(|g| a.commutator(g)));
        let (derived, _) = elements(size, commutators, usize::MAX)?;
        let index = group.len() / derived.len();
        let prime = least_prime(index)?;
        let powers = generators.iter().map(|g| g.pow(prime));
        let (below, _) = elements(size, derived.into_iter().chain(powers), usize::MAX)?;

        let key = |element: &Perm| key(size, characteristic, |x| element.image(x));
        let vectors = below.iter().map(|element| (key(element), 0)).collect();
        let mut section = Self { prime, rank: 0, vectors, elements: vec![Perm::identity(size)] };
        for generator in &generators {
            if section.vectors.contains_key(&key(generator)) {
                continue;
            }
            for index in 0..section.elements.len() * (prime - 1) {
                let (element, vector) = (&section.elements[index] * generator, section.elements.len());
                section.vectors.extend(below.iter().map(|lower| (key(&(lower * &element)), vector)));
                section.elements.push(element);
            }
            section.rank += 1;
        }
        Some((section, below))
    }

    /// The vector of an element of the factor's upper group, given on the labels.
    pub fn vector(&self, local: &Local, image: impl Fn(usize) -> usize) -> usize {
        self.vectors[&key(local.size, local.prime, image)]
    }
}
