/** The source lives in the link's fragment, which no server sees. Deflate's checksum gives away a link that was cut. */
const PREFIX = "#source=";
/** A short link can unpack to a great deal. */
const MAX_BYTES = 2 ** 20;

export const TOO_LONG = "The source is over 1 MiB, which is too long for a link.";
const DAMAGED = "The source in this link is damaged. See whether the whole link was copied.";

/** Undefined for a source that is too long. */
export async function fragmentFor(source: string): Promise<string | undefined> {
  const blob = new Blob([source]);
  if (blob.size > MAX_BYTES) return undefined;
  const packed = await new Response(
    blob.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const binary = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join("");
  return PREFIX + btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export type Shared = { readonly source: string } | { readonly problem: string };

/** Undefined for a link that has no source. */
export async function sourceIn(fragment: string): Promise<Shared | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      size += chunk.length;
      if (size > MAX_BYTES) throw new RangeError(TOO_LONG);
      controller.enqueue(chunk);
    },
  });
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
    return { source: await new Response(unpacked).text() };
  } catch {
    return { problem: size > MAX_BYTES ? TOO_LONG : DAMAGED };
  }
}
