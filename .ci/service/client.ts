// Calls to the example service through the client that is generated from its document. They are compiled, never run.
// tsc fails if a line after `@ts-expect-error` compiles.
import createClient from "openapi-fetch";

import type { components, paths } from "./api.js";

type Schemas = components["schemas"];

const client = createClient<paths>();

export function address(channel: Schemas["Channel"]): string {
  switch (channel.kind) {
    case "phone":
      return channel.number;
    case "post":
      // @ts-expect-error The union has narrowed, and this variant has no number.
      channel.number;
      return `${channel.street}, floor ${channel.floor ?? 0}`;
  }
}

export async function rightCalls(): Promise<string[]> {
  const created = await client.POST("/contacts", {
    body: { name: "Home", door_code: "1234", channels: [{ kind: "phone", number: "1" }] },
  });
  if (created.error) {
    return [created.error.detail];
  }
  const params: { path: { id: number } } = { path: { id: created.data.id } };
  await client.PATCH("/contacts/{id}", { params, body: { door_code: null } });
  const page = await client.GET("/contacts", { params: { query: { name: "Ho", limit: 5 } } });
  return (page.data ?? []).flatMap((contact) => (contact.channels ?? []).map(address));
}

export async function wrongCalls(contact: Schemas["ContactResponse"]): Promise<void> {
  // @ts-expect-error A contact needs a name.
  await client.POST("/contacts", { body: { channels: [] } });
  // @ts-expect-error A phone has no street.
  await client.POST("/contacts", { body: { name: "Home", channels: [{ kind: "phone", street: "Main" }] } });
  // @ts-expect-error The limit is a number.
  await client.GET("/contacts", { params: { query: { limit: "5" } } });
  // @ts-expect-error The name cannot be removed.
  await client.PATCH("/contacts/{id}", { params: { path: { id: 0 } }, body: { name: null } });
  // @ts-expect-error The id is read-only.
  const request: Schemas["ContactRequest"] = { id: 7, name: "Home" };
  // @ts-expect-error The door code is write-only.
  request.door_code = contact.door_code;
}
