//! Compact storage of complete coset tables: only the images under the generators, in as few bytes as fit.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::vector::Vector;
use crate::algebra::{Budget, Graph, Letter, Stop, Vertex};

/// A kept covering holds on to its whole block, so blocks are small.
const BLOCK_BYTES: usize = 1 << 13;

/// The bytes of one entry in a table with `index` vertices.
fn entry_width(index: usize) -> usize {
    match index {
        ..=0x100 => 1,
        0x101..=0x1_0000 => 2,
        _ => 4,
    }
}

/// Tables one after another, each generator by generator.
#[derive(Debug)]
struct Block {
    rank: usize,
    bytes: Vec<u8>,
    indices: Vec<u32>,
}

impl Block {
    fn table_bytes(&self, index: u32) -> usize {
        self.rank * index as usize * entry_width(index as usize)
    }
}

/// A subgroup of finite index, as a handle to a packed coset table.
#[derive(Clone, Debug)]
pub struct Covering {
    block: Arc<Block>,
    offset: u32,
    index: u32,
}

impl Covering {
    /// Packs a complete graph.
    pub(crate) fn new(graph: &Graph) -> Covering {
        let mut single = Coverings::default();
        single.push_graph(graph);
        let block = Block { indices: Vec::new(), ..single.blocks.remove(0) };
        Covering { block: Arc::new(block), offset: 0, index: graph.vertex_count() as u32 }
    }

    /// The index and the table as it is stored. Equal subgroups have equal keys if both were packed from graphs in
    /// standard numbering.
    pub(crate) fn key(&self) -> (u32, &[u8]) {
        (self.index, &self.block.bytes[self.offset as usize..][..self.block.table_bytes(self.index)])
    }

    pub fn index(&self) -> usize {
        self.index as usize
    }

    /// The coset table in standard numbering.
    pub fn graph(&self) -> Graph {
        self.unpacked().standardized(Graph::BASE)
    }

    fn unpacked(&self) -> Graph {
        let mut graph = Graph::new(self.block.rank, self.index());
        let (_, bytes) = self.key();
        let width = entry_width(self.index());
        for (generator, images) in bytes.chunks(width * self.index()).enumerate() {
            for (vertex, entry) in (0..).zip(images.chunks(width)) {
                let target = entry.iter().rev().fold(0, |high, &byte| high << u8::BITS | Vertex::from(byte));
                graph.connect(vertex, Letter::positive(generator), target);
            }
        }
        graph
    }

    /// Adds each conjugate of the subgroup to `list` once, the subgroup itself first.
    pub(super) fn add_conjugates(&self, list: &mut Coverings, budget: &Budget) -> Result<(), Stop> {
        let graph = self.unpacked();
        let mut seen = FxHashSet::default();
        for base in graph.vertices() {
            budget.check()?;
            let conjugate = graph.standardized(base);
            if !seen.contains(&conjugate) {
                list.push_graph(&conjugate);
                seen.insert(conjugate);
            }
        }
        Ok(())
    }
}

/// A list of coverings.
#[derive(Debug, Default)]
pub struct Coverings {
    blocks: Vec<Block>,
}

impl Coverings {
    pub fn len(&self) -> usize {
        self.blocks.iter().map(|block| block.indices.len()).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// Whether the unused room in the last block is small beside the rest.
    pub(super) fn fills_blocks(&self) -> bool {
        self.blocks.len() > 16
    }

    /// Starts a table, and returns the bytes to which its entries have to be added.
    #[inline]
    pub(super) fn start_table(&mut self, rank: usize, index: u32) -> &mut Vec<u8> {
        let needed = rank * index as usize * entry_width(index as usize);
        if self.blocks.last().is_none_or(|block| block.bytes.len() + needed > BLOCK_BYTES) {
            let capacity = if self.blocks.is_empty() { needed } else { BLOCK_BYTES + size_of::<Vector>() };
            self.blocks.push(Block { rank, bytes: Vec::with_capacity(capacity), indices: Vec::new() });
        }
        let last = self.blocks.len() - 1;
        let block = &mut self.blocks[last];
        block.indices.push(index);
        &mut block.bytes
    }

    /// Adds the table in which generator `g` maps the vertices to `images(g)`.
    #[inline]
    pub(super) fn push<I: Iterator<Item = Vertex>>(
        &mut self,
        rank: usize,
        index: u32,
        images: impl Fn(usize) -> I,
    ) {
        let bytes = self.start_table(rank, index);
        for generator in 0..rank {
            match entry_width(index as usize) {
                1 => bytes.extend(images(generator).map(|image| image as u8)),
                2 => bytes.extend(images(generator).flat_map(|image| (image as u16).to_le_bytes())),
                _ => bytes.extend(images(generator).flat_map(Vertex::to_le_bytes)),
            }
        }
    }

    /// Adds a complete graph.
    pub(super) fn push_graph(&mut self, graph: &Graph) {
        let images =
            |generator| graph.vertices().map(move |from| graph.step(from, Letter::positive(generator)));
        self.push(graph.rank(), graph.vertex_count() as u32, images);
    }
}

/// Concatenation.
impl std::iter::Sum for Coverings {
    fn sum<I: Iterator<Item = Coverings>>(lists: I) -> Coverings {
        Coverings { blocks: lists.flat_map(|list| list.blocks).collect() }
    }
}

impl IntoIterator for Coverings {
    type Item = Covering;
    type IntoIter = Box<dyn Iterator<Item = Covering> + Send>;

    fn into_iter(self) -> Self::IntoIter {
        Box::new(self.blocks.into_iter().flat_map(|mut block| {
            let indices = std::mem::take(&mut block.indices);
            let (block, mut end) = (Arc::new(block), 0);
            indices.into_iter().map(move |index| {
                let offset = end as u32;
                end += block.table_bytes(index);
                Covering { block: block.clone(), offset, index }
            })
        }))
    }
}
