//! Algorithms on words, graphs, permutations and matrices. Nothing here knows values, spans or terminals.

pub mod arithmetic;
pub mod automorphism;
pub mod budget;
pub mod cosets;
pub mod epimorphisms;
pub mod free;
pub mod graph;
pub mod low_index;
pub mod matrix;
pub mod normal;
pub(crate) mod numbers;
mod perm;
pub mod perm_group;
mod presentation;
mod random;
pub mod rewriting;
pub(crate) mod sorting;
pub mod tietze;
mod word;

pub use budget::{Budget, Effort, Ending, Stop};
pub use graph::{Graph, Vertex};
pub use perm::{Perm, Point};
pub use presentation::Presentation;
pub(crate) use random::Rng;
pub(crate) use word::least_period;
pub use word::{Letter, Word};
