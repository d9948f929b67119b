import { crc32 } from "node:zlib";
import { zipMembers } from "@tesmo/files";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { fileWith } from "../../io/test/scratch-files.js";

const zipOf = (files: Record<string, string>) =>
  fileWith(
    "a.zip",
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
  );

test("a zip's members are its files, without folders and what macOS adds", () => {
  const members = zipMembers(zipOf({ "x/": "", "x/a.csv": "one", "__MACOSX/x/._a.csv": "fork" }));
  expect(members).toMatchObject([{ pathInZip: "x/a.csv", folder: "x", name: "a.csv", size: 3 }]);
  expect(members[0].read().toString()).toBe("one");
});

test("a member past the caller's limit is listed, but not read", () => {
  const [small, large] = zipMembers(zipOf({ small: "x".repeat(100), large: "x".repeat(101) }), 100);
  expect(small.read()).toHaveLength(100);
  expect(() => large.read()).toThrow(expect.objectContaining({ code: "LIMIT_EXCEEDED" }));
});

describe("a member's name", () => {
  function unicodePath(name: string, stored: Buffer) {
    const field = Buffer.concat([Buffer.of(1, 0, 0, 0, 0), Buffer.from(name)]);
    field.writeUInt32LE(crc32(stored), 1);
    return field;
  }
  function nameOf(stored: Buffer, { field = undefined, flagged = false } = {}) {
    const extra = field && { 0x7075: field };
    const zip = Buffer.from(zipSync({ ["x".repeat(stored.length)]: [Buffer.from("one"), { extra }] }));
    const entry = zip.indexOf("PK\x01\x02");
    stored.copy(zip, entry + 46);
    if (flagged) zip[entry + 9] |= 8;
    const [member] = zipMembers(fileWith("a.zip", zip));
    expect(member.read().toString()).toBe("one");
    return member.pathInZip;
  }
  const dos = Buffer.from("M\x81hle", "latin1");

  test("is in code page 437 if it is not UTF-8", () => {
    expect(nameOf(dos)).toBe("Mühle");
    const upperHalf = Buffer.from(Array.from({ length: 128 }, (_, i) => 128 + i));
    expect(nameOf(upperHalf)).toBe(iconv.decode(upperHalf, "cp437"));
  });

  test.each([true, false])("is UTF-8 if it can be (flag: %s)", (flagged) => {
    expect(nameOf(Buffer.from("Mühle 水"), { flagged })).toBe("Mühle 水");
  });

  test("is that of the Unicode path field, unless the field is stale or damaged, or the name is flagged", () => {
    const ascii = Buffer.from("__d_");
    expect(nameOf(dos, { field: unicodePath("Łódź", dos) })).toBe("Łódź");
    expect(nameOf(ascii, { field: unicodePath("Łódź", ascii) })).toBe("Łódź");
    expect(nameOf(dos, { field: unicodePath("Łódź", ascii) })).toBe("Mühle");
    expect(nameOf(dos, { field: Buffer.of(1, 2) })).toBe("Mühle");
    expect(nameOf(ascii, { field: unicodePath("Łódź", ascii), flagged: true })).toBe("__d_");
  });
});
