//! Reading from a terminal in a script. A read that outlasted Ctrl-C would take the keys that are meant for the prompt.

use std::io::{self, IsTerminal, Read};

use crate::algebra::Budget;

/// A file or standard input. If it is a terminal, the budget can stop the wait for a line.
pub(super) struct Watched<R> {
    input: R,
    is_terminal: bool,
    budget: Budget,
}

impl<R: IsTerminal> Watched<R> {
    pub fn new(input: R, budget: &Budget) -> Watched<R> {
        Watched { is_terminal: input.is_terminal(), input, budget: budget.clone() }
    }
}

#[cfg(unix)]
impl<R: Read + std::os::fd::AsRawFd> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const WAIT_MILLISECONDS: libc::c_int = 20;
        let mut wanted = libc::pollfd { fd: self.input.as_raw_fd(), events: libc::POLLIN, revents: 0 };
        // SAFETY: the pointer is to one valid `pollfd`.
        while self.is_terminal && unsafe { libc::poll(&raw mut wanted, 1, WAIT_MILLISECONDS) } <= 0 {
            self.budget.check().map_err(io::Error::other)?;
        }
        self.input.read(buffer)
    }
}

#[cfg(not(unix))]
impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_terminal {
            self.budget.check().map_err(io::Error::other)?;
        }
        self.input.read(buffer)
    }
}
