//! A cache of limited size that threads share.

use std::sync::Mutex;

use foldhash::HashMap;

use super::best::Key;
use crate::sync::lock;

/// A memo is cleared when it reaches about this many bytes.
const MAX_MEMO_BYTES: usize = 1 << 26;

/// Values by key, shared between threads. No lock is held while a value is computed.
pub(super) struct Memo<T> {
    values: Mutex<HashMap<Key, T>>,
    capacity: usize,
}

impl<T: Clone> Memo<T> {
    /// For entries that hold about this many coefficients.
    pub fn new(coefficients: usize) -> Self {
        Self { values: Mutex::default(), capacity: MAX_MEMO_BYTES / (64 + coefficients / 2) }
    }

    pub fn get(&self, key: &Key) -> Option<T> {
        lock(&self.values).get(key).cloned()
    }

    pub fn insert(&self, key: Key, value: T) {
        let mut values = lock(&self.values);
        if values.len() >= self.capacity {
            values.clear();
        }
        values.insert(key, value);
    }
}
