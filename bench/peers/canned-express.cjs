const express = require("express");

const [port, reply] = process.argv.slice(2);

express()
  .post("/", (_request, response) => response.type("json").send(reply))
  .listen(Number(port), "127.0.0.1");
