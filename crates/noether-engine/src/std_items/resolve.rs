//! From the front end's paths to identifiers.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::table::{Std, StdFn};

static OWNERS: LazyLock<FxHashMap<&str, Std>> =
    LazyLock::new(|| Std::ALL.iter().map(|&id| (id.path(), id)).collect());

static FUNCTIONS: LazyLock<FxHashMap<&str, StdFn>> =
    LazyLock::new(|| StdFn::all().map(|id| (id.path(), id)).collect());

impl Std {
    pub fn at(path: &str) -> Option<Std> {
        OWNERS.get(path).copied()
    }

    pub fn owner_of(path: &str) -> Option<Std> {
        Std::at(path.rsplit_once("::")?.0)
    }

    pub fn top_module_of(path: &str) -> Option<Std> {
        Std::at(path.split_once("::")?.0)
    }
}

impl StdFn {
    pub fn at(path: &str) -> Option<StdFn> {
        FUNCTIONS.get(path).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::std_items::table::f;

    #[test]
    fn no_path_is_listed_twice() {
        assert_eq!(OWNERS.len(), Std::ALL.len());
        assert_eq!(FUNCTIONS.len(), StdFn::all().count());
    }

    #[test]
    fn only_a_whole_path_is_recognised() {
        assert_eq!(StdFn::at("vec::Vec::pop"), Some(f::Vec::pop));
        let unlisted = "vec::Vec::leak";
        assert_eq!(StdFn::at(unlisted), None);
        assert_eq!(Std::owner_of(unlisted), Some(Std::Vec));
        assert_eq!(Std::top_module_of(unlisted), Some(Std::vec));
    }
}
