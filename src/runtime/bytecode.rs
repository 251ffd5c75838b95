//! The operations of the register machine.
//!
//! A frame's registers are its parameters, then its locals, then temporaries. A call puts the function and
//! its arguments in consecutive temporaries, and the arguments become the first registers of the new frame.

use std::rc::Rc;

use super::machine::Instruction;
use super::{Operator, Relation, Symbol, Value};
use crate::syntax::ast::QuitScope;
use crate::syntax::{Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register(pub u32);

impl Register {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn plus(self, offset: u32) -> Register {
        Register(self.0 + offset)
    }
}

/// The place of a global variable in the machine's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot(pub u32);

/// The position of an operation.
pub type Address = u32;

/// Where a variable lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    Local(Register),
    /// A local that an inner function uses: the register holds a [`Value::Variable`].
    Boxed(Register),
    /// A variable of an outer function, by its position among the closure's captures.
    Captured(u32),
    Global(Slot),
}

/// A relation and the outcome for which a branch is taken.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub relation: Relation,
    pub when: bool,
}

impl Test {
    /// The relation that holds exactly for the integers that pass. Not for `in`.
    pub fn on_integers(self) -> Relation {
        match self.relation {
            relation if self.when => relation,
            Relation::Equal => Relation::NotEqual,
            Relation::NotEqual => Relation::Equal,
            Relation::Less => Relation::GreaterOrEqual,
            Relation::LessOrEqual => Relation::Greater,
            Relation::Greater => Relation::LessOrEqual,
            Relation::GreaterOrEqual => Relation::Less,
            Relation::In => Relation::In,
        }
    }
}

/// Whether a call is an expression or a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Value,
    Nothing,
}

/// How many sublists came before a selection: `l{p}[i]` selects at depth 1, in each entry.
pub type Depth = u16;

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub enum Op {
    LoadInt {
        to: Register,
        value: i64,
    },
    LoadBool {
        value: bool,
        to: Register,
    },
    LoadConstant {
        to: Register,
        index: u32,
    },
    /// For literals of mutable values, which are new at each evaluation.
    CopyConstant {
        to: Register,
        index: u32,
    },
    Copy {
        to: Register,
        from: Register,
    },
    GetGlobal {
        to: Register,
        slot: Slot,
    },
    SetGlobal {
        slot: Slot,
        from: Register,
    },
    GetBoxed {
        to: Register,
        variable: Register,
    },
    GetCaptured {
        to: Register,
        index: u32,
    },
    SetVariable {
        home: Home,
        from: Register,
    },
    IsBoundVariable {
        to: Register,
        home: Home,
    },
    UnbindVariable {
        home: Home,
    },
    /// Turns a local into a [`Home::Boxed`] one.
    Box {
        variable: Register,
    },
    MakeClosure {
        to: Register,
        index: u32,
    },

    Arithmetic {
        operator: Operator,
        to: Register,
        left: Register,
        right: Register,
    },
    Negate {
        to: Register,
        from: Register,
    },
    Compare {
        test: Test,
        to: Register,
        left: Register,
        right: Register,
    },

    Jump {
        target: Address,
    },
    BranchIf {
        when: bool,
        condition: Register,
        target: Address,
    },
    Branch {
        test: Test,
        left: Register,
        right: Register,
        target: Address,
    },
    /// Makes `state` a list or an iterator, and the register after it the position.
    BeginFor {
        state: Register,
    },
    NextFor {
        state: Register,
        to: Register,
        body: Address,
    },
    Call {
        need: Need,
        to: Register,
        callee: Register,
        count: u32,
    },
    Return {
        from: Register,
    },
    ReturnNothing,
    /// Returns what a call at the top level gave, if anything.
    ReturnOutcome {
        from: Register,
    },
    PushOptions {
        from: Register,
    },
    PopOptions,
    Quit {
        scope: QuitScope,
    },

    NewList {
        to: Register,
        capacity: u32,
    },
    InitEntry {
        list: Register,
        position: u32,
        from: Register,
    },
    /// From the first entry, the second if `stepped`, and the last, in consecutive registers.
    NewRange {
        stepped: bool,
        to: Register,
        first: Register,
    },
    NewRecord {
        to: Register,
        capacity: u32,
    },
    InitComponent {
        record: Register,
        name: Symbol,
        from: Register,
    },
    NewPermutation {
        to: Register,
        cycles: Register,
    },
    /// `~`: a literal under construction, which may now come to lie on a cycle.
    Tilde {
        to: Register,
        literal: Register,
    },

    GetEntry {
        depth: Depth,
        to: Register,
        list: Register,
        position: Register,
    },
    SetEntry {
        depth: Depth,
        list: Register,
        position: Register,
        from: Register,
    },
    GetSublist {
        depth: Depth,
        to: Register,
        list: Register,
        positions: Register,
    },
    SetSublist {
        depth: Depth,
        list: Register,
        positions: Register,
        from: Register,
    },
    IsBoundEntry {
        to: Register,
        list: Register,
        position: Register,
    },
    UnbindEntry {
        list: Register,
        position: Register,
    },
    GetComponent {
        to: Register,
        record: Register,
        name: Symbol,
    },
    SetComponent {
        record: Register,
        name: Symbol,
        from: Register,
    },
    GetNamed {
        to: Register,
        record: Register,
        name: Register,
    },
    SetNamed {
        record: Register,
        name: Register,
        from: Register,
    },
    IsBoundNamed {
        to: Register,
        record: Register,
        name: Register,
    },
    UnbindNamed {
        record: Register,
        name: Register,
    },
}

const _: () = assert!(size_of::<Op>() == 16);

impl Op {
    /// Where it may jump to.
    pub fn target(&self) -> Option<Address> {
        match *self {
            Op::Jump { target } | Op::BranchIf { target, .. } | Op::Branch { target, .. } => Some(target),
            Op::NextFor { body, .. } => Some(body),
            _ => None,
        }
    }
}

/// Whose code it is. The library has global variables of its own, which scripts cannot disturb.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Script,
    Library,
}

/// A compiled function, or a statement of the top level.
///
/// The machine relies on this: every register is below `registers`, and the last operation returns. A temporary
/// that an operator or a selection reads, or that is stored, is not read again, except to return it at once.
pub struct Prototype {
    pub name: Option<&'static str>,
    pub code: Vec<Op>,
    /// One for each operation.
    pub spans: Vec<Span>,
    /// The same code in the form that is run.
    pub instructions: Box<[Instruction]>,
    pub constants: Vec<Value>,
    pub functions: Vec<Rc<Prototype>>,
    /// The names of the parameters and then of the locals.
    pub variables: Vec<Symbol>,
    pub parameters: usize,
    pub variadic: bool,
    pub registers: usize,
    /// Where the enclosing function keeps each variable that this one captures.
    pub captures: Vec<(Symbol, Home)>,
    pub origin: Origin,
    pub source: Rc<Source>,
    pub span: Span,
}

impl Prototype {
    pub fn is_temporary(&self, register: Register) -> bool {
        register.index() >= self.variables.len()
    }
}
