//! Slices and arrays.

pub const CALLS: &[super::Call] = calls! {
    {} => t.len(), t.is_empty(), t.get(i).map_or(7, |it| *it), t.get(i..j).map_or(7, |it| it.len());
    {} => t.first().map_or(7, |it| *it), t.last().map_or(7, |it| *it);
    {} => t[i..].len(), t[..i].len(), t[..=j].len(), t[..].len(), t[i..][0];
    {} => t[i..=j].len(), t.get(i..=j).is_some();
    { let (first, rest) = t.split_first().unwrap(); } => *first, rest.len(), rest.first().is_some();
    { let (last, rest) = t.split_last().unwrap(); } => *last, rest.len();
    { let (low, high) = t.split_at(i); } => low.len(), high.len(), high.first().map_or(7, |it| *it);
    {} => t.split_at_checked(i).map_or(7, |it| it.1.len());
    {} => t.split_first_chunk::<2>().map_or(7, |it| it.1.len() + it.0[1] as usize);
    {} => t.starts_with(u), t.ends_with(u), t.contains(&m), t == u, t != u;
    {} => t.strip_prefix(u).map_or(7, |it| it.len()), t.strip_suffix(u).map_or(7, |it| it.len());
    {} => t.trim_ascii().len(), t.partition_point(|it| *it < 1), t.to_vec().len();
    { let r = t.binary_search(&1); } => r.is_ok(), r.unwrap_or_else(|at| at);
    { let mut v = [m, n, 3]; v.swap(i, j); } => v[0], v[1], v.len();
    { let mut v = [m, n, 3]; v[i] = 9; v[j] = 8; } => v[0], v[i], v[j];
    { let mut v = [m, n, 3]; v.split_at_mut(i).1[0] = 9; } => v[i], v[0], v.len();
    { let mut v = [m, n]; v.copy_from_slice(u); *v.last_mut().unwrap() = 9; } => v[0], v[1];
    { let mut v = [m, n]; *v.iter_mut().next().unwrap() = 9; } => v[0], v[1], v.len();
    { let r = t.as_ptr(); let e = unsafe { r.add(t.len()) }; } => unsafe { e.offset_from(r) }, r == e;

    { let mut v = [m, n, 3]; *v.get_mut(i).unwrap_or(&mut 0) = 9; *v.first_mut().unwrap() ^= 1; } => v[0], v[1], v[2];
    { let mut v = [m, n, 3]; unsafe { *v.get_unchecked_mut(i % 3) = 9 } } => unsafe { *v.get_unchecked(j % 3) };
    { let mut v = t.to_vec(); *v.split_first_mut().unwrap().0 = 9; v.split_last_mut().unwrap().1.reverse(); } => bytes(&v), v.len();
    { let mut v = [m, n, 3]; let k = v.split_at_mut_checked(i).map_or(7, |it| it.1.len()); } => k, v.len();
    { let mut v = t.to_vec(); let k = v.split_first_chunk_mut::<2>().map_or(7, |it| it.1.len()); } => k, v.len();
    { let (mut v, k) = ([m, n, 3], i % 4); } => unsafe { v.split_at_unchecked(k).1.len() }, unsafe { v.split_at_mut_unchecked(k).0.len() };
    { let mut v = [m, n]; v.as_mut_slice()[0] = 9; } => v.as_slice().len(), v[0];
    { let mut v = [m, n]; unsafe { *v.as_mut_ptr() = 9 } } => v[0], v.len();
    { let mut v = [m, n]; unsafe { std::slice::from_raw_parts_mut(v.as_mut_ptr(), 1)[0] = 9 } } =>
        v[0], unsafe { std::slice::from_raw_parts(t.as_ptr(), t.len()) }.len();
    {} => t.trim_ascii_start().len(), t.trim_ascii_end().len();
    {} => t.eq_ignore_ascii_case(u), s.as_bytes().eq_ignore_ascii_case(b"A"), t < u, t.cmp(u) as i8;
    {} => each(t.windows(i).map(bytes));
    {} => each(t.chunks(i).map(bytes)), each(t.chunks_exact(i).rev().map(bytes));
    { let mut v = t.to_vec(); v.chunks_mut(i).for_each(|it| it[0] = 9); v.chunks_exact_mut(2).for_each(|it| it.reverse()); } => bytes(&v);
    { let mut v = t.to_vec(); v.rotate_left(i); v.rotate_right(j); } => bytes(&v);
    { let mut v = t.to_vec(); v.copy_within(i.., j); } => bytes(&v);
    { let mut v = t.to_vec(); v[..i].fill(m); } => bytes(&v);
    { let mut v = [m, n]; v.clone_from_slice(u); } => v[0], v[1];
    { let v: Box<[u8]> = Box::new([m, n]); } => v.into_vec().len();
    {} => opt(<[u8; 2]>::try_from(t).ok().map(|it| it[1]));
    { let (mut v, w) = (t.to_vec(), Box::new(m)); AsMut::<[u8]>::as_mut(&mut v).reverse(); } =>
        AsRef::<[u8]>::as_ref(&v).len(), AsRef::<[u8]>::as_ref(s).len(), *w.as_ref();

    // Sorting and searching, with orders that are consistent and orders that are not.
    { let mut v = t.to_vec(); v.sort(); let mut w = t.to_vec(); w.sort_unstable(); } => bytes(&v), bytes(&w);
    { let mut v = t.to_vec(); v.sort_by(|k, l| (l % 2).cmp(&(k % 2))); v.sort_by_key(|it| it % 3); } => bytes(&v);
    { let mut v = t.to_vec(); v.sort_unstable_by(|k, l| l.cmp(k)); } => bytes(&v);
    { let mut v = t.to_vec(); v.sort_unstable_by_key(|it| it % 2); } => bytes(&v);
    { let mut v = t.to_vec(); v.sort_by(|k, l| (k % 3).cmp(&((l + 1) % 3))); } => bytes(&v);
    { let r = t.binary_search_by(|it| it.cmp(&m)); } => r.is_ok(), r.unwrap_or_else(|at| at);
    { let r = t.binary_search_by_key(&1, |it| it / 2); } => r.is_ok(), r.unwrap_or_else(|at| at);
    { let mut v = VecDeque::from([5, 5]); v.push_front(m % 5); } => v.binary_search(&5).unwrap_or(7);

    // A slice of zero-sized items can be as long as any.
    { let v = &[(); usize::MAX][..y as usize]; } => v.len(), v.get(i..).map_or(7, |it| it.len()), v.iter().len(), v.get(..=usize::MAX).is_some();
    { let v = [a.cmp(&b), m.cmp(&n)]; } => v.contains(&Ordering::Less), v.contains(&a.cmp(&0));
};
