//! Statements and jumps, as the printer writes them.

use super::{Parser, Result};
use crate::ir::text::syntax::{LOOPS, OPERATORS};
use crate::ir::*;

impl Parser<'_> {
    pub fn braced_statements(&mut self) -> Result<()> {
        self.expect("{")?;
        let outer = self.body.scope.len();
        while !self.eat("}") {
            self.statement()?;
        }
        self.body.scope.truncate(outer);
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        let (start, word) = (self.position(), self.peek_word());
        if !word.is_empty() && self.eat_all(&[word, ":"]) && !self.sees(":") {
            let block = self.body.label(word, start);
            if self.body.has_started(block) {
                return self.fail(start, format!("two blocks are labelled `{word}`"));
            }
            self.body.start(block);
            return Ok(());
        }
        self.at = start;
        if let Some(kind) = self.eat_one(&LOOPS) {
            return if self.eat("at") {
                self.loop_at(kind, start)
            } else {
                self.looping(kind, start)
            };
        }
        if self.eat("if") {
            return self.branching();
        }
        if self.eat("switch") {
            return self.switch(start);
        }
        if self.eat("let") {
            self.declaration(start)?;
        } else if let Some(kind) = self.jump(start)? {
            self.end(kind, start);
        } else if self.eat("drop") {
            let place = self.place()?.0;
            self.end_and_go_on(start, |next| TerminatorKind::Drop { place, next })?;
        } else if self.eat("yield") {
            let resume = self.place()?.0;
            self.end_and_go_on(start, |next| TerminatorKind::Yield { resume, next })?;
        } else if self.sees_call(None) {
            self.assign(start, None, |parser, ty| parser.body.temporary(ty).into())?;
        } else {
            self.assignment(start)?;
        }
        self.expect(";")
    }

    pub fn end(&mut self, kind: TerminatorKind, start: usize) {
        let span = self.span(start);
        self.body.end(kind, span);
    }

    /// Ends the block with a jump to the label after `->`, or else to the next statement.
    pub fn end_and_go_on(
        &mut self,
        start: usize,
        kind: impl FnOnce(BlockId) -> TerminatorKind,
    ) -> Result<()> {
        let labelled = self.eat("->");
        let next = if labelled { self.label()? } else { self.body.fresh() };
        self.end(kind(next), start);
        if !labelled {
            self.body.start(next);
        }
        Ok(())
    }

    fn label(&mut self) -> Result<BlockId> {
        let (start, name) = (self.position(), self.word("a label")?);
        Ok(self.body.label(name, start))
    }

    fn jump(&mut self, start: usize) -> Result<Option<TerminatorKind>> {
        let word = self.peek_word();
        Ok(Some(if self.eat("goto") {
            TerminatorKind::Goto(self.label()?)
        } else if self.eat("break") || self.eat("continue") {
            let Some(&(head, exit)) = self.body.enclosing.last() else {
                return self.fail(start, format!("`{word}` is outside any loop"));
            };
            TerminatorKind::Goto(if word == "break" { exit } else { head })
        } else if self.eat("return") {
            if !self.sees(";") {
                self.assign(start, Some(self.body.locals[0].ty), |_, _| Local(0).into())?;
            }
            TerminatorKind::Return
        } else if self.eat_all(&["hint", "("]) {
            TerminatorKind::HintValue(self.list(")", |parser, _| Ok(parser.operand(None)?.0))?)
        } else if self.eat("panic") {
            TerminatorKind::Panic
        } else if self.eat("unreachable") {
            TerminatorKind::Unreachable
        } else {
            return Ok(None);
        }))
    }

    fn switch(&mut self, start: usize) -> Result<()> {
        let value = self.operand(None)?.0;
        self.expect("{")?;
        let mut cases = Vec::new();
        while !self.eat("_") {
            let case = self.integer()?;
            self.expect("=>")?;
            cases.push((case, self.label()?));
            self.expect(",")?;
        }
        self.expect("=>")?;
        let otherwise = self.label()?;
        self.expect("}")?;
        self.end(TerminatorKind::Switch { value, cases, otherwise }, start);
        Ok(())
    }

    fn loop_at(&mut self, kind: LoopKind, start: usize) -> Result<()> {
        let (head, span) = (self.label()?, self.span(start));
        self.expect(";")?;
        let hints = self.hints()?;
        self.body.loops.push(Loop { head, after: None, kind, span, hints, continues: Vec::new() });
        Ok(())
    }

    fn hints(&mut self) -> Result<Vec<Hint>> {
        let mut hints = Vec::new();
        while let keyword @ ("measure" | "invariant" | "postcondition") = self.peek_word() {
            let start = self.position();
            self.expect(keyword)?;
            let text = String::from_utf8_lossy(&self.string()?).into_owned();
            self.expect("at")?;
            let entry = self.label()?;
            let kind = match keyword {
                "invariant" => HintKind::Invariant,
                "postcondition" => HintKind::Postcondition,
                _ if self.eat("by") => {
                    let name = self.word("an order")?.to_owned();
                    HintKind::Measure { order: Some(name + if self.eat("'") { "'" } else { "" }) }
                }
                _ => HintKind::Measure { order: None },
            };
            hints.push(Hint { kind, entry, text, span: self.span(start) });
            self.expect(";")?;
        }
        Ok(hints)
    }

    fn declaration(&mut self, start: usize) -> Result<()> {
        let name = self.word("a name")?;
        let ty = if self.eat(":") { Some(self.ty()?) } else { None };
        if let (Some(ty), true) = (ty, self.sees(";")) {
            self.body.declare(name, ty);
            return Ok(());
        }
        self.expect("=")?;
        self.assign(start, ty, |parser, ty| parser.body.declare(name, ty).into()).map(drop)
    }

    fn assignment(&mut self, start: usize) -> Result<()> {
        let (place, ty) = self.place()?;
        let op = self.eat_one(&OPERATORS);
        self.expect("=")?;
        let Some(op) = op else { return self.assign(start, Some(ty), |_, _| place).map(drop) };
        let value = self.right_operand(op, Operand::Copy(place.clone()), ty)?.0;
        let span = self.span(start);
        self.body.push(place, value, span);
        Ok(())
    }

    /// Reads a call or an operation, and stores it where `destination` says once the type is known.
    pub fn assign(
        &mut self,
        start: usize,
        wanted: Option<TyId>,
        destination: impl FnOnce(&mut Self, TyId) -> Place,
    ) -> Result<Place> {
        let at = self.position();
        if !self.sees_call(wanted) {
            let (value, ty) = self.rvalue(wanted)?;
            self.check_type(at, wanted.unwrap_or(ty), ty)?;
            let (place, span) = (destination(self, ty), self.span(start));
            self.body.push(place.clone(), value, span);
            return Ok(place);
        }
        let call = self.call(wanted)?;
        let ty = match call.result.or(wanted) {
            Some(ty) => ty,
            None if at == start => self.tuple(&[]),
            None => return self.fail(at, "the type of this call has to be written"),
        };
        self.check_type(at, wanted.unwrap_or(ty), ty)?;
        let place = destination(self, ty);
        let (callee, args, result) = (call.callee, call.args, place.clone());
        let kind = |next| TerminatorKind::Call { callee, args, result, next };
        if self.eat_all(&["->", "!"]) {
            self.end(kind(None), start);
        } else {
            self.end_and_go_on(start, |next| kind(Some(next)))?;
        }
        Ok(place)
    }
}
