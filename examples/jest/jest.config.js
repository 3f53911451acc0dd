const swc = { jsc: { experimental: { plugins: [["enum-forward/swc-plugin", {}]] } } };

// A project needs only one of these.
module.exports = {
  projects: [
    { displayName: "babel-jest", transform: { "\\.ts$": "babel-jest" } },
    { displayName: "@swc/jest", transform: { "\\.ts$": ["@swc/jest", swc] } },
    { displayName: "enum-forward/jest", transform: { "\\.ts$": "enum-forward/jest" } },
  ],
};
