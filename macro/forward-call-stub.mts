export { forwardCall, forwardCall as default } from "../src/api/dispatch.js";
