//! Stacks, queues, worklists, fixpoints, heaps, linked structures and hash probes.
//! A witness is the argument list of the enclosing function.

use std::cell::RefCell;
use std::collections::{BinaryHeap, HashMap, HashSet, VecDeque};
use std::rc::Rc;

pub fn evict(cache: &mut VecDeque<u32>, limit: usize) {
    while cache.len() > limit { // expect: proved SUPSET
        cache.pop_front();
    }
}

pub fn evict_to_make_room(cache: &mut VecDeque<u32>, limit: usize) {
    while cache.len() >= limit { // expect: hangs (witness: &mut VecDeque::new(), 0)
        cache.pop_front();
    }
}

pub fn remove_zeros(v: &mut Vec<i32>) {
    let mut i = 0;
    while i < v.len() { // expect: proved INTDIFF
        if v[i] == 0 {
            v.remove(i);
        } else {
            i += 1;
        }
    }
}

pub fn move_zeros_back(v: &mut Vec<i32>) {
    let mut i = 0;
    while i < v.len() { // expect: hangs (witness: &mut vec![0])
        if v[i] == 0 {
            v.remove(i);
            v.push(0);
        } else {
            i += 1;
        }
    }
}

pub fn run_ready(jobs: &mut VecDeque<u32>, ready: impl Fn(u32) -> bool) {
    for job in jobs.drain(..).collect::<Vec<_>>() { // expect: proved SUPSET
        if !ready(job) {
            jobs.push_back(job);
        }
    }
}

pub fn run_ready_requeueing(jobs: &mut VecDeque<u32>, ready: impl Fn(u32) -> bool) {
    while let Some(job) = jobs.pop_front() { // expect: hangs (witness: &mut VecDeque::from([1]), |_| false)
        if !ready(job) {
            jobs.push_back(job);
        }
    }
}

pub fn merge_weights(mut heap: BinaryHeap<u64>) -> Option<u64> {
    while heap.len() > 1 { // expect: proved INDUCED
        let (a, b) = (heap.pop()?, heap.pop()?);
        heap.push(a.saturating_add(b));
    }
    heap.pop()
}

pub fn dfs(graph: &[Vec<usize>], start: usize) -> Vec<bool> {
    let mut seen = vec![false; graph.len()];
    let mut stack = vec![start];
    while let Some(v) = stack.pop() { // expect: proved LEX
        if seen[v] {
            continue;
        }
        seen[v] = true;
        stack.extend(&graph[v]);
    }
    seen
}

pub fn dfs_marks_start(graph: &[Vec<usize>], start: usize) -> Vec<bool> {
    let mut seen = vec![false; graph.len()];
    let mut stack = vec![start];
    while let Some(v) = stack.pop() { // expect: hangs (witness: &[vec![1], vec![1]], 0)
        if seen[v] {
            continue;
        }
        seen[start] = true;
        stack.extend(&graph[v]);
    }
    seen
}

pub fn bfs(graph: &HashMap<u32, Vec<u32>>, start: u32) -> HashSet<u32> {
    let mut seen = HashSet::from([start]);
    let mut queue = VecDeque::from([start]);
    while let Some(v) = queue.pop_front() { // expect: proved LEX
        for &w in graph.get(&v).into_iter().flatten() { // expect: proved SUPINTERVAL
            if seen.insert(w) {
                queue.push_back(w);
            }
        }
    }
    seen
}

pub fn bfs_inverted_test(graph: &[Vec<usize>], start: usize) -> HashSet<usize> {
    let mut seen = HashSet::from([start]);
    let mut queue = VecDeque::from([start]);
    while let Some(v) = queue.pop_front() { // expect: hangs (witness: &[vec![0]], 0)
        for &w in &graph[v] { // expect: proved SUPINTERVAL
            if !seen.insert(w) {
                queue.push_back(w);
            }
        }
    }
    seen
}

pub fn propagate(live: &mut [bool], edges: &[(usize, usize)]) {
    let mut changed = true;
    while changed { // expect: proved SUBSET
        changed = false;
        for &(a, b) in edges { // expect: proved SUPINTERVAL
            if live[a] && !live[b] {
                live[b] = true;
                changed = true;
            }
        }
    }
}

pub fn propagate_always_changing(live: &mut [bool], edges: &[(usize, usize)]) {
    let mut changed = true;
    while changed { // expect: hangs (witness: &mut [true, false], &[(0, 1)])
        changed = false;
        for &(a, b) in edges { // expect: proved SUPINTERVAL
            if live[a] {
                live[b] = true;
                changed = true;
            }
        }
    }
}

pub fn gnome_sort(t: &mut [i32]) {
    while let Some(i) = t.windows(2).position(|w| w[0] > w[1]) { // expect: ends INDUCED
        t.swap(i, i + 1);
    }
}

pub fn gnome_sort_ties(t: &mut [i32]) {
    while let Some(i) = t.windows(2).position(|w| w[0] >= w[1]) { // expect: hangs (witness: &mut [3, 3])
        t.swap(i, i + 1);
    }
}

pub fn gnome_sort_by(t: &mut [i32], greater: impl Fn(i32, i32) -> bool) {
    while let Some(i) = t.windows(2).position(|w| greater(w[0], w[1])) { // expect: hangs (witness: &mut [1, 2], |a, b| a != b)
        t.swap(i, i + 1);
    }
}

pub fn sift_up<T: Ord>(heap: &mut [T], mut i: usize) {
    while i > 0 && heap[i] > heap[(i - 1) / 2] { // expect: proved CHILD
        heap.swap(i, (i - 1) / 2);
        i = (i - 1) / 2;
    }
}

pub fn sift_up_past_root(heap: &mut [i32], mut i: usize) {
    while heap[i] >= heap[i / 2] { // expect: hangs (witness: &mut [1], 0)
        heap.swap(i, i / 2);
        i /= 2;
    }
}

pub fn sift_down(heap: &mut [i32], mut i: usize) {
    while i < heap.len() / 2 { // expect: proved INTLESSER
        let mut c = 2 * i + 1;
        if c + 1 < heap.len() && heap[c + 1] > heap[c] {
            c += 1;
        }
        if heap[i] > heap[c] {
            break;
        }
        heap.swap(i, c);
        i = c;
    }
}

pub fn sift_down_one_based(heap: &mut [i32], mut i: usize) {
    while i < heap.len() / 2 { // expect: hangs (witness: &mut [2, 1], 0)
        let mut c = 2 * i;
        if c + 1 < heap.len() && heap[c + 1] > heap[c] {
            c += 1;
        }
        if heap[i] > heap[c] {
            break;
        }
        heap.swap(i, c);
        i = c;
    }
}

pub struct Node {
    pub value: i32,
    pub next: Option<Box<Node>>,
}

pub fn list_reverse(mut list: Option<Box<Node>>) -> Option<Box<Node>> {
    let mut done = None;
    while let Some(mut node) = list { // expect: proved PARENT
        list = node.next.take();
        node.next = done;
        done = Some(node);
    }
    done
}

pub fn list_sum_positive(head: &Node) -> i32 {
    let (mut cur, mut sum) = (Some(head), 0);
    while let Some(node) = cur { // expect: hangs (witness: &Node { value: -1, next: None })
        if node.value < 0 {
            continue;
        }
        sum += node.value;
        cur = node.next.as_deref();
    }
    sum
}

pub struct Bst {
    pub key: i32,
    pub left: Option<Box<Bst>>,
    pub right: Option<Box<Bst>>,
}

pub fn bst_insert(mut slot: &mut Option<Box<Bst>>, key: i32) {
    while let Some(node) = slot { // expect: proved PARENT
        slot = if key < node.key { &mut node.left } else { &mut node.right };
    }
    *slot = Some(Box::new(Bst { key, left: None, right: None }));
}

pub fn bst_size(root: &Bst) -> usize {
    let (mut stack, mut n) = (vec![root], 0);
    while let Some(node) = stack.pop() { // expect: proved MULTISET
        n += 1;
        stack.extend(node.left.as_deref());
        stack.extend(node.right.as_deref());
    }
    n
}

pub struct Cons {
    pub tail: Option<Rc<Cons>>,
}

pub fn cons_last(mut cur: Rc<Cons>) -> Rc<Cons> {
    while let Some(next) = cur.tail.clone() { // expect: proved PARENT
        cur = next;
    }
    cur
}

pub struct Link {
    pub tail: RefCell<Option<Rc<Link>>>,
}

impl Link {
    pub fn tail(&self) -> Option<Rc<Link>> {
        self.tail.borrow().clone()
    }

    pub fn ring() -> Rc<Link> {
        let link = Rc::new(Link { tail: RefCell::new(None) });
        *link.tail.borrow_mut() = Some(link.clone());
        link
    }
}

pub fn link_last(mut cur: Rc<Link>) -> Rc<Link> {
    while let Some(next) = cur.tail() { // expect: hangs (witness: Link::ring())
        cur = next;
    }
    cur
}

pub fn chain_end(next: &[Option<usize>], mut i: usize) -> usize {
    while let Some(j) = next[i] { // expect: hangs (witness: &[Some(1), Some(0)], 0)
        i = j;
    }
    i
}

pub fn chain_unlink(next: &mut [Option<usize>], mut i: usize) -> usize {
    while let Some(j) = next[i].take() { // expect: proved SUPSET
        i = j;
    }
    i
}

pub fn probe(table: &[Option<u32>], key: u32) -> usize {
    let mut i = key as usize % table.len();
    while table[i].is_some_and(|k| k != key) { // expect: hangs (witness: &[Some(1), Some(2)], 3)
        i = (i + 1) % table.len();
    }
    i
}

pub fn probe_one_lap(table: &[Option<u32>], key: u32) -> Option<usize> {
    let home = key as usize % table.len();
    let mut i = home;
    while table[i].is_some_and(|k| k != key) { // expect: proved INDUCED
        i = (i + 1) % table.len();
        if i == home {
            return None;
        }
    }
    Some(i)
}

pub fn find_root(parent: &[usize], mut x: usize) -> usize {
    while parent[x] != x { // expect: hangs (witness: &[1, 0], 0)
        x = parent[x];
    }
    x
}

pub fn find_root_ordered(parent: &[usize], mut x: usize) -> usize {
    while parent[x] < x { // expect: proved CHILD
        x = parent[x];
    }
    x
}

pub fn resolve_alias(aliases: &HashMap<u32, u32>, mut id: u32) -> u32 {
    while let Some(&target) = aliases.get(&id) { // expect: hangs (witness: &HashMap::from([(1, 1)]), 1)
        id = target;
    }
    id
}

pub fn consume_alias(aliases: &mut HashMap<u32, u32>, mut id: u32) -> u32 {
    while let Some(target) = aliases.remove(&id) { // expect: proved SUPSET
        id = target;
    }
    id
}
