//! Every way of setting a private field counts against a condition on it.

macro_rules! stepper {
    ($name:ident) => {
        #[derive(Clone)]
        pub struct $name {
            step: u32,
        }

        impl $name {
            pub fn new(step: u32) -> Self {
                $name { step: step.max(1) }
            }
        }
    };
}

stepper!(Kept);

impl Kept {
    pub fn halve(&mut self) {
        self.step = self.step / 2 + 1;
    }
}

pub fn kept(by: &Kept, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: proved
}

stepper!(Assigned);

pub fn assigned(by: &Assigned, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: hangs (witness: &halved(Assigned::new(1)), 0)
}

pub fn halved(mut by: Assigned) -> Assigned {
    by.step /= 2;
    by
}

stepper!(Lent);

pub fn lent(by: &Lent, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: hangs (witness: &visited(Lent::new(1), |step| *step = 0), 0)
}

pub fn visited(mut by: Lent, visit: fn(&mut u32)) -> Lent {
    let Lent { step } = &mut by;
    visit(step);
    by
}

stepper!(Captured);

pub fn captured(by: &Captured, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: hangs (witness: &cleared(Captured::new(1)), 0)
}

pub fn cleared(mut by: Captured) -> Captured {
    (|| by.step = 0)();
    by
}

stepper!(Restored);

pub fn restored(by: &Restored, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: hangs (call: for_a_moment(&mut Restored::new(1), |by| restored(by, 0)))
}

pub fn for_a_moment(by: &mut Restored, visit: fn(&Restored)) {
    by.step = 0;
    visit(by);
    by.step = 1;
}

stepper!(Copied);

impl Copy for Copied {}

pub fn copied(by: &Copied, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: hangs (witness: &snapshot(&mut Copied::new(1)), 0)
}

pub fn snapshot(by: &mut Copied) -> Copied {
    by.step = 0;
    let copy = *by;
    by.step = 1;
    copy
}

stepper!(Constant);

pub const STILL: Constant = Constant { step: 0 };

pub fn constant(by: &Constant, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: hangs (witness: &STILL, 0)
}

stepper!(Promoted);

pub fn promoted(by: &Promoted, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: hangs (witness: still(), 0)
}

pub fn still() -> &'static Promoted {
    &Promoted { step: 0 }
}

stepper!(Zeroed);

pub fn zeroed(by: &Zeroed, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: hangs (witness: &conjured(), 0)
}

pub fn conjured() -> Zeroed {
    unsafe { std::mem::zeroed() }
}

stepper!(Blank);

pub fn blank(by: &Blank, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: hangs (witness: &wiped(Blank::new(1)), 0)
}

pub fn wiped(mut by: Blank) -> Blank {
    unsafe { std::ptr::write_bytes(&mut by, 0, 1) };
    by
}

#[derive(Default)]
pub struct Derived {
    step: u32,
}

pub fn derived(by: &Derived, mut n: u32) {
    while n >= by.step { n -= by.step } // expect: hangs (witness: &Derived::default(), 0)
}

pub struct Tuple(u32);

pub fn tuple(by: &Tuple, mut n: u32) {
    while n >= by.0 { n -= by.0 } // expect: hangs (witness: &mapped(Some(0)).unwrap(), 0)
}

pub fn mapped(step: Option<u32>) -> Option<Tuple> {
    step.map(Tuple)
}

pub struct Pattern {
    bytes: Vec<u8>,
}

pub fn pattern(by: &Pattern, mut n: usize) {
    while n >= by.bytes.len() { n -= by.bytes.len() } // expect: hangs (witness: &popped(), 0)
}

pub fn popped() -> Pattern {
    let mut by = Pattern { bytes: vec![0] };
    by.bytes.pop();
    by
}

pub struct Released {
    stride: u32,
}

pub fn released(by: &Released, mut n: u32) {
    while n >= by.stride { n -= by.stride } // expect: hangs (witness: &only_in_release(), 0)
}

#[cfg(not(debug_assertions))]
pub fn only_in_release() -> Released {
    Released { stride: 0 }
}
