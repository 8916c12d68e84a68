//! Trying an instance that the program never uses does not make its errors the user's.
//@check-pass
#![allow(noether::all)]

pub fn needs_a_large_array<const N: usize>(items: [u8; N]) {
    while usize::from(items[0]) < const { N - 100 } {}
}
