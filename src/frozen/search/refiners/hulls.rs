//! The [hulls](crate::frozen::code::Hull) and projectors of some codes, and of those codes punctured at some cells.
//!
//! Most codes have a small hull, and then this tells nearly all, in polynomial time and without any light word.
//! Invariant: the coordinates are vertices, which automorphisms permute, so the dot product is kept. The cells that are
//! punctured are picked by their names and lengths.

use super::{Refiner, View};
use crate::control::spend;
use crate::frozen::code::{Hull, Support};
use crate::frozen::hash::{add, mix, pair};
use crate::frozen::scheme::Hulls;
use crate::frozen::search::tree::owner::Owner;
use crate::linear::Subspace;

/// A code with its hull.
pub(crate) struct Hulled {
    length: usize,
    dimension: usize,
    hull: Hull,
    whole: Support,
}

impl Hulled {
    pub fn new(code: &Subspace) -> Self {
        let hull = Hull::new(code);
        Self { length: code.length(), dimension: code.dimension(), whole: hull.support(&[]), hull }
    }

    pub fn hull_dimension(&self) -> usize {
        self.whole.dimension
    }

    /// Whether the hull is likely to have equal columns, once it has lost a dimension for each `punctured` coordinate.
    pub fn is_telling(&self, punctured: usize) -> bool {
        self.whole.dimension < punctured + self.length.ilog(self.whole.projector.prime.into()) as usize
    }

    /// A union of `cells`, each of which lists coordinates: enough to undo the hull, and few enough that the other
    /// coordinates may still hold the code.
    fn puncture(&self, cells: &[&[usize]], tags: &[u32], trial: usize) -> Vec<usize> {
        // The order changes with the partition, so that each pass tells something new.
        let salt = tags.iter().fold(trial as u32, |sum, &tag| sum.wrapping_add(mix(tag)));
        // A coordinate at which the hull is not zero takes a dimension off it, so every other trial begins with those.
        let rank = |cell: &[usize]| (cell.iter().all(|i| self.whole.clear.binary_search(i).is_ok()), cell.len());
        let mut shuffled = cells.to_vec();
        shuffled.sort_by_cached_key(|cell| (trial.is_multiple_of(2).then(|| rank(cell)), pair(tags[cell[0]], salt)));
        let mut punctured = Vec::new();
        for cell in shuffled {
            if punctured.len() <= self.whole.dimension + trial
                && punctured.len() + cell.len() + self.dimension <= self.length
            {
                punctured.extend(cell);
            }
        }
        punctured.sort_unstable();
        punctured
    }
}

pub(crate) struct HullRefiner {
    pub codes: Vec<Hulled>,
    /// The vertex of each coordinate.
    pub vertices: Vec<usize>,
    pub owner: Owner,
    pub sizes: Hulls,
}

impl HullRefiner {
    /// Colours by one hull after another, until they split a cell.
    fn colors(&self, tags: &[u32], depth: usize) -> Vec<u32> {
        let mut coordinates: Vec<usize> = (0..tags.len()).collect();
        coordinates.sort_unstable_by_key(|&i| tags[i]);
        let cells: Vec<&[usize]> = coordinates.chunk_by(|&i, &j| tags[i] == tags[j]).collect();
        let mut colors = vec![0; tags.len()];
        let mut splits = |support: &Support| {
            for (color, more) in colors.iter_mut().zip(colors_by(support, tags, self.sizes.rounds)) {
                *color = pair(*color, more);
            }
            cells.iter().any(|cell| cell.iter().any(|&i| colors[i] != colors[cell[0]]))
        };
        let mut is_split = self.codes.iter().any(|code| splits(&code.whole));
        let mut tried = Vec::new();
        for trial in 0..if depth <= self.sizes.depth { self.sizes.punctures } else { 0 } {
            // A projector without a hull determines its code.
            for (index, code) in self.codes.iter().enumerate().filter(|(_, code)| code.whole.dimension > 0) {
                if is_split {
                    break;
                }
                let punctured = (index, code.puncture(&cells, tags, trial));
                if !punctured.1.is_empty() && code.is_telling(punctured.1.len()) && !tried.contains(&punctured) {
                    is_split = splits(&code.hull.support(&punctured.1));
                    tried.push(punctured);
                }
            }
        }
        colors
    }
}

fn colors_by(Support { dimension, clear, classes, projector }: &Support, tags: &[u32], rounds: usize) -> Vec<u32> {
    let (mut colors, rows) = (vec![0; tags.len()], (0..clear.len()).collect::<Vec<_>>());
    for (row, &i) in clear.iter().enumerate() {
        colors[i] = pair(tags[i], projector.get(row, i).into());
    }
    // Only the clear coordinates have a colour so far, so the other columns add nothing.
    for _ in 0..if clear.is_empty() { 0 } else { rounds } {
        for (&i, sum) in clear.iter().zip(projector.tag_sums(&rows, &colors)) {
            colors[i] = pair(colors[i], sum);
        }
    }
    for class in classes {
        let color = pair(*dimension as u32, class.iter().fold(0, |sum, &i| sum.wrapping_add(tags[i])));
        for &i in class {
            colors[i] = color;
        }
        // A row is known up to a word of the hull, which is constant on the class. So it cuts the class into parts.
        let (mut entries, mut sizes) = (vec![0; class.len()], vec![0; projector.prime.into()]);
        for (row, &c) in clear.iter().enumerate().filter(|_| class.len() > 1) {
            spend(2 * class.len());
            sizes.fill(0);
            for (entry, &i) in entries.iter_mut().zip(class) {
                *entry = usize::from(projector.get(row, i));
                add(&mut sizes[*entry], mix(tags[i]));
            }
            for (&entry, &i) in entries.iter().zip(class) {
                let part = pair(colors[c], sizes[entry]);
                add(&mut colors[i], part);
            }
        }
    }
    colors
}

impl Refiner for HullRefiner {
    fn weigh(&mut self, view: &View, weights: &mut [u32]) {
        if self.vertices.iter().all(|&vertex| view.partition.is_singleton(vertex)) {
            return;
        }
        let tags: Vec<u32> = self.vertices.iter().map(|&vertex| view.partition.tags()[vertex]).collect();
        let (owner, mut total) = (self.owner.tag(view.partition), 0);
        for (&vertex, color) in self.vertices.iter().zip(self.colors(&tags, view.path.len())) {
            add(&mut weights[vertex], pair(owner, color));
            add(&mut total, mix(color));
        }
        self.owner.report(weights, total);
    }
}
