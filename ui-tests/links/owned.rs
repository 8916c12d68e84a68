//! Chains of boxes whose links lie in cells.

use std::cell::{Cell, RefCell};

#[derive(Default)]
pub struct Block {
    pub size: usize,
    pub older: Cell<Option<Box<Block>>>,
}

pub fn pair() -> Box<Block> {
    Box::new(Block { size: 1, older: Cell::new(Some(Box::default())) })
}

pub fn takes(mut next: Option<Box<Block>>, freed: &mut usize) {
    while let Some(block) = next { // expect: proved
        *freed += block.size;
        next = block.older.take();
    }
}

pub fn replaces(mut block: Box<Block>) -> usize {
    while let Some(older) = block.older.replace(None) { // expect: proved
        block = older;
    }
    block.size
}

pub fn unwraps(mut next: Option<Box<Block>>, sizes: &mut Vec<usize>) {
    while let Some(block) = next.take() { // expect: proved
        sizes.push(block.size);
        next = block.older.into_inner();
    }
}

pub struct Page {
    pub next: RefCell<Option<Box<Page>>>,
}

pub fn borrows(mut next: Option<Box<Page>>) {
    while let Some(page) = next { // expect: proved
        next = page.next.borrow_mut().take();
    }
}

pub fn keeps_large(mut next: Option<Box<Block>>) {
    while let Some(block) = next { // expect: hangs (witness: Some(pair()))
        next = if block.size > 0 { Some(block) } else { block.older.take() };
    }
}

pub fn grows_ahead(mut next: Option<Box<Block>>) {
    while let Some(block) = next { // expect: hangs (witness: Some(pair()))
        next = block.older.take();
        if let Some(older) = &next {
            older.older.set(Some(pair()));
        }
    }
}

pub fn lends_the_rest(mut next: Option<Box<Block>>, visit: fn(&Block)) {
    while let Some(block) = next { // expect: hangs (witness: Some(pair()), |block| block.older.set(Some(pair())))
        visit(&block);
        next = block.older.take();
    }
}

pub fn puts_back(mut next: Option<Box<Block>>) {
    while let Some(block) = next { // expect: hangs (witness: Some(pair()))
        next = block.older.take();
        if let Some(older) = &next {
            older.older.swap(&Cell::new(Some(block)));
        }
    }
}

pub fn is_misled_by_an_alias(mut next: Option<Box<Block>>, a: &Cell<bool>, b: &Cell<bool>) {
    while next.is_some() { // expect: hangs (call: let it = Cell::new(false); is_misled_by_an_alias(Some(pair()), &it, &it))
        a.set(true);
        b.set(false);
        if a.get() {
            next = next.unwrap().older.take();
        }
    }
}

struct Refill<'a>(&'a Block, String);

impl Drop for Refill<'_> {
    fn drop(&mut self) {
        self.0.older.set(Some(pair()));
    }
}

pub fn is_refilled_by_a_destructor(mut next: Option<Box<Block>>) {
    while let Some(block) = next { // expect: hangs (witness: Some(pair()))
        {
            let _guards = (Refill(&block, String::new()), Refill(&block, String::new()));
        }
        next = block.older.take();
    }
}
