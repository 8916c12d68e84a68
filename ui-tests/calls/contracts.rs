//! Loops that call a trait's methods are proved for each implementation in sight.

pub mod open {
    pub trait Source {
        fn remaining(&self) -> usize;
        fn fill(&mut self, into: &mut [u8]) -> Option<()>;
        fn rewind(&mut self);

        fn byte(&mut self) -> Option<u8> {
            let mut one = [0];
            self.fill(&mut one)?;
            Some(one[0])
        }

        fn skip_blanks(&mut self) -> Option<()> {
            while self.byte()? == b' ' {} // expect: finite
            Some(())
        }
    }

    pub struct Buffer<T> {
        pub data: T,
        pub at: usize,
    }

    impl<T: AsRef<[u8]>> Source for Buffer<T> {
        fn remaining(&self) -> usize {
            self.data.as_ref().len().saturating_sub(self.at)
        }

        fn fill(&mut self, into: &mut [u8]) -> Option<()> {
            into.copy_from_slice(self.data.as_ref().get(self.at..)?.get(..into.len())?);
            self.at += into.len();
            Some(())
        }

        fn rewind(&mut self) {
            self.at = 0;
        }
    }

    pub struct Counted<S> {
        pub inner: S,
        pub calls: u8,
    }

    impl<S: Source> Source for Counted<S> {
        fn remaining(&self) -> usize {
            self.inner.remaining()
        }

        fn fill(&mut self, into: &mut [u8]) -> Option<()> {
            self.calls = self.calls.wrapping_add(1);
            self.inner.fill(into)
        }

        fn rewind(&mut self) {
            self.inner.rewind()
        }
    }

    pub fn pairs(source: &mut impl Source) -> Option<()> {
        while source.remaining() > 0 { // expect: finite
            source.fill(&mut [0; 2])?;
        }
        Some(())
    }

    pub fn blocks(source: &mut impl Source, block: &mut [u8]) -> Option<()> {
        while source.remaining() > 0 { // expect: hangs (witness: &mut Buffer { data: [1u8], at: 0 }, &mut [])
            source.fill(block)?;
        }
        Some(())
    }

    pub fn pairs_leniently(source: &mut impl Source) {
        while source.remaining() > 0 { // expect: hangs (witness: &mut Buffer { data: [1u8], at: 0 })
            source.fill(&mut [0; 2]);
        }
    }

    pub fn restarts(source: &mut impl Source) -> Option<()> {
        loop { // expect: hangs (witness: &mut Buffer { data: [0u8], at: 0 })
            if source.byte()? == 0 {
                source.rewind();
            }
        }
    }
}

pub mod broken {
    pub trait Source {
        fn byte(&mut self) -> Option<u8>;

        fn letter(&mut self) -> Option<char> {
            self.byte().map(char::from)
        }
    }

    impl Source for &[u8] {
        fn byte(&mut self) -> Option<u8> {
            let (first, rest) = self.split_first()?;
            *self = rest;
            Some(*first)
        }
    }

    pub struct Text<'a>(pub &'a [u8]);

    impl Source for Text<'_> {
        fn byte(&mut self) -> Option<u8> {
            self.0.byte()
        }

        fn letter(&mut self) -> Option<char> {
            self.0.first().map(|&it| char::from(it))
        }
    }

    pub fn bytes(source: &mut impl Source) {
        while source.byte().is_some() {} // expect: finite
    }

    pub fn letters(source: &mut impl Source) {
        while source.letter().is_some() {} // expect: hangs (witness: &mut Text(b"a"))
    }
}

pub mod broken_wrapper {
    pub trait Source {
        fn byte(&mut self) -> Option<u8>;
    }

    pub struct Nothing;

    impl Source for Nothing {
        fn byte(&mut self) -> Option<u8> {
            None
        }
    }

    impl Source for std::slice::Iter<'_, u8> {
        fn byte(&mut self) -> Option<u8> {
            self.next().copied()
        }
    }

    pub struct Sticky<S>(pub S, pub bool);

    impl<S: Source> Source for Sticky<S> {
        fn byte(&mut self) -> Option<u8> {
            let byte = self.0.byte();
            self.1 |= byte.is_some();
            byte.or(self.1.then_some(0))
        }
    }

    pub fn bytes(source: &mut impl Source) {
        while source.byte().is_some() {} // expect: hangs (witness: &mut Sticky([1u8].iter(), false))
    }
}

pub mod none_in_sight {
    pub trait Source {
        fn byte(&mut self) -> Option<u8>;
    }

    pub fn bytes(source: &mut impl Source) {
        while source.byte().is_some() {} // expect: ends
    }

    pub trait Step {
        fn step(&mut self) -> bool;
    }

    impl Step for u8 {
        fn step(&mut self) -> bool {
            *self /= 2;
            *self > 0
        }
    }

    pub struct With<F>(pub F);

    impl<F: FnMut() -> bool> Step for With<F> {
        fn step(&mut self) -> bool {
            self.0()
        }
    }

    pub fn steps(mut it: impl Step) {
        while it.step() {} // expect: hangs (witness: With(|| true))
    }
}

pub mod sealed {
    mod private {
        pub trait Sealed {}
    }

    pub trait Tokens: private::Sealed {
        type Token: Copy;
        fn peek(&mut self) -> Option<Self::Token>;
        fn discard(&mut self);
    }

    pub struct Listed<'a, T>(pub &'a [T]);

    impl<T> private::Sealed for Listed<'_, T> {}

    impl<T: Copy> Tokens for Listed<'_, T> {
        type Token = T;

        fn peek(&mut self) -> Option<T> {
            self.0.first().copied()
        }

        fn discard(&mut self) {
            self.0 = &self.0[1..];
        }
    }

    pub struct Streamed<I>(pub I, pub Option<char>);

    impl<I> private::Sealed for Streamed<I> {}

    impl<I: Iterator<Item = char>> Tokens for Streamed<I> {
        type Token = char;

        fn peek(&mut self) -> Option<char> {
            if self.1.is_none() {
                self.1 = self.0.next();
            }
            self.1
        }

        fn discard(&mut self) {
            self.1 = None;
        }
    }

    pub fn zeros(tokens: &mut impl Tokens<Token = u8>) {
        while tokens.peek() == Some(0) { // expect: proved
            tokens.discard();
        }
    }

    pub fn all(tokens: &mut impl Tokens) {
        while tokens.peek().is_some() { // expect: finite
            tokens.discard();
        }
    }

    pub fn until_stop(tokens: &mut impl Tokens<Token = char>) {
        while tokens.peek() != Some('.') { // expect: hangs (witness: &mut Streamed("a".chars(), None))
            tokens.discard();
        }
    }
}

/// Each of these seals lets another crate in, so each loop needs the assumption.
pub mod leaky_seals {
    mod private {
        pub trait Sealed {}
        impl Sealed for u8 {}

        pub trait ForReferences {}
        impl ForReferences for u8 {}
        impl<T> ForReferences for &T {}
    }

    pub mod hidden {
        pub trait Sealed {}
        impl Sealed for u8 {}
    }

    macro_rules! halving {
        ($($name:ty),*) => {$(
            impl $name for u8 {
                fn step(&mut self) -> bool {
                    *self /= 2;
                    *self > 0
                }
            }
        )*};
    }

    pub trait Closed: private::Sealed {
        fn step(&mut self) -> bool;
    }

    pub trait Named: hidden::Sealed {
        fn step(&mut self) -> bool;
    }

    pub trait Borrowed: private::ForReferences {
        fn step(&mut self) -> bool;
    }

    pub trait Generic<T>: private::Sealed {
        fn step(&mut self) -> bool;
    }

    halving!(Closed, Named, Borrowed, Generic<()>);

    pub fn closed(mut it: impl Closed) {
        while it.step() {} // expect: proved
    }

    pub fn named(mut it: impl Named) {
        while it.step() {} // expect: finite
    }

    pub fn borrowed(mut it: impl Borrowed) {
        while it.step() {} // expect: finite
    }

    pub fn generic<T>(mut it: impl Generic<T>) {
        while it.step() {} // expect: finite
    }
}

pub mod numbers {
    use std::ops::{Div, Neg, Rem, Shr};

    mod private {
        pub trait Sealed {}
    }

    pub trait Integer:
        private::Sealed + Copy + Ord + Div<Output = Self> + Rem<Output = Self> + Shr<u32, Output = Self>
    {
        const ZERO: Self;
        const BASE: Self;
    }

    macro_rules! integers {
        ($($ty:ty = $base:literal)*) => {$(
            impl private::Sealed for $ty {}
            impl Integer for $ty {
                const ZERO: Self = 0;
                const BASE: Self = $base;
            }
        )*};
    }
    integers!(u8 = 1 u64 = 10 i16 = 10 i32 = 2);

    pub fn gcd<T: Integer>(mut a: T, mut b: T) -> T {
        while b != T::ZERO { // expect: proved
            (a, b) = (b, a % b);
        }
        a
    }

    pub fn signed_digits<T: Integer + Neg>(mut n: T) {
        while n != T::ZERO { // expect: proved
            n = n / T::BASE;
        }
    }

    pub fn digits<T: Integer>(mut n: T) {
        while n != T::ZERO { // expect: hangs (witness: 1u8)
            n = n / T::BASE;
        }
    }

    pub fn positive_bits<T: Integer>(mut n: T) {
        while n > T::ZERO { // expect: proved
            n = n >> 1;
        }
    }

    pub fn bits<T: Integer>(mut n: T) {
        while n != T::ZERO { // expect: hangs (witness: -1i16)
            n = n >> 1;
        }
    }
}
