//! A parser that reads a token ahead advances, or else uses that token up.

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Word,
    Open,
    Close,
    Plus,
    End,
}

pub struct Unexpected;

pub struct Lexer<'a> {
    pub bytes: &'a [u8],
    pub pos: usize,
}

impl Lexer<'_> {
    fn token(&mut self) -> Token {
        while self.bytes.get(self.pos) == Some(&b' ') { // expect: proved
            self.pos += 1;
        }
        let Some(byte) = self.bytes.get(self.pos) else { return Token::End };
        self.pos += 1;
        match byte {
            b'(' => Token::Open,
            b')' => Token::Close,
            b'+' => Token::Plus,
            _ => Token::Word,
        }
    }
}

pub mod eager {
    use super::{Lexer, Token, Unexpected};

    pub struct Parser<'a> {
        pub lexer: Lexer<'a>,
        pub ahead: Token,
    }

    pub fn parser(bytes: &[u8]) -> Parser<'_> {
        let mut lexer = Lexer { bytes, pos: 0 };
        Parser { ahead: lexer.token(), lexer }
    }

    impl Parser<'_> {
        fn peek(&mut self) -> Token {
            self.ahead
        }

        fn next(&mut self) -> Token {
            std::mem::replace(&mut self.ahead, self.lexer.token())
        }

        fn eat(&mut self, token: Token) -> bool {
            self.peek() == token && self.next() == token
        }

        fn atom(&mut self) -> Result<(), Unexpected> {
            match self.next() {
                Token::Word => {}
                Token::Open => while !self.eat(Token::Close) { // expect: proved
                    self.sum()?;
                },
                _ => return Err(Unexpected),
            }
            Ok(())
        }

        fn sum(&mut self) -> Result<(), Unexpected> {
            self.atom()?;
            while self.eat(Token::Plus) { // expect: proved
                self.atom()?;
            }
            Ok(())
        }

        fn atom_or_end(&mut self) -> Result<(), Unexpected> {
            match self.next() {
                Token::Word | Token::End => Ok(()),
                Token::Open => self.atom_or_end(),
                _ => Err(Unexpected),
            }
        }

        fn atom_put_back(&mut self) -> Result<(), Unexpected> {
            match self.next() {
                Token::Word => self.ahead = Token::Word,
                Token::Open => self.atom_put_back()?,
                _ => return Err(Unexpected),
            }
            Ok(())
        }
    }

    pub fn sums(parser: &mut Parser) -> Result<(), Unexpected> {
        while parser.peek() != Token::End { // expect: proved
            parser.sum()?;
        }
        Ok(())
    }

    pub fn past_the_end(parser: &mut Parser) -> Result<(), Unexpected> {
        while !parser.eat(Token::Close) { // expect: hangs (witness: &mut parser(b"a"))
            parser.atom_or_end()?;
        }
        Ok(())
    }

    pub fn put_back(parser: &mut Parser) -> Result<(), Unexpected> {
        while parser.peek() != Token::End { // expect: hangs (witness: &mut parser(b"a"))
            parser.atom_put_back()?;
        }
        Ok(())
    }
}

pub mod lazy {
    use super::{Lexer, Token, Unexpected};

    pub struct Parser<'a> {
        pub lexer: Lexer<'a>,
        pub ahead: Option<Token>,
    }

    pub fn parser(bytes: &[u8]) -> Parser<'_> {
        Parser { lexer: Lexer { bytes, pos: 0 }, ahead: None }
    }

    impl Parser<'_> {
        fn peek(&mut self) -> Token {
            if self.ahead.is_none() {
                self.ahead = Some(self.lexer.token());
            }
            self.ahead.unwrap()
        }

        fn next(&mut self) -> Token {
            self.ahead.take().unwrap_or_else(|| self.lexer.token())
        }

        fn eat(&mut self, token: Token) -> bool {
            self.peek() == token && self.next() == token
        }

        fn atom(&mut self) -> Result<(), Unexpected> {
            match self.next() {
                Token::Word => {}
                Token::Open => while !self.eat(Token::Close) { // expect: proved
                    self.sum()?;
                },
                _ => return Err(Unexpected),
            }
            Ok(())
        }

        fn sum(&mut self) -> Result<(), Unexpected> {
            self.atom()?;
            while self.eat(Token::Plus) { // expect: proved
                self.atom()?;
            }
            Ok(())
        }

        fn atom_or_end(&mut self) -> Result<(), Unexpected> {
            match self.next() {
                Token::Word | Token::End => Ok(()),
                Token::Open => self.atom_or_end(),
                _ => Err(Unexpected),
            }
        }

        fn atom_put_back(&mut self) -> Result<(), Unexpected> {
            match self.next() {
                Token::Word => self.ahead = Some(Token::Word),
                Token::Open => self.atom_put_back()?,
                _ => return Err(Unexpected),
            }
            Ok(())
        }
    }

    pub fn sums(parser: &mut Parser) -> Result<(), Unexpected> {
        while parser.peek() != Token::End { // expect: proved
            parser.sum()?;
        }
        Ok(())
    }

    pub fn past_the_end(parser: &mut Parser) -> Result<(), Unexpected> {
        while !parser.eat(Token::Close) { // expect: hangs (witness: &mut parser(b"a"))
            parser.atom_or_end()?;
        }
        Ok(())
    }

    pub fn put_back(parser: &mut Parser) -> Result<(), Unexpected> {
        while parser.peek() != Token::End { // expect: hangs (witness: &mut parser(b"a"))
            parser.atom_put_back()?;
        }
        Ok(())
    }
}
