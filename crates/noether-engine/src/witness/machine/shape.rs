//! What can be read off a loop's control-flow graph.

use crate::ir::{Block, BlockId, Body, Operand, Place, Projection, Rvalue, TerminatorKind};

pub struct Shape {
    pub head: BlockId,
    /// By block: whether it is part of the loop.
    pub inside: Vec<bool>,
    /// By block: whether control can get from there to the head.
    pub leads_to_head: Vec<bool>,
    /// By local: whether its value at the head may still be named.
    pub live: Vec<bool>,
    /// By local: whether a pointer to it may exist.
    pub borrowed: Vec<bool>,
    /// By local: whether the loop reads it.
    pub read_inside: Vec<bool>,
}

enum Access {
    Read,
    Borrow,
    Overwrite,
}

impl Shape {
    pub fn new(body: &Body, head: BlockId) -> Self {
        let successors: Vec<Vec<usize>> = (body.blocks.iter())
            .map(|block| block.terminator.kind.successors().iter().map(|b| b.0 as usize).collect())
            .collect();
        let mut predecessors = vec![Vec::new(); successors.len()];
        for (from, targets) in successors.iter().enumerate() {
            targets.iter().for_each(|&to| predecessors[to].push(from));
        }
        let at_head = head.0 as usize;
        let before = flood(&successors, [0], |block| block != at_head);
        // A way back through a block that comes before the loop is a fresh activation of it.
        let inside = flood(&predecessors, [at_head], |block| !before[block]);

        let locals = body.locals.len();
        let (mut borrowed, mut read_inside) = (vec![false; locals], vec![false; locals]);
        let (mut reads, mut writes) = (vec![Vec::new(); locals], vec![Vec::new(); locals]);
        for (id, block) in body.blocks.iter().enumerate() {
            accesses(block, &mut |local, access| match access {
                Access::Overwrite => writes[local].push(id),
                Access::Read | Access::Borrow => {
                    borrowed[local] |= matches!(access, Access::Borrow);
                    read_inside[local] |= inside[id];
                    if writes[local].last() != Some(&id) {
                        reads[local].push(id);
                    }
                }
            });
        }
        let is_live = |(reads, writes): (&Vec<usize>, &Vec<usize>)| {
            let passes = |block| !writes.contains(&block) || reads.contains(&block);
            !reads.is_empty() && flood(&predecessors, reads.iter().copied(), passes)[at_head]
        };
        let live = reads.iter().zip(&writes).map(is_live).collect();
        let leads_to_head = flood(&predecessors, [at_head], |_| true);
        Shape { head, inside, leads_to_head, live, borrowed, read_inside }
    }
}

/// Whether a run can get to this loop and round it, through blocks that `can_run` accepts.
pub fn can_go_round(body: &Body, head: BlockId, mut can_run: impl FnMut(&Block) -> bool) -> bool {
    let mut reaches_head = |mut pending: Vec<BlockId>| {
        let mut seen = vec![false; body.blocks.len()];
        while let Some(id) = pending.pop() {
            if id == head {
                return can_run(body.block(id));
            }
            if !std::mem::replace(&mut seen[id.0 as usize], true) && can_run(body.block(id)) {
                pending.extend(body.block(id).terminator.kind.successors());
            }
        }
        false
    };
    reaches_head(vec![BlockId(0)]) && reaches_head(body.block(head).terminator.kind.successors())
}

/// The blocks that `edges` lead to from `starts`, entering only those that `enters` accepts.
fn flood(
    edges: &[Vec<usize>],
    starts: impl IntoIterator<Item = usize>,
    enters: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    let mut pending: Vec<_> = starts.into_iter().collect();
    while let Some(block) = pending.pop() {
        if !reached[block] && enters(block) {
            reached[block] = true;
            pending.extend(&edges[block]);
        }
    }
    reached
}

/// The operands of a statement, in the order in which they are read.
pub fn operands(value: &Rvalue) -> Vec<&Operand> {
    match value {
        Rvalue::Use(a) | Rvalue::Unary(_, a) | Rvalue::Cast(_, a) | Rvalue::Repeat(a) => vec![a],
        Rvalue::Binary(_, a, b) | Rvalue::Overflowing(_, a, b) => vec![a, b],
        Rvalue::Aggregate { fields: all, .. } | Rvalue::Array(all) | Rvalue::Unknown(all) => {
            all.iter().collect()
        }
        Rvalue::Ref(..) | Rvalue::RawPtr(..) | Rvalue::Discriminant(_) | Rvalue::Len(_) => vec![],
    }
}

fn accesses(block: &Block, visit: &mut dyn FnMut(usize, Access)) {
    let mut touch = |place: &Place, access| {
        for projection in &place.projections {
            if let Projection::Index(index) = projection {
                visit(index.0 as usize, Access::Read);
            }
        }
        let partial = matches!(access, Access::Overwrite) && !place.projections.is_empty();
        visit(place.local.0 as usize, if partial { Access::Read } else { access });
    };
    for statement in &block.statements {
        match &statement.value {
            Rvalue::Ref(_, place) | Rvalue::RawPtr(_, place) => touch(place, Access::Borrow),
            Rvalue::Discriminant(place) | Rvalue::Len(place) => touch(place, Access::Read),
            value => (operands(value).into_iter().filter_map(Operand::place))
                .for_each(|place| touch(place, Access::Read)),
        }
        touch(&statement.place, Access::Overwrite);
    }
    match &block.terminator.kind {
        TerminatorKind::Switch { value, .. } => {
            value.place().into_iter().for_each(|place| touch(place, Access::Read));
        }
        TerminatorKind::Call { args, result, .. } => {
            args.iter().filter_map(Operand::place).for_each(|place| touch(place, Access::Read));
            touch(result, Access::Overwrite);
        }
        TerminatorKind::Drop { place, .. } => touch(place, Access::Read),
        TerminatorKind::Return => touch(&crate::ir::Local(0).into(), Access::Read),
        _ => {}
    }
}
