import { z } from "zod";

export const Order = z.discriminatedUnion("type", [
  z.object({ type: z.literal("pickup"), store: z.string() }),
  z.object({ type: z.literal("delivery"), days: z.number() }),
]);
