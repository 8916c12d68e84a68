//! Which model answers a call.

use super::{Call, Modelled, Outcomes, Site};
use super::{
    cell, collections, cursor, fmt, int, io, iter, mem, ops, outside, path, ptr, slice, source,
    str, vec,
};
use crate::ir::{FnId, Local, Origin, StdFunction, TyId, TypeKind};
use crate::memory::{Memory, Stakes, State, Value};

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
        return (function.origin == Origin::Unresolved)
            .then(|| source::method(memory, site, state, callee, args, result.0))?;
    };
    // Under a bound such as `Vec<u8>: Extend<T>`, the `impl` may be the caller's.
    let is_chosen = |ty| matches!(memory.types.get(ty).kind, TypeKind::Generic | TypeKind::Opaque);
    if function.origin == Origin::Unresolved && !std.self_ty.is_none_or(is_chosen) {
        return None;
    }
    let (owner, name) = std.path.rsplit_once("::")?;
    let (model, may_run_code): (fn(&mut Call, &str) -> Modelled, _) = match owner {
        "int" | "num::NonZero" => (int::method, false),
        "char" => (int::char_method, false),
        "intrinsics" => (int::intrinsic, false),
        "mem" => (mem::function, false),
        "ptr" | "ptr::NonNull" => (ptr::method, false),
        "cell::Cell" | "cell::RefCell" => (cell::method, false),
        "slice" | "array" => (slice::method, true),
        "str" => (str::method, true),
        "string::String" => (str::string_method, true),
        "vec" | "vec::Vec" | "collections::VecDeque" | "collections::BinaryHeap" => {
            (vec::method, true)
        }
        "collections::HashSet"
        | "collections::BTreeSet"
        | "collections::HashMap"
        | "collections::BTreeMap" => (collections::method, true),
        "path::Path" | "path::PathBuf"
            if matches!(name, "as_path" | "to_path_buf" | "parent" | "pop") =>
        {
            (path::method, true)
        }
        "iter::Extend" => (vec::extend, true),
        "iter::Iterator"
        | "iter::DoubleEndedIterator"
        | "iter::ExactSizeIterator"
        | "iter::IntoIterator"
        | "iter::Peekable"
        | "slice::Iter"
        | "str::Chars"
        | "str::CharIndices"
        | "ops::RangeInclusive" => (iter::method, true),
        "io::Read" | "io::BufRead" | "io::Write" | "io::Error" | "io::Stdin" | "io::Take" => {
            (io::method, true)
        }
        "ops::Index" | "ops::IndexMut" | "ops::Deref" | "ops::DerefMut" | "clone::Clone"
        | "cmp" | "cmp::Ord" | "cmp::PartialEq" | "convert::AsRef" | "convert::AsMut"
        | "convert::From" | "borrow::ToOwned" | "string::ToString" | "default::Default"
        | "boxed::Box" | "rc::Rc" | "sync::Arc" | "hint" => (ops::method, false),
        "fmt" | "fmt::Arguments" | "fmt::Argument" => (fmt::function, false),
        "io::Cursor" => (cursor::method, false),
        "io::Seek" => (io::seek, true),
        "io::BufReader" if name == "seek_relative" => (io::seek, true),
        "str::Utf8Error" => (str::error_method, false),
        _ => (outside::function, true),
    };
    let mut call = Call::new(memory, site, state, (callee, std), args, result);
    model(&mut call, name)?;
    Some(call.finish(may_run_code))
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
