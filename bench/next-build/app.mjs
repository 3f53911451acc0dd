// An app of 500 components on 10 pages, with macros in every fifth or all written by hand.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { lines, range, ROOT, writeProject } from "../project.mjs";

const [PAGES, ON_A_PAGE] = [10, 50];

const ORDERS = `export type Status =
  | { kind: "Open"; value: { id: number; days: number } }
  | { kind: "Sent"; value: { id: number; carrier: string } }
  | { kind: "Lost"; value: { id: number; refund: number } };
export interface Line { name: string; price: number; note?: string }
export interface Order { status: Status; lines: Line[] }

export function orderOf(id: number): Order {
  const statuses: Status[] = [
    { kind: "Open", value: { id, days: 2 } },
    { kind: "Sent", value: { id, carrier: "post" } },
    { kind: "Lost", value: { id, refund: 9 } },
  ];
  return { status: statuses[id % 3], lines: [{ name: "tea", price: id }, { name: "cup", price: 4 }] };
}
`;

const WITH_MACROS = `  const id = forwardCall(order.status, status => status.id);
  const fee = builder<Line>().price(1).name("fee").build();
  const state = match(order.status, {
    Open: open => \`in \${open.days} days\`,
    Sent: sent => \`by \${sent.carrier}\`,
    Lost: lost => \`\${lost.refund} back\`,
  });`;

const BY_HAND = `  const id = order.status.value.id;
  const fee: Line = { name: "fee", price: 1 };
  let state: string;
  switch (order.status.kind) {
    case "Open": state = \`in \${order.status.value.days} days\`; break;
    case "Sent": state = \`by \${order.status.value.carrier}\`; break;
    case "Lost": state = \`\${order.status.value.refund} back\`; break;
  }`;

function component(index, hasMacros) {
  const isClient = index % 2 === 0;
  return `${isClient ? '"use client";\nimport { useState } from "react";' : ""}
${hasMacros ? 'import { builder, forwardCall, match } from "enum-forward/macro";' : ""}
import type { Line, Order } from "../lib/orders";

function Row({ line, count }: { line: Line; count: number }) {
  return (
    <tr className="row-${index}">
      <td title={line.note}>{line.name}</td>
      <td>{(line.price * count).toFixed(2)}</td>
    </tr>
  );
}

export function Card${index}({ order }: { order: Order }) {
  ${isClient ? "const [count, setCount] = useState(1);" : "const count = 1;"}
${hasMacros ? WITH_MACROS : BY_HAND}
  const lines = [...order.lines, fee];
  const total = lines.reduce((sum, line) => sum + line.price * count, 0);
  return (
    <section id="card-${index}">
      <h2>{\`Order \${id}, \${state}: \${total}\`}</h2>
      <table>
        <tbody>{lines.map(line => <Row key={line.name} line={line} count={count} />)}</tbody>
      </table>
      ${isClient ? "<button onClick={() => setCount(count + 1)}>More</button>" : ""}
    </section>
  );
}
`;
}

const cardsOn = (page) => range(ON_A_PAGE, (index) => page * ON_A_PAGE + index);

const pageFile = (page) => `import { orderOf } from "../../lib/orders";
${lines(ON_A_PAGE, (index) => `import { Card${cardsOn(page)[index]} } from "../../components/card${cardsOn(page)[index]}";`)}

export default function Page() {
  return <main>${cardsOn(page)
    .map((card) => `<Card${card} order={orderOf(${card})} />`)
    .join("\n")}</main>;
}
`;

export function writeApp(withMacros, configs) {
  const files = {
    ...configs,
    "package.json": '{ "private": true }',
    "lib/orders.ts": ORDERS,
    "tsconfig.json": readFileSync(join(ROOT, "examples/next/tsconfig.json")),
    "app/layout.tsx": readFileSync(join(ROOT, "examples/next/app/layout.tsx")),
  };
  for (let page = 0; page < PAGES; page++) {
    files[`app/p${page}/page.tsx`] = pageFile(page);
    for (const card of cardsOn(page))
      files[`components/card${card}.tsx`] = component(card, withMacros && card % 5 === 0);
  }
  const folder = writeProject("next-build", {});
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Throws unless every card of every built page says what it should. */
export function checkPages(folder) {
  for (let page = 0; page < PAGES; page++) {
    const html = readFileSync(join(folder, `.next/server/app/p${page}.html`), "utf8");
    for (const card of cardsOn(page)) {
      const state = ["in 2 days", "by post", "9 back"][card % 3];
      const heading = `<section id="card-${card}"><h2>Order ${card}, ${state}: ${card + 5}</h2>`;
      if (!html.includes(heading)) throw new Error(`The page p${page} in ${folder} lacks ${heading}`);
    }
  }
}
