//! Normal subgroups of low index in a finitely presented group, by the method of Firth and Holt.
//!
//! A finite quotient has a chief series. So every normal subgroup of finite index is reached from the whole group
//! by steps from a normal subgroup H to a normal subgroup K such that H/K is a minimal normal subgroup of G/K.
//! Either H/K is an irreducible module over a prime field, and K is found by linear algebra (`extensions`), or it
//! is a power of a simple group, and K is the intersection of H with one of a short list (`monoliths`).

mod anchors;
mod cayley;
mod extensions;
mod lattice;
mod linear;
mod meataxe;
mod modules;
mod monoliths;
mod orders;
mod query;
mod simple;
#[cfg(test)]
mod tests;

pub(crate) use linear::{Field, Subspace, unit_vector};
pub use query::Query;
pub use simple::MAX_INDEX;
