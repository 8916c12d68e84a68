//! The items and runs of a sequence that an index or a range selects.

use crate::ir::{TyId, TypeKind};
use crate::logic::{Formula, Linear};
use crate::memory::Value;
use crate::models::{Call, Modelled};
use crate::std_items::Std;
use crate::symbols::{Key, Quantity};

/// Some run of the first argument that leaves out at least `cut` items.
pub(in crate::models) fn give_inner_run(call: &mut Call, len: &Linear, cut: Linear) -> Modelled {
    let start = call.such_that(|_| Formula::TRUE);
    let rest = call.such_that(|rest| (rest + &start).le(len) & (rest + cut).le(len));
    Part::Run(start, rest).give(call)
}

/// A part of the first argument.
#[derive(Clone)]
pub(in crate::models) enum Part {
    Item(Linear),
    /// A start and a length.
    Run(Linear, Linear),
}

impl Part {
    /// The part that the second argument selects, and the condition that it is within `len`.
    pub fn of(call: &mut Call, len: &Linear) -> Option<(Part, Formula)> {
        let (range, ty) = call.arg(1)?;
        if let Value::Int(index) = range {
            return Some((Part::Item(index.clone()), index.lt(len)));
        }
        let kind = call.std_type(1)?;
        let mut bound = |index| match call.memory.field(&range, ty, 0, index)?.0 {
            Value::Int(bound) => Some(bound),
            _ => None,
        };
        let (start, end) = match kind {
            Std::Range => (bound(0)?, bound(1)?),
            Std::RangeFrom => (bound(0)?, len.clone()),
            Std::RangeTo => (0.into(), bound(0)?),
            Std::RangeToInclusive => (0.into(), bound(0)? + 1),
            Std::RangeFull => (0.into(), len.clone()),
            // Only a range that has not been iterated is known to have these bounds.
            Std::RangeInclusive if call.quantity(1, Quantity::Ready)? == 1.into() => {
                (call.quantity(1, Quantity::Start)?, call.quantity(1, Quantity::End)?)
            }
            _ => return None,
        };
        let fits = start.le(&end) & end.le(len);
        Some((Part::Run(start.clone(), end - start), fits))
    }

    pub fn give(self, call: &mut Call) -> Modelled {
        let value = match &self {
            Part::Item(index) => call.item(index)?,
            Part::Run(..) => {
                let whole = call.arg(0)?;
                call.shuffle();
                self.detach(call, &whole, call.result)?
            }
        };
        call.gives(value)
    }

    /// The part as a value of type `ty` that no longer refers to the whole.
    pub fn detach(
        &self,
        call: &mut Call,
        (whole, whole_ty): &(Value, TyId),
        ty: TyId,
    ) -> Option<Value> {
        let value = match self {
            Part::Item(index) => {
                let item = call.types().item(*whole_ty)?;
                call.memory.part(whole, Key::item(index), item)
            }
            Part::Run(start, len) => {
                let part = call.types().referent(ty).id;
                call.memory.slice(whole, part, start, len)
            }
        };
        let is_unique =
            matches!(call.types().get(ty).kind, TypeKind::Ref(crate::ir::Mutability::Mutable, _));
        Some(if is_unique { call.behind(ty, value) } else { value })
    }
}

pub(in crate::models) fn give_pair(call: &mut Call, first: Part, second: Part) -> Modelled {
    let whole = call.arg(0)?;
    call.shuffle();
    let first = first.detach(call, &whole, call.types().field(call.result, 0, 0)?)?;
    let second = second.detach(call, &whole, call.types().field(call.result, 0, 1)?)?;
    call.gives(Value::record([first, second]))
}
