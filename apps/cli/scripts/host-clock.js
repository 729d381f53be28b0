// The bundles get this in place of `performance.now`, whose first use loads nine of Node's modules.
const now = () => process.uptime() * 1000;

export { now as "performance.now" };
