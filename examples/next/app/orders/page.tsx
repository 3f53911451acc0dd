import { match } from "enum-forward/macro";
import { Order } from "@/lib/orders";
import { Stock } from "./stock";

// No type on this page is written out. The macros take them from the project's TypeScript.
export default function Page() {
  const order = Order.parse({ type: "delivery", days: 2 });
  return (
    <main>
      <h1>
        {match(order, {
          pickup: (o) => `Collect at ${o.store}`,
          delivery: (o) => `Arrives in ${o.days} days`,
        })}
      </h1>
      <Stock />
    </main>
  );
}
