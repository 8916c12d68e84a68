//! The methods that run an iterator.

use super::Call;
use super::iter::End;
use crate::ir::{BinaryOp, TyId, TypeKind};
use crate::witness::machine::{Collection, Int, Machine, Pointer, Run, Stop, Tag, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let (source, argument) = match (call.name, call.args) {
        ("extend", [target, source]) => (machine.iterator(source)?, target.clone()),
        ("from_iter", [source]) => (machine.iterator(source)?, Value::unit()),
        (_, [source, rest @ ..]) => (source.clone(), rest.last().cloned().unwrap_or_default()),
        _ => return Err(Stop::NoModel),
    };
    machine.with_temporary(source, |machine, source| {
        machine.with_temporary(argument, |machine, argument| run(machine, call, source, argument))
    })
}

/// `argument` is the address of the last argument, which is mostly a closure.
fn run(machine: &mut Machine, call: &Call, source: &Pointer, argument: &Pointer) -> Run<Value> {
    let next = |machine: &mut Machine| machine.pull(source, End::Front);
    Ok(match call.name {
        "nth" => machine.nth(&machine.target(&call.args[0])?, call.args[1].index()?)?.into(),
        "any" | "all" | "position" | "find" | "rfind" | "find_map" => {
            search(machine, call.name, source, argument)?
        }
        "rposition" => {
            let mut index = machine.remaining(&machine.target(&call.args[0])?)?;
            while let Some(item) = machine.pull(source, End::Back)? {
                index -= 1;
                if machine.holds(argument, &[item])? {
                    return Ok(Some(machine.size(index)).into());
                }
            }
            None::<Value>.into()
        }
        "fold" | "for_each" => {
            let mut state = if call.name == "fold" { vec![call.args[1].clone()] } else { vec![] };
            while let Some(item) = next(machine)? {
                let result = machine.invoke_at(argument, &[&state[..], &[item]].concat())?;
                state.fill(result);
            }
            state.pop().unwrap_or_else(Value::unit)
        }
        "try_fold" | "try_for_each" => {
            let ty = machine.program.ty(call.result()?);
            if !ty.is_std("option::Option") && !ty.is_std("result::Result") {
                return Err(Stop::Unknown);
            }
            let mut state =
                if call.name == "try_fold" { vec![call.args[1].clone()] } else { vec![] };
            while let Some(item) = next(machine)? {
                let outcome = machine.invoke_at(argument, &[&state[..], &[item]].concat())?;
                match outcome.success()? {
                    Some(value) => state.fill(value),
                    None => return Ok(outcome),
                }
            }
            let value = state.pop().unwrap_or_else(Value::unit);
            if ty.is_std("option::Option") { Some(value).into() } else { Ok(value).into() }
        }
        "count" | "last" => {
            let (mut count, mut last) = (0, None);
            while let Some(item) = next(machine)? {
                (count, last) = (count + 1, Some(item));
            }
            if call.name == "count" { machine.size(count) } else { last.into() }
        }
        "min" | "max" => {
            let Some(mut best) = next(machine)? else { return Ok(None::<Value>.into()) };
            while let Some(item) = next(machine)? {
                if machine.order(&best, &item)?.is_gt() == (call.name == "min") {
                    best = item;
                }
            }
            Some(best).into()
        }
        "sum" | "product" => {
            let ty = machine.scalar(call.type_arg(1)?).ok_or(Stop::Unknown)?;
            let op = if call.name == "sum" { BinaryOp::Add } else { BinaryOp::Mul };
            let mut total = Int::new((op == BinaryOp::Mul).into(), ty).into();
            while let Some(item) = next(machine)? {
                total = machine.binary(op, &total, &machine.content(&item)?.int()?.into())?;
            }
            total
        }
        "collect" | "from_iter" => {
            let ty = call.type_arg(usize::from(call.name == "collect"))?;
            let kind = collection(machine, ty)?;
            machine.with_temporary(Value::collection(kind, []), |machine, target| {
                extend(machine, kind, target, source, false)?;
                machine.memory.read(target)
            })?
        }
        "extend" => {
            let (own, item) = (machine.program.ty(call.type_arg(0)?), call.type_arg(1)?);
            let kind = collection(machine, call.type_arg(0)?)?;
            let stored = &own.std().ok_or(Stop::Unknown)?.args;
            let by_reference = match &machine.program.ty(item).kind {
                TypeKind::Adt(pair)
                    if kind.is_map() && pair.variants[0].fields[0].ty != stored[0] =>
                {
                    return Err(Stop::Unknown);
                }
                TypeKind::Ref(_, target) => stored.first() == Some(target),
                _ => false,
            };
            extend(machine, kind, call.args[0].pointer()?, source, by_reference)?;
            Value::unit()
        }
        _ => return Err(Stop::NoModel),
    })
}

fn search(machine: &mut Machine, name: &str, source: &Pointer, test: &Pointer) -> Run<Value> {
    let end = if name == "rfind" { End::Back } else { End::Front };
    let mut index = 0;
    while let Some(item) = machine.pull(source, end)? {
        let found = match name {
            "find_map" => machine.invoke_at(test, &[item])?.option()?,
            "find" | "rfind" => machine.holds(test, &[item.clone().frozen()])?.then_some(item),
            _ => (machine.holds(test, &[item])? != (name == "all")).then(|| machine.size(index)),
        };
        if found.is_some() {
            return Ok(if let "any" | "all" = name {
                (name == "any").into()
            } else {
                found.into()
            });
        }
        index += 1;
    }
    Ok(if let "any" | "all" = name { (name == "all").into() } else { None::<Value>.into() })
}

fn collection(machine: &Machine, ty: TyId) -> Run<Collection> {
    machine.program.ty(ty).std().and_then(|std| Collection::of(&std.path)).ok_or(Stop::Unknown)
}

fn extend(
    machine: &mut Machine,
    kind: Collection,
    target: &Pointer,
    source: &Pointer,
    by_reference: bool,
) -> Run<()> {
    while let Some(item) = machine.pull(source, End::Front)? {
        if kind == Collection::String {
            let text = match machine.content(&item)? {
                Value::Node(Tag::Items(_), _) => machine.text(&item)?,
                char => char.char()?.into(),
            };
            machine.append(target, text.bytes().map(Value::from).collect())?;
        } else {
            let item = if by_reference { machine.memory.read(item.pointer()?)? } else { item };
            let replaced = machine.insert(target, item)?;
            machine.lose_all(replaced.as_slice())?;
        }
    }
    Ok(())
}
