// Preloaded, to report a process's peak memory in KiB.
process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
