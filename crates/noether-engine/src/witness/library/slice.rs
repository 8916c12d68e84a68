//! Slices and arrays, and indexing.

use std::ops::Range;

use super::{Call, keyed, panic_unless, sorting};
use crate::ir::{BinaryOp, TypeKind};
use crate::witness::machine::{
    Adaptor, Collection, Family, Machine, Pointer, Run, Stop, Tag, Value,
};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let [this, rest @ ..] = call.args else { return Err(Stop::NoModel) };
    let target = machine.target(this)?;
    match machine.memory.get(&target)?.clone() {
        Value::Node(Tag::Items(kind), _) if kind.is_map() => return keyed::method(machine, call),
        Value::Node(Tag::Items(_), _) => {}
        Value::Node(Tag::Pile(kind), parts) if kind != Collection::String => {
            return pile(machine, call.name, &parts[0], &parts[1], rest);
        }
        _ => return Err(Stop::NoModel),
    }
    let (slice, len) = machine.span(this)?;
    let item = |index: usize| Value::from(slice.part(index));
    let piece = |range: Range<usize>| Value::from(slice.slice(range));
    Ok(match (call.name.strip_suffix("_mut").unwrap_or(call.name), rest) {
        ("len", []) => machine.size(len),
        ("is_empty", []) => (len == 0).into(),
        ("as_slice" | "as_mut_slice", []) => piece(0..len),
        ("index" | "get" | "get_unchecked", [index]) => {
            let is_text = call.std.self_ty.map(|ty| machine.program.ty(ty));
            let is_text =
                is_text.is_some_and(|ty| ty.kind == TypeKind::Str || ty.is_std("string::String"));
            let found = match index {
                Value::Int(index) => {
                    (index.get() < len as i128).then(|| item(index.get() as usize))
                }
                range if is_text => machine.text_range(this, range)?.map(piece),
                range => bounds(range, len)?.map(piece),
            };
            if call.name.starts_with("get") && !call.name.contains("unchecked") {
                return Ok(found.into());
            }
            found.ok_or(Stop::Panic)?
        }
        ("first" | "front", []) => (len > 0).then(|| item(0)).into(),
        ("last" | "back", []) => (len > 0).then(|| item(len - 1)).into(),
        ("split_first", []) => (len > 0).then(|| Value::tuple([item(0), piece(1..len)])).into(),
        ("split_last", []) => {
            (len > 0).then(|| Value::tuple([item(len - 1), piece(0..len - 1)])).into()
        }
        ("split_at" | "split_at_checked", [at]) => {
            let at = at.index()?;
            let halves = (at <= len).then(|| Value::tuple([piece(0..at), piece(at..len)]));
            if call.name.ends_with("checked") {
                halves.into()
            } else {
                halves.ok_or(Stop::Panic)?
            }
        }
        ("iter", []) => Value::node(Tag::Iterator(Adaptor::Slice), [piece(0..len)]),
        (name @ ("windows" | "chunks" | "chunks_exact"), [size]) => {
            let size = size.index()?;
            panic_unless(size > 0)?;
            machine.burn(len / 4)?;
            let starts = (0..len).step_by(if name == "windows" { 1 } else { size });
            let whole = starts.filter(|start| name == "chunks" || size <= len - start);
            Value::listed(whole.map(|start| piece(start..start + size.min(len - start))))
        }
        ("to_vec", []) => Value::collection(Collection::Vec, machine.cloned_items(this)?),
        ("into_vec", []) => Value::collection(Collection::Vec, machine.list(this)?),
        ("contains", [wanted]) => {
            for index in 0..len {
                if machine.equal(&item(index), wanted)? {
                    return Ok(true.into());
                }
            }
            false.into()
        }
        (name @ ("starts_with" | "ends_with" | "strip_prefix" | "strip_suffix"), [affix]) => {
            let size = machine.span(affix)?.1.min(len);
            let (end, others) = match name {
                "starts_with" | "strip_prefix" => (0..size, size..len),
                _ => (len - size..len, 0..len - size),
            };
            let found = machine.equal(&piece(end), affix)?;
            if name.ends_with("with") { found.into() } else { found.then(|| piece(others)).into() }
        }
        ("eq_ignore_ascii_case", [other]) => {
            machine.byte_list(this)?.eq_ignore_ascii_case(&machine.byte_list(other)?).into()
        }
        (name, _) if name.starts_with("binary_search") || name == "partition_point" => {
            sorting::search(machine, name, this, rest)?
        }
        (name, _)
            if name.starts_with("sort") && !name.contains("cached") && !name.contains("floats") =>
        {
            sorting::sort(machine, name, this, rest.first())?
        }
        (name, _) => rearrange(machine, name, &slice, len, rest).map(|()| Value::unit())?,
    })
}

/// What can be said of a collection that is known only by its length and a typical item.
fn pile(
    machine: &mut Machine,
    name: &str,
    len: &Value,
    item: &Value,
    args: &[Value],
) -> Run<Value> {
    let zero = machine.size(0);
    let index = match (name, args) {
        ("len", []) => return Ok(len.clone()),
        ("is_empty", []) => return machine.binary(BinaryOp::Eq, len, &zero),
        ("first" | "last" | "front" | "back", []) => &zero,
        ("index" | "get", [index @ (Value::Int(_) | Value::Ints(_))]) => index,
        _ => return Err(Stop::Unknown),
    };
    let found = machine.test(index, BinaryOp::Lt, len)?.then(|| item.clone().frozen());
    if name == "index" { found.ok_or(Stop::Panic) } else { Ok(found.into()) }
}

fn rearrange(
    machine: &mut Machine,
    name: &str,
    slice: &Pointer,
    len: usize,
    args: &[Value],
) -> Run<()> {
    machine.burn(len / 32)?;
    match (name, args) {
        ("swap", [a, b]) => {
            let (a, b) = (a.index()?, b.index()?);
            panic_unless(a < len && b < len)?;
            machine.memory.items_mut(slice)?.swap(a, b);
        }
        ("reverse", []) => machine.memory.items_mut(slice)?.reverse(),
        ("rotate_left" | "rotate_right", [by]) => {
            let by = by.index()?;
            panic_unless(by <= len)?;
            let by = if name == "rotate_left" { by } else { len - by };
            machine.memory.items_mut(slice)?.rotate_left(by);
        }
        ("copy_within", [range, to]) => {
            let (range, to) = (bounds(range, len)?.ok_or(Stop::Panic)?, to.index()?);
            panic_unless(to <= len - range.len())?;
            let items = machine.memory.read(&slice.slice(range.clone()))?;
            machine.memory.write(&slice.slice(to..to + range.len()), items)?;
        }
        ("fill", [value @ (Value::Int(_) | Value::Float(_))]) => {
            machine.memory.items_mut(slice)?.fill(value.clone());
        }
        ("copy_from_slice" | "clone_from_slice", [source]) => {
            let source = machine.list(source)?;
            if name == "clone_from_slice" {
                source.iter().try_for_each(|item| item.int().map(drop))?;
            }
            panic_unless(source.len() == len)?;
            machine.memory.items_mut(slice)?.clone_from_slice(&source);
        }
        _ => return Err(Stop::NoModel),
    }
    Ok(())
}

/// The positions that a range picks from `len` items, or `None` if it is out of bounds.
pub fn bounds(range: &Value, len: usize) -> Run<Option<Range<usize>>> {
    let Some(Tag::Adt(family, _)) = range.tag() else { return Err(Stop::Unknown) };
    let field = |index| range.part(index)?.index();
    let (start, end) = match family {
        Family::Range => (field(0)?, field(1)?),
        Family::RangeInclusive if field(2)? == 0 => (field(0)?, field(1)?.saturating_add(1)),
        Family::RangeFrom => (field(0)?, len),
        Family::RangeTo => (0, field(0)?),
        Family::RangeToInclusive => (0, field(0)?.saturating_add(1)),
        Family::RangeFull => (0, len),
        _ => return Err(Stop::Unknown),
    };
    Ok((start <= end && end <= len).then_some(start..end))
}
