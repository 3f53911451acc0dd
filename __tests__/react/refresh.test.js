const { join } = require("node:path");
const { traverse } = require("@babel/core");
const { ROOT, withBabel } = require("../support/hosts");
const { OURS } = require("./compile");

const filename = join(ROOT, ".tmp/refresh.tsx");
const REFRESH = ["react-refresh/babel", { skipEnvCheck: true, emitFullSignatures: true }];

const SOURCE = `import { builder, defineEnum, forwardCall, match, type Enum } from "enum-forward/macro";
import { forwardRef, memo, useReducer, useState } from "react";
import { useTheme } from "./theme";
type U = Enum<{ A: number; B: number }>;
declare const chosen: U;
const U = defineEnum<U>()({ derive: ["new"] });

function Declared({ u }: { u: U }) {
  const [declared] = useState(1);
  return <p>{match(u, { A: a => a + declared, B: () => 0 })}</p>;
}
function InDefault({ n = forwardCall(chosen, v => v) }) {
  const [inDefault] = useState(n);
  return inDefault;
}
export const Arrow = ({ u }: { u: U }) => {
  const theme = useTheme(), value = match(u, { A: a => { return a; }, _: () => 0 });
  const [first] = useState(match(u, { A: () => "a", B: () => "b" }));
  const [second] = useReducer(n => n, builder<{ x: number }>().x(1).build());
  return <p>{theme}{value}{first}{second.x}</p>;
};
export const Short = () => match(useTheme() as U, { A: a => <b>{a}</b>, B: () => null });
export default memo(forwardRef(({ u }: { u: U }, ref) => {
  const [wrapped] = useState(2);
  return <p ref={ref}>{forwardCall(u, n => n + wrapped)}</p>;
}));
export function useValue(u: U) {
  const [inHook] = useState(3);
  if (inHook) {
    var found = forwardCall(u, n => n);
  }
  return found;
}
export const picked = match(chosen, {
  A: () => function InArm() { const [inArm] = useState(4); return inArm; },
  B: () => () => null,
});
`;

/** The signatures, and the names that components are registered under. */
function refreshed(plugins) {
  const found = [];
  traverse(withBabel(SOURCE, filename, { plugins, ast: true }).ast, {
    CallExpression({ node: { callee, arguments: args } }) {
      if (/^(_s\d*|\$RefreshReg\$)$/.test(callee.name) && args.length > 1)
        found.push(`${args[1].value} ${args.length}`);
    },
  });
  return found.sort();
}

test.each([
  ["babel-plugin-macros, then Fast Refresh", ["babel-plugin-macros", REFRESH]],
  ["Fast Refresh, then babel-plugin-macros", [REFRESH, "babel-plugin-macros"]],
  ["the plugin, then Fast Refresh", [OURS, REFRESH]],
  ["Fast Refresh, then the plugin", [REFRESH, OURS]],
])("%s keep the signatures of the code as written", (_, plugins) => {
  const asWritten = refreshed([REFRESH]);
  expect(asWritten.filter((entry) => entry.startsWith("use"))).toHaveLength(9);
  expect(refreshed(plugins)).toEqual(asWritten);
});
