//! A small quotient N/V, listed with its Cayley graph. Its classes and normalizers are then read from tables.

use rustc_hash::FxHashMap;

use super::path::mix;
use super::series::Series;
use crate::control::spend;
use crate::group::UnionFind;
use crate::perm::Perm;

/// The cosets have numbers, and V has 0.
pub(super) struct Cosets {
    kernel: Series,
    /// The element that stands for each coset.
    elements: Vec<Perm>,
    /// By a hash of the base images. Where that is taken, by the next free number.
    numbers: FxHashMap<u64, u32>,
    generators: Vec<Perm>,
    /// For each generator, the product of each coset with it.
    products: Vec<Vec<u32>>,
    /// For each generator, the conjugate of each coset by it.
    conjugates: Vec<Vec<u32>>,
    /// For each coset but V, an earlier one and the generator that leads here from it.
    tree: Vec<(u32, u32)>,
}

/// A subgroup of prime order in the quotient.
pub(super) struct Cyclic {
    pub prime: usize,
    pub element: Perm,
    /// The cosets of the element and its powers, V aside.
    powers: Vec<u32>,
}

impl Cosets {
    /// The quotient by `kernel` of the group that it generates with `outer`, which normalize it.
    pub fn new(kernel: Series, outer: &[Perm]) -> Self {
        let identity = kernel.least_in_coset(Perm::identity(kernel.degree()));
        let (elements, numbers, generators, products, conjugates, tree) = Default::default();
        let mut cosets = Self { kernel, elements, numbers, generators, products, conjugates, tree };
        let key = cosets.find(&identity).expect_err("no coset is listed yet");
        cosets.numbers.insert(key, 0);
        cosets.elements.push(identity);
        for generator in outer {
            if cosets.find(&cosets.kernel.least_in_coset(generator.clone())).is_err() {
                cosets.close_under(generator);
            }
        }
        for products in &cosets.products {
            let mut conjugates = vec![0; products.len()];
            for (left, &right) in cosets.spread(products[0], &cosets.products).into_iter().zip(products) {
                conjugates[left as usize] = right;
            }
            cosets.conjugates.push(conjugates);
        }
        cosets
    }

    fn close_under(&mut self, generator: &Perm) {
        self.generators.push(generator.clone());
        self.products.push(Vec::new());
        let mut coset = 0;
        while coset < self.elements.len() {
            for index in 0..self.generators.len() {
                if self.products[index].len() == coset {
                    let product = self.kernel.least_in_coset(&self.elements[coset] * &self.generators[index]);
                    let number = self.find(&product).unwrap_or_else(|key| {
                        self.numbers.insert(key, self.elements.len() as u32);
                        self.elements.push(product);
                        self.tree.push((coset as u32, index as u32));
                        self.tree.len() as u32
                    });
                    self.products[index].push(number);
                }
            }
            coset += 1;
        }
    }

    /// The number of the coset that `element` stands for, or else a free key for it.
    #[inline]
    fn find(&self, element: &Perm) -> Result<u32, u64> {
        let packed = |hash: u64, &point: &usize| hash.wrapping_mul(0x0100_0000_01b3) ^ element.image(point) as u64;
        let mut key = mix(0, self.kernel.base().iter().fold(0, packed));
        loop {
            match self.numbers.get(&key) {
                Some(&number) if self.elements[number as usize] == *element => return Ok(number),
                Some(_) => key = key.wrapping_add(1),
                None => return Err(key),
            }
        }
    }

    /// The number of the coset of an element of N.
    pub fn number(&self, element: Perm) -> u32 {
        self.find(&self.kernel.least_in_coset(element)).expect("all cosets are listed")
    }

    /// The image of `start` under each coset, in the action that has these tables for the generators.
    fn spread(&self, start: u32, action: &[Vec<u32>]) -> Vec<u32> {
        spend(self.elements.len());
        let mut images = Vec::with_capacity(self.elements.len());
        images.push(start);
        for &(earlier, generator) in &self.tree {
            images.push(action[generator as usize][images[earlier as usize] as usize]);
        }
        images
    }

    /// For each coset, the first one of its conjugacy class.
    pub fn classes(&self) -> Vec<u32> {
        let mut classes = UnionFind::new(self.elements.len());
        for conjugates in &self.conjugates {
            conjugates.iter().enumerate().for_each(|(coset, &image)| _ = classes.union(coset, image as usize));
        }
        (0..self.elements.len()).map(|coset| classes.find(coset) as u32).collect()
    }

    /// One subgroup from each class of those whose order is among `primes`.
    pub fn of_prime_order(&self, primes: &[usize]) -> Vec<Cyclic> {
        let (classes, mut found) = (self.classes(), Vec::new());
        let mut is_met = vec![false; classes.len()];
        for (coset, element) in self.elements.iter().enumerate().skip(1) {
            if classes[coset] as usize != coset || is_met[coset] {
                continue;
            }
            let Some(&prime) = primes.iter().find(|&&prime| self.kernel.contains(&element.pow(prime))) else {
                continue;
            };
            let (mut powers, mut power) = (vec![coset as u32], element.clone());
            for _ in 2..prime {
                power *= element;
                powers.push(self.number(power.clone()));
            }
            powers.iter().for_each(|&power| is_met[classes[power as usize] as usize] = true);
            found.push(Cyclic { prime, element: element.clone(), powers });
        }
        found
    }

    /// Generators of the normalizer of `cyclic` in the quotient, modulo `cyclic`, and the normalizer's order.
    pub fn normalizer(&self, cyclic: &Cyclic) -> (Vec<Perm>, usize) {
        let size = self.elements.len();
        let mut is_inside = vec![false; size];
        let mut members = [&[0], &cyclic.powers[..]].concat();
        members.iter().for_each(|&member| is_inside[member as usize] = true);
        let images = self.spread(cyclic.powers[0], &self.conjugates);
        // The last cosets have the longest words, so few of them generate much.
        let keeping: Vec<usize> = (0..size).rev().filter(|&coset| is_inside[images[coset] as usize]).collect();
        if keeping.len() == size {
            return (self.generators.clone(), size);
        }
        let (mut generators, mut tables) = (Vec::new(), Vec::new());
        for &coset in &keeping {
            if is_inside[coset] {
                continue;
            }
            generators.push(self.elements[coset].clone());
            tables.push(self.spread(coset as u32, &self.products));
            let mut next = 0;
            while let Some(&member) = members.get(next) {
                for table in &tables {
                    let product = table[member as usize];
                    if !std::mem::replace(&mut is_inside[product as usize], true) {
                        members.push(product);
                    }
                }
                next += 1;
            }
        }
        (generators, keeping.len())
    }
}
