import { unwatchFile, watchFile, type Stats } from "node:fs";

const POLL_MILLISECONDS = 500;

/** Waits for files to be created. It polls, since their folders may not exist either, and keeps no process alive. */
export class Arrivals {
  private readonly listeners = new Map<string, (stats: Stats) => void>();

  constructor(private readonly onArrival: (path: string) => void) {}

  expect(path: string): void {
    if (this.listeners.has(path)) return;
    const listener = (stats: Stats): void => {
      if (!stats.isFile()) return;
      unwatchFile(path, listener);
      this.listeners.delete(path);
      this.onArrival(path);
    };
    this.listeners.set(path, listener);
    watchFile(path, { persistent: false, interval: POLL_MILLISECONDS }, listener);
  }

  close(): void {
    for (const [path, listener] of this.listeners) unwatchFile(path, listener);
    this.listeners.clear();
  }
}
