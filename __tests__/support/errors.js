/** The catalogue's message in whatever a host throws, and the line and column that it points at. */
function errorFrom(run) {
  try {
    run();
  } catch (error) {
    const text = String(error.message ?? error);
    const [message, code] = /enum-forward\(([\w-]+)\):.*/.exec(text) ?? [];
    if (!message) throw error;
    // Both kinds of code frame put a marker under the source line.
    const frame = /^[> ]*(\d+) \| (.*)\n *[|:] ([ \t]*)[\^,]/m.exec(text);
    return { code, message, line: Number(frame?.[1]), at: frame?.[2].slice(frame[3].length) };
  }
  throw new Error("It expanded without an error");
}

module.exports = { errorFrom };
