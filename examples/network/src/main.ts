import { builder, forwardCall } from "enum-forward/macro";
import { TapStack, TunStack, VirtualStack, type Config, type Stack } from "./devices";

function send(stack: Stack, bytes: number): string {
  return forwardCall(stack, (s) => s.send(bytes));
}

const stacks: Stack[] = [
  { kind: "VirtualTun", value: new VirtualStack(builder<Config>().mtu(65535).name("lo").build()) },
  { kind: "Tun", value: new TunStack(builder<Config>().name("tun0").mtu(1400).build()) },
  {
    kind: "Tap",
    value: new TapStack(builder<Config>().mac("02:00:00:00:00:01").name("tap0").mtu(1500).build()),
  },
];

for (const stack of stacks) console.log(send(stack, 3000));
