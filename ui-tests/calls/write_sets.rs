//! A callee that cannot be followed still leaves alone the fields that it never changes.

pub struct Inner {
    pub pos: usize,
    pub count: usize,
}

pub struct Lexer<'a> {
    pub inner: Inner,
    pub end: usize,
    pub step: &'a mut usize,
}

pub fn lexer() -> &'static mut Lexer<'static> {
    let step = Box::leak(Box::new(1));
    Box::leak(Box::new(Lexer { inner: Inner { pos: 0, count: 0 }, end: 1, step }))
}

/// More than the budget of any summary.
macro_rules! costly {
    ($place:expr) => {
        costly!(@ costly!(@ costly!(@ for k in 0..$place { $place ^= k })))
    };
    (@ $inner:expr) => {
        for _ in 0..2 { $inner; $inner; $inner; $inner; $inner; }
    };
}

impl Inner {
    fn tally(&mut self) {
        costly!(self.count);
    }

    fn position(&mut self) -> &mut usize {
        &mut self.pos
    }
}

impl Lexer<'_> {
    fn note(&mut self) {
        self.inner.count = self.inner.pos + self.end;
        self.inner.tally();
    }

    fn note_and(&mut self, how: u8) {
        self.inner.tally();
        let mut back = || *self.inner.position() = 0;
        if how == 0 {
            back();
        }
    }

    fn note_raw(&mut self) {
        self.inner.tally();
        let inner = &raw mut self.inner;
        unsafe { (*inner).pos = 0 };
    }

    fn note_and_stop(&mut self) {
        self.inner.tally();
        *self.step = 0;
    }
}

pub fn other_field(lexer: &mut Lexer) {
    while lexer.inner.pos < lexer.end { // expect: proved
        lexer.inner.pos += 1;
        lexer.note();
    }
}

pub fn through_a_closure(lexer: &mut Lexer, how: u8) {
    while lexer.inner.pos < lexer.end { // expect: hangs (witness: lexer(), 0)
        lexer.inner.pos += 1;
        lexer.note_and(how);
    }
}

pub fn through_a_raw_pointer(lexer: &mut Lexer) {
    while lexer.inner.pos < lexer.end { // expect: hangs (witness: lexer())
        lexer.inner.pos += 1;
        lexer.note_raw();
    }
}

pub fn through_a_borrowed_field(lexer: &mut Lexer, mut n: usize) {
    while n > 0 { // expect: hangs (witness: lexer(), 1)
        *lexer.step = 1;
        lexer.note_and_stop();
        n -= *lexer.step;
    }
}

fn leave_a_pointer(inner: &mut Inner, out: &mut *mut usize) {
    inner.tally();
    *out = &raw mut inner.pos;
}

pub fn through_a_pointer_left_behind(lexer: &mut Lexer) {
    let mut pos = std::ptr::null_mut();
    leave_a_pointer(&mut lexer.inner, &mut pos);
    while lexer.inner.pos < lexer.end { // expect: hangs (witness: lexer())
        lexer.inner.pos += 1;
        unsafe { *pos = 0 };
    }
}

fn duplicate(inner: &mut Inner) {
    inner.tally();
    unsafe { std::ptr::read(&inner).pos = 0 };
}

pub fn through_a_copy_of_the_borrow(lexer: &mut Lexer) {
    while lexer.inner.pos < lexer.end { // expect: hangs (witness: lexer())
        lexer.inner.pos += 1;
        duplicate(&mut lexer.inner);
    }
}
