import { failure, type Translation } from "./messages";

/** Generous, since it includes loading the worker. */
const LIMIT_SECONDS = 30;

/** A worker that turns text into code, so that no source can freeze the page. It starts on first need. */
export class Translator {
  private worker: Worker | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly script: string) {}

  /** Texts take turns. One that is no longer wanted when its turn comes, or when it is done, gives undefined. */
  translate(text: string, isWanted: () => boolean): Promise<Translation | undefined> {
    const turn = this.last.then(async () => {
      const translation = isWanted() ? await this.ask(text) : undefined;
      return isWanted() ? translation : undefined;
    });
    this.last = turn;
    return turn;
  }

  private ask(text: string): Promise<Translation> {
    const worker = (this.worker ??= new Worker(this.script));
    return new Promise((resolve) => {
      const settle = (translation: Translation): void => {
        clearTimeout(timer);
        resolve(translation);
      };
      const giveUp = (message: string): void => {
        worker.terminate();
        this.worker = undefined;
        settle(failure(message));
      };
      const timer = setTimeout(
        () => giveUp(`This source was given up after ${LIMIT_SECONDS} seconds. Try a smaller one.`),
        LIMIT_SECONDS * 1000,
      );
      worker.onmessage = ({ data }: MessageEvent<Translation>) => settle(data);
      worker.onerror = (event) => {
        event.preventDefault();
        giveUp(event.message || `${this.script} did not load. See whether the server still runs.`);
      };
      worker.postMessage(text);
    });
  }
}
