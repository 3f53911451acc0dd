import { MAX_DEPTH_ADDRESS } from "./link.mjs";
import { instantiate } from "./modules.mjs";

const STRIP_SOURCE_AND_DEBUG = 0b110000;
const COMPILE_ONLY = 1 << 5;
/** A native function that gets a number of its own as its last argument. */
const FUNCTION_WITH_NUMBER = 1;
/** At least as many as guest/host.ts lists. */
const OPERATIONS = 32;
/** Touched only as it is used, but saves growing the memory page by page for a usual file. */
const RESERVED_HEAP = 24 << 20;
/** An instance is short-lived, and counting references frees most of its garbage anyway. */
const GC_THRESHOLD = 128 << 20;

/** Enough to start. The guest sets the real limit once it knows its host. */
const STARTING_DEPTH = 200;

/** The linked module running in Node, to be started once and then stored. */
export class Interpreter {
  constructor(linked) {
    // Starting up reads only the clock and random bytes. Zeros keep the build reproducible.
    this.exports = instantiate(linked);
    new DataView(this.memory.buffer).setUint32(MAX_DEPTH_ADDRESS, STARTING_DEPTH, true);
    this.exports._initialize();
    this.exports.qjs_init();
  }

  get memory() {
    return new Uint8Array(this.exports.memory.buffer);
  }

  put(data) {
    const bytes = Buffer.from(data);
    const address = this.exports.malloc(bytes.length + 1);
    this.memory.set([...bytes, 0], address);
    return address;
  }

  check(handle) {
    const { qjs_is_exception, qjs_get_exception, qjs_get_string } = this.exports;
    if (handle !== 0 && !qjs_is_exception(handle)) return handle;
    const message = qjs_get_string(qjs_get_exception());
    throw new Error(
      `QuickJS: ${Buffer.from(this.memory.subarray(message, this.memory.indexOf(0, message)))}`,
    );
  }

  /** A handle is the address of a value. */
  handleOf(value) {
    const handle = this.exports.malloc(8);
    new DataView(this.memory.buffer).setBigInt64(handle, value, true);
    return this.check(handle);
  }

  compile(code) {
    const length = this.exports.malloc(4);
    const address = this.exports.qjs_compile(
      this.put(code),
      Buffer.byteLength(code),
      this.put("enum-forward"),
      COMPILE_ONLY,
      STRIP_SOURCE_AND_DEBUG,
      length,
    );
    if (address === 0) this.check(0);
    return this.memory.slice(address, address + new DataView(this.memory.buffer).getUint32(length, true));
  }

  /** Runs the engine's bytecode, and leaves the handles that the shim calls it by. */
  start(bytecode) {
    const { exports } = this;
    const global = exports.qjs_get_global();
    const define = (name, handle) => exports.qjs_set_prop_string(global, this.put(name), handle);
    // A view of the whole memory, however far it grows.
    // QuickJS refuses a view at address 0, so it starts 8 bytes earlier, where addresses wrap around.
    const context = exports.qjs_get_context_ptr();
    define("wasmMemory", this.handleOf(exports.JS_NewUint8Array(context, -8, 2 ** 31 - 4, 0, 0, 0)));
    const operations = exports.qjs_new_array();
    const entry = exports.register();
    for (let index = 0; index < OPERATIONS; index++) {
      const operation = exports.JS_NewCFunction2(context, entry, 0, 0, FUNCTION_WITH_NUMBER, index);
      exports.qjs_set_prop_uint32(operations, index, this.handleOf(operation));
    }
    define("shimOperations", operations);
    // Outside the heap, so that the stored memory has no hole where it lay.
    const address = exports.__alloc(bytecode.length);
    this.memory.set(bytecode, address);
    this.check(exports.qjs_eval_bytecode(address, bytecode.length));
    this.memory.fill(0, address, address + bytecode.length);
    exports.qjs_run_gc();
    exports.qjs_set_gc_threshold(GC_THRESHOLD);
    const handles = [exports.qjs_get_prop_string(global, this.put("transform")), exports.qjs_get_undefined()];
    exports.free(exports.malloc(RESERVED_HEAP));
    new Uint32Array(this.memory.buffer, 128, 2).set(handles);
  }
}
