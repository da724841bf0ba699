const { createServer } = require("node:http");

const [port, reply] = process.argv.slice(2);
const headers = { "Content-Type": "application/json", "Content-Length": Buffer.byteLength(reply) };

createServer((_request, response) => response.writeHead(200, headers).end(reply)).listen(Number(port), "127.0.0.1");
