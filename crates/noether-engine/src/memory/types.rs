//! What the interpreter needs to know about types, worked out once.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{AdtKind, IntType, Mutability, Program, TyId, Type, TypeKind};
use crate::logic::Interval;

/// How the values of a type are represented, once shared and owning pointers are looked through.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Class {
    Int(Interval),
    /// A `&mut` to this type.
    Borrow(TyId),
    Record,
    Enum,
    Other,
}

pub(crate) struct Shape {
    /// The type behind any shared and owning pointers.
    pub id: TyId,
    pub ty: Rc<Type>,
    pub class: Class,
    /// Whether one of those pointers was shared, so that nothing can be written through it.
    pub frozen: bool,
    /// Whether one of them was a reference.
    pub borrowed: bool,
}

pub(crate) struct Types<'p> {
    pub program: &'p dyn Program,
    pub usize: IntType,
    types: RefCell<FxHashMap<TyId, Rc<Type>>>,
    shapes: RefCell<FxHashMap<TyId, Rc<Shape>>>,
    answers: RefCell<FxHashMap<(TyId, Question), bool>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    HoldsBorrow,
    HoldsPointer,
    HoldsShared,
    ContainsItself,
    OwnsItself,
    HoldsTree,
    IsPlain,
}

/// A search through a type gives up, on the safe side, after this many types.
const MAX_SEARCH: usize = 1500;

/// Types that hold a closure or trait object that their arguments do not show, and cells, which
/// compare differently from one moment to the next.
const NOT_PLAIN: [&str; 10] = [
    "cell::Cell",
    "cell::OnceCell",
    "cell::RefCell",
    "fmt::Arguments",
    "fmt::Formatter",
    "io::Error",
    "process::Command",
    "task::Context",
    "task::LocalWaker",
    "task::Waker",
];

impl<'p> Types<'p> {
    pub fn new(program: &'p dyn Program) -> Self {
        Types {
            program,
            usize: IntType { signed: false, bits: program.pointer_bits() },
            types: RefCell::default(),
            shapes: RefCell::default(),
            answers: RefCell::default(),
        }
    }

    pub fn get(&self, ty: TyId) -> Rc<Type> {
        self.types.borrow_mut().entry(ty).or_insert_with(|| self.program.ty(ty)).clone()
    }

    pub fn shape(&self, id: TyId) -> Rc<Shape> {
        if let Some(shape) = self.shapes.borrow().get(&id) {
            return shape.clone();
        }
        let ty = self.get(id);
        let behind = |inner, frozen, borrowed| {
            let inner = self.shape(inner);
            let (frozen, borrowed) = (frozen || inner.frozen, borrowed || inner.borrowed);
            Shape { id: inner.id, ty: inner.ty.clone(), class: inner.class, frozen, borrowed }
        };
        let own = |class| Shape { id, ty: ty.clone(), class, frozen: false, borrowed: false };
        let shape = Rc::new(match &ty.kind {
            TypeKind::Ref(Mutability::Shared, inner) => behind(*inner, true, true),
            TypeKind::Box(inner) => behind(*inner, false, false),
            TypeKind::Std(std) if matches!(&*std.path, "rc::Rc" | "sync::Arc") => {
                behind(std.args[0], true, false)
            }
            TypeKind::Ref(Mutability::Mutable, target) => own(Class::Borrow(*target)),
            TypeKind::Bool => own(Class::Int(Interval::BOOL)),
            TypeKind::Char => own(Class::Int(Interval::new(0, char::MAX as i128))),
            TypeKind::Int(int) => own(Class::Int(Interval::of(*int))),
            TypeKind::RawPtr(..) => own(Class::Int(Interval::of(self.usize))),
            TypeKind::Adt(adt) if adt.kind == AdtKind::Enum => own(Class::Enum),
            TypeKind::Adt(_) => own(Class::Record),
            _ => own(Class::Other),
        });
        self.shapes.borrow_mut().insert(id, shape.clone());
        shape
    }

    pub fn class(&self, ty: TyId) -> Class {
        self.shape(ty).class
    }

    /// The type behind references and owning pointers of every kind.
    pub fn referent(&self, ty: TyId) -> Rc<Shape> {
        let shape = self.shape(ty);
        match shape.class {
            Class::Borrow(target) => self.referent(target),
            _ => shape,
        }
    }

    pub fn int(&self, ty: TyId) -> Option<IntType> {
        match self.shape(ty).ty.kind {
            TypeKind::Int(int) => Some(int),
            _ => None,
        }
    }

    pub fn field(&self, ty: TyId, variant: usize, index: usize) -> Option<TyId> {
        Some(self.shape(ty).ty.adt()?.variants.get(variant)?.fields.get(index)?.ty)
    }

    /// The fields of every variant, each with its variant and index.
    pub fn fields(&self, ty: TyId) -> Vec<(usize, usize, TyId)> {
        let shape = self.shape(ty);
        let variants = shape.ty.adt().into_iter().flat_map(|adt| adt.variants.iter().enumerate());
        variants
            .flat_map(|(v, variant)| {
                variant.fields.iter().enumerate().map(move |(i, f)| (v, i, f.ty))
            })
            .collect()
    }

    /// The item type of a sequence, or of an iterator that is represented like one.
    pub fn item(&self, ty: TyId) -> Option<TyId> {
        match &self.shape(ty).ty.kind {
            TypeKind::Slice(item) | TypeKind::Array(item, _) => Some(*item),
            TypeKind::Std(std) => match &*std.path {
                "vec::Vec"
                | "vec::IntoIter"
                | "vec::Drain"
                | "slice::Iter"
                | "slice::IterMut"
                | "array::IntoIter"
                | "collections::VecDeque"
                | "collections::BinaryHeap" => std.args.first().copied(),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn tag_range(&self, ty: TyId) -> Interval {
        let shape = self.shape(ty);
        let variants = shape.ty.adt().into_iter().flat_map(|adt| &adt.variants);
        let tags = variants.map(|it| Interval::new(it.discriminant, it.discriminant));
        tags.reduce(Interval::join).unwrap_or(Interval::ALL)
    }

    /// Whether the type is `bool` or an `Option`.
    pub fn is_markable(&self, ty: TyId) -> bool {
        let shape = self.shape(ty);
        shape.ty.kind == TypeKind::Bool || shape.ty.is_std("option::Option")
    }

    /// Whether the last type argument of a collection, if it has more than one, is plain.
    pub fn has_std_allocator(&self, collection: TyId) -> bool {
        let shape = self.referent(collection);
        shape
            .ty
            .std()
            .is_some_and(|std| std.args.iter().skip(1).all(|&allocator| self.is_plain(allocator)))
    }

    /// Whether the type is a set or a map.
    pub fn is_keyed(&self, ty: TyId) -> bool {
        let shape = self.shape(ty);
        let name = shape.ty.std().and_then(|std| std.path.strip_prefix("collections::"));
        matches!(name, Some("HashSet" | "HashMap" | "BTreeSet" | "BTreeMap"))
    }

    pub fn is_text(&self, ty: TyId) -> bool {
        let shape = self.shape(ty);
        shape.ty.kind == TypeKind::Str
            || shape.ty.std().is_some_and(|std| {
                matches!(
                    &*std.path,
                    "string::String" | "str::Chars" | "str::CharIndices" | "str::Bytes"
                )
            })
    }

    /// Whether a `&mut` to this type cannot change the length.
    pub fn has_fixed_len(&self, ty: TyId) -> bool {
        matches!(self.get(ty).kind, TypeKind::Slice(_) | TypeKind::Str)
    }

    /// How far a loop may be said to count without a bound of its own. This takes in every type of
    /// half a word or less, and no length.
    pub fn small(&self) -> i128 {
        1 << (self.usize.bits / 2 + 2)
    }

    /// The lengths that a value of the type can have.
    pub fn len_range(&self, ty: TyId) -> Interval {
        let most = Interval::of(self.usize).hi;
        // A slice of zero-sized items can be `usize::MAX` long, so only sized items leave room. Huge
        // ones must not make the end of memory look like a small bound.
        let of_items = |item| match self.get(item).size {
            Some(size) if size > 0 => (most / 2 / i128::from(size)).max(2 * self.small()),
            None if self.is_never_empty(item) => most / 2,
            _ => most,
        };
        Interval::new(
            0,
            match self.item(ty) {
                Some(item) => of_items(item),
                None if self.is_text(ty) => most / 2,
                None if self.is_keyed(ty) => most,
                None => i128::MAX,
            },
        )
    }

    /// Whether a type of unknown size takes at least one byte.
    pub fn is_never_empty(&self, ty: TyId) -> bool {
        let ty = self.get(ty);
        match &ty.kind {
            _ if ty.size.is_some() => ty.size != Some(0),
            TypeKind::Ref(..) | TypeKind::RawPtr(..) | TypeKind::Box(_) => true,
            TypeKind::Adt(adt) if adt.kind != AdtKind::Enum => {
                adt.variants[0].fields.iter().any(|field| self.is_never_empty(field.ty))
            }
            _ => false,
        }
    }

    /// Whether a value can hold a `&mut` where the interpreter may know its target.
    pub fn holds_borrow(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsBorrow, true, |types, ty| {
            let shape = types.shape(ty);
            let inner = if shape.frozen { Vec::new() } else { types.field_types(ty) };
            (!shape.frozen && matches!(shape.class, Class::Borrow(_)), inner)
        })
    }

    /// Whether a result of this type can say something that a measure or a guard needs.
    pub fn is_informative(&self, ty: TyId) -> bool {
        let shape = self.shape(ty);
        let is_outcome = shape.ty.adt().is_some_and(|adt| {
            adt.std.is_some() || (adt.kind == AdtKind::Tuple && shape.ty.size != Some(0))
        });
        is_outcome || shape.borrowed || matches!(shape.class, Class::Int(_) | Class::Borrow(_))
    }

    /// Whether a value leads to something that other threads can change.
    pub fn holds_shared(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsShared, false, |types, ty| {
            let shape = types.referent(ty);
            let (path, args) = shape.ty.std().map_or(("", &[][..]), |std| (&std.path, &std.args));
            let is_shared = ["sync::", "net::", "task::", "thread::"]
                .iter()
                .any(|module| path.starts_with(module));
            let pointee =
                if let TypeKind::RawPtr(_, target) = shape.ty.kind { Some(target) } else { None };
            (
                is_shared,
                types
                    .field_types(shape.id)
                    .into_iter()
                    .chain(args.iter().copied())
                    .chain(pointee)
                    .collect(),
            )
        })
    }

    /// Whether a value can hold a raw pointer that may be written through.
    pub fn holds_pointer(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsPointer, true, |types, ty| {
            let shape = types.shape(ty);
            let is_pointer =
                matches!(shape.ty.kind, TypeKind::RawPtr(..)) || shape.ty.is_std("ptr::NonNull");
            (is_pointer, if shape.borrowed { Vec::new() } else { types.field_types(ty) })
        })
    }

    /// Whether following fields and references leads back to the type.
    pub fn contains_itself(&self, ty: TyId) -> bool {
        self.reaches_itself(ty, Question::ContainsItself, |types, ty| match types.class(ty) {
            Class::Borrow(target) => vec![target],
            _ => types.field_types(ty),
        })
    }

    /// Whether the type is a list or tree: it owns values of its own type.
    pub fn is_tree(&self, ty: TyId) -> bool {
        self.shape(ty).ty.adt().is_some_and(|adt| adt.std.is_none() && adt.kind != AdtKind::Tuple)
            && self.reaches_itself(ty, Question::OwnsItself, Self::owned_types)
    }

    pub fn holds_tree(&self, ty: TyId) -> bool {
        self.search(ty, Question::HoldsTree, false, |types, ty| {
            (types.is_tree(ty), types.owned_types(ty))
        })
    }

    /// Whether the standard library can handle values of the type without running anyone's code.
    pub fn is_plain(&self, ty: TyId) -> bool {
        !self.search(ty, Question::IsPlain, true, |types, ty| match &types.referent(ty).ty.kind {
            TypeKind::Generic | TypeKind::Opaque | TypeKind::Function(_) => (true, Vec::new()),
            TypeKind::Slice(item) | TypeKind::Array(item, _) => (false, vec![*item]),
            TypeKind::Std(std) => (NOT_PLAIN.contains(&&*std.path), std.args.clone()),
            TypeKind::Adt(adt) => {
                let own = adt.std.is_none() && adt.kind != AdtKind::Tuple;
                (own, types.field_types(types.referent(ty).id))
            }
            _ => (false, Vec::new()),
        })
    }

    fn field_types(&self, ty: TyId) -> Vec<TyId> {
        self.fields(ty).into_iter().map(|field| field.2).collect()
    }

    fn owned_types(&self, ty: TyId) -> Vec<TyId> {
        let inner = self.field_types(ty).into_iter().chain(self.item(ty));
        inner.filter(|&inner| !self.shape(inner).borrowed).collect()
    }

    fn reaches_itself(
        &self,
        ty: TyId,
        question: Question,
        next: impl Fn(&Self, TyId) -> Vec<TyId>,
    ) -> bool {
        let own = self.shape(ty).id;
        self.search(own, question, question == Question::ContainsItself, |types, ty| {
            let inner = next(types, ty);
            (inner.iter().any(|&inner| types.shape(inner).id == own), inner)
        })
    }

    /// Whether `step` finds something, going on from each type to those that it lists.
    fn search(
        &self,
        ty: TyId,
        question: Question,
        in_doubt: bool,
        step: impl Fn(&Self, TyId) -> (bool, Vec<TyId>),
    ) -> bool {
        if let Some(&answer) = self.answers.borrow().get(&(ty, question)) {
            return answer;
        }
        let (mut pending, mut seen) = (VecDeque::from([ty]), FxHashSet::default());
        let answer = loop {
            let Some(current) = pending.pop_front() else { break false };
            let (found, inner) = step(self, current);
            if found || seen.len() > MAX_SEARCH {
                break found || in_doubt;
            }
            pending.extend(inner.into_iter().filter(|&inner| seen.insert(inner)));
        };
        self.answers.borrow_mut().insert((ty, question), answer);
        answer
    }
}
