const { transformSync } = require("@swc/core");

module.exports = function stripTypes(source, map) {
  const options = {
    filename: this.resourcePath,
    swcrc: false,
    sourceMaps: true,
    inputSourceMap: map ? JSON.stringify(map) : false,
    jsc: { target: "es2022" },
  };
  const result = transformSync(source, options);
  this.callback(null, result.code, JSON.parse(result.map));
};
