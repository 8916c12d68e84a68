//! Where values live, and how they are reached.

use std::rc::Rc;

use super::value::Root;
use super::{Collection, Pointer, Run, Stop, Tag, Value};

/// The whole state of a run, apart from where control is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Memory {
    /// The locals of all active calls.
    pub stack: Vec<Value>,
    /// What the inputs borrow, and the content of each `Rc`. Nothing is ever freed.
    pub heap: Vec<Value>,
    /// While this is set, the first so many slots of the stack and of the heap cannot be written.
    pub sealed: Option<(usize, usize)>,
}

impl Memory {
    pub fn allocate(&mut self, value: Value) -> Pointer {
        self.heap.push(value);
        Pointer::to(Root::Heap(self.heap.len() - 1))
    }

    /// `Rc::new`.
    pub fn share(&mut self, value: Value) -> Value {
        Value::node(Tag::Rc, [self.allocate(value).into()])
    }

    fn root<'a>(&'a self, pointer: &'a Pointer) -> Run<&'a Value> {
        match &pointer.root {
            Root::Stack(slot) => self.stack.get(*slot).ok_or(Stop::Unknown),
            Root::Heap(slot) => self.heap.get(*slot).ok_or(Stop::Unknown),
            Root::Constant(value) => Ok(value),
        }
    }

    /// The value at the end of the path. For a slice, that is the whole collection.
    pub fn get<'a>(&'a self, pointer: &'a Pointer) -> Run<&'a Value> {
        pointer.path.iter().try_fold(self.root(pointer)?, |value, &index| match value {
            Value::Node(Tag::Growing(_), _) => Err(Stop::Unknown),
            _ => value.part(index as usize),
        })
    }

    pub fn get_mut(&mut self, pointer: &Pointer) -> Run<&mut Value> {
        let (stack, heap) = self.sealed.unwrap_or_default();
        let root = match pointer.root {
            Root::Stack(slot) if slot >= stack => self.stack.get_mut(slot),
            Root::Heap(slot) if slot >= heap => self.heap.get_mut(slot),
            _ => None,
        };
        pointer.path.iter().try_fold(root.ok_or(Stop::Unknown)?, |value, &index| match value {
            Value::Node(tag, parts) if !matches!(tag, Tag::Growing(_)) => {
                Rc::make_mut(parts).get_mut(index as usize).ok_or(Stop::Unknown)
            }
            _ => Err(Stop::Unknown),
        })
    }

    /// The items of a slice or collection.
    pub fn items<'a>(&'a self, pointer: &'a Pointer) -> Run<&'a [Value]> {
        match (self.get(pointer)?, pointer.window.clone()) {
            (Value::Node(Tag::Items(_), items), None) => Ok(items),
            (Value::Node(Tag::Items(_), items), Some(range)) => {
                items.get(range).ok_or(Stop::Unknown)
            }
            _ => Err(Stop::Unknown),
        }
    }

    pub fn items_mut(&mut self, pointer: &Pointer) -> Run<&mut [Value]> {
        let items = self.list_mut(pointer)?;
        let range = pointer.window.clone().unwrap_or(0..items.len());
        items.get_mut(range).ok_or(Stop::Unknown)
    }

    /// A collection, for changing its length.
    pub fn list_mut(&mut self, pointer: &Pointer) -> Run<&mut Vec<Value>> {
        match self.get_mut(pointer)? {
            Value::Node(Tag::Items(_), items) => Ok(Rc::make_mut(items)),
            _ => Err(Stop::Unknown),
        }
    }

    pub fn read(&self, pointer: &Pointer) -> Run<Value> {
        match (self.get(pointer)?, &pointer.window) {
            (Value::Vacant, _) => Err(Stop::Unknown),
            (value, None) => Ok(value.clone()),
            (_, Some(_)) => Ok(Value::collection(Collection::Array, self.items(pointer)?)),
        }
    }

    pub fn write(&mut self, pointer: &Pointer, value: Value) -> Run<()> {
        if pointer.window.is_none() {
            *self.get_mut(pointer)? = value;
            return Ok(());
        }
        let (target, source) = (self.items_mut(pointer)?, value.parts()?);
        if target.len() != source.len() {
            return Err(Stop::Unknown);
        }
        target.clone_from_slice(source);
        Ok(())
    }

    pub fn replace(&mut self, pointer: &Pointer, value: Value) -> Run<Value> {
        let old = self.read(pointer)?;
        self.write(pointer, value)?;
        Ok(old)
    }

    /// Follows references, `Box` and `Rc` to what they finally hold.
    pub fn target(&self, value: &Value) -> Run<Pointer> {
        let mut pointer = match value {
            Value::Pointer(pointer) => Pointer::clone(pointer),
            owned => Pointer::to_constant(owned.clone()),
        };
        while !pointer.raw {
            pointer = match self.get(&pointer)? {
                Value::Pointer(next) => Pointer::clone(next),
                Value::Node(Tag::Box | Tag::Rc, _) => pointer.part(0),
                _ => return Ok(pointer),
            };
        }
        Err(Stop::Unknown)
    }

    pub fn content(&self, value: &Value) -> Run<Value> {
        match value {
            Value::Int(_) | Value::Ints(_) | Value::Float(_) => Ok(value.clone()),
            _ => self.read(&self.target(value)?),
        }
    }

    /// A slice of all the items that `value` holds or points to, and their number.
    pub fn span(&self, value: &Value) -> Run<(Pointer, usize)> {
        let target = self.target(value)?;
        let len = self.items(&target)?.len();
        Ok((target.slice(0..len), len))
    }

    /// Whether the pointer is to a slice or an array, and not to an owner such as a `Vec`.
    pub fn is_slice(&self, pointer: &Pointer) -> bool {
        let is_array = |value: &Value| value.tag() == Some(Tag::Items(Collection::Array));
        pointer.window.is_some() || self.get(pointer).is_ok_and(is_array)
    }

    /// Makes a raw pointer. A real one into a `Box` or `Vec` stays good when its owner moves,
    /// which a path would not, so those are refused.
    pub fn expose(&self, pointer: Pointer) -> Run<Pointer> {
        let mut value = self.root(&pointer)?;
        let mut path = pointer.path.iter();
        loop {
            let index = path.next();
            let inline = matches!(
                value.tag(),
                Some(Tag::Adt(..) | Tag::Items(Collection::Array) | Tag::Cell)
            );
            match index {
                None if inline || pointer.window.is_none() => break,
                Some(&index) if inline => value = value.part(index as usize)?,
                _ => return Err(Stop::Unknown),
            }
        }
        Ok(Pointer { raw: true, ..pointer })
    }
}
