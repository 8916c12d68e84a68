//! Types, and those of the standard library whose fields the engine follows.

use super::{Parser, Result};
use crate::ir::*;
use crate::std_items::Std;

/// The types that can be written without their module.
const PRELUDE: [Std; 5] = [Std::Option, Std::Result, Std::Range, Std::Ordering, Std::Vec];

fn primitive(name: &str) -> Option<TypeKind> {
    let int = |signed, bits: &str| {
        let bits = if bits == "size" { 64 } else { bits.parse().ok()? };
        [8, 16, 32, 64, 128].contains(&bits).then_some(TypeKind::Int(IntType { signed, bits }))
    };
    match name {
        "bool" => Some(TypeKind::Bool),
        "char" => Some(TypeKind::Char),
        "str" => Some(TypeKind::Str),
        "f32" => Some(TypeKind::Float { bits: 32 }),
        "f64" => Some(TypeKind::Float { bits: 64 }),
        _ => int(name.starts_with('i'), name.strip_prefix(['i', 'u'])?),
    }
}

fn positional(types: &[TyId]) -> Vec<Field> {
    let field = |(index, &ty): (usize, _)| Field { name: index.to_string(), ty, public: true };
    types.iter().enumerate().map(field).collect()
}

/// The variants of a plain type of the standard library.
fn std_variants(std: &StdType) -> Option<Vec<Variant>> {
    let variant = |name: &str, discriminant, fields: &[TyId]| Variant {
        name: name.into(),
        discriminant,
        fields: positional(fields),
    };
    Some(match (std.id()?, &*std.args) {
        (Std::Option, &[t]) => vec![variant("None", 0, &[]), variant("Some", 1, &[t])],
        (Std::Result, &[t, e]) => vec![variant("Ok", 0, &[t]), variant("Err", 1, &[e])],
        (Std::Ordering, []) => {
            vec![variant("Less", -1, &[]), variant("Equal", 0, &[]), variant("Greater", 1, &[])]
        }
        (Std::Range, &[ty]) => {
            let fields = ["start", "end"].map(|name| Field { name: name.into(), ty, public: true });
            vec![Variant { fields: fields.into(), ..variant("Range", 0, &[]) }]
        }
        _ => return None,
    })
}

impl Parser<'_> {
    pub fn known_type(&self, name: &str) -> Option<TyId> {
        self.program.types.iter().position(|ty| ty.0 == name).map(|index| TyId(index as u32))
    }

    pub fn intern(&mut self, name: String, kind: TypeKind) -> TyId {
        self.known_type(&name).unwrap_or_else(|| {
            self.program.types.push((name, kind));
            TyId(self.program.types.len() as u32 - 1)
        })
    }

    pub fn name(&self, ty: TyId) -> String {
        self.program.type_name(ty)
    }

    fn names(&self, types: &[TyId]) -> String {
        types.iter().map(|&ty| self.name(ty)).collect::<Vec<_>>().join(", ")
    }

    pub fn primitive(&mut self, name: &str) -> TyId {
        self.intern(name.into(), primitive(name).expect("the parser names only real primitives"))
    }

    pub fn reference(&mut self, mutability: Mutability, target: TyId) -> TyId {
        let prefix = if mutability == Mutability::Mutable { "&mut " } else { "&" };
        self.intern(format!("{prefix}{}", self.name(target)), TypeKind::Ref(mutability, target))
    }

    pub fn raw_pointer(&mut self, mutability: Mutability, target: TyId) -> TyId {
        let prefix = if mutability == Mutability::Mutable { "*mut" } else { "*const" };
        self.intern(format!("{prefix} {}", self.name(target)), TypeKind::RawPtr(mutability, target))
    }

    pub fn tuple(&mut self, types: &[TyId]) -> TyId {
        let name = format!("({}{})", self.names(types), if types.len() == 1 { "," } else { "" });
        let variant = Variant { name: String::new(), discriminant: 0, fields: positional(types) };
        let adt =
            Adt { kind: AdtKind::Tuple, name: String::new(), std: None, variants: vec![variant] };
        self.intern(name, TypeKind::Adt(adt))
    }

    pub fn std_type(&mut self, path: &str, args: Vec<TyId>) -> TyId {
        let bare = path.rsplit("::").next().unwrap_or(path);
        let mut name = if PRELUDE.map(Std::path).contains(&path) { bare } else { path }.to_owned();
        if !args.is_empty() {
            name += &format!("<{}>", self.names(&args));
        }
        let std = StdType { path: path.into(), args };
        let kind = match std_variants(&std) {
            Some(variants) => {
                let kind = if variants.len() == 1 { AdtKind::Struct } else { AdtKind::Enum };
                TypeKind::Adt(Adt { kind, name: bare.into(), std: Some(std), variants })
            }
            None => TypeKind::Std(std),
        };
        self.intern(name, kind)
    }

    pub fn mutability(&mut self) -> Mutability {
        if self.eat("mut") { Mutability::Mutable } else { Mutability::Shared }
    }

    pub fn pointer_mutability(&mut self) -> Result<Mutability> {
        let table = [("const", Mutability::Shared), ("mut", Mutability::Mutable)];
        self.eat_one(&table).map_or_else(|| self.expected("`const` or `mut`"), Ok)
    }

    pub fn ty(&mut self) -> Result<TyId> {
        if self.eat("&") {
            let (mutability, target) = (self.mutability(), self.ty()?);
            Ok(self.reference(mutability, target))
        } else if self.eat("*") {
            let (mutability, target) = (self.pointer_mutability()?, self.ty()?);
            Ok(self.raw_pointer(mutability, target))
        } else if self.eat("!") {
            Ok(self.intern("!".into(), TypeKind::Never))
        } else if self.eat("(") {
            let types = self.list(")", |parser, _| parser.ty())?;
            Ok(self.tuple(&types))
        } else if self.eat("[") {
            self.sequence_type()
        } else {
            self.named_type()
        }
    }

    fn sequence_type(&mut self) -> Result<TyId> {
        let item = self.ty()?;
        let (name, kind) = if self.eat(";") {
            let (start, len) = (self.position(), self.constant()?);
            let written = &self.source[start..self.at];
            (format!("[{}; {written}]", self.name(item)), TypeKind::Array(item, len))
        } else {
            (format!("[{}]", self.name(item)), TypeKind::Slice(item))
        };
        self.expect("]")?;
        Ok(self.intern(name, kind))
    }

    fn named_type(&mut self) -> Result<TyId> {
        let (start, name) = (self.position(), self.path("a type")?);
        if let Some(known) = self.known_type(name) {
            return Ok(known);
        }
        if let Some(kind) = primitive(name) {
            return Ok(self.intern(name.into(), kind));
        }
        let args = if self.eat("<") { self.list(">", |parser, _| parser.ty())? } else { vec![] };
        if let ("Box", &[item]) = (name, &*args) {
            return Ok(self.intern(format!("Box<{}>", self.name(item)), TypeKind::Box(item)));
        }
        match PRELUDE.map(Std::path).into_iter().find(|path| path.rsplit("::").next() == Some(name))
        {
            Some(path) => Ok(self.std_type(path, args)),
            None if name.contains("::") => Ok(self.std_type(name, args)),
            None => self.fail(start, format!("no type is called `{name}`")),
        }
    }
}
