import { holds } from "../core/snapshot.js";
import { isInTestFolder, nameOf } from "../text/paths.js";
import type { Source } from "../text/source.js";

// The documents whose copies are meant to stay as they are.

const FOLDERS =
  /(?:^|\/)(?:node_modules|vendor(?:ed)?|third[-_]?party|bower_components|(?<!(?:packages|crates|apps|docs)\/)(?:dist|build|out|target|coverage)|_site|generated|(?:issue|pull_request)_template|\.changeset|change-?logs?|release[-_]?notes|licen[sc]es|versioned_docs|i18n|l10n|locales?|translations?)\//i;
/** What was true on its day: posts, minutes, decisions, results, and the way from one old version to the next. */
const DATED =
  /(?<!\d)(?:19|20)\d\d[-_/]?(?:0[1-9]|1[0-2])(?:[-_/]?[0-3]\d)?(?!\d)|(?:^|\/)(?:_?posts|blogs?|news|announcements|releases|meetings?|minutes|adrs?|decisions|rfcs?|archived?|v\d+(?:\.[\dx]+)*|\d+\.[\dx.]+)\/|(?:migrat|upgrad)[^/]*\d[^/]*$/i;
/** A tag would go into each project that is made from it. */
const SCAFFOLD = /(?:^|\/)(?:(?<!docs?\/)templates?(?:-[^/]+)?|[^/]*\{\{[^/]*)\//i;
/** Code in a test folder that is a test itself, and not what one reads. */
const TEST =
  /(?:(?:^|\/)_*tests?_*\/[^/]+|[._](?:test|spec)|\/test_[^/]+)\.(?:[cm]?[jt]sx?|py|rs|go|java|rb)$/;
const FIXTURES =
  /(?:^|\/)(?:[^/]*[-_]fixtures?|testsuite|golden|playground|bench\w*\/(?:samples|data|inputs?))\/|\.(?:fixture\.\w+|snap)$/i;
const NAMES =
  /^(?:(?:changes|history|news|releases|notices?)(?:[-_.]v?\d.*)?\.\w+$|(?:change-?log|release[-_]?notes|(?:un)?licen[sc]es?|copying|third[-_]party|code[-_]of[-_]conduct|(?:issue|pull_request)_template)[-_.])|[-_.](?:change-?log|licen[sc]e|generated|snap)\./i;
/** A heading or a sentence may speak of generated things, so only a comment or a first line counts. */
const GENERATED =
  /(?:<!--|^)(?:(?!-->)[^\n]|\n(?!\n)){0,200}?(?:@generated|do not (?:edit|modify)|(?:file|document|page) (?:is|was|has been) (?:auto(?:matically)?[- ]?)?generated|auto-?generated (?:file|by|from))/i;
const GENERATED_AT_END = /\n\W*(?:auto-?)?generated (?:by|with) .*\s*$/i;
/** A site offers no link to edit a page that is generated. */
const NOT_EDITABLE = /^(?:editLink|editUrl|custom_edit_url): *(?:false|null)$/m;
const DATED_TITLE = /^# .*\b(?:19|20)\d\d-\d\d-\d\d/m;
const LANGUAGE =
  /[/._-](?:ar|bn|br|cn|cs|da|de|el|es|fa|fi|fr|he|hi|hu|id|it|ja|jp|ko|kr|nb|nl|no|pl|pt|ro|ru|sv|th|tr|tw|uk|ua|vi|zh)(?:[-_](?:[a-z]{2}|han[st]))?(?=\/|\.[a-z]+$)/i;
const HEAD_LENGTH = 600;

/** Whether a file is built, borrowed, or kept for tests. */
export function isSecondHand(path: string): boolean {
  return FOLDERS.test(path) || FIXTURES.test(path) || isInTestFolder(path);
}

export function isFixture(path: string): boolean {
  return FIXTURES.test(path) || (isInTestFolder(path) && !TEST.test(path));
}

export function isRecord(path: string): boolean {
  return NAMES.test(nameOf(path)) || DATED.test(path);
}

/** `paths` are all the files, sorted. */
export function isLeftOut({ path, text }: Source, paths: readonly string[]): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  // Some tools mark only their own part of a page.
  const isGenerated = GENERATED.test(head) && !/<!--[^>]*\b(?:start|begin)\b/i.test(head);
  return (
    isSecondHand(path) ||
    isRecord(path) ||
    DATED_TITLE.test(head) ||
    SCAFFOLD.test(path) ||
    isGenerated ||
    NOT_EDITABLE.test(head) ||
    GENERATED_AT_END.test(text.slice(-HEAD_LENGTH)) ||
    isTranslation(path, paths)
  );
}

/** A code such as `cs` or `id` may mean something else, so the page that it translates must exist. */
function isTranslation(path: string, paths: readonly string[]): boolean {
  const whole = `/${path}`;
  const code = LANGUAGE.exec(whole)?.[0];
  if (code === undefined) return false;
  const originals = ["", "en", "en-US", "en_US", "EN"].map((one) =>
    whole.replace(LANGUAGE, one && code.charAt(0) + one).slice(1),
  );
  return (
    /^.(?:zh|ja|ko|..[-_])/i.test(code) ||
    (/^readme\W/i.test(nameOf(path)) && !code.startsWith("/")) ||
    originals.some((original) => holds(paths, original))
  );
}
