//! The shape of a body: its order, its loops and where each variable is live.

use std::rc::Rc;

use super::liveness::Liveness;
use crate::ir::{BlockId, Body, FnId, Local, Mutability, Rvalue, TerminatorKind};

/// An index into [`Flow::cycles`].
pub(crate) type CycleId = usize;

/// A natural loop, whether or not the source shows it.
pub(crate) struct Cycle {
    pub head: BlockId,
    pub parent: Option<CycleId>,
    pub has_inner: bool,
    pub blocks: Vec<BlockId>,
    /// Its index in [`Body::loops`].
    pub source: Option<usize>,
}

pub(crate) struct Flow {
    /// `None` for a body that the analysis has made up.
    pub function: Option<FnId>,
    pub body: Rc<Body>,
    /// Outer cycles come before those inside them.
    pub cycles: Vec<Cycle>,
    /// Each block's place in reverse postorder.
    position: Vec<u32>,
    innermost: Vec<Option<CycleId>>,
    predecessors: Vec<Vec<BlockId>>,
    /// For each block, whether the function can go on to return or to loop.
    continues: Vec<bool>,
    /// For each block, whether it can lead to a call that never returns, such as `process::exit`.
    stops: Vec<bool>,
    liveness: Liveness,
}

const UNREACHED: u32 = u32::MAX;

impl Flow {
    /// `None` if a cycle has two entries, which no source loop has.
    pub fn new(function: Option<FnId>, body: Rc<Body>) -> Option<Flow> {
        let successors: Vec<_> =
            body.blocks.iter().map(|b| b.terminator.kind.successors()).collect();
        let hints = body.loops.iter().flat_map(|source| &source.hints).map(|hint| hint.entry);
        let order = reverse_postorder(&successors, hints.chain([BlockId(0)]));
        let mut position = vec![UNREACHED; successors.len()];
        let mut predecessors = vec![Vec::new(); successors.len()];
        for (&block, place) in order.iter().zip(0..) {
            position[index(block)] = place;
            for &next in &successors[index(block)] {
                predecessors[index(next)].push(block);
            }
        }
        let mut flow = Flow {
            function,
            liveness: Liveness::new(&body, &predecessors),
            cycles: Vec::new(),
            innermost: vec![None; successors.len()],
            continues: Vec::new(),
            stops: Vec::new(),
            body,
            position,
            predecessors,
        };
        for &head in &order {
            flow.add_cycle(head)?;
        }
        let heads = flow.cycles.iter().map(|cycle| cycle.head);
        flow.continues = flow.leading_to(flow.returns().chain(heads));
        let last_calls =
            flow.blocks_ending(|kind| matches!(kind, TerminatorKind::Call { next: None, .. }));
        flow.stops = flow.leading_to(last_calls);
        Some(flow)
    }

    fn add_cycle(&mut self, head: BlockId) -> Option<()> {
        let back = |block: &BlockId| self.position(*block) >= self.position(head);
        let mut pending: Vec<_> =
            self.predecessors[index(head)].iter().copied().filter(back).collect();
        if pending.is_empty() {
            return Some(());
        }
        let id = self.cycles.len();
        let parent = self.innermost[index(head)].replace(id);
        let mut blocks = vec![head];
        while let Some(block) = pending.pop() {
            if self.position(block) < self.position(head) {
                return None;
            }
            if self.innermost[index(block)].replace(id) != Some(id) {
                blocks.push(block);
                pending.extend(&self.predecessors[index(block)]);
            }
        }
        if let Some(parent) = parent {
            self.cycles[parent].has_inner = true;
        }
        let source = self.body.loops.iter().position(|source| source.head == head);
        self.cycles.push(Cycle { head, parent, has_inner: false, blocks, source });
        Some(())
    }

    pub fn position(&self, block: BlockId) -> u32 {
        self.position[index(block)]
    }

    pub fn cycle_at(&self, head: BlockId) -> Option<CycleId> {
        self.innermost[index(head)].filter(|&id| self.cycles[id].head == head)
    }

    pub fn contains(&self, cycle: CycleId, block: BlockId) -> bool {
        self.cycles_around(block).take_while(|&id| id >= cycle).any(|id| id == cycle)
    }

    /// The cycles that hold the block, innermost first.
    pub fn cycles_around(&self, block: BlockId) -> impl Iterator<Item = CycleId> {
        std::iter::successors(self.innermost[index(block)], |&id| self.cycles[id].parent)
    }

    /// The branches that can leave the cycle other than by a panic.
    pub fn exits(&self, cycle: CycleId) -> impl Iterator<Item = BlockId> {
        let leaves =
            move |to| !self.contains(cycle, to) && (self.continues(to) || self.stops[index(to)]);
        let blocks = self.cycles[cycle].blocks.iter().copied();
        blocks.filter(move |&block| self.successors(block).into_iter().any(leaves))
    }

    /// The cycle's tests that lead to a panic which the source spells, as `assert!` does. The panic
    /// of a check that the compiler adds has the span of that check.
    pub fn assertions(&self, cycle: CycleId) -> impl Iterator<Item = BlockId> {
        self.cycles[cycle].blocks.iter().copied().filter(|&block| {
            let test = &self.body.block(block).terminator;
            let panics = |to: BlockId| {
                let arm = &self.body.block(to).terminator;
                !self.continues(to)
                    && arm.kind != TerminatorKind::Unreachable
                    && arm.span != test.span
            };
            matches!(test.kind.successors()[..], [a, b] if panics(a) || panics(b))
        })
    }

    pub fn successors(&self, block: BlockId) -> Vec<BlockId> {
        self.body.block(block).terminator.kind.successors()
    }

    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        &self.predecessors[index(block)]
    }

    /// Whether the block ends in a branch of which an arm can only panic.
    pub fn is_check(&self, block: BlockId) -> bool {
        self.successors(block).into_iter().any(|to| !self.continues(to))
    }

    /// Whether the block leads to the return without a branch or a call.
    pub fn is_epilogue(&self, mut block: BlockId) -> bool {
        loop {
            match self.body.block(block).terminator.kind {
                TerminatorKind::Goto(next) | TerminatorKind::Drop { next, .. }
                    if self.position(next) > self.position(block) =>
                {
                    block = next
                }
                ref kind => return *kind == TerminatorKind::Return,
            }
        }
    }

    pub fn is_join(&self, block: BlockId) -> bool {
        self.predecessors[index(block)].len() > 1
    }

    /// False for a block that can only end in a panic.
    pub fn continues(&self, block: BlockId) -> bool {
        self.continues[index(block)]
    }

    pub fn live_at(&self, block: BlockId) -> &[Local] {
        self.liveness.at(block)
    }

    pub fn is_live(&self, block: BlockId, local: Local) -> bool {
        self.liveness.is_live(block, local)
    }

    /// Whether a `&mut` or a `*mut` is ever taken to the variable or through it.
    pub fn is_lent(&self, local: Local) -> bool {
        self.body.blocks.iter().flat_map(|block| &block.statements).any(|statement| {
matches!(&statement.value, Rvalue::Ref(Mutability::Mutable, place) | Rvalue::RawPtr(Mutability::Mutable, place) if place.local == local)
})
    }

    /// The reachable blocks whose terminator passes the test.
    pub fn blocks_ending<'a>(
        &'a self,
        test: impl Fn(&TerminatorKind) -> bool + 'a,
    ) -> impl Iterator<Item = BlockId> + 'a {
        let blocks = self.body.blocks.iter().zip((0..).map(BlockId));
        blocks
            .filter(move |(block, id)| {
                self.position(*id) != UNREACHED && test(&block.terminator.kind)
            })
            .map(|(_, id)| id)
    }

    pub fn returns(&self) -> impl Iterator<Item = BlockId> {
        self.blocks_ending(|kind| {
            matches!(kind, TerminatorKind::Return | TerminatorKind::HintValue(_))
        })
    }

    /// For each block, whether one of the targets can be reached from it.
    pub fn leading_to(&self, targets: impl IntoIterator<Item = BlockId>) -> Vec<bool> {
        let mut leads = vec![false; self.position.len()];
        let mut pending: Vec<_> = targets.into_iter().collect();
        while let Some(block) = pending.pop() {
            if !std::mem::replace(&mut leads[index(block)], true) {
                pending.extend(&self.predecessors[index(block)]);
            }
        }
        leads
    }
}

pub(super) fn index(block: BlockId) -> usize {
    block.0 as usize
}

pub(super) fn reverse_postorder(
    successors: &[Vec<BlockId>],
    roots: impl Iterator<Item = BlockId>,
) -> Vec<BlockId> {
    let mut seen = vec![false; successors.len()];
    let mut order = Vec::new();
    let roots: Vec<_> = roots.collect();
    for &root in roots.iter().rev() {
        let mut stack = vec![(root, successors[index(root)].iter())];
        seen[index(root)] = true;
        while let Some((block, rest)) = stack.last_mut() {
            match rest.find(|&&next| !std::mem::replace(&mut seen[index(next)], true)) {
                Some(&next) => stack.push((next, successors[index(next)].iter())),
                None => {
                    order.push(*block);
                    stack.pop();
                }
            }
        }
    }
    order.reverse();
    order
}
