//! What the functions of the standard library do with the indices and pointers that they are given.

use super::home::{is_collection, is_pointer, pointee};
use super::term::Sharing;
use crate::ir::{BinaryOp, StdFunction, TyId, TypeKind};
use crate::memory::Types;
use crate::std_items::{Std, f};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// Gives its argument in another form, as `NonNull::as_ptr` does.
    Same,
    /// Gives what its argument points to, in any form, as `Rc::downgrade` does.
    Read,
    /// Gives a pointer to a new place that holds its argument.
    Allocate,
    Null,
    IsNull,
    Compare(BinaryOp),
    Len,
    /// Gives a pointer to the item under a key.
    Select,
    /// Gives a pointer to some item, if there is one.
    Pick,
    /// Takes out the item under a key.
    Remove,
    /// Puts its last argument under a key.
    Insert,
    Push,
    /// Gives a pointer to the content of a cell.
    Open(Sharing),
    /// Reads the content of a cell or the target of a pointer, and replaces it if there is a further argument.
    Exchange(Option<Sharing>),
    /// The same, and leaves the default there.
    Take(Option<Sharing>),
    Get(Sharing),
    /// Gives the content of a cell that it is given by value.
    Unwrap(Sharing),
    Swap,
    /// Gives the target of a counted pointer, or else nothing or the pointer.
    Own,
    /// The `next` of an adaptor, which gives an item only if this iterator within it does.
    Forward(TyId),
}

pub(super) fn role(
    types: &Types,
    std: &StdFunction,
    args: &[TyId],
    returned: TyId,
) -> Option<Role> {
    use Std::*;
    let own = std.self_ty.map(|ty| types.get(ty));
    let own_id = own.as_ref().and_then(|it| it.std_id());
    let is_own_pointer = std.self_ty.is_some_and(|ty| is_pointer(types, ty));
    let is_chosen = own.as_ref().is_some_and(|it| it.kind == TypeKind::Generic);
    let has_key = args.get(1).is_some_and(|&key| types.int(key).is_some())
        || is_chosen
        || own_id.is_some_and(Std::is_map);
    let sharing = match std.owner() {
        Some(UnsafeCell) => Some(Sharing::Alone),
        Some(Cell | RefCell) => Some(Sharing::Cell),
        Some(Atomic | Mutex | RwLock) => Some(Sharing::Threads),
        _ => None,
    };
    let role = std.id().and_then(|id| {
        Some(match id {
            f::Deref::deref | f::DerefMut::deref_mut | f::AsRef::as_ref | f::AsMut::as_mut => {
                if is_own_pointer {
                    Role::Read
                } else {
                    (is_chosen || is_collection(types, std.self_ty?)).then_some(Role::Same)?
                }
            }
            f::Vec::as_slice
            | f::Vec::as_mut_slice
            | f::NonZero::get
            | f::NonZero::new_unchecked => Role::Same,
            f::slice::from_raw_parts | f::slice::from_raw_parts_mut | f::NonZero::new => Role::Same,
            f::From::from | f::Into::into | f::TryFrom::try_from | f::TryInto::try_into => {
                let is_key = |ty| is_index(types, ty) || types.get(ty).kind == TypeKind::Generic;
                let to = if types.get(returned).is(Result) {
                    content(types, returned)
                } else {
                    returned
                };
                (is_key(*args.first()?) && is_key(to)).then_some(Role::Same)?
            }
            f::Clone::clone
                if is_chosen
                    || (is_index(types, returned)
                        && !matches!(types.get(returned).kind, TypeKind::Box(_))) =>
            {
                Role::Read
            }
            f::ptr::read | f::NonNull::read => Role::Read,
            f::Box::new | f::Rc::new | f::Arc::new => Role::Allocate,
            f::ptr::null | f::ptr::null_mut => Role::Null,
            f::ptr::is_null => Role::IsNull,
            f::ptr::eq | f::Rc::ptr_eq | f::Arc::ptr_eq => Role::Compare(BinaryOp::Eq),
            f::slice::len | f::Vec::len | f::VecDeque::len | f::HashMap::len | f::BTreeMap::len => {
                Role::Len
            }
            f::Index::index
            | f::IndexMut::index_mut
            | f::slice::get
            | f::slice::get_mut
            | f::slice::get_unchecked
            | f::slice::get_unchecked_mut
            | f::VecDeque::get
            | f::VecDeque::get_mut
            | f::HashMap::get
            | f::HashMap::get_mut
            | f::BTreeMap::get
            | f::BTreeMap::get_mut
                if has_key =>
            {
                Role::Select
            }
            f::Index::index | f::IndexMut::index_mut
                if matches!(types.get(args[1]).std_id(), Some(RangeTo | RangeFull)) =>
            {
                Role::Same
            }
            // A pointer to the items stands for the sequence.
            f::slice::as_ptr | f::slice::as_mut_ptr | f::Vec::as_ptr | f::Vec::as_mut_ptr => {
                Role::Same
            }
            f::ptr::add | f::NonNull::add => Role::Select,
            f::slice::first | f::slice::first_mut | f::slice::last | f::slice::last_mut => {
                Role::Pick
            }
            f::HashMap::remove | f::BTreeMap::remove => Role::Remove,
            f::HashMap::insert | f::BTreeMap::insert => Role::Insert,
            f::Vec::push | f::VecDeque::push_back => Role::Push,
            f::Cell::get | f::Atomic::load => Role::Get(sharing?),
            f::Cell::set
            | f::Cell::replace
            | f::RefCell::replace
            | f::Atomic::store
            | f::Atomic::swap
            | f::mem::replace
            | f::ptr::write => Role::Exchange(sharing),
            f::Cell::take | f::RefCell::take | f::mem::take => Role::Take(sharing),
            f::Cell::into_inner | f::RefCell::into_inner => Role::Unwrap(sharing?),
            f::mem::swap => Role::Swap,
            f::Iterator::next => {
                let forwards = matches!(
                    own_id?,
                    Map | Enumerate | Copied | Cloned | Inspect | Filter | FilterMap
                ) || matches!(
                    own_id?,
                    MapWhile | TakeWhile | SkipWhile | Skip | Take | Zip | Fuse | Scan
                );
                Role::Forward(*own.as_ref()?.std()?.args.first().filter(|_| forwards)?)
            }
            _ => Role::Compare(
                BinaryOp::of_comparison(id)
                    .filter(|_| is_chosen || std.self_ty.is_some_and(|ty| is_index(types, ty)))?,
            ),
        })
    });
    role.or_else(|| {
        let is_given = std.owner()?.is_counted() && args.first().copied() == std.self_ty;
        if is_given && args.len() == 1 && std.args.first() == Some(&content(types, returned)) {
            return Some(Role::Own);
        }
        // The rest are told by their signatures: one pointer in, and one out.
        let ([arg], true) = (args, is_pointer(types, content(types, returned))) else {
            return None;
        };
        let is_owner = matches!(std.owner()?, ptr | NonNull | Box | Rc | Arc | RcWeak | SyncWeak);
        let is_borrowed = pointee(types, *arg).is_some_and(|it| Some(types.get(it)) == own);
        is_pointer(types, *arg).then_some(())?;
        sharing.map(Role::Open).or(is_owner.then_some(if is_borrowed {
            Role::Read
        } else {
            Role::Same
        }))
    })
}

fn is_index(types: &Types, ty: TyId) -> bool {
    let own = types.get(ty);
    matches!(own.kind, TypeKind::Int(_)) || own.is(Std::NonZero) || is_pointer(types, ty)
}

/// What an `Option` or a `Result` holds if all goes well. Any other type is its own content.
pub(super) fn content(types: &Types, ty: TyId) -> TyId {
    let own = types.get(ty);
    let is_wrapper = own.is(Std::Option) || own.is(Std::Result);
    own.std().filter(|_| is_wrapper).map_or(ty, |std| std.args[0])
}
