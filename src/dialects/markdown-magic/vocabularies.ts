// Which tag words a document is read with, and which version they mean.
import { messageOf, Problem } from "../../core/diagnostic.js";
import type { Comment } from "../../formats/markdown/comments.js";
import { nameOf } from "../../text/paths.js";
import { NOTICE_START } from "./notices.js";
import { V2, V3, V4, type Profile } from "./profiles.js";
import { declaredProfile, roughProfile, textSetting, type Settings } from "./settings.js";
import { readTag, type Vocabulary } from "./tags.js";

export function vocabulariesFor(
  settings: Settings,
  path: string,
  comments: readonly Comment[],
): Vocabulary[] {
  const declared = declaredProfile(settings.host, path);
  const rough = roughProfile(settings.host, path);
  if (["matchWord", "open", "close"].some((key) => textSetting(settings, key))) {
    const guess = rough ?? guessProfile(settings, comments);
    return [{ ...ownWords(settings, declared ?? guess), roughProfile: guess }];
  }
  // Projects keep their old words after an upgrade.
  return [V4, V3, V2].map((owner) => {
    const profile = declared ?? owner;
    const grammar = owner === V2 ? profile.generation : "modern";
    return { profile, roughProfile: rough ?? owner, grammar, open: owner.open, close: owner.close };
  });
}

function ownWords(settings: Settings, profile: Profile): Vocabulary {
  const word = textSetting(settings, "matchWord");
  const [open, close] = [textSetting(settings, "open"), textSetting(settings, "close")];
  const allowsBare = profile.readsNames && open !== undefined && settings.values.close === false;
  const listsNames = profile.readsNames && open !== undefined && (allowsBare || !(close ?? word));
  return {
    profile,
    roughProfile: profile,
    grammar: (open ?? close) ? "modern" : profile.generation,
    open: open ?? (word ? `${word}:START` : profile.open),
    close: close ?? (word ? `${word}:END` : profile.close),
    names: listsNames ? namePattern(open, settings) : undefined,
    allowsBare,
  };
}

function namePattern(open: string, settings: Settings): RegExp {
  try {
    return new RegExp(`^(?:${open})$`, "i");
  } catch (error) {
    throw new Problem({
      code: "bad-config",
      message: `with no \`close\`, \`open\` is a pattern for names: ${messageOf(error)}`,
      remedy: "Correct the pattern, or set `close` as well.",
      place: settings.placeOf("open"),
    });
  }
}

/** Words of a project's own say nothing of its version, so this goes by what else it has. */
function guessProfile(settings: Settings, comments: readonly Comment[]): Profile {
  const modern = ownWords(settings, V4);
  let hasModernTag = false;
  for (const [index, { inner }] of comments.entries()) {
    if (!inner.includes(modern.open)) continue;
    if (comments[index + 1]?.inner.startsWith(NOTICE_START)) return V2;
    const tag = readTag(inner, modern);
    hasModernTag ||= tag?.kind === "open" && !isClassicCall(inner, tag.name, tag.optionText);
  }
  for (const { value } of settings.transforms.values()) {
    if (typeof value === "function" && value.length >= 2) return V2;
  }
  const hasModernConfig =
    nameOf(settings.file ?? "") === "md.config.js" ||
    ["open", "close", "syntax"].some((key) => textSetting(settings, key));
  return hasModernTag || hasModernConfig ? V4 : V2;
}

function isClassicCall(inner: string, name: string, optionText: string): boolean {
  return inner.includes(`(${name}:`) || (inner.includes(`(${name})`) && !optionText.includes("="));
}
