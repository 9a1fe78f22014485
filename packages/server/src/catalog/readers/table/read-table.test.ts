import { truncateSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { MAX_FILE_BYTES, MAX_ROWS } from "../limits.js";
import { fileWith } from "../testing/files.js";
import { readTable, type TableOptions } from "./read-table.js";

async function read(
  content: string | Uint8Array,
  options?: TableOptions,
): Promise<{ rows: string[]; warnings: string }> {
  const table = await readTable(fileWith(content), options);
  const rows: string[] = [];
  for await (const row of table.rows)
    rows.push(`${row.number}: ${table.headers.map((_, column) => row.get(column)).join("|")}`);
  return { rows, warnings: table.warnings.list().join("\n") };
}

test("numbers rows as a spreadsheet does, below a title and across blank and multi-line rows", async () => {
  const { rows } = await read('Stock "list\n\na;b;c\n1; "x;\ny";3\n;;\n\n4;="007";\'-1');
  expect(rows).toEqual(["4: 1|x;\ny|3", "7: 4|007|-1"]);
});

test("keeps short and long rows, skips a repeated header, and says so once for each cause", async () => {
  const { rows, warnings } = await read(`a,b,c\n1,2,3\n1,2,3,4\na,b,c\n${"1,2\n".repeat(8)}`, {
    isHeader: (keys) => keys.includes("a"),
  });
  expect(rows).toHaveLength(10);
  expect(warnings).toMatch(
    /row 3: more cells.*\n.*row 4: skipped.*\n.*rows 5, 6, 7, 8, 9 and 3 more: fewer cells.*$/,
  );
});

test("finds an accent of Windows-1252 at the very end, and takes another encoding on request", async () => {
  const bytes = Buffer.from(`a,b\n${"plain,row\n".repeat(30_000)}\x80,\xb3\x92`, "latin1");
  expect((await read(bytes)).rows.at(-1)).toBe("30002: €|³’");
  expect((await read(bytes, { encoding: "windows-1250" })).rows.at(-1)).toBe("30002: €|ł’");
});

test("one bad byte does not garble a UTF-8 file", async () => {
  const { rows, warnings } = await read(
    Buffer.concat([Buffer.from("a,b\né,ü\nx,"), Buffer.from([0xe9, 0x0a])]),
  );
  expect(rows[0]).toBe("2: é|ü");
  expect(warnings).toContain("not valid UTF-8");
});

test.each([
  ['a,b\n1,2\n3,"open\n5,6', "export, row 3: a quote"],
  ['a,b,c\n1,"open,3\n4,5,6\n7,"8",9', "export, row 2: a quote"],
  [" \n", "export: it is empty."],
  ["PK\x03\x04rest", 'Save the sheet as "CSV UTF-8"'],
  ["\x01\x02\x03\x04\x05 binary", "not a text file"],
])("names the cause of a refusal (%#)", async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});

test("refuses a missing file, a folder, and a file past a limit, before it parses a row", async () => {
  const path = fileWith("a,b\n");
  await expect(readTable(`${path}-gone`)).rejects.toThrow("there is no such file");
  await expect(readTable(dirname(path))).rejects.toThrow("it is a folder");
  await expect(readTable(fileWith(`a,b\n${"1,2\n".repeat(MAX_ROWS + 1)}`))).rejects.toThrow(
    "more than 1,000,000 rows",
  );
  truncateSync(path, MAX_FILE_BYTES + 1);
  await expect(readTable(path)).rejects.toThrow("larger than 1 GiB");
});
