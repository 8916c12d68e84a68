//! What a variable holds.
//!
//! A value is a tree: a `Vec` or a `Box` contains its items, and only references and `Rc` point
//! elsewhere. Trees share their nodes until one is written, so a whole state is cheap to copy.

use std::cmp::Ordering;
use std::ops::Range;
use std::rc::Rc;

use smallvec::SmallVec;

use super::{Adaptor, Collection, Family, Int, IntSet, Run, Stop, Tag};
use crate::ir::TyId;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Value {
    /// Not yet set, moved out, or dead.
    #[default]
    Vacant,
    Int(Int),
    Float(Float),
    Pointer(Rc<Pointer>),
    Node(Tag, Rc<Vec<Value>>),
    /// One of several integers.
    Ints(Rc<IntSet>),
    /// Any value of the type.
    Any,
}

/// Compares by bit pattern, so that a state with a NaN in it can repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Float {
    pattern: u64,
    pub bits: u8,
}

/// A way to a value: start at a root and descend through these parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pointer {
    pub(super) root: Root,
    pub(super) path: SmallVec<[u32; 4]>,
    /// For a slice, which items of the collection at the end of the path it takes in.
    pub window: Option<Range<usize>>,
    pub raw: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Root {
    Stack(usize),
    Heap(usize),
    Constant(Rc<Value>),
}

impl Pointer {
    pub(super) fn to(root: Root) -> Self {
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

impl Float {
    /// Rounds to the width.
    pub fn new(value: f64, bits: u8) -> Self {
        let value = if bits == 32 { f64::from(value as f32) } else { value };
        Float { pattern: if value.is_nan() { f64::NAN } else { value }.to_bits(), bits }
    }

    pub fn get(self) -> f64 {
        f64::from_bits(self.pattern)
    }
}

impl Value {
    pub fn node(tag: Tag, parts: impl Into<Vec<Value>>) -> Self {
        Value::Node(tag, Rc::new(parts.into()))
    }

    pub fn tuple(fields: impl Into<Vec<Value>>) -> Self {
        Value::node(Tag::Adt(Family::Tuple, 0), fields)
    }

    pub fn unit() -> Self {
        Value::tuple([])
    }

    pub fn collection(kind: Collection, items: impl Into<Vec<Value>>) -> Self {
        Value::node(Tag::Items(kind), items)
    }

    pub fn bytes(kind: Collection, bytes: &[u8]) -> Self {
        Value::collection(kind, bytes.iter().map(|&byte| byte.into()).collect::<Vec<_>>())
    }

    /// An iterator whose items are all known beforehand.
    pub fn listed(items: impl IntoIterator<Item = Value>) -> Self {
        Value::node(Tag::Iterator(Adaptor::Listed), items.into_iter().collect::<Vec<_>>())
    }

    /// `Cell::new` or `RefCell::new`.
    pub fn cell(tag: Tag, content: Value) -> Self {
        let borrows = Int::new(0, Int::I64).into();
        Value::node(tag, if tag == Tag::Cell { vec![content] } else { vec![content, borrows] })
    }

    /// `io::Cursor::new`.
    pub fn cursor(bytes: Value) -> Self {
        Value::node(Tag::Cursor, [bytes, Int::new(0, Int::U64).into()])
    }

    /// A shared reference to a copy of this value, which cannot be written.
    pub fn frozen(self) -> Self {
        Pointer::to_constant(self).into()
    }

    pub fn int(&self) -> Run<Int> {
        match self {
            Value::Int(int) => Ok(*int),
            _ => Err(Stop::Unknown),
        }
    }

    /// An integer of at most 64 bits, or several, as a set.
    pub fn int_set(&self) -> Option<IntSet> {
        match self {
            Value::Ints(set) => Some(**set),
            Value::Int(int) => IntSet::of(*int),
            _ => None,
        }
    }

    pub fn index(&self) -> Run<usize> {
        usize::try_from(self.int()?.get()).map_err(|_| Stop::Unknown)
    }

    pub fn char(&self) -> Run<char> {
        char::from_u32(self.int()?.get() as u32).ok_or(Stop::Unknown)
    }

    pub fn pointer(&self) -> Run<&Pointer> {
        match self {
            Value::Pointer(pointer) => Ok(pointer),
            _ => Err(Stop::Unknown),
        }
    }

    pub fn tag(&self) -> Option<Tag> {
        match self {
            Value::Node(tag, _) => Some(*tag),
            _ => None,
        }
    }

    /// The type of a struct, enum or closure that has no [`Family`] of its own.
    pub fn named_type(&self) -> Option<TyId> {
        match self.tag()? {
            Tag::Adt(Family::Named(ty), _) => Some(ty),
            _ => None,
        }
    }

    /// Whether it is one value and no set of them, so that what equals it is the same.
    pub fn is_exact(&self) -> bool {
        match self {
            Value::Ints(_) | Value::Any => false,
            Value::Node(_, parts) => parts.iter().all(Value::is_exact),
            _ => true,
        }
    }

    pub fn parts(&self) -> Run<&[Value]> {
        match self {
            Value::Node(_, parts) => Ok(parts),
            _ => Err(Stop::Unknown),
        }
    }

    pub fn part(&self, index: usize) -> Run<&Value> {
        self.parts()?.get(index).ok_or(Stop::Unknown)
    }

    pub fn option(&self) -> Run<Option<Value>> {
        match self {
            Value::Node(Tag::Adt(Family::Option, _), fields) => Ok(fields.first().cloned()),
            _ => Err(Stop::Unknown),
        }
    }

    pub fn result(&self) -> Run<Result<Value, Value>> {
        match self {
            Value::Node(Tag::Adt(Family::Result, 0), fields) => Ok(Ok(fields[0].clone())),
            Value::Node(Tag::Adt(Family::Result, _), fields) => Ok(Err(fields[0].clone())),
            _ => Err(Stop::Unknown),
        }
    }

    /// The content of a `Some` or an `Ok`.
    pub fn success(&self) -> Run<Option<Value>> {
        self.option().or_else(|_| self.result().map(Result::ok))
    }

    pub fn ordering(&self) -> Run<Ordering> {
        match self.tag() {
            Some(Tag::Adt(Family::Ordering, variant)) => Ok(variant.cmp(&1)),
            _ => Err(Stop::Unknown),
        }
    }
}
