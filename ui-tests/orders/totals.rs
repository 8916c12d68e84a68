//! Worklists that pay for each new item with a step of some number in a sequence.

pub fn flood(grid: &mut [Vec<u8>], mut todo: Vec<(usize, usize)>) {
    while let Some((y, x)) = todo.pop() { // expect: proved
        if grid[y][x] == b'.' {
            grid[y][x] = b'~';
            todo.extend([(y, x + 1), (y + 1, x)]);
        }
    }
}

pub fn flood_with_any_colour(row: &mut [u8], old: u8, new: u8, mut todo: Vec<usize>) {
    while let Some(x) = todo.pop() { // expect: hangs (witness: &mut [0, 0], 0, 0, vec![0])
        if row[x] == old {
            row[x] = new;
            todo.push(x ^ 1);
        }
    }
}

pub fn shortest(edges: &[Vec<(usize, u32)>], best: &mut [u32], mut todo: Vec<(usize, u32)>) {
    while let Some((from, cost)) = todo.pop() { // expect: proved
        for &(to, length) in &edges[from] {
            if cost.saturating_add(length) < best[to] {
                best[to] = cost.saturating_add(length);
                todo.push((to, best[to]));
            }
        }
    }
}

pub fn as_short_will_do(edges: &[Vec<(usize, u32)>], best: &mut [u32], mut todo: Vec<(usize, u32)>) {
    while let Some((from, cost)) = todo.pop() { // expect: hangs (witness: &[vec![(0, 0)]], &mut [0], vec![(0, 0)])
        for &(to, length) in &edges[from] {
            if cost.saturating_add(length) <= best[to] {
                best[to] = cost.saturating_add(length);
                todo.push((to, best[to]));
            }
        }
    }
}

pub fn negative_lengths(best: &mut [i64], length: i64, mut todo: Vec<usize>) {
    while let Some(at) = todo.pop() { // expect: hangs (witness: &mut [0], -1, vec![0])
        if best[at].saturating_add(length) < best[at] {
            best[at] = best[at].saturating_add(length);
            todo.push(at);
        }
    }
}

pub fn one_item(counts: &mut [u32], at: usize) {
    while counts[at] > 0 { // expect: proved
        counts[at] -= 1;
    }
}

pub fn from_one_item_to_another(counts: &mut [u32], from: usize, to: usize) {
    while counts[from] > 0 { // expect: hangs (witness: &mut [1], 0, 0)
        counts[from] -= 1;
        counts[to] += 1;
    }
}
