//! A callee advances only because of what its caller has seen.

pub struct Parser<'a> {
    pub src: &'a [u8],
    pub pos: usize,
}

pub enum Error {
    Unexpected(u8, usize),
    End,
}

impl Parser<'_> {
    fn peek(&self) -> Option<u8> {
        self.src.get(self.pos).copied()
    }

    fn groups(&mut self) {
        while self.peek() == Some(b'(') {
            self.group();
        }
    }

    /// Steps over the bracket without looking.
    fn group(&mut self) {
        self.pos += 1;
        self.groups();
        if self.peek() == Some(b')') {
            self.pos += 1;
        }
    }

    /// Takes a byte, unless there is none.
    fn item(&mut self) {
        if let Some(byte) = self.peek() {
            self.pos += 1;
            if byte == b'-' {
                self.item();
            }
        }
    }

    fn digit(&mut self) -> Result<u8, Error> {
        match self.peek() {
            Some(digit @ b'0'..=b'9') => {
                self.pos += 1;
                Ok(digit)
            }
            Some(b' ') => {
                self.pos += 1;
                Err(Error::Unexpected(b' ', self.pos))
            }
            Some(other) => Err(Error::Unexpected(other, self.pos)),
            None => Err(Error::End),
        }
    }
}

pub fn after_a_look(parser: &mut Parser) {
    while parser.peek().is_some() { // expect: proved
        parser.group();
    }
}

pub fn without_a_look(parser: &mut Parser, last: usize) {
    while parser.pos <= last { // expect: hangs (witness: &mut Parser { src: &[], pos: usize::MAX }, usize::MAX)
        parser.group();
    }
}

pub fn until_the_end(parser: &mut Parser) {
    while parser.pos < parser.src.len() { // expect: proved
        parser.item();
    }
}

pub fn until_a_semicolon(parser: &mut Parser) {
    while parser.peek() != Some(b';') { // expect: hangs (witness: &mut Parser { src: b"a", pos: 0 })
        parser.item();
    }
}

pub fn digits(parser: &mut Parser) {
    while parser.digit().is_ok() {} // expect: proved
}

pub fn digits_past_errors(parser: &mut Parser) {
    while !matches!(parser.digit(), Err(Error::End)) {} // expect: hangs (witness: &mut Parser { src: b"a", pos: 0 })
}

pub fn errors_by_content(parser: &mut Parser) {
    while let Ok(_) | Err(Error::Unexpected(b' ' | b'a', _)) = parser.digit() {} // expect: hangs (witness: &mut Parser { src: b"a", pos: 0 })
}
