//! Values that the library defines: groups, homomorphisms, dictionaries, streams, ...

use std::any::Any;
use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::ops::Deref;
use std::rc::Rc;

use super::heap::{Header, Suspect};
use super::{Iteration, List, Printer, Record, Value};
use crate::algebra::Budget;
use crate::runtime::{Operator, Result, Symbol, Vm};

/// Which operand of an operator an object is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// How an object behaves in the language. `Ok(None)` means that the operation does not apply, and the machine
/// words the error. `Value::from` wraps an object, and `&T` is a parameter type.
pub trait Object: Any {
    /// With its article, as in "a group".
    fn type_name() -> &'static str
    where
        Self: Sized;

    /// Writes the form that `out.style()` asks for.
    fn write(&self, out: &mut Printer) -> Result<()>;

    /// An object always equals itself. It is asked on either side of `=`.
    fn equals(&self, _other: &Value, _budget: &Budget) -> Result<bool> {
        Ok(false)
    }

    fn compare(&self, _other: &Value, _budget: &Budget) -> Result<Option<Ordering>> {
        Ok(None)
    }

    /// A number on which equal objects agree.
    fn hash_code(&self, _budget: &Budget) -> Result<u64> {
        Ok(0)
    }

    /// The left operand is asked first, then the right. If neither answers, `*` and `/` map over a list,
    /// `x / y` is `x * y^-1`, and integer powers and conjugates come from `*`, `one` and `inverse`.
    fn operate(
        &self,
        _operator: Operator,
        _side: Side,
        _other: &Value,
        _vm: &mut Vm,
    ) -> Result<Option<Value>> {
        Ok(None)
    }

    fn one(&self, _vm: &mut Vm) -> Result<Option<Value>> {
        Ok(None)
    }

    /// `Some(Value::Fail)` for an object that is of the right kind but not invertible.
    fn inverse(&self, _vm: &mut Vm) -> Result<Option<Value>> {
        Ok(None)
    }

    /// `object.name`; for `G.1` the name is "1".
    fn component(&self, _name: Symbol, _vm: &mut Vm) -> Result<Option<Value>> {
        Ok(None)
    }

    /// Whether its components never change, so that they need to be made only once.
    fn has_constant_components(&self) -> bool {
        false
    }

    /// `object[position + 1]`.
    fn entry(&self, _position: usize, _vm: &mut Vm) -> Result<Option<Value>> {
        Ok(None)
    }

    /// `value in object`. If there is no answer, a collection's elements are searched.
    fn contains(&self, _value: &Value, _vm: &mut Vm) -> Result<Option<bool>> {
        Ok(None)
    }

    /// Whether it has `elements`, and may be given to `List`, `Filtered` and the like.
    fn is_collection(&self) -> bool {
        false
    }

    fn elements(&self, _vm: &mut Vm) -> Result<Option<List>> {
        Ok(None)
    }

    /// For a loop that should not list all elements first.
    fn iterate(&self, _vm: &mut Vm) -> Result<Option<Iteration>> {
        Ok(None)
    }

    fn is_mutable(&self) -> bool {
        false
    }

    /// For a mutable object.
    fn shallow_copy(&self) -> Result<Option<Value>> {
        Ok(None)
    }

    /// For a handle that may be wrapped many times: the address that makes two of them identical.
    fn identity(&self) -> Option<usize> {
        None
    }

    /// For a handle that may be wrapped many times: where `SetName` keeps the name.
    fn name_cell(&self) -> Option<&RefCell<Option<Box<str>>>> {
        None
    }

    /// Shows the cycle collector each value that the object owns, once. What is borrowed is skipped.
    fn trace(&self, _visit: &mut dyn FnMut(&Value)) {}

    /// Drops the values of a mutable object that is garbage.
    fn clear(&self) {}
}

/// An object with the name of its type, which a `dyn Object` cannot tell.
pub(super) trait NamedObject: Object {
    fn kind(&self) -> &'static str;
}

impl<T: Object> NamedObject for T {
    fn kind(&self) -> &'static str {
        T::type_name()
    }
}

#[derive(Clone)]
pub struct ObjectRef(pub(super) Rc<ObjectData>);

pub(super) struct ObjectData {
    pub header: Header,
    /// Made on first use, since a search may return millions of objects.
    notes: OnceCell<Box<Notes>>,
    object: Box<dyn NamedObject>,
}

#[derive(Default)]
struct Notes {
    name: RefCell<Option<Box<str>>>,
    /// The constant components that have been read. None is a container, so the collector need not see them.
    components: Record,
}

impl ObjectRef {
    fn notes(&self) -> &Notes {
        self.0.notes.get_or_init(Box::default)
    }

    pub(super) fn new(object: Box<dyn NamedObject>) -> ObjectRef {
        let data = Rc::new(ObjectData { header: Header::default(), notes: OnceCell::new(), object });
        if data.object.is_mutable() {
            data.header.suspect(|| Suspect::Object(Rc::downgrade(&data)));
        }
        ObjectRef(data)
    }

    #[inline]
    pub fn downcast<T: Object>(&self) -> Option<&T> {
        (&*self.0.object as &dyn Any).downcast_ref()
    }

    #[inline(always)]
    pub(in crate::runtime) fn known_components(&self) -> Option<&Record> {
        Some(&self.0.notes.get()?.components)
    }

    /// [`Object::component`], or what it gave before.
    pub(in crate::runtime) fn remembered_component(
        &self,
        name: Symbol,
        vm: &mut Vm,
    ) -> Result<Option<Value>> {
        if let Some(known) = self.known_components().and_then(|known| known.get(name)) {
            return Ok(Some(known));
        }
        let component = self.component(name, vm)?;
        if let Some(value) =
            component.as_ref().filter(|value| self.has_constant_components() && !value.is_container())
        {
            self.notes().components.initialize(name, value.clone());
        }
        Ok(component)
    }

    pub fn kind(&self) -> &'static str {
        self.0.object.kind()
    }

    pub fn is_same(&self, other: &ObjectRef) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.identity().is_some() && self.identity() == other.identity()
    }

    /// The name from `SetName`, which replaces the viewed and printed forms.
    pub fn name(&self) -> &RefCell<Option<Box<str>>> {
        self.name_cell().unwrap_or_else(|| &self.notes().name)
    }
}

impl Deref for ObjectRef {
    type Target = dyn Object;

    fn deref(&self) -> &dyn Object {
        &*self.0.object
    }
}
