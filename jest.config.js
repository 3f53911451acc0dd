const common = {
  modulePathIgnorePatterns: ["<rootDir>/.tmp/", "/.next/"],
  // The tests are plain CommonJS and run the built package. Only source that they import directly is compiled.
  transform: { "\\.ts$": "babel-jest" },
};

module.exports = {
  testTimeout: 300_000,
  projects: [
    {
      ...common,
      displayName: "quick",
      testMatch: ["<rootDir>/__tests__/**/*.test.js"],
      testPathIgnorePatterns: ["/end-to-end/"],
    },
    // These install tools, start servers and drive a browser.
    { ...common, displayName: "end-to-end", testMatch: ["<rootDir>/__tests__/end-to-end/*.test.js"] },
  ],
};
