import fc from "fast-check";
import { parseRedisUrl } from "../src/run/queue/redis-address.js";

test("a URL gives the host, port, database and TLS", () => {
  expect(parseRedisUrl("redis://queue")).toEqual({ host: "queue", port: 6379, db: 0, isEncrypted: false });
  expect(parseRedisUrl("rediss://[::1]:7000/2")).toEqual({ host: "::1", port: 7000, db: 2, isEncrypted: true });
});

test("any percent-encoded password is read back", () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1, unit: "grapheme" }), (password) => {
      const address = parseRedisUrl(`redis://me:${encodeURIComponent(password)}@queue`);
      expect(address).toMatchObject({ host: "queue", username: "me", password });
    }),
  );
});

test.each([
  "me:secret@queue",
  "redis://:secret",
  "redis://:secret%@queue",
  "redis://me:1#secret@queue",
  "http://:secret@queue",
])("%s is refused without being quoted", (url) => {
  const refusal = { code: "INVALID_OPTION", message: expect.not.stringContaining("secret") };
  expect(() => parseRedisUrl(url)).toThrow(expect.objectContaining(refusal));
});
