//! The summaries of a recursion say, for each outcome, which way each number moves.

pub struct Parser<'a> {
    pub src: &'a [u8],
    pub pos: usize,
    pub mark: usize,
}

pub fn parser(src: &[u8]) -> Parser<'_> {
    Parser { src, pos: 0, mark: 0 }
}

/// Puts the position back when it is dropped.
struct Attempt<'a, 'b>(&'a mut Parser<'b>, usize);

impl Drop for Attempt<'_, '_> {
    fn drop(&mut self) {
        self.0.pos = self.1;
    }
}

impl Parser<'_> {
    fn is_at_end(&self) -> bool {
        self.pos >= self.src.len()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.pos < self.src.len() && self.src[self.pos] == byte;
        if is_next { self.pos += 1 }
        is_next
    }

    fn expect(&mut self, byte: u8) -> Result<(), ()> {
        if self.eat(byte) { Ok(()) } else { Err(()) }
    }

    /// It advances only because `product` does, which does only because `atom` does.
    fn sum(&mut self) -> Result<(), ()> {
        self.product()?;
        if self.eat(b'+') { self.sum() } else { Ok(()) }
    }

    fn product(&mut self) -> Result<(), ()> {
        self.atom()?;
        if self.eat(b'*') { self.product() } else { Ok(()) }
    }

    fn atom(&mut self) -> Result<(), ()> {
        if self.eat(b'(') { self.sum()?; self.expect(b')') } else { self.expect(b'x') }
    }

    /// The same, with an atom that may be empty.
    fn lax_sum(&mut self) -> Result<(), ()> {
        self.lax_product()?;
        if self.eat(b'+') { self.lax_sum() } else { Ok(()) }
    }

    fn lax_product(&mut self) -> Result<(), ()> {
        self.lax_atom()?;
        if self.eat(b'*') { self.lax_product() } else { Ok(()) }
    }

    fn lax_atom(&mut self) -> Result<(), ()> {
        if self.eat(b'(') { self.lax_sum()?; self.expect(b')') } else { self.eat(b'x'); Ok(()) }
    }

    /// `Ok(true)` means that it advanced.
    fn group(&mut self) -> Result<bool, ()> {
        if !self.eat(b'(') { return Ok(false) }
        self.group()?;
        self.expect(b')')?;
        Ok(true)
    }

    fn marks(&mut self) -> Result<(), ()> {
        self.expect(b'(')?;
        if self.marks().is_ok() { self.mark = 0 }
        Ok(())
    }

    /// It goes back only once the inner call is known to return `Ok`.
    fn restarts(&mut self) -> Result<(), ()> {
        self.expect(b'(')?;
        if self.restarts().is_ok() { self.pos = 0 }
        Ok(())
    }

    fn looks_ahead(&mut self) -> Result<(), ()> {
        let start = self.pos;
        self.expect(b'(')?;
        _ = Attempt(self, start).0.looks_ahead();
        Ok(())
    }
}

pub fn ok_means_progress(p: &mut Parser) -> Result<(), ()> {
    while !p.is_at_end() { p.sum()? } // expect: proved
    Ok(())
}

pub fn an_error_does_not(p: &mut Parser) {
    while !p.is_at_end() { _ = p.sum() } // expect: hangs (witness: &mut parser(b"?"))
}

pub fn last_rule_may_be_empty(p: &mut Parser) -> Result<(), ()> {
    while !p.is_at_end() { p.lax_sum()? } // expect: hangs (witness: &mut parser(b"?"))
    Ok(())
}

pub fn inner_outcome(p: &mut Parser) {
    while let Ok(true) = p.group() {} // expect: proved
}

pub fn outer_outcome(p: &mut Parser) {
    while let Ok(_) = p.group() {} // expect: hangs (witness: &mut parser(b""))
}

pub fn resets_another_field(p: &mut Parser) {
    while p.marks().is_ok() {} // expect: proved
}

pub fn resets_the_position(p: &mut Parser) {
    while p.restarts().is_ok() {} // expect: hangs (witness: &mut parser(b"(("))
}

pub fn destructor_goes_back(p: &mut Parser) {
    while p.looks_ahead().is_ok() {} // expect: hangs (witness: &mut parser(b"("))
}

fn lowers_the_first(a: &mut u32, b: &mut u32, depth: u32) {
    if depth > 0 { lowers_the_first(a, b, depth - 1) } else { *a = a.checked_sub(1).unwrap() }
}

fn lowers_either(a: &mut u32, b: &mut u32, depth: u32) {
    if depth > 0 { lowers_either(b, a, depth - 1) } else { *a = a.checked_sub(1).unwrap() }
}

fn tail(rest: &[u8], depth: u32) -> &[u8] {
    if depth > 0 { tail(rest, depth - 1) } else { &rest[1..] }
}

fn may_give_the_tail(rest: &[u8], depth: u32) -> &[u8] {
    if depth > 0 { may_give_the_tail(rest, depth - 1); rest } else { &rest[1..] }
}

pub fn arguments_keep_their_places(mut a: u32, depth: u32) {
    while a > 0 { lowers_the_first(&mut a, &mut 9, depth) } // expect: proved
}

pub fn arguments_change_places(mut a: u32, depth: u32) {
    while a > 0 { lowers_either(&mut a, &mut 9, depth) } // expect: hangs (witness: 1, 1)
}

pub fn result_is_shorter(mut rest: &[u8], depth: u32) {
    while !rest.is_empty() { rest = tail(rest, depth) } // expect: proved
}

pub fn result_may_be_the_argument(mut rest: &[u8], depth: u32) {
    while !rest.is_empty() { rest = may_give_the_tail(rest, depth) } // expect: hangs (witness: b"x", 1)
}
