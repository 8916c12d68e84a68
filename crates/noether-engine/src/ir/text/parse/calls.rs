//! Calls, of the text's own functions and of the standard library's.

use super::{Parser, Result};
use crate::ir::*;

const PRIMITIVES: [&str; 8] = ["int", "float", "bool", "char", "str", "slice", "array", "ptr"];

pub struct Call {
    pub callee: FnId,
    pub args: Vec<Operand>,
    /// Known only for the text's own functions.
    pub result: Option<TyId>,
}

impl Parser<'_> {
    pub fn sees_call(&mut self, wanted: Option<TyId>) -> bool {
        let start = self.position();
        let seen = !self.sees_aggregate(wanted)
            && self.path("a function").is_ok_and(|name| {
                !["len", "discriminant", "overflowing", "move"].contains(&name)
                    && (self.sees("(") || self.sees("::<"))
            });
        self.at = start;
        seen
    }

    pub fn call(&mut self, wanted: Option<TyId>) -> Result<Call> {
        let (start, name) = (self.position(), self.path("a function")?);
        if let Some(callee) = self.program.find(name) {
            let signature = self.signatures[&callee].clone();
            let (args, types) = self.arguments(&signature.args)?;
            if types != signature.args {
                let (takes, given) = (self.tuple(&signature.args), self.tuple(&types));
                self.check_type(start, takes, given)?;
            }
            return Ok(Call { callee, args, result: Some(signature.result) });
        }
        if !name.contains("::") {
            return self.fail(start, format!("no function is called `{name}`"));
        }
        let written = if self.eat("::<") { Some(self.type_arguments(name)?) } else { None };
        let (args, types) = self.arguments(&[])?;
        let std = written.unwrap_or_else(|| self.infer(name, types.first().copied(), wanted));
        Ok(Call { callee: self.program.std_function(std), args, result: None })
    }

    fn arguments(&mut self, declared: &[TyId]) -> Result<(Vec<Operand>, Vec<TyId>)> {
        self.expect("(")?;
        let args = self.list(")", |parser, index| {
            let start = parser.position();
            if !parser.eat("&") {
                return parser.operand(declared.get(index).copied());
            }
            let (borrow, ty) = parser.borrow()?;
            let (temporary, span) = (parser.body.temporary(ty), parser.span(start));
            parser.body.push(temporary.into(), borrow, span);
            Ok((Operand::Move(temporary.into()), ty))
        })?;
        Ok(args.into_iter().unzip())
    }

    fn type_arguments(&mut self, path: &str) -> Result<StdFunction> {
        let self_ty = if self.eat_all(&["Self", "="]) { Some(self.ty()?) } else { None };
        self.eat(",");
        let args = self.list(">", |parser, _| parser.ty())?;
        Ok(StdFunction { path: path.into(), self_ty, args })
    }

    fn infer(&self, path: &str, first: Option<TyId>, result: Option<TyId>) -> StdFunction {
        let receiver = first.map(|ty| match self.program.kind(ty) {
            TypeKind::Ref(_, target) => *target,
            _ => ty,
        });
        let owner = path.rsplit_once("::").map_or("", |(owner, _)| owner);
        let inherent = receiver.into_iter().chain(result).find_map(|ty| {
            let std = self.program.ty(ty).std()?.clone();
            (std.path == owner).then_some((Some(ty), std.args))
        });
        let (self_ty, args) = match (inherent, receiver.map(|ty| self.program.kind(ty))) {
            (Some(inherent), _) => inherent,
            (_, Some(TypeKind::Slice(item))) if owner == "slice" => (receiver, vec![*item]),
            _ if PRIMITIVES.contains(&owner) => (receiver, Vec::new()),
            _ => (receiver.filter(|_| owner.contains("::")), receiver.into_iter().collect()),
        };
        StdFunction { path: path.into(), self_ty, args }
    }
}
