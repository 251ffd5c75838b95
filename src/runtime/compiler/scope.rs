//! Functions, and finding the variable that a name means.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Compiled, Compiler};
use crate::runtime::Symbol;
use crate::runtime::bytecode::{Address, Home, Op, Origin, Prototype, Register};
use crate::runtime::machine::link;
use crate::syntax::ast::{Function, Name};
use crate::syntax::{Source, Span, SyntaxError};

pub(super) struct Scope {
    pub prototype: Prototype,
    /// Each variable's register, and where it is declared.
    variables: FxHashMap<Symbol, (Register, Span)>,
    pub next_free: Register,
    pub loops: Vec<LoopExits>,
    /// The outermost list or record under construction.
    pub literal: Option<Register>,
}

/// The jumps that wait for the end of a loop's body, or of the loop.
#[derive(Default)]
pub(super) struct LoopExits {
    pub continues: Vec<Address>,
    pub breaks: Vec<Address>,
}

impl Scope {
    pub fn new(source: &Rc<Source>, origin: Origin, span: Span) -> Scope {
        let prototype = Prototype {
            name: None,
            code: Vec::new(),
            spans: Vec::new(),
            instructions: Box::default(),
            constants: Vec::new(),
            functions: Vec::new(),
            variables: Vec::new(),
            parameters: 0,
            variadic: false,
            registers: 0,
            captures: Vec::new(),
            origin,
            source: source.clone(),
            span,
        };
        Scope {
            prototype,
            variables: FxHashMap::default(),
            next_free: Register(0),
            loops: Vec::new(),
            literal: None,
        }
    }

    pub fn finish(self) -> Prototype {
        Prototype { instructions: link(&self.prototype), ..self.prototype }
    }

    /// Where this function finds a variable that the enclosing one keeps at `outer`.
    fn capture(&mut self, name: Symbol, outer: Home) -> Home {
        let captures = &mut self.prototype.captures;
        let index = captures.iter().position(|capture| capture.0 == name).unwrap_or_else(|| {
            captures.push((name, outer));
            captures.len() - 1
        });
        Home::Captured(index as u32)
    }
}

impl Compiler<'_> {
    pub(super) fn resolve(&mut self, name: Symbol) -> Home {
        if let Some(&(register, declaration)) = self.scope.variables.get(&name) {
            return if self.captured.contains(&declaration.start) {
                Home::Boxed(register)
            } else {
                Home::Local(register)
            };
        }
        let mut outer = self.outer_scopes.iter().enumerate().rev();
        match outer.find_map(|(level, scope)| Some((level, *scope.variables.get(&name)?))) {
            Some((level, (register, declaration))) => {
                self.captured.insert(declaration.start);
                let inner = self.outer_scopes[level + 1..].iter_mut().chain([&mut self.scope]);
                inner.fold(Home::Boxed(register), |home, scope| scope.capture(name, home))
            }
            None => Home::Global(self.globals.slot(name, self.origin)),
        }
    }

    fn declare(&mut self, name: Name) -> Compiled {
        let register = self.temporary();
        if self.scope.variables.insert(name.symbol, (register, name.span)).is_some() {
            return Err(SyntaxError::new(format!("the name `{}` is declared twice", name.symbol), name.span)
                .hint("a parameter is a local variable already; remove one of the two"));
        }
        self.scope.prototype.variables.push(name.symbol);
        if self.captured.contains(&name.span.start) {
            self.emit(Op::Box { variable: register }, name.span);
        }
        Ok(())
    }

    pub(super) fn function(
        &mut self,
        function: &Function,
        name: Option<Symbol>,
        to: Register,
        span: Span,
    ) -> Compiled {
        let mut scope = Scope::new(self.source, self.origin, span);
        scope.prototype.name = name.map(Symbol::as_str);
        scope.prototype.parameters = function.parameters.names.len();
        scope.prototype.variadic = function.parameters.is_variadic();
        self.outer_scopes.push(std::mem::replace(&mut self.scope, scope));
        function.parameters.names.iter().chain(&function.locals).try_for_each(|&name| self.declare(name))?;
        self.block(&function.body)?;
        self.emit(Op::ReturnNothing, span);
        if let Some(outer) = self.outer_scopes.pop() {
            let finished = std::mem::replace(&mut self.scope, outer).finish();
            self.scope.prototype.functions.push(Rc::new(finished));
        }
        self.emit(Op::MakeClosure { to, index: self.scope.prototype.functions.len() as u32 - 1 }, span);
        Ok(())
    }
}
