//! The iterators that have no other iterator inside, and `IntoIterator`.

use std::rc::Rc;
use std::sync::LazyLock;

use crate::ir::{BinaryOp, TyId};
use crate::limits::concrete::MAX_CAPACITY;
use crate::std_items::{Std, StdFn, f};
use crate::witness::library::callbacks::{call_impl, refuse_overrides, unobserved};
use crate::witness::library::items::{byte_values, list, open_unless};
use crate::witness::library::lookup::borrowed;
use crate::witness::machine::Machine;
use crate::witness::values::{Adaptor, Family, Int, Pointer, Run, Stop, Tag, Value, wrapping};

/// The methods that std may call in place of `next`.
static SHORTCUTS: LazyLock<Vec<StdFn>> = LazyLock::new(|| {
    let others = [
        f::Iterator::Item,
        f::Iterator::next,
        f::DoubleEndedIterator::next_back,
        f::Iterator::size_hint,
    ];
    let methods =
        StdFn::all().filter(|id| matches!(id.owner, Std::Iterator | Std::DoubleEndedIterator));
    methods.filter(|id| !others.contains(id)).collect()
});

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

/// `IntoIterator::into_iter`.
pub fn iterator(machine: &mut Machine, source: &Value) -> Run<Value> {
    let by_reference = matches!(source, Value::Pointer(_));
    let at = machine.memory.target(source)?;
    let target = machine.memory.get(&at)?.clone();
    let present = |variant, family| variant == u32::from(family == Family::Option);
    Ok(match target.tag().ok_or(Stop::Unknown)? {
        Tag::Items(kind) => {
            let (slice, len) = machine.memory.span(source)?;
            match kind {
                _ if kind.is_unordered() && len > 1 => return Err(Stop::Unknown),
                _ if !by_reference => Value::listed(list(machine, source)?),
                _ if kind.is_sequence() => {
                    Value::node(Tag::Iterator(Adaptor::Slice), [slice.into()])
                }
                _ => Value::listed((0..len).map(|index| borrowed(kind, &at, index))),
            }
        }
        Tag::Adt(family @ (Family::Option | Family::Result), variant) => {
            match present(variant, family) {
                false => machine.discard(source).map(|()| Value::listed([]))?,
                true if by_reference => Value::listed([at.part(0).into()]),
                true => Value::listed([target.part(0)?.clone()]),
            }
        }
        Tag::Adt(Family::Named(ty), _) if machine.code.method(ty, f::Iterator::next).is_none() => {
            // We do not know the type of a reference, so we cannot find its `impl`.
            open_unless(source.tag() == target.tag())?;
            call_impl(machine, ty, f::IntoIterator::into_iter, &[target])?
        }
        _ => source.clone(),
    })
}

/// A step of someone's own iterator, by an adaptor or a consumer.
pub fn step_own(machine: &mut Machine, at: &Pointer, ty: TyId, end: End) -> Run<Option<Value>> {
    refuse_overrides(machine, ty, &SHORTCUTS)?;
    // Std may ask for the hint at any time, and make room for that many items.
    let check_hint = |machine: &mut Machine| {
        if !machine.code.overrides(ty, &[f::Iterator::size_hint]) {
            return Ok(());
        }
        let hint = unobserved(machine, |machine| {
            call_impl(machine, ty, f::Iterator::size_hint, &[at.clone().into()])
        })?;
        open_unless(hint.part(0)?.index()? <= MAX_CAPACITY)
    };
    check_hint(machine)?;
    let method =
        if end == End::Front { f::Iterator::next } else { f::DoubleEndedIterator::next_back };
    let item = call_impl(machine, ty, method, &[at.clone().into()])?.option()?;
    check_hint(machine).map(|()| item)
}

pub fn step_listed(machine: &mut Machine, at: &Pointer, end: End) -> Run<Option<Value>> {
    let Value::Node(_, items) = machine.memory.get_mut(at)? else { return Err(Stop::Unknown) };
    let items = Rc::make_mut(items);
    let (len, at_front) = (items.len(), end == End::Front && !items.is_empty());
    let item = if at_front { Some(items.remove(0)) } else { items.pop() };
    machine.burn(len / 32).map(|()| item)
}

pub fn step_range(
    machine: &mut Machine,
    at: &Pointer,
    family: Family,
    end: End,
) -> Run<Option<Value>> {
    let range = machine.memory.read(at)?;
    let start = range.part(0)?;
    let ty = start.int().map(|int| int.ty).ok().or(start.int_set().map(|set| set.ty));
    let one = Value::Int(Int::new(1, ty.ok_or(Stop::Unknown)?));
    // A range of characters jumps over the surrogates.
    if ty == Some(Int::CHAR) && range.parts()?.iter().any(|c| !matches!(c.index(), Ok(..0xD7FF))) {
        return Err(Stop::Unknown);
    }
    let (side, op) = if end == End::Front { (0, BinaryOp::Add) } else { (1, BinaryOp::Sub) };
    let item = range.part(side)?.clone();
    if family == Family::RangeFrom {
        let next = machine.binary(op, &item, &one)?;
        return machine.memory.write(&at.part(0), next).map(|()| Some(item));
    }
    if family == Family::RangeInclusive && range.part(2)?.index()? == 1 {
        return Ok(None);
    }
    if machine.test(start, BinaryOp::Lt, range.part(1)?)? {
        let next = wrapping(op, &item, &one)?.0;
        machine.memory.write(&at.part(side), next.clone())?;
        return Ok(Some(if (family, end) == (Family::Range, End::Back) { next } else { item }));
    }
    if family == Family::Range || !machine.test(start, BinaryOp::Eq, range.part(1)?)? {
        return Ok(None);
    }
    machine.memory.write(&at.part(2), true.into()).map(|()| Some(item))
}

/// These hold what is left of their slice, and `CharIndices` also where that starts.
pub fn step_slice(
    machine: &mut Machine,
    at: &Pointer,
    adaptor: Adaptor,
    end: End,
) -> Run<Option<Value>> {
    let rest = machine.memory.get(&at.part(0))?.pointer()?.clone();
    let items = machine.memory.items(&rest)?;
    let len = items.len();
    if len == 0 {
        return Ok(None);
    }
    let (item, width) = match (adaptor, end) {
        (Adaptor::Slice, End::Front) => (rest.part(0).into(), 1),
        (Adaptor::Slice, End::Back) => (rest.part(len - 1).into(), 1),
        _ => {
            let near = if end == End::Front { 0..len.min(4) } else { len.saturating_sub(4)..len };
            let bytes = byte_values(&items[near])?;
            let mut chars = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
            let c = if end == End::Front { chars.next() } else { chars.last() };
            c.map(|c| (Value::from(c), c.len_utf8())).ok_or(Stop::Unknown)?
        }
    };
    let left = if end == End::Front { width..len } else { 0..len - width };
    machine.memory.write(&at.part(0), rest.slice(left.clone()).into())?;
    if adaptor != Adaptor::CharIndices {
        return Ok(Some(item));
    }
    let offset = machine.memory.get(&at.part(1))?.index()?;
    machine.memory.write(&at.part(1), machine.size(offset + left.start))?;
    let index = if end == End::Front { offset } else { offset + left.end };
    Ok(Some(Value::tuple([machine.size(index), item])))
}
