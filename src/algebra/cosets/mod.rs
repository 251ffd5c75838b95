//! Todd-Coxeter coset enumeration.
//!
//! A partial coset table grows by defining cosets, and shrinks when a relator shows that two of them are the
//! same. If every coset is eventually given all its edges and relators, the table closes exactly when the index
//! is finite (Mendelsohn). The strategies differ in the order of definitions, so they differ in time and memory
//! but never in the result.

mod check;
mod coincidence;
mod compaction;
mod cyclic;
mod engine;
mod enumeration;
mod felsch;
mod hlt;
mod pages;
mod preview;
mod probe;
mod relators;
mod scan;
mod strategy;
mod table;
#[cfg(test)]
mod tests;
mod trie;

pub use cyclic::{CyclicEnumeration, CyclicIndex};
pub use enumeration::{Enumeration, Statistics, coset_table};
pub use strategy::Strategy;
