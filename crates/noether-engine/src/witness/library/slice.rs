//! Slices and arrays, what `Vec` and `VecDeque` share with them, and indexing.

use std::ops::Range;

use super::compare::equal;
use super::copy::cloned_items;
use super::items::{bounds, byte_list, list, panic_unless, text_range};
use super::{keyed, sorting};
use crate::ir::{BinaryOp, TypeKind};
use crate::std_items::f::{Index, IndexMut, Vec, VecDeque, array, slice};
use crate::std_items::{Std, StdFn};
use crate::witness::machine::{Call, Machine};
use crate::witness::values::{Adaptor, Collection, Pointer, Run, Stop, Tag, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let [this, rest @ ..] = call.args else { return Err(Stop::NoModel) };
    let target = machine.memory.target(this)?;
    match machine.memory.get(&target)?.clone() {
        Value::Node(Tag::Items(kind), _) if kind.is_map() => return keyed::method(machine, call),
        Value::Node(Tag::Items(_), _) => {}
        Value::Node(Tag::Growing(kind), parts) if kind != Collection::String => {
            return growing(machine, call.id, &parts[0], &parts[1], rest);
        }
        _ => return Err(Stop::NoModel),
    }
    let (items, len) = machine.memory.span(this)?;
    let item = |index: usize| Value::from(items.part(index));
    let piece = |range: Range<usize>| Value::from(items.slice(range));
    let select = |machine: &mut Machine, index: &Value| {
        let own = call.std.self_ty.map(|ty| machine.code.program.ty(ty));
        Ok(match index {
            Value::Int(index) => (index.get() < len as i128).then(|| item(index.get() as usize)),
            range if own.is_some_and(|ty| ty.kind == TypeKind::Str || ty.is(Std::String)) => {
                text_range(machine, this, range)?.map(piece)
            }
            range => bounds(range, len)?.map(piece),
        })
    };
    let halves = |at: usize| (at <= len).then(|| Value::tuple([piece(0..at), piece(at..len)]));
    Ok(match (call.id, rest) {
        (slice::len, []) => machine.size(len),
        (slice::is_empty, []) => (len == 0).into(),
        (array::as_slice | array::as_mut_slice | Vec::as_slice | Vec::as_mut_slice, []) => {
            piece(0..len)
        }
        (slice::get | slice::get_mut | VecDeque::get | VecDeque::get_mut, [index]) => {
            select(machine, index)?.into()
        }
        (Index::index | IndexMut::index_mut, [index]) => {
            select(machine, index)?.ok_or(Stop::Panic)?
        }
        (slice::get_unchecked | slice::get_unchecked_mut, [index]) => {
            select(machine, index)?.ok_or(Stop::Unknown)?
        }
        (slice::first | slice::first_mut | VecDeque::front | VecDeque::front_mut, []) => {
            (len > 0).then(|| item(0)).into()
        }
        (slice::last | slice::last_mut | VecDeque::back | VecDeque::back_mut, []) => {
            (len > 0).then(|| item(len - 1)).into()
        }
        (slice::split_first | slice::split_first_mut, []) => {
            (len > 0).then(|| Value::tuple([item(0), piece(1..len)])).into()
        }
        (slice::split_last | slice::split_last_mut, []) => {
            (len > 0).then(|| Value::tuple([item(len - 1), piece(0..len - 1)])).into()
        }
        (slice::split_at | slice::split_at_mut, [at]) => halves(at.index()?).ok_or(Stop::Panic)?,
        (slice::split_at_checked, [at]) => halves(at.index()?).into(),
        (slice::iter | slice::iter_mut | VecDeque::iter | VecDeque::iter_mut, []) => {
            Value::node(Tag::Iterator(Adaptor::Slice), [piece(0..len)])
        }
        (
            slice::windows
            | slice::chunks
            | slice::chunks_mut
            | slice::chunks_exact
            | slice::chunks_exact_mut,
            [size],
        ) => {
            let size = size.index()?;
            panic_unless(size > 0)?;
            machine.burn(len / 4)?;
            let starts = (0..len).step_by(if call.id == slice::windows { 1 } else { size });
            let may_be_short = matches!(call.id, slice::chunks | slice::chunks_mut);
            let whole = starts.filter(|start| may_be_short || size <= len - start);
            Value::listed(whole.map(|start| piece(start..start + size.min(len - start))))
        }
        (slice::to_vec, []) => Value::collection(Collection::Vec, cloned_items(machine, this)?),
        (slice::into_vec, []) => Value::collection(Collection::Vec, list(machine, this)?),
        (slice::contains | VecDeque::contains, [wanted]) => {
            for index in 0..len {
                if equal(machine, &item(index), wanted)? {
                    return Ok(true.into());
                }
            }
            false.into()
        }
        (
            slice::starts_with | slice::ends_with | slice::strip_prefix | slice::strip_suffix,
            [affix],
        ) => {
            let size = machine.memory.span(affix)?.1.min(len);
            let (end, others) = match call.id {
                slice::starts_with | slice::strip_prefix => (0..size, size..len),
                _ => (len - size..len, 0..len - size),
            };
            let found = equal(machine, &piece(end), affix)?;
            match call.id {
                slice::starts_with | slice::ends_with => found.into(),
                _ => found.then(|| piece(others)).into(),
            }
        }
        (slice::eq_ignore_ascii_case, [other]) => {
            byte_list(machine, this)?.eq_ignore_ascii_case(&byte_list(machine, other)?).into()
        }
        (
            slice::binary_search
            | slice::binary_search_by
            | slice::binary_search_by_key
            | slice::partition_point,
            _,
        ) => sorting::search(machine, call)?,
        (slice::sort | slice::sort_by | slice::sort_by_key, _) => sorting::sort(machine, call)?,
        (slice::sort_unstable | slice::sort_unstable_by | slice::sort_unstable_by_key, _) => {
            sorting::sort(machine, call)?
        }
        (id, _) => rearrange(machine, id, &items, len, rest).map(|()| Value::unit())?,
    })
}

/// What can be said of a collection that is known only by its length and a typical item.
fn growing(
    machine: &mut Machine,
    id: StdFn,
    len: &Value,
    item: &Value,
    args: &[Value],
) -> Run<Value> {
    let zero = machine.size(0);
    let index = match (id, args) {
        (slice::len, []) => return Ok(len.clone()),
        (slice::is_empty, []) => return machine.binary(BinaryOp::Eq, len, &zero),
        (slice::first | slice::last | VecDeque::front | VecDeque::back, []) => &zero,
        (Index::index | slice::get | VecDeque::get, [index @ (Value::Int(_) | Value::Ints(_))]) => {
            index
        }
        _ => return Err(Stop::Unknown),
    };
    let found = machine.test(index, BinaryOp::Lt, len)?.then(|| item.clone().frozen());
    if id == Index::index { found.ok_or(Stop::Panic) } else { Ok(found.into()) }
}

fn rearrange(
    machine: &mut Machine,
    id: StdFn,
    items: &Pointer,
    len: usize,
    args: &[Value],
) -> Run<()> {
    machine.burn(len / 32)?;
    match (id, args) {
        (slice::swap | VecDeque::swap, [a, b]) => {
            let (a, b) = (a.index()?, b.index()?);
            panic_unless(a < len && b < len)?;
            machine.memory.items_mut(items)?.swap(a, b);
        }
        (slice::reverse, []) => machine.memory.items_mut(items)?.reverse(),
        (slice::rotate_left | VecDeque::rotate_left, [by]) => {
            panic_unless(by.index()? <= len)?;
            machine.memory.items_mut(items)?.rotate_left(by.index()?);
        }
        (slice::rotate_right | VecDeque::rotate_right, [by]) => {
            panic_unless(by.index()? <= len)?;
            machine.memory.items_mut(items)?.rotate_right(by.index()?);
        }
        (slice::copy_within, [range, to]) => {
            let (range, to) = (bounds(range, len)?.ok_or(Stop::Panic)?, to.index()?);
            panic_unless(to <= len - range.len())?;
            let copied = machine.memory.read(&items.slice(range.clone()))?;
            machine.memory.write(&items.slice(to..to + range.len()), copied)?;
        }
        (slice::fill, [value @ (Value::Int(_) | Value::Float(_))]) => {
            machine.memory.items_mut(items)?.fill(value.clone())
        }
        (slice::copy_from_slice | slice::clone_from_slice, [source]) => {
            let source = list(machine, source)?;
            if id == slice::clone_from_slice {
                source.iter().try_for_each(|item| item.int().map(drop))?;
            }
            panic_unless(source.len() == len)?;
            machine.memory.items_mut(items)?.clone_from_slice(&source);
        }
        _ => return Err(Stop::NoModel),
    }
    Ok(())
}
