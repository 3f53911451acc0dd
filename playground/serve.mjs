// Builds the playground and serves it on loopback: npm run playground -- --port 8000
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { context } from "esbuild";
import { buildPlayground } from "./build.mjs";

const HOST = "127.0.0.1";
const servedir = fileURLToPath(new URL("dist", import.meta.url));

function givenPort() {
  const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
  if (port === undefined) return undefined;
  if (/^[1-9]\d*$/.test(port) && Number(port) < 2 ** 16) return Number(port);
  throw new Error(`"${port}" is not a port. Give a number from 1 to 65535, or leave out --port.`);
}

try {
  const wanted = givenPort();
  await buildPlayground(servedir);
  const server = await context({});
  const { port } = await server.serve({ host: HOST, port: wanted, servedir });
  console.log(`The playground is at http://${HOST}:${port}/`);
} catch (error) {
  console.error(`The playground cannot start: ${error.message}`);
  process.exit(1);
}
