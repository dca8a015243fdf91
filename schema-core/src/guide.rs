//! The manual, one topic a page. [The crate's page](crate) says which page to read for what.

// Each page is a file in the repository's `docs/`. To add one, add its name to the list at the end.
//
// A page links to another as `[text][errors.md#codes]`, and ends with `[errors.md#codes]: errors.md#codes`. That line
// serves readers of the repository. For rustdoc, `links!` defines the same label earlier, and the first definition wins.
//
// The examples package includes this file too, and runs the pages' examples, as it has the crates that they use.
// To check the links: cargo doc --no-deps -p schema-core && python3 .ci/check_manual.py docs target/doc/schema_core

macro_rules! pages {
    (derive: $($derive_section:literal)*; $($page:ident $(: $($section:literal)+)?,)*) => {
        #[cfg(not(doctest))]
        macro_rules! links {
            () => {
                concat!(
                    "[attributes.md]: derive@crate::JsonSchema\n",
                    $("[attributes.md#", $derive_section, "]: derive@crate::JsonSchema#", $derive_section, "\n",)*
                    $(
                        "[", stringify!($page), ".md]: crate::guide::", stringify!($page), "\n",
                        $($(
                            "[", stringify!($page), ".md#", $section, "]: ",
                            "crate::guide::", stringify!($page), "#", $section, "\n",
                        )+)?
                    )*
                    "\n",
                )
            };
        }

        $(
            // `schema-core/docs` is a symbolic link, which `cargo package` replaces with the files.
            #[cfg_attr(not(doctest), doc = concat!(links!(), include_str!(concat!("../docs/", stringify!($page), ".md"))))]
            #[cfg_attr(doctest, doc = include_str!(concat!("../../docs/", stringify!($page), ".md")))]
            pub mod $page {}
        )*
    };
}

// After a page come the sections of it that other pages link to. `attributes.md` is the derive's page.
pages! {
    derive: "constraints" "conversions" "enums" "notes" "objects";
    builder,
    config: "toml",
    dialects: "openapi-components",
    encoding: "round-trips",
    errors: "codes",
    http: "extractors" "one-type-as-request-and-response" "openapi" "with-utoipa",
    input: "options",
    integrations: "a-field-that-schemars-describes" "other-serde-formats" "rmcp-and-other-users-of-schemars",
    leniency: "warnings",
    llm: "key-order",
    migrating,
    node,
    patches: "the-laws",
    performance,
    promise: "the-exceptions",
    queries: "writing-a-value",
    schema: "definitions" "notes",
    secrets: "limits" "what-an-error-still-says",
    serde: "impl_deserialize" "what-still-differs" "without-like_serde",
    tutorial,
    types: "absent-is-not-null" "by-hand" "other-crates",
    validation: "wording-for-end-users",
}
