//! A witness names this crate's items in a way that compiles in any module and edition.
//@edition: 2015

pub mod legacy {
    pub struct Step(pub u8);

    impl Step {
        pub fn repeat(&self) {
            while self.0 == 0 {} //~ diverging_loop
        }
    }
}
