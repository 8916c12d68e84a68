//! A `dyn` iterator is no better than what the crate is seen to make it from.

use std::iter;

type Items<'a, T> = Box<dyn Iterator<Item = T> + 'a>;

pub fn is_not_known_to_end() {
    let items: Items<i8> = Box::new(iter::from_fn(|| Some(1)));
    for _ in items {} // expect: hangs (witness: )
}

pub fn is_known_to_end() {
    let items: Items<i8> = Box::new(iter::from_fn(|| Some(1)).take(9));
    for _ in items {} // expect: finite
}

fn boxed<'a, T>(items: impl Iterator<Item = T> + 'a) -> Items<'a, T> {
    Box::new(items)
}

pub fn boxes_an_endless_one_in_a_helper() {
    for _ in boxed(iter::repeat(1_u8)) {} // expect: hangs (witness: )
}

pub fn boxes_a_range_in_a_helper() {
    for _ in boxed(0..9_u8) {} // expect: finite
}

pub fn boxes_in_a_closure() {
    let items = Some(iter::repeat(true)).map(|items| Box::new(items) as Items<bool>);
    for _ in items.unwrap() {} // expect: hangs (witness: )
}

fn replace(items: &mut Items<u16>) {
    *items = Box::new(iter::repeat(0));
}

pub fn has_it_replaced() {
    let mut items: Items<u16> = Box::new(0..1);
    replace(&mut items);
    for _ in items {} // expect: hangs (witness: )
}

pub fn drops_a_bound() {
    let items: Box<dyn Iterator<Item = u64> + Send> = Box::new(0..);
    for _ in items as Items<u64> {} // expect: hangs (witness: )
}
