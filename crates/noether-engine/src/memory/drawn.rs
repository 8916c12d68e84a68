//! Which values a loop can meet only finitely many of.
//!
//! ```text
//! while let Some(u) = todo.pop() {
//!     for v in &edges[&u] {                   // `edges` is fixed, so `v` is drawn
//!         if seen.insert(v) { todo.push(v) }  // and `seen` can fill up
//! ```
//!
//! A value is *fixed* if it was there when the loop was reached, and *drawn* if it is a part of a
//! fixed one. However long the loop runs, it meets only finitely many drawn values.

use super::{Class, Memory, Trait, Value};
use crate::ir::TyId;
use crate::logic::{Interval, Linear, Var};
use crate::symbols::{Key, Node, Quantity, Symbol};

impl Memory<'_> {
    /// Fixes all that there is. Only the visit that never ends counts, and what the run has met before
    /// that visit is finite, so it does no harm that earlier visits have fixed less.
    pub fn fix_all(&mut self) {
        let owner = self.new_epoch();
        let gap = Symbol::new(None, Interval::of(self.types.usize));
        self.focus.gap = Some(self.symbols.derive(Node::Part(owner, Key::Of(Quantity::Gap)), gap));
        (self.focus.since, self.focus.pattern) = (Some(self.symbols.now()), None);
    }

    pub fn is_fixed(&self, var: Var) -> bool {
        self.focus.since.is_some_and(|since| self.symbols.is_older(var, since))
    }

    pub fn traits(&self, var: Var) -> &[Trait] {
        self.focus.traits.get(&var).map_or(&[], Vec::as_slice)
    }

    pub fn add_traits(&mut self, var: Var, traits: impl IntoIterator<Item = Trait>) {
        for known in traits {
            self.focus.traits.entry(var).or_default().push(known);
        }
    }

    /// Whether the part of a value at the end of these steps is drawn, if there is such a part.
    pub fn is_drawn(&self, value: &Value, ty: Option<TyId>, steps: &[Key]) -> bool {
        let is_base_drawn = || value.base().is_some_and(|base| self.is_part_drawn(base, steps));
        let parts = match value {
            Value::Moved | Value::Pointer(_) => return false,
            Value::Unknown(_) => return is_base_drawn(),
            // What is computed from a drawn number is not drawn: it could be fed back for ever.
            Value::Int(term) => {
                return term.vars().all(|var| self.is_fixed(var))
                    || term.as_var().is_some_and(|var| self.is_part_drawn(var, &[]));
            }
            Value::Parts(parts) => &parts.parts,
        };
        let only_numbers = parts.iter().all(|part| matches!(part.0, Key::Of(_)));
        if let (Some(whole), Some(_)) =
            (value.get(&Key::Whole), value.get(&Key::Of(Quantity::Offset)))
        {
            return self.is_drawn(whole, ty, steps);
        }
        if value.base().is_some_and(|base| self.tables.contains_key(&base)) {
            return is_base_drawn();
        }
        match steps.split_first() {
            None => only_numbers && is_base_drawn(),
            Some((Key::Item(_), rest)) => {
                let item = ty.and_then(|ty| self.types.item(ty));
                let is_drawn = |index| {
                    value.get(&Key::item(index)).is_some_and(|it| self.is_drawn(it, item, rest))
                };
                let len = match value.get(&Key::LEN) {
                    Some(Value::Int(len)) => len.as_constant(),
                    _ => None,
                };
                len.is_some_and(|len| (0..len).all(is_drawn)) || (only_numbers && is_base_drawn())
            }
            Some((key @ &Key::Field { variant, index }, rest)) => {
                let (variant, index) = (variant as usize, index as usize);
                match value.get(key) {
                    _ if ty.is_some_and(|ty| self.lacks_variant(value, ty, variant)) => true,
                    Some(field) => {
                        let ty = ty.and_then(|ty| self.types.field(ty, variant, index));
                        self.is_drawn(field, ty, rest)
                    }
                    None => is_base_drawn(),
                }
            }
            Some((key, rest)) => {
                value.get(key).map_or_else(is_base_drawn, |part| self.is_drawn(part, None, rest))
            }
        }
    }

    /// Whether the value is an enum that was made with another variant.
    pub fn lacks_variant(&self, value: &Value, ty: TyId, variant: usize) -> bool {
        let shape = self.types.shape(ty);
        let (Some(Value::Int(tag)), Class::Enum) = (value.get(&Key::TAG), shape.class) else {
            return false;
        };
        let wanted = shape.ty.adt().and_then(|adt| adt.variants.get(variant));
        tag.as_constant().zip(wanted).is_some_and(|(tag, wanted)| tag != wanted.discriminant)
    }

    pub fn is_part_drawn(&self, var: Var, steps: &[Key]) -> bool {
        if self.is_fixed(var) || self.tables.get(&var).is_some_and(|it| it.is_known()) {
            return true;
        }
        match &self.symbols[var].node {
            Node::Part(owner, key @ (Key::Field { .. } | Key::Inner | Key::Target)) => {
                self.is_part_drawn(*owner, &[std::slice::from_ref(key), steps].concat())
            }
            Node::Part(owner, Key::Item(_)) => {
                self.is_part_drawn(*owner, &[&[Key::item(0)], steps].concat())
            }
            _ => {
                let covers = |it: &Trait| matches!(it, Trait::Drawn(own) if steps.starts_with(own));
                self.traits(var).iter().any(covers)
            }
        }
    }

    /// [`Quantity::Foreign`] of a value, in the run that knows what is fixed.
    pub(super) fn foreign(&mut self, value: &Value, ty: TyId) -> Linear {
        if self.is_drawn(value, Some(ty), &[]) {
            return 0.into();
        }
        let flag = self.symbols.fresh(Symbol::new(None, Interval::BOOL));
        self.focus.undecided.push((flag, value.clone(), ty));
        flag.into()
    }
}
