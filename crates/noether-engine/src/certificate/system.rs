//! A loop as a transition system: all that the checker takes on trust.

use rustc_hash::FxHashMap;

use crate::logic::{Formula, Linear, Var};

/// Every run of the loop takes one entry and then one path after another. Each of these gives all
/// symbols integer values.
#[derive(Clone, Debug, Default)]
pub(crate) struct System {
    pub entries: Vec<Transition>,
    pub paths: Vec<Transition>,
    /// What the paths take for granted about the head, and so has to be proved.
    pub assumed: Vec<Formula>,
    /// The value that a symbol has in the iteration after an edge, in terms of the values on that
    /// edge. The checker refuses an argument that needs one which is not listed.
    pub next: FxHashMap<(Edge, Var), Linear>,
    /// The ranges and definitions of symbols, which hold on every edge.
    pub meanings: FxHashMap<Var, Formula>,
}

/// An entry or a path, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Edge {
    Entry(usize),
    Path(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Transition {
    /// What holds whenever it is taken.
    pub facts: Vec<Formula>,
    /// The facts that were not yet known at the head. Only these tell the paths apart.
    pub conditions: Vec<Formula>,
    pub exchange: Option<Exchange>,
}

/// What a path does to the loop's worklist, a finite collection of items with weights. Either the
/// two are equal and the items stay the same, or each is the weight of the heaviest such item.
#[derive(Clone, Debug)]
pub(crate) struct Exchange {
    pub taken: Linear,
    pub put: Linear,
}

impl System {
    pub fn transition(&self, edge: Edge) -> &Transition {
        match edge {
            Edge::Entry(index) => &self.entries[index],
            Edge::Path(index) => &self.paths[index],
        }
    }
}
