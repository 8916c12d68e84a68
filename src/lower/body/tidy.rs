//! Clears away what is left of the checks and markers that the lowering dropped.

use std::mem;

use noether_engine::ir::{
    Block, BlockId, Body, CastKind, Local, Operand, Place, Projection, Rvalue, Statement,
    TerminatorKind,
};

/// Gives the former index of each loop that control can still reach.
pub fn tidy(body: &mut Body) -> Vec<usize> {
    let reached = reachable(body, vec![BlockId(0)]);
    let is_live = |head: BlockId| reached[head.0 as usize];
    let live = (0..body.loops.len()).filter(|&index| is_live(body.loops[index].head)).collect();
    body.loops.retain(|it| is_live(it.head));
    body.loops.iter_mut().for_each(|it| it.after = it.after.filter(|&after| is_live(after)));

    drop_unreachable_blocks(body);
    join_blocks(body);
    drop_unreachable_blocks(body);
    let mut reads = count_reads(body);
    for block in &mut body.blocks {
        let is_temporary = |local: Local| {
            local.0 as usize > body.arg_count && body.locals[local.0 as usize].name.is_none()
        };
        drop_unused_values(block, &mut reads, is_temporary);
        skip_temporaries(block, &reads, is_temporary);
    }
    live
}

/// The blocks that loops and hints start at, and that follow loops.
fn landmarks(body: &mut Body) -> impl Iterator<Item = &mut BlockId> {
    body.loops.iter_mut().flat_map(|it| {
        let hints = it.hints.iter_mut().map(|hint| &mut hint.entry);
        std::iter::once(&mut it.head).chain(&mut it.after).chain(hints)
    })
}

fn reachable(body: &Body, mut pending: Vec<BlockId>) -> Vec<bool> {
    let mut reached = vec![false; body.blocks.len()];
    while let Some(block) = pending.pop() {
        if !mem::replace(&mut reached[block.0 as usize], true) {
            pending.extend(body.block(block).terminator.kind.successors());
        }
    }
    reached
}

fn drop_unreachable_blocks(body: &mut Body) {
    let roots = landmarks(body).map(|block| *block).chain([BlockId(0)]).collect();
    let reached = reachable(body, roots);
    let count_before =
        |count: &mut u32, &kept: &bool| Some(mem::replace(count, *count + u32::from(kept)));
    let numbers: Vec<u32> = reached.iter().scan(0, count_before).collect();
    let renumber = |block: &mut BlockId| block.0 = numbers[block.0 as usize];

    let mut kept = reached.iter();
    body.blocks.retain(|_| kept.next() == Some(&true));
    landmarks(body).for_each(renumber);
    for block in &mut body.blocks {
        match &mut block.terminator.kind {
            TerminatorKind::Goto(next)
            | TerminatorKind::Drop { next, .. }
            | TerminatorKind::Yield { next, .. }
            | TerminatorKind::Call { next: Some(next), .. } => renumber(next),
            TerminatorKind::Switch { cases, otherwise, .. } => {
                cases.iter_mut().map(|case| &mut case.1).chain([otherwise]).for_each(renumber);
            }
            _ => {}
        }
    }
}

/// Appends a block to the only one that leads to it, if that has nowhere else to go.
fn join_blocks(body: &mut Body) {
    let mut entries = vec![0; body.blocks.len()];
    let jumps: Vec<_> = body.blocks.iter().flat_map(|it| it.terminator.kind.successors()).collect();
    for block in landmarks(body).map(|block| *block).chain(jumps).chain([BlockId(0)]) {
        entries[block.0 as usize] += 1;
    }
    for index in 0..body.blocks.len() {
        while let TerminatorKind::Goto(BlockId(next)) = body.blocks[index].terminator.kind
            && entries[next as usize] == 1
            && let Ok([block, next]) = body.blocks.get_disjoint_mut([index, next as usize])
        {
            block.statements.append(&mut next.statements);
            block.terminator.span = next.terminator.span;
            block.terminator.kind =
                mem::replace(&mut next.terminator.kind, TerminatorKind::Unreachable);
        }
    }
}

fn drop_unused_values(block: &mut Block, reads: &mut [u32], is_temporary: impl Fn(Local) -> bool) {
    let mut kept = Vec::with_capacity(block.statements.len());
    while let Some(statement) = block.statements.pop() {
        let local = statement.place.local;
        let is_unused = is_temporary(local) && reads[local.0 as usize] == 0;
        if is_unused && is_mere_reading(&statement.value) {
            visit_statement(&statement, &mut |read| reads[read.0 as usize] -= 1);
        } else {
            kept.push(statement);
        }
    }
    kept.reverse();
    block.statements = kept;
}

/// Whether computing the value leaves its operands where they are. A `()` is kept, since its span
/// may be all that marks a branch of the source.
fn is_mere_reading(value: &Rvalue) -> bool {
    matches!(
        value,
        Rvalue::RawPtr(..)
            | Rvalue::Unary(..)
            | Rvalue::Binary(..)
            | Rvalue::Len(_)
            | Rvalue::Cast(CastKind::Numeric, _)
    )
}

/// Makes `x = a + b` of `t = a + b; x = t`, as it is in a release build.
fn skip_temporaries(block: &mut Block, reads: &[u32], is_temporary: impl Fn(Local) -> bool) {
    block.statements.dedup_by(|second, first| {
        let local = first.place.local;
        let passes_on = matches!(first.value, Rvalue::Binary(..))
            && matches!(&second.value, Rvalue::Use(Operand::Move(moved)) if *moved == first.place)
            && first.place.projections.is_empty()
            && is_temporary(local)
            && reads[local.0 as usize] == 1;
        if passes_on {
            first.place = second.place.clone();
            first.span = second.span;
        }
        passes_on
    });
}

/// How often each local is mentioned other than as the whole target of a statement.
fn count_reads(body: &Body) -> Vec<u32> {
    let mut reads = vec![0; body.locals.len()];
    let count = &mut |local: Local| reads[local.0 as usize] += 1;
    for block in &body.blocks {
        block.statements.iter().for_each(|statement| visit_statement(statement, count));
        match &block.terminator.kind {
            TerminatorKind::Switch { value, .. } => visit_operands([value], count),
            TerminatorKind::Call { args, result, .. } => {
                visit_operands(args, count);
                visit_place(result, count);
            }
            TerminatorKind::Drop { place, .. } | TerminatorKind::Yield { resume: place, .. } => {
                visit_place(place, count);
            }
            TerminatorKind::HintValue(values) => visit_operands(values, count),
            TerminatorKind::Goto(_)
            | TerminatorKind::Return
            | TerminatorKind::Panic
            | TerminatorKind::Unreachable => {}
        }
    }
    reads
}

fn visit_statement(statement: &Statement, visit: &mut impl FnMut(Local)) {
    if !statement.place.projections.is_empty() {
        visit_place(&statement.place, visit);
    }
    match &statement.value {
        Rvalue::Use(it) | Rvalue::Unary(_, it) | Rvalue::Cast(_, it) | Rvalue::Repeat(it) => {
            visit_operands([it], visit);
        }
        Rvalue::Ref(_, it) | Rvalue::RawPtr(_, it) | Rvalue::Discriminant(it) | Rvalue::Len(it) => {
            visit_place(it, visit);
        }
        Rvalue::Binary(_, left, right) | Rvalue::Overflowing(_, left, right) => {
            visit_operands([left, right], visit);
        }
        Rvalue::Aggregate { fields: all, .. } | Rvalue::Array(all) | Rvalue::Unknown(all) => {
            visit_operands(all, visit);
        }
    }
}

fn visit_operands<'a>(all: impl IntoIterator<Item = &'a Operand>, visit: &mut impl FnMut(Local)) {
    all.into_iter().filter_map(Operand::place).for_each(|place| visit_place(place, visit));
}

fn visit_place(place: &Place, visit: &mut impl FnMut(Local)) {
    visit(place.local);
    for projection in &place.projections {
        if let Projection::Index(index) = projection {
            visit(*index);
        }
    }
}
