// Holds the network namespace of --isolate open. It opens the ports that it is told, and hands them to its parent,
// which is outside and serves them.
const dgram = require("node:dgram");
const { once } = require("node:events");
const net = require("node:net");

const send = (message, handle) => new Promise((resolve) => process.send(message, handle, resolve));

async function handOver() {
  send("ready");
  const [ports] = await once(process, "message");
  for (const port of ports) {
    const server = net.createServer().listen(port, "0.0.0.0");
    await once(server, "listening");
    await send("tcp", server);
    server.close();
  }
  const names = dgram.createSocket("udp4").bind(53, "127.0.0.1");
  await once(names, "listening");
  await send("dns", names);
  names.close();
  await send("ready");
}

process.on("disconnect", () => process.exit());
handOver().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
