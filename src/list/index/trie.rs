//! A list's texts as a tree of their beginnings, or of their ends.
//!
//! Nodes are numbered level by level, so the children of a node lie side by side, and one load puts each
//! in a lane. They are in the order of their earliest items, which is how ties are settled. A node with a
//! single item is a *leaf*, and the rest of that item's text stays in the corpus.

use std::ops::Range;

use super::alphabet::Alphabet;
use crate::base::{Grow, Result, Watch, filled, filled_long};
use crate::kernels::gotoh::siblings::{Classes, MOST_SIBLINGS, Siblings, classes_of};
use crate::list::corpus::Corpus;
use crate::model::{code, with_symbols};
use crate::tuning;

#[derive(Clone, Copy)]
struct Node {
    first_item: u32,
    /// Its children end where those of the next node start.
    first_child: u32,
}

pub struct Trie {
    pub alphabet: Alphabet,
    nodes: Vec<Node>,
    /// The id of the symbol that leads to each node. It is 0 for the leaf of an item that ends at the
    /// parent, and for all children of a node as deep as [`tuning::DEEPEST_NODE`].
    labels: Vec<u16>,
    /// For each node, the classes of the symbols that follow it in any item.
    ahead: [Vec<u16>; 2],
}

impl Trie {
    pub const ROOT: usize = 0;

    /// `None` if there are no items, or if nodes or ids could be too many to number.
    pub fn new(items: &Corpus, is_backwards: bool, watch: &Watch) -> Result<Option<Self>> {
        if items.len() == 0 || items.size().saturating_add(items.len()) >= u32::MAX as usize {
            return Ok(None);
        }
        let alphabet = Alphabet::new(items, watch)?;
        if alphabet.last_id() > u16::MAX.into() {
            return Ok(None);
        }
        let (nodes, labels, ahead) = Default::default();
        let mut trie = Self { alphabet, nodes, labels, ahead };
        with_symbols!(items.symbols_from(0), |symbols| {
            let starts = items.starts();
            trie.grow(items.len(), watch, |item, depth| {
                let text = &symbols[starts[item]..starts[item + 1]];
                let last = text.len().checked_sub(depth + 1)?;
                Some(code(text[if is_backwards { last } else { depth }]))
            })
        })?;
        trie.gather_classes(watch)?;
        Ok(Some(trie))
    }

    /// Makes all nodes, and the classes of the leaves. `symbol` gives that of an item at a depth.
    fn grow(
        &mut self,
        count: usize,
        watch: &Watch,
        symbol: impl Fn(usize, usize) -> Option<u32>,
    ) -> Result<()> {
        // The items of this level, node by node, and how many each node has; then those of the next.
        let (mut items, mut sizes) = (filled_long(count, 0, watch)?, filled(1, count)?);
        let (mut next_items, mut next_sizes) = (filled_long(count, 0, watch)?, Vec::new());
        // The node that each id last led to, and for each item of a node the child that it goes to.
        let (mut latest, mut ways) =
            (filled(self.alphabet.symbols.len(), 0)?, filled_long(count, 0, watch)?);
        let mut places = Vec::new();
        watch.each(0..count, |item| items[item] = item as u32)?;
        self.add(0, 0)?;
        let mut node = Self::ROOT;
        for depth in 0.. {
            let (mut rest, mut filled) = (&items[..], 0);
            for &size in &sizes {
                let (own, first_child) =
                    (rest.split_off(..size).unwrap_or_default(), self.nodes.len());
                self.nodes[node].first_child = first_child as u32;
                if let &[item] = own {
                    // Below the deepest nodes, no label has taken a symbol.
                    let tail = (depth.min(tuning::DEEPEST_NODE)..)
                        .map_while(|depth| symbol(item as usize, depth));
                    self.set_ahead(node, self.classes_in(tail));
                } else {
                    let known = next_sizes.len();
                    for (&item, way) in own.iter().zip(&mut ways) {
                        let label =
                            symbol(item as usize, depth).filter(|_| depth < tuning::DEEPEST_NODE);
                        let id = label.map_or(0, |label| self.alphabet.id(label)) as usize;
                        if id == 0 || latest[id] < first_child {
                            latest[id] = self.nodes.len();
                            self.add(id as u16, item)?;
                            next_sizes.try_push(0)?;
                        }
                        *way = (latest[id] - first_child) as u32;
                        next_sizes[known + *way as usize] += 1;
                        watch.spend(10)?;
                    }
                    places.clear();
                    places.try_extend(next_sizes[known..].iter().map(|size| {
                        filled += size;
                        filled - size
                    }))?;
                    watch.each(0..size, |at| {
                        let place = &mut places[ways[at] as usize];
                        next_items[*place] = own[at];
                        *place += 1;
                    })?;
                }
                node += 1;
                watch.spend(40)?;
            }
            if next_sizes.is_empty() {
                break;
            }
            std::mem::swap(&mut items, &mut next_items);
            std::mem::swap(&mut sizes, &mut next_sizes);
            next_sizes.clear();
        }
        // They end the last node's children, and let a vector be loaded from any node on.
        (0..MOST_SIBLINGS).try_for_each(|_| self.add(0, 0))?;
        self.nodes[node].first_child = node as u32;
        Ok(())
    }

    fn add(&mut self, label: u16, first_item: u32) -> Result<()> {
        self.nodes.try_push(Node { first_item, first_child: 0 })?;
        self.labels.try_push(label)?;
        self.ahead.iter_mut().try_for_each(|half| half.try_push(0))
    }

    /// A long tail is taken to have all classes.
    fn classes_in(&self, mut tail: impl Iterator<Item = u32>) -> Classes {
        let ids = tail.by_ref().take(tuning::DEEPEST_NODE).map(|symbol| self.alphabet.id(symbol));
        let classes = ids.fold(0, |all, id| all | classes_of(id));
        if tail.next().is_some() { Classes::MAX } else { classes }
    }

    fn set_ahead(&mut self, node: usize, classes: Classes) {
        [self.ahead[0][node], self.ahead[1][node]] =
            [classes as u16, (classes >> u16::BITS) as u16];
    }

    /// Hands the classes up from the leaves.
    fn gather_classes(&mut self, watch: &Watch) -> Result<()> {
        for node in (0..self.nodes.len() - MOST_SIBLINGS).rev() {
            let (children, mut classes) = (self.children(node), 0);
            watch.each(children.clone(), |child| {
                let [low, high] = [0, 1].map(|half| Classes::from(self.ahead[half][child]));
                classes |= low | high << u16::BITS | classes_of(self.labels[child].into());
            })?;
            if !children.is_empty() {
                self.set_ahead(node, classes);
            }
        }
        Ok(())
    }

    #[inline]
    pub fn children(&self, node: usize) -> Range<usize> {
        self.nodes[node].first_child as usize..self.nodes[node + 1].first_child as usize
    }

    /// The earliest of the items below a node.
    #[inline]
    pub fn first_item(&self, node: usize) -> usize {
        self.nodes[node].first_item as usize
    }

    /// Some children of one node, and what follows them.
    #[inline]
    pub fn siblings(&self, nodes: Range<usize>) -> Siblings<'_> {
        Siblings {
            count: nodes.len(),
            labels: &self.labels[nodes.start..],
            ahead: [&self.ahead[0][nodes.start..], &self.ahead[1][nodes.start..]],
        }
    }
}
