//! Which model answers a call.

use super::ops::duration;
use super::predicate::equality;
use super::{Call, Modelled, Outcomes, Site};
use super::{
    cell, collections, cursor, entries, fmt, int, io, iter, lookahead, mem, ops, outside, path,
    ptr, sequel, slice, source, str, vec,
};
use crate::audit;
use crate::ir::{FnId, Local, Origin, StdFunction, TyId, TypeKind};
use crate::memory::{Memory, Stakes, State, Value};
use crate::std_items::{Std, StdFn, f};

/// The outcomes of a call, if it has a model. `result` is the type returned and, if the result goes
/// straight to a variable, that variable.
pub(crate) fn apply(
    memory: &mut Memory,
    site: &Site,
    state: &State,
    callee: FnId,
    args: &[(Value, TyId)],
    result: (TyId, Option<Local>),
) -> Option<Outcomes> {
    let function = memory.types.program.function(callee);
    let Some(std) = &function.std else {
        if equality::is_derived(memory.types, callee, args) {
            return equality::derived(memory, site, state, callee, args, result.0);
        }
        return (function.origin == Origin::Unresolved)
            .then(|| source::method(memory, site, state, callee, args, result.0))?;
    };
    // Under a bound such as `Vec<u8>: Extend<T>`, the `impl` may be the caller's.
    let is_chosen = |ty| matches!(memory.types.get(ty).kind, TypeKind::Generic | TypeKind::Opaque);
    if function.origin == Origin::Unresolved && !std.self_ty.is_none_or(is_chosen) {
        return None;
    }
    let id = std.id()?;
    let (model, may_run_code) = model_of(id)?;
    memory.notes.matters.weights |= sequel::matters(id);
    let mut call = Call::new(memory, site, state, (callee, std), args, result);
    lookahead::around(&mut call, id, model)?;
    if audit::is_on() {
        audit::say(format_args!("answered {id:?}"));
    }
    Some(call.finish(may_run_code))
}

type Model = fn(&mut Call, StdFn) -> Modelled;

/// The model, and whether the function may run code that the model does not describe: a destructor
/// or a method of a `dyn`.
fn model_of(id: StdFn) -> Option<(Model, bool)> {
    use Std as S;
    if !id.has_abstract_model() {
        return id.has_untested_model().then_some((outside::question, true));
    }
    Some(match id.owner {
        S::int => (int::method, false),
        S::NonZero => (int::non_zero, false),
        S::char => (int::char_method, false),
        S::intrinsics => (int::intrinsic, false),
        S::mem => (mem::function, false),
        S::ptr | S::NonNull => (ptr::method, false),
        S::Cell | S::RefCell => (cell::method, false),
        S::slice | S::array => (slice::method, true),
        S::str => (str::method, true),
        S::String => (str::string_method, true),
        S::Duration => (duration::method, false),
        S::LinkedList => (vec::list_method, true),
        S::PeekMut => (|call, _| vec::pop_peeked(call), true),
        S::FmtWrite => (fmt::write, false),
        S::Add | S::Sub | S::Mul | S::Div | S::Rem => (ops::method, false),
        S::AddAssign | S::SubAssign | S::MulAssign | S::DivAssign => (ops::method, false),
        S::PartialOrd => {
            (|call, id| duration::operator(call, id).or_else(|| outside::function(call, id)), true)
        }
        S::Utf8Error => (str::error_method, false),
        S::vec | S::Vec | S::VecDeque | S::BinaryHeap => (vec::method, true),
        S::Extend => (|call, _| vec::extend(call), true),
        _ if matches!(id, f::HashMap::entry | f::BTreeMap::entry) => {
            (|call, _| entries::entry(call), true)
        }
        S::HashSet | S::BTreeSet | S::HashMap | S::BTreeMap => (collections::method, true),
        S::Entry | S::VacantEntry => (entries::method, true),
        S::Path if matches!(id, f::Path::parent | f::Path::to_path_buf) => (path::method, true),
        S::PathBuf => (path::method, true),
        S::Iterator | S::DoubleEndedIterator | S::ExactSizeIterator => (iter::method, true),
        S::iter | S::VecIntoIter | S::IntoIterator | S::Peekable | S::RangeInclusive => {
            (iter::method, true)
        }
        S::SliceIter | S::Chars | S::CharIndices => (iter::method, true),
        S::Read | S::BufRead | S::Stdin => (io::method, true),
        S::Write => (|call, id| fmt::write(call, id).or_else(|| io::method(call, id)), true),
        S::IoError => (|call, _| io::error_kind(call), true),
        S::Seek | S::BufReader => (io::seek, true),
        S::Cursor => (cursor::method, false),
        S::Index | S::IndexMut | S::Deref | S::DerefMut => (ops::method, false),
        S::AsRef | S::AsMut | S::From | S::ToOwned | S::ToString => (ops::method, false),
        S::Clone | S::Default | S::cmp | S::Ord | S::PartialEq => (ops::method, false),
        S::Box | S::Rc | S::Arc | S::hint => (ops::method, false),
        S::fmt | S::Arguments | S::Argument => (fmt::function, false),
        _ => (outside::function, true),
    })
}

/// The outcomes of one poll of an awaited future that can be pending. `stakes` are what its output
/// can decide.
pub(crate) fn awaited(
    memory: &mut Memory,
    site: &Site,
    state: &State,
    callee: FnId,
    args: &[(Value, TyId)],
    (result, stakes): (TyId, Stakes),
) -> Option<Outcomes> {
    let std = StdFunction { path: String::new(), self_ty: None, args: Vec::new() };
    let mut call = Call::new(memory, site, state, (callee, &std), args, (result, None));
    outside::awaited(&mut call, stakes)?;
    Some(call.finish(true))
}
