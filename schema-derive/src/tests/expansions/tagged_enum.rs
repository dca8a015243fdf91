#[derive(JsonSchema)]
#[schema(tag = "type", rename_all = "snake_case")]
enum Event {
    Stop,
    KeyDown { code: u8 },
}

// The derive expands to:

#[allow(deprecated)]
const _: () = {
    use ::schema_core::__private as __rt;
    static __KEYS_0: [__rt::Key; 2usize] = __rt::Key::table([("stop", 0), ("key_down", 1)]);
    static __VARIANTS_1: __rt::Variants<'static> =
        __rt::Variants { names: &__KEYS_0, has_data: &[false, true], other: __rt::None };
    static __KEYS_2: [__rt::Key; 1usize] = __rt::Key::table([("type", 0)]);
    static __KEYS_3: [__rt::Key; 2usize] = __rt::Key::table([("type", 0), ("code", 1)]);
    #[automatically_derived]
    impl ::schema_core::JsonSchema for Event {
        const SHAPE: __rt::Shape = __rt::Shape::tagged(
            const {
                &[
                    __rt::Shape::record(&__KEYS_2, &__rt::field_states([false])),
                    __rt::Shape::record(&__KEYS_3, &__rt::field_states([false, <u8 as __rt::JsonSchema>::OPTIONAL])),
                ]
            },
        );
        fn describe(__generator: &mut ::schema_core::Generator) -> ::schema_core::Subschema {
            __rt::schema::describe(
                __generator,
                __rt::schema::Identity::of::<Self>(),
                const {
                    &__rt::schema::Type {
                        name: "Event",
                        naming: __rt::schema::Naming::Named,
                        data: __rt::schema::Data::Enum {
                            tagging: __rt::schema::Tagging::Internal { tag: "type" },
                            variants: &[
                                __rt::schema::Variant {
                                    names: &["stop"],
                                    body: __rt::schema::Body {
                                        style: __rt::schema::Style::Unit,
                                        fields: &[],
                                        closed: false,
                                    },
                                    untagged: false,
                                    other: false,
                                    description: "",
                                    extras: __rt::None,
                                },
                                __rt::schema::Variant {
                                    names: &["key_down"],
                                    body: __rt::schema::Body {
                                        style: __rt::schema::Style::Named,
                                        fields: &[__rt::schema::Field {
                                            names: &["code"],
                                            describe: <u8 as __rt::JsonSchema>::describe_present,
                                            optional: <u8 as __rt::JsonSchema>::OPTIONAL,
                                            role: __rt::schema::Role::Plain,
                                            description: "",
                                            extras: __rt::None,
                                        }],
                                        closed: false,
                                    },
                                    untagged: false,
                                    other: false,
                                    description: "",
                                    extras: __rt::None,
                                },
                            ],
                            closed: false,
                        },
                        description: "",
                        extras: __rt::None,
                    }
                },
            )
        }
    }
    #[automatically_derived]
    impl<'__de> ::schema_core::Decode<'__de> for Event {
        fn read(__reader: &mut __rt::Reader<'_, '__de>) -> __rt::Result<Self, __rt::Failed> {
            __rt::internal(
                __reader,
                &__KEYS_2,
                &__VARIANTS_1,
                &[
                    |__reader| __rt::tag_only(__reader, &__KEYS_2, false).map(|()| Self::Stop {}),
                    |__reader| {
                        let mut __states = const { __rt::field_states([false, <u8 as __rt::JsonSchema>::OPTIONAL]) };
                        let mut __entries = __rt::Fields::new(__reader, &__KEYS_3, &mut __states, false);
                        let mut __slots = (<u8 as __rt::Decode<'_>>::absent(),);
                        let mut __next = __entries.open(__reader);
                        while __next < 2usize {
                            if __next == 0 {
                                __next = __entries.skip(__reader);
                            }
                            if __next == 1 {
                                __next = __entries.read::<u8>(__reader, &mut __slots.0);
                            }
                        }
                        match __slots {
                            (__rt::Some(__field0),) if __entries.is_ok() => __rt::Ok(Self::KeyDown { code: __field0 }),
                            _ => __rt::Err(__entries.fail(__reader)),
                        }
                    },
                ],
            )
        }
    }
};
