//! Which branches decide whether a block runs.
//!
//! ```text
//! if a { x() } else { y() }     // `a` decides `x` and `y`
//! z()                           // where its arms meet: nothing decides `z`
//! ```
//!
//! Paths that can only panic are left out, so a bounds check decides nothing.

use super::Flow;
use super::graph::{index, reverse_postorder};
use crate::ir::BlockId;

pub(super) struct Control {
    /// For each block, the first that every path from it comes to, if there is one.
    pub meeting: Vec<Option<BlockId>>,
    /// For each block, the nearest branches that can avoid it.
    pub deciders: Vec<Vec<BlockId>>,
}

impl Control {
    pub fn new(flow: &Flow) -> Control {
        let count = flow.body.blocks.len();
        let end = BlockId(count as u32);
        let blocks = || (0..end.0).map(BlockId);
        let onwards =
            |block| flow.successors(block).into_iter().filter(|&to| flow.continues(to)).collect();
        let mut after: Vec<Vec<BlockId>> = blocks().map(onwards).collect();
        // A loop that never returns has to lead to the end too, or its blocks would have no order.
        let returns = flow.leading_to(flow.returns());
        let endless = flow.cycles.iter().map(|cycle| cycle.head).filter(|&it| !returns[index(it)]);
        let last: Vec<_> = flow.returns().chain(endless).collect();
        last.iter().for_each(|&block| after[index(block)].push(end));
        let before = blocks().map(|block| flow.predecessors(block).to_vec()).chain([last]);
        let order = reverse_postorder(&before.collect::<Vec<_>>(), [end].into_iter());

        let meeting = meetings(&order, &after);
        let mut deciders = vec![Vec::new(); count];
        for branch in blocks().filter(|&block| after[index(block)].len() > 1) {
            for &arm in &after[index(branch)] {
                let chain = std::iter::successors(Some(arm), |&block| meeting[index(block)]);
                for block in chain.take_while(|&it| it != end && Some(it) != meeting[index(branch)])
                {
                    if deciders[index(block)].last() == Some(&branch) {
                        break;
                    }
                    deciders[index(block)].push(branch);
                }
            }
        }
        let meeting = meeting.into_iter().map(|block| block.filter(|&it| it != end)).collect();
        Control { meeting, deciders }
    }
}

/// The immediate postdominators. `order` starts at the end and goes against the edges.
fn meetings(order: &[BlockId], after: &[Vec<BlockId>]) -> Vec<Option<BlockId>> {
    let mut position = vec![0; after.len() + 1];
    order.iter().zip(0..).for_each(|(&block, place)| position[index(block)] = place);
    let mut meeting: Vec<Option<BlockId>> = vec![None; after.len() + 1];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &block in &order[1..] {
            let is_placed = |&to: &BlockId| to == order[0] || meeting[index(to)].is_some();
            let meet = |mut a: BlockId, mut b: BlockId| {
                while a != b {
                    let later =
                        if position[index(a)] > position[index(b)] { &mut a } else { &mut b };
                    *later =
                        meeting[index(*later)].expect("only the end has none, and it is first");
                }
                a
            };
            let found = after[index(block)].iter().copied().filter(is_placed).reduce(meet);
            has_changed |= std::mem::replace(&mut meeting[index(block)], found) != found;
        }
    }
    meeting
}
