//! Maps that are kept in pieces. A copy shares them all, and a change copies only the piece that it is in.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use foldhash::HashMap;
use foldhash::quality::FixedState;

/// Entries in a piece. Most catalogs fit into one, and then a look-up costs what it does in a plain map.
const PIECE: usize = 512;

#[derive(Clone)]
pub struct Hashed<K, V> {
    /// Their number is a power of two.
    pieces: Vec<Arc<HashMap<K, V>>>,
    len: usize,
}

impl<K, V> Default for Hashed<K, V> {
    fn default() -> Self {
        Self { pieces: vec![Arc::default()], len: 0 }
    }
}

impl<K: Hash + Eq + Clone, V: Clone> Hashed<K, V> {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.pieces[self.place_of(key)].get(key)
    }

    pub fn insert(&mut self, key: K, value: V) {
        if self.len == self.pieces.len() * PIECE {
            let more = (0..self.pieces.len() * 2).map(|_| Arc::default()).collect();
            let old = std::mem::replace(self, Self { pieces: more, len: 0 });
            for (key, value) in old.pieces.into_iter().flat_map(Arc::unwrap_or_clone) {
                self.insert(key, value);
            }
        }
        let place = self.place_of(&key);
        self.len += usize::from(Arc::make_mut(&mut self.pieces[place]).insert(key, value).is_none());
    }

    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let place = self.place_of(key);
        Arc::make_mut(&mut self.pieces[place]).remove(key).inspect(|_| self.len -= 1)
    }

    /// At least every value that `other` lacks, in no order.
    pub fn not_shared_with<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a V> {
        let is_shared =
            |place: usize, piece| other.pieces.get(place).is_some_and(|theirs| Arc::ptr_eq(piece, theirs));
        let own = self.pieces.iter().enumerate().filter(move |(place, piece)| !is_shared(*place, *piece));
        own.flat_map(|(_, piece)| piece.values())
    }

    fn place_of<Q: Hash + ?Sized>(&self, key: &Q) -> usize {
        match self.pieces.len() {
            1 => 0,
            count => FixedState::default().hash_one(key) as usize & (count - 1),
        }
    }
}

type Run<V> = Vec<(Arc<str>, V)>;

/// In the order of its keys. No piece is empty.
#[derive(Clone)]
pub struct Sorted<V>(Vec<Arc<Run<V>>>);

impl<V> Default for Sorted<V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<V: Clone> Sorted<V> {
    pub fn after(&self, key: Option<&str>) -> impl Iterator<Item = &V> + use<'_, V> {
        let (piece, place) = key.map_or((0, Err(0)), |key| self.find(key));
        let passed = place.map_or_else(|place| place, |place| place + 1);
        self.0[piece..].iter().flat_map(|run| run.iter()).skip(passed).map(|(_, value)| value)
    }

    pub fn insert(&mut self, key: Arc<str>, value: V) {
        let (piece, place) = self.find(&key);
        let Some(run) = self.0.get_mut(piece) else { return self.0.push(Arc::new(vec![(key, value)])) };
        let run = Arc::make_mut(run);
        match place {
            Ok(place) => run[place].1 = value,
            Err(place) => run.insert(place, (key, value)),
        }
        if run.len() > PIECE {
            let upper = run.split_off(PIECE / 2);
            run.shrink_to_fit();
            self.0.insert(piece + 1, Arc::new(upper));
        }
    }

    pub fn remove(&mut self, key: &str) {
        let (piece, Ok(place)) = self.find(key) else { return };
        Arc::make_mut(&mut self.0[piece]).remove(place);
        if self.0[piece].is_empty() {
            self.0.remove(piece);
        }
    }

    /// The piece in which the key is or belongs, and its place there.
    fn find(&self, key: &str) -> (usize, Result<usize, usize>) {
        let piece = self.0.partition_point(|run| *run[0].0 <= *key).saturating_sub(1);
        (piece, self.0.get(piece).map_or(Err(0), |run| run.binary_search_by(|(other, _)| (**other).cmp(key))))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::ops::Bound::{Excluded, Unbounded};

    use super::*;

    #[test]
    fn both_agree_with_a_plain_map_and_leave_their_copies_alone() {
        let (mut hashed, mut sorted) = (Hashed::<Arc<str>, u64>::default(), Sorted::default());
        let (mut plain, mut random) = (BTreeMap::<Arc<str>, u64>::new(), 1_u64);
        for round in 0..40 {
            let (old_hashed, old_sorted, old_plain) = (hashed.clone(), sorted.clone(), plain.clone());
            for _ in 0..300 {
                random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                let key: Arc<str> = ((random >> 33) % 1500).to_string().into();
                // It grows in the first half, and shrinks in the second.
                if round < 20 {
                    hashed.insert(key.clone(), random);
                    sorted.insert(key.clone(), random);
                    plain.insert(key, random);
                } else {
                    sorted.remove(&key);
                    assert_eq!(hashed.remove(&*key), plain.remove(&key));
                }
            }
            assert!(old_sorted.after(None).eq(old_plain.values()) && sorted.after(None).eq(plain.values()));
            for key in ["", "1000", "55x", "z"] {
                let rest = plain.range::<str, _>((Excluded(key), Unbounded));
                assert!(sorted.after(Some(key)).eq(rest.map(|(_, value)| value)), "{key}");
            }
            assert_eq!(hashed.len(), plain.len());
            let listed = Vec::from_iter(hashed.not_shared_with(&old_hashed));
            for (key, value) in &plain {
                assert_eq!(hashed.get(key), Some(value));
                assert!(old_hashed.get(key) == Some(value) || listed.contains(&value));
            }
        }
    }

    #[test]
    fn one_change_leaves_the_rest_shared() {
        let mut before = Hashed::default();
        (0..20_000).for_each(|id| before.insert(id, id));
        let mut after = before.clone();
        after.insert(7, 0);
        assert!((1..=2 * PIECE).contains(&after.not_shared_with(&before).count()));
    }
}
