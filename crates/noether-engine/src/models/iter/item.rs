//! What is known of any one item of an iterator, from its [recipe](super::recipe).

use super::kind::Kind;
use super::pieces::Pieces;
use super::recipe::Then;
use super::step::{End, Iter};
use crate::models::{Call, Modelled};
use crate::std_items::Std;
use crate::symbols::Key;

impl Iter {
    /// Goes on with each item that the iterator may give, now or later.
    pub fn some_item(&self, call: &mut Call, then: Then) -> Modelled {
        if self.kind == Kind::Opaque {
            return self.made_item(call, then);
        }
        call.maybe(|call| {
            self.skipped(call)?.step(call, End::Front, &mut |call, _, item| match item {
                Some(item) => then(call, item),
                None => Some(()),
            })
        })
    }

    fn made_item(&self, call: &mut Call, then: Then) -> Modelled {
        let item_ty = self.item_type(call)?;
        let any = call.memory.fresh(item_ty);
        let Some(recipe) = self.recipe(call) else { return then(call, any) };
        if let Some(pieces) = Pieces::of(call, self, &recipe) {
            return pieces.some_piece(call, then);
        }
        let Some(source) = self.source(call, &recipe) else { return then(call, any) };
        // An item that borrows is new each time that it is looked at.
        if call.types().holds_borrow(item_ty) {
            return then(call, any);
        }
        let closure = self.closure(call, &recipe);
        match (recipe.maker, closure) {
            (Std::Map, Some(closure)) => source.some_item(call, &mut |call, item| {
                closure.later(call).apply(call, &item, &mut *then)
            }),
            (Std::Filter | Std::TakeWhile, Some(closure)) => {
                source.some_item(call, &mut |call, item| {
                    closure.later(call).ask(call, &item, |call, is_true| {
                        call.when(is_true, |call| then(call, item.clone()))
                    })
                })
            }
            (Std::FilterMap | Std::MapWhile, Some(closure)) => source
                .some_item(call, &mut |call, item| {
                    closure.later(call).if_some(call, &item, &mut *then)
                }),
            (Std::Filter | Std::TakeWhile | Std::SkipWhile | Std::Inspect | Std::Fuse, _)
            | (Std::Skip | Std::Take | Std::StepBy, _) => source.some_item(call, then),
            (Std::Zip, _) => source
                .some_item(call, &mut |call, item| then(call, any.with(Key::field(0, 0), item))),
            _ => then(call, any),
        }
    }
}
