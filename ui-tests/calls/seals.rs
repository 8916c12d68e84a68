//! A `dyn` has its supertraits without any `impl`, so it can get past a seal. Another crate can then
//! implement the trait for it, and a proof has to assume a contract.

pub mod boxed {
    mod private {
        pub trait Sealed {}
    }

    pub trait Step: private::Sealed {
        fn step(&self, x: u32) -> u32;
    }

    pub struct Down;

    impl private::Sealed for Down {}
    impl<T: Step + ?Sized> private::Sealed for Box<T> {}

    impl Step for Down {
        fn step(&self, x: u32) -> u32 { x - 1 }
    }

    pub fn run(by: impl Step, mut x: u32) {
        while x > 0 { x = by.step(x) } // expect: finite
    }
}

pub mod shared {
    mod private {
        pub trait Sealed {}
    }

    pub trait Named: private::Sealed {}

    pub trait Step: private::Sealed {
        fn step(&self, x: u32) -> u32;

        fn run(&self, mut x: u32) {
            while x > 0 { x = self.step(x) } // expect: finite
        }
    }

    pub struct Down;

    impl private::Sealed for Down {}

    impl Step for Down {
        fn step(&self, x: u32) -> u32 { x - 1 }
    }

    pub fn run(by: impl Step, mut x: u32) {
        while x > 0 { x = by.step(x) } // expect: proved
    }
}
