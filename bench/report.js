import { execFileSync } from "node:child_process";
import os from "node:os";
import { TAGS } from "./repository.js";

const LABELS = {
  floor: "floor",
  quiet: "hook, no block affected",
  provider: "hook, ten consumers",
  cold: "the same, no cache",
  page: "hook, a page edited",
  rename: "hook, a rename with ten links",
  check: "`check`, no cache",
  suggest: "`suggest`",
  magic: "markdown-magic 4.11",
  mdtQuiet: "`mdt update`, no block affected",
  mdtUpdate: "`mdt update`, ten consumers",
  mdtUpdateCold: "`mdt update`, no cache",
  mdtCheck: "`mdt check`",
  mdtCheckCold: "`mdt check`, no cache",
};

/** Each is the most that some work may take, as a multiple of other work. */
const TARGETS = {
  10_000: {
    quiet: { floor: 1.5, mdtQuiet: 0.5 },
    provider: { floor: 2.5, mdtUpdate: 1 },
    cold: { magic: 0.5 },
    check: { magic: 0.33, mdtCheck: 1 },
    suggest: { check: 5 },
  },
  100_000: {
    quiet: { floor: 1.5 },
    provider: { floor: 3 },
    cold: { smaller: 12 },
    check: { smaller: 12 },
    suggest: { smaller: 12 },
  },
};
/** Loading a config or a formatter is the project's own cost, which only a quiet commit escapes. */
const TARGETS_WITH_CONFIG = { quiet: { floor: 1.5 } };
const TARGETS_AT_10_000 = {
  prettier: { provider: { floor: 9 } },
  links: { page: { floor: 1.5 }, rename: { floor: 5 } },
};
const MEMORY_OF_SUGGEST = { 10_000: 300, 100_000: 400 };
const MEMORY_TARGETS = { 10_000: 100, 100_000: 300 };

function median({ times } = { times: [] }) {
  const sorted = times.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

/** Prints a Markdown table, and says whether every target that could be measured holds. */
export function printReport(measured) {
  const find = (files, tags) =>
    measured.find((one) => one.files === files && one.tags === tags)?.results;
  const rows = [];
  let allHold = true;
  for (const { files, tags, results } of measured) {
    for (const name of Object.keys(LABELS).filter((key) => results[key])) {
      const [time, { memory }] = [median(results[name]), results[name]];
      const timeOf = (other) =>
        median(
          other === "smaller"
            ? find(10_000, tags)?.[name]
            : other === "magic"
              ? find(files, "markdown-magic")?.magic
              : results[other],
        );
      const withConfig = {
        ...TARGETS_WITH_CONFIG,
        ...(files === 10_000 && TARGETS_AT_10_000[tags]),
      };
      const targets = (TAGS[tags].config && files in TARGETS ? withConfig : TARGETS[files])?.[name];
      const verdicts = Object.entries(targets ?? {})
        .map(([other, limit]) => ({ other, limit, ratio: time / timeOf(other) }))
        .filter(({ ratio }) => !Number.isNaN(ratio))
        .map(
          ({ other, limit, ratio }) =>
            `${limit} x ${LABELS[other] ?? "10,000 files"}: ${ratio.toFixed(2)}${ratio > limit ? " MISSED" : ""}`,
        );
      const mostMemory = (name === "suggest" ? MEMORY_OF_SUGGEST : MEMORY_TARGETS)[files];
      if (targets && !TAGS[tags].config && memory > mostMemory)
        verdicts.push(`${mostMemory} MiB: MISSED`);
      allHold &&= !verdicts.join().includes("MISSED");
      rows.push([
        files.toLocaleString("en"),
        tags,
        LABELS[name],
        time.toFixed(0),
        (time / median(results.floor)).toFixed(2),
        memory?.toFixed(0) ?? "",
        verdicts.join("; "),
      ]);
    }
  }
  const head = ["Files", "Tags", "Work", "Median ms", "x floor", "Peak MiB", "Target"];
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  const git = execFileSync("git", ["--version"], { encoding: "utf8" }).trim();
  console.log(
    `\n${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}, Node ${process.version}, ${git}`,
  );
  return allHold;
}
