//! The macro that turns the rows of the table into identifiers.

macro_rules! table {
    ($($owner:ident = $path:literal { $($list:ident: $($name:ident)+;)* })*) => {
        /// A type, trait, primitive or top module of the standard library, spelt as in Rust.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(non_camel_case_types)]
        pub enum Std {
            $($owner),*
        }

        impl Std {
            pub(super) const ALL: &[Std] = &[$(Std::$owner),*];

            /// As in [`StdType::path`](crate::ir::StdType::path).
            pub fn path(self) -> &'static str {
                const PATHS: &[&str] = &[$($path),*];
                PATHS[self as usize]
            }

            fn rows(self) -> &'static [Row] {
                const ROWS: &[&[Row]] = &[$(&[$($(Row {
                    path: concat!($path, "::", stringify!($name)),
                    name: stringify!($name),
                    list: table!(@list $list),
                },)+)*]),*];
                ROWS[self as usize]
            }
        }

        /// A function or associated type of the standard library. [`f`] has a constant for each.
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct StdFn {
            pub owner: Std,
            index: u8,
        }

        struct Row {
            path: &'static str,
            name: &'static str,
            list: List,
        }

        #[derive(PartialEq)]
        enum List {
            Abstract,
            Concrete,
            Both,
            Untested,
            Named,
        }

        impl StdFn {
            pub fn all() -> impl Iterator<Item = StdFn> {
                Std::ALL.iter().flat_map(|&owner| {
                    (0..owner.rows().len()).map(move |index| StdFn { owner, index: index as u8 })
                })
            }

            fn row(self) -> &'static Row {
                &self.owner.rows()[usize::from(self.index)]
            }

            /// What [`Program::method`](crate::ir::Program::method) and its kin ask for.
            pub fn path(self) -> &'static str {
                self.row().path
            }

            /// The last segment of the path, for messages.
            pub fn name(self) -> &'static str {
                self.row().name
            }

            pub fn has_abstract_model(self) -> bool {
                matches!(self.row().list, List::Abstract | List::Both)
            }

            pub fn has_concrete_model(self) -> bool {
                matches!(self.row().list, List::Concrete | List::Both)
            }

            /// Whether it has a model that no test can call, which may only tell how it waits.
            pub fn has_untested_model(self) -> bool {
                self.row().list == List::Untested
            }
        }

        impl std::fmt::Debug for StdFn {
            fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
                out.write_str(self.path())
            }
        }

        /// The functions, by owner: `f::Vec::pop`, `f::mem::swap`. They can be used as patterns.
        #[allow(dead_code, non_camel_case_types, non_snake_case, non_upper_case_globals)]
        pub mod f {
            $(pub mod $owner {
                enum Index {
                    $($($name,)+)*
                }
                $($(pub const $name: super::super::StdFn = super::super::StdFn {
                    owner: super::super::Std::$owner,
                    index: Index::$name as u8,
                };)+)*
            })*
        }
    };
    (@list abstract) => { List::Abstract };
    (@list concrete) => { List::Concrete };
    (@list both) => { List::Both };
    (@list untested) => { List::Untested };
    (@list named) => { List::Named };
}

pub(super) use table;
