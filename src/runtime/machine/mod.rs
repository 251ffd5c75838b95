//! The virtual machine: explicit frames over one stack of registers.

mod callbacks;
mod calls;
mod globals;
mod step;
mod threaded;

use std::any::{Any, TypeId};
use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::bytecode::Origin;
use super::library::Library;
use super::value::Closure;
use super::{Error, ErrorKind, FromValue, Output, Record, Result, Value, compiler};
use crate::algebra::budget::memory;
use crate::algebra::{Budget, Perm, Rng, Stop};
use crate::syntax::ast::Statement;
use crate::syntax::{Parser, Source};
pub(super) use calls::Entrance;
use calls::Frame;
pub(super) use globals::Globals;
pub use globals::Protection;
pub(super) use threaded::{Instruction, link};

pub struct Vm {
    pub budget: Budget,
    pub output: Output,
    /// The source of `Random` and its relatives. Every run starts from the same seed.
    pub rng: Rng,
    /// The records of `f(x : options)` and `PushOptions`, each merged into the one before.
    options: Vec<Record>,
    globals: Globals,
    stack: Vec<Option<Value>>,
    frames: Vec<Frame>,
    /// How many calls from Rust into the script are under way.
    reentries: usize,
    states: FxHashMap<TypeId, Box<dyn Any>>,
    /// The left factor of the last product of permutations. After `p := p * q` its memory serves the next one.
    spare_perm: Cell<Option<Rc<Perm>>>,
    /// What an instruction has overwritten, until just after it.
    garbage: Option<Value>,
    /// The value of a function that Rust has called, until it is fetched.
    returned: Option<Value>,
    /// Whether the handlers have just paused for lack of fuel.
    is_resting: bool,
}

impl Vm {
    /// Room to go on, and to free memory, when an earlier statement left more in use than the limit.
    const MEMORY_GRACE: usize = 32 << 20;

    pub fn new(library: &'static Library, budget: Budget, output: Output) -> Vm {
        Vm {
            budget,
            output,
            rng: Rng::new(1),
            options: Vec::new(),
            globals: Globals::new(library),
            stack: Vec::new(),
            frames: Vec::new(),
            reentries: 0,
            states: FxHashMap::default(),
            spare_perm: Cell::default(),
            garbage: None,
            returned: None,
            is_resting: false,
        }
    }

    pub fn library(&self) -> &'static Library {
        self.globals.library
    }

    /// The machine's one value of type `T`, in which builtins keep settings.
    pub fn state<T: Any + Default>(&mut self) -> &mut T {
        let state = self.states.entry(TypeId::of::<T>()).or_insert_with(|| Box::new(T::default()));
        state.downcast_mut().expect("a state is stored under its own type")
    }

    /// Gives up what builtins hold, such as temporary folders.
    pub fn drop_states(&mut self) {
        self.states.clear();
    }

    /// Makes the budget fail once its memory limit is passed, and frees what an interruption has left. Call it before each piece of input.
    pub fn watch_memory(&self) {
        self.budget.free_leftovers();
        memory::set_alarm(self.budget.memory_limit().max(memory::in_use() + Vm::MEMORY_GRACE));
    }

    /// Fails if the budget says stop, but tries to collect garbage before giving up on memory.
    #[inline]
    pub fn check_budget(&mut self) -> Result<()> {
        if self.budget.needs_attention() { self.attend_to_budget() } else { Ok(()) }
    }

    #[cold]
    fn attend_to_budget(&mut self) -> Result<()> {
        if let Err(Stop::Memory { .. }) = self.budget.check() {
            super::collect_cycles();
        }
        Ok(self.budget.check()?)
    }

    /// Forgets the calls that a panic has cut short.
    pub fn abandon_calls(&mut self) {
        (self.stack, self.frames, self.options, self.reentries) = Default::default();
    }

    /// Runs a statement of the top level, and gives the value that a prompt would show.
    pub fn run_statement(&mut self, statement: &Statement, source: &Rc<Source>) -> Result<Option<Value>> {
        self.run_compiled(statement, source, Origin::Script)
    }

    fn run_compiled(
        &mut self,
        statement: &Statement,
        source: &Rc<Source>,
        origin: Origin,
    ) -> Result<Option<Value>> {
        let prototype = compiler::compile(statement, source, origin, &mut self.globals);
        let prototype = prototype.map_err(|error| Error::syntax(error, source))?;
        self.call_procedure(&Value::Closure(Closure::new(Rc::new(prototype), Box::default())), &[])
    }

    /// Runs a script up to its first error, and gives the value of its last statement.
    pub fn run(&mut self, source: Source) -> Result<Option<Value>> {
        let (source, mut last) = (Rc::new(source), None);
        for parsed in Parser::new(source.text()) {
            drop(last);
            let statement = parsed.map_err(|error| Error::syntax(error, &source))?.statement;
            last = match self.run_statement(&statement, &source) {
                Err(error) if *error.kind() == ErrorKind::EndOfInput => return Ok(None),
                outcome => outcome?,
            };
        }
        Ok(last)
    }

    /// The folder of the script whose code is running, if it came from a file.
    pub fn script_folder(&self) -> Option<PathBuf> {
        let mut prototypes = self.frames.iter().rev().map(|frame| &frame.closure.prototype);
        prototypes.find_map(|prototype| prototype.source.path()).and_then(Path::parent).map(Path::to_path_buf)
    }

    /// The option `name` of the innermost call that has it.
    pub fn option_value(&self, name: &str) -> Option<Value> {
        self.options.last()?.get(name)
    }

    /// An option as a parameter type. An option that is `fail` counts as not given.
    pub fn option<T: for<'a> FromValue<'a>>(&self, name: &str) -> Result<Option<T>> {
        self.option_value(name)
            .filter(|value| !matches!(value, Value::Fail))
            .map(|value| value.to(name))
            .transpose()
    }

    pub fn push_options(&mut self, options: &Record) {
        let inherited = self.options.last().map(Record::fields).unwrap_or_default();
        self.options.push(inherited.into_iter().chain(options.fields()).collect());
    }

    pub fn pop_options(&mut self) -> Option<Record> {
        self.options.pop()
    }
}
