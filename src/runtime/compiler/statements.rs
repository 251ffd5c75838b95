//! Statements.

use super::scope::LoopExits;
use super::{Compiled, Compiler};
use crate::runtime::bytecode::{Address, Home, Need, Op};
use crate::syntax::ast::*;
use crate::syntax::{Span, SyntaxError};

fn is_call(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Postfix(postfix) if matches!(postfix.1.last(), Some(Suffix { kind: SuffixKind::Call(..), .. })))
}

impl Compiler<'_> {
    /// At the top level any expression is a statement, and it and an assignment have a value to show.
    pub(super) fn top_statement(&mut self, statement: &Statement) -> Compiled {
        let last = match &statement.kind {
            StatementKind::Expr(expr) => {
                let from = self.temporary();
                match &expr.kind {
                    ExprKind::Postfix(postfix) => {
                        self.postfix(&postfix.0, &postfix.1, Need::Nothing, from)?
                    }
                    _ => self.expr(expr, from)?,
                }
                Op::ReturnOutcome { from }
            }
            StatementKind::Assign(target, value) => Op::Return { from: self.assign(target, value)? },
            _ => {
                self.statement(statement)?;
                Op::ReturnNothing
            }
        };
        self.emit(last, statement.span);
        Ok(())
    }

    pub(super) fn block(&mut self, block: &Block) -> Compiled {
        block
            .0
            .iter()
            .try_for_each(|statement| self.with_temporaries(|compiler| compiler.statement(statement)))
    }

    fn statement(&mut self, statement: &Statement) -> Compiled {
        let span = statement.span;
        match &statement.kind {
            StatementKind::Expr(expr) => self.call_statement(expr)?,
            StatementKind::Assign(target, value) => drop(self.assign(target, value)?),
            StatementKind::Unbind(target) => self.unbind(target)?,
            StatementKind::If(branches, otherwise) => self.conditional(branches, otherwise.as_ref(), span)?,
            StatementKind::While(condition, body) => {
                // With the test at the bottom, a round takes one jump.
                let entry = self.jump(condition.span);
                self.loop_until(body, Some(entry), condition, false)?;
            }
            StatementKind::Repeat(body, condition) => self.loop_until(body, None, condition, true)?,
            StatementKind::For(variable, items, body) => self.for_loop(*variable, items, body)?,
            StatementKind::Return(_) if self.outer_scopes.is_empty() => {
                return Err(SyntaxError::new("`return` stands outside a function", span)
                    .hint("`quit;` ends a script early"));
            }
            StatementKind::Return(value) => {
                let from = value.as_ref().map(|value| self.operand(value)).transpose()?;
                self.emit(from.map_or(Op::ReturnNothing, |from| Op::Return { from }), span);
            }
            StatementKind::Break => self.leave_loop("break", |exits| &mut exits.breaks, span)?,
            StatementKind::Continue => self.leave_loop("continue", |exits| &mut exits.continues, span)?,
            StatementKind::Quit(scope) => drop(self.emit(Op::Quit { scope: *scope }, span)),
        }
        Ok(())
    }

    fn call_statement(&mut self, expr: &Expr) -> Compiled {
        let hint = match &expr.kind {
            ExprKind::Postfix(postfix) if is_call(expr) => {
                let unused = self.temporary();
                return self.postfix(&postfix.0, &postfix.1, Need::Nothing, unused);
            }
            ExprKind::Comparison(Relation::Equal, _) => "assign with `:=`; `=` compares",
            _ => "assign the value with `:=`, show it with `Print`, or `return` it",
        };
        Err(SyntaxError::new("expected a statement, found an expression", expr.span).hint(hint))
    }

    fn conditional(&mut self, branches: &[(Expr, Block)], otherwise: Option<&Block>, span: Span) -> Compiled {
        let mut finished = Vec::new();
        for (position, (condition, body)) in branches.iter().enumerate() {
            let skipped = self.branch(condition, false)?;
            self.block(body)?;
            if position + 1 < branches.len() || otherwise.is_some() {
                finished.push(self.jump(span));
            }
            self.land(skipped);
        }
        otherwise.into_iter().try_for_each(|body| self.block(body))?;
        self.land(finished);
        Ok(())
    }

    /// Repeats `body` until `condition` comes out as `ending`. The jump `entry` leads to the first test.
    fn loop_until(
        &mut self,
        body: &Block,
        entry: Option<Address>,
        condition: &Expr,
        ending: bool,
    ) -> Compiled {
        let start = self.here();
        let breaks = self.loop_body(body)?;
        self.land(entry);
        let repeats = self.branch(condition, !ending)?;
        self.aim(repeats, start);
        self.land(breaks);
        Ok(())
    }

    /// Returns the jumps of `break`.
    fn loop_body(&mut self, body: &Block) -> Compiled<Vec<Address>> {
        self.scope.loops.push(LoopExits::default());
        self.block(body)?;
        let exits = self.scope.loops.pop().unwrap_or_default();
        self.land(exits.continues);
        Ok(exits.breaks)
    }

    fn leave_loop(
        &mut self,
        keyword: &str,
        jumps: fn(&mut LoopExits) -> &mut Vec<Address>,
        span: Span,
    ) -> Compiled {
        let jump = self.jump(span);
        let outside = || {
            SyntaxError::new(format!("`{keyword}` stands outside a loop"), span)
                .hint("`return` leaves a function")
        };
        jumps(self.scope.loops.last_mut().ok_or_else(outside)?).push(jump);
        Ok(())
    }

    fn for_loop(&mut self, variable: Name, items: &Expr, body: &Block) -> Compiled {
        let (state, _position) = (self.temporary(), self.temporary());
        self.expr(items, state)?;
        self.emit(Op::BeginFor { state }, items.span);
        let entry = self.jump(items.span);
        let (start, home) = (self.here(), self.resolve(variable.symbol));
        let to = if let Home::Local(register) = home { register } else { self.temporary() };
        self.store(home, to, variable.span);
        let breaks = self.loop_body(body)?;
        self.land([entry]);
        self.emit(Op::NextFor { state, to, body: start }, items.span);
        self.land(breaks);
        Ok(())
    }
}
