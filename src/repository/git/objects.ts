import type { Repository } from "./repository.js";
import { cannotStart, gitFailed, spawnGit, type GitProcess } from "./run.js";

export type Content = Buffer | "huge";

interface Request {
  resolve(blob: Content): void;
  reject(error: Error): void;
}

const ARGS = ["cat-file", "--batch"];
const LINE_FEED = 0x0a;

/** Reads any number of blobs and trees through one git process. */
export class ObjectReader {
  private child: GitProcess | undefined;
  private failure: Error | undefined;
  private readonly requests = new Map<number, Request>();
  private asked = 0;
  private answered = 0;
  private unsent = "";
  private header = "";
  /** The blob being received, and the bytes still to come with its line feed. */
  private body: { chunks: Buffer[] | undefined; left: number } | undefined;

  constructor(
    private readonly repository: Repository,
    private readonly maxBytes: number,
  ) {}

  read(oid: string): Promise<Content> {
    if (this.failure) return Promise.reject(this.failure);
    const { stdin } = this.start();
    if (this.unsent === "") {
      process.nextTick(() => {
        stdin?.write(this.unsent);
        this.unsent = "";
      });
    }
    this.unsent += `${oid}\n`;
    return new Promise((resolve, reject) => this.requests.set(this.asked++, { resolve, reject }));
  }

  /** Starts git ahead of the first read. */
  start(): GitProcess {
    return (this.child ??= this.spawn());
  }

  close(): void {
    if (!this.child) return;
    for (const stream of this.child.stdio) stream?.destroy();
    this.child.unref();
  }

  private spawn(): GitProcess {
    const child = spawnGit(this.repository, ARGS, true);
    let stderr = "";
    const fail = (error: Error): void => {
      this.failure ??= error;
      for (const request of this.requests.values()) request.reject(this.failure);
    };
    child.stdout.on("data", (chunk: Buffer) => {
      for (let rest = chunk; rest.length > 0;) rest = rest.subarray(this.receive(rest));
    });
    child.stderr.on("data", (chunk: Buffer) => (stderr += chunk.toString()));
    child.on("error", (error) => {
      fail(cannotStart(error));
    });
    child.on("close", () => {
      fail(gitFailed(ARGS, stderr));
    });
    return child;
  }

  /** Takes the next header or body from `bytes`, and says how many it took. */
  private receive(bytes: Buffer): number {
    const { body } = this;
    if (body) {
      const taken = Math.min(body.left, bytes.length);
      body.chunks?.push(bytes.subarray(0, taken));
      body.left -= taken;
      if (body.left > 0) return taken;
      this.body = undefined;
      this.nextRequest()?.resolve(
        body.chunks ? Buffer.concat(body.chunks).subarray(0, -1) : "huge",
      );
      return taken;
    }
    const end = bytes.indexOf(LINE_FEED);
    this.header += bytes.toString("latin1", 0, end < 0 ? bytes.length : end);
    if (end < 0) return bytes.length;
    // "OID TYPE SIZE", or "OID missing".
    const size = Number(this.header.split(" ")[2]);
    if (Number.isNaN(size)) this.nextRequest()?.reject(gitFailed(ARGS, this.header));
    else this.body = { chunks: size > this.maxBytes ? undefined : [], left: size + 1 };
    this.header = "";
    return end + 1;
  }

  private nextRequest(): Request | undefined {
    const request = this.requests.get(this.answered);
    this.requests.delete(this.answered++);
    return request;
  }
}
