//! Ids and memoised answers behind a shared reference.

use std::cell::RefCell;
use std::hash::Hash;

use rustc_data_structures::fx::{FxHashMap, FxIndexSet};

/// Numbers values in the order in which they are first seen.
pub struct Interner<K>(RefCell<FxIndexSet<K>>);

impl<K> Default for Interner<K> {
    fn default() -> Self {
        Interner(RefCell::default())
    }
}

impl<K: Copy + Eq + Hash> Interner<K> {
    pub fn id(&self, key: K) -> u32 {
        self.0.borrow_mut().insert_full(key).0 as u32
    }

    pub fn key(&self, id: u32) -> K {
        self.0.borrow()[id as usize]
    }
}

pub struct Cache<K, V>(RefCell<FxHashMap<K, V>>);

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Cache(RefCell::default())
    }
}

impl<K: Eq + Hash, V: Clone> Cache<K, V> {
    /// `compute` may use the cache for other keys.
    pub fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        if let Some(known) = self.0.borrow().get(&key) {
            return known.clone();
        }
        let value = compute();
        self.0.borrow_mut().insert(key, value.clone());
        value
    }
}
