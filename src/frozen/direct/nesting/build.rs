//! Reading an object as a tree. Whether that succeeds depends on its conjugacy class alone, not on how it is written.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Kind, Nesting, Node};
use crate::Object;
use crate::control::spend;

struct Builder {
    /// Finer than the ambient colours: each outer point or set of points splits them.
    colors: Vec<usize>,
    next_color: usize,
    is_leaf: Vec<bool>,
    nodes: Vec<Node>,
}

impl Nesting {
    /// The points and sets of points that lie in no set may overlap anything, since they are only colours. Elsewhere
    /// no point may occur twice and no part be empty, and there are no groups or cosets.
    pub fn of(object: &Object, colors: &[usize]) -> Option<Self> {
        let (degree, first_color) = (colors.len(), colors.iter().max().map_or(0, |last| last + 1));
        let mut builder = Builder {
            colors: colors.to_vec(),
            next_color: first_color,
            is_leaf: vec![false; degree],
            nodes: Vec::new(),
        };
        let mut trees = Vec::new();
        builder.outer(object, &mut trees)?;
        let loose = (0..degree).filter(|&point| builder.colors[point] >= first_color && !builder.is_leaf[point]);
        let loose: Vec<usize> = loose.collect();
        trees.extend(builder.node(Kind::Set, loose));
        let Builder { colors, mut nodes, .. } = builder;
        nodes.push(Node { kind: Kind::Tuple, children: trees, height: usize::MAX });
        let mut nesting = Self { ranks: colors, degree, parents: vec![None; degree + nodes.len()], nodes };
        nesting.rank();
        Some(nesting)
    }
}

impl Builder {
    /// A part that lies in no set.
    fn outer(&mut self, object: &Object, trees: &mut Vec<usize>) -> Option<()> {
        let point = |member: &Object| if let Object::Point(point) = member { Some(*point) } else { None };
        match object {
            Object::Point(point) => self.split_colors(vec![*point])?,
            Object::Set(members) if members.iter().all(|member| point(member).is_some()) => {
                self.split_colors(members.iter().filter_map(point).collect())?;
            }
            Object::Perm(perm) if perm.moves().len() == 0 => {}
            Object::Tuple(entries) => entries.iter().try_for_each(|entry| self.outer(entry, trees))?,
            _ => trees.push(self.inner(object)?),
        }
        Some(())
    }

    fn split_colors(&mut self, points: Vec<usize>) -> Option<()> {
        spend(16 * points.len());
        let mut colored: Vec<(usize, usize)> =
            points.into_iter().map(|point| Some((*self.colors.get(point)?, point))).collect::<Option<_>>()?;
        colored.sort_unstable_by_key(|&(color, _)| color);
        for class in colored.chunk_by(|a, b| a.0 == b.0) {
            for &(_, point) in class {
                self.colors[point] = self.next_color;
            }
            self.next_color += 1;
        }
        Some(())
    }

    /// The vertex for a part of the tree.
    fn inner(&mut self, object: &Object) -> Option<usize> {
        spend(16);
        match object {
            Object::Point(point) => self.leaf(*point),
            Object::Perm(perm) => {
                if !perm.moves().all(|(point, _)| self.leaf(point).is_some()) {
                    return None;
                }
                let mut cycles = Vec::new();
                perm.for_each_cycle(|cycle| cycles.extend(self.node(Kind::Cycle, cycle.to_vec())));
                self.node(Kind::Set, cycles)
            }
            Object::Tuple(entries) => {
                let children = entries.iter().map(|entry| self.inner(entry)).collect::<Option<_>>()?;
                self.node(Kind::Tuple, children)
            }
            Object::Set(members) => self.set(members),
            _ => None,
        }
    }

    /// Members with one least point are either the same, or overlap.
    fn set(&mut self, members: &[Object]) -> Option<usize> {
        let (mut children, mut by_least_point) = (Vec::new(), FxHashMap::default());
        for member in members {
            let mut least = usize::MAX;
            member.visit_points(&mut |point| least = least.min(point));
            match by_least_point.entry(least) {
                Entry::Vacant(entry) => children.push(self.inner(entry.insert(member))?),
                Entry::Occupied(entry) if entry.get().sorted() == member.sorted() => {}
                Entry::Occupied(_) => return None,
            }
        }
        self.node(Kind::Set, children)
    }

    fn leaf(&mut self, point: usize) -> Option<usize> {
        (!std::mem::replace(self.is_leaf.get_mut(point)?, true)).then_some(point)
    }

    fn node(&mut self, kind: Kind, children: Vec<usize>) -> Option<usize> {
        let degree = self.colors.len();
        let height = |&child: &usize| child.checked_sub(degree).map_or(0, |index| self.nodes[index].height);
        let height = children.iter().map(height).max()? + 1;
        self.nodes.push(Node { kind, children, height });
        Some(degree + self.nodes.len() - 1)
    }
}
