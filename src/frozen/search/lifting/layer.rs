//! A layer: one elementary abelian factor of the wreath product `W`, with a flag that `W` keeps.
//!
//! Its vectors are functions on the blocks of one level. Where the levels above are regular for the same prime, a block
//! is a list of digits, and `W` adds to each digit a function of the earlier ones. That keeps the leading term of a
//! polynomial in the digits (Kaloujnine), so the coefficients are listed with the highest term first. Other levels
//! above are not told apart: their blocks make up one *piece* of the flag.

use std::sync::Arc;

use super::scaffold::{Level, Scaffold};
use crate::control::spend;
use crate::linear::{combine, digits, vector};
use crate::perm::Perm;

/// For the strides 1, 2 and 4: the stride in bits, and the first half of each line.
const EARLIER_BYTES: [(u32, u64); 3] = [(8, 0x00ff_00ff_00ff_00ff), (16, 0x0000_ffff_0000_ffff), (32, 0xffff_ffff)];

#[derive(Clone)]
pub(super) struct Layer {
    scaffold: Arc<Scaffold>,
    level: usize,
    /// The level's choice that gives this layer, counted in the local group.
    choice: usize,
    kind: Kind,
    /// The blocks in the order of their labels.
    blocks: Arc<[u32]>,
    pub prime: u8,
    /// The coordinates for one block, and for one piece of the flag.
    pub rank: usize,
    pub piece: usize,
}

#[derive(Clone)]
enum Kind {
    /// A digit of a regular level, with a translation that adds 1 to it and keeps the earlier ones.
    Digit(usize),
    /// A section of any other level, with the place of each label.
    Section(usize, Vec<u8>),
}

/// How far one orbit is labelled.
#[derive(Clone)]
pub(super) struct Labels {
    /// The first level that is not. It is past the orbit's levels at the end.
    pub level: usize,
    /// That level's blocks, or at the end the indices of the points, in the order of their labels.
    pub blocks: Arc<[u32]>,
    /// The linear forms that were chosen on that level so far.
    forms: Vec<usize>,
    /// If the levels just above are regular: their prime, and the number of blocks on the first of them.
    run: Option<(usize, usize)>,
}

impl Labels {
    /// At a level with so many blocks, in the scaffold's own order.
    pub fn new(level: usize, blocks: usize) -> Self {
        Self { level, blocks: (0..blocks as u32).collect(), forms: Vec::new(), run: None }
    }

    /// A translation that a linear form sends to 1, and the chosen ones to 0.
    fn step(&self, level: &Level, form: usize) -> Option<usize> {
        let forms = &level.local.choices;
        (0..level.local.size).find(|&x| forms[form][x] == 1 && self.forms.iter().all(|&other| forms[other][x] == 0))
    }

    /// Whether a choice of the level at hand would tell anything new.
    pub fn admits(&self, level: &Level, choice: usize) -> bool {
        self.forms.is_empty() || self.step(level, choice).is_some()
    }

    /// Makes a choice that is admitted, and returns the layers that it gives.
    pub fn choose(&mut self, scaffold: &Arc<Scaffold>, choice: usize) -> Vec<Layer> {
        let (level, count) = (&scaffold.levels[self.level], self.blocks.len());
        let (local, table) = (&level.local, &level.local.choices[choice]);
        let layer = |kind, prime: usize, rank, piece| {
            let (scaffold, blocks) = (scaffold.clone(), self.blocks.clone());
            Layer { scaffold, level: self.level, choice, kind, blocks, prime: prime as u8, rank, piece }
        };
        if !local.is_regular() {
            let mut places = vec![0; local.size];
            for (place, &label) in table.iter().enumerate() {
                places[label as usize] = place as u8;
            }
            let sections = local.sections.iter().enumerate();
            let layers = sections
                .map(|(index, own)| layer(Kind::Section(index, places.clone()), own.prime, own.rank, count * own.rank))
                .collect();
            self.descend(local.size, |place| table[place].into(), None);
            return layers;
        }
        let piece = self.run.filter(|run| run.0 == local.prime).map_or(count, |run| run.1);
        let layers = vec![layer(Kind::Digit(self.step(level, choice).expect("it is admitted")), local.prime, 1, piece)];
        self.forms.push(choice);
        if local.prime.pow(self.forms.len() as u32) == local.size {
            let forms = std::mem::take(&mut self.forms);
            let label =
                |x: usize| forms.iter().fold(0, |sum, &form| sum * local.prime + local.choices[form][x] as usize);
            self.descend(local.size, label, Some((local.prime, piece)));
        }
        layers
    }

    /// Goes to the next level. The label of a place is the leading digit of that of the block under it.
    fn descend(&mut self, size: usize, label: impl Fn(usize) -> usize, run: Option<(usize, usize)>) {
        let mut blocks = vec![0; self.blocks.len() * size];
        for place in 0..size {
            for (lower, &block) in blocks[label(place) * self.blocks.len()..].iter_mut().zip(self.blocks.iter()) {
                *lower = block * size as u32 + place as u32;
            }
        }
        *self = Self { level: self.level + 1, blocks: blocks.into(), forms: Vec::new(), run };
    }
}

impl Layer {
    pub fn dimension(&self) -> usize {
        self.blocks.len() * self.rank
    }

    pub fn degree(&self) -> usize {
        self.scaffold.degree()
    }

    pub fn is_digit(&self) -> bool {
        matches!(self.kind, Kind::Digit(_))
    }

    /// The vector of the element with these images. It must be trivial in the earlier layers, unless this is a digit.
    pub fn read(&self, image: impl Fn(usize) -> usize) -> Vec<u8> {
        let (scaffold, level) = (&*self.scaffold, &self.scaffold.levels[self.level]);
        let (local, table) = (&*level.local, &level.local.choices[self.choice]);
        let moved = |block: u32, place: u8| {
            table[scaffold.place(level, image(scaffold.point(level, block as usize, place.into())))]
        };
        spend(16 * self.dimension());
        let mut word = Vec::with_capacity(self.dimension());
        match &self.kind {
            Kind::Digit(_) => word.extend(self.blocks.iter().map(|&block| moved(block, 0))),
            Kind::Section(index, places) => {
                let section = &local.sections[*index];
                for &block in self.blocks.iter() {
                    let vector = section.vector(local, |label| moved(block, places[label]).into());
                    word.extend(digits(vector, section.elements.len(), section.prime));
                }
            }
        }
        self.differences(&mut word, false);
        word.reverse();
        word
    }

    /// The element with this vector that keeps the places on all other levels.
    pub fn write(&self, word: &[u8]) -> Perm {
        let (scaffold, level) = (&*self.scaffold, &self.scaffold.levels[self.level]);
        let (local, points, prime) = (&*level.local, &scaffold.orbits[level.orbit].points, self.prime as usize);
        let mut word: Vec<u8> = word.iter().rev().copied().collect();
        self.differences(&mut word, true);
        let mut moves = Vec::new();
        for (&block, entry) in self.blocks.iter().zip(word.chunks(self.rank)) {
            let value = vector(entry, prime);
            for place in (0..local.size).filter(|_| value > 0) {
                let image = match &self.kind {
                    Kind::Digit(step) => combine(place, *step, value, prime),
                    Kind::Section(index, places) => {
                        let label = local.choices[self.choice][place];
                        places[local.sections[*index].elements[value].image(label.into())].into()
                    }
                };
                let under =
                    |place: usize| &points[(block as usize * local.size + place) * level.stride..][..level.stride];
                moves.extend(under(place).iter().copied().zip(under(image).iter().copied()));
            }
        }
        Perm::from_moves(scaffold.degree(), moves)
    }

    /// Turns the values of a function into its coefficients in the products of binomials, or `back`.
    fn differences(&self, word: &mut [u8], back: bool) {
        let (prime, mut stride) = (self.prime as usize, self.piece);
        // In a binary word, the short strides go eight entries at a time.
        if prime == 2 && [1, 2, 4].contains(&stride) && word.len() >= 8 {
            for bytes in word.as_chunks_mut::<8>().0 {
                let mut eight = u64::from_le_bytes(*bytes);
                for (shift, earlier) in EARLIER_BYTES.into_iter().skip(stride.ilog2() as usize) {
                    eight ^= (eight & earlier) << shift;
                }
                *bytes = eight.to_le_bytes();
            }
            stride = 8;
        }
        while stride < word.len() {
            for line in word.chunks_exact_mut(stride * prime) {
                for round in 1..prime {
                    let from = if back { prime - round } else { round };
                    for turn in from..prime {
                        let at = if back { turn } else { prime - 1 + from - turn };
                        let (earlier, later) = line[(at - 1) * stride..].split_at_mut(stride);
                        for (x, &y) in later.iter_mut().zip(&*earlier) {
                            let sum = *x + if back { y } else { self.prime - y };
                            *x = sum.min(sum.wrapping_sub(self.prime));
                        }
                    }
                }
            }
            stride *= prime;
        }
    }
}
