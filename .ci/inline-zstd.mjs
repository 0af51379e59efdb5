/*! Holds @bokuweb/zstd-wasm (MIT licence, https://github.com/bokuweb/zstd-wasm), a build of
    Zstandard (BSD 3-Clause licence, copyright Meta Platforms, https://github.com/facebook/zstd). */
// Stands in for that library in `dist`. Its own entry looks for a .wasm file, which bundlers leave behind.
import { Module, waitInitialized } from "../node_modules/@bokuweb/zstd-wasm/dist/web/module.js"
import wasm from "../node_modules/@bokuweb/zstd-wasm/dist/web/zstd.wasm"

export { compress } from "../node_modules/@bokuweb/zstd-wasm/dist/web/simple/compress.js"
export { decompress } from "../node_modules/@bokuweb/zstd-wasm/dist/web/simple/decompress.js"

export function init() {
  Module.init(wasm)
  return waitInitialized()
}
