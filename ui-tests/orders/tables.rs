//! Loops that pay with the items of a table, and searches for a name that is free.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

pub fn bubbles(rows: &mut [(String, u32)]) {
    let mut swapped = true;
    while swapped { // expect: proved
        swapped = false;
        for i in 1..rows.len() {
            if rows[i - 1].1 < rows[i].1 {
                rows.swap(i, i - 1);
                swapped = true;
            }
        }
    }
}

pub fn bubbles_names(names: &mut Vec<String>) {
    let mut swapped = true;
    while swapped { // expect: proved
        swapped = false;
        for i in 1..names.len() {
            if names[i - 1] > names[i] {
                names.swap(i - 1, i);
                swapped = true;
            }
        }
    }
}

pub fn swaps_equal_names(names: &mut Vec<String>) {
    let mut swapped = true;
    while swapped { // expect: hangs (witness: &mut vec![String::new(); 2])
        swapped = false;
        for i in 1..names.len() {
            if names[i - 1] >= names[i] {
                names.swap(i - 1, i);
                swapped = true;
            }
        }
    }
}

pub fn sorts_by_two_keys(rows: &mut [(u32, u32)]) {
    let mut swapped = true;
    while swapped { // expect: hangs (witness: &mut [(0, 1), (1, 0)])
        swapped = false;
        for i in 1..rows.len() {
            if rows[i - 1].0 > rows[i].0 {
                rows.swap(i - 1, i);
                swapped = true;
            } else if rows[i - 1].1 > rows[i].1 {
                rows.swap(i - 1, i);
                swapped = true;
            }
        }
    }
}

pub fn sorts_a_ring(v: &mut [i32]) {
    let mut swapped = true;
    while swapped { // expect: hangs (witness: &mut [0, 1])
        swapped = false;
        for i in 0..v.len() {
            let next = (i + 1) % v.len();
            if v[i] > v[next] {
                v.swap(i, next);
                swapped = true;
            }
        }
    }
}

fn pass(v: &mut [(u8, u8)]) -> bool {
    let mut swapped = false;
    for i in 1..v.len() {
        if v[i - 1] > v[i] {
            v.swap(i - 1, i);
            swapped = true;
        }
    }
    swapped
}

pub fn passes(v: &mut [(u8, u8)]) {
    while pass(v) {} // expect: proved
}

pub fn passes_and_reverses(v: &mut [(u8, u8)]) {
    while pass(v) { // expect: hangs (witness: &mut [(1, 0), (0, 0)])
        v.reverse();
    }
}

pub fn bubbles_floats(v: &mut [f64]) {
    let mut swapped = true;
    while std::mem::take(&mut swapped) { // expect: proved
        for i in 1..v.len() {
            if v[i] < v[i - 1] {
                v.swap(i - 1, i);
                swapped = true;
            }
        }
    }
}

pub fn bubbles_unless_less(v: &mut [f64]) {
    let mut swapped = true;
    while std::mem::take(&mut swapped) { // expect: hangs (witness: &mut [f64::NAN, 0.0])
        for i in 1..v.len() {
            if !(v[i - 1] < v[i]) {
                v.swap(i - 1, i);
                swapped = true;
            }
        }
    }
}

pub fn gnome(v: &mut [i32]) {
    let mut i = 0;
    while i < v.len() { // expect: proved
        if i == 0 || v[i - 1] <= v[i] {
            i += 1;
        } else {
            (v[i - 1], v[i]) = (v[i], v[i - 1]);
            i -= 1;
        }
    }
}

pub fn gnome_writing_back(v: &mut [i32]) {
    let mut i = 0;
    while i < v.len() { // expect: hangs (witness: &mut [1, 0])
        if i == 0 || v[i - 1] <= v[i] {
            i += 1;
        } else {
            (v[i - 1], v[i]) = (v[i - 1], v[i]);
            i -= 1;
        }
    }
}

pub fn floods(image: &mut [Vec<u32>], start: (usize, usize), new: u32) {
    let old = image[start.0][start.1];
    let mut stack = if old == new { return } else { vec![start] };
    while let Some((y, x)) = stack.pop() { // expect: proved
        if y < image.len() && x < image[y].len() && image[y][x] == old {
            image[y][x] = new;
            stack.extend([(y + 1, x), (y.wrapping_sub(1), x), (y, x + 1), (y, x.wrapping_sub(1))]);
        }
    }
}

pub fn floods_with_any_colour(image: &mut [Vec<u32>], start: (usize, usize), new: u32) {
    let (old, mut stack) = (image[start.0][start.1], vec![start]);
    while let Some((y, x)) = stack.pop() { // expect: hangs (witness: &mut [vec![0, 0]], (0, 0), 0)
        if y < image.len() && x < image[y].len() && image[y][x] == old {
            image[y][x] = new;
            stack.extend([(y + 1, x), (y.wrapping_sub(1), x), (y, x + 1), (y, x.wrapping_sub(1))]);
        }
    }
}

pub fn hops(edges: &[Vec<usize>], starts: &[usize]) {
    let (mut dist, mut queue) = (vec![u64::MAX; edges.len()], VecDeque::new());
    for &start in starts {
        dist[start] = 0;
        queue.push_back(start);
    }
    while let Some(at) = queue.pop_front() { // expect: proved
        let here = dist[at];
        for &next in &edges[at] {
            if dist[next] == u64::MAX {
                dist[next] = here + 1;
                queue.push_back(next);
            }
        }
    }
}

pub fn hops_from_minus_one(edges: &[Vec<usize>], start: usize) {
    let (mut dist, mut queue) = (vec![-1i64; edges.len()], VecDeque::from([start]));
    dist[start] = 0;
    while let Some(at) = queue.pop_front() { // expect: proved
        for &next in &edges[at] {
            if dist[next] < 0 {
                dist[next] = dist[at] + 1;
                queue.push_back(next);
            }
        }
    }
}

pub fn hops_from_the_root(edges: &[Vec<usize>], first: usize) {
    let (mut dist, mut queue) = (vec![usize::MAX; edges.len()], vec![0]);
    dist[0] = first;
    while let Some(at) = queue.pop() { // expect: hangs (witness: &[vec![1], vec![1]], usize::MAX - 1)
        for &next in &edges[at] {
            if dist[next] == usize::MAX {
                dist[next] = dist[0] + 1;
                queue.push(next);
            }
        }
    }
}

pub fn hops_in_a_byte(edges: &[Vec<usize>]) {
    let (mut dist, mut queue, mut last) = (vec![u8::MAX; edges.len()], vec![0], 0);
    dist[0] = 0;
    while let Some(at) = queue.pop() { // expect: hangs (witness: &(0..256).map(|it| vec![(it + 1).min(255)]).collect::<Vec<_>>())
        for &next in &edges[at] {
            if dist[next] == u8::MAX {
                dist[next] = dist[last] + 1;
                last = next.min(254);
                queue.push(next);
            }
        }
    }
}

pub struct Node {
    pub out: Vec<usize>,
    pub is_seen: bool,
    pub is_queued: bool,
}

pub fn marks_a_field(nodes: &mut [Node], mut stack: Vec<usize>) {
    while let Some(at) = stack.pop() { // expect: proved
        if !std::mem::replace(&mut nodes[at].is_seen, true) {
            nodes[at].is_queued = false;
            stack.extend(&nodes[at].out);
        }
    }
}

pub fn marks_another_field(nodes: &mut [Node], mut stack: Vec<usize>) {
    while let Some(at) = stack.pop() { // expect: hangs (witness: &mut [Node { out: vec![0], is_seen: false, is_queued: false }], vec![0])
        if !nodes[at].is_seen {
            nodes[at].is_queued = true;
            stack.extend(&nodes[at].out);
        }
    }
}

pub fn relaxes(edges: &HashMap<u32, Vec<(u32, u64)>>, mut todo: Vec<(u32, u64)>) {
    let mut best = HashMap::new();
    while let Some((at, cost)) = todo.pop() { // expect: proved
        for &(next, step) in &edges[&at] {
            if best.get(&next).is_none_or(|&known| cost + step < known) {
                best.insert(next, cost + step);
                todo.push((next, cost + step));
            }
        }
    }
}

pub fn relaxes_ties(edges: &HashMap<u32, Vec<(u32, u64)>>, mut todo: Vec<(u32, u64)>) {
    let mut best = HashMap::new();
    while let Some((at, cost)) = todo.pop() { // expect: hangs (witness: &[(0, vec![(0, 0)])].into(), vec![(0, 0)])
        for &(next, step) in &edges[&at] {
            if best.get(&next).is_none_or(|&known| cost + step <= known) {
                best.insert(next, cost + step);
                todo.push((next, cost + step));
            }
        }
    }
}

pub fn counts_down(unlocks: &[Vec<usize>], waiting: &mut [usize], mut ready: Vec<usize>) {
    while let Some(task) = ready.pop() { // expect: proved
        for &later in &unlocks[task] {
            waiting[later] -= 1;
            if waiting[later] == 0 {
                ready.push(later);
            }
        }
    }
}

pub fn counts_down_in_a_map(unlocks: &HashMap<String, Vec<String>>, mut ready: VecDeque<String>, waiting: &mut HashMap<String, usize>) {
    while let Some(task) = ready.pop_front() { // expect: proved
        for later in &unlocks[&task] {
            let count = waiting.get_mut(later).unwrap();
            *count -= 1;
            if *count == 0 {
                ready.push_back(later.clone());
            }
        }
    }
}

pub fn counts_down_over_sets(unlocks: &[HashSet<usize>], waiting: &mut [isize], mut ready: Vec<usize>) {
    while let Some(task) = ready.pop() { // expect: proved
        for &later in &unlocks[task] {
            waiting[later] -= 1;
            if waiting[later] == 0 {
                ready.push(later);
            }
        }
    }
}

pub fn counts_down_past_zero(unlocks: &[Vec<usize>], waiting: &mut [isize], mut ready: Vec<usize>) {
    while let Some(task) = ready.pop() { // expect: hangs (witness: &[vec![0]], &mut [1], vec![0])
        for &later in &unlocks[task] {
            waiting[later] -= 1;
            if waiting[later] <= 0 {
                ready.push(later);
            }
        }
    }
}

pub fn counts_down_a_byte(unlocks: &[Vec<usize>], waiting: &mut [u8], mut ready: Vec<usize>) {
    while let Some(task) = ready.pop() { // expect: hangs (witness: &[vec![0; 256]], &mut [0], vec![0])
        for &later in &unlocks[task] {
            waiting[later] -= 1;
            if waiting[later] == 0 {
                ready.push(later);
            }
        }
    }
}

pub fn counts_down_and_resets(unlocks: &[Vec<usize>], waiting: &mut [usize], mut ready: Vec<usize>) {
    while let Some(task) = ready.pop() { // expect: hangs (witness: &[vec![0]], &mut [1], vec![0])
        for &later in &unlocks[task] {
            waiting[later] -= 1;
            if waiting[later] == 0 {
                waiting[later] = 1;
                ready.push(later);
            }
        }
    }
}

pub fn numbers_names(taken: &HashSet<String>, stem: &str) -> String {
    let (mut name, mut n) = (stem.to_string(), 1usize);
    while taken.contains(&name) { // expect: proved
        n += 1;
        name = format!("{stem}_{n}");
    }
    name
}

pub fn numbers_files(taken: &[String], stem: &str, mut n: usize) -> String {
    loop { // expect: proved
        let name = format!("{stem} ({n:03}).txt");
        if !taken.contains(&name) {
            return name;
        }
        n += 1;
    }
}

pub fn numbers_ids(taken: &BTreeMap<usize, String>, mut id: usize) -> usize {
    while taken.contains_key(&id) { // expect: proved
        id += 1;
    }
    id
}

pub fn lengthens(taken: &mut HashSet<String>, mut name: String) {
    while !taken.insert(name.clone()) { // expect: proved
        name.push('_');
    }
}

pub fn numbers_nodes(taken: &[(String, u8)], stem: &str) -> String {
    let mut n = 0usize;
    loop { // expect: proved
        let name = format!("{stem}{n}");
        if !taken.iter().any(|node| node.0 == name) {
            return name;
        }
        n += 1;
    }
}

pub fn numbers_beyond_a_prefix(taken: &[String], stem: &str) -> String {
    let mut n = 0usize;
    loop { // expect: hangs (witness: &["a".into()], "a")
        let name = format!("{stem}{n}");
        if !taken.iter().any(|it| name.starts_with(it)) {
            return name;
        }
        n += 1;
    }
}

pub fn numbers_in_a_cycle(taken: &HashSet<String>, stem: &str) -> String {
    let (mut name, mut n) = (stem.to_string(), 1usize);
    while taken.contains(&name) { // expect: hangs (witness: &["a", "a0", "a1"].map(String::from).into(), "a")
        n += 1;
        name = format!("{stem}{}", n % 2);
    }
    name
}

pub fn numbers_in_a_byte(taken: &HashSet<u8>, mut id: u8) -> u8 {
    while taken.contains(&id) { // expect: hangs (witness: &(0..=255).collect(), 0)
        id += 1;
    }
    id
}

pub fn takes_the_next(taken: &mut HashSet<usize>, mut id: usize) {
    while taken.contains(&id) { // expect: hangs (witness: &mut [0].into(), 0)
        id += 1;
        taken.insert(id);
    }
}

pub fn seeks_a_taken_one(taken: &HashSet<usize>, mut id: usize) -> usize {
    while !taken.contains(&id) { // expect: hangs (witness: &HashSet::new(), 0)
        id += 1;
    }
    id
}
