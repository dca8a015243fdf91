// @ts-check
// The checkers that are npm packages. The argument is the output of `export_dialects`.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { ToolSchema } from "@modelcontextprotocol/sdk/types.js";
import { AjvJsonSchemaValidator } from "@modelcontextprotocol/sdk/validation/ajv";
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { toStrictJsonSchema } from "openai/lib/transform";

/**
 * @typedef {Record<string, any>} Schema
 * @typedef {{ text: string, accepted: boolean }} Verdict What the decoder made of a document.
 * @typedef {{ name: string, schema: Schema, verdicts: Verdict[] }} Sample
 * @typedef {(sample: Sample) => number} Check Throws, or gives how many documents it judged.
 */

// A validator may take `format` as a note, and without a tolerance 19.99 is no multiple of 0.01.
const JUDGING = { strict: false, validateFormats: false, multipleOfPrecision: 9, ownProperties: true };

/** @type {Check} */
function openAi({ schema }) {
  assert.deepEqual(toStrictJsonSchema(structuredClone(schema)), schema);
  return 0;
}

/** @type {Check} */
function mcp({ schema, verdicts }) {
  ToolSchema.parse({ name: "tool", inputSchema: schema });
  // The client reads every schema as draft-07, which may let more through but must not refuse.
  const validate = new AjvJsonSchemaValidator(new Ajv(JUDGING)).getValidator(schema);
  return agree(verdicts.filter(({ accepted }) => accepted), (document) => validate(document).valid);
}

/**
 * @param {typeof Ajv} Draft
 * @param {import("ajv").Options} options
 * @returns {Check}
 */
function ajv(Draft, options) {
  const strict = addFormats(new Draft({ strict: true, ...options }));
  const judge = new Draft(JUDGING);
  return ({ schema, verdicts }) => {
    extensions(schema).filter((keyword) => !strict.getKeyword(keyword)).forEach((keyword) => strict.addKeyword(keyword));
    strict.compile(schema);
    return agree(verdicts, judge.compile(schema));
  };
}

/**
 * The keywords from `extend`, which whoever asks for them has to register.
 * @param {Schema} schema
 * @returns {string[]}
 */
function extensions(schema) {
  return [...new Set(JSON.stringify(schema).match(/(?<=")x-[\w-]+(?=":)/g))];
}

/**
 * @param {Verdict[]} verdicts
 * @param {(document: unknown) => boolean} isValid
 * @returns {number}
 */
function agree(verdicts, isValid) {
  for (const { text, accepted } of verdicts) {
    assert.ok(isValid(JSON.parse(text)) === accepted, `only the ${accepted ? "decoder" : "validator"} accepts ${text}`);
  }
  return verdicts.length;
}

const object = { type: "object", properties: { a: { type: "boolean" } }, required: ["a"], additionalProperties: false };
const wrongVerdict = { schema: object, verdicts: [{ text: "{}", accepted: true }] };

/**
 * Each dialect's check, and samples that it has to refuse.
 * @type {[string, Check, Partial<Sample>[]][]}
 */
const CHECKS = [
  ["OpenAi", openAi, [{ schema: { ...object, required: [] } }, { schema: { ...object, additionalProperties: undefined } }]],
  ["Mcp", mcp, [{ schema: { type: "array" } }, { schema: { ...object, properties: { a: true } } }, wrongVerdict]],
  ["Draft07", ajv(Ajv, {}), [{ schema: { type: "array", prefixItems: [{}] } }, wrongVerdict]],
  // These two of Ajv's rules forbid valid schemas, which only the draft-07 dialect works around.
  ["Draft202012", ajv(Ajv2020, { strictRequired: false, strictTuples: false }), [{ schema: { type: "array", items: [{}] } }, wrongVerdict]],
];

/** @type {Record<string, { name: string, schema: string, verdicts: Verdict[] }[]>} */
const samples = JSON.parse(readFileSync(process.argv[2], "utf8"));
for (const [dialect, check, faulty] of CHECKS) {
  for (const fault of faulty) {
    const sample = { name: "faulty", schema: {}, verdicts: [], ...fault };
    assert.throws(() => check(sample), `the ${dialect} check lets ${JSON.stringify(fault)} through`);
  }
  assert.ok(samples[dialect].length > 0, `there is no ${dialect} schema`);
  let [passed, documents] = [0, 0];
  for (const sample of samples[dialect]) {
    try {
      documents += check({ ...sample, schema: JSON.parse(sample.schema) });
      passed += 1;
    } catch (error) {
      console.error(`${dialect}, ${sample.name}: ${error}\n  ${sample.schema}`);
      process.exitCode = 1;
    }
  }
  console.log(`${dialect}: ${passed} of ${samples[dialect].length} schemas pass, with ${documents} documents`);
}
