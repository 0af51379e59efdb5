import { Effect, ManagedRuntime } from "effect"
import { afterAll } from "vitest"
import { useEngine } from "../support/run.js"
import { eagerLayer } from "./support.js"

const runtime = ManagedRuntime.make(eagerLayer)

useEngine("duckdb", (effect) =>
  Effect.flatMap(runtime.contextEffect, (context) => Effect.provide(effect, context)),
)

afterAll(() => runtime.dispose())
