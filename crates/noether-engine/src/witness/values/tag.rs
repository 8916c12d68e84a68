//! The kinds of value that have parts.

use crate::ir::{TyId, Type};
use crate::std_items::Std;

/// Says how to read the parts of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    /// The fields of this variant.
    Adt(Family, u32),
    /// The items. Those of a map are pairs, and those of a string are bytes.
    Items(Collection),
    /// A collection that keeps growing: its length, and a value that covers each of its items.
    Growing(Collection),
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
    /// The items, a pointer to the collection, and what that is to hold once this is dropped.
    Drain,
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

impl Collection {
    pub fn of(ty: &Type) -> Option<Self> {
        Self::named(ty.std_id()?)
    }

    pub fn named(id: Std) -> Option<Self> {
        Some(match id {
            Std::Vec => Self::Vec,
            Std::String => Self::String,
            Std::VecDeque => Self::Deque,
            Std::BinaryHeap => Self::Heap,
            Std::HashSet => Self::HashSet,
            Std::BTreeSet => Self::TreeSet,
            Std::HashMap => Self::HashMap,
            Std::BTreeMap => Self::TreeMap,
            _ => return None,
        })
    }

    pub fn is_hashed(self) -> bool {
        matches!(self, Self::HashMap | Self::HashSet)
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
