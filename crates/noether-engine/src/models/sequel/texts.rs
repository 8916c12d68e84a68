//! Which strings are the same, and which is the greater.

use crate::ir::TypeKind;
use crate::logic::Interval;
use crate::memory::Value;
use crate::models::provenance::Sequel;
use crate::std_items::{Std, StdFn, f};
use crate::symbols::{Key, Op, Quantity};

/// A copy of a string, a path or a list of strings is the same value, and so the same key. That of a
/// table of numbers must not be: it has blanks of its own to fill.
pub(super) fn copy(sequel: &mut Sequel) -> Option<()> {
    let ((text, ty), types) = (sequel.call.arg(0)?, sequel.call.types());
    let kind = |ty| match (&types.shape(ty).ty.kind, types.shape(ty).ty.std_id()) {
        (TypeKind::Str, _) | (_, Some(Std::String)) => Some(Std::str),
        (_, Some(Std::Path | Std::PathBuf)) => Some(Std::Path),
        (_, Some(Std::Vec))
            if types.item(ty).is_some_and(|item| types.get(item).is(Std::String)) =>
        {
            Some(Std::Vec)
        }
        _ => None,
    };
    (kind(ty)? == kind(sequel.call.result)?).then_some(())?;
    sequel.outcomes.iter_mut().for_each(|outcome| outcome.1 = text.clone());
    Some(())
}

/// Which string these functions give depends on which they get.
pub(super) fn fold_case(sequel: &mut Sequel) -> Option<()> {
    let (call, key) = (&mut sequel.call, Key::Of(Quantity::Identity));
    let (given, op) =
        (call.quantity(0, Quantity::Identity)?, Op::Pure(call.callee, Interval::NATURAL));
    let folded = Value::Int(call.math().op(op, &[given]));
    sequel.outcomes.iter_mut().for_each(|it| it.1 = it.1.with(key.clone(), folded.clone()));
    Some(())
}

pub(super) fn compare(sequel: &mut Sequel, id: StdFn) -> Option<()> {
    let call = &mut sequel.call;
    let ((a, ty), (b, other)) = (call.arg(0)?, call.arg(1)?);
    (call.types().is_text(ty) && call.types().is_text(other)).then_some(())?;
    let holds = match id {
        f::PartialOrd::gt => call.memory.is_greater(&a, &b, ty, false)?,
        f::PartialOrd::lt => call.memory.is_greater(&b, &a, ty, false)?,
        f::PartialOrd::le => !call.memory.is_greater(&a, &b, ty, false)?,
        f::PartialOrd::ge => !call.memory.is_greater(&b, &a, ty, false)?,
        _ => return None,
    };
    sequel.state(|call, result| {
        let Value::Int(flag) = result else { return None };
        Some(call.memory.symbols.holds(flag).iff(holds.clone()))
    });
    Some(())
}

pub(super) fn equate(sequel: &mut Sequel, id: StdFn) -> Option<()> {
    let call = &mut sequel.call;
    let ((a, ty), (b, other)) = (call.arg(0)?, call.arg(1)?);
    (call.types().is_text(ty) && call.types().is_text(other)).then_some(())?;
    let [a, b] = [a, b].map(|text| call.memory.quantity(&text, ty, Quantity::Identity));
    sequel.state(|call, result| {
        let Value::Int(flag) = result else { return None };
        let holds = call.memory.symbols.holds(flag);
        Some(if id == f::PartialEq::eq { holds } else { !holds }.implies(a.equals(&b)))
    });
    Some(())
}
