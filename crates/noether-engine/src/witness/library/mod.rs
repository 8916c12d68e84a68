//! The standard library, on the machine's values.
//!
//! A model does just what std documents, or stops with `Stop::Unknown`. With `Stop::NoModel` it
//! leaves the call to the function's body, if there is one. Two things keep it to what is
//! documented:
//!
//! - [`gate`] keeps a call that could run the user's code away from the models, unless its model
//!   is written for that. Those reach such code only through [`callbacks`].
//! - Where std leaves the result open, as for a binary search among equal items, the model stops.

mod callbacks;
mod cell;
mod compare;
mod convert;
mod copy;
mod fmt;
mod gate;
mod int;
mod io;
mod items;
mod iter;
mod keyed;
mod lookup;
mod mem;
mod scalar;
mod slice;
mod sorting;
mod streams;
mod string;
mod text;
mod vec;

pub use lookup::gathered;

use super::machine::{Call, Library, Machine};
use super::values::{Run, Stop, Value};
use crate::std_items::Std;

pub const LIBRARY: Library = Library { gate: gate::admit, answer };

fn answer(machine: &mut Machine, call: &Call) -> Run<Value> {
    use Std as S;
    let model = match call.id.owner {
        S::int | S::intrinsics | S::NonZero => int::method,
        S::float => scalar::float,
        S::char => scalar::char,
        S::Add | S::Sub | S::Mul | S::Div | S::Rem | S::Neg | S::Not => scalar::operator,
        S::BitAnd | S::BitOr | S::BitXor | S::Shl | S::Shr => scalar::operator,
        S::AddAssign | S::SubAssign | S::MulAssign | S::DivAssign | S::RemAssign => scalar::assign,
        S::BitAndAssign | S::BitOrAssign | S::BitXorAssign | S::ShlAssign | S::ShrAssign => {
            scalar::assign
        }
        S::mem | S::hint | S::ptr | S::Box | S::Rc | S::Arc => mem::function,
        S::Cell | S::RefCell => cell::method,
        S::Fn | S::FnMut | S::FnOnce => callbacks::method,
        S::Deref | S::DerefMut | S::AsRef | S::AsMut => convert::view,
        S::From | S::Into | S::TryFrom | S::TryInto => convert::conversion,
        S::Clone | S::ToOwned | S::ToString | S::Default => copy::method,
        S::cmp | S::PartialEq | S::PartialOrd | S::Ord => compare::method,
        S::Index | S::IndexMut | S::slice | S::array => slice::method,
        S::vec | S::Vec | S::VecDeque => vec::method,
        S::str => text::method,
        S::String => string::method,
        S::HashMap | S::BTreeMap | S::HashSet | S::BTreeSet | S::BinaryHeap | S::Entry => {
            keyed::method
        }
        S::Range | S::RangeInclusive => iter::range,
        S::iter | S::Iterator | S::DoubleEndedIterator | S::ExactSizeIterator => iter::method,
        S::IntoIterator | S::FromIterator | S::Extend => iter::method,
        S::Peekable | S::SliceIter | S::Chars | S::CharIndices => iter::method,
        S::Read | S::BufRead | S::Write | S::Seek => io::method,
        S::IoError | S::Cursor | S::IoTake | S::BufReader => io::method,
        S::io | S::fmt | S::Argument | S::Arguments => fmt::function,
        _ => return Err(Stop::NoModel),
    };
    model(machine, call)
}
