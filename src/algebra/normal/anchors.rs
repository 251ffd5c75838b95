//! Dealing out quotients to shards.
//!
//! Every shard finds the quotients up to some order, the anchors. The anchor of any quotient Q is found by climbing
//! from the trivial group, each time to the first extension that is an anchor and a quotient of Q. All groups between Q
//! and its anchor have that anchor too. So beyond the anchors a shard needs only the quotients whose anchors it owns.

use super::cayley;
use crate::algebra::Graph;

/// The place of an anchor among all, which are added by increasing order.
pub(super) type AnchorNumber = u32;

struct Anchor {
    group: Graph,
    extensions: Vec<AnchorNumber>,
}

#[derive(Default)]
pub(super) struct Anchors(Vec<Anchor>);

impl Anchors {
    /// Adds a quotient that extends each of `parents` by a minimal normal subgroup.
    pub fn add(&mut self, group: Graph, parents: &[AnchorNumber]) -> AnchorNumber {
        let number = self.0.len() as AnchorNumber;
        parents.iter().for_each(|&parent| self.0[parent as usize].extensions.push(number));
        self.0.push(Anchor { group, extensions: Vec::new() });
        number
    }

    pub fn anchor_of(&self, group: &Graph) -> AnchorNumber {
        let (mut reached, mut scratch) = (0, Vec::new());
        while let Some(&next) = self.0[reached as usize]
            .extensions
            .iter()
            .find(|&&next| cayley::maps_onto(group, &self.0[next as usize].group, &mut scratch))
        {
            reached = next;
        }
        reached
    }
}
