//! What a symbol stands for: a part of another, a quantity that models one, or an operation.

use crate::ir::{FnId, IntType, TyId};
use crate::logic::{Formula, Interval, Linear, Var};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// Unrelated to any other symbol, except through the facts of a path.
    Fresh,
    Part(Var, Key),
    /// What a `Cell` holds between two writes to shared memory.
    Content {
        cell: Var,
        epoch: Var,
    },
    Generic(u32, Rc<str>),
    SizeOf(TyId),
    Op(Op, Rc<[Linear]>),
    /// 1 if the formula holds, else 0.
    Truth(Formula),
}

/// The step from a value to one of its parts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    Field {
        variant: u32,
        index: u32,
    },
    /// What a `&mut` points to. Shared references and owning pointers are their content.
    Target,
    /// What a modelled wrapper holds.
    Inner,
    Item(Rc<Linear>),
    /// The character that starts at this byte of a string.
    Char(Rc<Linear>),
    /// Whether a set, map or sequence holds this key.
    Has(Rc<[Linear]>),
    /// The sequence that a slice was cut from, at [`Quantity::Offset`], or the cell of a guard.
    Whole,
    Of(Quantity),
}

/// A number that models a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quantity {
    /// The discriminant of an enum.
    Tag,
    /// The length of a collection, or how much an iterator, reader or writer has left.
    Len,
    /// Where a slice starts in its whole, or a `NonNull` in memory.
    Offset,
    /// The height of the tree of owned parts.
    Depth,
    /// How many items of a sequence are `true` or `Some`.
    Marks,
    Total(Total),
    /// How many keys of a finite universe a set does not hold yet.
    Room,
    /// 0 only if the value is one of the finitely many keys that [`Quantity::Room`] counts.
    Foreign,
    /// The same only for equal values: it stands for a string, or another key that is no number.
    Identity,
    /// The length of the longest string in a collection.
    Longest,
    /// The number in a name such as `format!("{stem}_{n}")`, and one that no name in use has.
    Serial,
    Gap,
    /// How many items a vector or string has room for.
    Capacity,
    /// The length of a `Duration`.
    Nanos,
    /// The index that an `enumerate` gives next, the stride of a `step_by`, or the number of items
    /// of a new iterator.
    Count,
    /// The bounds of a `RangeInclusive`, as a half-open interval.
    Start,
    End,
    /// Whether a `peek` or `fill_buf` has shown an item that is still there.
    Ready,
    /// Whether an `io::Error` is of kind `Interrupted`.
    Interrupted,
    /// Bounds on the weights of a worklist's items.
    Lightest,
    Heaviest,
    /// Twice the greatest weight taken from a worklist in this iteration.
    Taken,
    /// One more than twice the greatest weight put on it.
    Put,
}

/// A number about all the items of a table, or about this field of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Total {
    pub kind: Tally,
    pub field: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Tally {
    /// How far the numbers are above the least that they can be, in all, and how far below the
    /// greatest. A key that a map has room for counts for more than any value.
    Sum,
    Slack,
    /// How many equal the memory's blank of this index.
    Blanks(u8),
    /// How many pairs are the wrong way round.
    Disorder {
        by_len: bool,
        descends: bool,
    },
    /// How often a count has been lowered by one, and how often that left it at zero. Each count is
    /// taken to have begun at zero, so it has gone all the way round for each zero.
    Steps,
    Zeros,
}

/// An operation on mathematical integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Wrap(IntType),
    /// Division by a positive constant, rounding down, and its remainder.
    Floor(i64),
    Modulo(i64),
    /// Division rounding towards zero, and its remainder.
    Quotient,
    Remainder,
    Product,
    And,
    Or,
    Xor,
    PowerOfTwo,
    ShiftRight,
    Min,
    Max,
    TrailingZeros(IntType),
    Utf8Len,
    /// 1 for a character that is white space, else 0.
    IsWhitespace,
    /// A function of the standard library, known only to depend on its arguments alone.
    Pure(FnId, Interval),
}

impl Node {
    pub fn each_operand(&self, mut visit: impl FnMut(Var)) {
        match self {
            Node::Fresh | Node::Generic(..) | Node::SizeOf(_) => {}
            Node::Part(parent, key) => {
                visit(*parent);
                key.terms().iter().flat_map(Linear::vars).for_each(visit);
            }
            Node::Content { cell, epoch } => [*cell, *epoch].into_iter().for_each(visit),
            Node::Op(_, operands) => operands.iter().flat_map(Linear::vars).for_each(visit),
            Node::Truth(formula) => formula.each_var(visit),
        }
    }
}

impl Key {
    pub const LEN: Key = Key::Of(Quantity::Len);
    pub const TAG: Key = Key::Of(Quantity::Tag);

    pub fn field(variant: usize, index: usize) -> Key {
        Key::Field { variant: variant as u32, index: index as u32 }
    }

    pub fn item(index: impl Into<Linear>) -> Key {
        Key::Item(Rc::new(index.into()))
    }

    pub fn terms(&self) -> &[Linear] {
        match self {
            Key::Item(index) | Key::Char(index) => std::slice::from_ref(index),
            Key::Has(key) => key,
            _ => &[],
        }
    }
}
