export { Adapter } from "./adapter.js";
export type { Opener } from "./launcher.js";
