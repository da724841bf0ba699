// Loaded before a client that knows only the real cloud's name: if it ever misses the proxy, it fails here.
require("node:dns").lookup = (host) => {
  throw new Error(`a client looked up ${host} instead of using the proxy`);
};
