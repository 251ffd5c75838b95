//! Hopcroft's partition refinement, in time O(rank * n log n).
//!
//! Each letter is a partial injection of the vertices. A class splits the others by which of their vertices it reaches
//! with a letter. When a class that has done so falls in two, only the smaller part has to do it again.

use super::{Graph, Vertex, prefetch};
use crate::algebra::{Budget, Letter, Stop};

/// How many vertices are handled between two looks at the budget.
const CHUNK: usize = 1 << 14;
/// How many vertices ahead their data is fetched.
const LOOKAHEAD: usize = 16;

/// A colour that stands for an ordered pair of colours. A collision only leaves more to the refinement.
#[inline]
pub(super) fn mix_colours(first: u32, second: u32) -> u32 {
    (first.rotate_left(13) ^ second).wrapping_mul(0x9e37_79b1)
}

/// A class is the range `start..end` of the ordered vertices, of which those before `unmarked` are marked.
#[derive(Clone, Copy)]
struct Class {
    start: u32,
    unmarked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    class: u32,
    position: u32,
}

struct Partition {
    ordered: Vec<Vertex>,
    places: Vec<Place>,
    classes: Vec<Class>,
    /// The classes with marked vertices.
    touched: Vec<u32>,
}

impl Partition {
    fn by_colour(colours: &[u32], budget: &Budget) -> Result<Partition, Stop> {
        let mut keys: Vec<u64> =
            colours.iter().zip(0..).map(|(&colour, vertex)| u64::from(colour) << 32 | vertex).collect();
        keys.sort_unstable();
        let ordered: Vec<Vertex> = keys.iter().map(|&key| key as Vertex).collect();
        let mut places = vec![Place { class: 0, position: 0 }; colours.len()];
        let (mut classes, mut end) = (Vec::with_capacity(colours.len()), 0);
        for run in keys.chunk_by(|left, right| left >> 32 == right >> 32) {
            budget.check()?;
            let start = end;
            end += run.len() as u32;
            for position in start..end {
                places[ordered[position as usize] as usize] = Place { class: classes.len() as u32, position };
            }
            classes.push(Class { start, unmarked: start, end });
        }
        Ok(Partition { ordered, places, classes, touched: Vec::new() })
    }

    /// The classes next to a vertex that is not alone in its class. No other class can split anything.
    fn useful_splitters(&self, graph: &Graph, budget: &Budget) -> Result<Vec<u32>, Stop> {
        let mut useful = vec![false; self.classes.len()];
        let mut crowded = vec![false; self.places.len()];
        for members in (0..self.classes.len() as u32)
            .map(|class| self.members(class))
            .filter(|members| members.len() > 1)
        {
            members.iter().for_each(|&vertex| crowded[vertex as usize] = true);
        }
        for vertex in graph.vertices().filter(|&vertex| crowded[vertex as usize]) {
            budget.check()?;
            graph
                .neighbours(vertex)
                .for_each(|(_, next)| useful[self.places[next as usize].class as usize] = true);
        }
        Ok((0..self.classes.len() as u32).filter(|&class| useful[class as usize]).collect())
    }

    /// Marks the vertices that `letter` reaches from `sources`, with `targets` as room to work in.
    fn mark_targets(&mut self, graph: &Graph, sources: &[Vertex], letter: Letter, targets: &mut Vec<Vertex>) {
        targets.clear();
        for (position, &source) in sources.iter().enumerate() {
            if let Some(&soon) = sources.get(position + LOOKAHEAD) {
                prefetch(graph.entries(), graph.slot(soon, letter));
            }
            targets.extend(graph.target(source, letter));
        }
        for (position, &target) in targets.iter().enumerate() {
            if let Some(&soon) = targets.get(position + LOOKAHEAD) {
                prefetch(&self.places, soon as usize);
            }
            self.mark(target);
        }
    }

    fn members(&self, class: u32) -> &[Vertex] {
        let Class { start, end, .. } = self.classes[class as usize];
        &self.ordered[start as usize..end as usize]
    }

    /// Marks a vertex that is not marked yet.
    #[inline]
    fn mark(&mut self, vertex: Vertex) {
        let place = self.places[vertex as usize];
        let class = &mut self.classes[place.class as usize];
        if class.end - class.start == 1 {
            return;
        }
        if class.unmarked == class.start {
            self.touched.push(place.class);
        }
        let displaced = std::mem::replace(&mut self.ordered[class.unmarked as usize], vertex);
        self.ordered[place.position as usize] = displaced;
        self.places[displaced as usize].position = place.position;
        self.places[vertex as usize].position = class.unmarked;
        class.unmarked += 1;
    }

    /// Parts marked from unmarked vertices. The smaller part of each class is new, and joins `splitters`.
    fn split(&mut self, splitters: &mut Vec<u32>) {
        while let Some(old) = self.touched.pop() {
            let Class { start, unmarked, end } = self.classes[old as usize];
            let marked = Class { start, unmarked: start, end: unmarked };
            let rest = Class { start: unmarked, unmarked, end };
            let (small, large) =
                if unmarked - start < end - unmarked { (marked, rest) } else { (rest, marked) };
            self.classes[old as usize] = large;
            if small.start < small.end {
                let new = self.classes.len() as u32;
                self.classes.push(small);
                splitters.push(new);
                let members = &self.ordered[small.start as usize..small.end as usize];
                for (position, &vertex) in members.iter().enumerate() {
                    if let Some(&soon) = members.get(position + LOOKAHEAD) {
                        prefetch(&self.places, soon as usize);
                    }
                    self.places[vertex as usize].class = new;
                }
            }
        }
    }
}

impl Graph {
    /// Numbers the vertices so that two get the same number exactly if the same words can be read from them, and
    /// lead to the same colours. The numbers are those from 0 up to some bound.
    pub(crate) fn equivalence_classes(&self, colours: &[u32], budget: &Budget) -> Result<Vec<u32>, Stop> {
        budget.reserve::<[u32; 10]>(self.vertex_count())?;
        let mut partition = Partition::by_colour(colours, budget)?;
        let mut splitters = partition.useful_splitters(self, budget)?;
        let (mut members, mut targets) = (Vec::new(), Vec::new());
        while let Some(splitter) = splitters.pop().filter(|_| partition.classes.len() < self.vertex_count()) {
            members.clear();
            members.extend_from_slice(partition.members(splitter));
            for letter in Letter::all(self.rank()) {
                for chunk in members.chunks(CHUNK) {
                    budget.check()?;
                    partition.mark_targets(self, chunk, letter, &mut targets);
                }
                partition.split(&mut splitters);
            }
        }
        Ok(partition.places.iter().map(|place| place.class).collect())
    }
}
