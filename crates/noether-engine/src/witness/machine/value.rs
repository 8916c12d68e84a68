//! What a variable holds.
//!
//! A value is a tree: a `Vec` or a `Box` contains its items, and only references and `Rc` point
//! elsewhere. Trees share their nodes until one is written, so a whole state is cheap to copy.

use std::cmp::Ordering;
use std::rc::Rc;

use super::{Int, IntSet, Pointer, Run, Stop};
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

/// Says how to read the parts of a [`Value::Node`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// The fields of this variant.
    Adt(Family, u32),
    /// The items. Those of a map are pairs, and those of a string are bytes.
    Items(Collection),
    /// A collection that keeps growing: its length, and a value that covers each of its items.
    Pile(Collection),
    /// The content.
    Box,
    /// A pointer to the content.
    Rc,
    /// The content.
    Cell,
    /// The content, and the number of readers or -1 for a writer.
    RefCell,
    /// A pointer to the `RefCell` that is borrowed.
    Guard,
    /// A pointer to the map, and the key.
    Entry,
    Iterator(Adaptor),
    /// The bytes, and the position.
    Cursor,
    /// The reader, and the limit.
    LimitedReader,
    /// The two readers, and whether the first has run out.
    ChainedReader,
    /// The reader, and a cursor over what has been taken from it.
    BufferedReader,
    /// The name of its kind.
    IoError,
    /// A closure that we supply: its result, and what it stores through its first argument.
    StandIn,
}

/// The standard library's commonest plain types need no [`TyId`], so that models can make them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Tuple,
    Option,
    Result,
    Ordering,
    Range,
    RangeInclusive,
    RangeFrom,
    RangeTo,
    RangeToInclusive,
    RangeFull,
    Named(TyId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    /// An array, or what a slice or `str` literal points to.
    Array,
    Vec,
    String,
    Deque,
    Heap,
    HashSet,
    TreeSet,
    HashMap,
    TreeMap,
}

/// The iterators of the standard library. `library::iter` says what parts each has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adaptor {
    Slice,
    Listed,
    Chars,
    CharIndices,
    Bytes,
    Repeat,
    RepeatWith,
    FromFn,
    Successors,
    Map,
    Filter,
    FilterMap,
    Cloned,
    Enumerate,
    Rev,
    Zip,
    Chain,
    Take,
    Skip,
    StepBy,
    TakeWhile,
    SkipWhile,
    MapWhile,
    Peekable,
    Flatten,
    Fuse,
    Cycle,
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

impl Collection {
    pub fn of(path: &str) -> Option<Self> {
        Some(match path {
            "vec::Vec" => Self::Vec,
            "string::String" => Self::String,
            "collections::VecDeque" => Self::Deque,
            "collections::BinaryHeap" => Self::Heap,
            "collections::HashSet" => Self::HashSet,
            "collections::BTreeSet" => Self::TreeSet,
            "collections::HashMap" => Self::HashMap,
            "collections::BTreeMap" => Self::TreeMap,
            _ => return None,
        })
    }

    pub fn is_map(self) -> bool {
        matches!(self, Self::HashMap | Self::TreeMap)
    }

    /// Whether the items stay where they were put.
    pub fn is_sequence(self) -> bool {
        matches!(self, Self::Array | Self::Vec | Self::String | Self::Deque)
    }

    /// Whether the real collection keeps its items in an order that we cannot predict.
    pub fn is_unordered(self) -> bool {
        matches!(self, Self::Heap | Self::HashSet | Self::HashMap)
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

impl From<Int> for Value {
    fn from(int: Int) -> Self {
        Value::Int(int)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Int::new(truth.into(), Int::BOOL).into()
    }
}

impl From<u8> for Value {
    fn from(byte: u8) -> Self {
        Int::new(byte.into(), Int::U8).into()
    }
}

impl From<char> for Value {
    fn from(char: char) -> Self {
        Int::new(u32::from(char).into(), Int::CHAR).into()
    }
}

impl From<Pointer> for Value {
    fn from(pointer: Pointer) -> Self {
        Value::Pointer(Rc::new(pointer))
    }
}

impl From<Ordering> for Value {
    fn from(ordering: Ordering) -> Self {
        Value::node(Tag::Adt(Family::Ordering, (ordering as i32 + 1) as u32), [])
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        match option {
            None => Value::node(Tag::Adt(Family::Option, 0), []),
            Some(value) => Value::node(Tag::Adt(Family::Option, 1), [value.into()]),
        }
    }
}

impl From<Result<Value, Value>> for Value {
    fn from(result: Result<Value, Value>) -> Self {
        match result {
            Ok(value) => Value::node(Tag::Adt(Family::Result, 0), [value]),
            Err(error) => Value::node(Tag::Adt(Family::Result, 1), [error]),
        }
    }
}
