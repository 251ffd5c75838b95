//! Extensions and subgroups of finite index (Silva and Weil).
//!
//! Identifying two vertices gives an extension of finite index exactly if both lie in the core and the same words can
//! be read from them there. So the core of the commensurator is the minimal automaton of the core.

use super::fibres::Fibres;
use crate::algebra::graph::SpanningTree;
use crate::algebra::{Budget, Ending, Graph, Letter, Stop, Vertex};

impl Graph {
    /// The commensurator in the whole group, in time O(n log n). That in an overgroup is the intersection with it.
    pub fn commensurator(&self, budget: &Budget) -> Result<Graph, Stop> {
        Ok(self.larger_commensurator(budget)?.unwrap_or_else(|| self.clone()))
    }

    /// The commensurator, unless it is the subgroup itself.
    pub(crate) fn larger_commensurator(&self, budget: &Budget) -> Result<Option<Graph>, Stop> {
        if self.is_trivial() || self.is_complete() {
            return Ok(Some(Graph::bouquet(self.rank())).filter(|whole| whole != self));
        }
        let _task = budget.task("minimizing a Stallings graph", Ending::Certain, &[]);
        let Some(classes) = Fibres::find(self, budget)? else { return Ok(None) };
        let commensurator = self.quotient_by(&classes, budget)?;
        budget.verify("a subgroup has finite index in its commensurator", || {
            Ok(self.index_in(&commensurator).is_some())
        })?;
        Ok(Some(commensurator))
    }

    /// Identifies the vertices of each class, when that needs no folding and the first of each has all its edges.
    /// Numbering the classes by their first vertices keeps the numbering standard.
    fn quotient_by(&self, classes: &[u32], budget: &Budget) -> Result<Graph, Stop> {
        let mut numbers = vec![Graph::NONE; self.vertex_count()];
        let mut firsts = Vec::new();
        let mut number_of = |(&class, vertex): (&u32, Vertex)| {
            if numbers[class as usize] == Graph::NONE {
                numbers[class as usize] = firsts.len() as Vertex;
                firsts.push(vertex);
            }
            numbers[class as usize]
        };
        let images: Vec<Vertex> = classes.iter().zip(0..).map(&mut number_of).collect();
        budget.reserve::<Vertex>(2 * self.rank() * firsts.len())?;
        let mut entries = Vec::with_capacity(2 * self.rank() * firsts.len());
        for &vertex in &firsts {
            budget.check()?;
            entries.extend(
                self.row(vertex).iter().map(|&to| images.get(to as usize).copied().unwrap_or(Graph::NONE)),
            );
        }
        Ok(Graph::from_entries(self.rank(), firsts.len(), entries))
    }

    /// Whether the intersection has finite index in both. It is not computed: it can have a vertex for each pair.
    pub fn is_commensurable_with(&self, other: &Graph, budget: &Budget) -> Result<bool, Stop> {
        if self.is_trivial() || other.is_trivial() {
            return Ok(self == other);
        }
        Ok(self.commensurator(budget)? == other.commensurator(budget)?)
    }

    /// A normal subgroup with cyclic quotient of order `index`; `None` if there is none.
    pub fn cyclic_cover(&self, index: usize, budget: &Budget) -> Result<Option<Graph>, Stop> {
        let Some(chord) = SpanningTree::new(self).chords(self).next().filter(|_| index > 0) else {
            return Ok((index == 1).then(|| self.clone()));
        };
        let mut cover = Graph::allocate(self.rank(), self.vertex_count().saturating_mul(index), budget)?;
        let lift = |vertex: Vertex, sheet: usize| vertex * index as Vertex + (sheet % index) as Vertex;
        for edge in self.edges() {
            for sheet in 0..index {
                budget.check()?;
                let to = lift(edge.to, sheet + usize::from(edge == chord));
                cover.connect(lift(edge.from, sheet), Letter::positive(edge.generator), to);
            }
        }
        cover.stabilizer(Graph::BASE, budget).map(Some)
    }
}
