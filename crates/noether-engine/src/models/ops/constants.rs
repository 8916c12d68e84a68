//! Constants of the types that are known only through models. The front end lists their numbers.

use crate::ir::{Const, TyId};
use crate::memory::{Memory, Value};
use crate::std_items::Std;
use crate::symbols::Key;
use crate::symbols::Quantity::{End, Nanos, Ready, Start};

/// Any value of the type, unless the fields are those of a type that has a model.
pub(crate) fn constant(memory: &mut Memory, fields: &[Const], ty: TyId) -> Value {
    let parts = match (memory.types.shape(ty).ty.std_id(), fields) {
        (Some(Std::Duration), &[Const::Int(secs), Const::Int(nanos)]) => {
            vec![(Key::Of(Nanos), secs * 1_000_000_000 + nanos)]
        }
        (Some(Std::NonZero), &[Const::Int(number)]) => vec![(Key::Inner, number)],
        // The third says whether it is exhausted.
        (Some(Std::RangeInclusive), &[Const::Int(start), Const::Int(end), Const::Int(0)]) => {
            vec![(Key::Of(Start), start), (Key::Of(End), end + 1), (Key::Of(Ready), 1)]
        }
        _ => return memory.fresh(ty),
    };
    let parts = parts.into_iter().map(|(key, number)| (key, Value::int(number)));
    Value::of(Some(memory.fresh_var(ty)), parts)
}
