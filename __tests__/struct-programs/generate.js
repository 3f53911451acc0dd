const { randomDefinition } = require("./definitions");
const { SHARED_SCHEMAS, SHARED_TYPES } = require("./field-types");
const { createRandom } = require("./random");
const { randomUses } = require("./uses");

/** `count` programs, each a definition with its uses. */
function randomPrograms(seed, count) {
  const random = createRandom(seed);
  return Array.from({ length: count }, (_, index) => {
    const definition = randomDefinition(random, `T${index}`);
    return { ...definition, uses: randomUses(random, definition) };
  });
}

const listOfUses = (programs) =>
  `[\n${programs.map(({ uses }) => `[\n${uses.map((body) => `  given => { ${body} },\n`).join("")}],\n`).join("")}]`;

/** The module that declares the structs and uses them, and the body of another that has the same uses and no transform. */
function filesOf(programs) {
  const names = programs.flatMap(({ schema: { name, isClass } }) =>
    isClass ? [`${name}s`, name] : [`${name}s`],
  );
  const uses = listOfUses(programs);
  return {
    schemas: [...SHARED_SCHEMAS, ...programs.map(({ schema }) => schema)],
    declaring: `import { defineStruct } from "enum-forward/macro";
import { L, requireEqual } from "world";
let outer = 0;
export const reset = () => { outer = 0; };
${SHARED_TYPES}
${programs.map(({ text }) => text).join("\n")}
export const declared = { ${names.join(", ")} };
export const uses = ${uses};
`,
    importing: `const { L, requireEqual } = world;
const { ${names.join(", ")} } = declared;
let outer = 0;
return { reset: () => { outer = 0; }, uses: ${uses} };
`,
  };
}

module.exports = { filesOf, randomPrograms };
