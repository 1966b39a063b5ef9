import {
  CompletionItemKind,
  InsertTextMode,
  MarkupKind,
  type ClientCapabilities,
} from "vscode-languageserver";
import { ownValue } from "../formats/data/values.js";

/** The optional parts of the protocol that the client has, and that we have a use for. */
export interface Offers {
  readonly watchesFiles: boolean;
  readonly relativePatterns: boolean;
  readonly appliesEdits: boolean;
  readonly versionedEdits: boolean;
  readonly showsDocuments: boolean;
  readonly refreshesLenses: boolean;
  readonly actionLiterals: boolean;
  readonly preferredActions: boolean;
  readonly disabledActions: boolean;
  readonly preparesRename: boolean;
  readonly nestedSymbols: boolean;
  readonly markdownHover: boolean;
  readonly snippets: boolean;
  readonly indentsOnRequest: boolean;
  readonly folderItems: boolean;
  readonly mostFolds: number | undefined;
  /** Our own addition to the protocol; see `generated-text.ts`. */
  readonly generatedText: boolean;
}

export function offersOf(capabilities: ClientCapabilities = {}): Offers {
  const { workspace, window, textDocument = {} } = capabilities;
  const { codeAction, completion, documentSymbol, foldingRange, hover, rename } = textDocument;
  const item = completion?.completionItem;
  return {
    watchesFiles: !!workspace?.didChangeWatchedFiles?.dynamicRegistration,
    relativePatterns: !!workspace?.didChangeWatchedFiles?.relativePatternSupport,
    appliesEdits: !!workspace?.applyEdit,
    versionedEdits: !!workspace?.workspaceEdit?.documentChanges,
    showsDocuments: !!window?.showDocument?.support,
    refreshesLenses: !!workspace?.codeLens?.refreshSupport,
    actionLiterals: !!codeAction?.codeActionLiteralSupport,
    preferredActions: !!codeAction?.isPreferredSupport,
    disabledActions: !!codeAction?.disabledSupport,
    preparesRename: !!rename?.prepareSupport,
    nestedSymbols: !!documentSymbol?.hierarchicalDocumentSymbolSupport,
    markdownHover: !!hover?.contentFormat?.includes(MarkupKind.Markdown),
    snippets: !!item?.snippetSupport,
    indentsOnRequest: !!item?.insertTextModeSupport?.valueSet.includes(
      InsertTextMode.adjustIndentation,
    ),
    folderItems: !!completion?.completionItemKind?.valueSet?.includes(CompletionItemKind.Folder),
    mostFolds: foldingRange?.rangeLimit,
    generatedText: ownValue(capabilities.experimental, "generatedText") === true,
  };
}
