/* eslint-disable @typescript-eslint/no-empty-object-type */
import { defineStruct } from "enum-forward/macro";
interface Marker {}
const Marker = defineStruct<Marker>()({ derive: ["default"] });
interface T { r: Record<"a", {}>; m: Record<string, number> }
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { r: { a: {} }, m: {} };
