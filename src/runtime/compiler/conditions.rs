//! Conditions, compiled to jumps.

use super::{Compiled, Compiler};
use crate::runtime::bytecode::{Address, Op, Register, Test};
use crate::syntax::ast::*;

impl Compiler<'_> {
    /// Returns jumps that are taken if `condition` comes out as `when`.
    pub(super) fn branch(&mut self, condition: &Expr, when: bool) -> Compiled<Vec<Address>> {
        self.with_temporaries(|compiler| {
            let op = match &condition.kind {
                ExprKind::Parenthesized(inner) => return compiler.branch(inner, when),
                ExprKind::Not(operand) => return compiler.branch(operand, !when),
                ExprKind::Logic(connective, operands) => {
                    return compiler.short_circuit(*connective, operands, when);
                }
                ExprKind::Comparison(relation, sides) if *relation != Relation::In => {
                    let (left, right) = (compiler.operand(&sides[0])?, compiler.compared_operand(&sides[1])?);
                    Op::Branch { test: Test { relation: *relation, when }, left, right, target: 0 }
                }
                _ => Op::BranchIf { when, condition: compiler.operand(condition)?, target: 0 },
            };
            Ok(vec![compiler.emit(op, condition.span)])
        })
    }

    fn short_circuit(
        &mut self,
        connective: Connective,
        operands: &[Expr],
        when: bool,
    ) -> Compiled<Vec<Address>> {
        let deciding = connective == Connective::Or;
        let (leading, last) = operands.split_at(operands.len() - 1);
        let mut decided = Vec::new();
        for operand in leading {
            decided.extend(self.branch(operand, deciding)?);
        }
        let mut taken = self.branch(&last[0], when)?;
        if when == deciding {
            taken.extend(decided)
        } else {
            self.land(decided)
        }
        Ok(taken)
    }

    /// A condition as a value.
    pub(super) fn truth_value(&mut self, condition: &Expr, to: Register) -> Compiled {
        let fails = self.branch(condition, false)?;
        self.emit(Op::LoadBool { to, value: true }, condition.span);
        let finished = self.jump(condition.span);
        self.land(fails);
        self.emit(Op::LoadBool { to, value: false }, condition.span);
        self.land([finished]);
        Ok(())
    }
}
