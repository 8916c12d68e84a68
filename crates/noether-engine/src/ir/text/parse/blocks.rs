//! Puts a body together. Blocks can be named before they start, and are numbered in the order in
//! which they start.

use std::collections::BTreeMap;

use crate::ir::*;

#[derive(Default)]
pub struct Builder {
    pub locals: Vec<LocalDecl>,
    pub scope: Vec<(String, Local)>,
    pub loops: Vec<Loop>,
    /// Where `continue` and `break` go, innermost last.
    pub enclosing: Vec<(BlockId, BlockId)>,
    /// Each label's block, and the offset of its first mention.
    labels: BTreeMap<String, (BlockId, usize)>,
    /// For each block that was named, its index in `blocks` once it has started.
    positions: Vec<Option<u32>>,
    blocks: Vec<Block>,
    /// The statements of the block that has started and not ended.
    open: Option<Vec<Statement>>,
}

impl Builder {
    pub fn temporary(&mut self, ty: TyId) -> Local {
        self.locals.push(LocalDecl { ty, name: None });
        Local(self.locals.len() as u32 - 1)
    }

    pub fn declare(&mut self, written: &str, ty: TyId) -> Local {
        let local = self.temporary(ty);
        if written.strip_prefix('_').is_none_or(|number| number.parse::<u32>().is_err()) {
            self.locals[local.0 as usize].name = written.split('#').next().map(String::from);
        }
        self.scope.push((written.into(), local));
        local
    }

    pub fn local(&self, written: &str) -> Option<Local> {
        self.scope.iter().rfind(|(name, _)| name == written).map(|entry| entry.1)
    }

    pub fn fresh(&mut self) -> BlockId {
        self.positions.push(None);
        BlockId(self.positions.len() as u32 - 1)
    }

    pub fn label(&mut self, name: &str, at: usize) -> BlockId {
        let unused = self.fresh();
        self.labels.entry(name.into()).or_insert((unused, at)).0
    }

    pub fn has_started(&self, block: BlockId) -> bool {
        self.positions[block.0 as usize].is_some()
    }

    /// Jumps to `block`, if control gets here.
    pub fn fall_to(&mut self, block: BlockId) {
        if self.open.is_some() {
            self.end(TerminatorKind::Goto(block), Span::default());
        }
    }

    pub fn start(&mut self, block: BlockId) {
        self.fall_to(block);
        self.positions[block.0 as usize] = Some(self.blocks.len() as u32);
        self.open = Some(Vec::new());
    }

    /// Starts a loop, but never in the entry block, which has no predecessors.
    pub fn start_loop(&mut self, head: BlockId) {
        self.open.get_or_insert_default();
        self.start(head);
    }

    pub fn push(&mut self, place: Place, value: Rvalue, span: Span) {
        self.open.get_or_insert_default().push(Statement { place, value, span });
    }

    pub fn end(&mut self, kind: TerminatorKind, span: Span) {
        let statements = self.open.take().unwrap_or_default();
        self.blocks.push(Block { statements, terminator: Terminator { kind, span } });
    }

    /// Fails with a label that is used but never placed.
    pub fn finish(mut self, arg_count: usize) -> Result<Body, (String, usize)> {
        if let Some((name, &(_, at))) = self.labels.iter().find(|l| !self.has_started(l.1.0)) {
            return Err((name.clone(), at));
        }
        if self.open.is_some() || self.blocks.is_empty() {
            self.end(TerminatorKind::Return, Span::default());
        }
        let Builder { locals, mut blocks, mut loops, positions, .. } = self;
        let number = |block: &mut BlockId| {
            block.0 = positions[block.0 as usize].expect("every block in use has started");
        };
        for block in &mut blocks {
            match &mut block.terminator.kind {
                TerminatorKind::Goto(next)
                | TerminatorKind::Drop { next, .. }
                | TerminatorKind::Yield { next, .. }
                | TerminatorKind::Call { next: Some(next), .. } => number(next),
                TerminatorKind::Switch { cases, otherwise, .. } => {
                    cases.iter_mut().map(|case| &mut case.1).chain([otherwise]).for_each(number);
                }
                _ => {}
            }
        }
        for Loop { head, hints, .. } in &mut loops {
            hints.iter_mut().map(|hint| &mut hint.entry).chain([head]).for_each(number);
        }
        Ok(Body { arg_count, locals, blocks, loops })
    }
}
