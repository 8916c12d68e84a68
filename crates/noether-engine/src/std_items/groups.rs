//! The items that have something in common which more than one part of the engine asks about.

use super::table::{Std, StdFn, f};

impl Std {
    pub fn is_map(self) -> bool {
        matches!(self, Std::HashMap | Std::BTreeMap)
    }

    pub fn is_set(self) -> bool {
        matches!(self, Std::HashSet | Std::BTreeSet)
    }

    /// Whether it is a set or a map.
    pub fn is_keyed(self) -> bool {
        self.is_map() || self.is_set()
    }

    /// Whether it is an `Rc` or an `Arc`.
    pub fn is_counted(self) -> bool {
        matches!(self, Std::Rc | Std::Arc)
    }

    /// Whether it holds or walks a run of items of its first type argument.
    pub fn has_items(self) -> bool {
        use Std::*;
        matches!(self, Vec | VecDeque | BinaryHeap)
            || matches!(self, VecIntoIter | VecDrain | SliceIter | SliceIterMut | ArrayIntoIter)
    }

    /// Whether it holds or walks the bytes of a string.
    pub fn is_text(self) -> bool {
        matches!(self, Std::String | Std::Chars | Std::CharIndices | Std::StrBytes)
    }

    /// Whether it holds a closure or trait object that its arguments do not show, or is a cell,
    /// which compares differently from one moment to the next.
    pub fn hides_code_or_state(self) -> bool {
        use Std::*;
        matches!(self, Cell | OnceCell | RefCell | Arguments | Formatter | IoError | Command)
            || matches!(self, Context | LocalWaker | Waker)
    }

    /// Whether other threads can change the types of this top module.
    pub fn is_shared_module(self) -> bool {
        matches!(self, Std::sync | Std::net | Std::task | Std::thread)
    }
}

impl StdFn {
    /// Whether it can copy a value, even a `&mut`, out of a place that it only reads.
    pub fn copies_bits(self) -> bool {
        matches!(self, f::ptr::read | f::ptr::read_unaligned | f::ptr::read_volatile)
            || matches!(self, f::NonNull::read | f::mem::transmute_copy)
    }

    /// Whether, called on a `Vec`, it lends out the items and leaves their number alone.
    pub fn lends_items(self) -> bool {
        matches!(self, f::DerefMut::deref_mut | f::IndexMut::index_mut | f::Vec::as_mut_slice)
    }

    /// Whether it gives an iterator over the parts of its receiver.
    pub fn walks_items(self) -> bool {
        use f::{BTreeMap, BTreeSet, HashMap};
        matches!(self, HashMap::iter | HashMap::keys | HashMap::values | f::HashSet::iter)
            || matches!(self, BTreeMap::iter | BTreeMap::keys | BTreeMap::values | BTreeMap::range)
            || matches!(self, BTreeSet::iter | BTreeSet::range | f::VecDeque::iter | f::slice::iter)
            || matches!(self, f::str::lines | f::str::split | f::str::split_whitespace)
    }

    /// Whether it is an adaptor that gives some of its iterator's items, and no others.
    pub fn keeps_items(self) -> bool {
        use f::Iterator as It;
        matches!(self, It::copied | It::filter | It::fuse | It::inspect | It::peekable | It::rev)
            || matches!(self, It::skip | It::skip_while | It::step_by | It::take | It::take_while)
    }

    /// Whether it gives one of an iterator's items, in an `Option`.
    pub fn picks_item(self) -> bool {
        use f::{DoubleEndedIterator as Back, Iterator as It};
        matches!(self, It::next | It::nth | It::find | It::last | Back::next_back | Back::rfind)
            || matches!(self, It::min | It::min_by | It::min_by_key)
            || matches!(self, It::max | It::max_by | It::max_by_key)
    }

    /// Whether what it does with numbers, slices and iterators over them depends on their values alone.
    pub fn only_computes(self) -> bool {
        use Std as S;
        match self.owner {
            S::slice | S::str => {
                !matches!(self, f::slice::as_ptr | f::slice::as_mut_ptr | f::str::as_ptr)
            }
            S::Iterator | S::IntoIterator | S::DoubleEndedIterator | S::Index | S::IndexMut => true,
            S::From | S::Into | S::TryFrom | S::TryInto | S::RangeInclusive | S::array => true,
            _ => self == f::mem::size_of,
        }
    }
}
