//! Finitely generated abelian groups: Z^n modulo the rows of a relation matrix.
//!
//! The exponent sums of the relators of G are a relation matrix for G/G'. For a subgroup of finite index the
//! rows count how often each relator, read from each vertex, crosses each edge outside a spanning tree.

use std::collections::VecDeque;

use dashu::base::{BitTest, Gcd, RemEuclid, UnsignedAbs};
use dashu::integer::{IBig, UBig};

use super::Matrix;
use super::dense::add_multiple;
use super::modular::Modular;
use super::sparse::{self, Aim, ColumnChange, Reduced, SparseRow};
use crate::algebra::tietze::{EdgeNumbers, relator_cycles};
use crate::algebra::{Budget, Graph, Letter, Presentation, Stop, Word};

/// The isomorphism type of a finitely generated abelian group.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct InvariantFactors {
    /// The orders of the finite cyclic factors. Each is above 1 and divides the next.
    pub torsion: Vec<UBig>,
    pub free_rank: usize,
}

impl InvariantFactors {
    /// The type of the direct sum of Z^`free_rank` and finite cyclic groups of the given orders.
    pub(crate) fn of_sum(orders: impl IntoIterator<Item = UBig>, free_rank: usize) -> InvariantFactors {
        let mut chain: VecDeque<UBig> = VecDeque::new();
        for mut order in orders {
            while !order.is_one() {
                // The order passes its multiples, and trades with the next factor for their gcd and lcm.
                let Some(next) = chain.partition_point(|factor| !(factor % &order).is_zero()).checked_sub(1)
                else {
                    chain.push_front(order);
                    break;
                };
                let gcd = (&chain[next]).gcd(&order);
                chain[next] *= order / &gcd;
                order = gcd;
            }
        }
        InvariantFactors { torsion: chain.into(), free_rank }
    }

    /// The order of the group, if it is finite.
    pub fn order(&self) -> Option<UBig> {
        (self.free_rank == 0).then(|| self.torsion.iter().product())
    }

    /// The torsion, then a zero for each infinite factor.
    pub fn to_list(&self) -> Vec<UBig> {
        self.torsion.iter().cloned().chain(std::iter::repeat_n(UBig::ZERO, self.free_rank)).collect()
    }
}

/// A sparse relation matrix of an abelian group.
#[derive(Clone, Debug)]
pub struct Relations {
    width: usize,
    rows: Vec<SparseRow>,
}

/// The exponent sums of `letters`, which are left sorted.
fn exponent_sums(letters: &mut [Letter]) -> SparseRow {
    letters.sort_unstable();
    let runs = letters.chunk_by(|x, y| x.generator() == y.generator());
    let sums = runs.map(|run| (run[0].generator() as u32, run.iter().map(|letter| letter.sign()).sum()));
    sums.filter(|&(_, sum)| sum != 0).collect()
}

impl Relations {
    /// The relations of G/G'.
    pub fn of_group(group: &Presentation) -> Relations {
        let rows = group.relators().iter().map(|relator| exponent_sums(&mut relator.to_vec()));
        Relations { width: group.rank(), rows: rows.collect() }
    }

    /// The relations of H/H', where `cosets` is the complete coset graph of H in `group`. The generators are
    /// those of [`Schreier`](crate::algebra::tietze::Schreier).
    pub fn of_subgroup(group: &Presentation, cosets: &Graph, budget: &Budget) -> Result<Relations, Stop> {
        let edges = EdgeNumbers::new(cosets);
        let mut rows = Vec::new();
        relator_cycles(group, cosets, &edges, budget, |letters, exponent| {
            let mut row = exponent_sums(letters);
            row.iter_mut().for_each(|(_, sum)| *sum *= exponent as i64);
            rows.push(row);
            Ok(())
        })?;
        Ok(Relations { width: edges.count(), rows })
    }

    fn reduce(self, aim: Aim, budget: &Budget) -> Result<Reduced, Stop> {
        sparse::reduce(self.width, self.rows, aim, budget)
    }

    pub fn invariant_factors(self, budget: &Budget) -> Result<InvariantFactors, Stop> {
        let Reduced { cyclic, free, entangled, rows, .. } = self.clone().reduce(Aim::Invariants, budget)?;
        let (rank, diagonal) = match Modular::from_sparse(entangled.len(), &rows, budget)? {
            Some(modular) => {
                let (rank, torsion) = modular.rank_and_torsion(budget)?;
                (rank, torsion.diagonalize(budget)?)
            }
            None => {
                let diagonal = sparse::to_dense(entangled.len(), &rows, budget)?.diagonalize(budget)?;
                (diagonal.len(), diagonal)
            }
        };
        let orders = cyclic.into_iter().map(|(_, order)| UBig::from(order)).chain(diagonal);
        let factors = InvariantFactors::of_sum(orders, free.len() + entangled.len() - rank);
        budget.verify("the even invariant factors agree with the rank modulo 2", || {
            let even = factors.to_list().iter().filter(|&factor| factor % 2u8 == 0).count();
            Ok(even + self.rank_modulo_two(budget)? == self.width)
        })?;
        Ok(factors)
    }

    fn rank_modulo_two(&self, budget: &Budget) -> Result<usize, Stop> {
        let mut by_last_bit = vec![UBig::ZERO; self.width + 1];
        for row in &self.rows {
            budget.check()?;
            let mut bits = UBig::ZERO;
            row.iter()
                .filter(|(_, value)| value % 2 != 0)
                .for_each(|&(column, _)| bits.set_bit(column as usize));
            while !by_last_bit[bits.bit_len()].is_zero() {
                bits ^= &by_last_bit[bits.bit_len()];
            }
            let place = bits.bit_len();
            by_last_bit[place] = bits;
        }
        Ok(by_last_bit.iter().filter(|bits| !bits.is_zero()).count())
    }

    /// Whether the group is infinite. This is proved, and much quicker than finding the torsion.
    pub fn is_infinite(self, budget: &Budget) -> Result<bool, Stop> {
        if self.rows.iter().filter(|row| !row.is_empty()).count() < self.width {
            return Ok(true);
        }
        let Reduced { free, entangled, rows, .. } = self.reduce(Aim::Invariants, budget)?;
        let width = entangled.len();
        if !free.is_empty() || rows.len() < width {
            return Ok(true);
        }
        match Modular::from_sparse(width, &rows, budget)? {
            Some(modular) => Ok(!modular.has_full_rank(budget)?),
            None => Ok(sparse::to_dense(width, &rows, budget)?.rank(budget)? < width),
        }
    }

    /// The map onto the sum of the invariant factors.
    pub fn abelianization(self, budget: &Budget) -> Result<Abelianization, Stop> {
        let rank = self.width;
        let Reduced { cyclic, free, mut entangled, mut rows, changes } = self.reduce(Aim::Map, budget)?;
        for (column, order) in cyclic.into_iter().filter(|&(_, order)| order > 1) {
            rows.push(vec![(entangled.len() as u32, order as i64)]);
            entangled.push(column);
        }
        let smith = sparse::to_dense(entangled.len(), &rows, budget)?.hermite_basis(budget)?.smith(budget)?;
        let orders = smith.normal.diagonal().map(UnsignedAbs::unsigned_abs);
        let torsion: Vec<UBig> = orders.filter(|order| !order.is_one()).collect();
        let trivial = smith.rank - torsion.len();
        // The Hermite form of a unimodular matrix is the identity, so its transform is the inverse.
        let inverse = smith.right.hermite(budget)?.transform.into_rows().split_off(trivial);
        Ok(Abelianization {
            factors: InvariantFactors { torsion, free_rank: free.len() + entangled.len() - smith.rank },
            to_factors: smith.right.columns(trivial..entangled.len()),
            from_factors: inverse,
            rank,
            changes,
            entangled,
            free,
        })
    }
}

/// The map from a group onto its largest abelian quotient, with a coordinate for each invariant factor.
#[derive(Clone, Debug)]
pub struct Abelianization {
    factors: InvariantFactors,
    rank: usize,
    changes: Vec<ColumnChange>,
    /// After `changes`, these generators give the first coordinates through `to_factors`.
    entangled: Vec<usize>,
    to_factors: Matrix,
    from_factors: Vec<Vec<IBig>>,
    /// After `changes`, these generators are the last coordinates.
    free: Vec<usize>,
}

impl Abelianization {
    pub fn factors(&self) -> &InvariantFactors {
        &self.factors
    }

    /// The coordinates of a word. Those of finite factors are least non-negative residues.
    pub fn image(&self, word: &Word) -> Vec<IBig> {
        let mut exponents: Vec<IBig> = word.exponent_sums(self.rank).into_iter().map(IBig::from).collect();
        self.changes.iter().for_each(|change| change.apply(&mut exponents, -1));
        let entangled: Vec<IBig> = self.entangled.iter().map(|&column| exponents[column].clone()).collect();
        let mut image = self.to_factors.apply(&entangled);
        self.reduce(&mut image);
        image.extend(self.free.iter().map(|&column| exponents[column].clone()));
        image
    }

    /// The coordinates of all generators, as the rows of a matrix.
    pub fn generator_images(&self, budget: &Budget) -> Result<Matrix, Stop> {
        let (width, first_free) = (self.to_factors.width() + self.free.len(), self.to_factors.width());
        budget.reserve::<IBig>(self.rank.saturating_mul(width))?;
        let mut images = Matrix::zero(self.rank, width).into_rows();
        for (&column, row) in self.entangled.iter().zip(self.to_factors.rows()) {
            images[column][..first_free].clone_from_slice(row);
        }
        self.free.iter().zip(first_free..).for_each(|(&column, at)| images[column][at] = IBig::ONE);
        for ColumnChange { column, added } in self.changes.iter().rev() {
            budget.check()?;
            let mut image = std::mem::take(&mut images[*column]);
            for &(other, factor) in added {
                add_multiple(&mut image, &IBig::from(-factor), &images[other as usize]);
            }
            self.reduce(&mut image);
            images[*column] = image;
        }
        images.iter_mut().for_each(|image| self.reduce(image));
        Ok(Matrix::from_rows(width, images))
    }

    fn reduce(&self, coordinates: &mut [IBig]) {
        for (coordinate, order) in coordinates.iter_mut().zip(&self.factors.torsion) {
            *coordinate = (&*coordinate).rem_euclid(order.as_ibig()).into();
        }
    }

    /// The exponent sums of a word that maps to the generator of the factor at `position`.
    pub fn preimage(&self, position: usize) -> Vec<IBig> {
        let mut exponents = vec![IBig::ZERO; self.rank];
        match self.from_factors.get(position) {
            Some(row) => {
                self.entangled.iter().zip(row).for_each(|(&at, value)| exponents[at] = value.clone())
            }
            None => exponents[self.free[position - self.from_factors.len()]] = IBig::ONE,
        }
        self.changes.iter().rev().for_each(|change| change.apply(&mut exponents, 1));
        exponents
    }
}

impl ColumnChange {
    /// Rewrites an element in the new generators for `sign` -1, and in the old ones for `sign` 1.
    fn apply(&self, exponents: &mut [IBig], sign: i64) {
        if !exponents[self.column].is_zero() {
            let exponent = &exponents[self.column] * sign;
            self.added.iter().for_each(|&(column, factor)| exponents[column as usize] += &exponent * factor);
        }
    }
}

impl Matrix {
    /// The type of Z^width modulo the rows. It gives the Smith normal form without the cost of transforms.
    pub fn cokernel(&self, budget: &Budget) -> Result<InvariantFactors, Stop> {
        budget.in_steps(self.row_operation(), self, |matrix, budget| {
            if let Some(rows) = matrix.to_sparse() {
                return Relations { width: matrix.width(), rows }.invariant_factors(budget);
            }
            let diagonal = matrix.diagonalize(budget)?;
            let free_rank = matrix.width() - diagonal.len();
            Ok(InvariantFactors::of_sum(diagonal, free_rank))
        })
    }
}
