const { execSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");
const { chromium } = require("playwright-core");

function findBrowser() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  return [
    process.env.CHROME_BIN,
    ...onPath,
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ].find((path) => path && existsSync(path));
}

function installBrowser() {
  const asRoot = process.getuid?.() === 0 ? "" : "sudo -n ";
  try {
    execSync(`${asRoot}apt-get update && ${asRoot}apt-get install -y chromium`, {
      stdio: "pipe",
      maxBuffer: 2 ** 26,
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
  } catch (cause) {
    throw new Error("Chromium was not found and could not be installed. Install it, or set CHROME_BIN.", {
      cause,
    });
  }
  return findBrowser();
}

const launchBrowser = () =>
  chromium.launch({
    executablePath: findBrowser() ?? installBrowser(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });

module.exports = { launchBrowser };
