//! Places, constants and operands.

use std::rc::Rc;

use super::{Parser, Result};
use crate::ir::text::syntax::projected;
use crate::ir::*;

impl Parser<'_> {
    fn local(&mut self) -> Result<(Local, TyId)> {
        let (start, name) = (self.position(), self.word("a variable")?);
        match self.body.local(name) {
            Some(local) => Ok((local, self.body.locals[local.0 as usize].ty)),
            None => self.fail(start, format!("no variable is called `{name}`")),
        }
    }

    /// The index and declaration of the variant of `ty` whose name comes next.
    pub fn variant(&mut self, ty: TyId) -> Result<(u32, Variant)> {
        let (start, name) = (self.position(), self.word("a variant")?);
        match (0..).zip(self.variants_of(ty)).find(|(_, variant)| variant.name == name) {
            Some((index, variant)) => Ok((index, variant.clone())),
            None => self.fail(start, format!("`{}` has no variant `{name}`", self.name(ty))),
        }
    }

    pub fn variants_of(&self, ty: TyId) -> &[Variant] {
        match self.program.kind(ty) {
            TypeKind::Adt(adt) => &adt.variants,
            _ => &[],
        }
    }

    fn project(&self, typed: &mut (Place, TyId), step: Projection, at: usize) -> Result<()> {
        let Some(part) = projected(&self.program, typed.1, step) else {
            let verb = if step == Projection::Deref { "dereferenced" } else { "indexed" };
            return self.fail(at, format!("`{}` cannot be {verb}", self.name(typed.1)));
        };
        typed.0.projections.push(step);
        typed.1 = part;
        Ok(())
    }

    /// Fields and items are reached through references, as in Rust.
    fn auto_deref(&self, (place, ty): &mut (Place, TyId)) {
        while let TypeKind::Ref(_, target) | TypeKind::Box(target) = self.program.kind(*ty) {
            place.projections.push(Projection::Deref);
            *ty = *target;
        }
    }

    pub fn place(&mut self) -> Result<(Place, TyId)> {
        let start = self.position();
        if self.eat("*") {
            let mut typed = self.place()?;
            self.project(&mut typed, Projection::Deref, start)?;
            return Ok(typed);
        }
        let mut variant = 0;
        let mut typed;
        if self.eat("(") {
            typed = self.place()?;
            if self.eat("as") {
                self.auto_deref(&mut typed);
                variant = self.variant(typed.1)?.0;
            }
            self.expect(")")?;
        } else {
            typed = self.local().map(|(local, ty)| (local.into(), ty))?;
        }
        loop {
            let at = self.position();
            let projection = if self.eat(".<") {
                let ty = self.ty()?;
                self.expect(">")?;
                Projection::Unknown(ty)
            } else if self.eat(".") {
                self.auto_deref(&mut typed);
                self.field(typed.1, std::mem::take(&mut variant))?
            } else if self.eat("[") {
                self.auto_deref(&mut typed);
                let index = self.index()?;
                self.expect("]")?;
                index
            } else {
                return Ok(typed);
            };
            self.project(&mut typed, projection, at)?;
        }
    }

    fn field(&mut self, ty: TyId, variant: u32) -> Result<Projection> {
        let (start, name) = (self.position(), self.word("a field")?);
        let fields = self.variants_of(ty).get(variant as usize).map_or(&[][..], |v| &v.fields);
        match fields.iter().position(|field| field.name == name) {
            Some(index) => Ok(Projection::Field { variant, index: index as u32 }),
            None => self.fail(start, format!("`{}` has no field `{name}`", self.name(ty))),
        }
    }

    fn index(&mut self) -> Result<Projection> {
        let from_end = self.eat("^");
        if !from_end && !self.sees_number() {
            return Ok(Projection::Index(self.local()?.0));
        }
        let offset = self.integer()?;
        if from_end || !self.eat("..^") {
            return Ok(Projection::ConstantIndex { offset, from_end });
        }
        let to = self.integer()?;
        self.expect(":")?;
        Ok(Projection::Subslice { from: offset, to, ty: self.ty()? })
    }

    pub fn constant(&mut self) -> Result<Const> {
        if self.eat("?") {
            Ok(Const::Unknown)
        } else if self.eat("&") {
            Ok(Const::Ref(Rc::new(self.constant()?)))
        } else if self.sees("\"") {
            Ok(Const::Bytes(self.string()?.into()))
        } else if self.eat("[") {
            Ok(Const::Items(self.list("]", |parser, _| parser.constant())?.into()))
        } else if self.eat("#") {
            let variant = self.integer()?;
            self.expect("(")?;
            let fields = self.list(")", |parser, _| parser.constant())?.into();
            Ok(Const::Aggregate { variant, fields })
        } else if self.eat_all(&["generic", "("]) {
            let id = self.integer()?;
            self.expect(",")?;
            let name = self.path("a name")?.into();
            self.expect(")").map(|()| Const::Generic { id, name })
        } else if self.eat_all(&["profile", "("]) {
            let in_release = self.boolean().map_or_else(|| self.expected("a `bool`"), Ok)?;
            self.expect(")").map(|()| Const::Profile { in_release })
        } else {
            self.number()
        }
    }

    fn boolean(&mut self) -> Option<bool> {
        self.eat_one(&[("true", true), ("false", false)])
    }

    fn number(&mut self) -> Result<Const> {
        let rest = self.rest();
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"-.".contains(c));
        let text = &rest[..end.unwrap_or(rest.len())];
        let value = match (text.parse(), text.parse()) {
            (Ok(int), _) => Const::Int(int),
            (_, Ok(float)) if text.contains(['.', 'e', 'n', 'N']) => Const::Float(float),
            _ => return self.expected("a constant"),
        };
        self.at += text.len();
        Ok(value)
    }

    /// An integer without a suffix has the type `wanted`.
    pub fn operand(&mut self, wanted: Option<TyId>) -> Result<(Operand, TyId)> {
        let start = self.position();
        let (value, ty) = if let Some(value) = self.boolean() {
            (Const::Int(value.into()), self.primitive("bool"))
        } else if self.eat_all(&["const", "<"]) {
            let ty = self.ty()?;
            self.expect(">(")?;
            let value = self.constant()?;
            self.expect(")")?;
            (value, ty)
        } else if self.sees_number() {
            let value = self.integer()?;
            let ty = if self.eat("_") { Some(self.ty()?) } else { wanted };
            match ty.map(|ty| (ty, self.program.kind(ty))) {
                Some((ty, TypeKind::Int(_) | TypeKind::Char)) => (Const::Int(value), ty),
                _ => {
                    return self.fail(start, format!("`{value}` needs a type, as in `{value}_u8`"));
                }
            }
        } else {
            let make = if self.eat("move") { Operand::Move } else { Operand::Copy };
            return self.place().map(|(place, ty)| (make(place), ty));
        };
        Ok((Operand::Const(value, ty), ty))
    }
}
