//! Shorthands for the tests.

use schema_core::DecodeOwned;

#[track_caller]
pub(crate) fn decoded<T: DecodeOwned>(text: &str) -> T {
    T::decode(text).unwrap()
}

/// The messages of every error, after checking that `decode` gives the first of them.
#[track_caller]
pub(crate) fn messages<T: DecodeOwned>(text: &str) -> Vec<String> {
    let (Err(first), Err(all)) = (T::decode(text), T::decode_all(text)) else {
        panic!("{text} was accepted");
    };
    assert_eq!(all.iter().next(), Some(&first), "{text}");
    all.iter().map(|error| error.message().to_owned()).collect()
}

/// The path and the code of every error, as `path code`.
#[track_caller]
pub(crate) fn places<T: DecodeOwned>(text: &str) -> Vec<String> {
    let count = messages::<T>(text).len();
    let errors = T::decode_all(text).err().unwrap();
    let places = errors.iter().map(|error| format!("{} {}", error.path(), error.kind().code()).trim().to_owned());
    places.take(count).collect()
}
