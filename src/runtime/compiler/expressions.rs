//! Expressions. Each is compiled into a given register, which it writes only after reading all variables.

use super::literals::small_int;
use super::{Compiled, Compiler};
use crate::runtime::bytecode::{Depth, Home, Need, Op, Origin, Register, Test};
use crate::runtime::{Symbol, Value};
use crate::syntax::ast::*;
use crate::syntax::{Span, SyntaxError};

/// The value that a chain of suffixes has reached.
#[derive(Clone, Copy)]
pub(super) struct Selected {
    pub register: Register,
    pub depth: Depth,
}

impl Compiler<'_> {
    /// A register that holds the value: a local itself, which no call can change, or a new temporary.
    pub(super) fn operand(&mut self, expr: &Expr) -> Compiled<Register> {
        if let ExprKind::Variable(name) = expr.kind
            && let Home::Local(register) = self.resolve(name)
        {
            return Ok(register);
        }
        self.in_temporary(expr)
    }

    pub(super) fn in_temporary(&mut self, expr: &Expr) -> Compiled<Register> {
        let register = self.temporary();
        self.expr(expr, register)?;
        Ok(register)
    }

    /// A register for partial results on the way to `to`, which may be a variable that is still to be read.
    pub(super) fn scratch(&mut self, to: Register) -> Register {
        if self.scope.prototype.is_temporary(to) { to } else { self.temporary() }
    }

    pub(super) fn expr(&mut self, expr: &Expr, to: Register) -> Compiled {
        self.with_temporaries(|compiler| compiler.expr_kind(expr, to))
    }

    fn expr_kind(&mut self, expr: &Expr, to: Register) -> Compiled {
        let op = match &expr.kind {
            ExprKind::Int(value) => Op::LoadInt { to, value: *value },
            ExprKind::Bool(value) => Op::LoadBool { to, value: *value },
            ExprKind::Variable(name) => self.variable(*name, to),
            ExprKind::Tilde => {
                let outside = || SyntaxError::new("`~` stands outside a list or a record", expr.span);
                Op::Tilde { to, literal: self.scope.literal.ok_or_else(outside)? }
            }
            ExprKind::Parenthesized(inner) => return self.expr(inner, to),
            ExprKind::Function(function) => return self.function(function, None, to, expr.span),
            ExprKind::IsBound(place) => return self.is_bound(place, to),
            ExprKind::Not(_) | ExprKind::Logic(..) => return self.truth_value(expr, to),
            ExprKind::Negate(operand) => Op::Negate { to, from: self.operand(operand)? },
            ExprKind::Comparison(relation, sides) => {
                let (left, right) = (self.operand(&sides[0])?, self.compared_operand(&sides[1])?);
                Op::Compare { test: Test { relation: *relation, when: true }, to, left, right }
            }
            ExprKind::Chain(chain) => return self.chain(&chain.0, &chain.1, to),
            ExprKind::Postfix(postfix) => return self.postfix(&postfix.0, &postfix.1, Need::Value, to),
            _ => return self.literal(expr, to),
        };
        self.emit(op, expr.span);
        Ok(())
    }

    fn variable(&mut self, name: Symbol, to: Register) -> Op {
        match self.resolve(name) {
            Home::Local(from) => Op::Copy { to, from },
            Home::Boxed(variable) => Op::GetBoxed { to, variable },
            Home::Captured(index) => Op::GetCaptured { to, index },
            Home::Global(slot) => Op::GetGlobal { to, slot },
        }
    }

    fn chain(&mut self, first: &Expr, rest: &[(Operator, Expr)], to: Register) -> Compiled {
        let partial = if rest.len() > 1 { self.scratch(to) } else { to };
        // A constant or a global variable is loaded last, so that it can become part of the instruction.
        let is_late = small_int(first).is_some() || self.late_operand(first, &rest[0].1).is_some();
        let mut left = if is_late { None } else { Some(self.operand(first)?) };
        for (position, &(operator, ref operand)) in rest.iter().enumerate() {
            let to = if position + 1 == rest.len() { to } else { partial };
            let op = self.with_temporaries(|compiler| {
                let right = compiler.operand(operand)?;
                let left = left.map_or_else(|| compiler.operand(first), Ok)?;
                Ok(Op::Arithmetic { operator, to, left, right })
            })?;
            self.emit(op, first.span.to(operand.span));
            left = Some(to);
        }
        Ok(())
    }

    /// `need` says whether a call that comes last has to return a value.
    pub(super) fn postfix(&mut self, base: &Expr, suffixes: &[Suffix], need: Need, to: Register) -> Compiled {
        let (leading, last) = suffixes.split_at(suffixes.len() - 1);
        let span = Span::new(base.span.start, last[0].end);
        if let (ExprKind::Variable(name), [], SuffixKind::Call(arguments, _)) =
            (&base.kind, leading, &last[0].kind)
            && need == Need::Nothing
            && self.lazy_statement(*name, arguments, to, span)?
        {
            return Ok(());
        }
        if leading.is_empty() && self.suffix_before_base(base, &last[0].kind, need, to, span)? {
            return Ok(());
        }
        let selected = self.select(base, leading, &last[0])?;
        self.suffix(selected, &last[0], need, to, span).map(drop)
    }

    /// Evaluates `base` with `suffixes`, into the topmost temporary if the suffix that comes `next` is a call.
    pub(super) fn select(&mut self, base: &Expr, suffixes: &[Suffix], next: &Suffix) -> Compiled<Selected> {
        let is_called = matches!(suffixes.first().unwrap_or(next).kind, SuffixKind::Call(..));
        let register = match base.kind {
            ExprKind::Variable(name) if is_called => {
                let callee = self.temporary();
                let op = self.variable(name, callee);
                self.emit(op, base.span);
                callee
            }
            _ => self.operand(base)?,
        };
        let partial = if suffixes.is_empty() { register } else { self.scratch(register) };
        suffixes.iter().try_fold(Selected { register, depth: 0 }, |selected, suffix| {
            self.suffix(selected, suffix, Need::Value, partial, Span::new(base.span.start, suffix.end))
        })
    }

    pub(super) fn suffix(
        &mut self,
        from: Selected,
        suffix: &Suffix,
        need: Need,
        to: Register,
        span: Span,
    ) -> Compiled<Selected> {
        let Selected { register, depth } = from;
        self.with_temporaries(|compiler| {
            let (op, depth) = match &suffix.kind {
                SuffixKind::Index(position) => {
                    (Op::GetEntry { depth, to, list: register, position: compiler.operand(position)? }, depth)
                }
                SuffixKind::MatrixIndex(row, column) => {
                    let (list, position) = compiler.matrix_row(from, row, column, span)?;
                    (Op::GetEntry { depth, to, list, position }, depth)
                }
                SuffixKind::Sublist(positions) => {
                    let positions = compiler.operand(positions)?;
                    (Op::GetSublist { depth, to, list: register, positions }, depth.saturating_add(1))
                }
                SuffixKind::Component(Key::Fixed(name)) => {
                    (Op::GetComponent { to, record: register, name: *name }, 0)
                }
                SuffixKind::Component(Key::Computed(name)) => {
                    (Op::GetNamed { to, record: register, name: compiler.operand(name)? }, 0)
                }
                SuffixKind::Call(arguments, options) => {
                    arguments.iter().try_for_each(|argument| compiler.in_temporary(argument).map(drop))?;
                    let call = Op::Call { need, to, callee: register, count: arguments.len() as u32 };
                    if options.is_empty() {
                        (call, 0)
                    } else {
                        let from = compiler.temporary();
                        compiler.record(options, from, span)?;
                        compiler.emit(Op::PushOptions { from }, span);
                        compiler.emit(call, span);
                        (Op::PopOptions, 0)
                    }
                }
            };
            compiler.emit(op, span);
            Ok(Selected { register: to, depth })
        })
    }

    /// For `m[row, column]`: the registers of the row and of the column's position.
    pub(super) fn matrix_row(
        &mut self,
        matrix: Selected,
        row: &Expr,
        column: &Expr,
        span: Span,
    ) -> Compiled<(Register, Register)> {
        let (position, column, to) = (self.operand(row)?, self.operand(column)?, self.temporary());
        self.emit(Op::GetEntry { depth: matrix.depth, to, list: matrix.register, position }, span);
        Ok((to, column))
    }

    /// `Info` and `Assert` evaluate their further arguments only if the level asks for it.
    fn lazy_statement(
        &mut self,
        name: Symbol,
        arguments: &[Expr],
        to: Register,
        span: Span,
    ) -> Compiled<bool> {
        let (guard, guarded) = match (name.as_str(), arguments.len()) {
            ("Info", 2..) => ("infoIsShown", 2),
            ("Assert", 2 | 3) => ("assertionIsChecked", 1),
            _ => return Ok(false),
        };
        let Home::Global(slot) = self.resolve(name) else { return Ok(false) };
        let callee = self.temporary();
        self.emit(Op::GetGlobal { to: callee, slot }, span);
        arguments[..guarded].iter().try_for_each(|argument| self.in_temporary(argument).map(drop))?;
        let mut skips = vec![self.with_temporaries(|compiler| {
            let (condition, slot) =
                (compiler.temporary(), compiler.globals.slot(guard.into(), Origin::Library));
            compiler.emit(Op::GetGlobal { to: condition, slot }, span);
            for offset in 1..=guarded as u32 {
                let to = compiler.temporary();
                compiler.emit(Op::Copy { to, from: callee.plus(offset) }, span);
            }
            compiler.emit(
                Op::Call { need: Need::Value, to: condition, callee: condition, count: guarded as u32 },
                span,
            );
            Ok(compiler.emit(Op::BranchIf { when: false, condition, target: 0 }, span))
        })?];
        for (position, argument) in arguments.iter().enumerate().skip(guarded) {
            let condition = self.in_temporary(argument)?;
            if position == 1 {
                skips.push(self.emit(Op::BranchIf { when: true, condition, target: 0 }, argument.span));
            }
        }
        self.emit(Op::Call { need: Need::Nothing, to, callee, count: arguments.len() as u32 }, span);
        self.land(skips);
        self.emit(Op::UnbindVariable { home: Home::Local(to) }, span);
        Ok(true)
    }

    pub(super) fn constant(&mut self, value: Value, to: Register, span: Span) {
        let index = self.scope.prototype.constants.len() as u32;
        self.emit(
            if value.is_mutable() { Op::CopyConstant { to, index } } else { Op::LoadConstant { to, index } },
            span,
        );
        self.scope.prototype.constants.push(value);
    }
}
