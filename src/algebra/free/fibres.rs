//! The classes of the vertices of a core from which the same words can be read, in time O(rank * n log n).
//!
//! This is Hopcroft's minimization: a set of vertices is split by what a letter does to it, and only the smaller part
//! is followed further. A core covers its minimal automaton, so all classes have one size and the edges carry any
//! class onto all others. So the larger part need not even be kept.
//!
//! A round moves a union of classes along all edges. If its translates are disjoint and their members have the same
//! letters, they are the classes. Otherwise one of them splits, and the next round starts from at most half as many.

use dashu::base::Gcd;

use crate::algebra::graph::prefetch;
use crate::algebra::{Budget, Graph, Letter, Stop, Vertex, Word};

/// How many vertices ahead their data is fetched.
const AHEAD: usize = 16;
/// The label of a vertex that no translate has reached.
const UNREACHED: u32 = 0;

pub(super) struct Fibres<'a> {
    graph: &'a Graph,
    /// The first vertex of the core. Those before it form the tail.
    first: Vertex,
    /// The translates of this round, one after another.
    reached: Vec<Vertex>,
    /// The number of each vertex's translate, counted from 1.
    labels: Vec<u32>,
}

impl<'a> Fibres<'a> {
    /// A number below the vertex count for each vertex, the same exactly within a class. A vertex of the tail is in a
    /// class by itself. `None` if every vertex is.
    pub fn find(graph: &'a Graph, budget: &Budget) -> Result<Option<Vec<u32>>, Stop> {
        let (first, count) = (graph.tail_length() as Vertex, graph.vertex_count());
        budget.reserve::<[Vertex; 3]>(count)?;
        let mut fibres = Fibres { graph, first, reached: Vec::new(), labels: Vec::new() };
        let mut union = fibres.on_cycle().unwrap_or_else(|| (first..count as Vertex).collect());
        // The size of a class divides that of each union of classes.
        let mut multiple = union.len();
        while multiple > 1 {
            let Some(part) = fibres.round(union, budget)? else {
                let classes = fibres.labels.iter().copied().max().unwrap_or(0);
                fibres.labels[..first as usize]
                    .iter_mut()
                    .zip(classes + 1..)
                    .for_each(|(label, own)| *label = own);
                return Ok(Some(fibres.labels));
            };
            (multiple, union) = (multiple.gcd(part.len()), part);
        }
        Ok(None)
    }

    /// If the core is a cycle: a class, which is spaced by the period of its word. Splitting would take a round for
    /// each halving on such words as Fibonacci's.
    fn on_cycle(&self) -> Option<Vec<Vertex>> {
        if self.graph.subgroup_rank() != 1 {
            return None;
        }
        let (mut word, mut vertex) = (Word::identity(), self.first);
        while word.is_empty() || vertex != self.first {
            let back = word.last().map(|letter| letter.inverse());
            let is_onward =
                |&(letter, next): &(Letter, Vertex)| self.is_in_core(next) && Some(letter) != back;
            let (letter, next) = self.graph.neighbours(vertex).find(is_onward)?;
            word.push(letter);
            vertex = next;
        }
        let root = &word[..word.period()];
        let onward = |&vertex: &Vertex| self.graph.trace(vertex, root);
        Some(std::iter::successors(Some(self.first), onward).take(word.len() / root.len()).collect())
    }

    #[inline]
    fn is_in_core(&self, entry: Vertex) -> bool {
        (self.first..Graph::NONE).contains(&entry)
    }

    /// The smaller part of the first translate of `start` that splits, if one does.
    fn round(&mut self, start: Vec<Vertex>, budget: &Budget) -> Result<Option<Vec<Vertex>>, Stop> {
        if let Some(part) = self.split_by_letters(&start) {
            return Ok(Some(part));
        }
        let (graph, size, width) = (self.graph, start.len(), 2 * self.graph.rank());
        self.labels.resize(graph.vertex_count(), UNREACHED);
        self.reached.iter().for_each(|&vertex| self.labels[vertex as usize] = UNREACHED);
        start.iter().for_each(|&vertex| self.labels[vertex as usize] = 1);
        self.reached = start;
        self.reached.reserve_exact(graph.vertex_count() - size);
        let (mut done, mut count) = (0, 1);
        while done < self.reached.len() {
            budget.check()?;
            self.look_ahead(done..done + size.min(AHEAD));
            if let Some(part) = self.split_by_letters(&self.reached[done..done + size]) {
                return Ok(Some(part));
            }
            for (column, &leader) in graph.row(self.reached[done]).iter().enumerate() {
                if !self.is_in_core(leader) {
                    continue;
                }
                let target = |&source: &Vertex| graph.entries()[source as usize * width + column];
                let label = self.labels[leader as usize];
                let targets = self.reached[done..done + size].iter().map(target);
                if let Some(part) = smaller_part(targets, |next| self.labels[next as usize] == label) {
                    return Ok(Some(part));
                }
                if label == UNREACHED {
                    count += 1;
                    for place in done..done + size {
                        let next = target(&self.reached[place]);
                        self.labels[next as usize] = count;
                        self.reached.push(next);
                    }
                }
            }
            done += size;
        }
        Ok(None)
    }

    #[inline]
    fn look_ahead(&self, places: std::ops::Range<usize>) {
        for place in places {
            if let Some(&later) = self.reached.get(place + 2 * AHEAD) {
                prefetch(self.graph.entries(), later as usize * 2 * self.graph.rank());
            }
            if let Some(&soon) = self.reached.get(place + AHEAD) {
                self.graph.row(soon).iter().for_each(|&next| prefetch(&self.labels, next as usize));
            }
        }
    }

    #[inline]
    fn split_by_letters(&self, members: &[Vertex]) -> Option<Vec<Vertex>> {
        let leader = self.graph.row(members[0]);
        smaller_part(members.iter().copied(), |member| {
            let entries = self.graph.row(member).iter().zip(leader);
            entries.fold(true, |same, (&own, &other)| same & (self.is_in_core(own) == self.is_in_core(other)))
        })
    }
}

/// The vertices that are like the first, or the others if they are fewer. `None` if all are like it.
#[inline]
fn smaller_part(
    vertices: impl ExactSizeIterator<Item = Vertex> + Clone,
    is_like_first: impl Fn(Vertex) -> bool,
) -> Option<Vec<Vertex>> {
    let others = vertices.clone().skip(1).filter(|&vertex| !is_like_first(vertex)).count();
    let keeps_first = 2 * others > vertices.len();
    (others > 0).then(|| vertices.filter(|&vertex| is_like_first(vertex) == keeps_first).collect())
}
