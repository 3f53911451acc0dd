// An HTTP client's configuration: defaults, conversions, repeated items and a check.
import { defineStruct } from "enum-forward/macro";

interface ClientConfig {
  baseUrl: URL;
  timeoutMs: number;
  connectTimeoutMs: number;
  headers: Map<string, string>;
  insecure: boolean;
}

const ClientConfig = defineStruct<ClientConfig>()({
  start: ["baseUrl"],
  fields: {
    baseUrl: { into: (url: string | URL) => new URL(url) },
    timeoutMs: { default: () => 30_000 },
    connectTimeoutMs: { default: (f) => f.timeoutMs / 10 },
    headers: {
      repeat: "header",
      into: (name: string, value: string): [string, string] => [name.toLowerCase(), value],
      collect: (pairs) => new Map(pairs),
    },
    insecure: { flag: true },
  },
  validate: (config) =>
    config.baseUrl.protocol === "https:" || config.insecure ? undefined : "plain HTTP needs insecure()",
});

const config = ClientConfig.builder("https://api.example")
  .timeoutMs(5000)
  .header("Accept", "text/plain")
  .build();
console.log(config.baseUrl.href, config.connectTimeoutMs, config.headers.get("accept"));

const refused = ClientConfig.builder("http://api.example").tryBuild();
if (!refused.ok) console.log(refused.error.message);
