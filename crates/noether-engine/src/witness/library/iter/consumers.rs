//! The methods that run an iterator.

use super::sources::iterator;
use super::step::{Step, nth, pull};
use super::structure::{is_inverted, promised, remaining};
use crate::ir::{AdtKind, BinaryOp, TyId, TypeKind};
use crate::limits::concrete::MAX_CAPACITY;
use crate::std_items::f::{self, DoubleEndedIterator, Iterator as It};
use crate::std_items::{Std, StdFn};
use crate::witness::library::callbacks::{holds, invoke_at};
use crate::witness::library::compare::order;
use crate::witness::library::copy::buildable;
use crate::witness::library::gate::is_std_only;
use crate::witness::library::items::{append, open_unless};
use crate::witness::library::lookup::{gather, insert};
use crate::witness::library::string::encoded;
use crate::witness::machine::{Call, Machine, finish_drains};
use crate::witness::values::{Collection, Int, Pointer, Run, Stop, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let (source, argument) = match (call.id, call.args) {
        (f::Extend::extend, [_, source]) | (f::FromIterator::from_iter, [source]) => {
            (iterator(machine, source)?, Value::unit())
        }
        (_, [source, rest @ ..]) => (source.clone(), rest.last().cloned().unwrap_or_default()),
        _ => return Err(Stop::NoModel),
    };
    machine.discard(&source)?;
    machine.with_temporary(source, |machine, source| {
        let result = machine
            .with_temporary(argument, |machine, argument| run(machine, call, source, argument))?;
        finish_drains(machine, &machine.memory.read(source)?).map(|()| result)
    })
}

/// `argument` is the address of the last argument, which is mostly a closure.
fn run(machine: &mut Machine, call: &Call, source: &Pointer, argument: &Pointer) -> Run<Value> {
    let next = |machine: &mut Machine| pull(machine, source, Step::FRONT);
    let item_type = |machine: &Machine| {
        machine
            .code
            .program
            .associated_type(call.type_arg(0)?, It::Item.path())
            .ok_or(Stop::Unknown)
    };
    Ok(match call.id {
        It::nth => {
            let at = machine.memory.target(&call.args[0])?;
            open_unless(!is_inverted(machine.memory.get(&at)?))?;
            nth(machine, &at, call.args[1].index()?)?.into()
        }
        It::any => search(machine, call.id, source, argument)?.is_some().into(),
        It::all => search(machine, call.id, source, argument)?.is_none().into(),
        It::position | It::find | It::find_map | DoubleEndedIterator::rfind => {
            search(machine, call.id, source, argument)?.into()
        }
        It::rposition => {
            let mut index = remaining(machine, &machine.memory.target(&call.args[0])?)?;
            while let Some(item) = pull(machine, source, Step::BACK)? {
                index -= 1;
                if holds(machine, argument, &[item])? {
                    return Ok(Some(machine.size(index)).into());
                }
            }
            None::<Value>.into()
        }
        It::fold | It::for_each => {
            let mut state = if call.id == It::fold { vec![call.args[1].clone()] } else { vec![] };
            while let Some(item) = next(machine)? {
                let result = invoke_at(machine, argument, &[&state[..], &[item]].concat())?;
                state.fill(result);
            }
            state.pop().unwrap_or_else(Value::unit)
        }
        It::try_fold | It::try_for_each => {
            let ty = machine.code.program.ty(call.result()?);
            open_unless(ty.is(Std::Option) || ty.is(Std::Result))?;
            let mut state =
                if call.id == It::try_fold { vec![call.args[1].clone()] } else { vec![] };
            while let Some(item) = next(machine)? {
                let outcome = invoke_at(machine, argument, &[&state[..], &[item]].concat())?;
                match outcome.success()? {
                    Some(value) => state.fill(value),
                    None => return Ok(outcome),
                }
            }
            let value = state.pop().unwrap_or_else(Value::unit);
            if ty.is(Std::Option) { Some(value).into() } else { Ok(value).into() }
        }
        It::count | It::last => {
            let (mut count, mut last) = (0, None);
            while let Some(item) = pull(machine, source, Step::SKIP)? {
                (count, last) = (count + 1, Some(item));
            }
            if call.id == It::count { machine.size(count) } else { last.into() }
        }
        It::min | It::max => {
            let Some(mut best) = next(machine)? else { return Ok(None::<Value>.into()) };
            while let Some(item) = next(machine)? {
                if order(machine, &best, &item)?.is_gt() == (call.id == It::min) {
                    best = item;
                }
            }
            Some(best).into()
        }
        It::sum | It::product => {
            open_unless(is_std_only(machine.code.program, item_type(machine)?))?;
            let ty = machine.code.scalar(call.type_arg(1)?).ok_or(Stop::Unknown)?;
            let op = if call.id == It::sum { BinaryOp::Add } else { BinaryOp::Mul };
            let mut total = Int::new((op == BinaryOp::Mul).into(), ty).into();
            while let Some(item) = next(machine)? {
                total =
                    machine.binary(op, &total, &machine.memory.content(&item)?.int()?.into())?;
            }
            total
        }
        It::collect => collect(machine, source, call.type_arg(1)?, item_type(machine)?)?,
        f::FromIterator::from_iter => {
            collect(machine, source, call.type_arg(0)?, call.type_arg(1)?)?
        }
        f::Extend::extend => {
            let (kind, is_copied) =
                destination(machine, source, call.type_arg(0)?, call.type_arg(1)?)?;
            let target = call.args[0].pointer()?;
            while let Some(item) = next(machine)? {
                let item = if is_copied { machine.memory.read(item.pointer()?)? } else { item };
                match kind {
                    Collection::String => push_text(machine, target, &item)?,
                    _ => {
                        let replaced = insert(machine, target, item)?;
                        machine.discard_all(replaced.as_slice())?;
                    }
                }
            }
            Value::unit()
        }
        _ => return Err(Stop::NoModel),
    })
}

/// What the search finds: an item, its position, or what the closure makes of it.
fn search(
    machine: &mut Machine,
    id: StdFn,
    source: &Pointer,
    test: &Pointer,
) -> Run<Option<Value>> {
    let how = if id == DoubleEndedIterator::rfind { Step::BACK } else { Step::FRONT };
    let mut index = 0;
    while let Some(item) = pull(machine, source, how)? {
        let found = match id {
            It::find_map => invoke_at(machine, test, &[item])?.option()?,
            It::find | DoubleEndedIterator::rfind => {
                holds(machine, test, &[item.clone().frozen()])?.then_some(item)
            }
            _ => (holds(machine, test, &[item])? != (id == It::all)).then(|| machine.size(index)),
        };
        if found.is_some() {
            return Ok(found);
        }
        index += 1;
    }
    Ok(None)
}

fn collect(machine: &mut Machine, source: &Pointer, ty: TyId, item: TyId) -> Run<Value> {
    let (kind, false) = destination(machine, source, ty, item)? else { return Err(Stop::Unknown) };
    machine.with_temporary(Value::collection(kind, []), |machine, target| {
        while let Some(item) = pull(machine, source, Step::FRONT)? {
            match kind {
                Collection::String => push_text(machine, target, &item)?,
                _ => gather(machine, target, kind, item)?,
            }
        }
        machine.memory.read(target)
    })
}

fn push_text(machine: &mut Machine, target: &Pointer, item: &Value) -> Run<()> {
    let bytes = encoded(machine, item)?.bytes().map(Value::from).collect();
    append(machine, target, bytes)
}

/// The collection that items of type `item` go into, and whether each is a reference to what it
/// stores. It has to be std's own code that puts them there.
fn destination(
    machine: &Machine,
    source: &Pointer,
    ty: TyId,
    item: TyId,
) -> Run<(Collection, bool)> {
    let (program, kind) = (machine.code.program, buildable(machine, ty)?);
    // A request for too much room fails before any item is taken.
    open_unless(promised(machine, machine.memory.get(source)?)? <= MAX_CAPACITY)?;
    if kind == Collection::String {
        return open_unless(is_std_only(program, item)).map(|()| (kind, false));
    }
    let collection = program.ty(ty);
    let stored = &collection.std().ok_or(Stop::Unknown)?.args;
    open_unless(!kind.is_hashed() || is_std_only(program, stored[0]))?;
    match &program.ty(item).kind {
        TypeKind::Adt(pair) if kind.is_map() => {
            let fields = pair.variants.iter().flat_map(|it| &it.fields).map(|field| &field.ty);
            open_unless(pair.kind == AdtKind::Tuple && fields.eq(&stored[..2]))
                .map(|()| (kind, false))
        }
        _ if kind.is_map() => Err(Stop::Unknown),
        &TypeKind::Ref(_, target) if target == stored[0] => Ok((kind, true)),
        _ => open_unless(item == stored[0]).map(|()| (kind, false)),
    }
}
