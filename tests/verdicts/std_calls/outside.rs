//! Threads, locks, channels, clocks, files and processes. The program runs in a directory of its
//! own, and each socket is a file there.

pub const CALLS: &[super::Call] = calls! {
    // Atomics. What a method does to the value is seen through a later `load` or `into_inner`.
    { let v = AtomicU8::new(m); } => v.swap(n, SeqCst), v.load(SeqCst), v.fetch_add(m, SeqCst), v.fetch_sub(n, SeqCst), v.into_inner();
    { let v = Arc::new(AtomicU8::new(m)); let w = v.clone(); } => v.load(SeqCst), w.fetch_add(n, SeqCst), v.load(SeqCst);
    { let v = shared(AtomicU8::new(m)); } => v.swap(n, SeqCst), v.fetch_add(m, SeqCst), v.fetch_sub(n, SeqCst), v.load(SeqCst);
    { let v = shared(AtomicU8::new(m)); } => v.fetch_and(n, SeqCst), v.fetch_nand(m, SeqCst), v.fetch_or(n, SeqCst), v.fetch_xor(m, SeqCst), v.load(SeqCst);
    { let v = shared(AtomicI8::new(a)); } => v.fetch_min(b, SeqCst), v.fetch_max(0, SeqCst), v.load(SeqCst);
    { let v = shared(AtomicBool::new(a > b)); } => v.fetch_not(SeqCst), v.load(SeqCst);
    { let v = shared(AtomicPtr::<u16>::new(std::ptr::null_mut())); } => v.fetch_ptr_add(i, SeqCst).is_null(),
        v.fetch_byte_add(j, SeqCst).addr(), v.fetch_ptr_sub(i, SeqCst).addr(), v.fetch_byte_sub(j, SeqCst).addr();
    { let v = shared(AtomicU8::new(m)); let r = v.compare_exchange(n, 9, SeqCst, SeqCst); } => r.is_ok(), r.unwrap_or_else(|it| it), v.load(SeqCst);
    { let v = shared(AtomicU8::new(m)); } => v.compare_exchange(0, n, SeqCst, SeqCst).is_ok(), v.compare_exchange_weak(m, 9, SeqCst, SeqCst).is_ok();
    { let (v, l) = (shared(AtomicU8::new(m)), &Log::new()); } => v.fetch_update(SeqCst, SeqCst, |it| l.note(it).checked_add(n)).is_ok(), l.get();
    { let (v, mut k) = (shared(AtomicU8::new(m)), 0); } =>
        v.try_update(SeqCst, SeqCst, |it| it.checked_sub(n)).is_ok(), v.update(SeqCst, SeqCst, |it| { k = 1; it / 2 }), k;

    // Locks.
    { let v = shared(Mutex::new(m)); let k = *v.lock().unwrap(); *v.lock().unwrap() = n; } => k, *v.try_lock().unwrap();
    { let v = shared(Mutex::new(t.to_vec())); let mut w = v.lock().unwrap(); let k = w.len(); w.push(m); } => k, w.len(), v.try_lock().is_ok();
    { let v = shared(RwLock::new(m)); let k = *v.read().unwrap(); *v.write().unwrap() = n; } => k, *v.try_read().unwrap();
    { let v = shared(RwLock::new(m)); let w = (a > b).then(|| v.read()); } => v.try_write().is_ok(), v.try_read().is_ok();
    { let (v, w) = (Mutex::new(m), Condvar::new()); let r = w.wait_timeout(v.lock().unwrap(), Duration::ZERO).unwrap(); } => *r.0;
    { let (v, w) = (Mutex::new(m), Condvar::new()); let r = w.wait_while(v.lock().unwrap(), |it| { *it = n; false }).unwrap(); } => *r;
    { let (v, w) = (shared(Mutex::new(m)), shared(Condvar::new())); let r = v.lock().unwrap(); let k = *r; notify(v, w, n); } =>
        k, *w.wait_while(r, |it| *it != n).unwrap();
    { let (v, w) = (shared(Mutex::new(m)), shared(Condvar::new())); let r = v.lock().unwrap(); let k = *r; notify(v, w, n); } =>
        k, *w.wait(r).unwrap();
    {} => Barrier::new(1).wait().is_leader();
    { let v = shared(Once::new()); let k = v.is_completed(); if a > b { v.call_once(|| ()) } } => k, v.is_completed();
    { let v = shared(OnceLock::new()); let k = v.get().is_some(); if a > b { v.set(m); } } => k, opt(v.get().copied());
    { let v = Arc::new(m); let w = Arc::downgrade(&v); if a > b { drop(v) } } => w.upgrade().map_or(7, |it| *it);

    // Channels that are empty, full or closed.
    { let (v, w) = channel(); let k = v.send(m).is_ok(); drop(v); } => k, w.recv().unwrap_or(7), w.recv().is_ok();
    { let (v, w) = channel(); if a > b { drop(w) } } => v.send(m).is_ok();
    { let (v, w) = channel(); v.send(m); if a > b { drop(v) } } => opt(w.try_recv().ok()), w.try_recv().unwrap_err() as u8;
    { let (v, w) = channel(); v.send(m); if a > b { drop(v) } } =>
        opt(w.recv_timeout(Duration::ZERO).ok()), w.recv_timeout(Duration::ZERO).unwrap_err() as u8;
    { let (v, w) = sync_channel(1); if a > b { drop(w) } } => v.send(m).is_ok(), matches!(v.try_send(n), Err(TrySendError::Full(_)));
    { let (v, w) = sync_channel(i); } => v.try_send(m).is_ok(), w.try_iter().next().is_some(), w.try_iter().next().is_some();

    // Threads, clocks and futures.
    { let v = shared(AtomicU8::new(m)); let w = thread::spawn(move || v.swap(n, SeqCst)); } => w.join().unwrap(), v.load(SeqCst);
    {} => finished().is_finished();
    { thread::sleep(Duration::ZERO); thread::park_timeout(Duration::ZERO); thread::current().unpark(); thread::park(); } => m;
    { let (v, w) = (Instant::now(), Instant::now()); } => w < v, v <= w, v > w, w >= v, v.elapsed() >= Duration::ZERO;
    { let v = Instant::now(); let w = v + Duration::from_secs(i as u64); } => v < w, v <= w, v > w, v >= w;
    {} => SystemTime::now() > UNIX_EPOCH, UNIX_EPOCH.elapsed().is_ok();
    { let mut v = answer(a > b, m); let r = v.as_mut().poll(&mut Context::from_waker(Waker::noop())); } =>
        r.is_ready(), r == Poll::Ready(Some(0));

    // Files and processes.
    { let v = Path::new(["main.rs", ".", "missing"][i % 3]); } => v.exists(), v.try_exists().unwrap(), v.is_file(), v.is_dir(), v.metadata().is_ok();
    { let v = ["main.rs", "missing"][i % 2]; } => fs::exists(v).unwrap(), fs::metadata(v).is_ok(), File::open(v).is_ok();
    { let [v, w] = ["main.rs"; 2].map(|it| File::open(it).unwrap()); } => v.try_lock().is_ok(), w.try_lock().is_ok();
    { let mut v = Command::new(["true", "false", "./missing"][i % 3]); } => v.status().map_or(7, |it| it.success() as u8), v.output().is_ok();
    { let mut v = exited(); } => v.try_wait().unwrap().is_some();
    { let mut w = p.to_owned(); } => stdin().read_line(&mut w).unwrap_or(7), w.len();
    { let v = listener("socket"); let w = (a > b).then(|| UnixStream::connect("socket").is_ok()); } =>
        opt(w), v.accept().is_ok(), UnixStream::connect("missing").is_ok();
    { let (v, mut w) = (datagrams(&[t, u]), [9; 2]); } => v.recv(&mut w).unwrap_or(7), w[0], v.recv_from(&mut w).map_or(7, |it| it.0), w[0], v.recv(&mut w).is_ok();
    { let (mut v, mut w) = UnixStream::pair().unwrap(); let k = w.write(t).unwrap_or(7); drop(w); } =>
        k, (&mut v).take(y).read(&mut [0; 2]).unwrap_or(7), v.read(&mut [0; 3][..i % 4]).unwrap_or(7), v.read_to_end(&mut Vec::new()).unwrap_or(7);
};
