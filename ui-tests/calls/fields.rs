//! A private field may be relied on if everything that builds or writes the struct keeps it so.

macro_rules! blocks {
    ($name:ident) => {
        pub struct $name<'a> {
            rest: &'a [u8],
            size: usize,
        }

        impl<'a> $name<'a> {
            pub fn new(rest: &'a [u8], size: usize) -> Self {
                assert!(size > 0);
                $name { rest, size }
            }

            fn step(&mut self) {
                self.rest = &self.rest[self.size.min(self.rest.len())..];
            }
        }
    };
}

blocks!(Kept);
blocks!(Assigned);
blocks!(Lent);
blocks!(Built);

impl Kept<'_> {
    pub fn resize(&mut self, size: usize) {
        self.size = size.max(1);
    }

    pub fn finish(&mut self) {
        while !self.rest.is_empty() { self.step() } // expect: proved
    }
}

impl Assigned<'_> {
    pub fn halved(mut self) -> Self {
        self.size /= 2;
        self
    }

    pub fn finish(&mut self) {
        while !self.rest.is_empty() { self.step() } // expect: hangs (call: Assigned::new(&[0], 1).halved().finish())
    }
}

impl Lent<'_> {
    pub fn emptied(mut self) -> Self {
        std::mem::take(&mut self.size);
        self
    }

    pub fn finish(&mut self) {
        while !self.rest.is_empty() { self.step() } // expect: hangs (call: Lent::new(&[0], 1).emptied().finish())
    }
}

impl Built<'_> {
    pub const BLANK: Built<'static> = Built { rest: &[0], size: 0 };

    pub fn finish(mut self) {
        while !self.rest.is_empty() { self.step() } // expect: hangs (call: Built::BLANK.finish())
    }
}

pub struct Window {
    at: u32,
    end: u32,
}

impl Window {
    pub fn new(end: u32) -> Self {
        Window { at: 0, end }
    }

    pub fn seek(&mut self, at: u32) {
        self.at = at.min(self.end);
    }

    pub fn rest(&self) {
        let mut at = u64::from(self.at);
        while at != u64::from(self.end) { at += 1 } // expect: proved
    }
}

pub struct Overshot {
    at: u32,
    end: u32,
}

impl Overshot {
    pub fn new(at: u32, end: u32) -> Self {
        Overshot { at, end }
    }

    pub fn rest(&self) {
        let mut at = self.at;
        while at != self.end { at = at.saturating_add(1) } // expect: hangs (call: Overshot::new(1, 0).rest())
    }
}
