//! How many items an iterator gives if it is run to its end.
//!
//! ```text
//! level = level.chunks(2).map(combine).collect();      // half as many, rounded up
//! ```
//!
//! Nothing is claimed of an iterator that has no end, since no consumer returns from one.

use super::kind::{Kind, Wrapper};
use super::pieces::{Pieces, rounded_up};
use super::recipe::Recipe;
use super::step::Iter;
use crate::ir::{TyId, TypeKind};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::Value;
use crate::models::Call;
use crate::std_items::{Std, f};
use crate::symbols::{Key, Quantity};

#[derive(Clone)]
pub(in crate::models) struct Size {
    pub items: Linear,
    /// Their length in UTF-8, if they are characters from a string.
    pub(super) bytes: Option<Linear>,
}

impl Size {
    fn of(items: impl Into<Linear>) -> Size {
        Size { items: items.into(), bytes: None }
    }

    /// The size of some of these items.
    fn part(&self, call: &mut Call, items: Linear) -> Size {
        let bytes = self.bytes.as_ref().map(|all| {
            let others = &self.items - &items;
            call.such_that(|bytes| bytes.between(&items, all - others))
        });
        Size { items, bytes }
    }

    fn any_part(&self, call: &mut Call) -> Size {
        let items = call.within(Interval::NATURAL, |items| items.le(&self.items));
        self.part(call, items)
    }
}

/// The size of the iterator that `into_iter` makes of a value.
pub(in crate::models) fn size_of(call: &mut Call, value: &Value, ty: TyId) -> Option<Size> {
    if call.types().item(ty).is_some() {
        return Some(Size::of(call.memory.len(value, ty)));
    }
    Iter::of(call, value.clone(), ty)?.size(call)
}

/// The bytes that a string gains from such an iterator, if its items are characters.
pub(in crate::models) fn encoded_len_of(
    call: &mut Call,
    value: &Value,
    ty: TyId,
) -> Option<Linear> {
    let item = call.types().program.associated_type(ty, f::IntoIterator::Item.path())?;
    (call.types().shape(item).ty.kind == TypeKind::Char).then_some(())?;
    let Size { items, bytes } = size_of(call, value, ty)?;
    let most = &items + &items + &items + &items;
    bytes.or_else(|| Some(call.within(Interval::NATURAL, |bytes| bytes.between(items, most))))
}

impl Iter {
    /// The number of items of an opaque iterator that was made with one, and has given none.
    pub fn counted(&self) -> Option<Linear> {
        match self.value.get(&Key::Of(Quantity::Count))? {
            Value::Int(count) => Some(count.clone()),
            _ => None,
        }
    }

    pub fn size(&self, call: &mut Call) -> Option<Size> {
        match self.kind {
            Kind::Items | Kind::Range | Kind::RangeInclusive => self.most_items(call).map(Size::of),
            Kind::Chars => {
                let bytes = self.number(call, Quantity::Len);
                let items = call.such_that(|it| it.le(&bytes) & (it + it + it + it).ge(&bytes));
                Some(Size { items, bytes: Some(bytes) })
            }
            Kind::Wrapper(Wrapper::Skipping, inner) => {
                let all = self.inner(call, inner)?.size(call)?;
                Some(match self.counted() {
                    Some(stride) => Size::of(rounded_up(call, &all.items, &stride)),
                    None => all.any_part(call),
                })
            }
            Kind::Wrapper(_, inner) => self.inner(call, inner)?.size(call),
            Kind::Opaque => {
                let Some(recipe) = self.recipe(call) else { return self.counted().map(Size::of) };
                let all = self.made_size(call, &recipe)?;
                Some(if recipe.is_untouched { all } else { all.any_part(call) })
            }
            Kind::RangeFrom | Kind::Reading => None,
        }
    }

    fn made_size(&self, call: &mut Call, recipe: &Recipe) -> Option<Size> {
        if let Some(pieces) = Pieces::of(call, self, recipe) {
            return Some(Size::of(pieces.count(call)));
        }
        let source = self.source(call, recipe)?;
        let number = match &recipe.argument {
            Value::Int(number) => Some(number),
            _ => None,
        };
        if matches!(recipe.maker, Std::Take | Std::Zip) && source.never_ends(call) {
            return number.map(Size::of);
        }
        let all = source.size(call);
        if let (Std::Take | Std::Zip, None) = (recipe.maker, &all) {
            return Some(Size::of(number?).any_part(call));
        }
        let all = all?;
        let items = match (recipe.maker, number) {
            (Std::Map, _) => return Some(Size::of(all.items)),
            (Std::Inspect | Std::Fuse, _) => return Some(all),
            (Std::Filter | Std::SkipWhile, _) => return Some(all.any_part(call)),
            (Std::TakeWhile, _) => {
                let test = self.closure(call, recipe).map(|test| test.later(call));
                let [first_fails, _] = source.about_first(call, test);
                let is_empty = all.items.le(0) | first_fails;
                call.within(Interval::NATURAL, |it| it.le(&all.items) & (it.ge(1) | is_empty))
            }
            (Std::Take, Some(most)) => call.math().min(&all.items, most),
            (Std::Skip, Some(skipped)) => call.math().max(&(&all.items - skipped), &0.into()),
            (Std::StepBy, Some(stride)) => rounded_up(call, &all.items, stride),
            (Std::Zip, Some(other)) => return Some(Size::of(call.math().min(&all.items, other))),
            (Std::Chain, Some(other)) => return Some(Size::of(all.items + other)),
            (Std::Chain, None) => {
                return Some(Size::of(call.within(Interval::NATURAL, |it| it.ge(&all.items))));
            }
            (Std::FilterMap | Std::MapWhile | Std::Zip, _) => {
                return Some(Size::of(all.items).any_part(call));
            }
            _ => return None,
        };
        Some(all.part(call, items))
    }

    fn never_ends(&self, call: &Call) -> bool {
        let id = call.types().get(self.ty).std_id();
        matches!(id, Some(Std::Repeat | Std::RepeatWith | Std::RangeFrom))
    }

    /// What follows if it has no item, and if it has one.
    pub fn emptiness(&self, call: &mut Call) -> [Formula; 2] {
        match self.size(call) {
            Some(size) => [size.items.le(0), size.items.ge(1)],
            None => [Formula::TRUE, Formula::TRUE],
        }
    }
}
