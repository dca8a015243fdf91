use crate::{MAX_GROUP_DEPTH, MAX_PATTERN_BYTES, compile};

#[track_caller]
fn check(pattern: &str, matching: &[&str], other: &[&str]) {
    let regex = compile(pattern).unwrap();
    for text in matching {
        assert!(regex.is_match(text), "{pattern} should match {text:?}");
    }
    for text in other {
        assert!(!regex.is_match(text), "{pattern} should not match {text:?}");
    }
}

#[track_caller]
fn refused(patterns: &[&str], start: &str) {
    for pattern in patterns {
        let message = compile(pattern).unwrap_err().to_string();
        assert!(message.starts_with(start), "{pattern}: {message}");
    }
}

#[test]
fn shorthand_classes_have_their_ecma_members() {
    check(r"\d", &["7"], &["٧", "a"]);
    check(r"[^\W]", &["_", "Z"], &["é", "\u{212A}"]);
    check(r"\s", &["\u{FEFF}", "\u{A0}", "\u{B}", "\u{2029}"], &["\u{85}", "\u{180E}"]);
    check("^.$", &["😀", "\u{85}"], &["\n", "\r", "\u{2028}", "\u{2029}"]);
}

#[test]
fn anchors_hold_only_at_the_ends() {
    check("^a$", &["a"], &["a\n", "\na"]);
    check("b", &["abc"], &[""]);
    check("", &["", "a"], &[]);
}

#[test]
fn word_boundaries_are_ascii_and_fall_between_characters() {
    check(r"\ba\b", &["éaé"], &["ba"]);
    check(r"\B", &["é", "ab", ""], &["aéb", "a😀b"]);
    check(r"\B|a.b", &["aéb"], &["aéc"]);
}

#[test]
fn escapes_name_code_points() {
    check(r"^\cj\0\x41\u00e9\u{0001F600}\/[\b\-]{2}$", &["\n\0Aé😀/\u{8}-"], &[]);
    check(r"^\uD83D\uDE00{2}$", &["😀😀"], &["😀"]);
    check(r"[\uD83D\uDE00-\uD83D\uDE02]", &["😁"], &["😃"]);
}

#[test]
fn lone_surrogates_match_nothing() {
    check(r"\uD83D|\u{D83D}\u{DE00}|[\uD800-\uDFFF]|\p{Cs}", &[], &["😀", ""]);
    check(r"^\uD83D?$", &[""], &["😀"]);
    check(r"[a-\uD900]", &["\u{D7FF}"], &["\u{E000}"]);
    check(r"[\uDC00-\uE001]", &["\u{E000}"], &["\u{D7FF}"]);
}

#[test]
fn negation_spans_the_surrogates() {
    check(r"[^\uD7FF\uE000]", &["a"], &["\u{D7FF}", "\u{E000}"]);
    check(r"[^\0-\uFFFF]", &["😀"], &["\u{D7FF}", "\u{E000}"]);
    check(r"\P{C}", &["a"], &["\u{D7FF}", "\u{E000}"]);
}

#[test]
fn classes_have_no_operators() {
    check("[]", &[], &["", "a"]);
    check("^[^]$", &["\n"], &[""]);
    check("[a&&b~~c[]", &["a", "&", "~", "["], &["d"]);
    check("[+--]", &[","], &["."]);
    check(r"[a-c-e\d-]", &["-", "e", "1"], &["d"]);
}

#[test]
fn properties_need_their_exact_names() {
    check(r"^\p{Lu}\P{Letter}\p{digit}\p{sc=Grek}\p{Alpha}$", &["É-٧αx"], &["é-٧αx"]);
    check(r"\p{Script_Extensions=Hira}", &["ー"], &["a"]);
    check(r"\p{Script=Hira}", &["あ"], &["ー"]);
    refused(
        &[r"\p{lu}", r"\p{Greek}", r"\p{sc=greek}", r"\p{Hyphen}", r"\p{gc=Any}", r"\p{Age=3.0}", r"\p{}"],
        "unknown Unicode property",
    );
    refused(&[r"\pL", r"\p{L"], "invalid property escape at character 1");
    refused(&[r"\p{CWKCF}"], "unsupported Unicode property");
}

#[test]
fn groups_and_quantifiers() {
    check(r"^(?<$é\u0031>a|b)+?(?:c){02,3}(d){1,}$", &["abccd"], &["abcd", "accccd"]);
    refused(&["(?<1>a)", "(?<>a)", "(?<a"], "invalid group name");
    refused(&[r"(?<a>)(?<\u0061>)"], "second group named `a` at character 7");
    refused(&["*", "a**", "a++", "^*", r"\b+", "a{1}{2}", "(|?)"], "nothing to repeat");
    refused(&["a{2,1}"], "counts out of order");
}

#[test]
fn syntax_of_other_engines_is_refused() {
    refused(&["(?i)a", "(?s:.)"], "inline flags");
    refused(&["(?P<a>b)", "(?>a)"], "unknown kind of group");
    refused(&[r"\A", r"\z", r"\-", r"\_", r"[\B]"], "unknown escape");
    refused(&["[[:alpha:]]", "a{,2}", "a{1, 2}", "}", ")"], "lone");
    refused(&[r"\x{41}", r"\u12", r"\u{110000}", r"\u{}", r"\c1"], "invalid");
    refused(&[r"\01", r"[\1]"], "octal escape");
    refused(&[r"[\w-.]", r"[a-\d]"], "set of characters");
}

#[test]
fn errors_count_characters() {
    refused(&["é(a(b)"], "unclosed group at character 2");
    refused(&["é[a-"], "unclosed class at character 2");
    refused(&["é[z-a]"], "range out of order at character 3");
    refused(&["é\\"], "trailing backslash at character 2");
}

#[test]
fn what_is_not_linear_is_refused() {
    refused(&["(?=a)", "(?!a)", "(?<=a)", "(?<!a)"], "lookaround");
    refused(&[r"(a)\1", r"(?<a>.)\k<a>"], "backreference");
}

#[test]
fn size_and_depth_are_bounded() {
    let nested = |depth| format!(r"^{}[^\S]\B{}$", "(a|b".repeat(depth), ")+".repeat(depth));
    check(&nested(MAX_GROUP_DEPTH), &["bba"], &["c"]);
    refused(&[&nested(MAX_GROUP_DEPTH + 1), &"(".repeat(50_000)], "groups nested");
    refused(&[&"a".repeat(MAX_PATTERN_BYTES + 1)], "pattern longer");
    refused(&["a{99999999999999999999}"], "pattern too large");
    check("^(){99999999999999999999}$", &[""], &["a"]);
    check(r"^\p{L}{1,255}$", &["é"], &["1"]);
}
