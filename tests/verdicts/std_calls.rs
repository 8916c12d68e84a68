//! Calls of the modelled functions, each with the numbers by which its outcome is seen.
#![allow(
    clippy::all,
    unused,
    reason = "each entry is written for the sake of the function it calls"
)]

use std::cell::*;
use std::collections::*;
use std::io::*;
use std::mem;
use std::num::NonZero;
use std::path::*;
use std::rc::Rc;

use crate::std_models::Values;

pub struct Call {
    /// Statements, and then a tuple of `i128`.
    pub code: &'static str,
    pub results: usize,
    pub run: fn(Values) -> Vec<i128>,
}

macro_rules! calls {
    ($values:pat, $({ $($statement:tt)* } => $($result:expr),+;)*) => {
        pub const CALLS: &[Call] = &[$(Call {
            code: stringify!($($statement)* ($(($result) as i128,)+)),
            results: [$(stringify!($result)),+].len(),
            run: |$values: Values| { $($statement)* vec![$(($result) as i128),+] },
        }),*];
    };
}

calls! {
    Values((a, b, m, n, x, y), (i, j, c), (t, u, s, p)),

    // Integers and characters.
    {} => a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b), a.wrapping_neg();
    {} => m.wrapping_add(n), m.wrapping_sub(n), m.wrapping_mul(n), m.wrapping_neg();
    {} => y.wrapping_add(y), y.wrapping_sub(m as u64), x.wrapping_mul(x), x.wrapping_sub(a as i64);
    {} => m.wrapping_add_signed(a), m.wrapping_sub_signed(a), a.wrapping_add_unsigned(m);
    {} => a.wrapping_shl(m as u32), a.wrapping_shr(m as u32), y.wrapping_shr(n as u32);
    {} => m.wrapping_div(n), m.wrapping_rem(n), a / b, a % b;
    {} => a.checked_add(b).unwrap_or(7), a.checked_sub(b).unwrap_or(7), a.checked_mul(b).is_some();
    {} => m.checked_add_signed(a).unwrap_or(7), m.checked_sub_signed(a).unwrap_or(7);
    {} => m.checked_div(n).unwrap_or(7), m.checked_rem(n).unwrap_or(7), a.checked_div(b).is_some();
    {} => m.checked_shl(n as u32).unwrap_or(7), a.checked_shr(n as u32).unwrap_or(7);
    {} => a.saturating_add(b), a.saturating_sub_unsigned(m), a.saturating_mul(b);
    {} => m.saturating_add(n), m.saturating_sub(n), m.saturating_sub_signed(a);
    { let (r, o) = a.overflowing_add(b); let (q, w) = m.overflowing_sub_signed(a); } => r, o, q, w;
    { let (r, o) = m.overflowing_mul(n); let (q, w) = y.overflowing_sub(3); } => r, o, q, w;
    {} => a.strict_add(b), m.strict_sub(n);
    {} => a.wrapping_abs(), a.unsigned_abs(), a.abs_diff(b), m.abs_diff(n), x.unsigned_abs();
    {} => m.midpoint(n), a.midpoint(b), y.midpoint(y);
    {} => a.div_euclid(b), a.rem_euclid(b), x.div_euclid(3), x.rem_euclid(3);
    {} => m.div_ceil(n), y.div_ceil(4), m.is_multiple_of(n);
    {} => m.is_multiple_of(n), m.is_power_of_two(), m.isqrt(), m.next_power_of_two();
    {} => a.trailing_zeros(), a.leading_zeros(), a.count_ones(), a.count_zeros(), m.leading_ones();
    {} => m.ilog2(), y.ilog10(), m.wrapping_pow(n as u32), m.rotate_left(3), y.swap_bytes();
    {} => a.min(b), a.max(b), std::cmp::min(m, n), a.clamp(-2, b), a.cmp(&b) as i8;
    {} => a & b, a | b, a ^ b, !a, !m, m & m.wrapping_neg(), y & y.wrapping_sub(1);
    {} => x as u8, x as u64, y as i64, y as i8, a as u64, a as u128 as u16, m as char, c as u8;
    {} => NonZero::new(a).map_or(0, |it| it.get());
    {} => c.len_utf8(), c.len_utf16(), c.is_alphabetic(), c.is_control(), c.is_whitespace();
    {} => c.is_ascii_digit(), c.is_digit(10), c.is_ascii(), u32::from(c);

    // Slices.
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

    // Strings and paths.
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
    { let mut v = s.to_string(); v.push(c); v.push_str(p); v.insert(0, c); } => v.len();
    { let mut v = s.to_owned(); let r = v.pop(); } => r.is_some(), v.len();
    { let mut v = String::from(s); v.remove(i); } => v.len(), v.into_bytes().len();
    { let mut v = String::from(s); v.truncate(i); let w = v.split_off(j); } => v.len(), w.len();
    { let mut v = String::from(s); v.drain(..i); } => v.len();
    { let mut v = String::from(s); mem::forget(v.drain(..i)); v.retain(|it| it != c); } => v.len();
    { let mut v = PathBuf::from(s); let r = v.pop(); } => r, v.pop(), v.parent().is_some();

    // Vectors and queues.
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

    // Sets and maps.
    { let mut v = HashSet::new(); } => v.insert(i), v.insert(j), v.contains(&1), v.remove(&0), v.len();
    { let mut v = BTreeSet::new(); v.insert(i); v.insert(j); } =>
        v.take(&1).is_some(), v.first().is_some(), v.pop_last().is_some(), v.len();
    { let mut v = HashMap::new(); v.insert(i, m); } =>
        v.insert(j, n).is_some(), v.get(&1).is_some(), v[&i], v.remove(&0).is_some(), v.len();
    { let mut v = BTreeMap::new(); v.insert((i, j), m); v.retain(|_, it| *it > 3); } =>
        v.contains_key(&(j, i)), v.first_key_value().is_some(), v.pop_first().is_some(), v.len();

    // Iterators.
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

    // Searches that start at the first item, and tables.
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

    // Readers, cells and `mem`.
    { let mut v = t; } => v.read(&mut [0; 2]).unwrap_or(7), v.len();
    { let mut v = t; } => v.read_exact(&mut [0; 2]).is_ok(), v.len();
    { let mut v = t; v.consume(i); } => v.fill_buf().map_or(7, |it| it.len());
    { let mut v = Cursor::new(t); } =>
        v.read(&mut [0; 2]).unwrap_or(7), v.read_exact(&mut [0; 2]).is_ok(), v.position();
    { let mut v = BufReader::new(t); } =>
        v.read_until(10, &mut Vec::new()).unwrap_or(7), v.fill_buf().map_or(7, |it| it.len());
    { let mut v = t.lines(); } => v.next().is_some_and(|it| it.is_ok()), v.next().is_some();
    { let v = Cell::new(m); let w = if i > 0 { &v } else { &Cell::new(0) }; w.set(n); } =>
        v.get(), w.replace(3), v.get();
    { let v = Rc::new(Cell::new(m)); v.clone().set(n); (*v).clone().set(3); } => v.get();
    { let v = RefCell::new(m); let mut w = v.borrow_mut(); *w = n; } => *w;
    { let (mut v, mut w) = (Box::new(m), n); mem::swap(&mut *v, &mut w); } => *v, mem::replace(&mut w, 3), w;
    { let v = RefCell::new(m); *v.borrow_mut() = n; let w = *v.borrow(); } => w, v.replace(3), v.take();
    { let mut v = Cursor::new(t); v.set_position(y); } =>
        v.seek(SeekFrom::Current(x)).unwrap_or(7), v.read(&mut [0; 2]).unwrap_or(7), v.position();
    { let mut v = Cursor::new(t); v.seek(SeekFrom::Start(i as u64)); } =>
        v.read_exact(&mut [0; 2]).is_ok(), v.stream_position().unwrap_or(7), v.get_ref().len();
    { let (mut v, mut w) = (Cursor::new(s), p.to_owned()); } =>
        v.read_line(&mut w).unwrap_or(7), w.len(), v.position();
    {} => mem::size_of::<(u8, u32)>(), mem::align_of::<u64>();
}
