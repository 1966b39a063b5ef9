// Wrappers round Node's functions that tell the current observer of each call.
import { AsyncLocalStorage } from "node:async_hooks";
import { isPackageLoading } from "./call-stack.js";
import type { Observer } from "./observer.js";

export type Spy = (args: unknown[]) => void;

export const currentObserver = new AsyncLocalStorage<Observer | undefined>();

/** For our own code, where a script calls it. */
export function unwatched<T>(task: () => T): T {
  return currentObserver.run(undefined, task);
}

/** Does nothing outside a watch. */
export function report(tell: (observer: Observer) => void): void {
  const observer = currentObserver.getStore();
  if (!observer) return;
  unwatched(() => {
    try {
      tell(observer);
    } catch {
      observer.reads.gap ??= "reads something that cannot be examined";
    }
  });
}

/** For a function whose reads cannot be seen. `what` follows the code's name in messages. */
export function gap(what: string): Spy {
  return () => {
    report(({ reads }) => {
      if (reads.gap === undefined && !isPackageLoading()) reads.gap = what;
    });
  };
}

export function spied<T extends object>(original: T, spy: Spy): T {
  const proxy: T = new Proxy(original, {
    apply(target, self, args: unknown[]): unknown {
      spy(args);
      return Reflect.apply(target as () => unknown, self, args);
    },
    construct(target, args: unknown[], made): object {
      spy(args);
      const type = target as new () => object;
      return Reflect.construct(type, args, made === proxy ? type : made) as object;
    },
  });
  return proxy;
}

export function wrap(owner: object, name: string, spy: Spy): void {
  const original: unknown = Reflect.get(owner, name);
  if (typeof original === "function") Reflect.set(owner, name, spied(original, spy));
}

/** Each method of a class tells when it is called. */
export function wrapMethods(type: { readonly prototype?: object }, spy: Spy): void {
  const { prototype = {} } = type;
  for (const [name, method] of Object.entries(Object.getOwnPropertyDescriptors(prototype)))
    if (name !== "constructor" && method.writable) wrap(prototype, name, spy);
}
