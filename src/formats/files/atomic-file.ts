import { randomUUID } from "node:crypto"
import * as fs from "node:fs/promises"
import { dirname, join } from "node:path"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { IoError, type FrameError } from "../../errors.js"
import { hasCode, isUrl, URL_ADVICE, writeFailure } from "../failure.js"

/** A file being written beside its target, under a name that readers of the folder skip. */
interface Draft {
  readonly target: string
  readonly path: string
  readonly handle: fs.FileHandle
  /** The permissions of the file that it replaces. */
  readonly mode: number | undefined
}

const alreadyExists = (path: string): IoError =>
  new IoError({ path, message: `${path} already exists. Pass overwrite: true to replace it.` })

async function startDraft(path: string, overwrite: boolean): Promise<Draft> {
  if (isUrl(path)) throw new Error(`it is a URL. ${URL_ADVICE}`)
  const old = await fs.stat(path).catch(() => undefined)
  if (old && !old.isFile()) {
    throw new Error(
      old.isDirectory()
        ? "it is a folder. Name a file, or pass partitionBy to write a folder, even as []"
        : "it is not a regular file. Name a file",
    )
  }
  if (old && !overwrite) throw alreadyExists(path)
  // Replace the file that a link points to, and keep the link.
  const target = old ? await fs.realpath(path) : path
  await fs.mkdir(dirname(target), { recursive: true })
  const draftPath = join(dirname(target), `.nullframe-${randomUUID()}.tmp`)
  const mode = old && old.mode & 0o777
  return { target, path: draftPath, mode, handle: await fs.open(draftPath, "wx", mode) }
}

/** Unlike a rename, a link fails if another writer took the name in the meantime. */
async function publishAsNew({ path, target }: Draft): Promise<void> {
  try {
    await fs.link(path, target).catch(async () => {
      // Some file systems have no links; there, creating the name is what claims it.
      await fs.writeFile(target, "", { flag: "wx" })
      await fs.rename(path, target)
    })
  } catch (error) {
    throw hasCode(error, "EEXIST") ? alreadyExists(target) : error
  }
}

/** It never fails, since Windows cannot sync a folder, and what was written is whole either way. */
export const syncFolder = (folder: string): Promise<void> =>
  fs
    .open(folder, "r")
    .then((handle) => handle.sync().finally(() => handle.close()))
    .catch(() => undefined)

async function publish(draft: Draft, overwrite: boolean): Promise<void> {
  if (draft.mode !== undefined) await draft.handle.chmod(draft.mode)
  await draft.handle.close()
  await (overwrite ? fs.rename(draft.path, draft.target) : publishAsNew(draft))
  await syncFolder(dirname(draft.target))
}

const discard = ({ handle, path }: Draft): Promise<void> =>
  handle.close().finally(() => fs.rm(path, { force: true }))

/** The path gets all of the bytes, or stays as it was. */
export function writeAtomically(
  path: string,
  chunks: Stream.Stream<Uint8Array, FrameError>,
  overwrite: boolean,
): Effect.Effect<void, FrameError> {
  const attempt = <A>(action: () => Promise<A>): Effect.Effect<A, FrameError> =>
    Effect.tryPromise({ try: action, catch: (cause) => writeFailure(path, cause) })
  return Effect.acquireUseRelease(
    attempt(() => startDraft(path, overwrite)),
    (draft) =>
      Stream.runForEach(chunks, (chunk) => attempt(() => draft.handle.writeFile(chunk))).pipe(
        Effect.andThen(attempt(() => draft.handle.sync())),
        Effect.andThen(Effect.uninterruptible(attempt(() => publish(draft, overwrite)))),
      ),
    (draft) => Effect.ignore(attempt(() => discard(draft))),
  )
}
