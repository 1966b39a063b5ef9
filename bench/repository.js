// Of the tracked files, 80% are source, 10% plain Markdown, and 10% Markdown with one block.
// Each provider has ten consumers. All is committed and in sync.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

export const sharedText = (edition) =>
  `Edition ${edition} of a shared paragraph.\n\n- install it\n- run it`;

const native = (sign, id, text) =>
  `<!-- {${sign}part${id}} -->\n\n${text}\n\n<!-- {/part${id}} -->\n`;

const DIALECTS = {
  native: {
    provider: (id, text) => [`.templates/t${id}.t.md`, native("@", id, text)],
    block: (id, text) => native("=", id, text),
  },
  "markdown-magic": {
    provider: (id, text) => [`parts/t${id}.txt`, `${text}\n`],
    block: (id, text) => `<!-- docs FILE src=../../parts/t${id}.txt -->\n${text}\n<!-- /docs -->\n`,
  },
};

export const LINKING = Array.from({ length: 10 }, (_, n) => `guides/g${n}.md`);

/** Each kind of project: its tags, and any config. */
export const TAGS = {
  ...DIALECTS,
  script: {
    ...DIALECTS["markdown-magic"],
    config: {
      "md.config.js": `const version = require("fs").readFileSync("VERSION", "utf8");
module.exports = { transforms: { VERSION: () => version } };\n`,
      VERSION: "1.0.0",
    },
  },
  typescript: {
    ...DIALECTS.native,
    config: {
      "docs-staged.config.ts": `import { basename } from "node:path";
export default { generators: { page: ({ path }: { path: string }) => basename(path) } };\n`,
    },
  },
  links: {
    ...DIALECTS.native,
    config: {
      ".docs-stagedrc.json": '{ "links": true }\n',
      "handbook.md": "# Handbook\n",
      ...Object.fromEntries(LINKING.map((name) => [name, "[Handbook](../handbook.md)\n"])),
    },
  },
  prettier: {
    ...DIALECTS.native,
    config: { ".docs-stagedrc.json": '{ "prettier": true }\n', ".gitignore": "node_modules\n" },
  },
};

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("");
const place = (top, index, extension) => `${top}/p${Math.floor(index / 50)}/f${index}.${extension}`;

const code = (index, count) =>
  lines(count, (n) => `export const value${index}_${n} = compute(${n}); // step\n`);

/** Every twentieth note has a copy of some code, and shares a passage with one other note. */
function copies(note) {
  if (note % 20 !== 1) return "";
  const passage = lines(
    4,
    (n) => `Sentence ${n} of the passage that pair ${Math.floor(note / 40)} has in common.\n`,
  );
  return `\`\`\`ts\n${code(note, 6)}\`\`\`\n\n${passage}\n`;
}

function prose(page) {
  const part = (n) =>
    `## Part ${n}\n\nPage ${page} explains \`option${n}\` at length, with a [link](./f${n}.md).\n\n` +
    `\`\`\`sh\nrun --step ${n}\n\`\`\`\n\n`;
  return `${lines(12, part)}End.\n`;
}

export class BenchRepository {
  constructor(root, files, tags, env) {
    Object.assign(this, { root, files, tags: TAGS[tags], env, providers: files / 100 });
  }

  git(...args) {
    return execFileSync("git", args, {
      cwd: this.root,
      env: this.env,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
  }

  write(name, text) {
    fs.mkdirSync(path.dirname(path.join(this.root, name)), { recursive: true });
    fs.writeFileSync(path.join(this.root, name), text);
  }

  /** The files that show provider 0. */
  get consumers() {
    return Array.from({ length: 10 }, (_, n) => place("docs", n * this.providers, "md"));
  }

  create() {
    this.write("package.json", '{ "name": "bench", "version": "1.0.0", "private": true }\n');
    for (const [name, text] of Object.entries(this.tags.config ?? {})) this.write(name, text);
    if (this.tags === TAGS.prettier)
      fs.symlinkSync(
        path.join(import.meta.dirname, "../node_modules"),
        path.join(this.root, "node_modules"),
      );
    for (let id = 0; id < this.providers; id++)
      this.write(...this.tags.provider(id, sharedText(id)));
    for (let index = 0; index < this.files * 0.8; index++) {
      this.write(place("src", index, "ts"), code(index, 40));
    }
    for (let index = 0; index < this.files * 0.1; index++) {
      const id = index % this.providers;
      this.write(place("notes", index, "md"), `# Note ${index}\n\n${copies(index)}${prose(index)}`);
      this.write(
        place("docs", index, "md"),
        `# Guide ${index}\n\n${this.tags.block(id, sharedText(id))}\n${prose(index)}`,
      );
    }
    this.git("init", "--quiet");
    this.git("config", "gc.auto", "0");
    this.write(".git/info/exclude", ".mdt\n");
    this.git("add", "--all");
    this.commit();
    this.git("repack", "-adq");
  }

  commit() {
    this.git(
      "-c",
      "user.name=bench",
      "-c",
      "user.email=bench@example.com",
      "commit",
      "--quiet",
      "--message=step",
    );
  }
}
