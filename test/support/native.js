// Native tags, and the small project that most tests start from.

export const provider = (name, text) =>
  `<!-- {@${name}} -->\n\n${text}\n\n<!-- {/${name.split(":")[0]}} -->\n`;

/** `tag` is a name with any arguments and transformers. */
export const consumer = (tag, text) =>
  `<!-- {=${tag}} -->\n${text === undefined ? "" : `\n${text}\n\n`}<!-- {/${/^\w+/.exec(tag)[0]}} -->\n`;

export const template = (text) => provider("install", text);

export const readme = (text, ending = "The end.") =>
  `# Title\n\n${consumer("install", text)}\nOne.\nTwo.\nThree.\nFour.\n\n${ending}\n`;

export const BASIC = {
  "docs.t.md": template("old"),
  "README.md": readme("old"),
  "notes.txt": "notes\n",
};
