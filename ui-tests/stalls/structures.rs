//! Walks over graphs and tables that can come back to where they were.

use std::collections::HashSet;

pub fn reachable(graph: &[Vec<usize>], start: usize) -> usize {
    let seen: HashSet<usize> = HashSet::new();
    let mut stack = vec![start];
    while let Some(node) = stack.pop() { //~ diverging_loop
        if !seen.contains(&node) {
            stack.extend(&graph[node]);
        }
    }
    seen.len()
}

pub fn last(next: &[usize], mut at: usize) -> usize {
    while next[at] != 0 { //~ diverging_loop
        at = next[at];
    }
    at
}

pub fn free_slot(used: &[bool], mut slot: usize) -> usize {
    while used[slot] { //~ diverging_loop
        slot = (slot + 1) % used.len();
    }
    slot
}
