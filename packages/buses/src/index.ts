export { addBuses, busFillerFor } from "./add-buses.js";
export { BUS_NAMES, type BusName, type LinkSettings } from "./bus-names.js";
export { type ConnectOptions, catchUpLinks, connectLinks, type Links } from "./connect-links.js";
