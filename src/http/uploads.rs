//! Room for large bodies while they arrive.
//!
//! An upload takes only the bytes that it has sent, so one that pauses holds up nobody. When the room is
//! full, the upload that has been silent longest gives way.

use foldhash::HashMap;
use parking_lot::Mutex;
use tokio_util::sync::CancellationToken;

const ROOM_BYTES: usize = 128 << 20;

#[derive(Default)]
pub struct Uploads(Mutex<Room>);

#[derive(Default)]
struct Room {
    bytes: usize,
    /// Counts every arrival, and so tells which was last.
    clock: u64,
    uploads: HashMap<u64, Stored>,
}

struct Stored {
    bytes: usize,
    heard: u64,
    evicted: CancellationToken,
}

/// Its room is free again when this is dropped.
pub struct Upload<'a> {
    room: &'a Mutex<Room>,
    id: u64,
    pub evicted: CancellationToken,
}

impl Uploads {
    pub fn begin(&self) -> Upload<'_> {
        let (mut room, evicted) = (self.0.lock(), CancellationToken::new());
        room.clock += 1;
        let id = room.clock;
        room.uploads.insert(id, Stored { bytes: 0, heard: id, evicted: evicted.clone() });
        Upload { room: &self.0, id, evicted }
    }
}

impl Upload<'_> {
    pub fn has_grown_to(&self, bytes: usize) {
        let room = &mut *self.room.lock();
        room.clock += 1;
        let Some(own) = room.uploads.get_mut(&self.id) else { return };
        room.bytes += bytes - own.bytes;
        (own.bytes, own.heard) = (bytes, room.clock);
        while room.bytes > ROOM_BYTES
            && let Some((&quietest, _)) = room.uploads.iter().min_by_key(|(_, each)| each.heard)
        {
            room.remove(quietest);
        }
    }
}

impl Room {
    fn remove(&mut self, id: u64) {
        if let Some(stored) = self.uploads.remove(&id) {
            self.bytes -= stored.bytes;
            stored.evicted.cancel();
        }
    }
}

impl Drop for Upload<'_> {
    fn drop(&mut self) {
        self.room.lock().remove(self.id);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_upload_that_has_been_silent_longest_gives_way() {
        let uploads = Uploads::default();
        let [first, second, third] = [(); 3].map(|()| uploads.begin());
        first.has_grown_to(1);
        second.has_grown_to(ROOM_BYTES / 2);
        first.has_grown_to(ROOM_BYTES / 2);
        assert!(!second.evicted.is_cancelled());
        third.has_grown_to(1);
        assert_eq!([&first, &second, &third].map(|each| each.evicted.is_cancelled()), [false, true, false]);
        drop((first, second, third));
        assert_eq!(uploads.0.lock().bytes, 0);
    }
}
