import {
  DecorationRangeBehavior,
  Disposable,
  ThemeColor,
  window,
  workspace,
  type Range,
  type TextDocument,
  type TextEditor,
} from "vscode";

const STYLE = {
  backgroundColor: new ThemeColor("docsStaged.generatedBackground"),
  rangeBehavior: DecorationRangeBehavior.ClosedClosed,
};

/** Gives generated text a faint background, in each editor that shows it. */
export class Tint implements Disposable {
  private readonly lines = window.createTextEditorDecorationType({ ...STYLE, isWholeLine: true });
  private readonly words = window.createTextEditorDecorationType(STYLE);
  private readonly known = new WeakMap<TextDocument, { version: number; ranges: Range[] }>();
  private readonly listener = window.onDidChangeVisibleTextEditors((editors) => {
    for (const editor of editors) this.paint(editor);
  });

  set(uri: string, version: number, ranges: Range[]): void {
    const document = workspace.textDocuments.find((one) => one.uri.toString() === uri);
    if (!document) return;
    this.known.set(document, { version, ranges });
    for (const editor of window.visibleTextEditors) {
      if (editor.document === document) this.paint(editor);
    }
  }

  dispose(): void {
    Disposable.from(this.lines, this.words, this.listener).dispose();
  }

  private paint(editor: TextEditor): void {
    const { document } = editor;
    const known = this.known.get(document);
    // Until the server has caught up, the editor moves the old tint with the text.
    if (known?.version !== document.version) return;
    const fillsLines = ({ start, end }: Range): boolean =>
      start.character === 0 && end.isEqual(document.lineAt(end).range.end);
    editor.setDecorations(this.lines, known.ranges.filter(fillsLines));
    editor.setDecorations(
      this.words,
      known.ranges.filter((range) => !fillsLines(range)),
    );
  }
}
