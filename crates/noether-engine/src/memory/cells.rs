//! The contents of `Cell`s and `RefCell`s.
//!
//! ```text
//! self.pos.set(self.pos.get() + 1);
//! self.depth.set(0);        // another field of the same struct: `pos` is still known
//! other.set(0);             // may be either of them: both are lost
//! ```
//!
//! A cell without a slot holds what it did when the state's epoch began, unless it may be one of
//! the cells that have a slot. So a write either leaves a slot for good, or starts a new epoch.

use super::state::Slot;
use super::{Memory, Root, State, Value};
use crate::ir::TyId;
use crate::logic::Var;
use crate::std_items::Std;
use crate::symbols::{Key, Node, Source};

impl Memory<'_> {
    /// What a cell without a slot holds.
    pub(super) fn unlisted_content(&mut self, state: &State, cell: Var, ty: TyId) -> Value {
        let is_alias = |root| matches!(root, Root::Cell(other) if self.may_be_one(cell, other));
        if state.slots.iter().any(|slot| is_alias(slot.root)) {
            return self.fresh(ty);
        }
        self.content(cell, state.epoch, ty)
    }

    pub(super) fn content(&mut self, cell: Var, epoch: Var, ty: TyId) -> Value {
        let node = Node::Content { cell, epoch };
        let known = self.symbols.lookup(&node);
        let var = known.unwrap_or_else(|| self.symbols.derive(node, self.symbol_of(ty)));
        self.named(var, ty)
    }

    /// Loses all that a write to the cell may change, before its slot is set. No sweep or join
    /// drops the slot of a cell that is a part of the inputs, which are older than `inputs`.
    pub fn disturb(&mut self, state: &mut State, cell: Var, inputs: Var) {
        if self.is_confined(cell) {
            return;
        }
        if !self.symbols.is_older(cell, inputs) || self.symbols.origin(cell) >= inputs {
            return self.clobber(state);
        }
        for index in 0..state.slots.len() {
            if matches!(state.slots[index].root, Root::Cell(other) if self.may_be_one(cell, other))
            {
                let Slot { root, ty, .. } = state.slots[index];
                state.set(root, ty, self.fresh(ty));
            }
        }
        // A raw pointer can be cast to a cell.
        self.havoc_exposed(state);
    }

    pub fn is_confined(&self, cell: Var) -> bool {
        self.symbols[cell].source == Source::ConfinedCell
    }

    /// Whether no other thread can reach a value: it is owned, or lies behind `&mut`s only.
    pub fn is_exclusive(&self, var: Var) -> bool {
        let symbol = &self.symbols[var];
        let is_shared = symbol.ty.is_none_or(|ty| self.types.shape(ty).frozen);
        !is_shared
            && match symbol.node {
                Node::Part(owner, _) => self.is_exclusive(owner),
                _ => symbol.node == Node::Fresh,
            }
    }

    fn may_be_one(&self, a: Var, b: Var) -> bool {
        let is_a =
            |cell: Var, id| self.symbols[cell].ty.is_some_and(|ty| self.types.shape(ty).ty.is(id));
        // A `Cell` can be seen as the cells of its parts, but a `RefCell` cannot.
        let size = |cell: Var| self.types.shape(self.symbols[cell].ty?).ty.size;
        let differ_in_size = size(a).zip(size(b)).is_some_and(|(a, b)| a != b);
        let differ_in_kind = |a, b| {
            is_a(a, Std::RefCell)
                && (is_a(b, Std::Cell) || (is_a(b, Std::RefCell) && differ_in_size))
        };
        let lie_apart = self.owners(a).any(|(owner, field)| {
            self.owners(b).any(|(other, other_field)| owner == other && field != other_field)
        });
        let is_confined = self.is_confined(a) || self.is_confined(b);
        !(is_confined || lie_apart || differ_in_kind(a, b) || differ_in_kind(b, a))
    }

    /// The structs that hold a value with no shared pointer in between, each with its field.
    fn owners(&self, part: Var) -> impl Iterator<Item = (Var, &Key)> {
        let owner = |part: Var| match (&self.symbols[part].node, self.symbols[part].ty) {
            (Node::Part(owner, key @ Key::Field { .. }), Some(ty))
                if !self.types.shape(ty).frozen =>
            {
                Some((*owner, key))
            }
            _ => None,
        };
        std::iter::successors(owner(part), move |&(part, _)| owner(part))
    }
}
