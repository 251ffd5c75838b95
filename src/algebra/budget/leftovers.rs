//! What an interrupted computation leaves behind. Freeing millions of values takes a second, so it waits until the user
//! has the prompt back.

use std::any::Any;
use std::cell::RefCell;
use std::mem::ManuallyDrop;

use super::Budget;

thread_local! {
    /// Not freed when the program ends.
    static LEFTOVERS: ManuallyDrop<RefCell<Vec<Box<dyn Any>>>> = const { ManuallyDrop::new(RefCell::new(Vec::new())) };
}

impl Budget {
    /// Drops a value that may be huge; after an interruption, not before [`Budget::free_leftovers`].
    #[cold]
    pub(crate) fn abandon(&self, value: impl Any) {
        if self.is_interrupted() {
            LEFTOVERS.with(|leftovers| leftovers.borrow_mut().push(Box::new(value)));
        }
    }

    pub(crate) fn free_leftovers(&self) {
        drop(LEFTOVERS.with(|leftovers| leftovers.take()));
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;

    #[test]
    fn only_an_interruption_puts_off_freeing() {
        let (budget, value) = (Budget::unlimited(), Rc::new(()));
        budget.abandon(value.clone());
        budget.interrupt();
        budget.abandon(value.clone());
        assert_eq!(Rc::strong_count(&value), 2);
        budget.free_leftovers();
        assert_eq!(Rc::strong_count(&value), 1);
    }
}
