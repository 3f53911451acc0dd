module.exports = {
  testMatch: ["<rootDir>/__tests__/**/*.test.js"],
  modulePathIgnorePatterns: ["<rootDir>/.tmp/", "/.next/"],
  // The tests are plain CommonJS and run the built package. Only source that they import directly is compiled.
  transform: { "\\.ts$": "babel-jest" },
  testTimeout: 300_000,
};
