// Plain `pg`, which finds the database through PGHOST, PGUSER and the like.
import pg from "pg"
import Cursor from "pg-cursor"

const PAGE_ROWS = 500

const pool = new pg.Pool({ max: 10 })

// A lost connection fails its query. Without these listeners it would also end the process.
pool.on("error", () => {})
pool.on("connect", (client) => client.on("error", () => {}))

/**
 * The rows of a query, a page at a time. It holds a connection until it ends or is closed, so
 * nothing that uses these rows may wait for another from the pool: ten such requests would deadlock.
 */
export async function* cursor<Row>(sql: string, values: unknown[] = []): AsyncGenerator<Row> {
  const client = await pool.connect()
  let failure: Error | undefined
  const pages = client.query(new Cursor<Row>(sql, values))
  try {
    for (let page; (page = await pages.read(PAGE_ROWS)).length > 0;) yield* page
  } catch (error) {
    throw (failure = error as Error)
  } finally {
    if (!failure) await pages.close()
    client.release(failure)
  }
}

/** Commits if the work succeeds. */
export async function transaction<Result>(
  work: (client: pg.PoolClient) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect()
  try {
    await client.query("BEGIN")
    const result = await work(client)
    await client.query("COMMIT")
    client.release()
    return result
  } catch (error) {
    // Closing the connection rolls back, whatever state it is in.
    client.release(true)
    throw error
  }
}
