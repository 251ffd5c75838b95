//! From operations to instructions.
//!
//! An instruction takes in the loads of global variables and small integers that come just before its operation, and
//! the store to a global variable just after it. The temporaries between them are then never written. No jump may
//! lead into the middle of an instruction.

use super::arithmetic::*;
use super::calls::*;
use super::control::*;
use super::cursor::{Immediate, InGlobal, InRegister};
use super::data::*;
use super::{Handler, Instruction, Run, threaded, unhandled};
use crate::runtime::bytecode::{Address, Home, Op, Prototype, Register, Slot};
use crate::runtime::{Operator, Relation, Value};

/// No operation reads more operands.
const MAX_LOADS: usize = 3;

#[derive(Clone, Copy)]
enum Operand {
    Register(Register),
    Global(Slot),
    Int(i32),
}

impl Operand {
    fn field(self) -> u32 {
        match self {
            Operand::Register(register) => InRegister::field(register),
            Operand::Global(slot) => InGlobal::field(slot),
            Operand::Int(n) => n.cast_unsigned(),
        }
    }

    fn is_power_of_two(self) -> bool {
        matches!(self, Operand::Int(n @ 1..) if n.cast_unsigned().is_power_of_two())
    }
}

/// The handler `$handler`, in which each `$kind` stands for the kind of a source, a destination or a relation.
macro_rules! pick {
    ($handler:ty) => { run::<$handler>() };
    ($handler:ty, source $kind:ident = $operand:expr $(, $role:ident $other:ident = $of:expr)*) => {
        match $operand {
            Operand::Register(_) => { type $kind = InRegister; pick!($handler $(, $role $other = $of)*) }
            Operand::Global(_) => { type $kind = InGlobal; pick!($handler $(, $role $other = $of)*) }
            Operand::Int(_) => { type $kind = Immediate; pick!($handler $(, $role $other = $of)*) }
        }
    };
    ($handler:ty, place $kind:ident = $operand:expr $(, $role:ident $other:ident = $of:expr)*) => {
        match $operand {
            Operand::Register(_) => { type $kind = InRegister; pick!($handler $(, $role $other = $of)*) }
            Operand::Global(_) => { type $kind = InGlobal; pick!($handler $(, $role $other = $of)*) }
            Operand::Int(_) => unhandled as Run,
        }
    };
    ($handler:ty, test $kind:ident = $test:expr $(, $role:ident $other:ident = $of:expr)*) => {
        match $test.on_integers() {
            Relation::Equal => { type $kind = Equal; pick!($handler $(, $role $other = $of)*) }
            Relation::NotEqual => { type $kind = NotEqual; pick!($handler $(, $role $other = $of)*) }
            Relation::Less => { type $kind = Less; pick!($handler $(, $role $other = $of)*) }
            Relation::LessOrEqual => { type $kind = LessOrEqual; pick!($handler $(, $role $other = $of)*) }
            Relation::Greater => { type $kind = Greater; pick!($handler $(, $role $other = $of)*) }
            Relation::GreaterOrEqual => { type $kind = GreaterOrEqual; pick!($handler $(, $role $other = $of)*) }
            Relation::In => unhandled as Run,
        }
    };
}

fn run<H: Handler>() -> Run {
    threaded::<H>
}

/// The instructions of a prototype whose operations are complete.
pub(in crate::runtime) fn link(prototype: &Prototype) -> Box<[Instruction]> {
    let code = &prototype.code;
    assert!(matches!(code.last(), Some(Op::Return { .. } | Op::ReturnNothing | Op::ReturnOutcome { .. })));
    let mut is_target = vec![false; code.len()];
    code.iter().filter_map(Op::target).for_each(|target| is_target[target as usize] = true);
    let (mut instructions, mut start) = (Vec::new(), 0);
    while start < code.len() {
        let length = 1 + is_target[start + 1..].iter().take(MAX_LOADS + 2).take_while(|&&is| !is).count();
        let ops = &code[start..start + length];
        let loads = ops[..length - 1].iter().take(MAX_LOADS).map_while(|&op| load(prototype, op)).count();
        let window = |loads| Window { prototype, ops, loads, loads_used: 0, end: loads + 1 };
        let (run, fields, length) =
            window(loads).fuse().or_else(|| window(0).fuse()).unwrap_or((unhandled, [0; 3], 1));
        instructions.push(Instruction {
            run,
            fields,
            jump: 0,
            ops: start as Address..(start + length) as Address,
        });
        start += length;
    }
    for position in 0..instructions.len() {
        let Some(target) = code[instructions[position].ops.end as usize - 1].target() else { continue };
        let found = instructions.binary_search_by_key(&target, |instruction| instruction.ops.start);
        let distance = found.ok().and_then(|found| found.checked_signed_diff(position)?.try_into().ok());
        instructions[position].jump = distance.expect("a jump leads to the start of an instruction");
    }
    instructions.into()
}

/// The temporary that `op` fills with an operand which an instruction can read for itself.
fn load(prototype: &Prototype, op: Op) -> Option<(Register, Operand)> {
    let (to, operand) = match op {
        Op::GetGlobal { to, slot } => (to, Operand::Global(slot)),
        Op::LoadInt { to, value } => (to, Operand::Int(value.try_into().ok()?)),
        Op::LoadConstant { to, index } if let Value::Int(n) = prototype.constants[index as usize] => {
            (to, Operand::Int(n.try_into().ok()?))
        }
        _ => return None,
    };
    prototype.is_temporary(to).then_some((to, operand))
}

/// Operations that no jump leads into: some loads, the main operation, and those after it.
struct Window<'a> {
    prototype: &'a Prototype,
    ops: &'a [Op],
    loads: usize,
    loads_used: usize,
    /// How many operations the instruction stands for.
    end: usize,
}

type Handling = (Run, [u32; 3]);

impl Window<'_> {
    /// The handler, its fields and its number of operations, if the main operation uses all the loads.
    fn fuse(mut self) -> Option<(Run, [u32; 3], usize)> {
        let (run, fields) = self.handling()?;
        (self.loads_used == self.loads).then_some((run, fields, self.end))
    }

    /// An assignment at the top level returns the value that it has stored.
    fn is_returned(&self, register: Register, at: usize) -> bool {
        matches!(self.ops.get(at), Some(&Op::Return { from }) if from == register)
    }

    fn source(&mut self, register: Register) -> Operand {
        let mut loads = self.ops[..self.loads].iter().filter_map(|&op| load(self.prototype, op));
        let Some((_, operand)) = loads.find(|&(to, _)| to == register) else {
            return Operand::Register(register);
        };
        self.loads_used += 1;
        operand
    }

    /// The value of an assignment.
    fn assigned(&mut self, from: Register) -> Operand {
        if self.is_returned(from, self.loads + 1) { Operand::Register(from) } else { self.source(from) }
    }

    fn destination(&mut self, to: Register) -> Operand {
        match self.ops.get(self.end) {
            Some(&Op::SetGlobal { slot, from })
                if from == to && self.prototype.is_temporary(to) && !self.is_returned(to, self.end + 1) =>
            {
                self.end += 1;
                Operand::Global(slot)
            }
            _ => Operand::Register(to),
        }
    }

    fn handling(&mut self) -> Option<Handling> {
        let register = InRegister::field;
        Some(match self.ops[self.loads] {
            Op::LoadInt { to, value } => {
                (run::<LoadInt>(), [register(to), value as u32, (value >> 32) as u32])
            }
            Op::LoadBool { to, value } => (run::<LoadBool>(), [register(to), value.into(), 0]),
            Op::LoadConstant { to, index } => (run::<LoadConstant>(), [register(to), index, 0]),
            Op::Copy { to, from } => copy(Operand::Register(to), Operand::Register(from)),
            Op::GetGlobal { to, slot } if matches!(self.ops.get(self.end), Some(&Op::Call { callee, .. }) if callee == to) => {
                (run::<CallGlobal>(), [register(to), InGlobal::field(slot), 0])
            }
            Op::GetGlobal { to, slot } => copy(Operand::Register(to), Operand::Global(slot)),
            Op::SetGlobal { slot, from } => copy(Operand::Global(slot), self.assigned(from)),
            Op::GetCaptured { to, index } => (run::<GetCaptured>(), [register(to), index, 0]),
            Op::GetBoxed { to, variable } => (run::<GetBoxed>(), [register(to), register(variable), 0]),
            Op::SetVariable { home: Home::Captured(index), from } => {
                (run::<SetCaptured<InRegister>>(), [index, register(from), 0])
            }
            Op::SetVariable { home: Home::Boxed(variable), from } => {
                (run::<SetBoxed<InRegister>>(), [register(variable), register(from), 0])
            }

            Op::Arithmetic { operator, to, left, right } => {
                let (left, right) = (self.source(left), self.source(right));
                self.residue_test(operator, to, left, right)
                    .unwrap_or_else(|| arithmetic(operator, self.destination(to), left, right))
            }
            Op::Negate { to, from } => {
                let from = self.source(from);
                arithmetic(Operator::Subtract, self.destination(to), Operand::Int(0), from)
            }
            Op::Compare { test, to, left, right } => {
                let (left, right) = (self.source(left), self.source(right));
                let run = pick!(Compare<C, Stored, L, R>, test C = test, place L = left, source R = right);
                (run, [register(to), left.field(), right.field()])
            }

            Op::Jump { .. } => (run::<Jump>(), [0; 3]),
            Op::BranchIf { when: true, condition, .. } => {
                (run::<BranchIf<true>>(), [0, register(condition), 0])
            }
            Op::BranchIf { when: false, condition, .. } => {
                (run::<BranchIf<false>>(), [0, register(condition), 0])
            }
            Op::Branch { test, left, right, .. } => {
                let (left, right) = (self.source(left), self.source(right));
                let run = pick!(Compare<C, Branched, L, R>, test C = test, source L = left, source R = right);
                (run, [0, left.field(), right.field()])
            }
            Op::BeginFor { state } => (run::<BeginFor>(), [0, register(state), 0]),
            Op::NextFor { state, to, body } => match self.prototype.code[body as usize] {
                Op::SetGlobal { slot, from } if from == to && self.prototype.is_temporary(to) => {
                    (run::<NextForGlobal>(), [register(to), register(state), InGlobal::field(slot)])
                }
                _ => (run::<NextFor>(), [register(to), register(state), 0]),
            },
            Op::Call { need, to, callee, count } => {
                (run::<Call>(), [register(to), register(callee), Arity::new(count, need).0])
            }
            Op::Return { from } => returning(from, self.prototype.registers as u32),
            Op::ReturnOutcome { from } => (run::<ReturnOutcome>(), [0, register(from), 0]),
            Op::ReturnNothing => (run::<ReturnNothing>(), [0; 3]),
            op => return self.handling_of_containers(op),
        })
    }

    fn handling_of_containers(&mut self, op: Op) -> Option<Handling> {
        let register = InRegister::field;
        Some(match op {
            Op::NewList { to, capacity } => (run::<NewList>(), [register(to), capacity, 0]),
            Op::NewRecord { to, capacity } => (run::<NewRecord>(), [register(to), capacity, 0]),
            Op::InitEntry { list, position, from } => {
                let from = self.source(from);
                (pick!(InitEntry<S>, source S = from), [register(list), position, from.field()])
            }
            Op::InitComponent { record, name, from } => {
                let from = self.source(from);
                (pick!(InitComponent<S>, source S = from), [register(record), name.number(), from.field()])
            }
            Op::GetEntry { depth: 0, to, list, position } => {
                let (list, position) = (self.source(list), self.source(position));
                let run = pick!(GetEntry<L, P>, place L = list, source P = position);
                (run, [register(to), list.field(), position.field()])
            }
            Op::IsBoundEntry { to, list, position } => {
                let (list, position) = (self.source(list), self.source(position));
                let run = pick!(IsBoundEntry<L, P>, place L = list, source P = position);
                (run, [register(to), list.field(), position.field()])
            }
            Op::SetEntry { depth: 0, list, position, from } => {
                let (list, position, from) = (self.source(list), self.source(position), self.assigned(from));
                let run = pick!(SetEntry<L, P, S>, place L = list, source P = position, source S = from);
                (run, [list, position, from].map(Operand::field))
            }
            Op::GetComponent { to, record, name } => {
                let record = self.source(record);
                (pick!(GetComponent<R>, place R = record), [register(to), record.field(), name.number()])
            }
            Op::SetComponent { record, name, from } => {
                let (record, from) = (self.source(record), self.assigned(from));
                let run = pick!(SetComponent<R, S>, place R = record, source S = from);
                (run, [record.field(), name.number(), from.field()])
            }
            _ => return None,
        })
    }

    /// `x mod m`, if a branch on its being equal to a small integer follows.
    fn residue_test(&mut self, operator: Operator, to: Register, x: Operand, m: Operand) -> Option<Handling> {
        let &[loading, Op::Branch { test, left, right, .. }, ..] = &self.ops[self.end..] else { return None };
        let (compared, residue @ Operand::Int(_)) = load(self.prototype, loading)? else { return None };
        let is_test =
            operator == Operator::Mod && matches!(m, Operand::Int(1..)) && (left, right) == (to, compared);
        (is_test && self.prototype.is_temporary(to)).then(|| {
            self.end += 2;
            let run = if m.is_power_of_two() {
                pick!(BranchOnResidue<Masked, C, L>, test C = test, place L = x)
            } else {
                pick!(BranchOnResidue<Remainder, C, L>, test C = test, place L = x)
            };
            (run, [residue, x, m].map(Operand::field))
        })
    }
}

fn returning(from: Register, registers: u32) -> Handling {
    let run = match registers {
        1 => run::<Return<1>>(),
        2 => run::<Return<2>>(),
        3 => run::<Return<3>>(),
        4 => run::<Return<4>>(),
        5 => run::<Return<5>>(),
        6 => run::<Return<6>>(),
        7 => run::<Return<7>>(),
        8 => run::<Return<8>>(),
        _ => run::<Return<0>>(),
    };
    (run, [0, InRegister::field(from), registers])
}

fn copy(to: Operand, from: Operand) -> Handling {
    (pick!(Move<D, S>, place D = to, source S = from), [to.field(), from.field(), 0])
}

fn arithmetic(operator: Operator, to: Operand, left: Operand, right: Operand) -> Handling {
    macro_rules! on_operands {
        ($handler:ty) => {
            pick!($handler, place D = to, source L = left, source R = right)
        };
    }
    let run = match operator {
        Operator::Add => on_operands!(OnIntegers<Sum, D, L, R>),
        Operator::Subtract => on_operands!(OnIntegers<Difference, D, L, R>),
        Operator::Multiply => on_operands!(OnIntegers<Product, D, L, R, GroupProduct<D, L, R>>),
        Operator::Divide if right.is_power_of_two() => {
            pick!(OnIntegers<Shifted, D, L, Immediate>, place D = to, source L = left)
        }
        Operator::Mod if right.is_power_of_two() => {
            pick!(OnIntegers<Masked, D, L, Immediate>, place D = to, source L = left)
        }
        Operator::Divide => on_operands!(OnIntegers<Quotient, D, L, R>),
        Operator::Mod => on_operands!(OnIntegers<Remainder, D, L, R>),
        Operator::Power => on_operands!(OnIntegers<Power, D, L, R, Image<D, L, R>>),
    };
    (run, [to, left, right].map(Operand::field))
}
