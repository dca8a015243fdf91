"""The checkers that are PyPI packages, and Gemini's rules. The argument is the output of `export_dialects`."""

import json
import sys
from collections.abc import Callable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any, TypedDict

from anthropic import transform_schema
from openapi_schema_validator import OAS30Validator, OAS31Validator
from openapi_spec_validator import validate

Schema = dict[str, Any]


class Verdict(TypedDict):
    """What the decoder made of a document."""

    text: str
    accepted: bool


class Sample(TypedDict):
    name: str
    schema: Schema
    verdicts: list[Verdict]


# Raises, or gives how many documents it judged.
Check = Callable[[Sample], int]


def require(holds: object, complaint: str) -> None:
    if not holds:
        raise ValueError(complaint)


def children(schema: Schema) -> Iterator[Schema]:
    for keyword in ("properties", "$defs"):
        yield from (child for _, child in sorted(schema.get(keyword, {}).items()))
    for keyword in ("anyOf", "prefixItems"):
        yield from schema.get(keyword, [])
    yield from (schema[keyword] for keyword in ("items", "additionalProperties") if isinstance(schema.get(keyword), dict))


def subschemas(schema: Schema) -> Iterator[Schema]:
    yield schema
    for child in children(schema):
        yield from subschemas(child)


def has_cycle(schema: Schema, follow: Callable[[Schema], Iterator[Schema]]) -> bool:
    def returns(part: Schema, entered: tuple[str, ...]) -> bool:
        if "$ref" in part:
            name = part["$ref"].removeprefix("#/$defs/")
            return name in entered or returns(schema["$defs"][name], (*entered, name))
        return any(returns(child, entered) for child in follow(part))

    return any(returns(definition, (name,)) for name, definition in schema.get("$defs", {}).items())


def anthropic(sample: Sample) -> int:
    schema = sample["schema"]
    require(schema.get("type") == "object", "the root is no object")
    require(not has_cycle(schema, children), "it is recursive")
    for ours, theirs in zip(subschemas(schema), subschemas(transform_schema(schema)), strict=True):
        # The SDK moves every pattern into the description, and takes the type off an enum.
        excused = {"pattern", "description"} if "pattern" in ours else {"type"} if "enum" in ours else set()
        require((ours.keys() ^ theirs.keys()) <= excused, f"the SDK turns {ours} into {theirs}")
        require(ours.get("additionalProperties") == theirs.get("additionalProperties"), f"{ours} is open")
    return 0


GEMINI_KEYWORDS = {
    *("$defs", "$ref", "type", "title", "description", "enum", "format", "minimum", "maximum", "anyOf"),
    *("items", "prefixItems", "minItems", "maxItems", "properties", "additionalProperties", "required"),
}


def gemini(sample: Sample) -> int:
    def required_children(part: Schema) -> Iterator[Schema]:
        properties = {key: part["properties"][key] for key in part.get("required", [])}
        return children({**part, "properties": properties, "items": part.get("items") if part.get("minItems") else None})

    for part in subschemas(sample["schema"]):
        require(part.keys() <= GEMINI_KEYWORDS, f"{part} has an unknown keyword")
        require(part.keys() & {"type", "anyOf", "$ref"}, f"{part} has no type")
        require("$ref" not in part or all(key.startswith("$") for key in part), f"{part} has keys beside $ref")
        require(part.get("format", "date") in ("date-time", "date", "time"), f"{part} has an unknown format")
        require(None not in part.get("enum", []), f"{part} has null in an enum")
    require(not has_cycle(sample["schema"], required_children), "it is recursive through required fields")
    return 0


# Version 3.0 has no rule for a map's keys, and requires a one-way field in one direction only.
# A schema with one of these must accept what the decoder does, but may accept more.
LOOSE_IN_3_0 = ("Each key: ", "Each other key: ", '"readOnly"', '"writeOnly"')


def openapi(version: str, validator: Any) -> Check:
    def check(sample: Sample) -> int:
        schema = dict(sample["schema"])
        components = schema.pop("components", {})
        response = {"description": "The sample", "content": {"application/json": {"schema": schema}}}
        paths = {"/": {"get": {"responses": {"200": response}}}}
        validate({"openapi": version, "info": {"title": "Samples", "version": "1"}, "paths": paths, "components": components})

        text = json.dumps(sample["schema"])
        judge = validator(exact(text))
        is_loose = validator is OAS30Validator and any(mark in text for mark in LOOSE_IN_3_0)
        verdicts = [verdict for verdict in sample["verdicts"] if verdict["accepted"] or not is_loose]
        for verdict in verdicts:
            side = "decoder" if verdict["accepted"] else "validator"
            require(judge.is_valid(exact(verdict["text"])) == verdict["accepted"], f"only the {side} accepts {verdict['text']}")
        return len(verdicts)

    return check


def exact(text: str) -> Any:
    """Reads numbers as JSON Schema means them: 3.0 is an integer, and 19.99 a multiple of 0.01."""
    return json.loads(text, parse_float=lambda digits: int(number) if (number := Decimal(digits)) == int(number) else number)


def faulty(schema: Schema, *verdicts: Verdict) -> Sample:
    return {"name": "faulty", "schema": schema, "verdicts": list(verdicts)}


def holding(schema: Schema) -> Schema:
    return {"type": "object", "properties": {"a": schema}, "required": ["a"], "additionalProperties": False}


ENDLESS = faulty({**holding({"$ref": "#/$defs/A"}), "$defs": {"A": holding({"$ref": "#/$defs/A"})}})
WRONG_VERDICT = faulty(holding({"type": "string"}), {"text": "{}", "accepted": True})

# Each dialect's check, and samples that it has to refuse.
CHECKS: list[tuple[str, Check, list[Sample]]] = [
    ("Anthropic", anthropic, [faulty(holding({"type": "integer", "minimum": 1})), faulty(holding({})), ENDLESS]),
    ("Gemini", gemini, [faulty(holding({"type": "string", "const": "a"})), ENDLESS]),
    ("OpenApi30", openapi("3.0.3", OAS30Validator), [faulty({"type": ["string", "null"]}), WRONG_VERDICT]),
    ("OpenApi31", openapi("3.1.0", OAS31Validator), [faulty({"$ref": "#/components/schemas/A"}), WRONG_VERDICT]),
]


def outcome(check: Check, sample: Sample) -> int | Exception:
    try:
        return check(sample)
    except Exception as error:  # The checkers share no narrower base.
        return error


def main() -> int:
    exported = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    samples: dict[str, list[Sample]] = {
        dialect: [{**sample, "schema": json.loads(sample["schema"])} for sample in listed]
        for dialect, listed in exported.items()
    }
    status = 0
    for dialect, check, faults in CHECKS:
        for fault in faults:
            require(isinstance(outcome(check, fault), Exception), f"the {dialect} check lets {fault} through")
        require(samples[dialect], f"there is no {dialect} schema")
        counts: list[int] = []
        for sample in samples[dialect]:
            if isinstance(result := outcome(check, sample), Exception):
                print(f"{dialect}, {sample['name']}: {result}\n  {json.dumps(sample['schema'])[:2000]}", file=sys.stderr)
                status = 1
            else:
                counts.append(result)
        print(f"{dialect}: {len(counts)} of {len(samples[dialect])} schemas pass, with {sum(counts)} documents")
    return status


if __name__ == "__main__":
    sys.exit(main())
