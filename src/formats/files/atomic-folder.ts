import { randomUUID } from "node:crypto"
import * as fs from "node:fs/promises"
import { dirname, join, resolve } from "node:path"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { IoError, type FrameError } from "../../errors.js"
import { hasCode, isUrl, URL_ADVICE, writeFailure } from "../failure.js"
import { appendError, type FolderWrite } from "../part-files.js"
import { syncFolder } from "./atomic-file.js"
import { checkFolder } from "./check-folder.js"

interface PartFile {
  /** Such as `year=2024/month=3`, or empty. */
  readonly folder: string
  readonly chunks: Stream.Stream<Uint8Array, FrameError>
}

/** A folder being written, under a name that readers skip. */
interface Draft {
  readonly id: string
  readonly target: string
  readonly path: string
  /** What it holds so far, as paths from itself. */
  readonly files: string[]
  readonly folders: Set<string>
}

async function checkTarget(write: FolderWrite, target: string): Promise<void> {
  const { path, mode } = write
  const old = await fs.stat(target).catch(() => undefined)
  if (old && mode === "error") {
    const message = `${path} already exists. Pass overwrite: true to replace it, or append: true to add to it.`
    throw new IoError({ path, message })
  }
  if (old?.isFile() && mode === "append") throw appendError(write, [])
  if (!old?.isFile() && mode !== "error") await checkFolder(write, target)
}

async function startDraft(write: FolderWrite): Promise<Draft> {
  if (isUrl(write.path)) throw new Error(`it is a URL. ${URL_ADVICE}`)
  // Replace the folder that a link points to, and keep the link.
  const target = await fs.realpath(write.path).catch(() => resolve(write.path))
  await checkTarget(write, target)
  const id = randomUUID()
  // A folder that is added to may be a mount point, or have a parent that is not ours.
  const isInside = write.mode === "append" && (await fs.stat(target).catch(() => false))
  const path = join(isInside ? target : dirname(target), `.nullframe-${id}.tmp`)
  await fs.mkdir(path, { recursive: true })
  const old = write.mode === "overwrite" && (await fs.stat(target).catch(() => undefined))
  if (old && old.isDirectory()) await fs.chmod(path, old.mode)
  return { id, target, path, files: [], folders: new Set(["", "."]) }
}

/** Where letter case is ignored, `a=x` and `a=X` would share a folder, and so a value. */
async function makeFolder(draft: Draft, folder: string): Promise<void> {
  if (draft.folders.has(folder)) return
  await makeFolder(draft, dirname(folder))
  await fs.mkdir(join(draft.path, folder)).catch((error: unknown) => {
    if (hasCode(error, "ENAMETOOLONG")) throw new Error(`${folder} is too long for a folder's name`)
    if (!hasCode(error, "EEXIST")) throw error
    throw new Error(`this file system cannot tell ${folder} from another partition's name`)
  })
  draft.folders.add(folder)
}

async function startPart(draft: Draft, folder: string, extension: string): Promise<fs.FileHandle> {
  await makeFolder(draft, folder)
  const number = String(draft.files.length).padStart(5, "0")
  const file = join(folder, `part-${number}-${draft.id}${extension}`)
  draft.files.push(file)
  return fs.open(join(draft.path, file), "wx")
}

async function addFiles({ path, target, files }: Draft): Promise<void> {
  await fs.mkdir(target, { recursive: true })
  try {
    for (const file of files) {
      await fs.mkdir(dirname(join(target, file)), { recursive: true })
      await fs.rename(join(path, file), join(target, file))
    }
    await fs.writeFile(join(target, "_SUCCESS"), "")
  } catch (error) {
    for (const file of files) await fs.unlink(join(target, file)).catch(() => undefined)
    throw error
  }
}

/** No call swaps two folders, so the old one steps aside, and returns if the new one cannot move. */
async function swapIn({ id, path, target }: Draft): Promise<void> {
  await fs.writeFile(join(path, "_SUCCESS"), "")
  const aside = join(dirname(target), `.nullframe-${id}.old`)
  await fs.rename(target, aside).catch((error: unknown) => {
    if (!hasCode(error, "ENOENT")) throw error
  })
  await fs.rename(path, target).catch(async (error: unknown) => {
    await fs.rename(aside, target).catch(() => undefined)
    throw error
  })
  await fs.rm(aside, { recursive: true, force: true }).catch(() => undefined)
}

async function publish(write: FolderWrite, draft: Draft): Promise<void> {
  // The folder may have changed while the rows were computed.
  await checkTarget(write, draft.target)
  if (write.mode === "append") await addFiles(draft)
  else if (write.mode === "overwrite") await swapIn(draft)
  else {
    await fs.writeFile(join(draft.path, "_SUCCESS"), "")
    await fs.rename(draft.path, draft.target)
  }
  await syncFolder(dirname(draft.path))
}

/** The folder gets all of the part files, or stays as it was. */
export function writeFolder(
  write: FolderWrite,
  extension: string,
  parts: Stream.Stream<PartFile, FrameError>,
): Effect.Effect<void, FrameError> {
  const attempt = <A>(action: () => Promise<A>): Effect.Effect<A, FrameError> =>
    Effect.tryPromise({ try: action, catch: (cause) => writeFailure(write.path, cause) })
  const writePart = (draft: Draft, { folder, chunks }: PartFile): Effect.Effect<void, FrameError> =>
    Effect.acquireUseRelease(
      attempt(() => startPart(draft, folder, extension)),
      (handle) =>
        Stream.runForEach(chunks, (chunk) => attempt(() => handle.writeFile(chunk))).pipe(
          Effect.andThen(attempt(() => handle.sync())),
        ),
      (handle) => Effect.ignore(attempt(() => handle.close())),
    )
  return Effect.acquireUseRelease(
    attempt(() => startDraft(write)),
    (draft) =>
      Stream.runForEach(parts, (part) => writePart(draft, part)).pipe(
        Effect.andThen(Effect.uninterruptible(attempt(() => publish(write, draft)))),
      ),
    (draft) => Effect.ignore(attempt(() => fs.rm(draft.path, { recursive: true, force: true }))),
  )
}
