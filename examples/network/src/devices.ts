import type { Enum } from "enum-forward/macro";

export interface Config {
  name: string;
  mtu: number;
  mac?: string;
}

/** Keeps packets in memory. */
export class VirtualStack {
  private readonly queue: number[] = [];
  constructor(readonly config: Config) {}
  send(bytes: number): string {
    return `${this.config.name} queued packet ${this.queue.push(bytes)}`;
  }
}

/** Carries IP packets. */
export class TunStack {
  constructor(readonly config: Config) {}
  send(bytes: number): string {
    return `${this.config.name} sent ${Math.ceil(bytes / this.config.mtu)} IP packet(s)`;
  }
}

/** Carries Ethernet frames, each with a header of 14 bytes. */
export class TapStack {
  constructor(readonly config: Config) {}
  send(bytes: number): string {
    const frames = Math.ceil(bytes / this.config.mtu);
    return `${this.config.name} (${this.config.mac}) sent ${bytes + 14 * frames} bytes in ${frames} frame(s)`;
  }
}

export type Stack = Enum<{ VirtualTun: VirtualStack; Tun: TunStack; Tap: TapStack }>;
