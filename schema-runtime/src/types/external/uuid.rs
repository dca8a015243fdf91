//! `Uuid`, in its hyphenated form.

use uuid::Uuid;

use crate::types::strings::formatted;
use crate::{Encode, Serializer};

formatted! {
    #[cfg(feature = "uuid")]
    Uuid: Uuid => |text| Self::try_parse(text).or(Err("it is no UUID")), like_serde: from_str;
}

#[cfg(feature = "uuid")]
impl Encode for Uuid {
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.hyphenated().encode_lower(&mut Self::encode_buffer()))
    }
}
