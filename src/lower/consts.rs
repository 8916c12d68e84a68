//! Constants: evaluated by rustc, then read back as values.

use std::rc::Rc;

use noether_engine::ir::Const;
use rustc_abi::FieldIdx;
use rustc_const_eval::const_eval::{CompileTimeInterpCx, mk_eval_cx_for_const_val};
use rustc_const_eval::interpret::{OpTy, Projectable};
use rustc_middle::mir::interpret::GlobalId;
use rustc_middle::mir::{self, ConstValue};
use rustc_middle::ty::{self, Instance, TypeVisitableExt, TypingEnv};
use rustc_span::DUMMY_SP;

use super::Lowering;
use super::keys::{Scoped, env_of};

/// How many values of one constant are read. The rest of a larger table is unknown.
const MAX_VALUES: u64 = 2048;
/// The longest array or string whose items, or at least whose length, are kept.
const MAX_LENGTH: u64 = 1 << 16;
/// Statics can refer to each other in a cycle.
const MAX_DEPTH: usize = 16;
/// The structs of the standard library whose private numbers the engine's models know.
const NUMERIC_STRUCTS: &[&str] = &["num::NonZero", "ops::RangeInclusive", "time::Duration"];

impl<'tcx> Lowering<'tcx> {
    /// `constant` has to be instantiated and normalised.
    pub(super) fn constant(&self, constant: mir::Const<'tcx>, env: TypingEnv<'tcx>) -> Const {
        if let mir::Const::Val(ConstValue::Scalar(mir::interpret::Scalar::Int(int)), ty) = constant
            && (ty.is_integral() || ty.is_bool() || ty.is_char())
        {
            return Const::Int(self.integer(int.to_bits_unchecked(), ty));
        }
        let key = Scoped { value: constant, env: env_of(constant, env) };
        self.consts.get(key, || self.lower_constant(key))
    }

    fn lower_constant(&self, key: Scoped<'tcx, mir::Const<'tcx>>) -> Const {
        let Scoped { value: constant, env } = key;
        let ty = constant.ty();
        match ty.kind() {
            ty::FnDef(..) => return unit(),
            _ if ty.is_unit() => return unit(),
            // Without captures a closure is a constant, even where its layout is unknown.
            ty::Closure(_, args) if args.as_closure().upvar_tys().is_empty() => return unit(),
            _ => {}
        }
        let varies = self.is_profile_constant(constant, env);
        let value = if varies { None } else { self.evaluate(constant, env) };
        let Some(value) = value else {
            // Nothing is lost by not naming a value that is no number.
            if !(ty.is_integral() || ty.is_bool() || ty.is_char()) {
                return Const::Unknown;
            }
            let name = self.constant_name(constant).into();
            return Const::Generic { id: self.generic_const_ids.id(key), name };
        };
        if value == ConstValue::ZeroSized && ty.has_non_region_param() && !self.has_fields(ty) {
            return Const::Unknown;
        }
        match mk_eval_cx_for_const_val(self.tcx.at(DUMMY_SP), env, value, ty) {
            Some((machine, operand)) => {
                Reader { lowering: self, machine, env, budget: MAX_VALUES }.value(&operand, 0)
            }
            None => Const::Unknown,
        }
    }

    fn evaluate(&self, constant: mir::Const<'tcx>, env: TypingEnv<'tcx>) -> Option<ConstValue> {
        match constant {
            // A promoted constant belongs to this very body, even if that is a trait's default.
            mir::Const::Unevaluated(mir::UnevaluatedConst { def, args, promoted }, _)
                if promoted.is_some() =>
            {
                let id = GlobalId { instance: Instance::new_raw(def, args), promoted };
                self.tcx.const_eval_global_id(env, id, DUMMY_SP).ok()
            }
            mir::Const::Ty(_, value) if !matches!(value.kind(), ty::ConstKind::Value(_)) => None,
            _ => constant.eval(self.tcx, env, DUMMY_SP).ok(),
        }
    }
}

fn unit() -> Const {
    Const::Aggregate { variant: 0, fields: Rc::new([]) }
}

struct Reader<'l, 'tcx> {
    lowering: &'l Lowering<'tcx>,
    /// Refuses to read memory that can change.
    machine: CompileTimeInterpCx<'tcx>,
    env: TypingEnv<'tcx>,
    budget: u64,
}

impl<'tcx> Reader<'_, 'tcx> {
    fn value(&mut self, operand: &OpTy<'tcx>, depth: usize) -> Const {
        if self.budget == 0 || depth > MAX_DEPTH {
            return Const::Unknown;
        }
        self.budget -= 1;
        self.try_value(operand, depth + 1).unwrap_or(Const::Unknown)
    }

    fn try_value(&mut self, operand: &OpTy<'tcx>, depth: usize) -> Option<Const> {
        let ty = operand.layout.ty;
        let tcx = self.lowering.tcx;
        Some(match *ty.kind() {
            ty::Bool | ty::Char | ty::Int(_) | ty::Uint(_) => {
                Const::Int(self.lowering.integer(self.bits(operand)?, ty))
            }
            ty::Float(ty::FloatTy::F32) => {
                Const::Float(f32::from_bits(self.bits(operand)? as u32).into())
            }
            ty::Float(ty::FloatTy::F64) => Const::Float(f64::from_bits(self.bits(operand)? as u64)),
            ty::RawPtr(..) if operand.layout.size == tcx.data_layout.pointer_size() => {
                Const::Int(self.bits(operand)? as i128)
            }
            ty::Ref(_, pointee, ty::Mutability::Not) if pointee.is_freeze(tcx, self.env) => {
                let target = self.machine.deref_pointer(operand).discard_err()?;
                Const::Ref(Rc::new(self.value(&target.into(), depth)))
            }
            ty::Str => self.bytes(operand)?,
            ty::Array(item, _) | ty::Slice(item) if item == tcx.types.u8 => self.bytes(operand)?,
            ty::Array(..) | ty::Slice(_) => self.items(operand, depth)?,
            ty::FnDef(..) => unit(),
            _ if self.lowering.has_fields(ty) => self.aggregate(operand, depth)?,
            ty::Adt(adt, args) if self.lowering.is_std(adt.did()) => {
                let is_numeric = |ty: ty::Ty| ty.is_integral() || ty.is_char();
                let is_read = NUMERIC_STRUCTS.contains(&&*self.lowering.std_path(adt.did()));
                (is_read && args.types().all(is_numeric)).then_some(())?;
                self.numbers(operand, args.types().next())?
            }
            _ => return None,
        })
    }

    /// The fields of a struct as numbers, whatever wraps them. They have the sign of `ty`.
    fn numbers(&self, operand: &OpTy<'tcx>, ty: Option<ty::Ty<'tcx>>) -> Option<Const> {
        let fields = (0..operand.layout.fields.count()).map(|index| {
            let field = self.machine.project_field(operand, FieldIdx::from_usize(index));
            let field = field.discard_err().filter(|it| it.layout.size.bits() <= 64)?;
            let bits = self.bits(&field)?;
            Some(Const::Int(ty.map_or(bits as i128, |ty| self.lowering.integer(bits, ty))))
        });
        Some(Const::Aggregate { variant: 0, fields: fields.collect::<Option<_>>()? })
    }

    fn bits(&self, operand: &OpTy<'tcx>) -> Option<u128> {
        let scalar = self.machine.read_scalar(operand).discard_err()?;
        Some(scalar.try_to_scalar_int().ok()?.to_bits_unchecked())
    }

    fn length(&self, operand: &OpTy<'tcx>) -> Option<u64> {
        operand.len(&self.machine).discard_err().filter(|&length| length <= MAX_LENGTH)
    }

    fn bytes(&self, operand: &OpTy<'tcx>) -> Option<Const> {
        let size = rustc_abi::Size::from_bytes(self.length(operand)?);
        if size.bytes() == 0 {
            return Some(Const::Bytes(Rc::new([])));
        }
        let start = operand.as_mplace_or_imm().left()?.ptr();
        let bytes = self.machine.read_bytes_ptr_strip_provenance(start, size).discard_err()?;
        Some(Const::Bytes(bytes.into()))
    }

    fn items(&mut self, operand: &OpTy<'tcx>, depth: usize) -> Option<Const> {
        let length = self.length(operand)?;
        if length > self.budget {
            return Some(Const::Items(vec![Const::Unknown; length as usize].into()));
        }
        let items = (0..length).map(|index| {
            let item = self.machine.project_index(operand, index).discard_err()?;
            Some(self.value(&item, depth))
        });
        Some(Const::Items(items.collect::<Option<_>>()?))
    }

    fn aggregate(&mut self, operand: &OpTy<'tcx>, depth: usize) -> Option<Const> {
        let (variant, operand) = if operand.layout.ty.is_enum() {
            let variant = self.machine.read_discriminant(operand).discard_err()?;
            (variant.as_u32(), self.machine.project_downcast(operand, variant).discard_err()?)
        } else {
            (0, operand.clone())
        };
        let fields = (0..operand.layout.fields.count()).map(|index| {
            let field = self.machine.project_field(&operand, FieldIdx::from_usize(index));
            Some(self.value(&field.discard_err()?, depth))
        });
        Some(Const::Aggregate { variant, fields: fields.collect::<Option<_>>()? })
    }
}
