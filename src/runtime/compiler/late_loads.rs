//! Loading a global variable after the operands that follow it, so that the load becomes part of the instruction.
//!
//! Only a call can assign to a variable, so operands without calls may come first. Code that runs just once keeps the
//! order of the text, in which a misspelt function is reported before its arguments.

use super::{Compiled, Compiler};
use crate::runtime::bytecode::{Home, Need, Op, Register, Slot};
use crate::syntax::Span;
use crate::syntax::ast::*;

/// Deeper expressions are not looked into.
const MAX_DEPTH: usize = 4;

fn is_leaf(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Variable(_) | ExprKind::Int(_))
}

/// Operators and selections run no function of the script.
fn has_no_call(expr: &Expr, depth: usize) -> bool {
    let inner = |expr: &Expr| depth < MAX_DEPTH && has_no_call(expr, depth + 1);
    let is_selection = |suffix: &Suffix| match &suffix.kind {
        SuffixKind::Index(position) => inner(position),
        kind => matches!(kind, SuffixKind::Component(Key::Fixed(_))),
    };
    match &expr.kind {
        ExprKind::Parenthesized(operand) | ExprKind::Negate(operand) => inner(operand),
        ExprKind::Chain(chain) => inner(&chain.0) && chain.1.iter().all(|(_, operand)| inner(operand)),
        ExprKind::Postfix(postfix) => inner(&postfix.0) && postfix.1.iter().all(is_selection),
        _ => is_leaf(expr),
    }
}

impl Compiler<'_> {
    /// The global variable `first`, if it may be loaded after `others`.
    fn late_global(&mut self, first: &Expr, others: &[Expr]) -> Option<Slot> {
        let ExprKind::Variable(name) = first.kind else { return None };
        let Home::Global(slot) = self.resolve(name) else { return None };
        let is_repeated = !self.outer_scopes.is_empty() || !self.scope.loops.is_empty();
        // The call of a builtin would gain nothing.
        (is_repeated
            && others.iter().all(|other| has_no_call(other, 0))
            && !self.globals.library.has_public(name.as_str()))
        .then_some(slot)
    }

    /// The same for an operation on two. After a leaf there is no need, since an instruction takes in both loads.
    pub(super) fn late_operand(&mut self, first: &Expr, second: &Expr) -> Option<Slot> {
        self.late_global(first, std::slice::from_ref(second)).filter(|_| !is_leaf(second))
    }

    /// Compiles `base(arguments)` or `base[position]` if `base` can be loaded late, and says whether it has.
    pub(super) fn suffix_before_base(
        &mut self,
        base: &Expr,
        suffix: &SuffixKind,
        need: Need,
        to: Register,
        span: Span,
    ) -> Compiled<bool> {
        let (register, slot, op) = match suffix {
            SuffixKind::Call(arguments, options)
                if options.is_empty()
                    && let Some(slot) = self.late_global(base, arguments) =>
            {
                let callee = self.temporary();
                arguments.iter().try_for_each(|argument| self.in_temporary(argument).map(drop))?;
                (callee, slot, Op::Call { need, to, callee, count: arguments.len() as u32 })
            }
            SuffixKind::Index(position) if let Some(slot) = self.late_operand(base, position) => {
                let (position, list) = (self.operand(position)?, self.temporary());
                (list, slot, Op::GetEntry { depth: 0, to, list, position })
            }
            _ => return Ok(false),
        };
        self.emit(Op::GetGlobal { to: register, slot }, base.span);
        self.emit(op, span);
        Ok(true)
    }
}
