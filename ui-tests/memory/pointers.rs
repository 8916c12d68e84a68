//! A raw pointer that only moves on, by steps that have to stay in its allocation, stops.

pub unsafe fn string_length(mut p: *const u8) -> *const u8 {
    while unsafe { *p } != 0 { // expect: proved
        p = unsafe { p.add(1) };
    }
    p
}

pub unsafe fn to_the_end(mut p: *const u32, end: *const u32) {
    while !std::ptr::eq(p, end) { // expect: proved
        p = unsafe { p.add(1) };
    }
}

pub unsafe fn items_without_size(mut p: *const (), end: *const ()) {
    while !std::ptr::eq(p, end) { // expect: hangs (call: unsafe { items_without_size(8 as _, 16 as _) })
        p = unsafe { p.add(1) };
    }
}

pub fn may_leave_its_allocation(mut p: *const u8, end: *const u8) {
    while p != end { // expect: hangs (witness: 8 as _, 9 as _)
        p = p.wrapping_add(2);
    }
}

pub unsafe fn by_a_length_byte(mut p: *const u8) {
    while unsafe { *p } != 255 { // expect: hangs (call: unsafe { by_a_length_byte(&0) })
        p = unsafe { p.add(usize::from(*p)) };
    }
}

pub fn pointer_taken_before_the_loop(mut i: u32) {
    let p = &raw mut i;
    let mut j = 9;
    while j > 0 { // expect: proved
        j -= 1;
        unsafe { *p = 1 };
    }
    while i > 0 { // expect: hangs (witness: 1)
        i -= 1;
        unsafe { *p = 1 };
    }
}

fn keep(number: &mut u8, out: &mut *mut u8) {
    *out = number;
}

pub fn pointer_left_by_a_callee(mut i: u8, mut n: u8) {
    let mut p = std::ptr::null_mut();
    keep(&mut n, &mut p);
    while i != n { // expect: hangs (witness: 0, 1)
        i = if i < n { i + 1 } else { i - 1 };
        unsafe { *p ^= 1 };
    }
}

pub fn pointer_past_a_guard(cell: &std::cell::RefCell<u32>) {
    while *cell.borrow() < 10 { // expect: hangs (witness: &0.into())
        let mut guard = cell.borrow_mut();
        *guard += 1;
        unsafe { *cell.as_ptr() = 0 };
    }
}

pub fn borrow_copied_through_an_earlier_pointer(count: &mut u8) {
    let borrow = &raw const count;
    while *count < 9 { // expect: hangs (witness: &mut 0)
        *count += 1;
        unsafe { *borrow.read() = 0 };
    }
}
