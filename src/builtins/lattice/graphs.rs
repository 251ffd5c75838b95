//! Graphs as values.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::algebra::Budget;
use crate::algebra::graph::Edge;
use crate::groups::lattice::GeneratorGraph;
use crate::groups::{Family, Group, WordElement};
use crate::runtime::List;
use crate::runtime::{FromValue, Object, Printer, Result, Value, builtins};

impl Object for GeneratorGraph {
    fn type_name() -> &'static str {
        "a graph"
    }

    fn write(&self, out: &mut Printer) -> Result<()> {
        let counted = |count, one, many| format!("{count} {}", if count == 1 { one } else { many });
        let (vertices, edges) = (
            counted(self.vertex_count(), "vertex", "vertices"),
            counted(self.edges().count(), "edge", "edges"),
        );
        out.text(format_args!(
            "<{}graph with {vertices} and {edges}>",
            if self.folded().is_ok() { "" } else { "unfolded " }
        ))
    }

    fn equals(&self, other: &Value, _: &Budget) -> Result<bool> {
        Ok(other.downcast() == Some(self))
    }

    fn compare(&self, other: &Value, _: &Budget) -> Result<Option<std::cmp::Ordering>> {
        Ok(other.downcast().map(|other| self.cmp(other)))
    }

    fn hash_code(&self, _: &Budget) -> Result<u64> {
        Ok(FxBuildHasher.hash_one(self))
    }
}

/// A graph, or a subgroup, which stands for its graph.
pub(in crate::builtins) enum GraphLike<'a> {
    Graph(&'a GeneratorGraph),
    Subgroup(&'a Group),
}

impl GraphLike<'_> {
    pub fn graph(&self, budget: &Budget) -> Result<GeneratorGraph> {
        Ok(match self {
            GraphLike::Graph(graph) => (*graph).clone(),
            GraphLike::Subgroup(subgroup) => GeneratorGraph::of_subgroup(subgroup, budget)?,
        })
    }
}

impl<'a> FromValue<'a> for GraphLike<'a> {
    fn expected() -> String {
        "a graph or a subgroup".into()
    }

    fn from_value(value: &'a Value) -> Option<Self> {
        value
            .downcast()
            .map(GraphLike::Graph)
            .or_else(|| <&Group>::from_value(value).map(GraphLike::Subgroup))
    }
}

builtins!(
    const TITLE: &str = "Free groups";

    /// The Stallings graph of the subgroup `H` of a free group: its loops at vertex 1 read the elements of `H`.
    ///
    /// gap> F := FreeGroup(2);; StallingsGraph(Group(F.1^2, F.2));
    /// <graph with 2 vertices and 3 edges>
    fn StallingsGraph(vm: &mut Vm, H: &Group) -> Result<GeneratorGraph> {
        H.free_family()?;
        Ok(GeneratorGraph::of_subgroup(H, &vm.budget)?)
    }

    /// The graph of the right cosets of a subgroup `H` of finite index in any group `G`, with an edge at each coset for
    /// each generator of `G`. The vertices are numbered as in `CosetTable`.
    ///
    /// gap> F := FreeGroup(2);; G := F / [F.1^2, F.2^3, (F.1 * F.2)^3];; CosetGraph(G, Subgroup(G, [G.2]));
    /// <graph with 4 vertices and 8 edges>
    fn CosetGraph(vm: &mut Vm, G: &Group, H: &Group) -> Result<GeneratorGraph> {
        Ok(GeneratorGraph::of_cosets(G, H, &vm.budget)?)
    }

    /// The number of vertices of `graph`.
    ///
    /// gap> F := FreeGroup(2);; NrVertices(StallingsGraph(Group(F.1^3)));
    /// 3
    fn NrVertices(vm: &mut Vm, graph: GraphLike) -> Result<usize> {
        Ok(graph.graph(&vm.budget)?.vertex_count())
    }

    /// The edges of `graph` as `[from, generator, to]`, by vertex and then generator.
    ///
    /// gap> F := FreeGroup("a", "b");; Edges(StallingsGraph(Group(F.1 / F.2)));
    /// [ [ 1, a, 2 ], [ 1, b, 2 ] ]
    fn Edges(vm: &mut Vm, graph: GraphLike) -> Result<List> {
        let graph = graph.graph(&vm.budget)?;
        let labels: Vec<Value> = graph.labels().iter().cloned().map(Value::from).collect();
        vm.budget.reserve::<[Value; 12]>(graph.edges().count())?;
        let triple =
            |edge: Edge| [(edge.from + 1).into(), labels[edge.generator].clone(), (edge.to + 1).into()];
        graph.edges().map(|edge| vm.check_budget().map(|()| triple(edge))).collect()
    }

    /// The subgroup that the loops of `graph` at vertex 1 read.
    ///
    /// gap> F := FreeGroup(2);; H := Group(F.1^2, F.2);; SubgroupByGraph(StallingsGraph(H)) = H;
    /// true
    fn SubgroupByGraph(vm: &mut Vm, graph: &GeneratorGraph) -> Result<Group> {
        Ok(graph.subgroup(&vm.budget)?)
    }

    /// The graphs from the bouquet with a petal for each of `words` to the Stallings graph. Each has one edge less than
    /// the one before.
    ///
    /// gap> F := FreeGroup(2);; List(FoldingSteps([F.1^2, F.1^3]), NrVertices);
    /// [ 4, 3, 2, 1, 1 ]
    fn FoldingSteps(vm: &mut Vm, words: Vec<WordElement>) -> Result<Vec<GeneratorGraph>> {
        let family = Family::of_first(&words);
        Ok(GeneratorGraph::folding_steps(&family, &family.words_of(&words)?, &vm.budget)?)
    }

    /// The same for the generators of `H`.
    ///
    /// gap> F := FreeGroup(2);; Length(FoldingSteps(Group(F.1 * F.2, F.1)));
    /// 2
    fn FoldingSteps(vm: &mut Vm, H: &Group) -> Result<Vec<GeneratorGraph>> {
        Ok(GeneratorGraph::folding_steps(H.free_family()?, H.generator_words(&vm.budget)?, &vm.budget)?)
    }

    /// `graph` without its tail and other hanging trees. Its vertex 1 is the one nearest to the old base.
    ///
    /// gap> F := FreeGroup(2);; CoreGraph(StallingsGraph(Group(F.1^F.2)));
    /// <graph with 1 vertex and 1 edge>
    fn CoreGraph(vm: &mut Vm, graph: GraphLike) -> Result<GeneratorGraph> {
        Ok(graph.graph(&vm.budget)?.core(&vm.budget)?)
    }

    /// The word from the base of the Stallings graph of `H` to its core: the longest common prefix of the non-trivial
    /// elements of `H`.
    ///
    /// gap> F := FreeGroup("a", "b");; TailWord(Group(F.1^(F.2^2)));
    /// b^-2
    fn TailWord(vm: &mut Vm, H: &Group) -> Result<WordElement> {
        Ok(H.free_family()?.element(H.graph(&vm.budget)?.tail()))
    }

    /// The connected components of the product of two graphs, single vertices included. The first holds the pair of the
    /// bases, so its loops read the intersection; the others give the intersections with conjugates.
    ///
    /// gap> F := FreeGroup(1);; List(FibreProduct(StallingsGraph(Group(F.1^4)), StallingsGraph(Group(F.1^6))), NrVertices);
    /// [ 12, 12 ]
    fn FibreProduct(vm: &mut Vm, g: GraphLike, h: GraphLike) -> Result<Vec<GeneratorGraph>> {
        Ok(g.graph(&vm.budget)?.fibre_product(&h.graph(&vm.budget)?, &vm.budget)?)
    }
);
