use quote::{ToTokens, quote};

use crate::analyze::analyze;
use crate::model::{Body, Container, Data, DefaultValue, Name, Nullable, Source, Text, TextPart};

fn model(source: &str) -> Container<'static> {
    let input = Box::leak(Box::new(syn::parse_str(source).unwrap()));
    analyze(input).container.unwrap()
}

fn bodies(source: &str) -> Vec<Body<'static>> {
    match model(source).data {
        Data::Struct(data) => vec![data.body],
        Data::Enum(data) => data.variants.into_iter().map(|variant| variant.body).collect(),
    }
}

/// Aliases follow a `|`, and `!` marks a name that serde would write differently.
fn show(name: &Name) -> String {
    let names: Vec<_> = name.all().map(syn::LitStr::value).collect();
    names.join("|") + name.serialized.as_ref().map_or("", |_| "!")
}

fn field_names(source: &str) -> String {
    let names: Vec<_> = bodies(source).iter().flat_map(|body| &body.fields).map(|field| show(&field.name)).collect();
    names.join(" ")
}

#[test]
fn cases_mean_what_they_do_in_serde() {
    for (case, fields, variants) in [
        ("lowercase", "user_id2 _é", "httpok éa"),
        ("UPPERCASE", "USER_ID2 _é", "HTTPOK éA"),
        ("PascalCase", "UserId2 é", "HTTPOk éA"),
        ("camelCase", "userId2 é", "hTTPOk éA"),
        ("snake_case", "user_id2 _é", "h_t_t_p_ok é_a"),
        ("SCREAMING_SNAKE_CASE", "USER_ID2 _é", "H_T_T_P_OK é_A"),
        ("kebab-case", "user-id2 -é", "h-t-t-p-ok é-a"),
        ("SCREAMING-KEBAB-CASE", "USER-ID2 -é", "H-T-T-P-OK é-A"),
    ] {
        let attribute = format!("#[serde(rename_all = {case:?})]");
        assert_eq!(field_names(&format!("{attribute} struct S {{ user_id2: T, _é: T }}")), fields);
        let Data::Enum(data) = model(&format!("{attribute} enum E {{ HTTPOk, éA }}")).data else {
            panic!("not an enum")
        };
        assert_eq!(data.variants.iter().map(|variant| show(&variant.name)).collect::<Vec<_>>().join(" "), variants);
    }
}

#[test]
#[rustfmt::skip]
fn names_are_resolved() {
    for (source, expected) in [
        (r#"struct S { r#type: T, #[schema(rename = "x")] #[serde(rename = "y")] b: T }"#, "type x"),
        (r#"struct S { #[serde(alias = "a", alias = "b")] #[schema(alias = "c", alias = "b")] a: T }"#, "a|b|c"),
        (r#"struct S { #[serde(rename(serialize = "x"))] a: T, #[serde(rename(deserialize = "y"))] b: T }"#, "a! y!"),
        (r#"#[serde(rename_all(deserialize = "camelCase"))] struct S { a_b: T, c: T }"#, "aB! c"),
        (r#"#[serde(rename_all = "UPPERCASE", rename_all_fields = "camelCase")]
            enum E { A { a_b: T }, #[serde(rename_all = "kebab-case")] B { a_b: T } }"#, "aB a-b"),
    ] {
        assert_eq!(field_names(source), expected);
    }
}

#[test]
fn fields_inherit_presence() {
    let source = r#"#[schema(nullable)] #[serde(default)] struct S {
        a: T,
        #[schema(nullable = false, default = "x")] b: T,
        #[schema(nullable)] #[serde(default = "f")] c: T,
        #[serde(flatten)] d: T,
    }"#;
    let body = bodies(source).remove(0);
    let found: Vec<_> = body
        .fields
        .iter()
        .map(|field| (field.nullable, field.default.as_ref().map(|default| (default.source, &default.value))))
        .collect();
    assert!(matches!(
        found[..],
        [
            (Nullable::Inherited, Some((Source::Serde, DefaultValue::Container))),
            (Nullable::No, Some((Source::Schema, DefaultValue::Value(_)))),
            (Nullable::Written(_), Some((Source::Serde, DefaultValue::Function(_)))),
            (Nullable::No, None),
        ]
    ));
}

#[test]
fn doc_comments_become_the_description() {
    for (docs, expected) in [
        ("///\n/// One\n///\n///   two\n///\n", "One\n\n  two"),
        ("/**\n * One\n * two\n */", "One\ntwo"),
        ("/// One\n#[schema(description = \"Two\")]", "Two"),
    ] {
        let Some(Text::Literal(text)) = model(&format!("{docs} struct S;")).notes.description else {
            panic!("no literal text in {docs}")
        };
        assert_eq!(text, expected);
    }
    let notes = model("/// One\n#[doc = include_str!(\"a\")] struct S;").notes;
    let Some(Text::Concat(parts)) = notes.description else { panic!("the macro call was lost") };
    assert!(matches!(&parts[..], [TextPart::Literal(text), TextPart::Macro(_)] if text == "One\n"));
}

#[test]
fn fragments_of_macro_rules_are_read() {
    let group = |tokens| proc_macro2::Group::new(proc_macro2::Delimiter::None, tokens);
    let (meta, low) = (group(quote!(maximum = -2)), group(quote!(-1)));
    let input = syn::parse2(quote!(
        #[schema(#meta, minimum = #low)]
        struct S(i8);
    ))
    .unwrap();
    let error = analyze(&input).container.err().unwrap().errors;
    assert!(error.to_string().starts_with("no value meets"), "{error}");
}

#[test]
fn the_header_survives_mistakes() {
    let input = syn::parse_str("#[schema(zzz, crate = renamed)] union U<T> { a: T }").unwrap();
    let analysis = analyze(&input);
    assert!(analysis.container.is_err());
    assert_eq!(analysis.header.krate.to_token_stream().to_string(), "renamed");
}
