//! What a service reads apart from JSON bodies.

use std::collections::BTreeMap;

use schema_core::JsonSchema;
use serde::Deserialize;

#[derive(Debug, PartialEq, Deserialize, JsonSchema)]
pub struct Search {
    q: Option<String>,
    limit: Option<u32>,
    offset: Option<u64>,
    sort: Option<Sort>,
    in_stock: Option<bool>,
    max_price: Option<f64>,
}

#[derive(Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Sort {
    Relevance,
    Newest,
}

#[derive(Debug, PartialEq, Deserialize, JsonSchema)]
pub struct Signup {
    name: String,
    email: String,
    street: String,
    postal_code: String,
    age: u8,
    message: String,
    terms: bool,
}

pub const PAGE: &str = "limit=20&offset=40";
pub const SEARCH: &str = "q=red+wool+scarf&limit=20&offset=40&sort=newest&in_stock=true&max_price=49.5";
pub const SIGNUP: &str = "name=Zo%C3%AB+Martin&email=zoe%40example.com&street=12+Rue+des+Lilas&postal_code=01210&age=34\
    &message=Please+leave+parcels+at+the+door%2C+and+ring+twice.&terms=true";

#[derive(Debug, PartialEq, Deserialize, JsonSchema)]
pub struct Config {
    name: String,
    workers: u16,
    services: Vec<Service>,
}

#[derive(Debug, PartialEq, Deserialize, JsonSchema)]
struct Service {
    name: String,
    image: String,
    replicas: u8,
    public: bool,
    cpu: f64,
    ports: Vec<u16>,
    env: BTreeMap<String, String>,
}

pub fn toml(services: usize) -> String {
    let service = |n: usize| {
        format!(
            "\n[[services]]\nname = \"service-{n}\"\nimage = \"example.com/shop/service:1.{n}\"\nreplicas = {}\n\
             public = {}\ncpu = 0.25\nports = [80, 443]\n\n[services.env]\nLOG = \"info\"\nREGION = \"west\"\n",
            n % 9,
            n.is_multiple_of(2),
        )
    };
    "# The shop.\nname = \"shop\"\nworkers = 8\n".to_owned() + &(0..services).map(service).collect::<String>()
}

pub fn yaml(services: usize) -> String {
    let service = |n: usize| {
        format!(
            "  - name: service-{n}\n    image: example.com/shop/service:1.{n}\n    replicas: {}\n    public: {}\n    \
             cpu: 0.25\n    ports: [80, 443]\n    env:\n      LOG: info\n      REGION: west\n",
            n % 9,
            n.is_multiple_of(2),
        )
    };
    "# The shop.\nname: shop\nworkers: 8\nservices:\n".to_owned() + &(0..services).map(service).collect::<String>()
}
