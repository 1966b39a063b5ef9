import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type Command,
  type Connection,
  type ExecuteCommandParams,
  type Location,
} from "vscode-languageserver";
import { escapeLine } from "../text/quoting.js";
import type { Offers } from "./offers.js";

/** VS Code keeps the commands of all servers in one table, and runs one server for each folder. */
const GO_TO = `docs-staged.goTo.${process.pid}`;
const FINISH = `docs-staged.finish.${process.pid}`;
export const COMMANDS = [GO_TO, FINISH];

/** Only a menu that is still open can hold one of the commands that wait. */
const MOST_WAITING = 100;

export interface Destination extends Location {
  /** Its path and line. */
  readonly label: string;
}

/** The editor: what it offers, and what a click in it has us do. */
export class Client {
  private readonly waiting = new Map<number, () => Promise<unknown>>();
  private lastId = 0;

  constructor(
    readonly connection: Connection,
    readonly offers: Offers,
  ) {}

  /** A command that opens a place. Of several, the user picks one. */
  goingTo(title: string, destinations: readonly Destination[]): Command {
    return { title, command: GO_TO, arguments: [...destinations] };
  }

  /** A command that does `work`, once. */
  doing(title: string, work: () => Promise<unknown>): Command {
    this.waiting.set(++this.lastId, work);
    this.waiting.delete(this.lastId - MOST_WAITING);
    return { title, command: FINISH, arguments: [this.lastId] };
  }

  async execute({ command, arguments: args = [] }: ExecuteCommandParams): Promise<void> {
    if (command === GO_TO) return this.goTo(args as Destination[]);
    const id = Number(args[0]);
    const work = command === FINISH ? this.waiting.get(id) : undefined;
    if (!work) throw refusal("This action is out of date. Ask for it again.");
    this.waiting.delete(id);
    await work();
  }

  tell(message: string, type: MessageType = MessageType.Info): Promise<void> {
    // VS Code makes a link of `[text](target)`, which a file's name may hold.
    const plain = escapeLine(message).replaceAll("](", "] (");
    return this.connection.sendNotification(ShowMessageNotification.type, { type, message: plain });
  }

  private async goTo(destinations: readonly Destination[]): Promise<void> {
    const { window } = this.connection;
    const labels = destinations.map(({ label }) => label);
    if (!this.offers.showsDocuments) return this.tell(`See ${labels.join(", ")}.`);
    const choices = labels.map((title) => ({ title }));
    const choice =
      choices.length > 1 ? await window.showInformationMessage("Go to", ...choices) : choices[0];
    const chosen = destinations.find(({ label }) => label === choice?.title);
    if (chosen)
      await window.showDocument({ uri: chosen.uri, selection: chosen.range, takeFocus: true });
  }
}

/** The answer to a request that is understood, but cannot be met. */
export function refusal(message: string): Error {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}
