//! The interpreter's standard library against the real one.
//!
//! Each function reaches its loop only if all its assertions hold. So the warning shows that the
//! interpreter agrees with them, and running the witness shows that the real library does.

use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, VecDeque};
use std::io::{BufRead, BufReader, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::iter;

pub fn integers() {
    assert!(200u8.checked_add(56).is_none() && 200u8.wrapping_add(57) == 1);
    assert!((-100i8).saturating_sub(100) == -128 && (-100i8).saturating_mul(-2) == 127);
    assert!(i8::MIN.checked_div(-1).is_none() && i8::MIN.checked_rem(-1).is_none());
    assert!(i8::MIN.wrapping_abs() == i8::MIN && i8::MIN.unsigned_abs() == 128);
    assert!((-7i32).div_euclid(2) == -4 && (-7i32).div_euclid(-2) == 4);
    assert!((-7i32).rem_euclid(-3) == 2 && 7u32.div_ceil(2) == 4);
    assert!((-2i8).checked_pow(7) == Some(-128) && 2i8.checked_pow(7).is_none());
    assert!(3u8.wrapping_pow(6) == 217 && 129u8.checked_next_power_of_two().is_none());
    assert!(1u8.wrapping_shl(9) == 2 && 1u8.checked_shl(8).is_none());
    assert!(5u8.checked_add_signed(-6).is_none() && 5u8.overflowing_sub(6) == (255, true));
    assert!((-2i16).leading_ones() == 15 && 0u16.trailing_zeros() == 16);
    assert!(0x81u8.rotate_left(1) == 3 && 3u8.rotate_right(1) == 0x81);
    assert!(0x0102u16.to_be_bytes() == [1, 2] && i16::from_le_bytes([0, 128]) == i16::MIN);
    assert!(u8::try_from(256u32).is_err() && u128::try_from(-1i8).is_err());
    assert!(u128::MAX / 2 == i128::MAX as u128 && u128::MAX > 1);
    assert!(3u8.abs_diff(250) == 247 && 9u32.clamp(1, 5) == 5 && 1000u32.ilog10() == 3);
    assert!(-1.5f32 as u8 == 0 && 1e9f64 as i8 == 127 && f64::NAN as i32 == 0);
    assert!(16_777_216f32 + 1.0 == 16_777_216.0 && (-2.5f64).round() == -3.0);
    assert!(1f32.to_bits() == 0x3f80_0000 && std::num::NonZero::new(0u8).is_none());
    assert!('7'.to_digit(8) == Some(7) && b'Q'.to_ascii_lowercase() == b'q');
    loop {} //~ diverging_loop
}

pub fn slices() {
    let mut t = [3, 1, 2, 5];
    assert!(t.get(4).is_none() && t.get(1..=2) == Some(&[1, 2][..]) && t.get(5..).is_none());
    assert!(t.split_last() == Some((&5, &[3, 1, 2][..])) && t[1..].starts_with(&[1, 2]));
    assert!(!t[..1].ends_with(&[0, 3]) && t.strip_suffix(&[5]).is_some() && t.contains(&2));
    assert!(t.chunks(3).last() == Some(&[5][..]) && t.chunks_exact(3).count() == 1);
    t.sort();
    assert!(t == [1, 2, 3, 5] && t.binary_search(&4) == Err(3));
    assert!([0, 1, 2].binary_search(&1) == Ok(1) && t.partition_point(|&x| x < 3) == 2);
    let mut pairs = [(2, 'a'), (1, 'b'), (2, 'c'), (1, 'a')];
    pairs.sort_by_key(|pair| pair.0);
    assert!(pairs == [(1, 'b'), (1, 'a'), (2, 'a'), (2, 'c')]);
    t[1..].rotate_right(1);
    t.swap(0, 3);
    assert!(t == [3, 5, 2, 1] && t[..2].cmp(&t[..]) == Ordering::Less);
    let mut v = vec![1, 2, 3, 4, 5];
    assert!(v.swap_remove(0) == 1 && v.remove(1) == 2 && v == [5, 3, 4]);
    v.insert(3, 9);
    v.retain(|&x| x != 3);
    assert!(v.drain(..1).next() == Some(5) && v.split_off(1) == [9]);
    v.resize(3, 7);
    v.extend(&[8]);
    assert!(v == [4, 7, 7, 8]);
    let mut queue = VecDeque::from([1, 2]);
    queue.push_front(0);
    assert!(queue.remove(3).is_none() && queue.pop_back() == Some(2) && queue[1] == 1);
    loop {} //~ diverging_loop
}

pub fn text() {
    let s = " aé,aaa,";
    assert!(s.len() == 9 && s.get(..3).is_none() && s.trim().starts_with("aé"));
    assert!(s.find("aa") == Some(5) && s.rfind("aa") == Some(6) && s.find("") == Some(0));
    assert!(s.find(char::is_alphabetic) == Some(1) && s.rfind(['é', ' ']) == Some(2));
    assert!(s.split(',').count() == 3 && s.split_once(',') == Some((" aé", "aaa,")));
    assert!(s.replace("aa", "b") == " aé,ba," && "ab".replace("", "-") == "-a-b-");
    assert!("aaab".trim_start_matches("aa") == "ab" && "baaa".trim_end_matches("aa") == "ba");
    assert!(s.char_indices().nth(3) == Some((4, ',')) && s[..4].chars().next_back() == Some('é'));
    assert!("+7".parse::<u8>().ok() == Some(7) && "-0".parse::<u8>().is_err());
    let mut owned = String::from("é");
    owned.push('x');
    owned.insert_str(0, "ab");
    assert!(owned.remove(2) == 'é' && owned.pop() == Some('x') && owned + "c" == "abc");
    loop {} //~ diverging_loop
}

pub fn collections() {
    let mut map = HashMap::new();
    assert!(map.insert("a", 1).is_none() && map.insert("a", 2) == Some(1));
    *map.entry("b").or_insert(5) += 1;
    assert!(map["b"] == 6 && map.remove("a") == Some(2) && !map.contains_key("a"));
    let mut set = HashSet::from([(1, 2), (1, 2)]);
    assert!(set.len() == 1 && !set.insert((1, 2)) && set.remove(&(1, 2)));
    let mut tree = BTreeSet::from([3, 1, 2]);
    assert!(tree.pop_first() == Some(1) && tree.last() == Some(&3));
    let names = BTreeMap::from([(2, 'b'), (1, 'a')]);
    assert!(names.values().collect::<String>() == "ab");
    let mut heap = BinaryHeap::from([Reverse(2), Reverse(1), Reverse(2)]);
    assert!(heap.pop() == Some(Reverse(1)) && heap.len() == 2);
    loop {} //~ diverging_loop
}

pub fn iterators() {
    let all = |items: &mut dyn Iterator<Item = u32>| items.collect::<Vec<_>>();
    assert!(all(&mut (0..7).rev().step_by(3)) == [6, 3, 0] && all(&mut (1..=2).rev()) == [2, 1]);
    assert!(all(&mut (1..3).cycle().skip(1).take(4)) == [2, 1, 2, 1]);
    assert!(all(&mut (0..4).flat_map(|n| 0..n).filter(|&n| n > 0)) == [1, 1, 2]);
    assert!(all(&mut (0..).skip_while(|&n| n < 2).take_while(|&n| n < 4)) == [2, 3]);
    assert!(all(&mut iter::once(9).chain((0..2).zip(5..).map(|(a, b)| a + b))) == [9, 5, 7]);
    assert!(all(&mut iter::successors(Some(2u32), |n| n.checked_sub(1))) == [2, 1, 0]);
    let t = [4, 7, 7, 1];
    assert!(t.iter().enumerate().next_back() == Some((3, &1)) && t.iter().sum::<i32>() == 19);
    assert!(t.iter().position(|&x| x == 7) == Some(1) && t.iter().rposition(|&x| x == 7) == Some(2));
    assert!(t.iter().all(|&x| x > 0) && !t.iter().any(|&x| x > 7) && t.iter().min() == Some(&1));
    assert!(t.iter().copied().fold(0, |a, b| a * 10 + b) == 4771);
    assert!(t.iter().try_fold(0i32, |sum, x| sum.checked_add(*x)) == Some(19));
    let mut rest = t.into_iter().peekable();
    assert!(rest.next_if_eq(&7).is_none() && rest.next() == Some(4) && rest.peek() == Some(&7));
    loop {} //~ diverging_loop
}

pub fn streams() {
    let (mut cursor, mut buffer, mut line) = (Cursor::new(*b"a\nbcd"), [0; 2], String::new());
    assert!(cursor.read_line(&mut line).ok() == Some(2) && line == "a\n");
    assert!((&mut cursor).take(1).read(&mut buffer).ok() == Some(1) && buffer == *b"b\0");
    assert!(cursor.seek(SeekFrom::Current(-4)).is_err());
    assert!(cursor.seek(SeekFrom::End(-1)).ok() == Some(4));
    assert!(cursor.read_exact(&mut buffer[..1]).is_ok() && buffer == *b"d\0");
    assert!(cursor.read_exact(&mut buffer).is_err_and(|e| e.kind() == ErrorKind::UnexpectedEof));
    assert!(cursor.position() == 5 && cursor.write(b"x").ok() == Some(0));
    let mut room = &mut buffer[..];
    assert!(room.write_all(b"xyz").is_err_and(|e| e.kind() == ErrorKind::WriteZero));
    assert!(room.is_empty() && buffer == *b"xy");
    let mut source = &b"c\nd"[..];
    let mut chain = b"ab".chain(BufReader::new(&mut source));
    assert!(chain.read_line(&mut line).ok() == Some(4) && line == "a\nabc\n");
    assert!(chain.bytes().count() == 1 && source.is_empty());
    loop {} //~ diverging_loop
}
