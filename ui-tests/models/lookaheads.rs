//! Lookaheads that are padded once their source has run out.

pub mod queue {
    use std::collections::VecDeque;

    pub struct Scanner<I> {
        pub input: I,
        pub ahead: VecDeque<char>,
    }

    pub fn over(text: &str) -> Scanner<std::str::Chars<'_>> {
        Scanner { input: text.chars(), ahead: VecDeque::new() }
    }

    impl<I: Iterator<Item = char>> Scanner<I> {
        fn want(&mut self, n: usize) {
            if self.ahead.len() >= n {
                return;
            }
            for _ in 0..n - self.ahead.len() {
                self.ahead.push_back(self.input.next().unwrap_or('\0'));
            }
        }

        fn current(&mut self) -> char {
            self.want(1);
            self.ahead[0]
        }

        fn step(&mut self) {
            self.ahead.pop_front();
        }

        fn line_break(&mut self) {
            if self.ahead[0] == '\r' && self.ahead[1] == '\n' {
                self.step();
                self.step();
            } else {
                self.step();
            }
        }

        pub fn comment(&mut self) {
            while !matches!(self.current(), '\n' | '\0') { // expect: finite
                self.step();
            }
        }

        pub fn line(&mut self) {
            while self.current() != '\n' { // expect: hangs (call: over("a").line())
                self.step();
            }
        }

        pub fn word(&mut self) {
            self.want(2);
            while self.ahead[0].is_ascii_alphabetic() { // expect: finite
                self.step();
                self.want(2);
            }
        }

        pub fn letters(&mut self) {
            while self.current().is_alphanumeric() { // expect: finite
                self.step();
            }
        }

        pub fn blanks(&mut self) {
            loop { // expect: ends
                match self.current() {
                    ' ' | '\t' => self.step(),
                    '\n' | '\r' => {
                        self.want(2);
                        self.line_break();
                    }
                    '#' => {
                        self.step();
                        self.comment();
                    }
                    _ => break,
                }
            }
        }

        pub fn escapes(&mut self) {
            while self.current() == '\\' { // expect: finite
                self.want(2);
                self.ahead.drain(..2);
            }
        }

        pub fn drains_behind(&mut self) {
            while self.current() == '\\' { // expect: hangs (call: over("\\").drains_behind())
                self.want(2);
                self.ahead.drain(1..2);
            }
        }

        pub fn takes_the_back(&mut self) {
            while self.current() == ' ' { // expect: hangs (call: over(" ").takes_the_back())
                self.want(2);
                self.ahead.pop_back();
            }
        }

        pub fn puts_back(&mut self) {
            while self.current() == ' ' { // expect: hangs (call: over(" ").puts_back())
                self.step();
                self.ahead.push_front(' ');
            }
        }

        pub fn overwrites(&mut self) {
            while self.current() == ' ' { // expect: hangs (call: over(" ").overwrites())
                self.step();
                self.want(1);
                self.ahead[0] = ' ';
            }
        }

        pub fn looks_behind_the_front(&mut self) {
            self.want(2);
            while self.ahead[1] == ' ' { // expect: hangs (call: over("\0 ").looks_behind_the_front())
                self.step();
                self.ahead.push_front('\0');
            }
        }

        pub fn pads_with_a_blank(&mut self) {
            while self.current() == ' ' { // expect: hangs (call: over(" ").pads_with_a_blank())
                self.step();
                self.ahead.push_back(self.input.next().unwrap_or(' '));
            }
        }
    }
}

pub fn from_an_endless_source(ahead: std::collections::VecDeque<char>) {
    let mut input = std::iter::repeat('a');
    let mut ahead = ahead;
    while ahead[0] == 'a' { // expect: hangs (witness: ['a'].into())
        ahead.pop_front();
        ahead.push_back(input.next().unwrap_or('\0'));
    }
}

pub mod other_queues {
    use std::collections::VecDeque;
    use std::io::{self, Read};

    pub struct Bytes<R>(pub R, pub VecDeque<u8>);

    impl<R: Read> Bytes<R> {
        fn peek(&mut self, n: usize) -> io::Result<u8> {
            while self.1.len() <= n {
                let mut byte = [0];
                let count = self.0.read(&mut byte)?;
                self.1.push_back(if count == 0 { 0 } else { byte[0] });
            }
            Ok(self.1[n])
        }

        pub fn digits(&mut self) -> io::Result<()> {
            while self.peek(0)?.is_ascii_digit() { // expect: finite
                self.1.pop_front();
            }
            Ok(())
        }

        pub fn to_quote(&mut self) -> io::Result<()> {
            while self.peek(0)? != b'"' { // expect: hangs (call: Bytes(&b"a"[..], VecDeque::new()).to_quote())
                self.1.pop_front();
            }
            Ok(())
        }
    }

    pub struct Options<I: Iterator>(pub I, pub VecDeque<Option<I::Item>>);

    impl<I: Iterator> Options<I> {
        fn fill(&mut self) {
            while self.1.len() < 3 {
                self.1.push_back(self.0.next());
            }
        }

        fn take(&mut self) -> Option<I::Item> {
            self.fill();
            self.1.pop_front().flatten()
        }

        pub fn all(&mut self) {
            while self.take().is_some() {} // expect: finite
        }

        pub fn gaps(&mut self) {
            while self.take().is_none() {} // expect: hangs (call: Options(0..0, VecDeque::new()).gaps())
        }
    }

    pub struct Listed<'a>(pub std::str::Chars<'a>, pub Vec<char>);

    impl Listed<'_> {
        fn next(&mut self) -> char {
            self.1.push(self.0.next().unwrap_or_default());
            self.1.remove(0)
        }

        pub fn rest(&mut self) {
            while self.next() != '\0' {} // expect: proved
        }

        pub fn line(&mut self) {
            while self.next() != '\n' {} // expect: hangs (call: Listed("".chars(), vec![]).line())
        }
    }
}

pub mod fields {
    pub struct One<I>(pub I, pub char);

    impl<I: Iterator<Item = char>> One<I> {
        fn bump(&mut self) {
            self.1 = self.0.next().unwrap_or('\u{ffff}');
        }

        pub fn comment(&mut self) {
            while self.1 != '\n' && self.1 != '\u{ffff}' { // expect: finite
                self.bump();
            }
        }

        pub fn letters(&mut self) {
            while self.1.is_ascii_alphabetic() { // expect: finite
                self.bump();
            }
        }

        pub fn line(&mut self) {
            while self.1 != '\n' { // expect: hangs (call: One("".chars(), 'a').line())
                self.bump();
            }
        }
    }

    pub struct Three<I> {
        pub input: I,
        pub first: char,
        pub second: char,
        pub third: char,
    }

    impl<I: Iterator<Item = char>> Three<I> {
        fn bump(&mut self) {
            (self.first, self.second) = (self.second, self.third);
            self.third = self.input.next().unwrap_or('\0');
        }

        pub fn comment(&mut self) {
            while self.first != '\0' && (self.first, self.second) != ('*', '/') { // expect: finite
                self.bump();
            }
        }
    }

    pub struct Two<I: Iterator> {
        pub input: I,
        pub current: Option<I::Item>,
        pub next: Option<I::Item>,
    }

    impl<I: Iterator> Two<I> {
        fn bump(&mut self) -> Option<I::Item> {
            let next = std::mem::replace(&mut self.next, self.input.next());
            std::mem::replace(&mut self.current, next)
        }

        pub fn all(&mut self) {
            while self.current.is_some() { // expect: finite
                self.bump();
            }
        }
    }

    pub struct Lazy<I>(pub I, pub Option<char>);

    impl<I: Iterator<Item = char>> Lazy<I> {
        fn peek(&mut self) -> char {
            match self.1 {
                Some(c) => c,
                None => {
                    let c = self.0.next().unwrap_or('\0');
                    self.1 = Some(c);
                    c
                }
            }
        }

        fn peek_briefly(&mut self) -> char {
            *self.1.get_or_insert_with(|| self.0.next().unwrap_or('\0'))
        }

        pub fn blanks(&mut self) {
            while self.peek() == ' ' { // expect: finite
                self.1 = None;
            }
        }

        pub fn blanks_briefly(&mut self) {
            while self.peek_briefly() == ' ' { // expect: finite
                self.1.take();
            }
        }

        pub fn blanks_after(&mut self) {
            self.peek();
            while self.1 == Some(' ') { // expect: finite
                self.1 = None;
                self.peek();
            }
        }
    }

    pub struct Stack<I>(pub I, pub Vec<char>);

    impl<I: Iterator<Item = char>> Stack<I> {
        fn next(&mut self) -> char {
            self.1.pop().or_else(|| self.0.next()).unwrap_or('\0')
        }

        fn peek(&mut self) -> char {
            let c = self.next();
            self.1.push(c);
            c
        }

        pub fn blanks(&mut self) {
            while self.peek() == ' ' { // expect: finite
                self.next();
            }
        }
    }
}
