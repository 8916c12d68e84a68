//! Cells, pointers and `mem`.

pub const CALLS: &[super::Call] = calls! {
    { let v = Cell::new(m); let w = if i > 0 { &v } else { &Cell::new(0) }; w.set(n); } =>
        v.get(), w.replace(3), v.get();
    { let v = Rc::new(Cell::new(m)); v.clone().set(n); (*v).clone().set(3); } => v.get();
    { let v = RefCell::new(m); let mut w = v.borrow_mut(); *w = n; } => *w;
    { let (mut v, mut w) = (Box::new(m), n); mem::swap(&mut *v, &mut w); } => *v, mem::replace(&mut w, 3), w;
    { let v = RefCell::new(m); *v.borrow_mut() = n; let w = *v.borrow(); } => w, v.replace(3), v.take();
    {} => mem::size_of::<(u8, u32)>(), mem::align_of::<u64>();

    {} => mem::size_of::<[u16; 3]>(), std::hint::black_box(m), { std::hint::spin_loop(); n };
    { let mut v = Cell::new(m); *v.get_mut() ^= 1; let k = v.take(); } => k, v.into_inner();
    { let mut v = RefCell::new(m); *v.get_mut() ^= 1; } => v.into_inner();
    { let v = RefCell::new(m); let w = v.borrow(); if a > b { drop(w); } *v.borrow_mut() = n; } => *v.borrow();
    { let (v, w) = (Rc::new(m), Arc::new(n)); } => Rc::ptr_eq(&v, &v.clone()), Arc::ptr_eq(&w, &Arc::new(n)), *v, *w;
    { let (v, w): ((u8, [i8; 2], Option<u8>), Box<Vec<u8>>) = Default::default(); } => v.0, v.1[1], v.2.is_some(), w.len(), String::default().len();
    { let mut v = m; let r = &raw mut v; unsafe { r.write(n) } } => unsafe { r.read() }, r.is_null(), v;
    { let r = t.as_ptr(); let e = unsafe { r.byte_add(t.len()) }; } =>
        unsafe { e.sub(t.len()) == r }, unsafe { e.byte_sub(t.len()) == r }, unsafe { e.offset_from_unsigned(r) }, e.addr() - r.addr();
    { let v = [y, 1, 2]; let r = v.as_ptr(); let k = (i % 3) as isize; } =>
        unsafe { r.offset(k).cast::<u8>().offset_from(r.cast()) }, unsafe { r.byte_offset(8 * k).read_unaligned() }, std::ptr::eq(r.cast_mut().cast_const(), r);
    { let mut v = [y, 1, 2]; let r = unsafe { NonNull::new_unchecked(v.as_mut_ptr()) }; let e = unsafe { r.add(i % 3) }; } =>
        unsafe { e.offset_from(r) }, unsafe { e.sub(i % 3).offset(1).offset_from_unsigned(r) }, unsafe { e.read() }, e.as_ptr() == r.as_ptr();
    { let mut v = [y, 1, 2]; let r = unsafe { NonNull::new_unchecked(v.as_mut_ptr()) }; } =>
        unsafe { r.byte_add(16).byte_sub(i).byte_offset(1).cast::<u8>().offset_from(r.cast()) };
    { let (v, mut k) = (|it: u8| it ^ m, n); let mut w = |it: u8| k ^= it; w(v(1)); let z = t.to_vec(); } => (move || z)().len(), k;
    { let v: Box<dyn FnOnce(u8) -> u8> = Box::new(|it| it ^ m); let w: &dyn Fn(u8) -> u8 = &|it| it / 2; } => v(w(n));
    { let mut k = m; let v: &mut dyn FnMut() = &mut || k ^= 1; v(); } => k;
    {} => std::ptr::null::<u8>().addr(), std::ptr::null_mut::<u8>().is_null(), unsafe { NonNull::from(&y).read_unaligned() };
    { let mut v = m; let mut w = Pin::new(&mut v); let k = *w; *w = n; let l = *w; } => k, l, v;
    { let mut v = Box::pin(m); let k = *v; *v = n; } => k, *v;
    { let mut v = std::borrow::Cow::from(t); let k = v.len(); if a > b { v.to_mut().push(m) } } => k, v.len();
    { let mut v = Rc::new(m); let w = (a > b).then(|| v.clone()); *Rc::make_mut(&mut v) = n; } => *v, w.map_or(7, |it| *it);
    { let v = RefCell::new(m); let w = v.borrow_mut(); *RefMut::map(w, |it| it) = n; } => *v.borrow();
};
