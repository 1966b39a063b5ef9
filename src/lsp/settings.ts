import type { InitializeParams } from "vscode-languageserver";
import { ownValue } from "../formats/data/values.js";
import { fileOfUri } from "./file-uris.js";

/** What the editor says of itself at the start. */
export interface Settings {
  /** The folders that it has open, as it spells them. */
  readonly folders: readonly string[];
  /** Whether the project's own code may run. */
  readonly trusted: boolean;
  /** Whether it sends each file that it opens, of any kind. */
  readonly sendsEveryFile: boolean;
}

export function settingsOf(params: InitializeParams): Settings {
  const named = params.workspaceFolders?.map(({ uri }) => uri) ?? [];
  const uris = named.length > 0 ? named : [ownValue(params, "rootUri")];
  const isOn = (option: string): boolean => ownValue(params.initializationOptions, option) === true;
  return {
    folders: uris.flatMap((uri) => fileOfUri(uri) ?? []),
    trusted: isOn("trusted"),
    sendsEveryFile: isOn("sendsEveryFile"),
  };
}
