// The file system, as `#files`. Elsewhere than on Node that is `browser.ts`.
export { fileURLToPath } from "node:url"
export { writeAtomically } from "./atomic-file.js"
export { writeFolder } from "./atomic-folder.js"
export { listFiles } from "./listing.js"
export { localStore } from "./local-store.js"
export { openFile } from "./open-file.js"
