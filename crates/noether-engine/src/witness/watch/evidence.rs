//! Says in the source's names why a loop is never left.

use crate::ir::{TyId, TypeKind};
use crate::limits::concrete::MOST_FACTS;
use crate::witness::machine::{Frame, Machine, Shape};
use crate::witness::values::{Memory, Tag, Value};

#[derive(Default)]
struct Facts {
    /// With how deep in a variable each was found, since the plain variables say the most.
    fixed: Vec<(u32, String)>,
    moving: Vec<String>,
}

/// Describes `trap`, or without one the current state, which has just repeated.
pub fn describe(machine: &Machine, frame: Frame, shape: &Shape, trap: Option<&Memory>) -> String {
    let memory = trap.unwrap_or(&machine.memory);
    let mut facts = Facts::default();
    for (index, local) in frame.routine.body.locals.iter().enumerate() {
        if let (Some(name), true) = (&local.name, shape.live[index] && shape.read_inside[index]) {
            let value = &memory.stack[frame.base + index];
            gather(machine, memory, name, value, local.ty, 0, &mut facts);
        }
    }
    facts.fixed.sort_by_key(|fact| fact.0);
    let fixed: Vec<_> = facts.fixed.into_iter().take(MOST_FACTS).map(|fact| fact.1).collect();
    facts.moving.truncate(MOST_FACTS);
    let (fixed, moving) = (fixed.join(", "), facts.moving.join("` and `"));
    match (trap.is_some(), fixed.is_empty(), moving.is_empty()) {
        (false, true, _) => "reaches the same state twice".into(),
        (false, false, _) => format!("reaches `{fixed}` twice"),
        (true, true, true) => "reaches a set of states that it never leaves".into(),
        (true, true, false) => format!("keeps changing `{moving}` without reaching an exit"),
        (true, false, true) => format!("keeps coming back to `{fixed}`"),
        (true, false, false) => {
            format!("keeps coming back to `{fixed}`, however far `{moving}` may go")
        }
    }
}

fn gather(
    machine: &Machine,
    at: &Memory,
    name: &str,
    value: &Value,
    ty: TyId,
    depth: u32,
    to: &mut Facts,
) {
    let mut fix = |fact| to.fixed.push((depth, fact));
    match (value, &machine.code.program.ty(ty).kind) {
        (Value::Int(int), _) => fix(format!("{name} = {int}")),
        (Value::Float(float), TypeKind::Float { bits: 32 }) => {
            fix(format!("{name} = {:?}", float.get() as f32));
        }
        (Value::Float(float), _) => fix(format!("{name} = {:?}", float.get())),
        (Value::Ints(_) | Value::Any | Value::Node(Tag::Growing(_), _), _) => {
            to.moving.push(name.into());
        }
        (Value::Node(Tag::Items(_), items), _) => fix(format!("{name}.len() = {}", items.len())),
        (Value::Pointer(pointer), TypeKind::Ref(_, target)) => {
            if let Ok(value) = at.read(pointer) {
                let is_number = matches!(value, Value::Int(_) | Value::Float(_));
                let name = if is_number { format!("*{name}") } else { name.into() };
                gather(machine, at, &name, &value, *target, depth + 1, to);
            }
        }
        (Value::Node(Tag::Adt(_, variant), values), TypeKind::Adt(adt)) if depth < 3 => {
            if let [only] = &adt.variants[..] {
                for (field, value) in only.fields.iter().zip(values.iter()) {
                    let name = format!("{name}.{}", field.name);
                    gather(machine, at, &name, value, field.ty, depth + 1, to);
                }
            } else {
                let fields = if values.is_empty() { "" } else { "(..)" };
                fix(format!("{name} = {}{fields}", adt.variants[*variant as usize].name));
            }
        }
        _ => {}
    }
}
