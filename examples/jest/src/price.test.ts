import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expand } from "enum-forward";
import { builder, forwardCall } from "enum-forward/macro";
import type { Discount } from "./discount";
import { price } from "./price";

test("each discount applies", () => {
  expect(price(80, { kind: "percent", value: 25 })).toBe(60);
  expect(price(80, { kind: "fixed", value: 100 })).toBe(0);
  expect(price(80, { kind: "none" })).toBe(80);
});

test("a test can use the macros itself", () => {
  const discount = builder<{ kind: "fixed"; value: number }>().value(5).kind("fixed").build();
  expect(forwardCall(discount as Discount, (payload) => payload)).toBe(5);
});

test("the expansion is a switch", () => {
  const filename = join(__dirname, "price.ts");
  expect(expand(readFileSync(filename, "utf8"), { filename }).code).toMatchSnapshot();
});
