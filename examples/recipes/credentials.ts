// Async credential providers behind one interface.
import { defineEnum, type Enum } from "enum-forward/macro";

interface Credentials {
  token(scope: string): Promise<string | undefined>;
}

class FromEnvironment implements Credentials {
  async token(scope: string) {
    return process.env[`TOKEN_${scope.toUpperCase()}`];
  }
}

class FromVault implements Credentials {
  constructor(private readonly secrets: Map<string, string>) {}
  async token(scope: string) {
    await new Promise((resolve) => setTimeout(resolve, 1));
    return this.secrets.get(scope);
  }
}

type Provider = Enum<{ Environment: FromEnvironment; Vault: FromVault }>;
const Provider = defineEnum<Provider>()({ derive: ["new", "wrap"], methods: ["token"] });

/** Knows the interface, and nothing of the union. */
async function header(credentials: Credentials, scope: string): Promise<string> {
  return `Bearer ${await credentials.token(scope)}`;
}

const chain = [
  Provider.Environment(new FromEnvironment()),
  Provider.Vault(new FromVault(new Map([["billing", "v-123"]]))),
];

for (const provider of chain) {
  if ((await Provider.token(provider, "billing")) === undefined) continue;
  console.log(provider.kind, await header(Provider.wrap(provider), "billing"));
  break;
}
