//! `twitter.json`: search results, mostly strings. A field that is null throughout is `()`.

use jsony::Jsony;
use schema_core::JsonSchema;
use serde::Deserialize;

use super::Serialize;

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
pub struct Search {
    statuses: Vec<Status>,
    search_metadata: SearchMetadata,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct SearchMetadata {
    completed_in: f64,
    max_id: u64,
    max_id_str: String,
    next_results: String,
    query: String,
    refresh_url: String,
    count: u32,
    since_id: u64,
    since_id_str: String,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
#[schema(nullable)]
struct Status {
    metadata: Metadata,
    created_at: String,
    id: u64,
    id_str: String,
    text: String,
    source: String,
    truncated: bool,
    in_reply_to_status_id: Option<u64>,
    in_reply_to_status_id_str: Option<String>,
    in_reply_to_user_id: Option<u64>,
    in_reply_to_user_id_str: Option<String>,
    in_reply_to_screen_name: Option<String>,
    user: User,
    #[jsony(with = null)]
    geo: (),
    #[jsony(with = null)]
    coordinates: (),
    #[jsony(with = null)]
    place: (),
    #[jsony(with = null)]
    contributors: (),
    retweeted_status: Option<Box<Status>>,
    retweet_count: u32,
    favorite_count: u32,
    entities: Entities,
    favorited: bool,
    retweeted: bool,
    possibly_sensitive: Option<bool>,
    lang: String,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Metadata {
    result_type: String,
    iso_language_code: String,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
#[schema(nullable)]
struct User {
    id: u64,
    id_str: String,
    name: String,
    screen_name: String,
    location: String,
    description: String,
    url: Option<String>,
    entities: UserEntities,
    protected: bool,
    followers_count: u32,
    friends_count: u32,
    listed_count: u32,
    created_at: String,
    favourites_count: u32,
    utc_offset: Option<i32>,
    time_zone: Option<String>,
    geo_enabled: bool,
    verified: bool,
    statuses_count: u32,
    lang: String,
    contributors_enabled: bool,
    is_translator: bool,
    is_translation_enabled: bool,
    profile_background_color: String,
    profile_background_image_url: String,
    profile_background_image_url_https: String,
    profile_background_tile: bool,
    profile_image_url: String,
    profile_image_url_https: String,
    profile_banner_url: Option<String>,
    profile_link_color: String,
    profile_sidebar_border_color: String,
    profile_sidebar_fill_color: String,
    profile_text_color: String,
    profile_use_background_image: bool,
    default_profile: bool,
    default_profile_image: bool,
    following: bool,
    follow_request_sent: bool,
    notifications: bool,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
#[schema(nullable)]
struct UserEntities {
    url: Option<Urls>,
    description: Urls,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Urls {
    urls: Vec<Url>,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Url {
    url: String,
    expanded_url: String,
    display_url: String,
    indices: (u32, u32),
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
#[schema(nullable)]
struct Entities {
    hashtags: Vec<Tag>,
    symbols: Vec<Tag>,
    urls: Vec<Url>,
    user_mentions: Vec<Mention>,
    media: Option<Vec<Media>>,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Tag {
    text: String,
    indices: (u32, u32),
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Mention {
    screen_name: String,
    name: String,
    id: u64,
    id_str: String,
    indices: (u32, u32),
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
#[schema(nullable)]
struct Media {
    id: u64,
    id_str: String,
    indices: (u32, u32),
    media_url: String,
    media_url_https: String,
    url: String,
    display_url: String,
    expanded_url: String,
    #[serde(rename = "type")]
    #[jsony(rename = "type")]
    #[cfg_attr(feature = "structio", structio(rename = "type"))]
    kind: String,
    sizes: Sizes,
    source_status_id: Option<u64>,
    source_status_id_str: Option<String>,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Sizes {
    medium: Size,
    small: Size,
    thumb: Size,
    large: Size,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Size {
    w: u32,
    h: u32,
    resize: String,
}

/// To jsony, `()` is an empty array.
mod null {
    use jsony::FromJson;
    use jsony::json::{DecodeError, Parser};

    pub(super) fn decode_json(parser: &mut Parser<'_>) -> Result<(), &'static DecodeError> {
        Option::<()>::decode_json(parser).map(drop)
    }

    pub(super) fn encode_json((): &(), output: &mut jsony::TextWriter) {
        output.push_str("null");
    }
}
