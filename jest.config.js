const common = {
  modulePathIgnorePatterns: ["<rootDir>/.tmp/", "/.next/"],
  // The tests are plain CommonJS and run the built package. Only source that they import directly is compiled.
  transform: { "\\.ts$": "babel-jest" },
};

/** These need no network either, but run generators or several compilers, and are slow. */
const THOROUGH = ["properties", "checker", "types", "typed-output", "react", "swc-plugin"].map(
  (name) => `<rootDir>/__tests__/${name}/`,
);
const END_TO_END = "<rootDir>/__tests__/end-to-end/";
const testsIn = (folder) => `${folder}**/*.test.js`;

module.exports = {
  testTimeout: 300_000,
  projects: [
    {
      ...common,
      displayName: "quick",
      testMatch: [testsIn("<rootDir>/__tests__/")],
      testPathIgnorePatterns: [...THOROUGH, END_TO_END],
    },
    { ...common, displayName: "thorough", testMatch: THOROUGH.map(testsIn) },
    // These install tools, start servers and drive a browser.
    { ...common, displayName: "end-to-end", testMatch: [testsIn(END_TO_END)] },
  ],
};
