//! The one merge: identify two vertices, then fold until no letter leaves a vertex twice.
//!
//! Merged vertices form the classes of a union-find forest. A merge moves one row, so any sequence of them takes
//! near-linear time.
//!
//! Edges may carry labels from a group, and a path carries their product. Identifying `p` with `q` "by `g`" acts as
//! an edge from `p` to `q` that reads no letter and carries `g`. Each loop at the base of the folded graph then
//! carries the label of some loop that reads the same element in the graph as it was given.

use super::{Graph, Vertex};
use crate::algebra::{Budget, Letter, Stop};

/// The group from which edges take their labels. With `()` they carry nothing, at no cost.
pub(crate) trait Carrier {
    /// The default is the identity.
    type Label: Copy + Default;

    fn product(&mut self, left: Self::Label, right: Self::Label) -> Self::Label;
    fn inverse(label: Self::Label) -> Self::Label;
}

impl Carrier for () {
    type Label = ();

    fn product(&mut self, (): (), (): ()) {}
    fn inverse((): ()) {}
}

/// A folded graph with a label on each edge.
#[derive(Clone, Debug)]
pub(crate) struct LabelledGraph<C: Carrier> {
    pub graph: Graph,
    /// One for each entry of the table. Reverse edges have inverse labels.
    labels: Vec<C::Label>,
    pub carrier: C,
}

impl<C: Carrier> LabelledGraph<C> {
    #[inline]
    pub fn label(&self, from: Vertex, letter: Letter) -> C::Label {
        self.labels[self.graph.slot(from, letter)]
    }

    /// Labels an edge and its reverse.
    #[inline]
    fn connect(&mut self, from: Vertex, letter: Letter, to: Vertex, label: C::Label) {
        self.graph.connect(from, letter, to);
        self.labels[self.graph.slot(from, letter)] = label;
        self.labels[self.graph.slot(to, letter.inverse())] = C::inverse(label);
    }

    /// Reads as many of `letters` as possible: the vertex reached, the label of the path, and its length.
    fn follow(&mut self, start: Vertex, letters: impl Iterator<Item = Letter>) -> (Vertex, C::Label, usize) {
        let (mut vertex, mut label, mut length) = (start, C::Label::default(), 0);
        for letter in letters {
            let Some(next) = self.graph.target(vertex, letter) else { break };
            label = self.carrier.product(label, self.label(vertex, letter));
            (vertex, length) = (next, length + 1);
        }
        (vertex, label, length)
    }

    /// `left^-1 * middle * right`.
    #[inline]
    fn between(&mut self, left: C::Label, middle: C::Label, right: C::Label) -> C::Label {
        let start = self.carrier.product(C::inverse(left), middle);
        self.carrier.product(start, right)
    }
}

/// A graph that is folded again after each change. Vertices keep their numbers, and each stands for its class.
///
/// After a [`Stop`] the graph may be left unfolded, so the folder must be dropped.
pub(crate) struct Folder<C: Carrier = ()> {
    table: LabelledGraph<C>,
    /// The next vertex towards the least of the class, and the label of that step.
    parents: Vec<(Vertex, C::Label)>,
    pending: Vec<(Vertex, Vertex, C::Label)>,
    class_count: usize,
}

impl Folder {
    pub fn new(graph: Graph) -> Folder {
        Folder::carrying(graph, ())
    }
}

impl<C: Carrier> Folder<C> {
    /// Starts with the identity on every edge.
    pub fn carrying(graph: Graph, carrier: C) -> Folder<C> {
        let identity = C::Label::default();
        Folder {
            parents: graph.vertices().map(|vertex| (vertex, identity)).collect(),
            pending: Vec::new(),
            class_count: graph.vertex_count(),
            table: LabelledGraph { labels: vec![identity; graph.entries().len()], graph, carrier },
        }
    }

    /// The graph so far. Only the least vertex of a class has edges.
    pub fn graph(&self) -> &Graph {
        &self.table.graph
    }

    pub fn into_graph(self) -> Graph {
        self.table.graph
    }

    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The least vertex of the class of `vertex`, and the label that leads there.
    #[inline]
    pub fn find(&mut self, mut vertex: Vertex) -> (Vertex, C::Label) {
        let mut label = C::Label::default();
        loop {
            let (parent, first) = self.parents[vertex as usize];
            if parent == vertex {
                return (vertex, label);
            }
            let (grandparent, second) = self.parents[parent as usize];
            let both = self.table.carrier.product(first, second);
            self.parents[vertex as usize] = (grandparent, both);
            label = self.table.carrier.product(label, both);
            vertex = grandparent;
        }
    }

    /// Adds `count` vertices without edges and returns the first.
    pub fn add_vertices(&mut self, count: usize, budget: &Budget) -> Result<Vertex, Stop> {
        let first = self.table.graph.add_vertices(count, budget)?;
        let identity = C::Label::default();
        budget.reserve::<C::Label>(self.graph().entries().len() - self.table.labels.len())?;
        self.table.labels.resize(self.table.graph.entries().len(), identity);
        self.parents.extend((first..first + count as Vertex).map(|vertex| (vertex, identity)));
        self.class_count += count;
        Ok(first)
    }

    /// Identifies two vertices, as if an edge from `from` to `to` read nothing and carried `label`.
    pub fn identify(
        &mut self,
        from: Vertex,
        to: Vertex,
        label: C::Label,
        budget: &Budget,
    ) -> Result<(), Stop> {
        self.pending.push((from, to, label));
        self.settle(budget)
    }

    /// Adds a path that reads the reduced word `letters` and carries `label`. Only the part that can be read from
    /// neither end gets new vertices.
    pub fn add_path(
        &mut self,
        from: Vertex,
        letters: &[Letter],
        to: Vertex,
        label: C::Label,
        budget: &Budget,
    ) -> Result<(), Stop> {
        budget.check()?;
        let (from, to, label) = self.between_classes(from, to, label);
        let (mut from, head, read) = self.table.follow(from, letters.iter().copied());
        let rest = &letters[read..];
        let (to, tail, read) = self.table.follow(to, rest.iter().rev().map(|letter| letter.inverse()));
        if read == rest.len() && from == to {
            return Ok(());
        }
        let label = self.table.between(head, label, tail);
        let Some((&last, inner)) = rest[..rest.len() - read].split_last() else {
            return self.identify(from, to, label, budget);
        };
        for (&letter, next) in inner.iter().zip(self.add_vertices(inner.len(), budget)?..) {
            self.table.connect(from, letter, next, C::Label::default());
            from = next;
        }
        self.attach(from, last, to, label);
        self.settle(budget)
    }

    /// Moves the ends of a labelled step to the least vertices of their classes.
    #[inline]
    fn between_classes(&mut self, from: Vertex, to: Vertex, label: C::Label) -> (Vertex, Vertex, C::Label) {
        let ((from, left), (to, right)) = (self.find(from), self.find(to));
        (from, to, self.table.between(left, label, right))
    }

    /// Adds an edge between the least vertices of two classes, or notes the fold that it forces.
    #[inline]
    fn attach(&mut self, from: Vertex, letter: Letter, to: Vertex, label: C::Label) {
        let table = &mut self.table;
        if let Some(other) = table.graph.target(from, letter) {
            if other != to {
                let step = table.carrier.product(C::inverse(table.label(from, letter)), label);
                self.pending.push((other, to, step));
            }
        } else if let Some(other) = table.graph.target(to, letter.inverse()) {
            let step = table.carrier.product(label, table.label(to, letter.inverse()));
            self.pending.push((from, other, step));
        } else {
            table.connect(from, letter, to, label);
        }
    }

    /// Works first in, first out, which keeps the labels short.
    fn settle(&mut self, budget: &Budget) -> Result<(), Stop> {
        let mut done = 0;
        while let Some(&(from, to, label)) = self.pending.get(done) {
            done += 1;
            let ((from, left), (to, right)) = (self.find(from), self.find(to));
            if from != to {
                budget.check()?;
                let label = self.table.between(left, label, right);
                if from > to {
                    self.absorb(from, to, label)
                } else {
                    self.absorb(to, from, C::inverse(label))
                }
            }
        }
        self.pending.clear();
        Ok(())
    }

    /// Moves the edges of `gone` to `kept`, where `step` leads from the first to the second.
    fn absorb(&mut self, gone: Vertex, kept: Vertex, step: C::Label) {
        self.parents[gone as usize] = (kept, step);
        self.class_count -= 1;
        for letter in Letter::all(self.graph().rank()) {
            let Some(target) = self.table.graph.disconnect(gone, letter) else { continue };
            let (target, onward) = if target == gone { (kept, step) } else { (target, C::Label::default()) };
            let label = self.table.between(step, self.table.label(gone, letter), onward);
            self.attach(kept, letter, target, label);
        }
    }

    /// The component of the base, in standard numbering.
    pub fn finish(self, budget: &Budget) -> Result<LabelledGraph<C>, Stop> {
        let LabelledGraph { graph, labels, carrier } = self.table;
        let (graph, old_numbers) = graph.renumbered(Graph::BASE, budget)?;
        budget.reserve::<C::Label>(graph.entries().len())?;
        let width = 2 * graph.rank();
        let mut moved = Vec::with_capacity(graph.entries().len());
        for old in old_numbers {
            moved.extend_from_slice(&labels[old as usize * width..][..width]);
        }
        Ok(LabelledGraph { graph, labels: moved, carrier })
    }
}
