// Markdown made from names and data, which must stay text.

/** Text for one line, with nothing in it read as markup. */
export function escapeText(text: string): string {
  return text.replace(/[\\`*_[\]<>&~#]/g, "\\$&").replace(/\p{Cc}/gu, " ");
}

/** What stands between the parentheses of a link. */
export function destination(url: string): string {
  return url.replace(/[\s<>\p{Cc}]/gu, encodeURIComponent).replace(/[\\()]|&(?=[a-z#])/gi, "\\$&");
}

/** `label` is Markdown. */
export function link(label: string, url: string): string {
  return `[${label}](${destination(url)})`;
}

export function image(alt: string, url: string): string {
  return `!${link(escapeText(alt), url)}`;
}

/** Markdown that cannot end its table cell. */
export function tableCell(markdown: string): string {
  return markdown.replace(/\\.|\|/g, (token) => (token === "|" ? "\\|" : token));
}

/** A table with no padding. The cells are Markdown on one line. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => "-"), ...rows]
    .map((cells) => `| ${cells.map(tableCell).join(" | ")} |`)
    .join("\n");
}
