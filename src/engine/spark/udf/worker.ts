import { readSync } from "node:fs"
import { Socket, type OnReadOpts } from "node:net"
import { setTimeout } from "node:timers/promises"
import { RowWindow } from "../../row-window.js"
import { answerer, FailedLine, type Answerer } from "./answer.js"
import { LINGER_SECONDS, type Assignment } from "./protocol.js"

// The program that runs on an executor, once for each partition. ./bundle.ts puts it together.

/** The command gives Spark's pipe this number, and sends what UDFs print to stderr. */
const ANSWERS = 3

/**
 * Spark notices that a job is cancelled when it writes to this process. So reads start small, and
 * grow only while the UDFs get through one quickly.
 */
const [LEAST_READ, MOST_READ] = [2 ** 12, 2 ** 16]
const QUICK_MILLIS = 100

/** Spark neither ends this process nor closes its pipe when a task has had enough rows. */
const ABANDONED_MILLIS = 10 * 60_000

// Spark takes a clean exit for the end of the rows, even one that a UDF or its module asks for.
let isWhole = false
process.on("exit", () => (process.exitCode = isWhole ? 0 : 1))

function* chunksOfLines(): Generator<string> {
  const buffer = Buffer.allocUnsafe(MOST_READ)
  let unfinished = ""
  let wanted = LEAST_READ
  for (let length; (length = readSync(0, buffer, 0, wanted, null)) > 0;) {
    const readAt = Date.now()
    const end = buffer.lastIndexOf("\n", length - 1) + 1
    if (end > 0) yield unfinished + buffer.toString("latin1", 0, end)
    unfinished = (end > 0 ? "" : unfinished) + buffer.toString("latin1", end, length)
    wanted = Date.now() - readAt < QUICK_MILLIS ? Math.min(2 * wanted, MOST_READ) : LEAST_READ
  }
}

function* answersTo(answer: (line: string) => string): Generator<string> {
  let answers = ""
  try {
    for (const chunk of chunksOfLines()) {
      for (let start = 0, end; (end = chunk.indexOf("\n", start)) >= 0; start = end + 1) {
        answers += answer(chunk.slice(start, end))
      }
      yield answers
      answers = ""
    }
    isWhole = true
  } catch (error) {
    if (!(error instanceof FailedLine)) throw error
    yield answers + error.message
  }
}

/** For async UDFs. It never blocks on a read, which would hold up the calls in flight. */
async function* awaitedAnswers({ width, answerLater }: Answerer): AsyncGenerator<string> {
  let wake: (() => void) | undefined
  let unfinished = ""
  const window = new RowWindow<string>(width, () => wake?.())
  const buffer = Buffer.allocUnsafe(LEAST_READ)
  const onread: OnReadOpts = {
    buffer,
    callback(length) {
      const lines = buffer.toString("latin1", 0, length).split("\n")
      lines[0] = unfinished + lines[0]
      unfinished = lines.pop()!
      window.add(lines.length, (row, task) => answerLater(lines[row], task))
      return window.hasRoom
    },
  }
  const options = { fd: 0, writable: false, onread }
  const input = new Socket(options).on("end", () => wake?.())
  while (!(input.readableEnded && window.isEmpty)) {
    if (window.hasRoom) input.resume()
    if (window.ready > 0) {
      yield window.take().join("")
    } else if (window.failure) {
      const { error } = window.failure
      if (!(error instanceof FailedLine)) throw error
      return yield error.message
    } else {
      await new Promise<void>((resolve) => (wake = resolve))
    }
  }
  isWhole = true
}

export async function serve(modules: readonly unknown[]): Promise<never> {
  const assignment = JSON.parse(Buffer.from(process.argv[2], "base64url").toString()) as Assignment
  const pipe = new Socket({ fd: ANSWERS, readable: false })
  pipe.setTimeout(ABANDONED_MILLIS, () => process.exit())
  const lines = answerer(modules, assignment)
  for await (const answers of lines.width > 0 ? awaitedAnswers(lines) : answersTo(lines.answer)) {
    await new Promise<void>((resolve, reject) =>
      pipe.write(answers, (error) => (error ? reject(error) : resolve())),
    )
  }
  if (!isWhole) await setTimeout(1000 * LINGER_SECONDS)
  // A timer or a connection that a UDF's module opened must not keep the task waiting.
  return process.exit()
}
