//! Linear algebra over the rationals.

use dashu::rational::RBig;

use super::parameters::{OverRationals, Rows, overwrite, require_row, require_square};
use crate::algebra::Budget;
use crate::algebra::matrix::RationalMatrix;
use crate::runtime::{Error, List, Result, Value, builtins};

fn reduced_rows(mat: OverRationals, budget: &Budget) -> Result<Vec<Vec<RBig>>> {
    mat.compute((), budget, |mat, (), budget| mat.reduced_rows(budget))
}

builtins!(
    const TITLE: &str = "Matrices";

    /// The determinant of a square matrix.
    ///
    /// gap> DeterminantMat([[1, 2], [3, 1/2]]);
    /// -11/2
    #[also(
        "Determinant",
        "DeterminantMatrix",
        "DeterminantIntMat",
        "DeterminantMatDestructive",
        "DeterminantMatDivFree"
    )]
    fn DeterminantMat(vm: &mut Vm, mat: OverRationals) -> Result<RBig> {
        mat.require_square()?;
        mat.compute((), &vm.budget, |mat, (), budget| mat.determinant(budget))
    }

    /// The determinant of a matrix of finite floats, computed exactly and then rounded.
    ///
    /// gap> DeterminantMat([[0.5, 2.], [3., 1.]]);
    /// -5.5
    #[also("Determinant", "DeterminantMatrix")]
    fn DeterminantMat(vm: &mut Vm, mat: Rows<f64>) -> Result<f64> {
        require_square(mat.rows.len(), mat.width)?;
        let exact =
            |row: &Vec<f64>| row.iter().map(|&entry| RBig::try_from(entry).ok()).collect::<Option<Vec<_>>>();
        let Some(rows) = mat.rows.iter().map(exact).collect::<Option<Vec<_>>>() else { return Ok(f64::NAN) };
        Ok(RationalMatrix::from_rows(mat.width, &rows).determinant(&vm.budget)?.to_f64().value())
    }

    /// The sum of the diagonal of a square matrix.
    ///
    /// gap> TraceMat([[1, 2], [3, 4]]);
    /// 5
    #[also("Trace", "TraceMatrix")]
    fn TraceMat(vm: &mut Vm, mat: Rows<Value>) -> Result<Value> {
        require_square(mat.rows.len(), mat.width)?;
        let add = |sum, (position, row): (usize, &Vec<Value>)| {
            vm.operate(crate::runtime::Operator::Add, &sum, &row[position])
        };
        mat.rows.iter().enumerate().try_fold(Value::Int(0), add)
    }

    /// The rank over the rationals.
    ///
    /// gap> RankMat([[1, 2], [2, 4]]);
    /// 1
    #[also("Rank", "RankMatrix", "RankMatDestructive")]
    fn RankMat(vm: &mut Vm, mat: OverRationals) -> Result<usize> {
        mat.compute((), &vm.budget, |mat, (), budget| mat.numerators().rank(budget))
    }

    /// The least positive power of an invertible matrix that is the identity, or `infinity`.
    ///
    /// gap> List([[[0, 1], [-1, 1]], [[1, 1], [0, 1]]], Order);
    /// [ 6, infinity ]
    fn Order(vm: &mut Vm, mat: OverRationals) -> Result<Value> {
        mat.require_square()?;
        let order = mat.compute((), &vm.budget, |mat, (), budget| {
            let is_invertible = mat.numerators().rank(budget)? == mat.numerators().height();
            is_invertible.then(|| mat.order(budget)).transpose()
        })?;
        Ok(order.ok_or_else(|| Error::new("<mat> must be invertible"))?.map_or(Value::Infinity, Value::from))
    }

    /// The reduced row echelon form.
    ///
    /// gap> TriangulizedMat([[2, 1], [4, 2]]);
    /// [ [ 1, 1/2 ], [ 0, 0 ] ]
    #[also("RREF")]
    fn TriangulizedMat(vm: &mut Vm, mat: OverRationals) -> Result<Vec<Vec<RBig>>> {
        reduced_rows(mat, &vm.budget)
    }

    /// Changes `mat` into its reduced row echelon form.
    ///
    /// gap> m := [[2, 1], [4, 2]];; TriangulizeMat(m); m;
    /// [ [ 1, 1/2 ], [ 0, 0 ] ]
    fn TriangulizeMat(vm: &mut Vm, mat: &List) -> Result<()> {
        overwrite(mat, reduced_rows(Value::from(mat.clone()).to("mat")?, &vm.budget)?.into())
    }

    /// A basis of the vectors x with `x * mat` zero.
    ///
    /// gap> NullspaceMat([[2, 4], [1, 2]]);
    /// [ [ -1/2, 1 ] ]
    #[also("NullspaceMatDestructive")]
    fn NullspaceMat(vm: &mut Vm, mat: OverRationals) -> Result<Value> {
        Ok(Value::from(mat.compute((), &vm.budget, |mat, (), budget| mat.kernel(budget))?).frozen())
    }

    /// A vector x with `x * mat = vec`, or `fail`.
    ///
    /// gap> SolutionMat([[2, 0], [1, 3]], [1, 1]);
    /// [ 1/3, 1/3 ]
    #[also("SolutionMatDestructive")]
    fn SolutionMat(vm: &mut Vm, mat: OverRationals, vec: Vec<RBig>) -> Result<Option<Vec<RBig>>> {
        if mat.0.rows.is_empty() {
            return Ok(vec.iter().all(RBig::is_zero).then(Vec::new));
        }
        require_row(&vec, mat.0.width)?;
        mat.compute(vec, &vm.budget, RationalMatrix::solve)
    }
);
