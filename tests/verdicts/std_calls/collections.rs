//! Vectors, queues, heaps, sets and maps.

pub const CALLS: &[super::Call] = calls! {
    { let mut v = t.to_vec(); v.push(m); v.insert(i, n); } => v.len(), v[i], v.capacity() >= v.len();
    { let mut v = t.to_vec(); let r = v.pop(); } => r.is_some(), v.len(), v.is_empty();
    { let mut v = Vec::from(t); v.remove(i); v.swap_remove(j); } => v.len();
    { let mut v = t.to_owned(); v.truncate(i); v.extend_from_slice(u); } => v.len();
    { let mut v = vec![m; i]; v.resize(j, n); v.reserve(9); } => v.len(), v.clone().len();
    { let mut v = t.to_vec(); v.dedup(); v.retain(|it| *it > 0); } => v.len();
    { let mut v = t.to_vec(); let w = v.split_off(i); } => v.len(), w.len();
    { let mut v = t.to_vec(); v.drain(i..j); } => v.len();
    { let mut v = t.to_vec(); let d = v.drain(i..j); let k = d.len(); mem::forget(d); } => k, v.len();
    { let mut v = vec![m, n]; v.extend(t); v.extend(t.iter().rev()); v.extend(t.first()); } => v.len();
    { let mut v = vec![m]; v.extend(t.iter().filter(|it| **it > 0)); v.clear(); } => v.len();
    { let mut v = vec![m]; let w = mem::take(&mut v); } => v.len(), w.len();
    { let mut v = VecDeque::new(); v.extend(t); v.push_front(m); let r = v.remove(i); } =>
        r.is_some(), v.len(), v.front().is_some(), v.pop_back().is_some(), v.get(j).is_some();
    { let mut v = VecDeque::<u8>::new(); v.extend(t); let k = v.drain(..i).count(); } => k, v.len();
    { let mut v = BinaryHeap::<u8>::new(); v.extend(t); v.pop(); } => v.len(), v.peek().is_some();

    { let mut v = Vec::new(); v.reserve_exact(i); v.push(m); v.shrink_to_fit(); v.as_mut_slice()[0] ^= 1; } => v.as_slice().len(), v[0];
    { let mut v = Vec::with_capacity(i); v.extend_from_slice(t); v.insert(j, m); } => bytes(&v), v.into_boxed_slice().len();
    { let mut v = t.to_vec(); } => v.remove(i), v.swap_remove(j), opt(v.pop()), bytes(&v);
    { let mut v = t.to_vec(); v.retain(|it| *it != 1); v.resize(i, m); let w = v.split_off(j); } => bytes(&v), bytes(&w);
    { let mut v = t.to_vec(); unsafe { v.set_len(i.min(t.len())) } } => v.len(), bytes(&v);
    { let mut v = t.to_vec(); v.resize_with(i, || m); v.retain_mut(|it| *it > 0); } => v.len();
    { let mut v = t.to_vec(); v.dedup_by(|k, l| k > l); v.dedup_by_key(|it| *it / 2); } => v.len();
    { let mut v = vec![m]; unsafe { *v.as_mut_ptr() = n } } => v[0], unsafe { *v.as_ptr() }, v.len();
    { let mut v = t.to_vec(); let k = each(v.drain(i..j)); } => k, bytes(&v);
    { let mut v = t.to_vec(); let k = opt(v.drain(i..).rev().map(|it| it ^ 1).next()); } => k, bytes(&v);
    { let mut v = t.to_vec(); mem::forget(Some(v.drain(..i).map(|it| it))); } => v.len();
    { let mut v = t.to_vec(); let mut w = vec![m]; w.extend(v.drain(i..)); drop(w.drain(..1)); } => bytes(&v), bytes(&w);
    { let mut v = VecDeque::new(); v.push_back(m); v.push_front(n); v.insert(i, 3); } => v.is_empty(), each(v.iter().copied());
    { let mut v = VecDeque::with_capacity(i); v.extend(t); v.reserve(j); } =>
        opt::<u8>(v.pop_front()), opt(v.back().copied()), v.contains(&1), v.len();
    { let mut v = deque(t); *v.front_mut().unwrap() = m; *v.back_mut().unwrap() = n; *v.get_mut(i).unwrap() ^= 1; } => each(v);
    { let mut v = deque(t); v.swap(i, j); v.iter_mut().for_each(|it| *it ^= 1); } => v[0], v.len(), each(v);
    { let mut v = deque(t); v.rotate_left(i); v.rotate_right(j); } => each(v);
    { let mut v = deque(t); v.truncate(i); v.resize(j, m); v.retain(|it| *it > 0); } => v.len(), each(v);
    { let mut v = deque(t); let mut w = v.split_off(i); w.append(&mut v); } => v.len(), w.len(), each(w);
    { let mut v = deque(t); v.swap_remove_back(i); v.swap_remove_front(j); } => v.len(), v.capacity() >= v.len();
    { let mut v = deque(t); v.resize_with(i, || m); v.retain_mut(|it| *it > 0); v.reserve_exact(j); v.shrink_to_fit(); } => v.len();
    { let mut v = deque(t); v.clear(); } => v.len(), bytes(&Vec::from(deque(u)));
    { let mut v = BinaryHeap::with_capacity(i); v.reserve(j); v.push(m); v.push(n); v.push(3); } =>
        opt(v.pop()), opt(v.peek().copied()), v.is_empty();
    { let mut v = BinaryHeap::new(); v.reserve_exact(i); v.push(m); v.shrink_to_fit(); } => v.len();
    { let mut v = BinaryHeap::from(t.to_vec()); v.clear(); } => v.len();
    { let mut v = BinaryHeap::from(t.to_vec()); v.append(&mut BinaryHeap::from([m])); v.retain(|it| *it > 0); } =>
        v.len(), v.capacity() >= v.len();
    { let mut v: BinaryHeap<_> = t.iter().map(|&it| Reverse(it)).collect(); } => opt(v.pop().map(|it| it.0));

    { let mut v = HashSet::new(); } => v.insert(i), v.insert(j), v.contains(&1), v.remove(&0), v.len();
    { let mut v = BTreeSet::new(); v.insert(i); v.insert(j); } =>
        v.take(&1).is_some(), v.first().is_some(), v.pop_last().is_some(), v.len();
    { let mut v = HashMap::new(); v.insert(i, m); } =>
        v.insert(j, n).is_some(), v.get(&1).is_some(), v[&i], v.remove(&0).is_some(), v.len();
    { let mut v = BTreeMap::new(); v.insert((i, j), m); v.retain(|_, it| *it > 3); } =>
        v.contains_key(&(j, i)), v.first_key_value().is_some(), v.pop_first().is_some(), v.len();

    { let mut v = HashSet::with_capacity(i); v.reserve(j); v.insert(m); } => opt(v.get(&n).copied()), v.is_empty(), each(v.iter().copied());
    { let mut v = HashSet::from([i, j]); v.retain(|it| *it > 0); } => v.take(&1).is_some(), v.len();
    { let mut v = HashSet::from([m, n]); let k = v.len(); v.clear(); } => k, v.len();
    {} => each(HashSet::from([m, n, 3]));
    { let mut v: BTreeSet<u8> = t.iter().copied().collect(); } =>
        v.contains(&1), opt(v.get(&0).copied()), v.remove(&m), v.is_empty(), each(v.iter().copied());
    { let mut v = BTreeSet::from([m, n, 3]); } => opt(v.last().copied()), opt(v.pop_first()), opt(v.first().copied()), opt(v.pop_last()), v.len();
    { let mut v = BTreeSet::from([m, n]); v.retain(|it| *it > 0); } => v.len();
    { let mut v = BTreeSet::from([m, n]); v.clear(); } => v.len();
    { let mut v = HashMap::with_capacity(i); v.reserve(j); v.insert(s, m); *v.get_mut(s).unwrap() ^= 1; } =>
        v.contains_key(p), v.is_empty(), v[s];
    { let mut v = HashMap::from([(i, m)]); v.iter_mut().for_each(|it| *it.1 ^= 1); v.values_mut().for_each(|it| *it ^= 2); } =>
        v.len(), each(v.iter().map(|it| *it.1)), each(v.keys().map(|it| *it as u8)), each(v.values().copied());
    { let mut v = HashMap::from([(i, m), (9, n)]); v.retain(|_, it| *it > 0); } => v.remove_entry(&j).is_some(), v.len();
    { let mut v = HashMap::new(); *v.entry(i).or_insert(m) ^= 1; *v.entry(j).or_default() ^= 2; } => *v.entry(1).or_insert_with(|| n), v.len();
    { let mut v = HashMap::from([(i, m)]); if let std::collections::hash_map::Entry::Vacant(it) = v.entry(j) { if m > 0 { it.insert(n); } } } => v.len();
    { let mut v = BTreeMap::from([(i, m)]); if let std::collections::btree_map::Entry::Occupied(it) = v.entry(j) { it.remove(); } } => v.len();
    { let mut v = HashMap::from([(i, m)]); v.clear(); let mut w = BTreeMap::from([(i, m)]); w.clear(); } => v.len(), w.len();
    { let mut v = BTreeMap::new(); v.insert(i, m); *v.entry(j).or_insert(n) ^= 1; *v.get_mut(&i).unwrap() ^= 2; } =>
        v.contains_key(&1), opt(v.get(&0).copied()), opt(v.remove(&2)), v.is_empty(), each(v.values().copied());
    { let mut v = BTreeMap::from([(m, 1), (n, 1)]); v.iter_mut().for_each(|it| *it.1 ^= *it.0); v.values_mut().for_each(|it| *it ^= 2); } =>
        each(v.iter().map(|it| *it.1)), each(v.keys().copied()), v.len();
    { let mut v = BTreeMap::from([(m, 1), (n, 1), (3, 1)]); } => opt(v.first_key_value().map(|it| *it.0)),
        opt(v.last_key_value().map(|it| *it.0)), opt(v.pop_first().map(|it| it.0)), opt(v.pop_last().map(|it| it.0)), v.len();
    { let mut v = BTreeMap::from([(i, m)]); } => v.remove_entry(&j).is_some(), v.len();
    { let mut v: BTreeMap<_, _> = [(i, m), (j, n)].into_iter().collect(); v.extend([(1, 9)]); } => each(v.values().copied());
    { let (mut v, mut w) = (t.to_vec(), u.to_vec()); v.append(&mut w); } => bytes(&v), w.len();
    { let mut v = BTreeSet::new(); } => v.insert(i), v.insert(j), v.len();
};
