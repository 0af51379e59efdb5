import { createServer } from "node:http"
import { chromium } from "playwright-core"
import { onTestFinished } from "vitest"
import { output } from "../support/process.js"

/** A page in Chromium that has run `/main.js`, one of the `files` that are served by their paths. */
export async function openPage(files, headers = {}) {
  const server = createServer(({ url }, response) => {
    const type = `${url === "/main.js" ? "text/javascript" : "text/html"}; charset=utf-8`
    response.writeHead(200, { "content-type": type, ...headers })
    response.end(files[url] ?? '<script type="module" src="/main.js"></script><body>')
  })
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening))
  onTestFinished(() => void server.close())
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? (await output("which", ["chromium"])).trim(),
    args: ["--disable-quic", "--disable-background-networking", "--disable-component-update"],
  })
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(`http://127.0.0.1:${server.address().port}/`)
  return page
}
