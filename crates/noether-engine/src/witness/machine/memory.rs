//! Where values live, and how they are reached.

use std::ops::Range;
use std::rc::Rc;

use smallvec::SmallVec;

use super::{Collection, Run, Stop, Tag, Value};

/// The whole state of a run, apart from where control is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Memory {
    /// The locals of all active calls.
    pub stack: Vec<Value>,
    /// What the inputs borrow, and the content of each `Rc`. Nothing is ever freed.
    pub heap: Vec<Value>,
}

/// A way to a value: start at a root and descend through these parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pointer {
    root: Root,
    path: SmallVec<[u32; 4]>,
    /// For a slice, which items of the collection at the end of the path it takes in.
    pub window: Option<Range<usize>>,
    pub raw: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Root {
    Stack(usize),
    Heap(usize),
    Constant(Rc<Value>),
}

impl Pointer {
    fn to(root: Root) -> Self {
        Pointer { root, path: SmallVec::new(), window: None, raw: false }
    }

    pub fn to_stack(slot: usize) -> Self {
        Pointer::to(Root::Stack(slot))
    }

    pub fn to_constant(value: Value) -> Self {
        Pointer::to(Root::Constant(Rc::new(value)))
    }

    pub fn constant(&self) -> Option<&Value> {
        match &self.root {
            Root::Constant(value) => Some(value),
            _ => None,
        }
    }

    pub fn descend(&mut self, index: usize) {
        let start = self.window.take().map_or(0, |window| window.start);
        self.path.push((start + index) as u32);
    }

    pub fn part(&self, index: usize) -> Self {
        let mut part = self.clone();
        part.descend(index);
        part
    }

    /// Narrows a slice to `range`, which counts from the slice's own start.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let start = self.window.as_ref().map_or(0, |window| window.start);
        Pointer { window: Some(start + range.start..start + range.end), ..self.clone() }
    }
}

impl Memory {
    pub fn allocate(&mut self, value: Value) -> Pointer {
        self.heap.push(value);
        Pointer::to(Root::Heap(self.heap.len() - 1))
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
            Value::Node(Tag::Pile(_), _) => Err(Stop::Unknown),
            _ => value.part(index as usize),
        })
    }

    pub fn get_mut(&mut self, pointer: &Pointer) -> Run<&mut Value> {
        let root = match pointer.root {
            Root::Stack(slot) => self.stack.get_mut(slot),
            Root::Heap(slot) => self.heap.get_mut(slot),
            Root::Constant(_) => None,
        };
        pointer.path.iter().try_fold(root.ok_or(Stop::Unknown)?, |value, &index| match value {
            Value::Node(tag, parts) if !matches!(tag, Tag::Pile(_)) => {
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
