//! A pattern with some of its vertices pulled down the trees of stabilizers.

/// The vertex for each place, of the places that one node's vertices are at.
pub(super) struct Occupants(Vec<u32>);

#[derive(Clone)]
pub(super) struct Node {
    /// For each group, the place that each vertex has been pulled to.
    pub places: Vec<Vec<u32>>,
    /// For each step in the ambient group, the place that was pulled.
    pub trail: Vec<u32>,
    /// An element that matches two nodes keeps these.
    pub colors: Vec<u32>,
    /// A hash of the multiset of colours.
    pub signature: u32,
}

impl Node {
    pub fn cell(&self, color: u32) -> impl Iterator<Item = usize> + '_ {
        self.colors.iter().enumerate().filter(move |&(_, &own)| own == color).map(|(vertex, _)| vertex)
    }
}

impl Occupants {
    /// There is room for all places that these can be pulled to, in a group of this degree.
    pub fn new(degree: usize, places: &[u32]) -> Self {
        Self(vec![0; places.iter().map(|&place| place as usize + 1).fold(degree, usize::max)])
    }

    /// Enters `places`, and gives the function that looks one up.
    pub fn of<'a>(&'a mut self, places: &'a [u32]) -> impl Fn(u32) -> Option<usize> + 'a {
        for (vertex, &place) in (0..).zip(places) {
            self.0[place as usize] = vertex;
        }
        |place| self.0.get(place as usize).map(|&vertex| vertex as usize).filter(|&vertex| places[vertex] == place)
    }
}
