//! No loop is left out, wherever it is written. None of these has a proof.

pub fn in_a_closure() -> impl Fn(f64) {
    |x| while x > 0.0 {} //~ ERROR: loop
}

pub async fn in_an_async_function(x: f64) {
    while x > 0.0 {} //~ ERROR: loop
    // The loop inside `.await` is not the user's.
    async {}.await;
}

pub fn in_an_async_block(x: f64) -> impl std::future::Future {
    async move { while x > 0.0 {} } //~ ERROR: loop
}

pub fn in_an_async_closure() -> impl AsyncFn(f64) {
    async |x| while x > 0.0 {} //~ ERROR: loop
}

pub trait Shape {
    fn area(&self) -> f64;

    fn in_a_default_method(&self) {
        while self.area() > 0.0 {} //~ ERROR: loop
    }
}

pub fn around_a_function() {
    fn in_a_nested_function(x: f64) {
        while x > 0.0 {} //~ ERROR: loop
    }
    std::hint::black_box(in_a_nested_function);
}

pub trait Scaled {
    const SCALE: f64;
    const IN_AN_ASSOCIATED_CONSTANT: () = while Self::SCALE > 0.0 {}; //~ ERROR: loop
}

pub fn in_an_inline_constant<T: Scaled>() {
    const { while T::SCALE > 0.0 {} } //~ ERROR: loop
}

pub const fn in_a_const_function(x: f64) {
    while x > 0.0 {} //~ ERROR: loop
}

// Evaluating this consumes the function's MIR before the analysis starts.
pub const EVALUATED: () = in_a_const_function(0.0);

pub fn with_a_label(x: f64) {
    'outer: loop {
        //~^ ERROR: loop
        if x < 0.0 {
            break 'outer;
        }
    }
}
