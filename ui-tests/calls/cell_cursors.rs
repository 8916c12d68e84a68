//! A position in a `Cell`, moved by callees that are too large for a brief summary.

use std::cell::Cell;

pub struct Scanner<'a> {
    text: &'a [u8],
    pos: Cell<usize>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Scanner { text, pos: Cell::new(0) }
    }

    fn peek(&self) -> Option<u8> {
        self.text.get(self.pos.get()).copied()
    }

    fn bump(&self) -> Option<u8> {
        let byte = self.peek()?;
        self.pos.set(self.pos.get() + 1);
        Some(byte)
    }

    fn skip_groups(&self, rewinds: bool) {
        while self.peek() == Some(b'(') {
            while self.bump().is_some_and(|byte| byte != b')') {
                while self.peek() == Some(b' ') { self.bump(); }
                while self.peek() == Some(b'#') {
                    while self.bump().is_some_and(|byte| byte != b'\n') {}
                }
            }
        }
        if rewinds {
            self.pos.set(0);
        }
    }

    pub fn skips(&self) {
        while self.bump().is_some() { self.skip_groups(false) } // expect: proved
    }

    pub fn skips_and_rewinds(&self) {
        while self.bump().is_some() { self.skip_groups(true) } // expect: hangs (call: Scanner::new(b"a").skips_and_rewinds())
    }
}
