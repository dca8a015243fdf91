//! The field of a key that matches only in another letter case.

use super::{Fields, HAS_EXACT_KEY, OPTIONAL, SEARCHED};
use crate::decode::lenient::eq_ignoring_case;
use crate::decode::object::Member;
use crate::decode::{Failed, Reader};
use crate::error::Problem;
use crate::model::{Key, Shape};

impl Fields<'_, '_> {
    /// The field of `member`, whose value is next. After an error, that value has been passed.
    #[inline(never)]
    pub(super) fn find_in_other_case<'r>(
        &mut self,
        reader: &mut Reader<'r, '_>,
        member: &Member<'r>,
    ) -> Result<Option<usize>, Failed> {
        let shared = reader.shared.shape_at(self.start);
        let is_taken = |key: &str| shared.is_some_and(|shape| shape.has_key(key));
        if !self.keys.iter().any(|key| eq_ignoring_case(key.name(), &member.key))
            || is_taken(&member.key)
            || Key::find(reader.enums.outer_tag.keys_in(self.start), &member.key).is_some()
        {
            return Ok(None);
        }
        let value = reader.mark();
        let Some(index) =
            reader.find_in_other_case(self.keys, &member.key, member.at).inspect_err(|_| reader.consume(value))?
        else {
            return Ok(None);
        };
        // A flattened map takes such a key without the option, and a valid document must keep its value.
        if shared.is_some_and(Shape::takes_rest) && self.states[index] & OPTIONAL != 0 {
            return Ok(None);
        }
        if self.states[index] & SEARCHED == 0 {
            self.search_exact_keys(reader)?;
        }
        if self.states[index] & HAS_EXACT_KEY != 0 {
            return Ok(None);
        }
        let declared = self.keys[index].name();
        if let Some(rival) = shared.and_then(|shape| self.rival_in(shape, &member.key)) {
            return Err(reader.refuse_member(member, || Problem::ambiguous_case(&member.key, [declared, rival])));
        }
        reader.accept_other_case(member.at, &member.key, declared);
        Ok(Some(index))
    }

    /// Notes which fields have their exact key anywhere in the object, as that one wins. It does not move.
    pub(super) fn search_exact_keys(&mut self, reader: &mut Reader<'_, '_>) -> Result<(), Failed> {
        let resume = reader.mark();
        reader.rewind(self.start);
        reader.members(&mut |reader, member| {
            if let Some(index) = Key::find(self.keys, &member.key) {
                self.states[index] |= HAS_EXACT_KEY;
            }
            reader.skip()
        })?;
        self.states.iter_mut().for_each(|state| *state |= SEARCHED);
        reader.rewind(resume);
        Ok(())
    }

    /// A key of another part of the shared object that `key` matches just as well.
    fn rival_in(&self, shape: &Shape, key: &str) -> Option<&'static str> {
        let mut rival = None;
        shape.each_table(&mut |table| {
            let is_rival = |name: &&str| eq_ignoring_case(name, key) && Key::find(self.keys, name).is_none();
            rival = rival.or_else(|| table.iter().map(Key::name).find(is_rival));
        });
        rival
    }
}
