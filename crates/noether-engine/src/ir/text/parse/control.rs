//! Rust's control flow, turned into the blocks that the compiler would make.

use super::{Parser, Result};
use crate::ir::*;
use crate::std_items::{Std, f};

impl Parser<'_> {
    /// What follows `if`.
    pub fn branching(&mut self) -> Result<()> {
        let (otherwise, join) = (self.body.fresh(), self.body.fresh());
        self.condition(otherwise)?;
        self.braced_statements()?;
        self.body.fall_to(join);
        self.body.start(otherwise);
        if self.eat_all(&["else", "if"]) {
            self.branching()?;
        } else if self.eat("else") {
            self.braced_statements()?;
        }
        self.body.start(join);
        Ok(())
    }

    /// What follows a loop's keyword.
    pub fn looping(&mut self, kind: LoopKind, start: usize) -> Result<()> {
        let (head, exit) = (self.body.fresh(), self.body.fresh());
        let outer = self.body.scope.len();
        self.body.start_loop(head);
        match kind {
            LoopKind::For => self.next_item(start, exit)?,
            LoopKind::While => self.condition(exit)?,
            LoopKind::Loop => {}
        }
        let span = self.span(start);
        self.body.loops.push(Loop {
            head,
            after: None,
            kind,
            span,
            hints: Vec::new(),
            continues: Vec::new(),
        });
        self.body.enclosing.push((head, exit));
        self.braced_statements()?;
        self.body.enclosing.pop();
        self.body.scope.truncate(outer);
        self.body.fall_to(head);
        self.body.start(exit);
        Ok(())
    }

    /// Goes on if the condition holds.
    fn condition(&mut self, otherwise: BlockId) -> Result<()> {
        let start = self.position();
        if let Ok((place, ty)) = self.place()
            && self.eat("is")
        {
            let discriminant = self.variant(ty)?.1.discriminant;
            self.require_variant(place, discriminant, otherwise, start);
            return Ok(());
        }
        self.at = start;
        let boolean = self.primitive("bool");
        let holds =
            self.assign(start, Some(boolean), |parser, ty| parser.body.temporary(ty).into())?;
        let next = self.body.fresh();
        let (value, cases) = (Operand::Move(holds), vec![(0, otherwise)]);
        self.end(TerminatorKind::Switch { value, cases, otherwise: next }, start);
        self.body.start(next);
        Ok(())
    }

    fn require_variant(&mut self, of: Place, discriminant: i128, otherwise: BlockId, start: usize) {
        let ty = self.primitive("isize");
        let (tag, next) = (self.evaluate(Rvalue::Discriminant(of), ty, start), self.body.fresh());
        let cases = vec![(discriminant, next)];
        self.end(TerminatorKind::Switch { value: tag, cases, otherwise }, start);
        self.body.start(next);
    }

    fn evaluate(&mut self, value: Rvalue, ty: TyId, start: usize) -> Operand {
        let (temporary, span) = (self.body.temporary(ty), self.span(start));
        self.body.push(temporary.into(), value, span);
        Operand::Move(temporary.into())
    }

    /// `item: Type in iterator`
    fn next_item(&mut self, start: usize, exit: BlockId) -> Result<()> {
        let (name, item) = self.binding()?;
        self.expect("in")?;
        let (at, (iterator, ty)) = (self.position(), self.place()?);
        let Some(callee) = self.program.method(ty, f::Iterator::next.path()) else {
            return self.fail(at, format!("`{}` is not an iterator", self.name(ty)));
        };
        self.program.associated_types.insert((ty, f::Iterator::Item.path().into()), item);

        let borrowed = self.reference(Mutability::Mutable, ty);
        let args = vec![self.evaluate(Rvalue::Ref(Mutability::Mutable, iterator), borrowed, start)];
        let option = self.std_type(Std::Option.path(), vec![item]);
        let local = self.body.temporary(option);
        self.end_and_go_on(start, |next| TerminatorKind::Call {
            callee,
            args,
            result: local.into(),
            next: Some(next),
        })?;
        self.require_variant(local.into(), 1, exit, start);

        let some = Place { local, projections: vec![Projection::Field { variant: 1, index: 0 }] };
        let (variable, span) = (self.body.declare(name, item), self.span(start));
        self.body.push(variable.into(), Rvalue::Use(Operand::Move(some)), span);
        Ok(())
    }
}
