// Invoices and tenants whose relations are loaded to different depths.
import { isLoaded, type Loaded } from "enum-forward/macro";

interface Tenant {
  name: string;
  invoices?: Invoice[];
}

interface Invoice {
  id: number;
  tenant?: Tenant;
  payments?: { cents: number; method?: { label: string } }[];
}

function receipt(invoice: Loaded<Invoice, "tenant" | "payments.method">): string {
  return `${invoice.tenant.name} paid ${invoice.payments.map((p) => `${p.cents} by ${p.method.label}`).join(" and ")}`;
}

function revenue(tenant: Loaded<Tenant, "invoices.payments">): number {
  return tenant.invoices.flatMap((invoice) => invoice.payments).reduce((sum, p) => sum + p.cents, 0);
}

export function tooShallow(invoice: Loaded<Invoice, "tenant" | "payments">): string {
  // @ts-expect-error The payments are loaded, but their methods are not.
  return receipt(invoice);
}

const invoices: Invoice[] = [
  { id: 1, tenant: { name: "Acme" }, payments: [{ cents: 700, method: { label: "card" } }] },
  { id: 2, tenant: { name: "Acme" }, payments: [{ cents: 300 }] },
];
const tenant: Tenant = { name: "Acme", invoices };

for (const invoice of invoices) {
  console.log(
    invoice.id,
    isLoaded(invoice, "tenant", "payments.method") ? receipt(invoice) : "is not loaded far enough",
  );
}
if (isLoaded(tenant, "invoices.payments")) console.log("revenue", revenue(tenant));
