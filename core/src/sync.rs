//! Locking.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// No user code runs under this crate's locks, so a poisoned one holds nothing half-done.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
