//! Finitely generated subgroups of free groups, as Stallings graphs.
//!
//! The Stallings graph of a subgroup is the connected [`Graph`](super::Graph) whose loops at the base read the
//! subgroup, and in which no other vertex has degree 1. Most of this module is methods of `Graph`. They take and
//! return Stallings graphs in standard numbering, so equal subgroups are equal values. A standard coset table is the
//! Stallings graph of the subgroup's preimage in the free group, so they serve finitely presented groups too.
//!
//! A parameter `ambient` is a subgroup that takes the place of the whole group; `Graph::bouquet` is the whole group.

mod basis;
mod commensurator;
mod conjugacy;
mod fibres;
mod intermediate;
mod loose;
mod malnormal;
mod nielsen;
mod overgroups;
mod petals;
mod relators;
mod stallings;
#[cfg(test)]
mod tests;
mod whitehead;
mod words;

pub use basis::{Basis, GeneratingSet};
pub(crate) use loose::LooseGraph;
pub use malnormal::MalnormalityWitness;
pub use petals::UnfoldedGraph;
pub(crate) use relators::other_case;
pub use relators::{RelatorError, parse_relators};
pub use whitehead::WhiteheadMove;
