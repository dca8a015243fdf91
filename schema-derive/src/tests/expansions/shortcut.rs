#[derive(JsonSchema)]
struct Tag {
    label: Option<String>,
}

// The derive expands to:

#[allow(deprecated)]
const _: () = {
    use ::schema_core::__private as __rt;
    static __KEYS_0: [__rt::Key; 1usize] = __rt::Key::table([("label", 0)]);
    #[automatically_derived]
    impl ::schema_core::JsonSchema for Tag {
        const SHAPE: __rt::Shape =
            __rt::Shape::record(&__KEYS_0, &__rt::field_states([<Option<String> as __rt::JsonSchema>::OPTIONAL]));
        fn describe(__generator: &mut ::schema_core::Generator) -> ::schema_core::Subschema {
            __rt::schema::describe(
                __generator,
                __rt::schema::Identity::of::<Self>(),
                const {
                    &__rt::schema::Type {
                        name: "Tag",
                        naming: __rt::schema::Naming::Named,
                        data: __rt::schema::Data::Struct {
                            body: __rt::schema::Body {
                                style: __rt::schema::Style::Named,
                                fields: &[__rt::schema::Field {
                                    names: &["label"],
                                    describe: <Option<String> as __rt::JsonSchema>::describe_present,
                                    optional: <Option<String> as __rt::JsonSchema>::OPTIONAL,
                                    role: __rt::schema::Role::Plain,
                                    description: "",
                                    extras: __rt::None,
                                }],
                                closed: false,
                            },
                            tag: __rt::None,
                            schema_key: false,
                        },
                        description: "",
                        extras: __rt::None,
                    }
                },
            )
        }
    }
    #[automatically_derived]
    impl<'__de> ::schema_core::Decode<'__de> for Tag {
        const SHORTCUT: __rt::Shortcut<Self> = __rt::Shortcut::OfValue(|__tree| {
            let __record = __tree.record::<1usize>(&__KEYS_0, false)?;
            match (__record.field::<Option<String>>(0, false),) {
                (__rt::Some(__field0),) => __rt::Some(Self { label: __field0 }),
                _ => __rt::None,
            }
        });
        #[inline]
        fn read(__reader: &mut __rt::Reader<'_, '__de>) -> __rt::Result<Self, __rt::Failed> {
            {
                let mut __states = const { __rt::field_states([<Option<String> as __rt::JsonSchema>::OPTIONAL]) };
                let mut __entries = __rt::Fields::new(__reader, &__KEYS_0, &mut __states, false);
                let mut __slots = (<Option<String> as __rt::Decode<'_>>::absent(),);
                let mut __next = __entries.open(__reader);
                while __next < 1usize {
                    if __next == 0 {
                        __next = __entries.read::<Option<String>>(__reader, &mut __slots.0);
                    }
                }
                match __slots {
                    (__rt::Some(__field0),) if __entries.is_ok() => __rt::Ok(Self { label: __field0 }),
                    _ => __rt::Err(__entries.fail(__reader)),
                }
            }
        }
    }
};
