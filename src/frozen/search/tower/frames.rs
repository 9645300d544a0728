//! Coordinates on the blocks of an affine layer, and the linear system that picks their origins.

use std::ops::Range;

use super::places;
use crate::control::{afford, spend};
use crate::frozen::hash::{pair, stir};
use crate::group::StabChain;
use crate::linear::{Span, add_multiple, combine, digits, inverse, row_reduce, scaled, vector};
use crate::perm::Perm;

/// Coordinates on all blocks of a layer.
pub(crate) struct Frames {
    pub prime: u8,
    /// Each block's members, listed by coordinates, and its columns in a word.
    pub blocks: Vec<(Vec<usize>, Range<usize>)>,
    pub places: Vec<(usize, usize)>,
    length: usize,
}

/// An affine space of origins: `origin` plus the span of `freedom`.
#[derive(Clone)]
pub(crate) struct Origins {
    origin: Vec<u8>,
    pub freedom: Vec<Vec<u8>>,
}

fn digest(row: &[u8]) -> u32 {
    let (words, rest) = row.as_chunks();
    let words = words.iter().map(|&word| u32::from_le_bytes(word)).chain(rest.iter().map(|&digit| digit.into()));
    words.fold(1, |hash, word| stir(hash ^ word).wrapping_add(1))
}

impl Frames {
    pub fn new(prime: usize, lists: Vec<Vec<usize>>, size: usize) -> Self {
        let (places, mut length) = (places(lists.iter().map(Vec::as_slice), size), 0);
        let with_columns = |members: Vec<usize>| {
            let start = length;
            length += members.len().ilog(prime) as usize;
            (members, start..length)
        };
        let blocks = lists.into_iter().map(with_columns).collect();
        Self { prime: prime as u8, blocks, places, length }
    }

    /// Calls `visit` with each column of `member`'s block in which it has a coordinate, and with that coordinate.
    #[inline]
    fn for_each_digit(&self, member: usize, mut visit: impl FnMut(usize, u8)) {
        let ((block, place), prime) = (self.places[member], u32::from(self.prime));
        let (mut rest, mut column) = (place as u32, self.blocks[block].1.start);
        while rest >= prime {
            visit(column, (rest % prime) as u8);
            (rest, column) = (rest / prime, column + 1);
        }
        if rest > 0 {
            visit(column, rest as u8);
        }
    }

    pub fn translation(&self, word: &[u8], degree: usize) -> Perm {
        let prime = self.prime as usize;
        let mut moves = Vec::with_capacity(degree);
        for (members, columns) in &self.blocks {
            let shift = vector(&word[columns.clone()], prime);
            if shift > 0 {
                moves.extend(members.iter().enumerate().map(|(i, &x)| (x, members[combine(i, shift, 1, prime)])));
            }
        }
        Perm::from_moves(degree, moves)
    }

    /// Where an element sends the origins.
    fn translation_part(&self, element: &Perm) -> Vec<u8> {
        let mut word = vec![0; self.length];
        for (members, _) in &self.blocks {
            self.for_each_digit(element.image(members[0]), |column, digit| word[column] = digit);
        }
        word
    }

    /// The origins that make the translation parts of `elements` least modulo `kernel`, and a hash
    /// of the code and those parts.
    pub fn solve(&self, kernel: &StabChain, elements: &[Perm]) -> (Origins, u32) {
        let (prime, length) = (self.prime, self.length);
        let mut code: Vec<Vec<u8>> = kernel.generators().map(|element| self.translation_part(element)).collect();
        let pivots = row_reduce(&mut code, prime);
        let free: Vec<usize> = (0..length).filter(|column| pivots.binary_search(column).is_err()).collect();
        let (rank, width) = (free.len(), elements.len() * free.len());
        afford(length * (width + 2 * length));
        // Each unit vector modulo the code, on the free columns.
        let mut residues = vec![0; length * rank];
        for (at, &column) in free.iter().enumerate() {
            residues[column * rank + at] = 1;
        }
        for (row, &pivot) in code.iter().zip(&pivots) {
            let negated = free.iter().map(|&column| if row[column] == 0 { 0 } else { prime - row[column] });
            for (entry, value) in residues[pivot * rank..].iter_mut().zip(negated) {
                *entry = value;
            }
        }
        let add = |part: &mut [u8], member: usize, subtract: bool| {
            self.for_each_digit(member, |column, digit| {
                let factor = if subtract && digit > 0 { prime - digit } else { digit };
                add_multiple(part, &residues[column * rank..][..rank], factor, prime)
            })
        };
        let (mut moves, mut parts) = (Vec::with_capacity(length), vec![0; width + length]);
        for (members, columns) in &self.blocks {
            for (element, part) in elements.iter().zip(parts[..width].chunks_mut(rank.max(1))) {
                add(part, element.image(members[0]), false);
            }
            for (digit, column) in columns.clone().enumerate() {
                let (moved, mut effect) = (members[(prime as usize).pow(digit as u32)], vec![0; width + length]);
                for (element, part) in elements.iter().zip(effect[..width].chunks_mut(rank.max(1))) {
                    add(part, element.image(moved), false);
                    add(part, element.image(members[0]), true);
                    add(part, moved, true);
                }
                effect[width + column] = 1;
                moves.push(effect);
            }
        }
        let leading = if width == 0 { (0..length).collect() } else { row_reduce(&mut moves, prime) };
        let mut moves = Span { rows: moves, pivots: leading };
        let mut parts = moves.residue(&parts, prime);
        let hash = code.iter().map(Vec::as_slice).chain([&parts[..width]]).fold(0, |hash, row| pair(hash, digest(row)));
        let mut freedom = moves.rows.split_off(moves.pivots.partition_point(|&pivot| pivot < width));
        for row in freedom.iter_mut() {
            row.drain(..width);
        }
        (Origins { origin: parts.split_off(width), freedom }, hash)
    }

    /// The coordinates of `member` from the origin of its block.
    pub fn offset(&self, origins: &Origins, member: usize) -> usize {
        let ((block, place), prime) = (self.places[member], self.prime as usize);
        combine(place, vector(&origins.origin[self.blocks[block].1.clone()], prime), prime - 1, prime)
    }

    /// Keeps the origins that give `member` its least coordinates.
    pub fn pin(&self, origins: &mut Origins, member: usize) {
        let ((members, columns), prime) = (&self.blocks[self.places[member].0], self.prime);
        for (digit, column) in columns.clone().enumerate() {
            let Some(at) = origins.freedom.iter().position(|row| row[column] != 0) else { continue };
            let row = origins.freedom.swap_remove(at);
            let step = scaled(&row, inverse(row[column], prime), prime);
            let offset = digits(self.offset(origins, member), members.len(), prime as usize).nth(digit).unwrap_or(0);
            add_multiple(&mut origins.origin, &step, offset, prime);
            for row in origins.freedom.iter_mut().filter(|row| row[column] != 0) {
                let factor = prime - row[column];
                add_multiple(row, &step, factor, prime);
            }
        }
    }

    /// Colours each member by its coordinates modulo the freedom that is left in its block.
    pub fn colors(&self, origins: &Origins, salt: u32) -> Vec<u32> {
        let (prime, mut colors) = (self.prime as usize, vec![0; self.places.len()]);
        for (members, columns) in &self.blocks {
            spend(origins.freedom.len() + 8 * members.len());
            let rows =
                origins.freedom.iter().map(|row| &row[columns.clone()]).filter(|row| row.iter().any(|&x| x != 0));
            let mut local: Vec<Vec<u8>> =
                rows.take(if columns.len() == 1 { 1 } else { usize::MAX }).map(<[u8]>::to_vec).collect();
            let pivots = row_reduce(&mut local, self.prime);
            for &member in members {
                let mut offset = self.offset(origins, member);
                for (row, &pivot) in local.iter().zip(&pivots) {
                    offset = combine(
                        offset,
                        vector(row, prime),
                        (prime - offset / prime.pow(pivot as u32) % prime) % prime,
                        prime,
                    );
                }
                colors[member] = pair(salt, offset as u32);
            }
        }
        colors
    }
}
