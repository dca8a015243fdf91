//! Each file in `cases/` must fail with the text beside it. `TRYBUILD=overwrite` writes that anew.

/// With no case that must pass, trybuild runs `cargo check`, so these errors need no full build.
#[test]
fn mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
