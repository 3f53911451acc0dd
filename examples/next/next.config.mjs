export default {
  experimental: { swcPlugins: [["enum-forward/swc-plugin", {}]] },
};
