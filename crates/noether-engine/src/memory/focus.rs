//! What a run with weights keeps about the one loop that it is to prove.
//! [`drawn`](super::drawn) says what it means for a value to be fixed or drawn.

use rustc_hash::FxHashMap;

use super::Value;
use crate::ir::{Const, Span, TyId};
use crate::logic::{Linear, Var};
use crate::symbols::{Key, Total};

#[derive(Default)]
pub(crate) struct Focus {
    /// Symbols older than this are fixed. `None` in a summary, and in a run without weights.
    pub since: Option<Var>,
    /// Whether to leave out the weights of worklists, which are dear.
    pub is_light: bool,
    /// Whether some sequence has been used as a set.
    pub has_listed_sets: bool,
    pub(super) traits: FxHashMap<Var, Vec<Trait>>,
    /// The totals that some write has been seen to move, each with the type of the table's items.
    pub(super) totals: Vec<(TyId, Total)>,
    /// The tables that differ from another in one item: that table, the index and the item.
    pub(super) edits: FxHashMap<Var, (Value, Linear, Value)>,
    /// The flags that stand for `Quantity::Foreign` until more is known of their values.
    pub undecided: Vec<(Var, Value, TyId)>,
    /// The iterators that have not given a key of their set or map yet.
    pub views: FxHashMap<Var, View>,
    /// A number that no fixed collection holds, bare or as a part of a name.
    pub gap: Option<Var>,
    /// What the numbered names have in common: the template and the other arguments.
    pub pattern: Option<(Span, Const, Vec<Value>)>,
}

/// What is known of a fresh symbol on every path.
#[derive(Clone, PartialEq)]
pub(crate) enum Trait {
    /// The part at the end of these steps is drawn. An item stands for all of them.
    Drawn(Vec<Key>),
    /// It is an iterator, and gives only drawn items.
    Yields,
    /// It stems from the table of this symbol, which was made full of this number. See `levels`.
    Levels(Var, i128),
}

#[derive(Clone)]
pub(crate) struct View {
    pub collection: (Value, TyId),
    pub bounds: Option<(Value, TyId)>,
    /// Whether each key comes with its value.
    pub gives_pairs: bool,
}

impl Focus {
    pub fn new(is_light: bool) -> Self {
        Focus { is_light, ..Focus::default() }
    }
}
