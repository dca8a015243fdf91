//! No document overflows the stack, however much of it a level takes.

#![expect(dead_code, reason = "only the verdicts matter")]

use std::collections::BTreeMap;
use std::hint::black_box;

use schema_core::{Decode, DecodeOwned, ErrorKind, Failed, Generator, JsonSchema, Options, Reader, Subschema};

fn on_stack<T: Send + 'static>(bytes: usize, work: fn() -> T) -> T {
    std::thread::Builder::new().stack_size(bytes).spawn(work).unwrap().join().unwrap()
}

fn nested(open: &str, middle: &str, close: &str, levels: usize) -> String {
    [&open.repeat(levels), middle, &close.repeat(levels)].concat()
}

/// A `T` that takes `BYTES` of stack to read, in any build.
struct Heavy<T, const BYTES: usize>(T);

impl<T: JsonSchema, const BYTES: usize> JsonSchema for Heavy<T, BYTES> {
    fn describe(generator: &mut Generator) -> Subschema {
        T::describe(generator)
    }
}

impl<'de, T: Decode<'de>, const BYTES: usize> Decode<'de> for Heavy<T, BYTES> {
    #[inline(never)]
    fn read(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed> {
        let ballast = [0_u8; BYTES];
        black_box(&ballast);
        let value = T::read(reader).map(Self);
        black_box(&ballast);
        value
    }
}

#[derive(JsonSchema)]
struct Boxed<const BYTES: usize> {
    next: Option<Box<Heavy<Self, BYTES>>>,
}

#[test]
fn each_way_to_recurse_ends_in_a_depth_error() {
    #[derive(JsonSchema)]
    struct Listed(Vec<Heavy<Self, 50_000>>);
    #[derive(JsonSchema)]
    struct Mapped {
        #[schema(flatten)]
        rest: BTreeMap<String, Heavy<Self, 50_000>>,
    }
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Either {
        Number(u8),
        More { next: Box<Heavy<Self, 50_000>> },
    }
    fn refuse<T: DecodeOwned>(open: &str, middle: &str, close: &str) {
        assert!(T::decode(&nested(open, middle, close, 2)).is_ok());
        let text = nested(open, middle, close, 127);
        assert_eq!(T::decode(&text).err().map(|error| error.kind()), Some(ErrorKind::TooDeep));
        assert_eq!(T::decode_all(&text).err().map(|errors| errors[0].kind()), Some(ErrorKind::TooDeep));
    }
    on_stack(2 << 20, || {
        refuse::<Boxed<20_000>>(r#"{"next":"#, "{}", "}");
        refuse::<Boxed<500_000>>(r#"{"next":"#, "{}", "}");
        refuse::<Listed>("[", "", "]");
        refuse::<Mapped>(r#"{"a":"#, "{}", "}");
        refuse::<Either>(r#"{"next":"#, "1", "}");
    });
}

#[test]
fn a_wide_flattened_struct_in_an_untagged_enum_gives_a_value_or_a_depth_error() {
    macro_rules! wide {
        ($($field:ident)+) => {
            #[derive(JsonSchema)]
            struct Wide { $($field: Option<String>,)+ next: Option<Link>, #[schema(flatten)] rest: BTreeMap<String, u8> }
        };
    }
    wide!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad);
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Link {
        Id(u8),
        Inline(Box<Wide>),
    }
    on_stack(2 << 20, || {
        assert!(Wide::decode(&nested(r#"{"next":"#, "1", "}", 20)).is_ok());
        if let Err(error) = Wide::decode(&nested(r#"{"next":"#, "1", "}", 128)) {
            assert_eq!(error.kind(), ErrorKind::TooDeep);
        }
        assert!(Wide::decode_all(&nested(r#"{"next":"#, "true", "}", 128)).is_err());
    });
}

#[test]
fn the_limit_can_follow_the_stack() {
    fn kind(options: Options) -> Option<ErrorKind> {
        options.decode::<Boxed<20_000>>(&nested(r#"{"next":"#, "{}", "}", 127)).err().map(|error| error.kind())
    }
    assert_eq!(on_stack(256 << 10, || kind(Options::new().max_stack(128 << 10))), Some(ErrorKind::TooDeep));
    assert_eq!(on_stack(16 << 20, || kind(Options::new().max_stack(15 << 20))), None);
    assert_eq!(on_stack(16 << 20, || kind(Options::new().max_depth(200))), None);
}

#[test]
fn one_huge_frame_on_a_large_stack_is_no_recursion() {
    assert!(on_stack(16 << 20, || Heavy::<Vec<Vec<Box<u8>>>, 3_000_000>::decode("[[1]]").is_ok()));
}
