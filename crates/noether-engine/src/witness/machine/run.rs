//! Running blocks, calls and destructors.

use std::rc::Rc;

use super::places::{assign, locate, operand};
use super::statements::evaluate;
use super::{Call, Frame, Machine, Observer, Shape};
use crate::ir::{BlockId, DropGlue, FnId, Operand, Origin, Place, TerminatorKind, TyId};
use crate::std_items::f;
use crate::witness::values::{Adaptor, Family, Pointer, Run, Stop, Tag, Value};

/// `result` is the type returned, where the caller knows it.
pub fn call(
    machine: &mut Machine,
    function: FnId,
    args: &[Value],
    result: Option<TyId>,
) -> Run<Value> {
    let callee = machine.code.callee(function);
    if let (Some(id), Some(std)) = (callee.modelled, &callee.function.std) {
        machine.burn(4)?;
        match (machine.library.answer)(machine, &Call { id, std, args, result }) {
            Err(Stop::NoModel) => {}
            outcome => {
                machine.answered.iter_mut().for_each(|answered| answered.push(id));
                return outcome;
            }
        }
    }
    call_body(machine, function, args)
}

pub fn call_body(machine: &mut Machine, function: FnId, args: &[Value]) -> Run<Value> {
    let routine = machine.code.routine(function).ok_or(Stop::Unknown)?;
    if routine.body.arg_count != args.len() {
        return Err(Stop::Unknown);
    }
    let base = machine.memory.stack.len();
    machine.burn(routine.body.locals.len() / 8)?;
    machine.memory.stack.resize_with(base + routine.body.locals.len(), Value::default);
    machine.memory.stack[base + 1..][..args.len()].clone_from_slice(args);
    machine.nested(|machine| run_frame(machine, Frame { routine: &routine, base }))?;
    let result = std::mem::take(&mut machine.memory.stack[base]);
    machine.memory.stack.truncate(base);
    // Optimised code does not bother to set a result that holds no data.
    Ok(if result == Value::Vacant { Value::Any } else { result })
}

fn run_frame(machine: &mut Machine, frame: Frame) -> Run<()> {
    let watched = watched_loop(machine, frame);
    let is_last = machine.watch.in_last_call && frame.base == 0;
    let mut next = Some(BlockId(0));
    while let Some(block) = next {
        next = match &watched {
            Some((shape, observer)) if block == shape.head => {
                Some(observer.run_loop(machine, frame, shape)?)
            }
            Some((shape, _)) if is_last && !shape.leads_to_head[block.0 as usize] => {
                return Err(Stop::Past);
            }
            _ => run_block(machine, frame, block)?,
        };
    }
    Ok(())
}

/// The watched loop, if this is an instance of its function and the call is sure to be made.
fn watched_loop(machine: &mut Machine, frame: Frame) -> Option<(Rc<Shape>, Rc<dyn Observer>)> {
    let (watch, routine) = (&mut machine.watch, frame.routine);
    let (definition, index) = watch.target;
    if routine.definition != definition
        || machine.choices.is_some()
        || machine.memory.sealed.is_some()
    {
        return None;
    }
    let observer = watch.observer.clone()?;
    if let Some((_, shape)) = watch.shapes.iter().find(|known| Rc::ptr_eq(&known.0, routine)) {
        return Some((shape.clone(), observer));
    }
    let shape = Rc::new(Shape::new(&routine.body, routine.body.loops.get(index)?.head));
    watch.shapes.push((routine.clone(), shape.clone()));
    Some((shape, observer))
}

/// Runs a loop from its head back to its head, or else gives the block by which it is left.
pub fn iterate(machine: &mut Machine, frame: Frame, shape: &Shape) -> Run<Option<BlockId>> {
    let mut block = shape.head;
    loop {
        block = run_block(machine, frame, block)?.ok_or(Stop::Unknown)?;
        if block == shape.head {
            return Ok(None);
        } else if !shape.inside[block.0 as usize] {
            return Ok(Some(block));
        }
    }
}

/// Gives the next block, or `None` on return.
fn run_block(machine: &mut Machine, frame: Frame, id: BlockId) -> Run<Option<BlockId>> {
    let block = frame.routine.body.block(id);
    machine.burn(block.statements.len() + 1)?;
    if !frame.routine.has_run[id.0 as usize].replace(true) {
        machine.discovered.push((frame.routine.clone(), id));
    }
    for statement in &block.statements {
        let value = evaluate(machine, frame, statement)?;
        assign(machine, frame, &statement.place, value)?;
    }
    Ok(Some(match &block.terminator.kind {
        TerminatorKind::Goto(next) => *next,
        TerminatorKind::Switch { value, cases, otherwise } => {
            switch(machine, frame, value, cases, *otherwise)?
        }
        TerminatorKind::Call { next: None, callee, .. }
            if machine.code.callee(*callee).function.origin == Origin::Std =>
        {
            return Err(Stop::Panic);
        }
        TerminatorKind::Call { callee, args, result, next } => {
            let mut values = smallvec::SmallVec::<[Value; 4]>::new();
            for arg in args {
                values.push(operand(machine, frame, arg)?);
            }
            let value = call(machine, *callee, &values, machine.code.type_of(frame, result))?;
            assign(machine, frame, result, value)?;
            next.ok_or(Stop::Unknown)?
        }
        TerminatorKind::Drop { place, next } => {
            drop_place(machine, frame, place).map(|()| *next)?
        }
        TerminatorKind::Return => return Ok(None),
        TerminatorKind::Panic => return Err(Stop::Panic),
        TerminatorKind::Yield { .. }
        | TerminatorKind::Unreachable
        | TerminatorKind::HintValue(_) => return Err(Stop::Unknown),
    }))
}

fn switch(
    machine: &mut Machine,
    frame: Frame,
    value: &Operand,
    cases: &[(i128, BlockId)],
    otherwise: BlockId,
) -> Run<BlockId> {
    let value = operand(machine, frame, value)?;
    if let Value::Int(int) = value {
        return Ok(cases.iter().find(|case| case.0 == int.get()).map_or(otherwise, |c| c.1));
    }
    let set = value.int_set();
    let possible = cases.iter().filter(|case| set.is_none_or(|set| set.may_be(case.0)));
    let targets: Vec<_> = possible.map(|case| case.1).chain([otherwise]).collect();
    Ok(targets[machine.choose(targets.len())?])
}

fn drop_place(machine: &mut Machine, frame: Frame, place: &Place) -> Run<()> {
    if !machine.has_destructors && !machine.has_drains {
        return Ok(());
    }
    let ty = machine.code.type_of(frame, place).ok_or(Stop::Unknown)?;
    let moved = machine.memory.stack[frame.slot(place)] == Value::Vacant;
    if moved || machine.code.glue(ty) == DropGlue::Inert {
        return Ok(());
    }
    let pointer = locate(machine, frame, place)?;
    drop_at(machine, &pointer)?;
    machine.memory.write(&pointer, Value::Vacant)
}

pub fn drop_at(machine: &mut Machine, pointer: &Pointer) -> Run<()> {
    let value = machine.memory.get(pointer)?.clone();
    if machine.discard(&value).is_ok() {
        return finish_drains(machine, &value);
    }
    let mut field_types = Vec::new();
    match value.tag().ok_or(Stop::Unknown)? {
        Tag::Adt(Family::Named(ty), variant) => {
            if let Some(destructor) = machine.code.method(ty, f::Drop::drop) {
                call_body(machine, destructor, &[pointer.clone().into()])?;
                if machine.memory.get(pointer)?.tag() != value.tag() {
                    return Err(Stop::Unknown);
                }
            }
            if let Some(adt) = machine.code.program.ty(ty).adt() {
                field_types.extend(adt.variants[variant as usize].fields.iter().map(|it| it.ty));
            }
        }
        Tag::Guard => {
            let borrows = value.part(0)?.pointer()?.part(1);
            let count = machine.memory.get(&borrows)?.int()?;
            return machine.memory.write(&borrows, count.with((count.get() - 1).max(0)).into());
        }
        Tag::Items(kind) if kind.is_sequence() => {}
        Tag::Adt(..) | Tag::Box | Tag::Cell | Tag::RefCell => {}
        _ => return Err(Stop::Unknown),
    }
    for index in 0..value.parts()?.len() {
        if field_types.get(index).is_none_or(|&ty| machine.code.glue(ty) != DropGlue::Inert) {
            machine.nested(|machine| drop_at(machine, &pointer.part(index)))?;
        }
    }
    Ok(())
}

/// Gives each collection that a value is draining its other items back, as dropping the value does.
///
/// Until then the collection is any value. So a drain that is leaked, in whatever way, or whose
/// drop is not seen here, leaves nothing that a run could rely on.
pub fn finish_drains(machine: &mut Machine, value: &Value) -> Run<()> {
    match value {
        _ if !machine.has_drains => Ok(()),
        Value::Node(Tag::Iterator(Adaptor::Drain), parts) => {
            machine.memory.write(parts[1].pointer()?, parts[2].clone())
        }
        Value::Node(
            Tag::Iterator(_) | Tag::Box | Tag::Adt(Family::Option | Family::Tuple, _),
            parts,
        ) => parts.iter().try_for_each(|part| finish_drains(machine, part)),
        _ => Ok(()),
    }
}
