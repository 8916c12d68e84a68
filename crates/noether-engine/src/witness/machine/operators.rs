//! The right-hand sides of statements.

use super::{
    Collection, Family, Float, Frame, Int, IntSet, Machine, Profile, Run, Stop, Tag, Value, accepts,
};
use crate::ir::{BinaryOp, CastKind, Const, Operand, Rvalue, Statement, TyId, TypeKind, UnaryOp};

impl Machine<'_> {
    pub(super) fn evaluate(&mut self, frame: Frame, statement: &Statement) -> Run<Value> {
        let ty = |machine: &Self| machine.type_of(frame, &statement.place).ok_or(Stop::Unknown);
        match &statement.value {
            Rvalue::Use(operand) => self.operand(frame, operand),
            Rvalue::Binary(op, a, b) => {
                let (a, b) = (self.operand(frame, a)?, self.operand(frame, b)?);
                self.binary(*op, &a, &b)
            }
            Rvalue::Overflowing(op, a, b) => {
                let (a, b) = (self.operand(frame, a)?, self.operand(frame, b)?);
                let (value, wrapped) = self.wrapping(*op, &a, &b)?;
                let exact = a.int().and(b.int()).is_ok();
                Ok(Value::tuple([value, if exact { wrapped.into() } else { Value::Any }]))
            }
            Rvalue::Unary(op, operand) => {
                let value = self.operand(frame, operand)?;
                self.unary(*op, &value)
            }
            Rvalue::Ref(_, place) => Ok(self.locate(frame, place)?.into()),
            Rvalue::RawPtr(_, place) => Ok(self.memory.expose(self.locate(frame, place)?)?.into()),
            Rvalue::Len(place) => self.length(&self.locate(frame, place)?),
            Rvalue::Cast(kind, operand) => {
                let value = self.operand(frame, operand)?;
                match kind {
                    CastKind::Numeric => self.cast(&value, ty(self)?),
                    // A pointer knows the extent and the type of its target already.
                    CastKind::Unsize => Ok(value),
                    _ => self.reinterpret(value, self.operand_type(frame, operand), ty(self)?),
                }
            }
            Rvalue::Discriminant(place) => {
                let value = self.load(frame, place)?;
                let int = self.scalar(ty(self)?).ok_or(Stop::Unknown)?;
                Ok(self.discriminant(&value).map_or(Value::Any, |d| Int::new(d, int).into()))
            }
            Rvalue::Aggregate { variant, fields } => {
                let fields = self.operands(frame, fields)?;
                Ok(self.aggregate(ty(self)?, *variant, fields))
            }
            Rvalue::Array(items) => {
                Ok(Value::collection(Collection::Array, self.operands(frame, items)?))
            }
            Rvalue::Repeat(item) => {
                let TypeKind::Array(_, Const::Int(count)) = self.program.ty(ty(self)?).kind else {
                    return Err(Stop::Unknown);
                };
                let count = usize::try_from(count).unwrap_or(usize::MAX);
                self.afford(count)?;
                Ok(Value::collection(Collection::Array, vec![self.operand(frame, item)?; count]))
            }
            Rvalue::Unknown(operands) => {
                self.operands(frame, operands)?;
                Ok(self.unknown(ty(self)?))
            }
        }
    }

    fn operands(&mut self, frame: Frame, operands: &[Operand]) -> Run<Vec<Value>> {
        operands.iter().map(|operand| self.operand(frame, operand)).collect()
    }

    fn operand_type(&self, frame: Frame, operand: &Operand) -> Option<TyId> {
        match operand {
            Operand::Const(_, ty) => Some(*ty),
            Operand::Copy(place) | Operand::Move(place) => self.type_of(frame, place),
        }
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

    /// Where a release build wraps, a debug build panics.
    pub fn check_overflow(&self, wrapped: bool) -> Run<()> {
        if wrapped && self.profile == Profile::Debug { Err(Stop::Panic) } else { Ok(()) }
    }

    pub fn binary(&mut self, op: BinaryOp, a: &Value, b: &Value) -> Run<Value> {
        let (value, wrapped) = self.wrapping(op, a, b)?;
        self.check_overflow(wrapped)?;
        Ok(value)
    }

    /// Branches on a comparison.
    pub fn test(&mut self, a: &Value, op: BinaryOp, b: &Value) -> Run<bool> {
        let outcome = self.binary(op, a, b)?;
        self.truth(&outcome)
    }

    /// The result, and whether a debug build would panic instead.
    pub fn wrapping(&self, op: BinaryOp, a: &Value, b: &Value) -> Run<(Value, bool)> {
        let value = match (a, b) {
            (Value::Int(a), Value::Int(b)) => match accepts(op, a.compare(*b)) {
                Some(truth) => truth.into(),
                None if op == BinaryOp::Cmp => a.compare(*b).into(),
                None => {
                    let (int, wrapped) = a.apply(op, *b).ok_or(Stop::Unknown)?;
                    return Ok((int.into(), wrapped));
                }
            },
            (Value::Float(a), Value::Float(b)) => float_binary(op, *a, *b)?,
            (Value::Float(float), Value::Any) | (Value::Any, Value::Float(float))
                if float.get().is_nan() =>
            {
                float_binary(op, *float, *float)?
            }
            (Value::Pointer(_) | Value::Node(..), _) => return Err(Stop::Unknown),
            _ => match (IntSet::of(a), IntSet::of(b)) {
                (Some(a), Some(b)) if is_comparison(op) => {
                    a.decide(op, b).map_or(IntSet::full(Int::BOOL).value(), Value::from)
                }
                (Some(a), Some(b)) if op != BinaryOp::Cmp => return Ok(a.apply(op, b)),
                _ => Value::Any,
            },
        };
        Ok((value, false))
    }

    pub fn unary(&mut self, op: UnaryOp, value: &Value) -> Run<Value> {
        let ty = match value {
            Value::Int(int) => int.ty,
            Value::Ints(set) => set.ty,
            Value::Float(float) => return Ok(Value::Float(Float::new(-float.get(), float.bits))),
            _ => return Ok(Value::Any),
        };
        match op {
            UnaryOp::Neg => self.binary(BinaryOp::Sub, &Int::new(0, ty).into(), value),
            UnaryOp::Not => Ok(self.wrapping(BinaryOp::Sub, &Int::new(-1, ty).into(), value)?.0),
        }
    }

    /// The `as` operator.
    pub fn cast(&mut self, value: &Value, ty: TyId) -> Run<Value> {
        if let Some(target) = self.scalar(ty) {
            return Ok(match value {
                Value::Int(int) => Int::new(int.get(), target).into(),
                Value::Ints(set) => set.cast(target),
                Value::Float(float) if target.signed => {
                    let (min, max) = (Int::min(target).get(), Int::max(target).get());
                    Int::new((float.get() as i128).clamp(min, max), target).into()
                }
                Value::Float(float) => {
                    let value = (float.get() as u128).min(Int::max(target).pattern());
                    Int::new(value as i128, target).into()
                }
                _ => Value::Any,
            });
        }
        let TypeKind::Float { bits: bits @ (32 | 64) } = self.program.ty(ty).kind else {
            return Err(Stop::Unknown);
        };
        // Going through `f64` on the way to `f32` would round twice.
        let float = match value {
            Value::Int(int) if int.ty.signed && bits == 32 => f64::from(int.get() as f32),
            Value::Int(int) if int.ty.signed => int.get() as f64,
            Value::Int(int) if bits == 32 => f64::from(int.pattern() as f32),
            Value::Int(int) => int.pattern() as f64,
            Value::Float(float) => float.get(),
            _ => return Ok(Value::Any),
        };
        Ok(Value::Float(Float::new(float, bits)))
    }

    /// A transmute or pointer cast, if it keeps the meaning of the bytes.
    fn reinterpret(&mut self, value: Value, from: Option<TyId>, to: TyId) -> Run<Value> {
        let from = from.ok_or(Stop::Unknown)?;
        match (&self.program.ty(from).kind, &self.program.ty(to).kind) {
            (TypeKind::RawPtr(_, a), TypeKind::RawPtr(_, b)) if a == b => Ok(value),
            _ if self.scalar(from).and(self.scalar(to)).is_some() => self.cast(&value, to),
            _ => Ok(self.unknown(to)),
        }
    }
}

fn is_comparison(op: BinaryOp) -> bool {
    accepts(op, std::cmp::Ordering::Equal).is_some()
}

/// `f64` has more than twice the digits of `f32`, so rounding its result gives that of `f32`.
fn float_binary(op: BinaryOp, a: Float, b: Float) -> Run<Value> {
    let (x, y) = (a.get(), b.get());
    let value = match op {
        BinaryOp::Add => x + y,
        BinaryOp::Sub => x - y,
        BinaryOp::Mul => x * y,
        BinaryOp::Div => x / y,
        BinaryOp::Rem => x % y,
        _ if is_comparison(op) => {
            let truth = x.partial_cmp(&y).and_then(|ordering| accepts(op, ordering));
            return Ok(truth.unwrap_or(op == BinaryOp::Ne).into());
        }
        _ => return Err(Stop::Unknown),
    };
    Ok(Value::Float(Float::new(value, a.bits)))
}
