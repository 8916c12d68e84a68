//! Readers and writers.

pub const CALLS: &[super::Call] = calls! {
    { let mut v = t; } => v.read(&mut [0; 2]).unwrap_or(7), v.len();
    { let mut v = t; } => v.read_exact(&mut [0; 2]).is_ok(), v.len();
    { let mut v = t; v.consume(i); } => v.fill_buf().map_or(7, |it| it.len());
    { let mut v = Cursor::new(t); } =>
        v.read(&mut [0; 2]).unwrap_or(7), v.read_exact(&mut [0; 2]).is_ok(), v.position();
    { let mut v = BufReader::new(t); } =>
        v.read_until(10, &mut Vec::new()).unwrap_or(7), v.fill_buf().map_or(7, |it| it.len());
    { let mut v = t.lines(); } => v.next().is_some_and(|it| it.is_ok()), v.next().is_some();
    { let mut v = Cursor::new(t); v.set_position(y); } =>
        v.seek(SeekFrom::Current(x)).unwrap_or(7), v.read(&mut [0; 2]).unwrap_or(7), v.position();
    { let mut v = Cursor::new(t); v.seek(SeekFrom::Start(i as u64)); } =>
        v.read_exact(&mut [0; 2]).is_ok(), v.stream_position().unwrap_or(7), v.get_ref().len();
    { let (mut v, mut w) = (Cursor::new(s), p.to_owned()); } =>
        v.read_line(&mut w).unwrap_or(7), w.len(), v.position();

    { let (mut v, mut w) = (t, [9; 2]); let k = v.read_exact(&mut w).map_err(|it| it.kind()); } =>
        k == Err(ErrorKind::UnexpectedEof), v.len(), w[0];
    { let (mut v, mut w) = (Cursor::new(t), vec![m]); } => v.read_to_end(&mut w).unwrap_or(7), bytes(&w), v.position();
    { let (mut v, mut w) = (Cursor::new(t), p.to_owned()); } => v.read_to_string(&mut w).unwrap_or(7), w.len();
    { let (mut v, mut w) = (Cursor::new(t), [0; 2]); } => v.read_vectored(&mut [IoSliceMut::new(&mut w)]).unwrap_or(7), v.position();
    { let mut v = Cursor::new(t); } => v.skip_until(1).unwrap_or(7), v.position();
    { let mut v = Cursor::new(t); let k = v.fill_buf().unwrap().len(); v.consume(i); } => k, v.position();
    { let mut v = Cursor::new(t); let k = each(Read::by_ref(&mut v).bytes().map(|it| it.unwrap())); } => k, v.position();
    { let mut v = Cursor::new(t); } => (&mut v).lines().count(), v.position();
    { let mut v = Cursor::new(t); } => (&mut v).split(1).next().is_some(), v.position();
    { let mut v = Cursor::new(t.to_vec()); v.get_mut().push(m); } =>
        v.seek(SeekFrom::End(a as i64)).unwrap_or(7), v.position(), bytes(&v.into_inner());
    { let mut v = BufReader::new(Cursor::new(t)); } => v.seek_relative(a as i64).is_ok(), v.stream_position().unwrap_or(7);
    { let mut v = BufReader::new(Cursor::new(t)); } => Seek::seek_relative(&mut v, a as i64).is_ok(), v.read(&mut [0; 2]).unwrap_or(7);
    { let mut v = t.take(i as u64); let k = v.read(&mut [0; 2]).unwrap_or(7); v.set_limit(v.limit() + 1); } =>
        k, v.fill_buf().map_or(7, bytes), v.get_ref().len(), v.get_mut().len(), v.into_inner().len();
    { let mut v = empty(); let k = (&mut v).take(y).read(&mut [0; 2]).unwrap_or(7); } => k;
    { let (mut v, mut w) = (BufReader::new(t).chain(u), Vec::new()); } =>
        v.read(&mut [0][..0]).unwrap_or(7), v.read(&mut [0; 3]).unwrap_or(7), v.read_until(1, &mut w).unwrap_or(7), bytes(&w);
    { let mut v = [9; 3]; let mut w = &mut v[..]; let k = (w.write(u).unwrap_or(7), w.write_all(t).is_ok(), w.len()); } =>
        k.0, k.1, k.2, bytes(&v);
    { let mut v = vec![m]; } => Write::by_ref(&mut v).write(t).unwrap_or(7), v.write_all(u).is_ok(), v.flush().is_ok(), bytes(&v);
    { let mut v = Cursor::new([9; 3]); } => Write::by_ref(&mut v).write(t).unwrap_or(7), v.write_all(u).is_ok(), v.flush().is_ok(), v.position();
    { let mut v = Cursor::new([9; 3]); } => v.write_vectored(&[IoSlice::new(t)]).unwrap_or(7), write!(v, "{a}").is_ok(), v.position();
    { let kind = if a > b { ErrorKind::Interrupted } else { ErrorKind::NotFound }; } =>
        Error::new(kind, "a").kind() == kind, Error::from(kind).kind() == ErrorKind::Interrupted, Error::other("a").kind() == ErrorKind::Other;
    { let (mut v, mut w) = (Cursor::new(t), Vec::new()); v.set_position(y); } =>
        v.read_exact(&mut [0; 3][..i % 4]).is_ok(), v.position(), v.read_until(1, &mut w).unwrap_or(7), w.len(), v.position();
    { let mut v = Cursor::new(t.to_vec()); v.set_position(i as u64); } => v.write(u).unwrap_or(7), v.get_ref().len(), v.position();
};
