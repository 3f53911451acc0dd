export { builder, builder as default } from "../src/api/builder.js";
