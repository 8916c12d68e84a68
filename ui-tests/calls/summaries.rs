//! A callee is known by its outcomes, and a recursive one by contracts that cover them.

pub struct Parser<'a> {
    pub src: &'a [u8],
    pub pos: usize,
}

pub fn parser(src: &[u8]) -> Parser<'_> {
    Parser { src, pos: 0 }
}

impl Parser<'_> {
    fn bump(&mut self) -> Option<u8> {
        let byte = *self.src.get(self.pos)?;
        self.pos += 1;
        Some(byte)
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.src.get(self.pos) == Some(&byte) && self.bump().is_some()
    }

    fn value(&mut self) -> Option<()> {
        if self.bump()? == b'(' { self.value()? }
        Some(())
    }

    fn maybe_value(&mut self) -> Option<()> {
        if self.eat(b'(') { self.maybe_value()? }
        Some(())
    }

    /// Moves back only three calls down.
    fn backs_off(&mut self, depth: u32) -> Option<()> {
        self.bump()?;
        if depth == 3 {
            self.pos = 0;
            return Some(());
        }
        self.descends(depth)
    }

    fn descends(&mut self, depth: u32) -> Option<()> {
        self.backs_off(depth + 1)
    }
}

pub fn outcome_implies_progress(p: &mut Parser) {
    while p.eat(b' ') || p.eat(b'\n') {} // expect: proved
}

pub fn outcome_is_ignored(p: &mut Parser) {
    while p.bump() != Some(b'"') {} // expect: hangs (witness: &mut parser(b""))
}

pub fn recursion_always_advances(p: &mut Parser) {
    while p.value().is_some() {} // expect: proved
}

pub fn recursion_may_not_advance(p: &mut Parser) {
    while p.maybe_value().is_some() {} // expect: hangs (witness: &mut parser(b""))
}

pub fn mutual_recursion_moves_back(p: &mut Parser) {
    while p.backs_off(0).is_some() {} // expect: hangs (witness: &mut parser(b"abcd"))
}

fn apply(mut action: impl FnMut()) {
    action()
}

pub fn closure_steps(mut i: u32) {
    while i > 0 { apply(|| i -= 1) } // expect: proved
}

pub fn closure_steps_its_copy(mut i: u32) {
    while i > 0 { apply(move || i -= 1) } // expect: hangs (witness: 1)
}

fn exchange(a: &mut u32, b: &mut u32) {
    (*a, *b) = (*b, *a - 1);
}

pub fn arguments_from_one_array(t: &mut [u32; 2]) {
    while t[0] > 0 { // expect: hangs (witness: &mut [1, 1])
        let [a, b] = t;
        exchange(a, b);
        *b += 1;
    }
}

pub trait Stepper {
    fn step(&self, i: u32) -> u32 {
        i - 1
    }
}

pub struct Usual;
impl Stepper for Usual {}

pub struct Stuck;
impl Stepper for Stuck {
    fn step(&self, i: u32) -> u32 {
        i
    }
}

pub fn default_method(stepper: &Usual, mut i: u32) {
    while i > 0 { i = stepper.step(i) } // expect: proved
}

pub fn method_of_any_type(stepper: &impl Stepper, mut i: u32) {
    while i > 0 { i = stepper.step(i) } // expect: hangs (witness: &Stuck, 1)
}

pub fn method_of_an_object(stepper: &dyn Stepper, mut i: u32) {
    while i > 0 { i = stepper.step(i) } // expect: hangs (witness: &Stuck, 1)
}

fn size<T>() -> usize {
    size_of::<T>()
}

pub fn consts_differ<const A: usize, const B: usize>(_: [(); A], _: [(); B]) {
    while A != B {} // expect: hangs (witness: [], [()])
}

pub fn sizes_by_callee<A, B>(_: A, _: B) {
    while size::<A>() != size::<B>() {} // expect: hangs (witness: 0_u8, 0_u16)
}
