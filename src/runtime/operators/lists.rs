//! Arithmetic of vectors and matrices. As in GAP, the nesting depths of the operands decide what is done.

use crate::algebra::Budget;
use crate::runtime::{Error, List, Operator, Progression, Result, Storage, Value, Vm};

/// Deeper than this, a list is taken to contain itself.
const MAX_DEPTH: usize = 1000;

/// 0 for a scalar, 1 for a vector, 2 for a matrix, ..., as told by the first entries.
fn depth(value: &Value) -> Result<usize> {
    let mut level = value.clone();
    for depth in 0..MAX_DEPTH {
        let Value::List(list) = level else { return Ok(depth) };
        let Some(first) = list.iter().next() else { return Ok(depth + 1) };
        level = first;
    }
    Err(Error::new(format!("arithmetic takes lists that are nested at most {MAX_DEPTH} deep")))
}

fn is_string(value: &Value) -> bool {
    matches!(value, Value::List(list) if !list.is_empty() && list.is_text())
}

fn with_mutability(list: List, mutable: bool) -> Value {
    if mutable { list.into() } else { Value::from(list).frozen() }
}

impl Vm {
    /// The result is immutable only if all lists among the operands are.
    pub(super) fn operate_on_lists(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Option<Value>> {
        if is_string(left) || is_string(right) {
            return Ok(None);
        }
        self.budget.check()?;
        let (depths, mutable) = ((depth(left)?, depth(right)?), left.is_mutable() || right.is_mutable());
        let is_vector = depths.0 % 2 == 1;
        let result = match (operator, left, right) {
            (Operator::Power, Value::List(_), Value::List(_)) if depths == (1, 2) => {
                self.multiply(left, right)?
            }
            (Operator::Power, Value::List(matrix), Value::Int(-1)) => return self.inverse_matrix(matrix),
            (Operator::Power, ..) if right.is_integer() || depths == (2, 2) => {
                return self.operate_by_products(operator, left, right);
            }
            (Operator::Power, ..) => return Ok(None),
            (Operator::Divide, _, Value::List(_)) => return self.operate_by_products(operator, left, right),
            (Operator::Multiply, Value::List(a), Value::List(b))
                if is_vector && (depths.1 % 2 == 1 || depths.1 > depths.0) =>
            {
                let sum = self.inner_product(a, b)?;
                if mutable { sum } else { sum.frozen() }
            }
            (Operator::Add | Operator::Subtract | Operator::Mod, Value::List(a), Value::List(b))
                if depths.0 == depths.1 || a.is_empty() || b.is_empty() =>
            {
                with_mutability(self.pointwise(operator, a, b)?, mutable)
            }
            (_, Value::List(list), Value::Int(n)) if let Some(range) = shifted(operator, list, *n) => {
                with_mutability(range, mutable)
            }
            (Operator::Add, Value::Int(n), Value::List(list))
                if let Some(range) = shifted(operator, list, *n) =>
            {
                with_mutability(range, mutable)
            }
            (_, _, Value::List(list)) if depths.0 < depths.1 => {
                self.map_entries(list, mutable, |vm, entry| vm.operate(operator, left, entry))?
            }
            (_, Value::List(list), _) => {
                self.map_entries(list, mutable, |vm, entry| vm.operate(operator, entry, right))?
            }
            _ => return Ok(None),
        };
        Ok(Some(result))
    }

    /// Holes stay holes.
    pub(super) fn map_entries(
        &mut self,
        list: &List,
        mutable: bool,
        map: impl Fn(&mut Vm, &Value) -> Result<Value>,
    ) -> Result<Value> {
        self.budget.reserve::<Value>(list.len())?;
        let mut entries = Vec::with_capacity(list.len());
        self.reenter(|vm| {
            for position in 0..list.len() {
                vm.check_budget()?;
                entries.push(list.get(position).map(|entry| map(vm, &entry)).transpose()?);
            }
            Ok(())
        })?;
        Ok(with_mutability(List::from_entries(entries), mutable))
    }

    /// Where only one list has an entry, the other counts as zero.
    fn pointwise(&mut self, operator: Operator, left: &List, right: &List) -> Result<List> {
        let length = left.len().max(right.len());
        self.budget.reserve::<Value>(length)?;
        let mut entries = Vec::with_capacity(length);
        self.reenter(|vm| {
            for position in 0..length {
                entries.push(match (left.get(position), right.get(position)) {
                    (Some(a), Some(b)) => Some(vm.operate(operator, &a, &b)?),
                    (None, Some(b)) if operator == Operator::Subtract => Some(vm.negate(&b)?),
                    (Some(only), None) | (None, Some(only)) => Some(only.structural_copy(&vm.budget)?),
                    (None, None) => None,
                });
            }
            Ok(())
        })?;
        Ok(List::from_entries(entries))
    }

    fn inner_product(&mut self, left: &List, right: &List) -> Result<Value> {
        if let Some(product) = small_vector_times_matrix(left, right) {
            return Ok(product.into());
        }
        let mut sum = None;
        self.reenter(|vm| {
            for position in 0..left.len().min(right.len()) {
                vm.budget.check()?;
                let (Some(a), Some(b)) = (left.get(position), right.get(position)) else { continue };
                let product = vm.multiply(&a, &b)?;
                sum = Some(if let Some(sum) = &sum { vm.add(sum, &product)? } else { product });
            }
            Ok(())
        })?;
        sum.ok_or_else(|| {
            Error::new("the product of these lists has no summands").hint("one of them is empty")
        })
    }

    pub(super) fn identity_matrix(&mut self, matrix: &List) -> Result<Option<Value>> {
        let Some(rows) = square_rows(matrix, &self.budget)? else { return Ok(None) };
        let (one, zero) =
            (self.one(&rows[0][0])?, self.operate(Operator::Subtract, &rows[0][0], &rows[0][0])?);
        let row = |i| (0..rows.len()).map(|j| if i == j { &one } else { &zero }).collect::<List>();
        Ok(Some(with_mutability((0..rows.len()).map(row).collect(), matrix.is_mutable())))
    }

    /// By Gauss-Jordan elimination in place; `fail` for a singular matrix.
    pub(super) fn inverse_matrix(&mut self, matrix: &List) -> Result<Option<Value>> {
        let Some(mut rows) = square_rows(matrix, &self.budget)? else { return Ok(None) };
        let (one, zero) =
            (self.one(&rows[0][0])?, self.operate(Operator::Subtract, &rows[0][0], &rows[0][0])?);
        let is_zero = |entry: &Value| matches!(entry, Value::Int(0) | Value::Float(0.0));
        let mut pivot_rows = Vec::new();
        for column in 0..rows.len() {
            let Some(pivot_row) = (column..rows.len()).find(|&row| !is_zero(&rows[row][column])) else {
                return Ok(Some(Value::Fail));
            };
            rows.swap(column, pivot_row);
            pivot_rows.push(pivot_row);
            let pivot = std::mem::replace(&mut rows[column][column], one.clone());
            let scaled = rows[column]
                .iter()
                .map(|entry| self.operate(Operator::Divide, entry, &pivot))
                .collect::<Result<Vec<_>>>()?;
            for (position, row) in rows.iter_mut().enumerate() {
                self.budget.check()?;
                if position != column && !is_zero(&row[column]) {
                    let factor = std::mem::replace(&mut row[column], zero.clone());
                    for (entry, above) in row.iter_mut().zip(&scaled) {
                        let multiple = self.multiply(&factor, above)?;
                        *entry = self.operate(Operator::Subtract, entry, &multiple)?;
                    }
                }
            }
            rows[column] = scaled;
        }
        for (column, &pivot_row) in pivot_rows.iter().enumerate().rev() {
            rows.iter_mut().for_each(|row| row.swap(column, pivot_row));
        }
        Ok(Some(with_mutability(rows.into_iter().collect(), matrix.is_mutable())))
    }
}

/// The rows of a square matrix of numbers that is not empty.
fn square_rows(matrix: &List, budget: &Budget) -> Result<Option<Vec<Vec<Value>>>> {
    let is_row = |row: &List| {
        row.len() == matrix.len()
            && row.is_dense()
            && row.iter().all(|x| x.is_rational() || matches!(x, Value::Float(_)))
    };
    let mut rows = Vec::new();
    for position in 0..matrix.len() {
        match matrix.get(position) {
            Some(Value::List(row)) if is_row(&row) => rows.push(row.to_vec(budget)?),
            _ => return Ok(None),
        }
    }
    Ok(Some(rows).filter(|rows| !rows.is_empty()))
}

/// A range plus or minus an integer is a range.
fn shifted(operator: Operator, list: &List, n: i64) -> Option<List> {
    let Storage::Range(range) = *list.storage() else { return None };
    let shift = match operator {
        Operator::Add => n,
        Operator::Subtract => n.checked_neg()?,
        _ => return None,
    };
    range.at(range.len - 1).checked_add(shift)?;
    Some(List::range(Progression { first: range.first.checked_add(shift)?, ..range }))
}

/// The common case of a matrix product, without a list for each summand. `None` on overflow or other entries.
fn small_vector_times_matrix(vector: &List, matrix: &List) -> Option<List> {
    let (Storage::Values(factors), Storage::Values(rows)) = (&*vector.storage(), &*matrix.storage()) else {
        return None;
    };
    let mut sums: Vec<i64> = Vec::new();
    for pair in factors.iter().zip(rows) {
        let (Some(Value::Int(factor)), Some(Value::List(row))) = pair else { return None };
        let Storage::Values(row) = &*row.storage() else { return None };
        sums.resize(sums.len().max(row.len()), 0);
        for (sum, entry) in sums.iter_mut().zip(row) {
            let Some(Value::Int(entry)) = entry else { return None };
            *sum = sum.checked_add(factor.checked_mul(*entry)?)?;
        }
    }
    (!sums.is_empty()).then(|| sums.into_iter().collect())
}
