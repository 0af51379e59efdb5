import { Effect } from "effect"
import { afterAll } from "vitest"
import { useEngine } from "../support/run.js"
import { eagerLayer, runtime } from "./support.js"

useEngine("duckdb", Effect.provide(eagerLayer))

afterAll(() => runtime.dispose())
