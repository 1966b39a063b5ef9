import type { Profile } from "./profiles.js";

export const NOTICE_START = " The below ";

/** Before version 3, a comment above included text names its source. */
export function withNotice(
  text: string,
  profile: Profile,
  kind: "content" | "code snippet",
  src: string,
): string {
  if (profile.generation !== "classic") return text;
  return `<!--${NOTICE_START}${kind} is automatically added from ${src} -->\n${text}`;
}
