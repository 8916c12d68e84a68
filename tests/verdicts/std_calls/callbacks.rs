//! Calls that run code of the caller's: the types of `prelude.rs`, and closures that keep a log.

pub const CALLS: &[super::Call] = calls! {
    // Types that log each method of theirs that runs.
    { let l = &Log::new(); let mut v = HashSet::new(); } => v.insert(Spy(m, l)), v.len(), l.get() > 0;
    { let l = &Log::new(); let v: HashSet<_> = [Spy(m, l)].into_iter().collect(); } => v.len(), l.get();
    { let l = &Log::new(); let mut v = HashMap::new(); v.entry(Spy(m, l)).or_insert(n); } => v.len(), l.get();
    { let l = &Log::new(); let mut v = BTreeSet::new(); } => v.insert(Spy(m, l)), v.insert(Spy(n, l)), v.contains(&Spy(1, l)), l.get();
    { let l = &Log::new(); let mut v = BinaryHeap::new(); v.push(Spy(m, l)); v.push(Spy(n, l)); } => v.pop().unwrap().0, l.get();
    { let l = &Log::new(); let mut v = [Spy(m, l), Spy(n, l), Spy(1, l)]; v.sort(); } => v[0].0, l.get();
    { let l = &Log::new(); } => [Spy(0, l), Spy(2, l)].binary_search(&Spy(m, l)).is_ok(), l.get();
    { let l = &Log::new(); let v = [Spy(m, l), Spy(n, l)]; } => v.contains(&Spy(1, l)), v.starts_with(&[Spy(0, l)]), l.get();
    { let l = &Log::new(); } => [Spy(m, l)] == [Spy(n, l)], vec![Spy(m, l)] < vec![Spy(n, l)], l.get();
    { let l = &Log::new(); } => Some(Spy(m, l)) == Some(Spy(n, l)), (1, Spy(m, l)) < (1, Spy(n, l)), &Spy(m, l) >= &Spy(n, l), l.get();
    { let l = &Log::new(); } => Spy(m, l).min(Spy(n, l)).0, std::cmp::max(Spy(m, l), Spy(n, l)).0, l.get();
    { let l = &Log::new(); } => t.iter().map(|&it| Spy(it, l)).max().map_or(7, |it| it.0), l.get();
    { let l = &Log::new(); } => vec![Spy(m, l); i].len(), l.get();
    { let l = &Log::new(); let mut v = vec![Spy(m, l)]; v.resize(i, Spy(n, l)); } => v.clone().len(), v.to_vec().len(), l.get();
    { let l = &Log::new(); } => Some(Spy(m, l)).clone().is_some(), (Spy(m, l), 1).clone().1, Rc::new(Spy(m, l)).clone().0, l.get();
    { let l = &Log::new(); } => iter::repeat(Spy(m, l)).nth(i).unwrap().0, l.get();
    { let l = &Log::new(); } => [Spy(m, l), Spy(n, l)].iter().cloned().skip(i).count(), l.get();
    { let l = &Log::new(); let _ = format!("{}", Spy(m, l)); } => Spy(m, l).to_string().len(), l.get();
    { let l = &Log::new(); let v: Vec<u8> = t.iter().map(|&it| Spy(it, l)).collect(); } => v.len(), l.get();
    { let l = &Log::new(); } => t.iter().map(|&it| Spy(it, l)).sum::<u8>(), l.get();
    { let l = &Log::new(); } => Into::<u8>::into(Spy(m, l)), l.get();

    // Destructors.
    { let l = &Log::new(); drop((Noisy(m, l), vec![Noisy(n, l), Noisy(1, l)], Box::new(Noisy(2, l)))); mem::forget(Noisy(3, l)); } => l.get();
    { let l = &Log::new(); let mut v = vec![Noisy(m, l), Noisy(n, l)]; v.truncate(i); } => l.get();
    { let l = &Log::new(); let mut v = vec![Noisy(m, l), Noisy(n, l)]; v.drain(i..); } => l.get(), v.len();
    { let l = &Log::new(); let v = Cell::new(Noisy(m, l)); v.set(Noisy(n, l)); } => l.get();
    { let l = &Log::new(); let v = Rc::new(Noisy(m, l)); drop(v.clone()); } => l.get();
    { let l = &Log::new(); let mut v = BTreeMap::new(); v.insert(i, Noisy(m, l)); v.insert(j, Noisy(n, l)); } => l.get();
    { let l = &Log::new(); } => [Noisy(m, l), Noisy(n, l)].into_iter().nth(i).is_some(), l.get();

    // Types whose methods have no effect, and do not agree.
    {} => std::cmp::max(Union(m), Union(n)).0, Union(m).min(Union(n)).0;
    {} => [Union(m), Union(n)].into_iter().max().unwrap().0;
    { let v = Rc::new(Nullable(m)); } => v == v.clone();
    { let v = Rc::new(Nullable(m)); } => v == Rc::new(Nullable(m)), [Nullable(m)] == [Nullable(n)];
    {} => [Glob(m), Glob(9)].starts_with(&[Glob(n)]);
    {} => [Glob(m)].contains(&Glob(n));
    {} => t.iter().map(|&it| Glob(it)).peekable().next_if_eq(&Glob(m)).is_some();
    {} => BTreeSet::from([Upside(m), Upside(n)]).first().unwrap().0;
    {} => [Upside(m), Upside(n)].into_iter().collect::<BTreeSet<_>>().first().unwrap().0;
    { let mut v = BinaryHeap::new(); v.push(Upside(m)); v.push(Upside(n)); } => v.pop().unwrap().0;
    { let mut v = [Upside(m), Upside(n)]; v.sort(); } => v[0].0;
    {} => vec![Halving(m); i].pop().map_or(7, |it| it.0);
    {} => [Halving(m)].to_vec()[0].0;

    // Derived `impl`s.
    { let mut v: Vec<_> = t.iter().map(|&it| Plain(it)).collect(); v.sort(); } => v.clone().pop().map_or(7, |it| it.0), v == [Plain(0)], v.contains(&Plain(m));
    { let mut v = BTreeMap::new(); v.insert(Plain(m), 1); *v.entry(Plain(n)).or_default() += 2; } => v[&Plain(m)], v.len();
    { let mut v = BinaryHeap::new(); v.push((Reverse(Plain(m)), 1)); v.push((Reverse(Plain(n)), 2)); } => v.pop().unwrap().1;
    { let mut v = Plain(m); } => mem::take(&mut v).0, v.0, Cell::new(Plain(n)).take().0, vec![Plain(m); i].len();

    // Closures.
    { let l = &Log::new(); let mut v = t.to_vec(); v.retain(|it| l.note(*it) > 0); } => v.len(), l.get();
    { let l = &Log::new(); let mut v = deque(t); v.retain(|it| l.note(*it) > 0); } => v.len(), l.get();
    { let l = &Log::new(); let mut v = t.to_vec(); v.sort_by_key(|it| l.note(*it)); } => l.get();
    { let l = &Log::new(); } => t.partition_point(|it| l.note(*it) < 1), l.get();
    { let l = &Log::new(); } => s.find(|it| l.note(it as u8) == b'a').unwrap_or(7), l.get();
    { let l = &Log::new(); let mut v = HashMap::from([(i, m)]); } => *v.entry(j).or_insert_with(|| l.note(n)), l.get();
    { let l = &Log::new(); } => t.iter().peekable().next_if(|it| l.note(**it) == 0).is_some(), l.get();

    // Iterators and streams.
    { let l = &Log::new(); let mut v = Leaping(m, l); } => opt(v.by_ref().skip(i).next()), l.get();
    { let l = &Log::new(); } => Hinting(m % 4, l).collect::<Vec<_>>().len(), l.get();
    { let l = &Log::new(); let mut v = Resuming(m % 8, l).fuse(); } => opt(v.next()), opt(v.next()), opt(v.next()), l.get();
    { let l = &Log::new(); let v = Resuming(m % 8, l); } => each((0..2).chain(&v)), l.get();
    { let (l, mut w) = (&Log::new(), [9; 3]); } => Trickle(m % 8, l).read_exact(&mut w).is_ok(), bytes(&w), l.get();
    { let l = &Log::new(); let mut v = Trickle(m % 8, l); } => v.write_all(t).is_ok(), (&mut v).flush().is_ok(), l.get();
    { let l = &Log::new(); let mut v = Trickle(m % 8, l); } => Read::take(&mut v, y).read(&mut [0; 2]).unwrap_or(7), l.get();
};
