//! The right side of an assignment, other than a call.

use super::{Parser, Result};
use crate::ir::text::syntax::{CASTS, OPERATORS};
use crate::ir::*;
use crate::std_items::Std;

impl Parser<'_> {
    /// `wanted` is the type of the place assigned, unless that is to be inferred.
    pub fn rvalue(&mut self, wanted: Option<TyId>) -> Result<(Rvalue, TyId)> {
        let start = self.position();
        if self.eat("&") {
            return self.borrow();
        }
        if !self.sees_number()
            && let Some(op) = self.eat_one(&[("!", UnaryOp::Not), ("-", UnaryOp::Neg)])
        {
            return self.operand(wanted).map(|(operand, ty)| (Rvalue::Unary(op, operand), ty));
        }
        if let Some(built_in) = self.built_in(wanted)? {
            return self.expect(")").map(|()| built_in);
        }
        if !self.sees_aggregate(wanted) {
            return self.operation(wanted);
        }
        match wanted {
            Some(ty) => Ok((self.aggregate(ty)?, ty)),
            None => self.fail(start, "the type of this value has to be written"),
        }
    }

    /// What follows `&`.
    pub fn borrow(&mut self) -> Result<(Rvalue, TyId)> {
        if self.eat("raw") {
            let (mutability, (place, ty)) = (self.pointer_mutability()?, self.place()?);
            Ok((Rvalue::RawPtr(mutability, place), self.raw_pointer(mutability, ty)))
        } else {
            let (mutability, (place, ty)) = (self.mutability(), self.place()?);
            Ok((Rvalue::Ref(mutability, place), self.reference(mutability, ty)))
        }
    }

    fn built_in(&mut self, wanted: Option<TyId>) -> Result<Option<(Rvalue, TyId)>> {
        Ok(Some(if self.eat_all(&["len", "("]) {
            (Rvalue::Len(self.place()?.0), self.primitive("usize"))
        } else if self.eat_all(&["discriminant", "("]) {
            let ty = wanted.unwrap_or_else(|| self.primitive("isize"));
            (Rvalue::Discriminant(self.place()?.0), ty)
        } else if self.eat_all(&["overflowing", "("]) {
            let (Rvalue::Binary(op, left, right), ty) = self.operation(None)? else {
                return self.expected("an operator");
            };
            let pair = [ty, self.primitive("bool")];
            (Rvalue::Overflowing(op, left, right), self.tuple(&pair))
        } else {
            return Ok(None);
        }))
    }

    fn operation(&mut self, wanted: Option<TyId>) -> Result<(Rvalue, TyId)> {
        let (left, ty) = self.operand(wanted)?;
        if self.eat("as") {
            let target = self.ty()?;
            let kind = if self.eat("by") { self.eat_one(&CASTS) } else { Some(CastKind::Numeric) };
            let kind = kind.map_or_else(|| self.expected("a kind of cast"), Ok)?;
            return Ok((Rvalue::Cast(kind, left), target));
        }
        match self.eat_one(&OPERATORS) {
            Some(op) => self.right_operand(op, left, ty),
            None => Ok((Rvalue::Use(left), ty)),
        }
    }

    pub fn right_operand(
        &mut self,
        op: BinaryOp,
        left: Operand,
        ty: TyId,
    ) -> Result<(Rvalue, TyId)> {
        use BinaryOp::*;
        let (start, (right, right_ty)) = (self.position(), self.operand(Some(ty))?);
        if !matches!(op, Shl | Shr | Offset) {
            self.check_type(start, ty, right_ty)?;
        }
        let result = match op {
            Eq | Ne | Lt | Le | Gt | Ge => self.primitive("bool"),
            Cmp => self.std_type(Std::Ordering.path(), Vec::new()),
            _ => ty,
        };
        Ok((Rvalue::Binary(op, left, right), result))
    }

    pub fn check_type(&self, at: usize, wanted: TyId, found: TyId) -> Result<()> {
        if wanted == found {
            return Ok(());
        }
        self.fail(at, format!("expected `{}`, found `{}`", self.name(wanted), self.name(found)))
    }

    /// Whether a value that takes its type from the place assigned comes next.
    pub fn sees_aggregate(&mut self, wanted: Option<TyId>) -> bool {
        let (start, word) = (self.position(), self.peek_word());
        let seen = if self.sees("(") {
            // `(a)` is a tuple, but `(*a).b` is a place.
            let opens_place = self.eat("(") && self.place().is_ok() && {
                let _ = self.eat("as") && self.word("a variant").is_ok();
                self.eat(")") && (self.sees(".") || self.sees("["))
            };
            !opens_place
        } else {
            let variants = wanted.map_or(&[][..], |ty| self.variants_of(ty));
            let is_variant = !word.is_empty() && variants.iter().any(|v| v.name == word);
            is_variant || self.sees("[") || self.eat_all(&["unknown", "("])
        };
        self.at = start;
        seen
    }

    fn aggregate(&mut self, ty: TyId) -> Result<Rvalue> {
        let start = self.position();
        if self.eat_all(&["unknown", "("]) {
            return Ok(Rvalue::Unknown(self.list(")", |parser, _| Ok(parser.operand(None)?.0))?));
        }
        if self.eat("[") {
            let &TypeKind::Array(item, _) = self.program.kind(ty) else {
                return self.fail(start, format!("`{}` is not an array", self.name(ty)));
            };
            let mut repeated = false;
            let mut items = self.list("]", |parser, index| {
                let operand = parser.typed_operand(item)?;
                repeated = index == 0 && parser.eat_all(&[";", "_"]);
                Ok(operand)
            })?;
            return Ok(if repeated {
                Rvalue::Repeat(items.remove(0))
            } else {
                Rvalue::Array(items)
            });
        }
        let (variant, declared) = match (self.sees("("), self.variants_of(ty)) {
            (true, [only]) => (0, only.clone()),
            _ => self.variant(ty)?,
        };
        let types: Vec<_> = declared.fields.iter().map(|field| field.ty).collect();
        let mut fields = Vec::new();
        if self.eat("(") {
            fields = self.list(")", |parser, index| match types.get(index) {
                Some(&ty) => parser.typed_operand(ty),
                None => parser.expected("`)`"),
            })?;
        }
        if fields.len() != types.len() {
            return self.fail(start, format!("expected {} fields", types.len()));
        }
        Ok(Rvalue::Aggregate { variant, fields })
    }

    fn typed_operand(&mut self, wanted: TyId) -> Result<Operand> {
        let (start, (operand, ty)) = (self.position(), self.operand(Some(wanted))?);
        self.check_type(start, wanted, ty).map(|()| operand)
    }
}
