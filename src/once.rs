//! Values that are made on first use, without ever making one thread wait for another.
//!
//! Python's `multiprocessing` forks while our threads run. A child that waited for a value which
//! such a thread was making would wait for ever, as it does with the standard `LazyLock`. Here
//! each thread that finds no value makes its own, and the first to finish wins.

use once_cell::race::OnceBox;
use std::ops::Deref;

/// A place for such a value.
pub struct Once<T>(OnceBox<T>);

impl<T> Once<T> {
    pub const fn new() -> Self {
        Self(OnceBox::new())
    }

    pub fn get_or_make(&self, make: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Box::new(make()))
    }
}

/// Such a value, with the function that makes it.
pub struct Lazy<T>(Once<T>, fn() -> T);

impl<T> Lazy<T> {
    pub const fn new(make: fn() -> T) -> Self {
        Self(Once::new(), make)
    }
}

impl<T> Deref for Lazy<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.get_or_make(self.1)
    }
}
