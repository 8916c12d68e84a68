//! The common traits, for the standard library's own types: `Index`, `Deref`, `Clone`, `Ord`.

pub(super) mod constants;
pub(super) mod duration;

use super::predicate::equality;
use super::shapes::{guarded, is_sequence};
use super::str::string;
use super::{Call, Modelled, int, iter, slice, vec};
use crate::ir::{Mutability, TypeKind};
use crate::memory::{Class, Value};
use crate::std_items::{Std, StdFn, f};
use crate::symbols::Key;

pub(super) fn method(call: &mut Call, id: StdFn) -> Modelled {
    match id {
        f::Clone::clone if call.std_type(0) == Some(Std::Duration) => {
            call.std.self_ty.filter(|&ty| call.types().get(ty).is(Std::Duration))?;
            call.gives(call.args[0].0.clone())
        }
        _ if call.std_type(0) == Some(Std::Duration) && is_operator(id) => {
            duration::operator(call, id)
        }
        f::Add::add | f::AddAssign::add_assign => string::operator(call, id),
        f::Div::div | f::Rem::rem | f::From::from
            if let Some(()) = int::with_non_zero(call, id) =>
        {
            Some(())
        }
        f::From::from if call.types().get(call.result).is(Std::Cow) => cow(call),
        f::ToString::to_string if !call.types().is_text(call.args.first()?.1) => {
            let (least, is_exact) = string::shown_len(call)?;
            let len = if is_exact { least } else { call.such_that(|len| len.ge(least)) };
            call.gives_len(len)
        }
        f::Index::index | f::IndexMut::index_mut => slice::index(call),
        f::Deref::deref | f::DerefMut::deref_mut | f::AsRef::as_ref | f::AsMut::as_mut => {
            deref(call, id)
        }
        f::Clone::clone => clone(call),
        f::ToOwned::to_owned | f::ToString::to_string | f::From::from => copy(call),
        f::cmp::min | f::cmp::max | f::Ord::min | f::Ord::max | f::Ord::clamp => {
            call.types().int(call.args.first()?.1)?;
            let (a, b) = (call.int(0)?, call.int(1)?);
            let mut result = match id {
                f::cmp::min | f::Ord::min => call.math().min(&a, &b),
                _ => call.math().max(&a, &b),
            };
            if id == f::Ord::clamp {
                let most = call.int(2)?;
                call.given(b.le(&most));
                result = call.math().min(&result, &most);
            }
            call.gives_int(result)
        }
        f::PartialEq::eq | f::PartialEq::ne => equality::compare(call, id == f::PartialEq::eq),
        f::Default::default => {
            let is_collection = matches!(
                call.types().shape(call.result).ty.kind,
                TypeKind::Std(_) | TypeKind::Slice(_) | TypeKind::Str
            );
            (is_collection
                && is_sequence(call.types(), call.result)
                && call.types().class(call.result) == Class::Other)
                .then_some(())?;
            vec::empty(call)
        }
        f::Box::new | f::Rc::new | f::Arc::new => {
            let (value, ty) = call.args.first()?;
            if id.owner.is_counted() {
                call.memory.forget(&mut call.state, value, *ty);
                // An atomic or lock that keeps its symbol would still count as owned, and so as out
                // of the reach of other threads.
                if call.types().holds_shared(*ty) {
                    return call.gives_any();
                }
                let value = call.memory.without_borrows(value.clone(), *ty);
                return call.gives(value);
            }
            call.gives(value.clone())
        }
        f::hint::spin_loop => call.gives(Value::unit()),
        _ => None,
    }
}

fn is_operator(id: StdFn) -> bool {
    matches!(id.owner, Std::Add | Std::Sub | Std::Mul | Std::Div | Std::cmp | Std::Ord)
        || matches!(id.owner, Std::AddAssign | Std::SubAssign | Std::MulAssign | Std::DivAssign)
        || matches!(id.owner, Std::PartialEq | Std::PartialOrd)
}

/// A `Cow` that borrows or owns a string or a vector.
fn cow(call: &mut Call) -> Modelled {
    let (value, ty) = call.args.first()?;
    let variant = usize::from(!call.types().shape(*ty).borrowed);
    let content = call.types().field(call.result, variant, 0)?;
    (is_sequence(call.types(), *ty) && is_sequence(call.types(), content)).then_some(())?;
    let len = Value::Int(call.len(0)?);
    call.variant(variant, |call| call.gives(value.with(Key::LEN, len)))
}

fn deref(call: &mut Call, id: StdFn) -> Modelled {
    let (self_ty, result) = (call.std.self_ty?, call.result);
    let TypeKind::Ref(_, target) = call.types().get(result).kind else { return None };
    let is_mutable = matches!(id.owner, Std::DerefMut | Std::AsMut);
    let own = call.types().get(self_ty);
    let is_same_value = match &own.kind {
        TypeKind::Box(inner) => *inner == target,
        TypeKind::Std(std) if std.id().is_some_and(Std::is_counted) => std.args[0] == target,
        TypeKind::Ref(..) => false,
        _ if own.is(Std::Path) || own.is(Std::PathBuf) => call.types().get(target).is(Std::Path),
        _ => is_sequence(call.types(), self_ty) && call.types().has_fixed_len(target),
    };
    if is_same_value {
        let (mut value, _) = call.args[0].clone();
        if matches!(own.kind, TypeKind::Array(..)) {
            // The length is part of the array's type, and must now become part of the value.
            let array = call.arg(0)?.0.with(Key::LEN, Value::Int(call.len(0)?));
            if is_mutable { call.update(array)? } else { value = array }
        }
        return call.gives(value);
    }
    if !matches!(id.owner, Std::Deref | Std::DerefMut) {
        return None;
    }
    if own.is(Std::Pin) {
        let pin = call.types().field(self_ty, 0, 0)?;
        let is_direct = matches!(call.types().get(pin).kind, TypeKind::Ref(_, inner) | TypeKind::Box(inner) if inner == target);
        let (value, _) = call.arg(0).filter(|_| is_direct)?;
        let (pointer, _) = call.memory.field(&value, self_ty, 0, 0)?;
        let is_borrow = matches!(call.types().get(pin).kind, TypeKind::Ref(Mutability::Mutable, _));
        let value = match (is_mutable, is_borrow) {
            (true, false) => call.place(0)?.then(Key::field(0, 0), pin).into_value(),
            (false, true) => {
                let address = call.memory.target(&pointer, target);
                call.memory.read(&call.state, &address)
            }
            _ => pointer,
        };
        return call.gives(value);
    }
    if own.is(Std::Cow) && call.types().has_fixed_len(target) {
        let (cow, ty) = call.arg(0)?;
        for variant in 0..2 {
            let condition = call.memory.is_variant(&cow, ty, variant);
            let (content, _) = call.memory.field(&cow, ty, variant, 0)?;
            call.when(condition, |call| call.gives(content))?;
        }
        return Some(());
    }
    let inner = guarded(call.types(), self_ty).filter(|_| matches!(own.kind, TypeKind::Std(_)))?;
    let value = if is_mutable {
        call.place(0)?.then(Key::Inner, inner).into_value()
    } else {
        let (guard, _) = call.arg(0)?;
        call.memory.part(&guard, Key::Inner, inner)
    };
    call.gives(value)
}

fn clone(call: &mut Call) -> Modelled {
    let ty = call.std.self_ty?;
    let own = call.types().get(ty);
    let is_alias = own.std_id().is_some_and(|id| {
        id.is_counted()
            || matches!(id, Std::SliceIter | Std::Chars | Std::CharIndices | Std::StrBytes)
    });
    if is_alias || (matches!(own.kind, TypeKind::Std(_)) && iter::is_copyable(call.types(), ty)) {
        return call.gives(call.args[0].0.clone());
    }
    copy(call)
}

/// A new string or vector made from another. Cloning an item may run code, and a cloned cell is
/// another cell, so only the length carries over.
fn copy(call: &mut Call) -> Modelled {
    let (from, to) = (call.args.first()?.1, call.result);
    let types = call.types();
    let is_copy =
        is_sequence(types, from) && is_sequence(types, to) && types.class(to) == Class::Other;
    let same_items = types.is_text(from) == types.is_text(to) || types.is_text(from);
    if !is_copy || !same_items || types.holds_borrow(from) {
        return None;
    }
    if !types.is_plain(from) {
        call.memory.clobber(&mut call.state);
    }
    let len = call.len(0)?;
    call.gives_len(len)
}
