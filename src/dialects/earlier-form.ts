import type { Rendered } from "../core/block.js";
import { Problem } from "../core/diagnostic.js";

function fits({ body, accepts }: Rendered, stored: string): boolean {
  return stored === body || accepts?.(stored) === true;
}

/**
 * Lets a second form of a body be in sync too. Documents hold text for the version that the range
 * in package.json names, which may not be the installed one. It is rendered only for a stale body.
 */
export async function orEarlierForm(
  rendered: Rendered,
  stored: string,
  renderEarlier: () => Promise<Rendered | undefined>,
): Promise<Rendered> {
  if (fits(rendered, stored)) return rendered;
  const earlier = await renderEarlier().catch((error: unknown) => {
    if (error instanceof Problem) return undefined;
    throw error;
  });
  if (!earlier) return rendered;
  return { body: rendered.body, accepts: (body) => fits(rendered, body) || fits(earlier, body) };
}
