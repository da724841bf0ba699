import assert from "node:assert/strict";
import { alibabaLogFormat } from "./logs.ts";

const request = {
  at: Date.parse("2024-01-01T19:04:05Z"),
  client: "192.0.2.1",
  duration: 3,
  referer: "",
  method: "GET",
  protocol: "http",
  host: "www.example.com",
  path: "/a.js",
  query: "?v=1",
  status: 200,
  requestBytes: 80,
  bytes: 1234,
  hit: true,
  userAgent: "curl/8.0",
  contentType: "text/javascript",
};

describe("Alibaba's log line", () => {
  it("is in UTC+8, with no zero before the day", () => {
    assert.equal(
      alibabaLogFormat.stamp(request.at) + alibabaLogFormat.rest(request),
      '[2/Jan/2024:03:04:05 +0800] 192.0.2.1 - 3 "-" "GET http://www.example.com/a.js?v=1" 200 80 1234 HIT "curl/8.0" "text/javascript"',
    );
  });

  it("lets no text of a client end a field or the line", () => {
    const text = 'a" b\n';
    assert.equal(
      alibabaLogFormat.rest({ ...request, referer: text, path: `/${text}`, query: "", userAgent: text }),
      '192.0.2.1 - 3 "a%22 b%0A" "GET http://www.example.com/a%22%20b%0A" 200 80 1234 HIT "a%22 b%0A" "text/javascript"',
    );
  });
});
