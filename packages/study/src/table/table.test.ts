import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { bytes, observed, refusal, utf16 } from "../../test/readings.ts";
import { raw, xlsx } from "../../test/workbook.ts";
import { InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";

const body = "0.5,0.001\n2,-1.25\n3,1234.5\n";
const clean = `time,level\n${body}`;
const expected = {
  t: [0.5, 2, 3],
  values: [0.001, -1.25, 1234.5],
  missing: 0,
  excluded: 0,
  warnings: [],
};
const cut = (delimiter) => clean.replaceAll(",", delimiter);
const european = cut(";").replaceAll(".", ",");
const eachLine = (change, text = clean) => text.replace(/.+/g, change);
const cells = [
  ["time", "level"],
  [0.5, 0.001],
  [2, -1.25],
  [3, 1234.5],
];
const positions = { t: "#1", value: "#2" };

test.each([
  ["the clean file", clean],
  ["a byte-order mark", `\ufeff${clean}`],
  ["UTF-16", utf16(`\ufeff${cut("\t")}`)],
  ["big-endian UTF-16", utf16(`\ufeff${clean}`).swap16()],
  ["UTF-16 without a mark", utf16(clean)],
  ["big-endian UTF-16 without a mark", utf16(clean).swap16()],
  ["windows-1252", bytes(`time,H\xf6he \x89\n${body}`), { value: "Höhe ‰" }],
  ["windows-1250", bytes(`\xe8as,level\n${body}`), { t: "čas" }],
  ["windows-1251", bytes(`\xe2\xf0\xe5\xec\xff,level\n${body}`), { t: "Время" }],
  ["Shift JIS", bytes(`\x8e\x9e\x8a\xd4,level\n${body}`), { t: "時間" }],
  ["CRLF", clean.replaceAll("\n", "\r\n")],
  ["CR", clean.replaceAll("\n", "\r")],
  ["mixed line ends", clean.replace("\n", "\r\n")],
  ["no last line end", clean.trim()],
  ["Ctrl-Z", `${clean}\x1a`],
  ["tabs", cut("\t")],
  ["runs of tabs", cut("\t\t").replace("\t\t", "\t")],
  ["bars", cut("|")],
  ["spaces", eachLine("  $& ", cut("   "))],
  [
    "spaces and units in names",
    `time (s) level [m]\n${body.replaceAll(",", " ")}`,
    { t: "time (s)", value: "level [m]" },
  ],
  [
    "aligned names with spaces",
    cut("   ").replace("level", "water level"),
    { value: "water level" },
  ],
  ["spaces and quotes", cut(" ").replace("level", '"water level"'), { value: "water level" }],
  ["semicolons and decimal commas", european],
  ["spaces and decimal commas", european.replaceAll(";", " ")],
  ["quoted decimal commas", european.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ",")],
  ["quotes after spaces", clean.replace(/[^,\n]+/g, ' "$&" ')],
  ["quoted remarks", 'note,time,level\n"a, ""b""\nc",0.5,0.001\n5" pipe,2,-1.25\n,3,1234.5'],
  ["a name on two lines", `time,"water\nlevel"\n${body}`, { value: "water level" }],
  ["letter case and spaces", ` TIME , Level\u00a0\n${body}`],
  ["names that differ by case", `t,T\n${body}`, { t: "t", value: "T" }],
  ["split accents", `time,Ho\u0308he\n${body}`, { value: "H\u00f6he" }],
  ["micro for mu", `time,\u00b5S\n${body}`, { value: "\u03bcS" }],
  [
    "names of object members",
    `__proto__,constructor\n${body}`,
    { t: "__proto__", value: "constructor" },
  ],
  ["a name that starts like a comment", `% time,level\n${body}`, { t: "% time" }],
  ["names that look like positions", `#2,#1\n${body}`, { t: "#2", value: "#1" }],
  ["a title", `"Well 7, run 2\nLogger;12,5\n\n${clean}`],
  ["a title with the names", `time against level\n${cut(" ")}`],
  ["a comment with the names", `# level, time\n${clean}`],
  ["a header behind #", `# a run\n# ${cut(" ")}`],
  ["a header behind # with commas", `# time, level\n${body.replaceAll(",", " ")}`],
  [
    "a comment below such a header",
    `#time level\n# level is logged over time\n${body.replaceAll(",", " ")}`,
  ],
  ["units", `time,level\n(s),1/m\n${body}`],
  ["dashes for units, and a rule", `time,level\n-,-\n==========\n${body}`],
  ["two rows of units", `time,level\ns,m\n,Avg\n${body}`],
  ["comments and empty rows", eachLine("$&\n\n , \n# 7,7\n% so\n// on")],
  ["comments after rows", cut(" ").replace("-1.25", "-1.25 # checked 2")],
  ["Excel's sep line", `sep=;\r\n${european}`],
  ["an unusual sep line", `sep=~\n${cut("~")}`],
  ["trailing delimiters", eachLine("$&,")],
  ["trailing delimiters in rows only", `time,level\n${eachLine("$&,", body)}`],
  ["remarks in some rows", `time,level,note\n${body.replace("-1.25", "-1.25,rain")}`],
  ["twins that are not asked for", `a,a,time,level\n${eachLine("1,2,$&", body)}`],
  ["two files joined", "time,level\ns,m\n0.5,0.001\n\ufefftime,level\ns,m\n2,-1.25\n3,1234.5"],
  ["another order", "level,time\n1234.5,3\n0.001,0.5\n-1.25,2"],
  ["Fortran", "time level\n.5D0 1.0D-3\n2. -0.125d+01\n+3E0 0.12345+004"],
  ["a Unicode minus", clean.replace("-", "−")],
  ["thousands by comma", clean.replace("1234.5", '"1,234.5"')],
  ["thousands by point", european.replace("1234", "1.234")],
  ["thousands by a narrow space", european.replace("1234", "1\u202f234")],
  ["thousands by apostrophe", clean.replace("1234", "1'234")],
  ["no header", body, positions],
  ["no header, with decimal commas", european.replace(/.*/, ""), positions],
  [
    "no header, with spaces and decimal commas",
    european.replace(/.*/, "").replaceAll(";", " "),
    positions,
  ],
  ["positions under a header", clean, positions],
  ["a position beside a name", `time,\n${body}`, { value: "#2" }],
  ["xlsx", xlsx({ Data: cells })],
  [
    "xlsx with notes, a title and units",
    xlsx({ Notes: [["hello"]], Data: [["Well 7"], [], cells[0], ["s", "m"], ...cells.slice(1)] }),
  ],
  ["xlsx by sheet name", xlsx({ A: [cells[0], [1, 1]], B: cells }), { sheet: "b" }],
  ["xlsx by sheet number", xlsx({ A: [cells[0], [1, 1]], B: cells }), { sheet: 2 }],
  [
    "xlsx with formulas and text",
    xlsx({ A: cells.with(2, [raw("><f>1+1</f><v>2</v>"), "-1,25"]) }),
  ],
])("%s", async (_, file, keys = {}) => {
  expect(await observed(file, keys)).toEqual(expected);
});

test.each([
  ["a decimal comma elsewhere in the column", "time;level\n1;1,234\n2;1,5", {}, [1.234, 1.5]],
  ["a decimal comma elsewhere in the file", "time;level;c\n1;1,234;0,5", {}, [1.234]],
  ["a decimal point elsewhere", 'time,level\n0.5,"1,234"', {}, [1234]],
  ["a point among decimal commas", "time;level\n1;1.234\n2;1,5", {}, [1234, 1.5]],
  ["a point alone", "time;level\n1;1.234", {}, [1.234]],
  ["the key, for a comma", "time;level\n1;1,234", { decimal: "," }, [1.234]],
  ["the key, for a point", "time;level\n1;1,001", { decimal: "." }, [1001]],
])("a mark before three digits is settled by %s", async (_, file, keys, values) => {
  expect((await observed(file, keys)).values).toEqual(values);
});

test.each([
  "",
  " ",
  "NA",
  "n/a",
  "NaN",
  "-nan",
  "#N/A",
  "#DIV/0!",
  "null",
  "None",
  "-",
  "-9999.0",
  "err",
])("%j is a missing reading, in any place", async (gap) => {
  const file = `time,level\n1,${gap}\n${gap},7\n${body}`;
  expect(await observed(file, { missing: [-9999, "ERR"] })).toEqual({ ...expected, missing: 2 });
});

test("empty and failed cells of a workbook are missing", async () => {
  const file = xlsx({ A: [...cells, [4, null], [5, raw(' t="e"><v>#N/A</v>')]] });
  expect(await observed(file)).toEqual({ ...expected, missing: 2 });
});

test("the rows of a long sheet keep their numbers", async () => {
  const cell = (address, text) => `<c r="${address}" t="str"><v>${text}</v></c>`;
  const row = (n, [a, b]) => `<row r="${n}">${cell(`A${n}`, a)}${cell(`B${n}`, b)}</row>`;
  const long = [1, 65_536, 65_537, 200_000].map((n, k) => row(n, cells[k])).join("");
  expect(await observed(xlsx({ A: long, B: [] }))).toEqual(expected);
  const faulty = xlsx({ A: long + row(200_002, [4, "high"]) });
  expect(await refusal(observed(faulty))).toMatch("row 200002:");
});

test("text below the header that is not plainly units is reported", async () => {
  const { warnings } = await observed(`time,level\noops,broken\n${body}`);
  expect(warnings).toMatchObject([
    { code: "skipped-row", message: expect.stringMatching("d, line 2") },
  ]);
});

/** The archive's directory says that its last part unpacks to 2 GiB. */
function swollen() {
  const file = Buffer.from(zipSync({ "xl/workbook.xml": bytes("<workbook/>") }, { level: 0 }));
  file.writeUInt32LE(2 ** 31 - 1, file.lastIndexOf("PK\x01\x02") + 24);
  return file;
}

test.each(
  [
    [
      `# c\n${clean}\n4,high`,
      'd, line 7: "high" in column "level" is not a number; correct it, or list it as missing = ["high"].',
    ],
    [`time,level\n0.1,oops\n${body}`, 'd, line 2: "oops"'],
    [`time,level\n1O,<0.5\n${body}`, 'd, line 2: "1O" in column "time"'],
    [`time,level,c\n"a\nb",,\n1,1,"x\ny"\n2,z,`, 'd, line 6: "z"'],
    ...["inf", "1e999", "0x10", "5%", "1.2.3", "10²", "12,34,5", "1 2"].map((cell) => [
      `time;level\n1;${cell}`,
      "is not a number",
    ]),
    ["time,level\nabout 0.5,1", 'line 2: "about 0.5" in column "time" is not a number'],
    [`${clean}The end`, 'd, line 5: "The end" is not a row of readings'],
    ["time;level\n1;1,234", /line 2: "1,234" .* may be 1.234 or 1234; set decimal = ","/],
    ["time;level\n1;1.5\n2;1,5", 'line 3: "1,5" in column "level" has a decimal comma among'],
    [european, 'has a decimal comma; correct it, or set decimal = ","', { decimal: "." }],
    [
      "time,level\n1,2\n2,2,5",
      "line 3: there are 3 cells, but the header has 2; if numbers hold commas",
    ],
    ["time,level,\n1,2,5", "line 2: there are 3 cells"],
    ["time level c\n1 2 3\n2 3", "line 3: there are 2 cells, but the header has 3; write NA"],
    ["time,level,c\n2,3\n1,2,3", "line 2: there are 2 cells"],
    ['time,level\n1,"2\n2,3', "line 2: a quotation mark is out of place"],
    ["time,level,level\n1,2,3", 'line 1: columns 2 and 3 are both named "level"'],
    ["t,c\n1,2", 'one column for both "T" and "t"', { t: "t", value: "T" }],
    ["A title\ntime;levels\n1;2", 'd has no column "level"; did you mean "levels"?'],
    ["# time and level\ntime depth heat\n1 2 3", 'd has no column "level"'],
    [body, 'ask for columns by position, as "#2"'],
    [body, 'd has no column "#', { t: "#1", value: "#3" }],
    ["", "d: the file is empty"],
    ["time,level\n", "d has no readings"],
    ["time,level\n1,NA", "d has no readings, as every row lacks a cell"],
    [bytes("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "an old .xls workbook"],
    [bytes("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0\0\0\x01\0\x08"), "neither text nor a workbook"],
    [zipSync({ "d.csv": bytes(clean) }), "not an .xlsx workbook"],
    [xlsx({ A: cells }).subarray(0, 300), "this workbook is damaged"],
    [xlsx({ A: cells, B: cells }), 'choose one, as in sheet = "A"'],
    [xlsx({ Data: cells }), 'no sheet "Dta"; did you mean "Data"?', { sheet: "Dta" }],
    [clean, "d is not a workbook", { sheet: 1 }],
    [xlsx({ A: [...cells, [], [4, "high"]] }), 'd, sheet "A", row 6: "high"'],
    [xlsx({ A: [...cells, [4, raw("><f>B2*2</f><v/>")]] }), "a formula with no result"],
    [swollen(), "unpacks to more than the limit of 256 MiB"],
    [
      xlsx({ A: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
      "span more than the limit",
    ],
  ].map(([file, message, keys]) => [String(message), file, message, keys]),
)("refused: %s", async (_, file, message, keys) => {
  expect(await refusal(observed(file, keys))).toMatch(message);
});

test("input past the limits is refused", async () => {
  expect(await refusal(observed(new Uint8Array(LIMITS.dataBytes + 1)))).toMatch("256 MiB");
  expect(await refusal(observed("1\n".repeat(2 * LIMITS.rows)))).toMatch(
    "more rows than the limit",
  );
  expect(await refusal(observed("1,".repeat(LIMITS.lineLength)))).toMatch(
    "line 1: the line is longer",
  );
});

const number = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  fc.integer({ min: -99_999, max: 99_999 }).map((value) => value / 1000),
);
const form = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|", " ", "   ", ", "),
  decimal: fc.constantFrom(".", ","),
  stated: fc.boolean(),
  exponent: fc.constantFrom("e", "E", "D"),
  minus: fc.constantFrom("-", "−"),
  quoted: fc.boolean(),
  above: fc.constantFrom([], ["Well 7; level, by time", ""], ["# time level", "#"]),
  units: fc.boolean(),
  order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
  end: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
  encode: fc.constantFrom(
    String,
    (text) => `\ufeff${text}`,
    utf16,
    (text) => utf16(`\ufeff${text}`).swap16(),
  ),
});

test("any table, saved in any form and order, is read exactly", async () => {
  const row = fc.tuple(fc.nat(20), fc.option(number), number);
  const property = fc.asyncProperty(fc.array(row, { maxLength: 12 }), form, async (some, f) => {
    // Without the key, the last row shows the decimal mark.
    const rows = [...some, [30, f.stated ? 1 : 0.5, 1]];
    const quoted = f.quoted || f.delimiter.includes(f.decimal);
    const spell = (value) =>
      String(value ?? "NA")
        .replace(".", f.decimal)
        .replace("e", f.exponent)
        .replaceAll("-", f.minus);
    const table = [
      ["Time", "level", "other"],
      ...(f.units ? [["h", "m", "kg"]] : []),
      ...rows.map((r) => r.map(spell)),
    ];
    const lines = table.map((r) =>
      f.order.map((k) => (quoted ? `"${r[k]}"` : r[k])).join(f.delimiter),
    );
    const file = f.encode([...f.above, ...lines].join(f.end));
    const kept = rows.filter((r) => r[1] !== null).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    expect(await observed(file, f.stated ? { decimal: f.decimal } : {})).toEqual({
      ...expected,
      t: kept.map((r) => r[0]),
      values: kept.map((r) => r[1]),
      missing: rows.length - kept.length,
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test("a word in place of any number is refused with its line", async () => {
  const word = fc.stringMatching(/^[0-9]?[g-m][a-z]{0,5}$/).filter((text) => text !== "missing");
  const property = fc.asyncProperty(
    fc.nat(5),
    word,
    fc.constantFrom(",", " ", "\t"),
    async (k, text, delimiter) => {
      const rows = cells.map((row) => [...row]);
      rows[1 + (k >> 1)][k % 2] = text;
      const file = rows.map((row) => row.join(delimiter)).join("\n");
      expect(await refusal(observed(file))).toMatch(`d, line ${2 + (k >> 1)}: "${text}"`);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 100 });
});

test("any damage gives finite readings or a message, never a crash", async () => {
  const dated = "time level\n2021-03-04 10:00 1\n2021-03-04 11:00 2";
  const files = [clean, european, dated].map(bytes).concat(xlsx({ A: cells }));
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytes('",; \n#:-.')));
  const edits = fc.array(fc.tuple(fc.nat(), byte), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(fc.constantFrom(...files), edits, async (sound, changes) => {
    const file = Uint8Array.from(sound);
    for (const [at, value] of changes) file[at % file.length] = value;
    const result = await observed(file, {}, { unit: "h" }).catch((error) => error);
    if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
    else expect([...result.t, ...result.values].every(Number.isFinite)).toBe(true);
  });
  await fc.assert(property, { seed: 3, numRuns: 400 });
});
