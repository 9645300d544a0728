//! Graphs in nauty's formats graph6, sparse6 and digraph6 (McKay), as the objects that stand for them.
//!
//! The object is the set of the edges and of the isolated vertices. An edge is a set, an arc is a tuple, and an edge
//! that comes several times is the tuple of its copies.

use std::collections::BTreeMap;

use crate::notation::raised_by;
use crate::protocol::{Code, Failure};
use crate::server::budget;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Graph6,
    Sparse6,
    Digraph6,
}

struct Encoded<'t> {
    format: Format,
    vertices: usize,
    /// Six bits in each byte, plus 63.
    body: &'t [u8],
}

pub fn is_graph(text: &str) -> bool {
    check(text).is_ok()
}

pub fn check(text: &str) -> Result<(), Failure> {
    Encoded::new(text).map(|_| ())
}

/// The object in JSON, if `text` is a graph. Its vertices count from `first`.
pub fn object(text: &str, first: usize) -> Option<Result<String, Failure>> {
    let graph = Encoded::new(text).ok()?;
    let most = budget::get().limits.degree;
    if graph.vertices > most {
        return Some(Err(
            Code::Limit.because(format!("the graph is past the limit of {most} points {}", raised_by("degree")))
        ));
    }
    let (mut copies, mut is_isolated) = (BTreeMap::new(), vec![true; graph.vertices]);
    for (u, v) in graph.edges() {
        (is_isolated[u], is_isolated[v]) = (false, false);
        *copies.entry((u + first, v + first)).or_insert(0) += 1;
    }
    let kind = if graph.format == Format::Digraph6 { "tuple" } else { "set" };
    let edges = copies.into_iter().map(|((u, v), copies)| match (format!(r#"{{"{kind}":[{u},{v}]}}"#), copies) {
        (edge, 1) => edge,
        (edge, _) => format!(r#"{{"tuple":[{}]}}"#, vec![edge; copies].join(",")),
    });
    let isolated = (0..graph.vertices).filter(|&v| is_isolated[v]).map(|v| (v + first).to_string());
    Some(Ok(format!(r#"{{"set":[{}]}}"#, edges.chain(isolated).collect::<Vec<_>>().join(","))))
}

impl<'t> Encoded<'t> {
    fn new(text: &'t str) -> Result<Self, Failure> {
        let refusal = |cause: String| Code::Parse.because(format!("this is not graph6, sparse6 or digraph6: {cause}"));
        let text = text.trim();
        let headers = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];
        let (format, rest) =
            match headers.iter().find_map(|header| text.strip_prefix(header)).unwrap_or(text).as_bytes() {
                [b':', rest @ ..] => (Format::Sparse6, rest),
                [b'&', rest @ ..] => (Format::Digraph6, rest),
                rest => (Format::Graph6, rest),
            };
        if let Some(at) = rest.iter().position(|byte| !(63..=126).contains(byte)) {
            return Err(refusal(format!("column {} is not one of ? to ~", text.len() - rest.len() + at + 1)));
        }
        let (skipped, digits) = match rest {
            [126, 126, ..] => (2, 6),
            [126, ..] => (1, 3),
            _ => (0, 1),
        };
        let (size, body) = rest[skipped..].split_at_checked(digits).ok_or_else(|| refusal("it is cut short".into()))?;
        let vertices = size.iter().fold(0, |size, byte| size << 6 | u128::from(byte - 63));
        let bits =
            if format == Format::Graph6 { vertices * vertices.saturating_sub(1) / 2 } else { vertices * vertices };
        let (length, padding) = (bits.div_ceil(6), bits.next_multiple_of(6) - bits);
        if format != Format::Sparse6 && length != body.len() as u128 {
            return Err(refusal(format!("{vertices} vertices take {length} more characters, not {}", body.len())));
        }
        if format != Format::Sparse6 && body.last().is_some_and(|last| (last - 63) % (1 << padding) != 0) {
            return Err(refusal("its last character has bits to spare".into()));
        }
        Ok(Self { format, vertices: vertices.try_into().unwrap_or(usize::MAX), body })
    }

    fn edges(&self) -> Vec<(usize, usize)> {
        let mut bits =
            self.body.iter().flat_map(|byte| (0..6).rev().map(move |place| usize::from((byte - 63) >> place & 1)));
        let n = self.vertices;
        if self.format != Format::Sparse6 {
            let is_directed = self.format == Format::Digraph6;
            let pairs = (0..n).flat_map(|u| (0..if is_directed { n } else { u }).map(move |v| (u, v)));
            return pairs.zip(bits).filter(|&(_, bit)| bit == 1).map(|(pair, _)| pair).collect();
        }
        // Each step is a bit that advances the current vertex, and a vertex to jump to or to join it with.
        let (mut edges, mut current, width) = (Vec::new(), 0, n.next_power_of_two().ilog2());
        while let Some(advance) = bits.next()
            && let Some(other) = (0..width).try_fold(0, |other, _| Some(other << 1 | bits.next()?))
        {
            current += advance;
            if other > current {
                current = other;
            } else if current < n {
                edges.push((other, current));
            }
        }
        edges
    }
}
