use schema_core::llm::Tools;
use schema_core::{Dialect, Options};
use schema_core_examples::assistant::{CANNED_CALLS, CANNED_CHUNKS, dispatch, stream_plan};

#[test]
fn the_plan_grows_with_each_chunk() {
    let mut shown = Vec::new();
    let plan = stream_plan(CANNED_CHUNKS, |plan| shown.push(format!("{} {}", plan.title, plan.stops.len()))).unwrap();
    assert_eq!(
        shown,
        ["Fjords a 0", "Fjords and fish 0", "Fjords and fish 1", "Fjords and fish 2", "Fjords and fish 2"]
    );
    assert_eq!((plan.stops[0].nights, plan.stops[1].nights), (10, 3));
}

#[test]
fn a_wrong_value_ends_the_stream_early() {
    let mut chunks = [r#"{"stops": [{"nights": 40,"#, r#" "city": "Oslo"}], "title": "Long"}"#].into_iter();
    let error = stream_plan(chunks.by_ref(), |_| {}).unwrap_err();
    assert_eq!((error.message(), chunks.len()), ("at stops[0].nights: expected at most 14, got 40", 1));
}

#[test]
fn calls_are_dispatched() {
    let tools = Tools::new(Dialect::Anthropic).unwrap().with_options(Options::lenient());
    let mut booked = Vec::new();
    assert_eq!(
        CANNED_CALLS.map(|(name, arguments)| dispatch(&tools, &mut booked, name, arguments)),
        [r#"there is no tool "book_rom"; help: did you mean "book_room"?"#, "Booked.", "10 nights in Oslo"]
    );
}
