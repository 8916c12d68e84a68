//! From a body to text. Ill-typed IR prints too, since that is when a dump is needed.

use super::syntax::{CASTS, LOOPS, OPERATORS, RESERVED, projected, spelling};
use crate::ir::*;

/// The function's signature, variables, loops and blocks.
pub fn print(program: &dyn Program, function: FnId) -> String {
    let name = program.function_name(function);
    match program.body(function) {
        Some(body) => Printer { program, body: &body, names: local_names(&body) }.function(&name),
        None => format!("// `{name}` has no body\n"),
    }
}

fn local_names(body: &Body) -> Vec<String> {
    let mut taken: rustc_hash::FxHashSet<&str> = RESERVED.into_iter().collect();
    (body.locals.iter().enumerate())
        .map(|(index, local)| match &local.name {
            Some(name) if index > 0 && !name.starts_with('_') && taken.insert(name) => name.clone(),
            Some(name) if index > 0 => format!("{name}#{index}"),
            _ => format!("_{index}"),
        })
        .collect()
}

fn list<T>(items: impl IntoIterator<Item = T>, show: impl FnMut(T) -> String) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(", ")
}

fn label(block: BlockId) -> String {
    format!("bb{}", block.0)
}

fn quoted(bytes: &[u8]) -> String {
    format!("\"{}\"", bytes.escape_ascii())
}

fn constant(value: &Const) -> String {
    match value {
        Const::Int(value) => value.to_string(),
        Const::Float(value) => format!("{value:?}"),
        Const::Bytes(bytes) => quoted(bytes),
        Const::Items(items) => format!("[{}]", list(items.iter(), constant)),
        Const::Aggregate { variant, fields } => {
            format!("#{variant}({})", list(fields.iter(), constant))
        }
        Const::Ref(target) => format!("&{}", constant(target)),
        Const::Generic { id, name } => format!("generic({id}, {name})"),
        Const::Profile { in_release } => format!("profile({in_release})"),
        Const::Unknown => "?".into(),
    }
}

fn hint(hint: &Hint) -> String {
    let (keyword, order) = match &hint.kind {
        HintKind::Measure { order } => ("measure", order.as_ref()),
        HintKind::Invariant => ("invariant", None),
        HintKind::Postcondition => ("postcondition", None),
    };
    let order = order.map(|order| format!(" by {order}")).unwrap_or_default();
    format!("{keyword} {} at {}{order};", quoted(hint.text.as_bytes()), label(hint.entry))
}

struct Printer<'a> {
    program: &'a dyn Program,
    body: &'a Body,
    names: Vec<String>,
}

impl Printer<'_> {
    fn function(&self, name: &str) -> String {
        let body = self.body;
        let declaration = |local: Local| {
            let ty = self.program.type_name(body.local(local).ty);
            format!("{}: {ty}", self.names[local.0 as usize])
        };
        let result = self.program.type_name(body.local(Local(0)).ty);
        let mut text = format!("fn {name}({}) -> {result} {{\n", list(body.args(), declaration));
        for index in body.arg_count + 1..body.locals.len() {
            text += &format!("    let {};\n", declaration(Local(index as u32)));
        }
        for each in &body.loops {
            text += &format!("    {} at {};\n", spelling(&LOOPS, each.kind), label(each.head));
            text.extend(each.hints.iter().map(|each| format!("        {}\n", hint(each))));
        }
        for (index, block) in body.blocks.iter().enumerate() {
            text += &format!("{}:\n", label(BlockId(index as u32)));
            for statement in &block.statements {
                let (place, ty) = self.typed_place(&statement.place);
                text += &format!("    {place} = {};\n", self.rvalue(&statement.value, ty));
            }
            text += &format!("    {}\n", self.terminator(&block.terminator.kind));
        }
        text + "}\n"
    }

    fn terminator(&self, kind: &TerminatorKind) -> String {
        match kind {
            TerminatorKind::Goto(next) => format!("goto {};", label(*next)),
            TerminatorKind::Switch { value, cases, otherwise } => {
                let cases = cases.iter().map(|(value, to)| format!("{value} => {}", label(*to)));
                let arms = list(cases.chain([format!("_ => {}", label(*otherwise))]), |arm| arm);
                format!("switch {} {{ {arms} }}", self.operand(value))
            }
            TerminatorKind::Call { callee, args, result, next } => format!(
                "{} = {}({}) -> {};",
                self.place(result),
                self.callee(*callee),
                self.operands(args),
                next.map_or("!".into(), label)
            ),
            TerminatorKind::Drop { place, next } => {
                format!("drop {} -> {};", self.place(place), label(*next))
            }
            TerminatorKind::Yield { resume, next } => {
                format!("yield {} -> {};", self.place(resume), label(*next))
            }
            TerminatorKind::Return => "return;".into(),
            TerminatorKind::Panic => "panic;".into(),
            TerminatorKind::Unreachable => "unreachable;".into(),
            TerminatorKind::HintValue(values) => format!("hint({});", self.operands(values)),
        }
    }

    fn callee(&self, callee: FnId) -> String {
        let Some(std) = &self.program.function(callee).std else {
            return self.program.function_name(callee);
        };
        let self_ty = std.self_ty.map(|ty| format!("Self = {}", self.program.type_name(ty)));
        let args = std.args.iter().map(|&ty| self.program.type_name(ty));
        format!("{}::<{}>", std.path, list(self_ty.into_iter().chain(args), |arg| arg))
    }

    fn rvalue(&self, value: &Rvalue, ty: Option<TyId>) -> String {
        let binary = |op: &BinaryOp, left, right| {
            format!("{} {} {}", self.operand(left), spelling(&OPERATORS, *op), self.operand(right))
        };
        match value {
            Rvalue::Use(operand) => self.operand(operand),
            Rvalue::Ref(Mutability::Shared, place) => format!("&{}", self.place(place)),
            Rvalue::Ref(Mutability::Mutable, place) => format!("&mut {}", self.place(place)),
            Rvalue::RawPtr(Mutability::Shared, place) => {
                format!("&raw const {}", self.place(place))
            }
            Rvalue::RawPtr(Mutability::Mutable, place) => format!("&raw mut {}", self.place(place)),
            Rvalue::Unary(UnaryOp::Not, operand) => format!("!{}", self.operand(operand)),
            // The space tells the negation of a literal from a negative literal.
            Rvalue::Unary(UnaryOp::Neg, operand) => format!("- {}", self.operand(operand)),
            Rvalue::Binary(op, left, right) => binary(op, left, right),
            Rvalue::Overflowing(op, left, right) => {
                format!("overflowing({})", binary(op, left, right))
            }
            Rvalue::Cast(kind, operand) => {
                let target = ty.map_or("?".into(), |ty| self.program.type_name(ty));
                let cast = format!("{} as {target}", self.operand(operand));
                match kind {
                    CastKind::Numeric => cast,
                    _ => format!("{cast} by {}", spelling(&CASTS, *kind)),
                }
            }
            Rvalue::Discriminant(place) => format!("discriminant({})", self.place(place)),
            Rvalue::Len(place) => format!("len({})", self.place(place)),
            Rvalue::Aggregate { variant, fields } => {
                let name = match self.variant(ty, *variant) {
                    Some((AdtKind::Tuple | AdtKind::Closure, _)) => String::new(),
                    Some((_, variant)) => variant.name,
                    None => format!("#{variant}"),
                };
                format!("{name}({})", self.operands(fields))
            }
            Rvalue::Array(items) => format!("[{}]", self.operands(items)),
            Rvalue::Repeat(item) => format!("[{}; _]", self.operand(item)),
            Rvalue::Unknown(operands) => format!("unknown({})", self.operands(operands)),
        }
    }

    fn operands(&self, operands: &[Operand]) -> String {
        list(operands, |operand| self.operand(operand))
    }

    fn operand(&self, operand: &Operand) -> String {
        match operand {
            Operand::Copy(place) => self.place(place),
            Operand::Move(place) => format!("move {}", self.place(place)),
            Operand::Const(value, ty) => match (value, &self.program.ty(*ty).kind) {
                (Const::Int(bit), TypeKind::Bool) => (*bit != 0).to_string(),
                (Const::Int(n), TypeKind::Int(_)) => format!("{n}_{}", self.program.type_name(*ty)),
                _ => format!("const<{}>({})", self.program.type_name(*ty), constant(value)),
            },
        }
    }

    fn variant(&self, ty: Option<TyId>, index: u32) -> Option<(AdtKind, Variant)> {
        let ty = self.program.ty(ty?);
        let adt = ty.adt()?;
        Some((adt.kind, adt.variants.get(index as usize)?.clone()))
    }

    fn place(&self, place: &Place) -> String {
        self.typed_place(place).0
    }

    fn typed_place(&self, place: &Place) -> (String, Option<TyId>) {
        let mut text = self.names[place.local.0 as usize].clone();
        let mut ty = Some(self.body.local(place.local).ty);
        for &projection in &place.projections {
            if text.starts_with('*') && projection != Projection::Deref {
                text = format!("({text})");
            }
            text = match projection {
                Projection::Deref => format!("*{text}"),
                Projection::Field { variant, index } => self.field(&text, ty, variant, index),
                Projection::Index(index) => format!("{text}[{}]", self.names[index.0 as usize]),
                Projection::ConstantIndex { offset, from_end } => {
                    format!("{text}[{}{offset}]", if from_end { "^" } else { "" })
                }
                Projection::Subslice { from, to, ty } => {
                    format!("{text}[{from}..^{to}: {}]", self.program.type_name(ty))
                }
                Projection::Unknown(ty) => format!("{text}.<{}>", self.program.type_name(ty)),
            };
            ty = ty.and_then(|ty| projected(self.program, ty, projection));
        }
        (text, ty)
    }

    fn field(&self, base: &str, ty: Option<TyId>, variant: u32, index: u32) -> String {
        let Some((kind, found)) = self.variant(ty, variant) else {
            return format!("({base} as #{variant}).{index}");
        };
        let name = found.fields.get(index as usize).map_or(index.to_string(), |f| f.name.clone());
        match kind {
            AdtKind::Enum => format!("({base} as {}).{name}", found.name),
            _ => format!("{base}.{name}"),
        }
    }
}
