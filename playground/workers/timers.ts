type Start = (callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]) => number;

/** Replaces the worker's timers by ones that are counted, since a program has not ended while one is pending. */
export function watchTimers(): () => Promise<void> {
  const [timeout, interval] = [setTimeout.bind(self), setInterval.bind(self)];
  const clear = clearTimeout.bind(self);
  const pending = new Set<number>();

  const counted =
    (start: Start): Start =>
    (callback, delay, ...values) => {
      const id = start(() => {
        if (start === timeout) pending.delete(id);
        callback(...values);
      }, delay);
      pending.add(id);
      return id;
    };
  const cancel = (id: number): void => {
    pending.delete(id);
    clear(id);
  };
  Object.assign(self, {
    setTimeout: counted(timeout),
    setInterval: counted(interval),
    clearTimeout: cancel,
    clearInterval: cancel,
  });

  const pause = (): Promise<void> => new Promise((resolve) => timeout(resolve, 10));
  return async function untilIdle() {
    do await pause();
    while (pending.size > 0);
    // A rejection that nothing handles is reported in a later task.
    await pause();
  };
}
