//! Normal forms and linear equations over the integers.

use dashu::base::BitTest;
use dashu::integer::{IBig, UBig};

use super::parameters::{OverIntegers, overwrite, require_row};
use crate::algebra::Budget;
use crate::algebra::budget::Cost;
use crate::algebra::matrix::Matrix;
use crate::runtime::{Error, List, Record, Result, Value, builtins};

/// The bits of the second argument of `NormalFormIntMat`. The bits 2 and 16 change nothing here.
const SMITH: usize = 1;
const ROW_TRANSFORM: usize = 4;
const COLUMN_TRANSFORM: usize = 8;

/// The diagonal of the Smith normal form, without its zeros.
fn elementary_divisors(matrix: &Matrix, budget: &Budget) -> Result<Vec<UBig>> {
    let factors = matrix.cokernel(budget)?;
    let ones = matrix.width() - factors.free_rank - factors.torsion.len();
    Ok(std::iter::repeat_n(UBig::ONE, ones).chain(factors.torsion).collect())
}

/// A normal form and its rank.
fn smith_form(matrix: &Matrix, budget: &Budget) -> Result<(Matrix, usize)> {
    let (divisors, mut normal) =
        (elementary_divisors(matrix, budget)?, Matrix::zero(matrix.height(), matrix.width()));
    divisors.iter().enumerate().for_each(|(place, divisor)| normal[(place, place)] = divisor.clone().into());
    Ok((normal, divisors.len()))
}

fn hermite_form(matrix: &Matrix, budget: &Budget) -> Result<(Matrix, usize)> {
    let mut rows = matrix.hermite_basis(budget)?.into_rows();
    let rank = rows.len();
    rows.resize(matrix.height(), vec![IBig::ZERO; matrix.width()]);
    Ok((Matrix::from_rows(matrix.width(), rows), rank))
}

fn normal_form_record(matrix: &Matrix, options: usize, budget: &Budget) -> Result<Record> {
    let (by_rows, by_columns) = (options & ROW_TRANSFORM != 0, options & COLUMN_TRANSFORM != 0);
    let ((normal, rank), left, right) = match options & SMITH != 0 {
        true if by_rows || by_columns => {
            let smith = matrix.smith(budget)?;
            ((smith.normal, smith.rank), by_rows.then_some(smith.left), by_columns.then_some(smith.right))
        }
        true => (smith_form(matrix, budget)?, None, None),
        false if by_rows => {
            let hermite = matrix.hermite(budget)?;
            ((hermite.normal, hermite.rank), Some(hermite.transform), None)
        }
        false => (hermite_form(matrix, budget)?, None, None),
    };
    let record = Record::from([("normal", normal.into_rows().into()), ("rank", rank.into())]);
    if matrix.is_square() {
        record.set("signdet", matrix.determinant(budget)?.signum().into())?;
    }
    // GAP gives each transform also as a product of two factors.
    for (transform, [whole, first, second]) in
        [(left, ["rowtrans", "rowQ", "rowC"]), (right, ["coltrans", "colQ", "colC"])]
    {
        if let Some(transform) = transform {
            record.set(second, Matrix::identity(transform.height()).into_rows().into())?;
            record.set(first, transform.rows().to_vec().into())?;
            record.set(whole, transform.into_rows().into())?;
        }
    }
    Ok(record)
}

fn padded_divisors(matrix: &Matrix, budget: &Budget) -> Result<Vec<UBig>> {
    let mut divisors = elementary_divisors(matrix, budget)?;
    divisors.resize(matrix.width(), UBig::ZERO);
    Ok(divisors)
}

builtins!(
    const TITLE: &str = "Matrices";

    /// The Smith normal form: the equivalent diagonal matrix in which each entry divides the next.
    ///
    /// gap> SmithNormalFormIntegerMat([[4, 0], [0, 6]]);
    /// [ [ 2, 0 ], [ 0, 12 ] ]
    fn SmithNormalFormIntegerMat(vm: &mut Vm, mat: OverIntegers) -> Result<Vec<Vec<IBig>>> {
        Ok(smith_form(&mat, &vm.budget)?.0.into_rows())
    }

    /// A record with the Smith normal form `normal = rowtrans * mat * coltrans` and the `rank`.
    ///
    /// gap> m := [[4, 0], [0, 6]];; r := SmithNormalFormIntegerMatTransforms(m);; r.rowtrans * m * r.coltrans;
    /// [ [ 2, 0 ], [ 0, 12 ] ]
    #[also("ElementaryDivisorsTransformationsMat")]
    fn SmithNormalFormIntegerMatTransforms(vm: &mut Vm, mat: OverIntegers) -> Result<Record> {
        normal_form_record(&mat, SMITH | ROW_TRANSFORM | COLUMN_TRANSFORM, &vm.budget)
    }

    /// Changes `mat` into its Smith normal form.
    ///
    /// gap> m := [[2, 3]];; DiagonalizeIntMat(m); m;
    /// [ [ 1, 0 ] ]
    fn DiagonalizeIntMat(vm: &mut Vm, mat: &List) -> Result<()> {
        let matrix = Value::from(mat.clone()).to::<OverIntegers>("mat")?;
        overwrite(mat, smith_form(&matrix, &vm.budget)?.0.into_rows().into())
    }

    /// The diagonal of the Smith normal form, filled up with zeros to the number of columns.
    ///
    /// gap> ElementaryDivisorsMat([[4, 0, 0], [0, 6, 0]]);
    /// [ 2, 12, 0 ]
    fn ElementaryDivisorsMat(vm: &mut Vm, mat: OverIntegers) -> Result<Vec<UBig>> {
        padded_divisors(&mat, &vm.budget)
    }

    /// The same, where `ring` must be `Integers`.
    ///
    /// gap> ElementaryDivisorsMat(Integers, [[2, 3]]);
    /// [ 1, 0 ]
    #[also("ElementaryDivisorsMatDestructive")]
    fn ElementaryDivisorsMat(vm: &mut Vm, ring: &Value, mat: OverIntegers) -> Result<Vec<UBig>> {
        if !vm.library_value("Integers")?.is_identical(ring) {
            return Err(Error::argument("ring", "`Integers`", ring));
        }
        padded_divisors(&mat, &vm.budget)
    }

    /// The Hermite normal form: row equivalent, in echelon form, and reduced above its positive pivots.
    ///
    /// gap> HermiteNormalFormIntegerMat([[2, 7], [4, 9]]);
    /// [ [ 2, 2 ], [ 0, 5 ] ]
    #[also("TriangulizedIntegerMat")]
    fn HermiteNormalFormIntegerMat(vm: &mut Vm, mat: OverIntegers) -> Result<Vec<Vec<IBig>>> {
        Ok(hermite_form(&mat, &vm.budget)?.0.into_rows())
    }

    /// A record with the Hermite normal form `normal = rowtrans * mat` and the `rank`.
    ///
    /// gap> HermiteNormalFormIntegerMatTransform([[2, 7], [4, 9]]).rowtrans;
    /// [ [ -1, 1 ], [ 2, -1 ] ]
    #[also("TriangulizedIntegerMatTransform")]
    fn HermiteNormalFormIntegerMatTransform(vm: &mut Vm, mat: OverIntegers) -> Result<Record> {
        normal_form_record(&mat, ROW_TRANSFORM, &vm.budget)
    }

    /// Changes `mat` into its Hermite normal form.
    ///
    /// gap> m := [[4], [6]];; TriangulizeIntegerMat(m); m;
    /// [ [ 2 ], [ 0 ] ]
    fn TriangulizeIntegerMat(vm: &mut Vm, mat: &List) -> Result<()> {
        let matrix = Value::from(mat.clone()).to::<OverIntegers>("mat")?;
        overwrite(mat, hermite_form(&matrix, &vm.budget)?.0.into_rows().into())
    }

    /// A record with a `normal` form, the `rank` and, for a square matrix, the sign `signdet` of the determinant.
    /// `options` is a sum of 1 for Smith instead of Hermite, 4 for `rowtrans` and 8 for `coltrans`. The terms 2 and 16
    /// are accepted and change nothing.
    ///
    /// gap> NormalFormIntMat([[0, 2], [3, 0]], 1);
    /// rec( normal := [ [ 1, 0 ], [ 0, 6 ] ], rank := 2, signdet := -1 )
    fn NormalFormIntMat(vm: &mut Vm, mat: OverIntegers, options: usize) -> Result<Record> {
        normal_form_record(&mat, options, &vm.budget)
    }

    /// The basis in Hermite normal form of the lattice that the rows span.
    ///
    /// gap> BaseIntMat([[4, 2], [6, 3]]);
    /// [ [ 2, 1 ] ]
    fn BaseIntMat(vm: &mut Vm, mat: OverIntegers) -> Result<Value> {
        Ok(Value::from(mat.hermite_basis(&vm.budget)?.into_rows()).frozen())
    }

    /// The basis in Hermite normal form of the integer vectors x with `x * mat` zero.
    ///
    /// gap> NullspaceIntMat([[4, 2], [6, 3]]);
    /// [ [ 3, -2 ] ]
    fn NullspaceIntMat(vm: &mut Vm, mat: OverIntegers) -> Result<Value> {
        Ok(Value::from(mat.hermite(&vm.budget)?.kernel().to_vec()).frozen())
    }

    /// An integer vector x with `x * mat = vec`, or `fail`.
    ///
    /// gap> List([[2, 3], [1, 3]], v -> SolutionIntMat([[2, 0], [0, 3]], v));
    /// [ [ 1, 1 ], fail ]
    fn SolutionIntMat(vm: &mut Vm, mat: OverIntegers, vec: Vec<IBig>) -> Result<Option<Vec<IBig>>> {
        if mat.height() > 0 {
            require_row(&vec, mat.width())?;
        }
        let cost = Cost::Quadratic(vec.iter().chain(mat.rows().iter().flatten()).map(IBig::bit_len).sum());
        Ok(vm
            .budget
            .in_steps(cost, &(mat.0, vec), |(mat, vec), budget| Ok(mat.hermite(budget)?.solve(vec)))?)
    }
);
