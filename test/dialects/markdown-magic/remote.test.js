import { once } from "node:events";
import http from "node:http";
import test from "ava";
import { folder } from "../../support/project.js";
import { entry, fence, v2, v4 } from "./blocks.js";

const PAGES = { "/a.md": "# Title\n\n## Use\n\nFly it.\n\n## End\n", "/a.py": "one\ntwo\n" };
const ALLOWED = { remote: { allowHosts: ["127.0.0.1"] } };

async function serve(t) {
  const server = http.createServer(({ url }, reply) => {
    reply.writeHead(url in PAGES ? 200 : 404).end(PAGES[url] ?? "Not here");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => server.close());
  return { server, origin: `http://127.0.0.1:${server.address().port}` };
}

async function update(t, readme, settings = true, rest = ALLOWED) {
  const project = folder(t, { "README.md": readme, ...entry(settings, rest) });
  return { ...(await project.runAsync("update")), readme: project.read("README.md") };
}

test("REMOTE and CODE fetch text", async (t) => {
  const { origin } = await serve(t);
  const page = (section, code, whole) =>
    v4(`REMOTE src=${origin}/a.md section=Use`, section) +
    v4(`CODE src=${origin}/a.py lines=2-2`, code) +
    v2(`REMOTE:url=${origin}/a.py`, whole);
  const { readme, output } = await update(t, page());
  t.is(readme, page("## Use\n\nFly it.", fence("py", "two"), "one\ntwo\n"), output);
});

test("a 404 is never written: it fails or warns, by version and `failOnMissingRemote`", async (t) => {
  const { origin } = await serve(t);
  const [modern, classic] = [v4, v2].map((block) => block(`REMOTE:url=${origin}/gone`, "kept"));
  for (const [page, settings, expected] of [
    [modern, true, 2],
    [modern, { failOnMissingRemote: false }, 0],
    [classic, true, 0],
  ]) {
    const { code, stderr, readme } = await update(t, page, settings);
    t.deepEqual([code, readme], [expected, page]);
    t.regex(stderr, /status 404/);
  }
});

test("a host that is not allowed is refused, whatever `failOnMissingRemote` says", async (t) => {
  const { origin } = await serve(t);
  const page = v4(`REMOTE url=${origin}/a.md`);
  const { code, stderr } = await update(t, page, { failOnMissingRemote: false }, {});
  t.is(code, 2);
  t.regex(stderr, /allowHosts/);
});

test("a dropped connection keeps the body, with a warning", async (t) => {
  const { server, origin } = await serve(t);
  server.on("connection", (socket) => socket.destroy());
  const page = v4(`REMOTE url=${origin}/a.md`, "kept");
  const { code, stderr, readme } = await update(t, page);
  t.deepEqual([code, readme], [0, page]);
  t.regex(stderr, /could not be fetched/);
});
