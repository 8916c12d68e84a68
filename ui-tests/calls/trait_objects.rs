//! A loop over a `dyn` of the crate's own trait is proved for each implementation in sight.

pub mod kept {
    pub trait Position {
        fn at_end(&self) -> bool;
    }

    pub trait Source: Position {
        fn peek(&mut self) -> Option<u8>;
        fn advance(&mut self);
    }

    pub struct Indexed<'a>(pub &'a [u8], pub usize);

    impl Position for Indexed<'_> {
        fn at_end(&self) -> bool {
            self.1 >= self.0.len()
        }
    }

    impl Source for Indexed<'_> {
        fn peek(&mut self) -> Option<u8> {
            self.0.get(self.1).copied()
        }

        fn advance(&mut self) {
            self.1 = self.0.len().min(self.1 + 1);
        }
    }

    pub struct Counted<S>(pub S, pub u8);

    impl<S: Position> Position for Counted<S> {
        fn at_end(&self) -> bool {
            self.0.at_end()
        }
    }

    impl<S: Source> Source for Counted<S> {
        fn peek(&mut self) -> Option<u8> {
            self.0.peek()
        }

        fn advance(&mut self) {
            self.1 ^= 1;
            self.0.advance();
        }
    }

    pub fn blanks(source: &mut dyn Source) {
        while source.peek() == Some(b' ') { // expect: finite
            source.advance();
        }
    }

    pub fn line(source: &mut dyn Source) {
        while source.peek() != Some(b'\n') { // expect: hangs (witness: &mut Indexed(b"a", 0))
            source.advance();
        }
    }

    pub struct Lexer {
        pub source: Box<dyn Source + Send>,
    }

    impl Lexer {
        fn eat(&mut self, byte: u8) -> bool {
            let is_there = self.source.peek() == Some(byte);
            if is_there {
                self.source.advance();
            }
            is_there
        }

        pub fn rest(&mut self) {
            while !self.source.at_end() { // expect: finite
                if !self.eat(b'\\') {
                    self.source.advance();
                }
            }
        }

        pub fn escapes(&mut self) {
            while !self.source.at_end() { // expect: hangs (call: Lexer { source: Box::new(Indexed(b"a", 0)) }.escapes())
                self.eat(b'\\');
            }
        }
    }
}

pub mod broken {
    pub trait Source {
        fn byte(&mut self) -> Option<u8>;
    }

    impl Source for std::slice::Iter<'_, u8> {
        fn byte(&mut self) -> Option<u8> {
            self.next().copied()
        }
    }

    pub struct Padded<'a>(pub &'a mut dyn Source);

    impl Source for Padded<'_> {
        fn byte(&mut self) -> Option<u8> {
            self.0.byte().or(Some(0))
        }
    }

    pub fn object(source: &mut dyn Source) {
        while source.byte().is_some() {} // expect: hangs (witness: &mut Padded(&mut [].iter()))
    }

    pub fn generic(source: &mut impl Source) {
        while source.byte().is_some() {} // expect: hangs (witness: &mut Padded(&mut [].iter()))
    }
}

pub mod wrapped {
    pub trait Source {
        type Item;
        fn item(&mut self) -> Option<Self::Item>;
    }

    impl<T: Copy> Source for &[T] {
        type Item = T;

        fn item(&mut self) -> Option<T> {
            let (first, rest) = self.split_first()?;
            *self = rest;
            Some(*first)
        }
    }

    pub struct Doubled(pub Box<dyn Source<Item = u8>>);

    impl Source for Doubled {
        type Item = u16;

        fn item(&mut self) -> Option<u16> {
            Some(2 * u16::from(self.0.item()?))
        }
    }

    pub fn generic(source: &mut impl Source<Item = u16>) {
        while source.item().is_some() {} // expect: finite
    }

    pub fn object(source: &mut dyn Source<Item = u8>) {
        while source.item().is_some() {} // expect: finite
    }
}

/// Each implementation ends this loop when it is on both sides, so a private trait is not enough.
pub mod mixed {
    trait Walk {
        fn at(&self) -> u8;
        fn step(&mut self);
    }

    struct Slow(u8);
    struct Stuck;

    impl Walk for Slow {
        fn at(&self) -> u8 {
            self.0
        }

        fn step(&mut self) {
            self.0 = self.0.saturating_add(1);
        }
    }

    impl Walk for Stuck {
        fn at(&self) -> u8 {
            0
        }

        fn step(&mut self) {}
    }

    fn objects(behind: &mut dyn Walk, ahead: &dyn Walk) {
        while behind.at() < ahead.at() { // expect: hangs (witness: &mut Stuck, &Slow(1))
            behind.step();
        }
    }

    fn parameter<W: Walk + ?Sized>(behind: &mut W, ahead: &W) {
        while behind.at() < ahead.at() { // expect: hangs (call: parameter::<dyn Walk>(&mut Stuck, &Slow(1)))
            behind.step();
        }
    }

    fn two_parameters(behind: &mut impl Walk, ahead: &impl Walk) {
        while behind.at() < ahead.at() { // expect: hangs (witness: &mut Stuck, &Slow(1))
            behind.step();
        }
    }
}
