//! An entry, and the macro in which entries are written.

pub struct Call {
    pub statements: &'static str,
    pub results: &'static [&'static str],
}

macro_rules! calls {
    ($({ $($statement:tt)* } => $($result:expr),+;)*) => {
        &[$(super::Call {
            statements: stringify!($($statement)*),
            results: &[$(stringify!($result)),+],
        }),*]
    };
}
