//! From the syntax tree of one top-level statement to bytecode.

mod conditions;
mod expressions;
mod late_loads;
mod literals;
mod places;
mod scope;
mod statements;

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::bytecode::{Address, Op, Origin, Prototype, Register};
use super::library::Library;
use super::machine::Globals;
use crate::syntax::ast::Statement;
use crate::syntax::{Source, Span, SyntaxError};
use scope::Scope;

type Compiled<T = ()> = Result<T, SyntaxError>;

struct Compiler<'a> {
    source: &'a Rc<Source>,
    origin: Origin,
    globals: &'a mut Globals,
    /// The function being compiled, and those around it.
    scope: Scope,
    outer_scopes: Vec<Scope>,
    /// The locals that inner functions use, by the start of their declaration.
    captured: FxHashSet<u32>,
}

pub(super) fn compile(
    statement: &Statement,
    source: &Rc<Source>,
    origin: Origin,
    globals: &mut Globals,
) -> Compiled<Prototype> {
    let mut compiler = Compiler::new(statement, source, origin, globals);
    let first_try = compiler.top_level(statement)?;
    // That a local is captured shows only after code for it may have been written.
    if compiler.captured.is_empty() { Ok(first_try) } else { compiler.top_level(statement) }
}

/// Compiles a statement only to find the faults that the grammar allows, such as `break` outside a loop.
pub fn check_statement(statement: &Statement, source: &Rc<Source>, library: &'static Library) -> Compiled {
    compile(statement, source, Origin::Script, &mut Globals::new(library)).map(drop)
}

impl<'a> Compiler<'a> {
    fn new(
        statement: &Statement,
        source: &'a Rc<Source>,
        origin: Origin,
        globals: &'a mut Globals,
    ) -> Compiler<'a> {
        let scope = Scope::new(source, origin, statement.span);
        Compiler { source, origin, globals, scope, outer_scopes: Vec::new(), captured: FxHashSet::default() }
    }

    fn top_level(&mut self, statement: &Statement) -> Compiled<Prototype> {
        self.top_statement(statement)?;
        let fresh = Scope::new(self.source, self.origin, statement.span);
        Ok(std::mem::replace(&mut self.scope, fresh).finish())
    }

    fn here(&self) -> Address {
        self.scope.prototype.code.len() as Address
    }

    fn emit(&mut self, op: Op, span: Span) -> Address {
        self.scope.prototype.code.push(op);
        self.scope.prototype.spans.push(span);
        self.here() - 1
    }

    /// A jump whose target is set later by [`Compiler::land`].
    fn jump(&mut self, span: Span) -> Address {
        self.emit(Op::Jump { target: 0 }, span)
    }

    /// Makes `jumps` lead to the next instruction.
    fn land(&mut self, jumps: impl IntoIterator<Item = Address>) {
        self.aim(jumps, self.here());
    }

    fn aim(&mut self, jumps: impl IntoIterator<Item = Address>, address: Address) {
        for jump in jumps {
            match &mut self.scope.prototype.code[jump as usize] {
                Op::Jump { target } | Op::BranchIf { target, .. } | Op::Branch { target, .. } => {
                    *target = address
                }
                op => unreachable!("{op:?} is no jump"),
            }
        }
    }

    fn temporary(&mut self) -> Register {
        let register = self.scope.next_free;
        self.scope.next_free = register.plus(1);
        self.scope.prototype.registers = self.scope.prototype.registers.max(register.index() + 1);
        register
    }

    /// Frees the temporaries that `compile` takes.
    fn with_temporaries<T>(&mut self, compile: impl FnOnce(&mut Self) -> Compiled<T>) -> Compiled<T> {
        let next_free = self.scope.next_free;
        let result = crate::syntax::deeper(|| compile(self));
        self.scope.next_free = next_free;
        result
    }
}
