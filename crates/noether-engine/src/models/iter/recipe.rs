//! Iterators that remember what they were made from.
//!
//! ```text
//! (0..end).filter(|&i| marks[i]).last()      // an item of `0..end`, so it is below `end`
//! ```
//!
//! A recipe is extra knowledge about an opaque iterator, and is lost at a join. Its closure is only
//! ever run on an item that the iterator is taken to give, as the real one must have been.

use super::kind::Kind;
use super::step::Iter;
use crate::ir::TyId;
use crate::memory::Value;
use crate::models::predicate::Closure;
use crate::models::{Call, Modelled};
use crate::std_items::{Std, f};
use crate::symbols::{Key, Quantity};

const IS_UNTOUCHED: Key = Key::Of(Quantity::Ready);

pub(super) struct Recipe {
    /// The adaptor or splitter.
    pub maker: Std,
    /// The iterator that it adapts, or the sequence that it splits.
    pub source: Value,
    /// Its closure, number or second iterator.
    pub argument: Value,
    /// If not, it has only some of the items left.
    pub is_untouched: bool,
}

/// Takes an item, in the state in which it is given.
pub(super) type Then<'a> = &'a mut dyn FnMut(&mut Call, Value) -> Modelled;

/// The parts by which a new iterator remembers its recipe.
pub(super) fn made_from(source: Value, argument: Value) -> [(Key, Value); 2] {
    [(Key::Inner, Value::record([source, argument])), (IS_UNTOUCHED, Value::int(1))]
}

impl Iter {
    pub fn recipe(&self, call: &Call) -> Option<Recipe> {
        let parts = self.value.get(&Key::Inner).filter(|_| self.kind == Kind::Opaque)?;
        Some(Recipe {
            maker: call.types().get(self.ty).std_id()?,
            source: parts.get(&Key::field(0, 0))?.clone(),
            argument: parts.get(&Key::field(0, 1))?.clone(),
            is_untouched: self.value.get(&IS_UNTOUCHED).is_some(),
        })
    }

    /// What an opaque iterator remembers once it has lost some items.
    pub fn faded(&self) -> Option<(Key, Value)> {
        Some((Key::Inner, self.value.get(&Key::Inner)?.clone()))
    }

    pub fn type_argument(&self, call: &Call, index: usize) -> Option<TyId> {
        call.types().get(self.ty).std()?.args.get(index).copied()
    }

    pub fn source(&self, call: &Call, recipe: &Recipe) -> Option<Iter> {
        Iter::of(call, recipe.source.clone(), self.type_argument(call, 0)?)
    }

    pub fn closure(&self, call: &mut Call, recipe: &Recipe) -> Option<Closure> {
        let ty = self.type_argument(call, 1)?;
        Closure::of(call, recipe.argument.clone(), ty, f::FnMut::call_mut)
    }

    /// Whether all its methods are std's. Anyone else's `find` may ignore its predicate.
    pub fn is_trusted(&self, call: &mut Call) -> bool {
        let ty = call.types().get(self.ty);
        match self.kind {
            Kind::Wrapper(_, inner) => {
                self.inner(call, inner).is_some_and(|it| it.is_trusted(call))
            }
            Kind::Reading => false,
            Kind::Opaque => {
                matches!(ty.std_module(), Some(Std::slice | Std::str | Std::collections))
                    || matches!(ty.std_id(), Some(Std::Repeat | Std::RepeatWith))
                    || self.recipe(call).is_some()
                    || self.counted().is_some()
            }
            _ => true,
        }
    }
}
