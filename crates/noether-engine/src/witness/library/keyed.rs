//! Maps, sets and heaps. Trees and heaps keep their items sorted, hash tables as they came.

use super::{Call, vec};
use crate::ir::BinaryOp;
use crate::witness::machine::{Collection, Machine, Pointer, Run, Stop, Tag, Value};

pub fn method(machine: &mut Machine, call: &Call) -> Run<Value> {
    let (at, args) = match (call.name, call.args) {
        ("new" | "with_capacity" | "reserve" | "len" | "clear", _) => {
            return vec::method(machine, call);
        }
        (_, [Value::Node(Tag::Entry, parts), args @ ..]) => {
            return entry(machine, call, parts[0].pointer()?, &parts[1], args);
        }
        (_, [Value::Pointer(at), args @ ..]) => (&**at, args),
        _ => return Err(Stop::NoModel),
    };
    let (kind, len) = machine.shape(at)?;
    let value_at = |index| if kind.is_map() { at.part(index).part(1) } else { at.part(index) };
    Ok(match (call.name.strip_suffix("_mut").unwrap_or(call.name), args) {
        ("is_empty", []) => machine.binary(BinaryOp::Eq, &machine.size(len), &machine.size(0))?,
        ("contains" | "contains_key", [key]) => machine.find(at, key)?.is_ok().into(),
        ("get", [key]) => machine.find(at, key)?.ok().map(value_at).into(),
        ("index", [key]) => value_at(machine.find(at, key)?.map_err(|_| Stop::Panic)?).into(),
        ("entry", [key]) => Value::node(Tag::Entry, [call.args[0].clone(), key.clone()]),
        ("insert", [key, value]) => {
            machine.insert(at, Value::tuple([key.clone(), value.clone()]))?.into()
        }
        ("insert", [key]) => machine.insert(at, key.clone())?.is_none().into(),
        ("push", [item]) => machine.insert(at, item.clone()).map(|_| Value::unit())?,
        ("remove", [key]) => {
            let index = machine.find(at, key)?.ok();
            let list = machine.memory.list_mut(at)?;
            let removed = index.map(|index| list.remove(index));
            machine.lose_all(removed.as_slice())?;
            match removed {
                _ if !kind.is_map() => removed.is_some().into(),
                entry => entry.map(|entry| entry.part(1).cloned()).transpose()?.into(),
            }
        }
        ("first" | "first_key_value", []) => (len > 0).then(|| borrowed(kind, at, 0)).into(),
        ("last" | "last_key_value" | "peek", []) if call.name != "peek_mut" => {
            (len > 0).then(|| borrowed(kind, at, len - 1)).into()
        }
        ("pop" | "pop_last", []) => machine.memory.list_mut(at)?.pop().into(),
        ("pop_first", []) if len > 0 => Some(machine.memory.list_mut(at)?.remove(0)).into(),
        ("pop_first", []) => None::<Value>.into(),
        ("iter" | "keys" | "values" | "drain", []) if kind.is_unordered() && len > 1 => {
            return Err(Stop::Unknown);
        }
        ("iter", []) => Value::listed((0..len).map(|index| borrowed(kind, at, index))),
        ("keys", []) => Value::listed((0..len).map(|index| at.part(index).part(0).into())),
        ("values", []) => Value::listed((0..len).map(|index| value_at(index).into())),
        ("drain", []) => Value::listed(std::mem::take(machine.memory.list_mut(at)?)),
        _ => return Err(Stop::NoModel),
    })
}

/// An item as iteration by reference gives it.
pub fn borrowed(kind: Collection, at: &Pointer, index: usize) -> Value {
    let item = at.part(index);
    if kind.is_map() {
        Value::tuple([item.part(0).into(), item.part(1).into()])
    } else {
        item.into()
    }
}

fn entry(
    machine: &mut Machine,
    call: &Call,
    map: &Pointer,
    key: &Value,
    args: &[Value],
) -> Run<Value> {
    machine.lose(key)?;
    machine.lose_all(args)?;
    let index = match machine.find(map, key)? {
        Ok(index) if call.name.starts_with("or_") => index,
        Ok(_) => return Err(Stop::Unknown),
        Err(index) => {
            let value = match (call.name, args) {
                ("or_insert", [value]) => value.clone(),
                ("or_insert_with", [make]) => machine.invoke(make, &[])?,
                ("or_default", []) => machine.default(call.type_arg(1)?)?,
                _ => return Err(Stop::Unknown),
            };
            machine.memory.list_mut(map)?.insert(index, Value::tuple([key.clone(), value]));
            index
        }
    };
    Ok(map.part(index).part(1).into())
}

impl Machine<'_> {
    pub(super) fn shape(&self, at: &Pointer) -> Run<(Collection, usize)> {
        match self.memory.get(at)? {
            Value::Node(Tag::Items(kind), items) => Ok((*kind, items.len())),
            _ => Err(Stop::Unknown),
        }
    }

    /// Where the key is, or else where it belongs.
    ///
    /// The real collection asks about fewer keys, in another order, and hashes them. So we go on
    /// only if the answers are consistent, and a key that is equal is the very same value.
    fn find(&mut self, at: &Pointer, key: &Value) -> Run<Result<usize, usize>> {
        let (kind, len) = self.shape(at)?;
        let mut orderings = Vec::new();
        for index in 0..len {
            let item = if kind.is_map() { at.part(index).part(0) } else { at.part(index) }.into();
            let ordering = match kind {
                Collection::HashMap | Collection::HashSet => self.equal(&item, key)?.cmp(&true),
                _ => self.order(&item, key)?,
            };
            // A heap goes by `<=`, which need not agree with `cmp`.
            let misordered = kind == Collection::Heap && self.less(&item, key)? != ordering.is_lt();
            if misordered || ordering.is_eq() && !self.is_same(&item, key)? {
                return Err(Stop::Unknown);
            }
            orderings.push(ordering);
        }
        if !matches!(kind, Collection::HashMap | Collection::HashSet) && !orderings.is_sorted() {
            return Err(Stop::Unknown);
        }
        let place = orderings.iter().position(|ordering| ordering.is_ge()).unwrap_or(len);
        Ok(if orderings.get(place).is_some_and(|o| o.is_eq()) { Ok(place) } else { Err(place) })
    }

    fn is_same(&self, a: &Value, b: &Value) -> Run<bool> {
        Ok(match (self.content(a)?, self.content(b)?) {
            (Value::Node(Tag::Items(_), a), Value::Node(Tag::Items(_), b)) => a == b,
            (Value::Ints(_), _) => false,
            (a, b) => a == b,
        })
    }

    /// Adds an item to any collection. Gives the value that a map held for the key, or the key
    /// if a set has it already.
    pub(super) fn insert(&mut self, at: &Pointer, item: Value) -> Run<Option<Value>> {
        let kind = match self.memory.get(at)?.tag() {
            Some(Tag::Items(kind)) if !kind.is_sequence() => kind,
            Some(_) => return self.append(at, vec![item]).map(|()| None),
            None => return Err(Stop::Unknown),
        };
        let key = if kind.is_map() { item.part(0)? } else { &item };
        match self.find(at, key)? {
            Ok(index) if kind != Collection::Heap => {
                self.lose(key)?;
                match kind.is_map() {
                    true => self.memory.replace(&at.part(index).part(1), item.part(1)?.clone()),
                    false => Ok(item),
                }
                .map(Some)
            }
            Ok(index) | Err(index) => {
                self.memory.list_mut(at)?.insert(index, item);
                Ok(None)
            }
        }
    }

    /// A new collection with these items.
    pub fn gathered(&mut self, kind: Collection, items: Vec<Value>) -> Run<Value> {
        if kind.is_sequence() {
            return Ok(Value::collection(kind, items));
        }
        self.lose_all(&items)?;
        self.with_temporary(Value::collection(kind, []), |machine, at| {
            items.into_iter().try_for_each(|item| machine.insert(at, item).map(drop))?;
            machine.memory.read(at)
        })
    }
}
