//! A `&mut` is an address. Where we lose track of one, its target becomes unknown.

use std::hint::black_box;

pub struct Pair {
    pub a: u32,
    pub b: u32,
}

pub fn other_field_is_lent(p: &mut Pair, visit: fn(&mut u32)) {
    while p.a < 10 { // expect: proved
        p.a += 1;
        visit(&mut p.b);
    }
}

pub fn own_field_is_lent(p: &mut Pair, visit: fn(&mut u32)) {
    while p.a < 10 { // expect: hangs (witness: &mut Pair { a: 0, b: 0 }, |a| *a = 0)
        p.a += 1;
        visit(&mut p.a);
    }
}

pub fn lent_through_an_array(mut i: u32) {
    while i < 10 { // expect: hangs (witness: 0)
        i += 1;
        let lent = [&mut i];
        *lent[black_box(0)] = 0;
    }
}

pub fn lent_through_a_vector(mut i: u32) {
    while i < 10 { // expect: hangs (witness: 0)
        i += 1;
        let mut lent = Vec::new();
        lent.push(&mut i);
        *lent.pop().unwrap() = 0;
    }
}

pub fn lent_to_a_boxed_closure(mut i: u32) {
    while i < 10 { // expect: hangs (witness: 0)
        i += 1;
        let mut reset: Box<dyn FnMut()> = Box::new(|| i = 0);
        reset();
    }
}

pub fn item_just_written(t: &mut [u32], i: usize) {
    t[i] = 0;
    while t[i] > 0 {} // expect: proved
}

pub fn items_may_be_one(t: &mut [u32], i: usize, j: usize) {
    t[i] = 0;
    t[j] = 1;
    while t[i] > 0 {} // expect: hangs (witness: &mut [0], 0, 0)
}

pub fn rest_of_a_pattern(t: &mut [u32; 3]) {
    t[1] = 0;
    let [_, rest @ ..] = t;
    rest[0] = 1;
    while t[1] > 0 {} // expect: hangs (witness: &mut [0; 3])
}

pub fn half_of_a_split(t: &mut [u32]) {
    t[1] = 0;
    t.split_at_mut(1).1[0] = 1;
    while t[1] > 0 {} // expect: hangs (witness: &mut [0; 2])
}

pub fn either_counter(a: &mut u32, b: &mut u32, c: &mut u32, which: u8) {
    let chosen = match which { 0 => a, 1 => b, _ => c };
    while *chosen > 0 { // expect: proved
        *chosen -= 1;
    }
}

pub fn reborrow_of_a_joined_pointer(a: &mut u32, b: &mut u32, c: &mut u32, which: u8, n: usize) {
    let chosen = match which { 0 => a, 1 => b, _ => c };
    *chosen = 1;
    let again = &mut *chosen;
    for _ in 0..n {}
    *again = 0;
    while *chosen == 0 {} // expect: hangs (witness: &mut 0, &mut 0, &mut 0, 0, 1)
}

pub fn reborrow_two_pointers_down(t: [&mut u32; 3], which: u8, n: usize) {
    let [mut a, mut b, mut c] = t;
    let chosen = match which { 0 => &mut a, 1 => &mut b, _ => &mut c };
    **chosen = 1;
    let again = &mut **chosen;
    for _ in 0..n {}
    *again = 0;
    while **chosen == 0 {} // expect: hangs (witness: [&mut 0, &mut 0, &mut 0], 0, 1)
}

pub struct View<'a> {
    pub count: &'a mut u32,
}

pub fn reborrow_through_a_field<'a>(a: &mut View<'a>, b: &mut View<'a>, c: &mut View<'a>, which: u8, n: usize) {
    let chosen = match which { 0 => a, 1 => b, _ => c };
    *chosen.count = 1;
    let again = &mut *chosen.count;
    for _ in 0..n {}
    *again = 0;
    while *chosen.count == 0 {} // expect: hangs (witness: &mut View { count: &mut 0 }, &mut View { count: &mut 0 }, &mut View { count: &mut 0 }, 0, 1)
}

pub fn pointer_that_moves_on(a: &mut u32, b: &mut u32) {
    let (mut now, mut later) = (a, b);
    while *now > 0 { // expect: hangs (witness: &mut 2, &mut 2)
        *now -= 1;
        *later += 1;
        std::mem::swap(&mut now, &mut later);
    }
}

pub struct Link {
    pub count: u32,
    pub next: Option<&'static mut Link>,
}

pub fn item_inside_a_recursive_type(links: &mut [Link], visit: fn(Option<&mut Link>)) {
    links[0].count = 0;
    visit(links.first_mut());
    while links[0].count > 0 {} // expect: hangs (witness: &mut [Link { count: 0, next: None }], |link| link.unwrap().count = 1)
}

pub union Bits {
    pub word: u16,
    pub low: u8,
}

pub fn fields_of_a_union(mut bits: Bits) {
    while unsafe { bits.word } > 0 { // expect: hangs (witness: Bits { word: 0x0101 })
        unsafe { bits.word -= 1 };
        bits.low = 1;
    }
}

pub fn borrow_renewed_each_round(mut i: u32) {
    let mut r = &mut i;
    loop { // expect: hangs (witness: 0)
        *r = 0;
        i += 1;
        if i >= 10 { break }
        r = &mut i;
    }
}

pub fn borrow_of_either(mut i: u32, mut j: u32, own: bool) {
    let mut r = &mut j;
    loop { // expect: hangs (witness: 5, 0, true)
        *r = 5;
        if i == 0 { break }
        i -= 1;
        r = if own { &mut i } else { &mut j };
    }
}

pub fn swap_slices<'a>(mut a: &'a mut [u8], mut b: &'a mut [u8], f: fn(&mut &'a mut [u8], &mut &'a mut [u8])) {
    if !a.is_empty() { return }
    f(&mut a, &mut b);
    while !a.is_empty() {} // expect: hangs (witness: &mut [], &mut [0], |a, b| std::mem::swap(a, b))
}

pub fn boxed_slice(mut a: Box<[u8]>, f: fn(&mut Box<[u8]>)) {
    if !a.is_empty() { return }
    f(&mut a);
    while !a.is_empty() {} // expect: hangs (witness: Box::new([]), |a| *a = Box::new([0]))
}

pub fn panics_caught(mut i: u32) {
    while i > 0 { // expect: hangs (witness: 1)
        let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| { if i == 1 { std::panic::resume_unwind(Box::new(())) } i -= 1 }));
    }
}
