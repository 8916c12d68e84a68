//! Where an iterator is too short, std takes fewer items than stepping would. These functions have
//! no arguments, so one wrong run would pass for a proof.

pub fn zipped_with_less() {
    let mut items = [1, 2, 3].iter();
    items.by_ref().zip(0..1).count();
    while items.len() == 2 {} // expect: hangs (witness: )
}

pub fn mapped_and_zipped() {
    let mut calls = 0;
    for _ in [1, 2, 3].iter().map(|_| calls += 1).zip([1].iter()) {}
    while calls == 1 {} // expect: hangs (witness: )
}

pub fn skipped_too_far() {
    let mut calls = 0;
    [1, 2, 3].iter().map(|_| calls += 1).skip(5).take(5).for_each(drop);
    while calls == 0 {} // expect: hangs (witness: )
}

pub fn inverted_range() {
    let mut range = 5..3u8;
    range.nth(0);
    while range.start == 3 {} // expect: hangs (witness: )
}

pub fn peeked_the_end() {
    let mut calls = 0;
    let mut items = std::iter::from_fn(|| { calls += 1; (calls % 2 == 0).then_some(()) }).peekable();
    items.next_if(|_| true);
    let has_ended = items.next().is_none();
    while has_ended {} // expect: hangs (witness: )
}

pub fn leaked_drain() {
    let mut items = vec![1, 2, 3];
    let _ = std::mem::ManuallyDrop::new(items.drain(..1));
    while items.is_empty() {} // expect: hangs (witness: )
}

pub fn zipped_unseen() {
    let sum: u8 = [1, 2, 3].iter().zip(0..1).map(|(a, b)| a + b).sum();
    while sum != 1 {} // expect: proved
}
