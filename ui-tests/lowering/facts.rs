//@check-pass
//@rustc-env: NOETHER_DUMP=shown_?
use std::cell::RefCell;
use std::collections::HashMap;
use std::future::Future;
use std::iter::{Copied, Map, Peekable};
use std::rc::Rc;
use std::{fmt, slice, str};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct User(u32);

pub fn shown_calling_back<T: Clone>(
    map: &HashMap<User, u32>,
    users: &Vec<User>,
    pair: &(u8, [User; 2]),
    any: &Vec<T>,
    boxed: &mut Box<dyn Iterator<Item = u8>>,
    pointer: &mut Map<str::Bytes<'_>, fn(u8) -> u8>,
    list: &mut fmt::DebugList<'_, '_>,
    digit: Option<u8>,
) {
    let _ = map[&User(0)];
    let _ = users.clone();
    let _ = pair.clone();
    let _ = any.clone();
    let _ = boxed.next();
    let _ = pointer.next();
    let _ = list.entry(&1);
    let _ = digit.map(|it| it);
    let _ = Some(users).map(Vec::clone);
}

pub fn shown_staying<T>(
    users: &mut Vec<User>,
    any: &Vec<T>,
    shared: &Rc<User>,
    items: &mut slice::Iter<'_, User>,
    chars: &mut Peekable<str::Chars<'_>>,
    copies: &mut Copied<slice::Iter<'_, User>>,
    map: &HashMap<u32, User>,
    pair: &(u8, Rc<User>),
) {
    users.push(User(0));
    let _ = any.len();
    let _ = shared.clone();
    let _ = items.next();
    let _ = chars.peek();
    let _ = copies.next();
    let _ = map.get(&0);
    let _ = pair.clone();
    let _ = Some(any).map(Vec::len);
}

pub trait Source<K> {
    fn picked<T>(&self) -> Option<T>;
    fn fixed<T>(&self, seed: T) -> Option<(K, &Self)>;
    fn picked_later<T>(&self) -> impl Future<Output = T>;
    fn fixed_later<T>(&self, seed: T) -> impl Future<Output = u8>;
}

pub fn shown_results(source: &impl Source<u8>) {
    let _ = source.picked::<u8>();
    let _ = source.fixed(0);
    let _ = source.picked_later::<u8>();
    let _ = source.fixed_later(0);
}

async fn echo<T>(value: T) -> T {
    value
}

pub fn shown_future() -> impl Future<Output = u16> {
    echo(1)
}

pub trait Node<T> {}
impl<T> Node<T> for User {}
impl<T> Node<T> for u8 {}
impl<T> Node<T> for u16 {}
impl<T> Node<T> for u32 {}

pub const NODES: &[&dyn Node<bool>] = &[&0_u8];

pub fn make<T>() -> (Rc<RefCell<dyn Node<bool>>>, Box<dyn Node<char>>, Box<dyn Node<T>>) {
    (Rc::new(RefCell::new(User(0))), Box::new(0_u16), (|| Box::new(0_u32) as Box<dyn Node<T>>)())
}

pub fn shown_objects(_: &dyn Node<bool>, _: &dyn Node<char>) {}
