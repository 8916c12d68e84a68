//! Strings, paths and formatting.

pub const CALLS: &[super::Call] = calls! {
    {} => s.len(), s.is_empty(), s.as_bytes().len(), s.get(i..).map_or(7, |it| it.len()), s == p;
    {} => s.is_char_boundary(i), s.floor_char_boundary(i), s.split_at_checked(i).is_some();
    {} => s[i..].len(), s.split_at(i).0.len(), s[i..].starts_with(c);
    {} => s.trim().len(), s.trim_start_matches(p).len(), s.trim_end_matches(c).len();
    {} => s.starts_with(c), s.ends_with(c), s.starts_with(p), s.contains(p), s.contains([c, 'a']);
    {} => s.find(p).unwrap_or(99), s.rfind(p).unwrap_or(99), s.find(c).unwrap_or(99);
    {} => s.find(char::is_alphabetic).unwrap_or(99), s.rfind(|it| it == c).unwrap_or(99);
    { let (low, high) = s.split_once(p).unwrap_or((s, s)); } => low.len(), high.len();
    { let (low, high) = s.rsplit_once(c).unwrap_or((s, s)); } => low.len(), high.len();
    {} => s.strip_prefix(p).map_or(99, str::len), s.strip_suffix(c).map_or(99, str::len);
    {} => std::str::from_utf8(t).map_or(99, str::len);
    { let v = std::str::from_utf8(&[m, n, 0xE2]).unwrap_err(); } => v.valid_up_to(), v.error_len().unwrap_or(7);
    { let mut v = s.to_string(); v.push(c); v.push_str(p); v.insert(0, c); } => v.len();
    { let mut v = s.to_owned(); let r = v.pop(); } => r.is_some(), v.len();
    { let mut v = String::from(s); v.remove(i); } => v.len(), v.into_bytes().len();
    { let mut v = String::from(s); v.truncate(i); let w = v.split_off(j); } => v.len(), w.len();
    { let mut v = String::from(s); v.drain(..i); } => v.len();
    { let mut v = String::from(s); mem::forget(v.drain(..i)); v.retain(|it| it != c); } => v.len();
    { let mut v = PathBuf::from(s); let r = v.pop(); } => r, v.pop(), v.parent().is_some();

    {} => text(s.trim()), text(s.trim_start()), text(s.trim_end()), text(s.trim_left()), text(s.trim_right());
    {} => s.trim_start().len(), s.trim_end().len(), s.trim_left().len(), s.trim_right().len();
    {} => s.trim_ascii().len(), s.trim_ascii_start().len(), s.trim_ascii_end().len();
    {} => unsafe { s.get_unchecked(..s.len()) }.len(), unsafe { *"a".as_ptr() };
    {} => unsafe { std::str::from_utf8_unchecked(s.as_bytes()) }.len(), s.is_ascii(), s.eq_ignore_ascii_case(p);
    {} => text(s.trim_end_matches(p)), text(s.trim_start_matches(['a', ' '])), s.ends_with(p), s < p;
    { let (low, high) = s.rsplit_once(p).unwrap_or((s, s)); } => text(low), text(high);
    {} => each(s.split(p).map(text)), each(s.split(c).rev().map(text)), each(s.split(char::is_whitespace).map(text));
    {} => each(s.lines().map(text)), each(s.lines().rev().map(text)), each(s.split_whitespace().map(text));
    {} => text(&s.replace(p, "-")), text(&s.replacen(p, "+", i)), text(&s.replace(c, p));
    {} => text(&s.to_lowercase()), text(&s.to_uppercase()), text(&s.to_ascii_lowercase()), text(&s.to_ascii_uppercase());
    {} => opt(s.parse::<u8>().ok()), opt(s.parse::<i8>().ok()), opt(x.to_string().parse::<u64>().ok());
    {} => text(&a.to_string()), text(&c.to_string()), text(&(a > b).to_string());
    { let mut v = String::new(); v.reserve(i); v.push_str(s); v.insert_str(i, p); } => v.is_empty(), v.as_str().len(), text(&v);
    { let mut v = String::with_capacity(i); v.push(c); let k = v.as_bytes().len(); v.clear(); } => k, v.len();
    { let mut v = s.to_owned() + p; v += "x"; v.insert(i, c); } => text(&v);
    { let mut v = s.to_owned(); v.truncate(i); } => text(&v), opt(v.pop().map(u32::from)), v.into_boxed_str().len();
    { let mut v = s.to_owned(); let k = v.remove(i); } => k, text(&v);
    { let mut v = s.to_owned(); v.replace_range(i..j, p); } => text(&v);
    { let mut v = s.to_owned(); let w: String = v.drain(i..).collect(); } => text(&v), text(&w);
    { let mut v = s.to_owned(); let _kept = mem::ManuallyDrop::new(v.drain(..i)); } => 0;
    { let mut v = s.to_owned(); { let _kept = mem::ManuallyDrop::new(v.drain(..i)); } } => v.len();
    {} => String::from_utf8(t.to_vec()).map_or(7, |it| text(&it));
    { let v = Path::new(s).to_path_buf(); } => v.as_path().parent().is_some();

    // What is shown is not followed, only that the call returns and changes nothing.
    { let v = Cell::new(m); let _ = format!("{} {:?} {:b} {:o} {:x} {:X}", a, s, m, n, x, y); } => v.get();
    { let v = Cell::new(m); print!("{}", ""); eprint!(""); let _ = std::fmt::format(format_args!("a")); } => v.get();
    { let v = Cell::new(m); print!("{}", &s[..0]); } => v.get();
    { let v = Cell::new(m); let _ = format!("{:e} {:E} {:p} {:i$}", g, h, t, a); } => v.get();
    {} => format_args!("a").as_str().map_or(7, str::len), format_args!("{a}").as_str().is_some();
    {} => s.is_char_boundary(i), s.is_char_boundary(j);
};
