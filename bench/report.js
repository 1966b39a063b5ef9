import { execFileSync } from "node:child_process";
import os from "node:os";
import { TAGS } from "./repository.js";

const LABELS = {
  floor: "floor",
  quiet: "hook, no block affected",
  provider: "hook, ten consumers",
  cold: "the same, no cache",
  check: "`check`, no cache",
  suggest: "`suggest`",
  rival: "markdown-magic 4.11",
};

const atMost = (limit, of) => ({
  text: `at most ${limit} x ${of}`,
  of,
  holds: (ratio) => ratio <= limit,
});
const faster = (limit) => ({
  text: `at least ${limit} x faster than markdown-magic`,
  of: "rival",
  holds: (ratio) => ratio >= limit,
});

const TARGETS = {
  10_000: {
    quiet: atMost(1.5, "floor"),
    provider: atMost(2, "floor"),
    cold: faster(2),
    check: faster(3),
    suggest: { ...atMost(5, "check"), memory: 300 },
  },
  100_000: {
    quiet: atMost(1.5, "floor"),
    provider: atMost(3, "floor"),
    cold: atMost(12, "10,000 files"),
    check: atMost(12, "10,000 files"),
    suggest: { ...atMost(12, "10,000 files"), memory: Infinity },
  },
};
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
      const ratios = {
        floor: time / median(results.floor),
        check: time / median(results.check),
        rival: median(find(files, "markdown-magic")?.rival) / time,
        "10,000 files": time / median(find(10_000, tags)?.[name]),
      };
      // Loading a config or a formatter is the project's own cost, which only a quiet commit escapes.
      const target = TAGS[tags].config && name !== "quiet" ? undefined : TARGETS[files]?.[name];
      const ratio = ratios[target?.of];
      const isJudged = target && !Number.isNaN(ratio);
      const holds =
        !isJudged || (target.holds(ratio) && memory < (target.memory ?? MEMORY_TARGETS[files]));
      allHold &&= holds;
      const verdict = isJudged
        ? `${target.text}: ${ratio.toFixed(2)}${holds ? "" : " MISSED"}`
        : "";
      rows.push([
        files.toLocaleString("en"),
        tags,
        LABELS[name],
        time.toFixed(0),
        ratios.floor.toFixed(2),
        memory.toFixed(0),
        verdict,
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
