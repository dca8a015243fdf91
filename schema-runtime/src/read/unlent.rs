//! Reading a type that outlives the input, such as one that holds a `Cow<'static, str>`.

use super::Reader;

impl<'r> Reader<'r, '_> {
    /// Runs `read` from here with a reader that lends nothing, and goes on from where it ends.
    #[doc(hidden)]
    pub fn unlent<T>(&mut self, read: impl FnOnce(&mut Reader<'r, 'static>) -> T) -> T {
        let mut unlent = Reader::new(self.text, self.pos, None, self.options, 0);
        self.swap_state(&mut unlent);
        let value = read(&mut unlent);
        self.swap_state(&mut unlent);
        value
    }

    fn swap_state(&mut self, other: &mut Reader<'r, '_>) {
        // Without `..`, so that a new field cannot be forgotten here.
        let Self {
            text: _,
            lendable: _,
            options: _,
            tail: _,
            indents: _,
            pos,
            depth_left,
            scratch,
            last_count,
            last_tag,
            foreign_tag,
            faults,
            merge,
            attempts,
            rescans,
        } = self;
        std::mem::swap(pos, &mut other.pos);
        std::mem::swap(depth_left, &mut other.depth_left);
        std::mem::swap(scratch, &mut other.scratch);
        std::mem::swap(last_count, &mut other.last_count);
        std::mem::swap(last_tag, &mut other.last_tag);
        std::mem::swap(foreign_tag, &mut other.foreign_tag);
        std::mem::swap(faults, &mut other.faults);
        std::mem::swap(merge, &mut other.merge);
        std::mem::swap(attempts, &mut other.attempts);
        std::mem::swap(rescans, &mut other.rescans);
    }
}
