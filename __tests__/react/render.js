const { createElement } = require("react");
const { flushSync } = require("react-dom");
const { createRoot } = require("react-dom/client");
const { renderToStaticMarkup } = require("react-dom/server");

/** As much of a page as React needs to commit a tree that has no elements. */
function emptyContainer() {
  globalThis.window ??= { HTMLIFrameElement: class {} };
  const document = { nodeType: 9, addEventListener() {} };
  return { nodeType: 1, tagName: "DIV", ownerDocument: document, addEventListener() {} };
}

/**
 * Mounts a component once and gives it each of the props in turn, so that its memo cache lives on.
 * Gives what it returned each time.
 */
function elementsOf(Component, history) {
  const elements = [];
  const Probe = ({ given }) => void elements.push(Component(given));
  const errors = [];
  const root = createRoot(emptyContainer(), { onUncaughtError: (error) => errors.push(error) });
  for (const given of history) flushSync(() => root.render(createElement(Probe, { given })));
  root.unmount();
  if (errors.length > 0) throw errors[0];
  return elements;
}

const markupOf = (Component, history) => elementsOf(Component, history).map(renderToStaticMarkup);

module.exports = { elementsOf, markupOf };
