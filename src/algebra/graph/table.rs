//! A folded graph as a flat table, with a row per vertex and a column per letter.

use std::convert::Infallible;

use super::prefetch;
use crate::algebra::{Budget, Letter, Perm, Stop, Word};

/// A vertex, counted from 0. Scripts count from 1.
pub type Vertex = u32;

/// An edge labelled by a generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Edge {
    pub from: Vertex,
    pub generator: usize,
    pub to: Vertex,
}

/// A graph in which at most one edge with each letter leaves a vertex, and each edge has its reverse.
///
/// Two connected graphs in standard numbering are equal exactly if they are isomorphic with their bases.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Graph {
    rank: u32,
    vertex_count: u32,
    entries: Vec<Vertex>,
}

impl Graph {
    pub const BASE: Vertex = 0;
    /// The entry for a missing edge.
    pub(crate) const NONE: Vertex = Vertex::MAX;

    /// A graph without edges.
    pub fn new(rank: usize, vertex_count: usize) -> Graph {
        Graph::from_entries(rank, vertex_count, vec![Graph::NONE; 2 * rank * vertex_count])
    }

    /// One vertex with a loop for each generator: the graph of the whole group.
    pub fn bouquet(rank: usize) -> Graph {
        Graph::from_entries(rank, 1, vec![Graph::BASE; 2 * rank])
    }

    /// From rows of `2 * rank` entries in which each edge has its reverse.
    pub(crate) fn from_entries(rank: usize, vertex_count: usize, entries: Vec<Vertex>) -> Graph {
        debug_assert_eq!(entries.len(), 2 * rank * vertex_count);
        Graph { rank: rank as u32, vertex_count: vertex_count as u32, entries }
    }

    /// The graph of an action, with the points as vertices (at least one). It need not be connected.
    pub fn from_action(perms: &[Perm]) -> Graph {
        let mut graph = Graph::new(perms.len(), perms.iter().map(Perm::degree).fold(1, usize::max));
        for (generator, perm) in perms.iter().enumerate() {
            for vertex in graph.vertices() {
                graph.connect(vertex, Letter::positive(generator), perm.image(vertex));
            }
        }
        graph
    }

    #[inline]
    pub fn rank(&self) -> usize {
        self.rank as usize
    }

    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.vertex_count as usize
    }

    #[inline]
    pub fn vertices(&self) -> std::ops::Range<Vertex> {
        0..self.vertex_count
    }

    #[inline]
    pub(crate) fn entries(&self) -> &[Vertex] {
        &self.entries
    }

    #[inline]
    pub(super) fn slot(&self, vertex: Vertex, letter: Letter) -> usize {
        vertex as usize * 2 * self.rank() + letter.column()
    }

    /// The entries of `vertex` by column.
    #[inline]
    pub(crate) fn row(&self, vertex: Vertex) -> &[Vertex] {
        &self.entries[self.slot(vertex, Letter::from_column(0))..][..2 * self.rank()]
    }

    #[inline]
    pub fn target(&self, vertex: Vertex, letter: Letter) -> Option<Vertex> {
        Some(self.step(vertex, letter)).filter(|&target| target != Graph::NONE)
    }

    /// The target of an edge that is known to exist.
    #[inline]
    pub(crate) fn step(&self, vertex: Vertex, letter: Letter) -> Vertex {
        self.entries[self.slot(vertex, letter)]
    }

    /// The end of the path that reads `letters`, if there is one.
    pub fn trace(&self, start: Vertex, letters: &[Letter]) -> Option<Vertex> {
        letters.iter().try_fold(start, |vertex, &letter| self.target(vertex, letter))
    }

    /// Whether `letters` reads a loop at the base, that is, lies in the graph's subgroup.
    pub fn accepts(&self, letters: &[Letter]) -> bool {
        self.trace(Graph::BASE, letters) == Some(Graph::BASE)
    }

    /// The letters that leave `vertex`, with their targets.
    pub fn neighbours(&self, vertex: Vertex) -> impl Iterator<Item = (Letter, Vertex)> {
        Letter::all(self.rank()).zip(self.row(vertex).iter().copied()).filter(|&(_, to)| to != Graph::NONE)
    }

    /// The number of letters that leave `vertex`.
    pub(crate) fn degree(&self, vertex: Vertex) -> usize {
        self.row(vertex).iter().filter(|&&entry| entry != Graph::NONE).count()
    }

    /// The edges, by vertex and then generator.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.vertices().flat_map(move |from| {
            let forward = self.neighbours(from).filter(|(letter, _)| !letter.is_inverse());
            forward.map(move |(letter, to)| Edge { from, generator: letter.generator(), to })
        })
    }

    pub fn edge_count(&self) -> usize {
        self.entries.iter().filter(|&&entry| entry != Graph::NONE).count() / 2
    }

    /// Whether no edge is missing: the graph is a covering, and its subgroup has finite index.
    pub fn is_complete(&self) -> bool {
        !self.entries.contains(&Graph::NONE)
    }

    /// Whether each of `relators` reads a loop at every vertex.
    pub fn satisfies(&self, relators: &[Word]) -> bool {
        relators.iter().all(|relator| self.vertices().all(|start| self.trace(start, relator) == Some(start)))
    }

    /// How the generators permute the vertices, if the graph is complete.
    pub fn action(&self) -> Option<Vec<Perm>> {
        let perm = |generator| {
            Perm::from_bijection(
                self.vertices().map(|from| self.step(from, Letter::positive(generator))).collect(),
            )
        };
        self.is_complete().then(|| (0..self.rank()).map(perm).collect())
    }

    pub(crate) fn add_vertex(&mut self) -> Vertex {
        self.entries.resize(self.entries.len() + 2 * self.rank(), Graph::NONE);
        self.vertex_count += 1;
        self.vertex_count - 1
    }

    /// Adds `count` vertices without edges and returns the first.
    pub(crate) fn add_vertices(&mut self, count: usize, budget: &Budget) -> Result<Vertex, Stop> {
        const FILLED_AT_ONCE: usize = 1 << 22;
        let first = self.vertex_count;
        let total = Graph::check_size(self.vertex_count().saturating_add(count))?;
        let length = (total as usize).saturating_mul(2 * self.rank());
        if length > self.entries.capacity() {
            // Growing by a quarter wastes little of a wide table.
            let more = (length - self.entries.len()).max(self.entries.len() / 4);
            budget.reserve::<Vertex>(more)?;
            self.entries.reserve_exact(more);
        }
        // Filling gigabytes takes seconds.
        let filled = self.entries.len();
        while self.entries.len() + FILLED_AT_ONCE < length {
            budget.check().inspect_err(|_| self.entries.truncate(filled))?;
            self.entries.resize(self.entries.len() + FILLED_AT_ONCE, Graph::NONE);
        }
        self.entries.resize(length, Graph::NONE);
        self.vertex_count = total;
        Ok(first)
    }

    /// Makes room for up to `count` more vertices, as far as a small part of the memory allows. Room that is never
    /// filled costs nothing, while growing step by step copies the table.
    pub(crate) fn expect_vertices(&mut self, count: usize, budget: &Budget) {
        const MOST_ENTRIES: usize = 1 << 24;
        let entries = count.saturating_mul(2 * self.rank()).min(MOST_ENTRIES);
        self.entries.reserve_exact(if entries < 1 << 16 {
            entries
        } else {
            entries.min(budget.memory_left() / 64)
        });
    }

    /// [`Graph::new`] for graphs of any size.
    pub(crate) fn allocate(rank: usize, vertex_count: usize, budget: &Budget) -> Result<Graph, Stop> {
        let mut graph = Graph::new(rank, 0);
        graph.add_vertices(vertex_count, budget)?;
        Ok(graph)
    }

    pub(crate) fn check_size(vertex_count: usize) -> Result<u32, Stop> {
        let count = u32::try_from(vertex_count).ok().filter(|&count| count < Graph::NONE);
        count.ok_or_else(|| Stop::limit("a graph can have at most 4294967294 vertices"))
    }

    /// Sets an edge and its reverse, overwriting both entries.
    #[inline]
    pub(crate) fn connect(&mut self, from: Vertex, letter: Letter, to: Vertex) {
        let (forward, backward) = (self.slot(from, letter), self.slot(to, letter.inverse()));
        self.entries[forward] = to;
        self.entries[backward] = from;
    }

    /// Removes an edge and its reverse, and returns its target.
    #[inline]
    pub(crate) fn disconnect(&mut self, from: Vertex, letter: Letter) -> Option<Vertex> {
        let to = self.target(from, letter)?;
        let (forward, backward) = (self.slot(from, letter), self.slot(to, letter.inverse()));
        self.entries[forward] = Graph::NONE;
        self.entries[backward] = Graph::NONE;
        Some(to)
    }

    /// The component of `base` in standard numbering (GAP's `lenlex`): breadth first, by columns.
    #[must_use]
    pub fn standardized(&self, base: Vertex) -> Graph {
        let Ok((graph, _)) = self.renumber(base, || Ok::<(), Infallible>(()));
        graph
    }

    /// [`Graph::standardized`] for graphs of any size, with the old number of each new vertex.
    pub(crate) fn renumbered(&self, base: Vertex, budget: &Budget) -> Result<(Graph, Vec<Vertex>), Stop> {
        budget.reserve::<Vertex>(self.entries.len())?;
        self.renumber(base, || budget.check())
    }

    fn renumber<E>(
        &self,
        base: Vertex,
        check: impl Fn() -> Result<(), E>,
    ) -> Result<(Graph, Vec<Vertex>), E> {
        let width = 2 * self.rank();
        let mut numbers = vec![Graph::NONE; self.vertex_count()];
        numbers[base as usize] = Graph::BASE;
        let mut queue = vec![base; self.vertex_count() + 1];
        let mut entries = Vec::with_capacity(self.entries.len());
        let (mut done, mut seen) = (0, 1);
        while done < seen {
            if entries.len() <= done * width {
                check()?;
                entries.resize(seen.min(done + 256) * width, Graph::NONE);
            }
            if let Some(&soon) = queue.get(done + 12) {
                prefetch(&self.entries, soon as usize * width);
                prefetch(&self.entries, (soon as usize + 1) * width);
                prefetch(&numbers, soon as usize + 1);
            }
            // Which edges exist and which targets are new follows no pattern, so neither decides a branch.
            for (old, new) in self.row(queue[done]).chunks(64).zip(entries[done * width..].chunks_mut(64)) {
                let mut present =
                    old.iter().rfold(0u64, |bits, &entry| bits << 1 | u64::from(entry != Graph::NONE));
                while present != 0 {
                    let column = present.trailing_zeros() as usize;
                    present &= present - 1;
                    let number = &mut numbers[old[column] as usize];
                    *number = (*number).min(seen as Vertex);
                    new[column] = *number;
                    queue[seen] = old[column];
                    seen += usize::from(*number as usize == seen);
                }
            }
            done += 1;
        }
        queue.truncate(seen);
        entries.shrink_to_fit();
        Ok((Graph::from_entries(self.rank(), queue.len(), entries), queue))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Rng;

    #[test]
    fn the_standard_numbering_forgets_the_names_of_vertices() {
        let mut rng = Rng::new(1);
        for _ in 0..100 {
            let (perms, renaming) = ([rng.perm(7), rng.perm(7)], rng.perm(6));
            let (graph, renamed) = (Graph::from_action(&perms), perms.map(|perm| perm.conjugate(&renaming)));
            assert_eq!(graph.standardized(0), Graph::from_action(&renamed).standardized(renaming.image(0)));
        }
    }
}
