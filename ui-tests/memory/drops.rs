//! A destructor is code that runs, unless the value was moved away or leaked.

pub struct Reset<'a>(pub &'a mut u32);

impl Drop for Reset<'_> {
    fn drop(&mut self) {
        *self.0 = 1;
    }
}

pub struct Step<'a>(pub &'a mut u32);

impl Drop for Step<'_> {
    fn drop(&mut self) {
        *self.0 -= 1;
    }
}

pub fn guard_of_another_counter(mut i: u32, mut j: u32) {
    while i > 0 { // expect: proved
        i -= 1;
        let _guard = Reset(&mut j);
    }
}

pub fn guard_of_the_counter(mut i: u32) {
    while i > 0 { // expect: hangs (witness: 1)
        i -= 1;
        let _guard = Reset(&mut i);
    }
}

pub fn leaked_reset(mut i: u32) {
    while i > 0 { // expect: proved
        i -= 1;
        std::mem::forget(Reset(&mut i));
    }
}

pub fn leaked_step(mut i: u32, leaks: bool) {
    while i > 0 { // expect: hangs (witness: 1, true)
        let guard = Step(&mut i);
        if leaks {
            std::mem::forget(guard);
        }
    }
}

pub fn guard_in_a_box(mut i: u32) {
    while i > 0 { // expect: hangs (witness: 1)
        i -= 1;
        let _guard = Some(Box::new(Reset(&mut i)));
    }
}

pub fn guard_in_an_rc(mut i: u32) {
    while i > 0 { // expect: hangs (witness: 1)
        i -= 1;
        let _guard = std::rc::Rc::new(Reset(&mut i));
    }
}

pub fn what_a_move_leaves(mut i: u32, mut j: u32) {
    while i > 0 { // expect: hangs (witness: 1, 1)
        i -= 1;
        let both = (Reset(&mut j), Reset(&mut i));
        std::mem::forget(both.0);
    }
}

pub fn overwritten_guard(mut i: u32, mut j: u32) {
    while i > 0 { // expect: hangs (witness: 1, 1)
        i -= 1;
        let mut guard = Reset(&mut i);
        guard = Reset(&mut j);
        std::mem::forget(guard);
    }
}

pub fn dropped_drain(text: &mut String) {
    while !text.is_empty() { // expect: proved
        text.drain(..1);
    }
}

pub fn leaked_drain(text: &mut String) {
    while !text.is_empty() { // expect: hangs (witness: &mut "a".into())
        std::mem::forget(text.drain(..1));
    }
}
