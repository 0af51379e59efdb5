import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { FrameError } from "../../../errors.js"
import { Pacer } from "../kernels/pacer.js"
import type { Cursor, Execution, Open } from "./cursor.js"

/** One run of a wired plan. */
export interface Run<Item> extends Execution {
  readonly open: Open<Item>
}

const cursorOf = <Item>(
  { open, parameters, memory, onRead }: Run<Item>,
  scope: Scope.Scope,
): Cursor<Item> => open({ parameters, memory, onRead, scope, pacer: new Pacer(), state: new Map() })

/** `start` is called for each run of the stream, so what it creates belongs to that run. */
export const toStream = <Item>(start: () => Run<Item>): Stream.Stream<Item, FrameError> =>
  Stream.fromPull(
    Effect.map(Effect.scope, (scope) =>
      Effect.flatMap(cursorOf(start(), scope), (item) =>
        item === undefined ? Cause.done() : Effect.succeed([item] as const),
      ),
    ),
  ).pipe(Stream.scoped)

/** Runs to the end without a Stream, which costs more to set up than a small plan does to run. */
export const forEach = <Item>(
  start: () => Run<Item>,
  take: (item: Item) => Effect.Effect<void, FrameError>,
): Effect.Effect<void, FrameError> =>
  Effect.scopedWith((scope) => {
    const rest: Effect.Effect<void, FrameError> = Effect.flatMap(
      cursorOf(start(), scope),
      (item) => (item === undefined ? Effect.void : Effect.flatMap(take(item), () => rest)),
    )
    return rest
  })
