//! Iterators and ranges.

pub const CALLS: &[super::Call] = calls! {
    { let mut v = t.iter(); } => v.next().map_or(7, |it| *it), v.next_back().map_or(7, |it| *it), v.len();
    { let mut v = t.iter().copied().rev(); } => v.next().unwrap_or(7), v.nth(i).is_some(), v.len();
    { let mut v = t.iter().enumerate(); } =>
        v.nth(i).map_or(7, |it| it.0), v.next_back().map_or(7, |it| it.0), v.next().map_or(7, |it| it.0);
    { let mut v = t.iter(); } => v.position(|it| *it == 1).unwrap_or(7), v.as_slice().len();
    { let mut v = t.iter(); } => v.rposition(|it| *it == 1).unwrap_or(7), v.any(|it| *it > 0), v.len();
    { let mut v = t.iter().cloned(); let is_odd = |it: &u8| it % 2 == 1; } =>
        v.find(is_odd).unwrap_or(8), v.all(|it| it > 0), v.count();
    { let mut v = t.iter().skip(i).step_by(j + 1); } => v.next().is_some(), v.next().is_some(), v.count();
    { let mut v = t.iter().peekable(); } =>
        v.peek().map_or(7, |it| **it), v.next_if(|it| **it == 0).is_some(), v.len();
    { let mut v = t.iter().filter(|it| **it > 0).peekable(); } =>
        v.peek().is_some(), v.next_if_eq(&&1).is_some(), v.next().is_some(), v.peek().is_some();
    { let mut v = t.iter().zip(u).map(|it| it.0); } => v.next().is_some(), v.take(i).count();
    { let mut v = t.iter(); let k = v.by_ref().take_while(|it| **it < 2).count(); } => k, v.len();
    { let mut v = t.to_vec().into_iter(); } => v.next().is_some(), v.clone().len(), v.len();
    { let mut v = s.chars(); } =>
        v.next().unwrap_or('x'), v.as_str().len(), v.next_back().is_some(), v.count();
    { let mut v = s.char_indices(); } =>
        v.next().map_or(99, |it| it.0), v.offset(), v.next_back().map_or(99, |it| it.0);
    { let mut v = s.char_indices(); } => v.nth(i).map_or(99, |it| it.0), v.offset();
    { let mut v = s.bytes(); } => v.next().unwrap_or(7), v.len();
    { let mut v = a..b; } => v.next().unwrap_or(7), v.next_back().unwrap_or(7), v.start, v.end;
    { let mut v = a..b; } => v.nth(i).unwrap_or(7), v.start, v.end;
    { let mut v = a..b; } => v.nth_back(i).unwrap_or(7), v.start, v.end, v.len();
    { let mut v = m..=n; } => v.contains(&2), v.is_empty(), *v.end(), v.next().unwrap_or(7), v.len();
    { let mut v = i..=j; v.next(); } => *v.start(), v.is_empty(), v.contains(&j), t.get(v).is_some();
    { let mut v = m..; } => v.next().unwrap_or(7), v.start;

    { let mut v = t.iter().enumerate().take(i); } => v.next().map_or(7, |it| it.0), v.next_back().map_or(7, |it| it.0);
    {} => t.iter().position(|&it| it == m).unwrap_or(7), t.iter().take_while(|&&it| it < 2).count();
    {} => s.find(|it| it == c).unwrap_or(7), s.find(c).unwrap_or(7), s.chars().next().unwrap_or('7');
    {} => s.starts_with(char::is_alphabetic), s.trim_start_matches(char::is_alphabetic).len();
    {} => s.contains("a"), s.replace("a", "").len(), s.replace("aa", p).len(), s.replace("", p).len();
    {} => s.trim_matches(c).len(), s.trim().len(), s.starts_with(c), s.strip_prefix(c).is_some();
    { let mut v = s.chars(); let _: String = v.by_ref().take_while(|&it| it != c).collect(); } => v.as_str().len();
    { let mut v = t.iter(); v.by_ref().take(i).count(); } => v.len();
    {} => [1, 3, 255].contains(&m), [m, 2].contains(&n), b"a\0".contains(&n), [4, 9][i & 1], t.contains(&m);
    { let v = std::str::from_utf8(t).err(); } => v.map_or(7, |it| it.valid_up_to()), v.and_then(|it| it.error_len()).unwrap_or(7);
    { let (mut v, mut w) = (t.to_vec(), u.to_vec()); v.append(&mut w); v.extend_from_within(..i); } => v.len(), w.len();
    { let mut v = t.to_vec(); v.extend(std::iter::repeat(0).take(i)); } => v.len();
    { let v = y >> (y.trailing_zeros() % 64); } => v, y ^ 1_u64.wrapping_shl(y.trailing_zeros()), m / (n | 1) * (n | 1);

    { let v = a..b; } => v.contains(&0), v.is_empty(), (g..h).contains(&1.0), *(m..=n).start(), *(m..=n).end();
    { let mut v = m..=n; v.nth(i); } => v == (m..=n), opt(v.next_back());
    { let mut v = a..b; let k = opt(v.by_ref().step_by(2).next()); } => k, v.start, v.end;
    { let mut v = a..b; let k = opt(v.by_ref().take(2).nth(i)); } => k, v.start, v.end;
    {} => each((c..='b').take(3).map(u32::from)), each((a..b).step_by(j + 1).take(3)), (a..b).count();
    { let mut v = s.char_indices(); v.next(); } => v.as_str().len(), each(v.rev().map(|it| it.0 as u8));
    { let v = t.iter(); } => v.size_hint().0, opt(v.size_hint().1.map(|it| it as u8)), v.as_slice().len();
    {} => each(iter::empty::<u8>().chain(iter::once(m)).chain(iter::repeat(n).take(i)));
    { let mut k = m; } => each(iter::repeat_with(|| { k ^= 5; k }).take(i)), each(iter::successors(Some(n), |it| it.checked_sub(90)));
    { let mut k = i as u8; } => each(iter::from_fn(|| { k = k.checked_sub(1)?; Some(k) }));
    { let mut v = t.iter(); } => opt(v.find_map(|it| it.checked_sub(1))), opt(v.rfind(|it| **it == 0).copied()), v.len();
    {} => t.iter().filter_map(|it| it.checked_sub(1)).count(), t.iter().skip_while(|it| **it == 0).count(), t.iter().map_while(|it| it.checked_sub(1)).count();
    { let mut v = t.iter(); let k = v.by_ref().chain(u).fuse().count(); } => k, v.len();
    { let mut v = t.iter(); let k = v.by_ref().flat_map(|&it| 0..it % 4).count(); } => k, v.len();
    { let mut v = t.iter(); let k = each(v.by_ref().cloned().map(|it| it.checked_sub(1)).flatten()); } => k, v.len();
    {} => each(t.iter().copied().cycle().take(i));
    { let (mut v, mut w) = (t.iter(), u.iter()); } => (&mut v).fold(0, |k, l| k ^ l), opt((&mut w).last().copied()), v.len(), w.len();
    { let (mut v, mut w) = (t.iter(), t.iter()); } => opt((&mut v).min().copied()), opt((&mut w).max().copied()), v.len(), w.len();
    { let mut v = t.iter(); } => (&mut v).sum::<u8>(), v.len();
    { let mut v = t.iter(); } => (&mut v).product::<u8>(), v.len();
    { let (mut v, mut k) = (t.iter(), 0); (&mut v).for_each(|it| k ^= it); } => k, v.len();
    { let mut v = t.iter(); let w: Vec<_> = (&mut v).collect(); } => w.len(), v.len();
    { let mut v = t.iter(); } => opt(v.try_fold(m, |k, l| k.checked_add(*l))), v.try_for_each(|it| if *it > 0 { Ok(()) } else { Err(()) }).is_ok(), v.len();
    {} => bytes(&Vec::from_iter(t.iter().copied())), text(&String::from_iter([s, p])), each(t.first().copied());
    { let mut v = t.to_vec().into_iter().peekable(); if let Some(it) = v.peek_mut() { *it = m } } => each(v);
    { let (mut v, mut k) = (t.iter(), 0); } => (&mut v).inspect(|it| k ^= **it).take(i).count(), k, v.len();
    { let mut v = t.iter(); } => (&mut v).scan(m, |k, l| k.checked_add(*l)).count(), v.len();
    { let mut v = t.iter().copied(); } => opt((&mut v).reduce(|k, l| k ^ l)), v.len();
    { let (mut v, mut w) = (m % 8..n % 8, m % 8..=n % 8); } => opt((&mut v).min_by(u8::cmp)), opt((&mut w).max_by(u8::cmp)), v.start, v.end, w.len();
    { let (mut v, mut w) = (t.iter(), u.iter()); } => (&mut v).min_by_key(|it| **it).is_some(), (&mut w).max_by_key(|it| **it).is_some(), v.len(), w.len();
    { let mut v = t.iter(); let w: (Vec<u8>, Vec<u8>) = (&mut v).partition(|it| **it > 0); } => w.0.len(), w.1.len(), v.len();
    { let mut v = s.char_indices(); let w: (Vec<_>, String) = (&mut v).unzip(); } => w.0.len(), w.1.len(), v.offset();
    { let (mut v, mut w) = (t.iter(), u.iter()); } => (&mut v).cmp(&mut w) as i8, v.len(), w.len(), (&mut v).partial_cmp(u).is_some(), v.len();
    { let (mut v, mut w) = (t.iter(), u.iter()); } => (&mut v).eq(&mut w), v.len(), w.len(), (&mut v).ne(u), v.len();
    { let mut v = t.iter(); } => (&mut v).lt(u), v.len(), (&mut v).le(u), v.len();
    { let mut v = t.iter(); } => (&mut v).gt(u), v.len(), (&mut v).ge(u), v.len();
    { let mut v = t.iter(); } => (&mut v).is_sorted(), v.len(), (&mut v).is_sorted_by(|k, l| k >= l), v.len();
    { let mut v = t.iter(); } => (&mut v).is_sorted_by_key(|it| it % 2), v.len();
    { let w = [t, u]; let mut v = w.into_iter(); } => (&mut v).flatten().take(i).count(), v.len();
    { let mut v = s.char_indices().peekable(); } => v.peek().map_or(7, |it| it.0), v.next_if(|it| it.1 == c).is_some(), v.next().map_or(7, |it| it.0);
    { let mut v = (m..n).peekable(); } => v.next_if_eq(&0).is_some(), v.peek().map_or(7, |it| *it), v.next_back().unwrap_or(7), v.len();
    { let mut v = t.iter().map_while(|it| it.checked_sub(1)).peekable(); } => v.peek().map_or(7, |it| *it), v.next().unwrap_or(7), v.peek().is_some();
    { let mut v = y..=u64::MAX; } => v.next().unwrap_or(7), v.nth(i).unwrap_or(7), v.next_back().unwrap_or(7), v.next().is_some();
    { let mut v = iter::repeat(m).take(i); } => v.next().is_some(), v.nth(j).is_some(), v.count();
    { let mut v = t.iter(); } => (&mut v).fuse().nth(i).is_some(), v.len();
};
