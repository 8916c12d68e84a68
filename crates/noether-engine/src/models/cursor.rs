//! The position of an `io::Cursor`, its `Start`, and the data that it reads, its [`Key::Inner`].

use super::shapes::is_sequence;
use super::{Call, Modelled};
use crate::ir::{IntType, TyId};
use crate::logic::{Formula, Interval, Linear};
use crate::memory::{Types, Value};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Quantity};

const POSITION: IntType = IntType { signed: false, bits: 64 };
/// Variants of `SeekFrom`.
const START: usize = 0;
pub(super) const CURRENT: usize = 2;

/// The type of the data, if this is a cursor whose position is followed.
pub(super) fn data(types: &Types, cursor: TyId) -> Option<TyId> {
    let shape = types.shape(cursor);
    let data = *shape.ty.std().filter(|std| std.id() == Some(Std::Cursor))?.args.first()?;
    (types.is_plain(data) && !types.holds_borrow(data)).then_some(data)
}

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    if id == f::Cursor::new {
        let result = call.result;
        data(call.types(), result)?;
        let base = call.memory.fresh(result);
        return call.gives(at(&base, call.args[0].0.clone(), 0.into()));
    }
    let (inner, position) = parts(call)?;
    let go = |call: &mut Call, to: Linear| {
        let ty = call.arg(0)?.1;
        let base = call.memory.fresh(ty);
        call.update(at(&base, inner.clone(), to))
    };
    match id {
        f::Cursor::get_ref => call.gives(inner),
        f::Cursor::position => call.gives_int(position),
        f::Seek::stream_position => call.ok(|call| call.gives_int(position)),
        f::Cursor::set_position => {
            call.int(1).and_then(|to| go(call, to)).and_then(|()| call.gives_any())
        }
        f::Seek::seek => {
            let to = match whence(call)? {
                (START, offset) => offset,
                (CURRENT, offset) => position + offset,
                _ => return None,
            };
            let fits = to.inside(Interval::of(POSITION));
            call.when(!&fits, |call| call.err(Call::gives_any))?;
            call.when(fits, |call| {
                go(call, to.clone()).and_then(|()| call.ok(|call| call.gives_int(to)))
            })
        }
        _ => None,
    }
}

/// The variant of the `SeekFrom` in the second argument, and its offset.
pub(super) fn whence(call: &mut Call) -> Option<(usize, Linear)> {
    let (whence, ty) = call.arg(1)?;
    let variant = [START, CURRENT]
        .into_iter()
        .find(|&it| call.memory.is_variant(&whence, ty, it) == Formula::TRUE)?;
    let (offset, offset_ty) = call.memory.field(&whence, ty, variant, 0)?;
    Some((variant, call.memory.as_int(&offset, offset_ty)))
}

fn at(cursor: &Value, data: Value, position: Linear) -> Value {
    cursor.with(Key::Inner, data).with(Key::Of(Quantity::Start), Value::Int(position))
}

/// The data and the position of the first argument.
pub(super) fn parts(call: &mut Call) -> Option<(Value, Linear)> {
    let (cursor, ty) = call.arg(0)?;
    let data = data(call.types(), ty)?;
    let position = call.quantity(0, Quantity::Start)?;
    call.given(position.inside(Interval::of(POSITION)));
    Some((call.memory.part(&cursor, Key::Inner, data), position))
}

fn len_of(call: &mut Call, bytes: &Value) -> Option<Linear> {
    let cursor = call.arg(0)?.1;
    let ty = data(call.types(), cursor).filter(|&ty| is_sequence(call.types(), ty))?;
    Some(call.memory.len(bytes, ty))
}

/// That the first argument has nothing left to read.
pub(super) fn is_at_end(call: &mut Call) -> Option<Formula> {
    let (data, position) = parts(call)?;
    Some(position.ge(len_of(call, &data)?))
}

/// After a read that succeeded, gives the first argument back its data, and a later position.
pub(super) fn read_on(
    call: &mut Call,
    (data, from): (Value, Linear),
    has_moved: Formula,
) -> Modelled {
    let to =
        call.within(Interval::of(POSITION), |to| to.ge(&from) & has_moved.implies(to.gt(&from)));
    let (cursor, _) = call.arg(0)?;
    if let Some(len) = len_of(call, &data) {
        call.given(to.le(from) | to.le(len));
    }
    call.update(at(&cursor, data, to))
}
