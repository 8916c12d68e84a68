//! Declarations of types, functions and trait items.

use std::rc::Rc;

use super::blocks::Builder;
use super::{Parser, Result, Signature};
use crate::ir::*;

/// A body that waits for the other declarations.
struct Pending<'s> {
    function: FnId,
    arg_names: Vec<&'s str>,
    start: usize,
}

impl<'s> Parser<'s> {
    pub fn items(&mut self) -> Result<()> {
        let declared = self.declare_names()?;
        self.at = 0;
        let mut pending = Vec::new();
        while !self.rest().is_empty() {
            let public = self.eat("pub");
            match self.peek_word() {
                "struct" | "enum" | "type" | "opaque" => self.type_declaration()?,
                "fn" | "extern" => pending.extend(self.function(public)?),
                "impl" => self.trait_item()?,
                _ => self.expected("a declaration")?,
            }
        }
        for (ty, at) in declared {
            if self.holds(ty, ty, &mut Vec::new()) {
                return self.fail(at, format!("`{}` holds itself; use a `Box`", self.name(ty)));
            }
        }
        pending.into_iter().try_for_each(|each| self.function_body(each))
    }

    /// Gives each type and function its id. Returns the types, and where they are.
    fn declare_names(&mut self) -> Result<Vec<(TyId, usize)>> {
        let mut types = Vec::new();
        while !self.rest().is_empty() {
            let is_function = self.eat("fn");
            if !is_function && !["struct", "enum", "type", "opaque"].iter().any(|k| self.eat(k)) {
                self.skip()?;
                continue;
            }
            let (start, name) = (self.position(), self.path("a name")?);
            if is_function && self.program.find(name).is_none() {
                self.program.declare(name, Origin::Local, None);
            } else if !is_function && self.known_type(name).is_none() {
                types.push((self.intern(name.into(), TypeKind::Opaque), start));
            } else {
                return self.fail(start, format!("`{name}` is declared twice"));
            }
        }
        Ok(types)
    }

    /// Whether an `outer` has an `inner` in it with no pointer between.
    fn holds(&self, outer: TyId, inner: TyId, seen: &mut Vec<TyId>) -> bool {
        let parts = match self.program.kind(outer) {
            _ if seen.contains(&outer) => return false,
            TypeKind::Array(item, _) => vec![*item],
            TypeKind::Adt(adt) => {
                adt.variants.iter().flat_map(|v| &v.fields).map(|field| field.ty).collect()
            }
            _ => return false,
        };
        seen.push(outer);
        parts.into_iter().any(|part| part == inner || self.holds(part, inner, seen))
    }

    fn type_declaration(&mut self) -> Result<()> {
        let (keyword, ty) = (self.word("a declaration")?, self.ty()?);
        let name = self.name(ty);
        let adt = |kind, variants| Adt { kind, name: name.clone(), std: None, variants };
        let kind = match keyword {
            "struct" => {
                let only = Variant { name: name.clone(), discriminant: 0, fields: self.fields()? };
                TypeKind::Adt(adt(AdtKind::Struct, vec![only]))
            }
            "enum" => TypeKind::Adt(adt(AdtKind::Enum, self.variants()?)),
            "type" => {
                let mut bounds = Vec::new();
                while self.eat(if bounds.is_empty() { ":" } else { "+" }) {
                    bounds.push(self.path("a trait")?.to_owned());
                }
                self.program.bounds.insert(ty, bounds);
                TypeKind::Generic
            }
            _ => TypeKind::Opaque,
        };
        self.eat(";");
        self.program.types[ty.0 as usize].1 = kind;
        Ok(())
    }

    fn variants(&mut self) -> Result<Vec<Variant>> {
        self.expect("{")?;
        let mut next = 0i128;
        self.list("}", |parser, _| {
            let (name, mut fields) = (parser.word("a variant")?.into(), parser.fields()?);
            fields.iter_mut().for_each(|field| field.public = true);
            let discriminant = if parser.eat("=") { parser.integer()? } else { next };
            next = discriminant.wrapping_add(1);
            Ok(Variant { name, discriminant, fields })
        })
    }

    fn fields(&mut self) -> Result<Vec<Field>> {
        let Some(close) = self.eat_one(&[("{", "}"), ("(", ")")]) else { return Ok(Vec::new()) };
        self.list(close, |parser, index| {
            let public = parser.eat("pub");
            let (name, ty) = match close {
                "}" => parser.binding().map(|(name, ty)| (name.into(), ty))?,
                _ => (index.to_string(), parser.ty()?),
            };
            Ok(Field { name, ty, public })
        })
    }

    /// `name: Type`
    pub fn binding(&mut self) -> Result<(&'s str, TyId)> {
        let name = self.word("a name")?;
        self.expect(":")?;
        Ok((name, self.ty()?))
    }

    fn declared_function(&mut self) -> Result<FnId> {
        let (start, name) = (self.position(), self.path("a function")?);
        let found = self.program.find(name);
        found.map_or_else(|| self.fail(start, format!("no function is called `{name}`")), Ok)
    }

    fn function(&mut self, public: bool) -> Result<Option<Pending<'s>>> {
        let foreign = self.eat("extern");
        self.expect("fn")?;
        let function = self.declared_function()?;
        self.expect("(")?;
        let (arg_names, args) = self.list(")", |parser, _| parser.binding())?.into_iter().unzip();
        let result = if self.eat("->") { self.ty()? } else { self.tuple(&[]) };
        self.signatures.insert(function, Signature { args, result });

        let has_body = !foreign && self.sees("{");
        let declared = &mut self.program.functions.get_mut()[function.0 as usize];
        declared.public = public;
        if !has_body {
            let origin = if foreign { Origin::Foreign } else { Origin::Unresolved };
            Rc::make_mut(&mut declared.function).origin = origin;
            return self.expect(";").map(|()| None);
        }
        let start = self.position();
        self.skip()?;
        Ok(Some(Pending { function, arg_names, start }))
    }

    fn function_body(&mut self, pending: Pending<'s>) -> Result<()> {
        let signature = self.signatures[&pending.function].clone();
        self.body = Builder::default();
        self.body.declare("_0", signature.result);
        for (name, &ty) in pending.arg_names.iter().zip(&signature.args) {
            self.body.declare(name, ty);
        }
        self.at = pending.start;
        self.braced_statements()?;
        let body = match std::mem::take(&mut self.body).finish(signature.args.len()) {
            Ok(body) => body,
            Err((label, at)) => return self.fail(at, format!("no block is labelled `{label}`")),
        };
        self.program.functions.get_mut()[pending.function.0 as usize].body = Some(Rc::new(body));
        Ok(())
    }

    fn trait_item(&mut self) -> Result<()> {
        self.expect("impl")?;
        let path = self.path("a trait's item")?;
        self.expect("for")?;
        let key = (self.ty()?, path.to_owned());
        self.expect("=")?;
        if path.rsplit("::").next().is_some_and(|name| name.starts_with(char::is_uppercase)) {
            let ty = self.ty()?;
            self.program.associated_types.insert(key, ty);
        } else {
            let function = self.declared_function()?;
            self.program.methods.insert(key, function);
        }
        self.expect(";")
    }
}
