//! What the interpreter needs to know about types, worked out once.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ir::{AdtKind, IntType, Mutability, Program, TyId, Type, TypeKind};
use crate::logic::Interval;
use crate::std_items::Std;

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

/// The searches whose answers are kept.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    HoldsBorrow,
    HoldsPointer,
    HoldsShared,
    HoldsCell,
    HoldsFloat,
    HoldsNumber,
    ContainsItself,
    OwnsItself,
    HoldsTree,
    IsPlain,
}

pub(crate) struct Types<'p> {
    pub program: &'p dyn Program,
    pub usize: IntType,
    types: RefCell<FxHashMap<TyId, Rc<Type>>>,
    shapes: RefCell<FxHashMap<TyId, Rc<Shape>>>,
    pub(super) answers: RefCell<FxHashMap<(TyId, Question), bool>>,
}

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
            TypeKind::Std(std) if std.id().is_some_and(Std::is_counted) => {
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

    /// Whether some pointer on the way to the [`referent`](Self::referent) is shared.
    pub fn is_behind_shared(&self, ty: TyId) -> bool {
        let shape = self.shape(ty);
        shape.frozen
            || matches!(shape.class, Class::Borrow(target) if self.is_behind_shared(target))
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
            TypeKind::Std(std) if std.id().is_some_and(Std::has_items) => std.args.first().copied(),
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
        shape.ty.kind == TypeKind::Bool || shape.ty.is(Std::Option)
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
        self.shape(ty).ty.std_id().is_some_and(Std::is_keyed)
    }

    pub fn is_text(&self, ty: TyId) -> bool {
        let shape = self.shape(ty);
        shape.ty.kind == TypeKind::Str || shape.ty.std_id().is_some_and(Std::is_text)
    }

    /// Whether the type is a number, `bool` or `char` itself, not a pointer to one.
    pub fn is_scalar(&self, ty: TyId) -> bool {
        use TypeKind::*;
        matches!(self.get(ty).kind, Bool | Char | Int(_) | Float { .. })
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
}
