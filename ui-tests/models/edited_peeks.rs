//! In a crate that can replace a peeked item, a `Peekable` is only known to run out.

pub fn every_item(n: u32) {
    let mut items = (0..n).peekable();
    while let Some(item) = items.peek_mut() { // expect: ends
        *item = 5;
        items.next();
    }
    let mut items = (0..n).peekable();
    while items.peek().is_some() { // expect: proved
        items.next();
    }
}

pub fn out_of_order() {
    let mut items = (0..10u32).peekable();
    if let Some(first) = items.peek_mut() { *first = 5 }
    let (Some(first), Some(second)) = (items.next(), items.next()) else { return };
    while second < first {} // expect: hangs (witness: )
}
