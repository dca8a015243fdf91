//! Each file in `cases/` must fail with the text beside it. `TRYBUILD=overwrite` writes that anew.

/// With no case that must pass, trybuild runs `cargo check`, so these errors need no full build.
#[test]
fn mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}

#[test]
fn a_type_without_the_traits_gives_one_error_for_each_use() {
    let expected = include_str!("cases/field_types.stderr");
    let mut places: Vec<_> =
        expected.split("error[").skip(1).map(|error| error.lines().nth(1).unwrap().trim()).collect();
    let count = places.len();
    places.sort_unstable();
    places.dedup();
    assert_eq!((count, places.len(), expected.matches("(via_serde)").count()), (12, 12, 12));
}
