//! How groups, families and homomorphisms behave as values.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::VecDeque;

use dashu::integer::IBig;

use crate::algebra::{Budget, Letter, Word};
use crate::groups::{Element, Family, Group, GroupError, Homomorphism, RightCoset};
use crate::runtime::{
    Error, FromValue, Iteration, List, Object, Operator, Printer, Result, Side, Style, Symbol, Value, Vm,
};

/// The elements of the group that was listed last, since scripts often ask again inside a loop.
#[derive(Default)]
struct LastListed(Option<(Group, List)>);

/// The elements of a finite group, as an immutable set.
pub(super) fn elements_of(group: &Group, vm: &mut Vm) -> Result<List> {
    if let Some((listed, elements)) = &vm.state::<LastListed>().0
        && listed.is_identical(group)
    {
        return Ok(elements.clone());
    }
    vm.state::<LastListed>().0 = None;
    let elements: List = Value::from(group.elements(&vm.budget)?).frozen().to("elements")?;
    elements.remember_set();
    vm.state::<LastListed>().0 = Some((group.clone(), elements.clone()));
    Ok(elements)
}

/// Each entry is a relator, or an equation `[left, right]`.
fn relators_from(list: &Value) -> Result<Vec<Element>> {
    let relator =
        |entry: &Value| match (Element::from_value(entry), Vec::<Element>::from_value(entry).as_deref()) {
            (Some(relator), _) => Ok(relator),
            (_, Some([left, right])) => Ok(left.divide(right)?),
            _ if matches!(entry, Value::Bool(_)) => {
                Err(Error::argument("relator", "a word or a pair of words", entry)
                    .hint("`u = v` is a test; write the relation as u / v or as [u, v]"))
            }
            _ => Err(Error::argument("relator", "a word or a pair of words", entry)
                .hint("ParseRelators reads relators from a string")),
        };
    list.to::<Vec<Value>>("relators")?.iter().map(relator).collect()
}

/// `group / relators`.
pub(super) fn quotient_by(group: &Group, relators: &Value, budget: &Budget) -> Result<Group> {
    let relators = relators_from(relators)?;
    if group.family().is_none() {
        let normal = group.normal_closure(&group.subgroup(relators, budget)?, budget)?;
        return Ok(group.factor_group(&normal, budget)?);
    }
    Ok(group.epimorphism_killing(&relators, budget)?.range().clone())
}

/// The reduced words in the generators of a free group, shortest first.
fn words_by_length(family: Family, basis: Vec<Word>) -> Iteration {
    let mut waiting = VecDeque::from([Word::identity()]);
    Iteration::from_fn(move |vm| {
        let Some(word) = waiting.pop_front() else { return Ok(None) };
        let longer = Letter::all(basis.len()).map(|letter| &word * &Word::from(letter));
        waiting.extend(longer.filter(|next| next.len() > word.len()));
        Ok(Some(family.element(word.substitute(&basis, &vm.budget)?).into()))
    })
}

impl Object for Group {
    fn type_name() -> &'static str {
        "a group"
    }

    fn write(&self, out: &mut Printer) -> Result<()> {
        match (out.style(), self.family()) {
            (Style::View, _) => out.text(self),
            (Style::Display, Some(family)) if self.is_whole() => {
                let relators: Vec<String> =
                    family.relators().iter().map(|word| format!("\n {}", family.display(word))).collect();
                out.text(format_args!(
                    "generators = [ {} ]\nrelators = [{} ]",
                    family.names().join(", "),
                    relators.join(",")
                ))
            }
            _ => out.text(self.printed(out.budget())?),
        }
    }

    fn equals(&self, other: &Value, budget: &Budget) -> Result<bool> {
        if let Some(other) = other.downcast() {
            return Ok(Group::equals(self, other, budget)?);
        }
        if let Some(coset) = other.downcast::<RightCoset>() {
            return Ok(coset.equals(&RightCoset::new(self, self.identity())?, budget)?);
        }
        // As in GAP, a group equals the set of its elements.
        let Some(listed) = Vec::<Element>::from_value(other).filter(|listed| !listed.is_empty()) else {
            return Ok(false);
        };
        if !self.contains_all(&listed, budget)? || self.size(budget)? != listed.len().into() {
            return Ok(false);
        }
        listed
            .windows(2)
            .try_fold(true, |sorted, pair| Ok(sorted && pair[0].compare(&pair[1], budget)?.is_lt()))
    }

    fn compare(&self, other: &Value, budget: &Budget) -> Result<Option<Ordering>> {
        Ok(other.downcast().map(|other| Group::compare(self, other, budget)).transpose()?)
    }

    fn hash_code(&self, budget: &Budget) -> Result<u64> {
        Ok(Group::hash_code(self, budget)?)
    }

    fn operate(&self, operator: Operator, side: Side, other: &Value, vm: &mut Vm) -> Result<Option<Value>> {
        let budget = &vm.budget;
        Ok(Some(match (side, operator, Element::from_value(other), other.downcast::<Group>()) {
            (Side::Left, Operator::Power, Some(by), _) => self.conjugate(&by, budget)?.into(),
            (Side::Left, Operator::Multiply, Some(element), _) => RightCoset::new(self, element)?.into(),
            (Side::Left, Operator::Divide, _, Some(normal)) => self.factor_group(normal, budget)?.into(),
            (Side::Left, Operator::Divide, Some(_), _) => {
                return Err(Error::new(
                    "a group is divided by a list of relators or by a normal subgroup, not by one element",
                )
                .hint("put the relator in a list: F / [w]"));
            }
            (Side::Left, Operator::Divide, ..) if matches!(other, Value::List(_)) => {
                quotient_by(self, other, budget)?.into()
            }
            _ => return Ok(None),
        }))
    }

    fn one(&self, _: &mut Vm) -> Result<Option<Value>> {
        Ok(Some(self.identity().into()))
    }

    fn has_constant_components(&self) -> bool {
        true
    }

    fn component(&self, name: Symbol, vm: &mut Vm) -> Result<Option<Value>> {
        let Ok(number) = name.as_str().parse::<usize>() else {
            let Some(family) = self.family().filter(|_| self.is_whole()) else { return Ok(None) };
            let position = family.names().iter().position(|generator| **generator == *name.as_str());
            return Ok(position.map(|position| family.element(Word::generator(position)).into()));
        };
        match self.generator(number.wrapping_sub(1), &vm.budget)? {
            Some(generator) => Ok(Some(generator.into())),
            None => {
                let count = self.generators(&vm.budget)?.len();
                Err(Error::new(format!("there is no generator number {number}: the group has {count}"))
                    .hint("generators are counted from 1; GeneratorsOfGroup lists them"))
            }
        }
    }

    fn contains(&self, value: &Value, vm: &mut Vm) -> Result<Option<bool>> {
        Ok(Some(match (value, self.family()) {
            (Value::Word(word), Some(family)) => {
                family == word.family() && self.contains_word(word.word(), &vm.budget)?
            }
            (Value::Perm(perm), None) => self.perm_group(&vm.budget)?.contains(perm),
            _ => false,
        }))
    }

    fn is_collection(&self) -> bool {
        true
    }

    fn elements(&self, vm: &mut Vm) -> Result<Option<List>> {
        elements_of(self, vm).map(Some)
    }

    fn iterate(&self, vm: &mut Vm) -> Result<Option<Iteration>> {
        let Some(family) = self.family().filter(|_| self.is_free()) else { return Ok(None) };
        let basis =
            Group::from_graph(family, self.graph(&vm.budget)?.clone()).generator_words(&vm.budget)?.to_vec();
        Ok(Some(words_by_length(family.clone(), basis)))
    }

    fn identity(&self) -> Option<usize> {
        Some(self.address())
    }

    fn name_cell(&self) -> Option<&RefCell<Option<Box<str>>>> {
        Some(Group::name_cell(self))
    }
}

impl Object for Family {
    fn type_name() -> &'static str {
        "a family"
    }

    fn write(&self, out: &mut Printer) -> Result<()> {
        out.text(format_args!(
            "<Family: \"{}\">",
            if self.is_free() { "FreeGroupElementsFamily" } else { "FamilyElementsFpGroup" }
        ))
    }

    fn one(&self, _: &mut Vm) -> Result<Option<Value>> {
        Ok(Some(Family::identity(self).into()))
    }

    fn equals(&self, other: &Value, _: &Budget) -> Result<bool> {
        Ok(other.downcast() == Some(self))
    }

    /// Odd, so that it is no address.
    fn identity(&self) -> Option<usize> {
        Some(2 * self.serial() as usize + 1)
    }
}

impl Object for Homomorphism {
    fn type_name() -> &'static str {
        "a homomorphism"
    }

    fn write(&self, out: &mut Printer) -> Result<()> {
        if out.style() == Style::View { out.text(self) } else { out.text(self.printed(out.budget())?) }
    }

    fn equals(&self, other: &Value, budget: &Budget) -> Result<bool> {
        Ok(other.downcast().map_or(Ok(false), |other| Homomorphism::equals(self, other, budget))?)
    }

    fn compare(&self, other: &Value, budget: &Budget) -> Result<Option<Ordering>> {
        Ok(other.downcast().map(|other| Homomorphism::compare(self, other, budget)).transpose()?)
    }

    fn hash_code(&self, budget: &Budget) -> Result<u64> {
        Ok(Homomorphism::hash_code(self, budget)?)
    }

    fn operate(&self, operator: Operator, side: Side, other: &Value, vm: &mut Vm) -> Result<Option<Value>> {
        let budget = &vm.budget;
        Ok(match (side, operator, other.downcast::<Homomorphism>()) {
            (Side::Left, Operator::Multiply, Some(next)) => Some(self.then(next, budget)?.into()),
            (Side::Left, Operator::Power, Some(by)) => Some(self.conjugate(by, budget)?.into()),
            (Side::Left, Operator::Power, None) => match IBig::from_value(other) {
                Some(exponent) => Some(self.big_pow(&exponent, budget)?.into()),
                None => None,
            },
            (Side::Right, Operator::Power, None) => match (Element::from_value(other), other.downcast()) {
                (Some(element), _) => Some(self.image(&element, budget)?.into()),
                (_, Some(subgroup)) => Some(self.subgroup_image(subgroup, budget)?.into()),
                _ => None,
            },
            _ => None,
        })
    }

    fn one(&self, vm: &mut Vm) -> Result<Option<Value>> {
        Ok(Some(Homomorphism::identity(self.source(), &vm.budget)?.into()))
    }

    fn inverse(&self, vm: &mut Vm) -> Result<Option<Value>> {
        match Homomorphism::inverse(self, &vm.budget) {
            Err(GroupError::NotBijective) => Ok(Some(Value::Fail)),
            inverse => Ok(Some(inverse?.into())),
        }
    }

    fn identity(&self) -> Option<usize> {
        Some(self.address())
    }
}
