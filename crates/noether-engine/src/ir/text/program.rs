//! The [`Program`] that a text describes.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::syntax::projected;
use crate::ir::*;
use crate::std_items::{Std, f};

/// A parsed text. Its target is 64 bits wide, and sizes ignore padding and niches.
#[derive(Debug, Default)]
pub struct TextProgram {
    /// Types are told apart by name.
    pub(super) types: Vec<(String, TypeKind)>,
    /// Grows when the engine asks for a method that the text does not call.
    pub(super) functions: RefCell<Vec<Declared>>,
    pub(super) methods: FxHashMap<(TyId, String), FnId>,
    pub(super) associated_types: FxHashMap<(TyId, String), TyId>,
    pub(super) bounds: FxHashMap<TyId, Vec<String>>,
    pub(super) spans: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Declared {
    pub name: String,
    pub public: bool,
    pub function: Rc<Function>,
    pub body: Option<Rc<Body>>,
}

impl TextProgram {
    /// The function that the text declares with this name.
    pub fn find(&self, name: &str) -> Option<FnId> {
        self.functions_where(|each| each.name == name && each.function.std.is_none()).pop()
    }

    pub(super) fn kind(&self, ty: TyId) -> &TypeKind {
        &self.types[ty.0 as usize].1
    }

    pub(super) fn declare(&self, name: &str, origin: Origin, std: Option<StdFunction>) -> FnId {
        let mut functions = self.functions.borrow_mut();
        let id = functions.len();
        let definition = functions.iter().position(|each| each.name == name).unwrap_or(id) as u32;
        let function = Rc::new(Function { definition, origin, std });
        functions.push(Declared { name: name.into(), public: false, function, body: None });
        FnId(id as u32)
    }

    pub(super) fn std_function(&self, std: StdFunction) -> FnId {
        let known = self.functions_where(|each| each.function.std.as_ref() == Some(&std)).pop();
        known.unwrap_or_else(|| {
            let generic = std.self_ty.is_some_and(|ty| *self.kind(ty) == TypeKind::Generic);
            let origin = if generic { Origin::Unresolved } else { Origin::Std };
            self.declare(&std.path.clone(), origin, Some(std))
        })
    }

    fn declared(&self, function: FnId) -> Declared {
        self.functions.borrow()[function.0 as usize].clone()
    }

    fn functions_where(&self, wanted: impl Fn(&Declared) -> bool) -> Vec<FnId> {
        let functions = self.functions.borrow();
        (0..).zip(functions.iter()).filter(|(_, f)| wanted(f)).map(|(id, _)| FnId(id)).collect()
    }

    fn bodies_where(&self, wanted: impl Fn(&Body, &Block) -> bool) -> Vec<FnId> {
        self.functions_where(|each| {
            each.body.as_ref().is_some_and(|body| body.blocks.iter().any(|b| wanted(body, b)))
        })
    }

    fn size(&self, ty: TyId) -> Option<u64> {
        let pointer = |target| match self.kind(target) {
            TypeKind::Slice(_) | TypeKind::Str => 16,
            _ => 8,
        };
        Some(match self.kind(ty) {
            TypeKind::Never | TypeKind::Function(_) => 0,
            TypeKind::Bool => 1,
            TypeKind::Char => 4,
            TypeKind::Int(IntType { bits, .. }) | TypeKind::Float { bits } => u64::from(bits / 8),
            TypeKind::Ref(_, to) | TypeKind::RawPtr(_, to) | TypeKind::Box(to) => pointer(*to),
            TypeKind::Array(item, Const::Int(len)) => self.size(*item)?.checked_mul(*len as u64)?,
            TypeKind::Adt(adt) => {
                let mut largest = 0;
                for variant in &adt.variants {
                    let sizes = variant.fields.iter().map(|field| self.size(field.ty));
                    largest = largest.max(sizes.sum::<Option<u64>>()?);
                }
                largest + u64::from(adt.variants.len() > 1)
            }
            _ => return None,
        })
    }

    /// Whether dropping the parts of a `ty` can run code outside the standard library.
    fn parts_run_code(&self, ty: TyId, seen: &mut Vec<TyId>) -> bool {
        if seen.contains(&ty) {
            return false;
        }
        seen.push(ty);
        let parts = match self.kind(ty) {
            TypeKind::Generic | TypeKind::Opaque => return true,
            TypeKind::Slice(item) | TypeKind::Array(item, _) | TypeKind::Box(item) => vec![*item],
            TypeKind::Std(std) => std.args.clone(),
            TypeKind::Adt(adt) => {
                adt.variants.iter().flat_map(|v| &v.fields).map(|field| field.ty).collect()
            }
            _ => Vec::new(),
        };
        parts.into_iter().any(|part| {
            self.overrides(part, f::Drop::drop.path()) || self.parts_run_code(part, seen)
        })
    }

    /// Whether the place lies in this field of a `ty`, or is a whole `ty` that is being `built`.
    fn touches(&self, body: &Body, place: &Place, (ty, field): (TyId, u32), built: bool) -> bool {
        let mut current = Some(body.local(place.local).ty);
        for &projection in &place.projections {
            if current == Some(ty) && projection == (Projection::Field { variant: 0, index: field })
            {
                return true;
            }
            current = current.and_then(|base| projected(self, base, projection));
        }
        built && current == Some(ty)
    }
}

impl Program for TextProgram {
    fn ty(&self, ty: TyId) -> Rc<Type> {
        Rc::new(Type { kind: self.kind(ty).clone(), size: self.size(ty) })
    }

    fn function(&self, function: FnId) -> Rc<Function> {
        self.declared(function).function
    }

    fn body(&self, function: FnId) -> Option<Rc<Body>> {
        self.declared(function).body
    }

    fn pointer_bits(&self) -> u8 {
        64
    }

    fn method(&self, self_ty: TyId, path: &str) -> Option<FnId> {
        if let Some(&declared) = self.methods.get(&(self_ty, path.into())) {
            return Some(declared);
        }
        let implemented = match self.kind(self_ty) {
            TypeKind::Generic => {
                let (owner, _) = path.rsplit_once("::")?;
                self.bounds.get(&self_ty)?.iter().any(|bound| bound == owner)
            }
            TypeKind::Adt(adt) => adt.std.is_some() && path != f::Drop::drop.path(),
            TypeKind::Opaque => false,
            _ => path != f::Drop::drop.path(),
        };
        let std = StdFunction { path: path.into(), self_ty: Some(self_ty), args: vec![self_ty] };
        implemented.then(|| self.std_function(std))
    }

    fn uses(&self, path: &str) -> bool {
        !self
            .functions_where(|each| each.function.std.as_ref().is_some_and(|std| std.path == path))
            .is_empty()
    }

    fn overrides(&self, self_ty: TyId, path: &str) -> bool {
        self.methods.contains_key(&(self_ty, path.into()))
    }

    fn associated_type(&self, self_ty: TyId, path: &str) -> Option<TyId> {
        self.associated_types.get(&(self_ty, path.into())).copied()
    }

    fn drop_glue(&self, ty: TyId) -> DropGlue {
        if self.parts_run_code(ty, &mut Vec::new()) {
            return DropGlue::Unknown;
        }
        self.method(ty, f::Drop::drop.path()).map_or(DropGlue::Inert, DropGlue::Call)
    }

    fn calls_back(&self, function: FnId) -> bool {
        let is_number = |&ty: &TyId| matches!(self.kind(ty), TypeKind::Bool | TypeKind::Int(_));
        !self.function(function).std.as_ref().is_some_and(|std| std.args.iter().all(is_number))
    }

    fn callers(&self, function: FnId) -> Callers {
        let direct = self.bodies_where(|_, block| {
            matches!(block.terminator.kind, TerminatorKind::Call { callee, .. } if callee == function)
        });
        let is_method = self.methods.values().any(|&method| method == function);
        Callers { direct, open: is_method || self.declared(function).public }
    }

    fn writers(&self, ty: TyId, field: u32) -> Option<Vec<FnId>> {
        if self.ty(ty).adt()?.variants.first()?.fields.get(field as usize)?.public {
            return None;
        }
        Some(self.bodies_where(|body, block| {
            let touches = |place, built| self.touches(body, place, (ty, field), built);
            let by_statement = block.statements.iter().any(|each| match &each.value {
                Rvalue::Ref(Mutability::Mutable, place)
                | Rvalue::RawPtr(Mutability::Mutable, place) => touches(place, false),
                Rvalue::Use(Operand::Copy(_) | Operand::Move(_)) => touches(&each.place, false),
                _ => touches(&each.place, true),
            });
            by_statement
                || matches!(&block.terminator.kind,
                    TerminatorKind::Call { result, .. } if touches(result, false))
        }))
    }

    fn type_definition(&self, ty: TyId) -> Option<u32> {
        let this = self.ty(ty);
        this.adt().filter(|adt| adt.kind != AdtKind::Tuple)?;
        let Some(std) = this.std() else { return Some(ty.0) };
        (0..).find(|&other| self.ty(TyId(other)).is_std(&std.path))
    }

    fn entry_point(&self, function: FnId) -> Option<EntryPoint> {
        let Declared { name, public, body, .. } = self.declared(function);
        body.map(|_| EntryPoint { path: name, exported: public, is_unsafe: false })
    }

    fn constructors(&self, ty: TyId) -> Vec<FnId> {
        let gives = |result: TyId| {
            let wrapper = self.ty(result);

            result == ty
                || wrapper.kind == TypeKind::Box(ty)
                || wrapper.std().is_some_and(|std| {
                    matches!(std.id(), Some(Std::Option | Std::Result | Std::Rc))
                        && std.args.first() == Some(&ty)
                })
        };
        self.functions_where(|each| {
            each.public && each.body.as_ref().is_some_and(|body| gives(body.local(Local(0)).ty))
        })
    }

    fn sample_instances(&self, function: FnId) -> Vec<FnId> {
        vec![function]
    }

    fn function_name(&self, function: FnId) -> String {
        self.declared(function).name
    }

    fn type_name(&self, ty: TyId) -> String {
        self.types[ty.0 as usize].0.clone()
    }

    fn source_text(&self, span: Span) -> Option<String> {
        self.spans.get(span.0 as usize).filter(|text| !text.is_empty()).cloned()
    }
}
