//! What the machine remembers about the program from run to run.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ir::{
    AdtKind, Body, Const, DropGlue, FnId, Function, IntType, Place, Program, Projection, TyId,
    TypeKind,
};
use crate::std_items::{Std, StdFn};
use crate::witness::values::{Collection, Family, Float, Int, Tag, Value};

pub struct Routine {
    pub definition: u32,
    pub body: Rc<Body>,
    /// For each block, whether any run has got there.
    pub has_run: Vec<Cell<bool>>,
}

/// An active call.
#[derive(Clone, Copy)]
pub struct Frame<'r> {
    pub routine: &'r Rc<Routine>,
    /// The stack slot of local 0.
    pub base: usize,
}

impl Frame<'_> {
    pub fn slot(self, place: &Place) -> usize {
        self.base + place.local.0 as usize
    }
}

pub struct Callee {
    pub function: Rc<Function>,
    /// Set if a model may answer for it.
    pub modelled: Option<StdFn>,
}

/// Says which function of std this is, if a model may answer for it.
pub type Gate = fn(&dyn Program, FnId) -> Option<StdFn>;

pub struct Code<'p> {
    pub program: &'p dyn Program,
    gate: Gate,
    callees: FxHashMap<FnId, Rc<Callee>>,
    routines: FxHashMap<FnId, Option<Rc<Routine>>>,
    methods: FxHashMap<(TyId, StdFn), Option<FnId>>,
    /// By the address of the list, which is quicker to compare than the list.
    overrides: FxHashMap<(TyId, *const [StdFn]), bool>,
    scalars: FxHashMap<TyId, Option<IntType>>,
    families: FxHashMap<TyId, Option<Family>>,
    glue: FxHashMap<TyId, DropGlue>,
    /// By address, which is stable because `routines` keeps every body alive.
    constants: FxHashMap<*const Const, Value>,
}

impl<'p> Code<'p> {
    pub fn new(program: &'p dyn Program, gate: Gate) -> Self {
        Code {
            program,
            gate,
            callees: FxHashMap::default(),
            routines: FxHashMap::default(),
            methods: FxHashMap::default(),
            overrides: FxHashMap::default(),
            scalars: FxHashMap::default(),
            families: FxHashMap::default(),
            glue: FxHashMap::default(),
            constants: FxHashMap::default(),
        }
    }

    pub fn callee(&mut self, id: FnId) -> Rc<Callee> {
        let (program, gate) = (self.program, self.gate);
        let resolve =
            || Rc::new(Callee { function: program.function(id), modelled: gate(program, id) });
        self.callees.entry(id).or_insert_with(resolve).clone()
    }

    pub fn routine(&mut self, id: FnId) -> Option<Rc<Routine>> {
        let load = || {
            let body = self.program.body(id)?;
            let has_run = vec![Cell::new(false); body.blocks.len()];
            Some(Rc::new(Routine {
                definition: self.program.function(id).definition,
                body,
                has_run,
            }))
        };
        self.routines.entry(id).or_insert_with(load).clone()
    }

    pub fn method(&mut self, ty: TyId, method: StdFn) -> Option<FnId> {
        *self.methods.entry((ty, method)).or_insert_with(|| self.program.method(ty, method.path()))
    }

    /// Whether the type's own `impl` defines any of these provided methods.
    pub fn overrides(&mut self, ty: TyId, methods: &'static [StdFn]) -> bool {
        let find = || methods.iter().any(|method| self.program.overrides(ty, method.path()));
        *self.overrides.entry((ty, methods)).or_insert_with(find)
    }

    pub fn glue(&mut self, ty: TyId) -> DropGlue {
        *self.glue.entry(ty).or_insert_with(|| self.program.drop_glue(ty))
    }

    /// The representation of an integer type, `bool` or `char`.
    pub fn scalar(&mut self, ty: TyId) -> Option<IntType> {
        *self.scalars.entry(ty).or_insert_with(|| Int::representation(&self.program.ty(ty).kind))
    }

    pub fn family(&mut self, id: TyId) -> Option<Family> {
        *self.families.entry(id).or_insert_with(|| {
            let ty = self.program.ty(id);
            let adt = match &ty.kind {
                TypeKind::Adt(adt) => adt,
                TypeKind::Function(_) => return Some(Family::Named(id)),
                _ => return None,
            };
            Some(match ty.std_id() {
                _ if adt.kind == AdtKind::Tuple => Family::Tuple,
                Some(Std::Option) => Family::Option,
                Some(Std::Result) => Family::Result,
                Some(Std::Ordering) => Family::Ordering,
                Some(Std::Range) => Family::Range,
                Some(Std::RangeInclusive) => Family::RangeInclusive,
                Some(Std::RangeFrom) => Family::RangeFrom,
                Some(Std::RangeTo) => Family::RangeTo,
                Some(Std::RangeToInclusive) => Family::RangeToInclusive,
                Some(Std::RangeFull) => Family::RangeFull,
                _ => Family::Named(id),
            })
        })
    }

    pub fn type_of(&self, frame: Frame, place: &Place) -> Option<TyId> {
        let start = frame.routine.body.local(place.local).ty;
        place.projections.iter().try_fold(start, |ty, projection| {
            Some(match (*projection, &self.program.ty(ty).kind) {
                (Projection::Subslice { ty, .. } | Projection::Unknown(ty), _) => ty,
                (Projection::Field { variant, index }, TypeKind::Adt(adt)) => {
                    adt.variants.get(variant as usize)?.fields.get(index as usize)?.ty
                }
                (
                    _,
                    TypeKind::Ref(_, inner)
                    | TypeKind::RawPtr(_, inner)
                    | TypeKind::Box(inner)
                    | TypeKind::Slice(inner)
                    | TypeKind::Array(inner, _),
                ) => *inner,
                _ => return None,
            })
        })
    }

    pub fn discriminant(&self, value: &Value) -> Option<i128> {
        let Tag::Adt(family, variant) = value.tag()? else { return None };
        Some(match family {
            Family::Named(ty) => {
                self.program.ty(ty).adt()?.variants.get(variant as usize)?.discriminant
            }
            Family::Ordering => i128::from(variant) - 1,
            _ => variant.into(),
        })
    }

    /// The value of a constant in the body of a [`Routine`].
    pub fn constant(&mut self, constant: &Const, ty: TyId) -> Value {
        if let Some(value) = self.constants.get(&std::ptr::from_ref(constant)) {
            return value.clone();
        }
        let value = self.convert(constant, ty).unwrap_or(Value::Any);
        self.constants.insert(constant, value.clone());
        value
    }

    fn convert(&mut self, constant: &Const, ty: TyId) -> Option<Value> {
        Some(match (constant, &self.program.ty(ty).kind) {
            (Const::Int(value), _) => Int::new(*value, self.scalar(ty)?).into(),
            (Const::Float(value), TypeKind::Float { bits: bits @ (32 | 64) }) => {
                Value::Float(Float::new(*value, *bits))
            }
            (Const::Ref(inner), TypeKind::Ref(_, target)) => self.convert(inner, *target)?.frozen(),
            (Const::Bytes(bytes), TypeKind::Str | TypeKind::Slice(_) | TypeKind::Array(..)) => {
                Value::bytes(Collection::Array, bytes)
            }
            (Const::Items(items), TypeKind::Slice(item) | TypeKind::Array(item, _)) => {
                let items = items.iter().map(|c| self.convert(c, *item).unwrap_or(Value::Any));
                Value::collection(Collection::Array, items.collect::<Vec<_>>())
            }
            (Const::Aggregate { variant, fields }, TypeKind::Adt(adt)) => {
                let tag = Tag::Adt(self.family(ty)?, *variant);
                let fields = fields.iter().zip(&adt.variants.get(*variant as usize)?.fields);
                let fields = fields.map(|(c, f)| self.convert(c, f.ty).unwrap_or(Value::Any));
                Value::node(tag, fields.collect::<Vec<_>>())
            }
            (_, TypeKind::Function(_)) => Value::node(Tag::Adt(Family::Named(ty), 0), []),
            _ => return None,
        })
    }
}
