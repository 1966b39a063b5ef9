import { once } from "node:events";
import http from "node:http";
import test from "ava";
import { consumer } from "../support/native.js";
import { repository } from "../support/project.js";
import { importSource } from "../support/source.js";

const PAGE = "---\ntitle: A\n---\n\n# A\n\n## Use\n\nSee [b](b.md) and [the top](#a).\n";
const ROUTES = {
  "/text": (reply) => reply.end("remote text\r\n"),
  "/docs/a.md": (reply) => reply.end(PAGE),
  "/moved": (reply) => reply.writeHead(302, { location: "/text" }).end(),
  "/loop": (reply) => reply.writeHead(302, { location: "/loop" }).end(),
  "/away": (reply, port) =>
    reply.writeHead(302, { location: `http://localhost:${port}/text` }).end(),
  "/gone": (reply) => reply.writeHead(404).end("not found"),
  "/large": (reply) => reply.end("x".repeat(5000)),
  "/slow": (reply) => reply.write("part"),
};

async function serve(t, route, config = { remote: { allowHosts: ["127.0.0.1"] } }) {
  const requests = [];
  const server = http.createServer((request, reply) => {
    requests.push(request.url);
    ROUTES[request.url](reply, port);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  const stop = () => server.close().closeAllConnections();
  t.teardown(stop);
  const page = (text, path = route) => consumer(`remote:"http://127.0.0.1:${port}${path}"`, text);
  const project = repository(t, {
    ".docs-stagedrc.json": { maxFileSize: 1000, ...config },
    "README.md": page("old"),
  });
  return { project, page, requests, stop };
}

test.serial("update follows a redirect, and writes the text", async (t) => {
  const { project, page } = await serve(t, "/moved");
  t.is((await project.runAsync("update")).code, 0);
  t.is(project.read("README.md"), page("remote text"));
});

for (const [route, message] of [
  ["/gone", /status 404/],
  ["/loop", /redirects more than 5 times/],
  ["/large", /over the limit of 1000 bytes/],
  ["/away", /localhost is a loopback/],
]) {
  test.serial(`${route} is an error, and is never written`, async (t) => {
    const { project, page, requests } = await serve(t, route);
    const { code, stderr } = await project.runAsync("update");
    t.is(code, 2);
    t.regex(stderr, message);
    t.is(project.read("README.md"), page("old"));
    t.false(requests.includes("/text"));
  });
}

test.serial("a loopback host that the config does not list gets no request", async (t) => {
  const { project, requests } = await serve(t, "/text", {});
  t.regex((await project.runAsync("check")).stderr, /remote\.allowHosts/);
  t.deepEqual(requests, []);
});

for (const state of ["too slow", "down"]) {
  test.serial(`with a server that is ${state}, the body is kept with a warning`, async (t) => {
    const { project, page, stop } = await serve(t, "/slow", {
      timeLimit: 0.3,
      remote: { allowHosts: ["127.0.0.1"] },
    });
    if (state === "down") stop();
    const { code, stderr } = await project.runAsync("update");
    t.is(code, 0);
    t.regex(stderr, /warning: .* could not be fetched/);
    t.is(project.read("README.md"), page("old"));
  });
}

test.serial("the hook fetches only for a tag that is new or changed", async (t) => {
  const { project, page, requests } = await serve(t, "/gone");
  t.like(await project.stage({ "README.md": `More.\n${page("old")}` }).runAsync(), {
    code: 0,
    output: "",
  });
  t.deepEqual(requests, []);
  t.is((await project.stage({ "README.md": page("old", "/text") }).runAsync()).code, 0);
  t.is(project.staged("README.md"), page("remote text", "/text"));
});

test("the address rule, with no connection", async (t) => {
  const { mayConnect } = await importSource("generators/remote/public-address");
  const url = new URL("https://docs.example:8443/");
  const refused =
    "127.0.0.1 0.0.0.0 10.1.2.3 172.31.0.1 192.168.1.1 169.254.1.1 100.64.0.1 224.0.0.1 ::1 :: fe80::1%eth0 fd00::1 ::ffff:10.0.0.1 ::ffff:7f00:1 64:ff9b::a00:1 nonsense";
  for (const address of refused.split(" "))
    t.false(mayConnect(url, address, ["other.example"]), address);
  for (const address of ["203.0.113.7", "172.32.0.1", "2001:db8::1", "::ffff:203.0.113.7"])
    t.true(mayConnect(url, address, []), address);
  t.true(mayConnect(url, "10.0.0.1", ["Docs.Example"]));
  t.true(mayConnect(url, "10.0.0.1", ["docs.example:8443"]));
  t.false(mayConnect(url, "10.0.0.1", ["docs.example:443"]));
});

test.serial("a page loses its front matter, keeps its links, and takes a part", async (t) => {
  const { project, page } = await serve(t, "/docs/a.md");
  const parts = ["", "#use", "#L5"].map((part) => page("old", `/docs/a.md${part}`));
  t.is((await project.write({ "README.md": parts.join("\n") }).runAsync("update")).code, 0);
  const bodies = project
    .read("README.md")
    .replaceAll(/:\d+\//g, "/")
    .match(/(?<=\} -->\n\n)[^<]+(?=\n\n<)/g);
  const link = "See [b](http://127.0.0.1/docs/b.md) and [the top]";
  t.deepEqual(bodies, [
    `# A\n\n## Use\n\n${link}(#a).`,
    `## Use\n\n${link}(http://127.0.0.1/docs/a.md#a).`,
    "# A",
  ]);
});

test.serial("a body with the text just as it was fetched stays in sync", async (t) => {
  const { project, page } = await serve(t, "/docs/a.md");
  const pages = ["", "#use", "#nothing"].map((part) => page(PAGE.trim(), `/docs/a.md${part}`));
  t.is((await project.write({ "README.md": pages.join("\n") }).runAsync("check")).code, 0);
  project.write({ "README.md": page("old", "/docs/a.md#usee") });
  t.regex((await project.runAsync("check")).stderr, /Did you mean "use"/);
});
