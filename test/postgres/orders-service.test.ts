import { schema } from "nullframe"
import { read } from "nullframe/io"
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest"
import { run } from "../support/run.js"
import { startService } from "./service.js"

const ORDERS = 3000

// Ids past 2^53, and every day of a year, so both changes of the clocks.
const seed = (from, to) => `
  INSERT INTO orders
  SELECT 9007199254740992 + n,
    (CASE WHEN n % 100 = 0 THEN 'shipped' WHEN n % 2 = 0 THEN 'paid' ELSE 'open' END)::order_status,
    n * 1.01,
    date '2024-03-05' + n % 366,
    CASE WHEN n % 2 = 0 THEN timestamptz '2024-03-05 23:30:00.25Z' + n * interval '1 hour' END,
    CASE WHEN n % 50 = 0 AND n % 300 > 0 THEN 'P' || n / 100 END,
    CASE WHEN n % 3 = 0 THEN '{"channel": "web"}'::jsonb END
  FROM generate_series(${from}, ${to}) AS n`

/** What the service should answer, as PostgreSQL works it out. */
const report = (condition = "true") => `
  SELECT id::text, status, total::text, placed_on::text,
    to_char(paid_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS paid_at, tracking_code,
    coalesce(details ->> 'channel', 'shop') AS channel,
    CASE WHEN status = 'shipped' AND tracking_code NOT LIKE '%5' THEN 'depot ' || tracking_code END AS location
  FROM orders WHERE ${condition} ORDER BY orders.id`

const Report = schema({
  id: "bigint",
  status: "string",
  total: "decimal(12,2)",
  placed_on: "date",
  paid_at: "timestamp?",
  tracking_code: "string?",
  channel: "string",
  location: "string?",
})

const CONNECTIONS =
  "FROM pg_stat_activity WHERE application_name = 'orders' AND datname = current_database()"
const patiently = { timeout: 60_000 }

describe.each(["Europe/Berlin", "America/Los_Angeles"])("the orders service in %s", (zone) => {
  let service
  let everything

  beforeAll(async () => {
    service = await startService(zone)
    await service.query(seed(1, ORDERS))
    everything = await service.query(report())
  })

  afterAll(() => service?.stop())

  const busy = async () =>
    (await service.query(`SELECT 1 ${CONNECTIONS} AND state <> 'idle'`)).length

  afterEach(async () => {
    service.carrier.answer = service.carrier.usual
    await expect.poll(busy, patiently).toBe(0)
    await service.query(
      `DELETE FROM orders WHERE id - 9007199254740992 NOT BETWEEN 1 AND ${ORDERS}`,
    )
  })

  const get = (path, options) => fetch(service.url + path, options)
  const json = async (path) => (await get(path)).json()
  const download = async (format) =>
    run(read[format](Report, await (await get(`/orders.${format}`)).arrayBuffer()).collectJson())

  async function post(path, body) {
    const headers = body === undefined ? {} : { "content-type": "text/csv" }
    const response = await get(path, { method: "POST", headers, body })
    return { status: response.status, ...(await response.json()) }
  }

  test("answers JSON", async () => {
    expect(await json("/orders?limit=1")).toEqual([
      {
        id: "9007199254740993",
        status: "open",
        total: "1.01",
        placed_on: "2024-03-06",
        paid_at: null,
        tracking_code: null,
        channel: "shop",
        location: null,
      },
    ])
    expect(await json("/orders?limit=10000")).toEqual(everything)
    expect((await get("/orders?status=payed")).status).toBe(400)
  })

  test("asks the carrier only about shipped orders that have a code", async () => {
    const asked = []
    service.carrier.answer = (code, response) => {
      asked.push(code)
      service.carrier.usual(code, response)
    }
    await json("/orders?limit=10000")
    const shipped = await service.query(report("status = 'shipped' AND tracking_code IS NOT NULL"))
    expect(asked.toSorted()).toEqual(shipped.map((order) => order.tracking_code).toSorted())
  })

  test.each(["csv", "parquet"])("streams %s", async (format) => {
    expect(await download(format)).toEqual(everything)
  })

  test("serves 50 requests at once on a pool of ten", async () => {
    const header = "id,status,total,placed_on\n"
    const kinds = [
      async () => expect(await json("/orders?limit=700")).toEqual(everything.slice(0, 700)),
      async () => expect((await download("csv")).slice(0, ORDERS)).toEqual(everything),
      async () => expect((await download("parquet")).slice(0, ORDERS)).toEqual(everything),
      async () => expect(await post("/daily-revenue")).toEqual({ status: 200, days: 183 }),
      async (n) =>
        expect(
          await post("/orders", `${header}${10n ** 17n + BigInt(n)},open,1,2024-03-05\n`),
        ).toEqual({
          status: 200,
          stored: 1,
        }),
    ]
    // The lock holds each connection until the pool is used up, so the other requests must queue.
    await service.query("BEGIN; LOCK orders")
    const all = Promise.all(Array.from({ length: 50 }, (_, n) => kinds[n % kinds.length](n)))
    const waiting = () =>
      service.query("SELECT 1 FROM pg_locks WHERE relation = 'orders'::regclass AND NOT granted")
    await expect.poll(waiting, patiently).toHaveLength(10)
    await service.query("COMMIT")
    await all
    expect((await service.query(`SELECT 1 ${CONNECTIONS}`)).length).toBeLessThanOrEqual(10)
  })

  test("writes each day's revenue back", async () => {
    expect(await post("/daily-revenue")).toEqual({ status: 200, days: 183 })
    expect(
      await service.query("SELECT day::text, orders, revenue FROM daily_revenue ORDER BY 1"),
    ).toEqual(
      await service.query(`
        SELECT placed_on::text AS day, count(*) AS orders, sum(total) AS revenue
        FROM orders WHERE status <> 'open' GROUP BY 1 ORDER BY 1`),
    )
  })

  describe("an upload", () => {
    const header = "id,status,total,placed_on,paid_at\n"

    test("is stored exactly, though it lacks a nullable column", async () => {
      const rows = Array.from(
        { length: 2500 },
        (_, id) => `${id},paid,0.10,2024-03-05,2024-03-05T00:00:00.000001Z\n`,
      )
      expect(await post("/orders", header + rows.join(""))).toEqual({ status: 200, stored: 2500 })
      const stored = await service.query(`
        SELECT count(*), sum(total) FROM orders WHERE id < 2500 AND tracking_code IS NULL
        AND placed_on = '2024-03-05' AND paid_at = '2024-03-05T00:00:00.000001Z'`)
      expect(stored).toEqual([{ count: "2500", sum: "250.00" }])
    })

    test("is told every fault in the service's words, and nothing of it is stored", async () => {
      const rows = [
        "1,paid,1.00,2024-03-05,",
        "2,payed,(5),,",
        "3,open,1.005,2024-03-05,",
        "1,open,-1,2024-03-05,",
        "5,open,1,2024-03-05,,too,many",
      ]
      expect(await post("/orders", header + rows.join("\n"))).toEqual({
        status: 422,
        problems: [
          { line: 3, column: "status", message: '"payed" is not one of open, paid, shipped.' },
          { line: 3, column: "total", message: '"(5)" is not a valid decimal(12,2).' },
          { line: 3, column: "placed_on", message: "A value is required." },
          { line: 4, column: "total", message: '"1.005" would have to be rounded.' },
          { line: 5, column: "id", message: "Order 1 exists." },
          { line: 5, column: "total", message: "It cannot be negative." },
          { line: 6, message: "The line does not have one value for each column." },
        ],
      })
      expect(await service.query("SELECT id FROM orders WHERE id < 10")).toEqual([])
    })

    test("with the wrong header is answered, though it is long", async () => {
      const { status, problems } = await post(
        "/orders",
        `id,state,total\n${"1,open,2\n".repeat(500_000)}`,
      )
      expect([status, problems.map(({ column }) => column)]).toEqual([422, ["status", "placed_on"]])
    })

    test("that is cut off stores nothing", async () => {
      const hangUp = new AbortController()
      const rows = Array.from({ length: 5000 }, (_, id) => `${id},open,1,2024-03-05,\n`)
      const body = new ReadableStream({
        start: (sink) => sink.enqueue(Buffer.from(header + rows.join(""))),
      })
      const options = { method: "POST", headers: { "content-type": "text/csv" }, duplex: "half" }
      const sent = get("/orders", { ...options, body, signal: hangUp.signal }).catch(() => {})
      const inserting = `SELECT 1 ${CONNECTIONS} AND state <> 'idle' AND query LIKE 'INSERT INTO orders%'`
      await expect.poll(() => service.query(inserting), patiently).toHaveLength(1)
      hangUp.abort()
      await sent
      await expect.poll(busy, patiently).toBe(0)
      expect(await service.query("SELECT id FROM orders WHERE id < 5000")).toEqual([])
    })
  })

  describe("a download", () => {
    /** The carrier's calls about a late parcel, which it leaves unanswered. */
    function holdLateParcel() {
      const held = []
      service.carrier.answer = (code, response) =>
        code === "P20" ? held.push(response) : service.carrier.usual(code, response)
      return held
    }

    test.each(["/orders.csv", "/orders.parquet", "/orders?limit=10000"])(
      "of %s whose client hangs up frees its connection and its lookups",
      async (path) => {
        await service.query(seed(ORDERS + 1, 100_000))
        const held = holdLateParcel()
        const hangUp = new AbortController()
        const done = get(path, { signal: hangUp.signal })
          .then((response) => response.text())
          .catch(() => {})
        await expect.poll(() => held.length, patiently).toBe(1)
        if (!path.includes("limit")) expect(await busy()).toBe(1)
        hangUp.abort()
        await done
        await expect.poll(() => held[0].destroyed, patiently).toBe(true)
      },
    )

    test("cannot pass for whole if the carrier fails half way", async () => {
      const held = holdLateParcel()
      const response = await get("/orders.csv")
      await expect.poll(() => held.length, patiently).toBe(1)
      held[0].writeHead(503).end()
      expect(response.status).toBe(200)
      await expect(response.text()).rejects.toThrow()
    })

    test("cannot pass for whole if the database goes away, and the service goes on", async () => {
      await service.query(seed(ORDERS + 1, 100_000))
      const held = holdLateParcel()
      const response = await get("/orders.csv")
      await expect.poll(() => held.length, patiently).toBe(1)
      await service.query(`SELECT pg_terminate_backend(pid, 5000) ${CONNECTIONS}`)
      held[0].end()
      await expect(response.text()).rejects.toThrow()
      expect(await json("/orders?limit=3")).toEqual(everything.slice(0, 3))
    })

    test.each(["/orders.parquet", "/orders"])(
      "of %s that fails before its first byte is a 500",
      async (path) => {
        service.carrier.answer = (_, response) => response.writeHead(503).end()
        const response = await get(`${path}?status=shipped`)
        expect([response.status, await response.json()]).toEqual([
          500,
          { error: "Something went wrong." },
        ])
        expect(service.log).toContain("The carrier answered 503")
      },
    )
  })
})
