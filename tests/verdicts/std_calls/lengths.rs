//! What splitters, adaptors, consumers, mutators and formatting do to lengths.

pub const CALLS: &[super::Call] = calls! {
    // Pieces of strings.
    { let mut v = s.splitn(i, p); } => size(v.next()), size(v.next()), size(v.next());
    { let mut v = s.rsplitn(2, c); } => size(v.next()), size(v.next()), size(v.next());
    { let mut v = s.split(char::is_whitespace); } => size(v.next()), size(v.next_back()), size(v.next());
    { let mut v = s.rsplit(p); } => size(v.nth(1)), size(v.next()), s.split(p).count(), s.splitn(i, "").count();
    { let mut v = s.split_inclusive(p); } => size(v.next()), size(v.next()), size(v.last()), s.split_inclusive(p).count();
    { let mut v = s.lines(); } => size(v.next()), size(v.next()), v.count(), size("\r\n".lines().next());
    {} => size(s.split_whitespace().next()), size(s.split_ascii_whitespace().last());
    {} => size(s.matches(p).next()), size(s.rmatches(c).next()), s.matches(p).count();
    { let mut v = s.match_indices(p).map(|it| it.0); } => index(v.next()), index(v.next());
    { let mut v = s.rmatch_indices(p); } => v.next().map_or(99, |it| it.0), v.next().map_or(99, |it| it.0);
    { let v: Vec<_> = s.splitn(2, p).collect(); } => v.len(), v[0].len(), size(v.get(1).copied());

    // Pieces of slices.
    { let mut v = t.splitn(i, |it| *it == 1); } => run(v.next()), run(v.next()), run(v.next());
    { let mut v = t.rsplitn(2, |it| *it < 2); } => run(v.next()), run(v.next()), run(v.next());
    {} => run(t.split(|it| *it == 0).nth(1)), run(t.rsplit(|it| *it == 0).next()), t.split(|_| true).count();
    {} => run(t.split_inclusive(|it| *it == 0).next()), run(t.chunk_by(|k, l| k == l).nth(1));
    { let mut v = t.chunks(i + 1); } => v.len(), run(v.next()), run(v.next()), run(v.next_back());
    { let mut v = t.rchunks(2); } => v.len(), v.next().map_or(7, |it| it[0]), run(v.next());
    { let mut v = t.chunks_exact(j + 1); } => v.len(), run(v.next()), t.rchunks_exact(2).next().map_or(7, |it| it[0]);
    { let mut v = t.windows(2); } => v.len(), v.next().map_or(7, |it| it[1]), index(v.position(|it| it[0] < it[1]));
    {} => t.split_last_chunk::<2>().map_or(7, |it| it.0.len()), t.last_chunk::<2>().map_or(7, |it| it[0]);
    { let mut v = t.to_vec(); } => v.split_last_chunk_mut::<1>().is_some(), t.first_chunk::<2>().map_or(7, |it| it[1]);
    { let mut v = t; } => run(v.split_off(..i)), v.len(), run(v.split_off(j..)), v.len(), opt(v.first().copied());
    { let mut v = t; } => opt(v.split_off_first().copied()), opt(v.split_off_last().copied()), v.len();

    // Cutting and counting.
    { let mut v = t.iter().skip(i).take(j); } => v.len(), opt(v.next().copied()), opt(v.next_back().copied());
    { let mut v = t.iter().enumerate().rev().skip(i); } => v.next().map_or(99, |it| it.0), v.size_hint().0;
    { let mut v = t.iter().enumerate().rev().take(i); } => v.next_back().map_or(99, |it| it.0), v.count();
    { let mut v = s.chars().enumerate().skip(i); } => v.next().map_or(99, |it| it.0), s.chars().count();
    { let mut v = s.char_indices(); } => v.nth(i).map_or(99, |it| it.0), v.as_str().len(), v.offset();
    { let mut v = s.chars(); } => v.nth_back(i).is_some(), v.as_str().len();
    { let mut v = a..b; } => opt(v.nth(i)), v.start, opt(v.nth_back(j)), v.end;
    { let mut v = (m..=n).skip(i).take(j); } => opt(v.next()), opt(v.next_back()), v.len();
    { let mut v = t.iter(); } => v.find(|it| **it > 1).is_some(), v.len();
    {} => t.iter().step_by(i + 1).count(), t.iter().step_by(2).len(), t.iter().zip(u).count(), t.iter().chain(u).count();
    {} => iter::once(m).count(), iter::empty::<u8>().count(), iter::repeat_n(m, i).zip(0..).count();
    {} => (m..).zip(t).count(), iter::repeat(m).take(i).count(), deque(t).iter().skip(i).count();
    {} => t.iter().take(i).take_while(|it| **it > 0).count(), t.iter().take_while(|it| 1 / **it > 0).take(0).count();
    {} => s.chars().skip(i).collect::<String>().len(), s.chars().rev().take(j).map(|_| c).collect::<String>().len();
    {} => s.chars().take_while(|it| *it != c).map(char::len_utf8).sum::<usize>(), s.chars().map(|_| 2).sum::<usize>();
    {} => t.chunks(2).map(|it| it[0]).collect::<Box<[_]>>().len(), t.iter().filter(|it| **it > 1).collect::<VecDeque<_>>().len();
    { let (low, high): (Vec<u8>, Vec<u8>) = t.iter().copied().partition(|it| *it < 2); } => low.len(), high.len();
    { let mut v = s.lines(); let k = v.by_ref().take(i).collect::<Vec<_>>().len(); } => k, v.count();
    { let mut v = t.iter(); let k = v.by_ref().take_while(|it| **it > 0).count(); } => k, v.len();
    { let mut v = t.to_vec().into_iter(); v.next(); } => v.as_slice().len();

    // Items that come through closures.
    {} => opt((a..b).filter(|it| it % 3 == 0).last()), opt((m..n).map(|it| it / 2).max());
    {} => opt((m..n).filter_map(|it| it.checked_sub(3)).min()), opt((m..n).map_while(|it| it.checked_add(9)).next());
    {} => opt((m..n).min_by_key(|it| it % 5)), opt((m..n).max_by_key(|it| it % 5)), opt((m..n).find_map(|it| it.checked_sub(7)));
    {} => opt((m..n).min_by(|k, l| l.cmp(k))), opt((m..n).inspect(|_| ()).fuse().max_by(|k, l| l.cmp(k)));
    { let mut k = 0_u8; let mut v = t.iter().map(move |_| { k += 1; k }); } => opt(v.next()), opt(v.next());
    { let mut k = &0; let mut v = t.iter().filter(move |it| mem::replace(&mut k, *it) > &0); } => opt(v.next().copied());
    { let k = Cell::new(0); let mut v = t.iter().map(|_| k.get()); k.set(m); } => opt(v.next());
    {} => t.iter().any(|it| *it == m), t.iter().all(|it| *it != 0), t.iter().skip(1).any(|it| *it == 1), t.contains(&1);
    {} => [1, 2].iter().any(|it| *it == m), [a, b].iter().all(|it| *it != 0), ["a", ""].iter().any(|it| *it == s);

    // Mutators.
    { let mut v = s.to_owned(); v.reserve_exact(i); v.shrink_to(j); v.extend_from_within(..); } => v.as_mut_str().len();
    { let mut v = s.to_owned(); v.try_reserve(i).unwrap(); v.shrink_to_fit(); v.extend(p.chars()); v.extend([c]); v.extend([p]); } => v.len();
    { let mut v = s.to_owned(); v.replace_range(..s.len(), p); v += s; } => v.len(), (v + p).len();
    {} => s.repeat(i).len(), t.repeat(j).len(), [s, p].concat().len(), [s, p].join(", ").len(), [t, u].concat().len();
    {} => s.ceil_char_boundary(i), s.replacen("a", "", i).len(), s.replace('a', "").len(), c.encode_utf8(&mut [0; 4]).len();
    {} => s.to_ascii_lowercase().len(), s.to_ascii_uppercase().len(), c.to_string().len(), a.to_string().len();
    {} => std::borrow::Cow::from(s).len(), std::borrow::Cow::from(t.to_vec()).len();
    { let mut v = t.to_vec(); let r = v.pop_if(|it| mem::replace(it, 9) > 1); } => r.is_some(), v.len(), opt(v.last().copied());
    { let mut v = t.to_vec(); v.splice(..i, u.iter().copied()); } => v.len(), v.into_boxed_slice().len();
    { let mut v = t.to_vec(); v.extract_if(.., |it| *it > 1).count(); v.retain(|it| *it != 1); } => v.len();
    { let mut v = t.to_vec(); v.extend(m % 4..n % 4); v.extend(u.chunks(2).map(|it| it[0])); } => v.len();
    { let mut v = deque(t); v.rotate_left(i.min(t.len())); v.rotate_right(0); v.iter_mut().count(); } => v.make_contiguous().len();
    { let mut v = deque(t); v.range_mut(..).for_each(|it| *it = 9); v.try_reserve(i).unwrap(); v.shrink_to(j); } => opt(v.front().copied());
    { let mut v = deque(t); } => v.pop_front_if(|it| *it > 0).is_some(), v.pop_back_if(|it| *it > 1).is_some(), v.len();
    { let mut v = BinaryHeap::from(t.to_vec()); if let Some(it) = v.peek_mut() { if *it > 1 { binary_heap::PeekMut::pop(it); } }; } => v.len();
    { let mut v = LinkedList::new(); v.push_back(m); v.push_front(n); v.pop_back(); } => v.len(), v.front().is_some(), v.pop_front().is_some(), v.back().is_some();
    { let mut v = LinkedList::from([m]); v.clear(); } => v.is_empty();

    // Capacities.
    { let mut v = Vec::<u8>::with_capacity(i); let k = v.capacity(); v.reserve(j); } => k, v.capacity();
    { let mut v = t.to_vec(); v.try_reserve(i).unwrap(); v.try_reserve_exact(j).unwrap(); let k = v.capacity(); v.shrink_to(1); } => k, v.capacity();
    { let mut v = String::with_capacity(i); let k = v.capacity(); v.push_str(s); } => k, v.capacity(), Vec::<()>::new().capacity();

    // Formatting.
    {} => format!("a{s}{c}").len(), format!("{s:.1}{p:4}é{0}{0:>i$}", c).len(), format!("{a}{s:?}{1}{0}", s, "").len();
    { use std::fmt::Write; let mut v = String::new(); write!(v, "{s}-{m}").unwrap(); v.write_str(p).unwrap(); v.write_char(c).unwrap(); } => v.len();
    { use std::fmt::Write; let mut v = String::new(); let r = write!(v, "{}-", std::fmt::from_fn(|_| Err(std::fmt::Error))); } => r.is_ok(), v.len();
    { let mut v = Vec::new(); let k = v.write(t).unwrap(); v.write_all(u).unwrap(); writeln!(v, "{s}").unwrap(); v.flush().unwrap(); } => k, v.len();

    // Patterns and comparisons.
    {} => s.starts_with("a"), s.starts_with("é "), s == "a", "ab" != s, "a é".contains(c), s.contains('a');
    {} => index(s.find(['a', c])), index(s.find(&[' ', 'é'][..])), size(s.strip_prefix("a")), s.trim_start_matches("ab").len();
    {} => ["a", "", "é"].contains(&s), [p].contains(&s), "\u{A0}a".trim_start().len(), "\x0Ba".trim_ascii_start().len();
    { let (k, l) = (Token::of(m, s), Token::of(n, p)); } => k == l, k != Token::End, (&k, 1) == (&l, i), Some(&k) == Some(&Token::Sign(1));
    { let (k, l) = (Token::of(m, s), Token::of(n, p)); } => [Token::End, Token::Sign(1)].contains(&k), [l].contains(&k), k == k;
    { let k = Token::of(m, s); } => [Token::End, Token::Sign(1)].iter().any(|it| *it == k), [Token::Start].iter().all(|it| *it != k);
};
