//! Work on huge numbers. One product or common divisor of them cannot look at the budget, so such work gets a thread.
//! If the budget says stop, the thread is left to end unheard, at its next look or with its last operation.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use dashu::base::BitTest;
use dashu::rational::RBig;

use super::{Budget, Shared, Stop, lock};

/// How the longest step of some work grows with the bits of its numbers.
#[derive(Clone, Copy)]
pub(crate) enum Cost {
    /// Products, quotients and decimal digits.
    Quasilinear(usize),
    /// Common divisors and roots.
    Quadratic(usize),
}

impl Cost {
    /// The `bits` that count for an operation on two integers: none if the `shorter` is short, as it is then one pass.
    #[inline]
    pub fn unless_linear(shorter: usize, bits: usize) -> usize {
        if shorter < 1 << 12 { 0 } else { bits }
    }

    pub fn bits_of_fraction(fraction: &RBig) -> usize {
        fraction.numerator().bit_len() + fraction.denominator().bit_len()
    }

    /// Whether it may take some hundredths of a second.
    #[inline]
    fn is_long(self) -> bool {
        matches!(self, Cost::Quasilinear(0x10_0000..) | Cost::Quadratic(0x4_0000..))
    }
}

impl Budget {
    /// Runs an operation that doesn't look at the budget.
    #[inline]
    pub(crate) fn arithmetic<A: Clone + Send + 'static, B: Clone + Send + 'static, T: Send + 'static>(
        &self,
        cost: Cost,
        left: &A,
        right: &B,
        operation: fn(&A, &B) -> T,
    ) -> Result<T, Stop> {
        if !self.must_detach(cost) {
            return Ok(operation(left, right));
        }
        let (left, right) = (left.clone(), right.clone());
        self.wait_for(Box::new(move |_| Ok(operation(&left, &right))))
    }

    /// Runs an algorithm that looks at the budget between its steps.
    #[inline]
    pub(crate) fn in_steps<I: Clone + Send + 'static, T: Send + 'static>(
        &self,
        cost: Cost,
        input: &I,
        algorithm: fn(&I, &Budget) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        if !self.must_detach(cost) {
            return algorithm(input, self);
        }
        let input = input.clone();
        self.wait_for(Box::new(move |budget| algorithm(&input, budget)))
    }

    #[inline]
    fn must_detach(&self, cost: Cost) -> bool {
        cost.is_long() && !self.0.is_detached
    }

    fn wait_for<T: Send + 'static>(&self, work: Work<T>) -> Result<T, Stop> {
        self.check()?;
        let own = Budget(Arc::new(Shared {
            is_detached: true,
            verifying: self.0.verifying.load(Relaxed).into(),
            memory_limit: self.0.memory_limit.load(Relaxed).into(),
            ..Shared::default()
        }));
        let (sender, receiver) = mpsc::channel();
        let given = own.clone();
        std::thread::Builder::new()
            .spawn(move || sender.send(work(&given)))
            .map_err(|error| Stop::limit(format!("the system refuses another thread: {error}")))?;
        let show = |detached| *lock(&self.0.detached) = detached;
        show(Some(own.clone()));
        let outcome = loop {
            match receiver.recv_timeout(Duration::from_millis(10)) {
                Ok(outcome) => break outcome,
                Err(RecvTimeoutError::Timeout) if let Err(stop) = self.check() => break Err(stop),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => panic!("an operation on numbers has panicked"),
            }
        };
        own.interrupt();
        show(None);
        outcome
    }
}

type Work<T> = Box<dyn FnOnce(&Budget) -> Result<T, Stop> + Send>;

#[cfg(test)]
mod tests {
    use super::*;

    const LONG: Cost = Cost::Quadratic(usize::MAX);

    #[test]
    fn a_long_operation_is_abandoned_at_a_deadline() {
        let budget = Budget::unlimited();
        assert_eq!(budget.arithmetic(LONG, &2, &3, |a, b| a * b), Ok(6));
        let _deadline = budget.deadline(Duration::from_millis(20));
        let endless = |_: &(), _: &()| std::thread::sleep(Duration::from_secs(600));
        assert_eq!(budget.arithmetic(LONG, &(), &(), endless), Err(Stop::Timeout));
    }

    #[test]
    fn an_abandoned_algorithm_stops_at_its_next_look() {
        let (budget, (stopped, news)) = (Budget::unlimited(), mpsc::channel());
        let outcome = budget.in_steps(LONG, &(budget.clone(), stopped), |(outer, stopped), own| {
            outer.interrupt();
            while own.check().is_ok() {}
            stopped.send(()).unwrap();
            Ok(())
        });
        budget.resume();
        assert_eq!((outcome, news.recv()), (Err(Stop::Interrupted), Ok(())));
    }
}
