import { Option } from "effect"
import { udf } from "nullframe"

const CARRIER_URL = process.env.CARRIER_URL ?? "http://127.0.0.1:8081"

/** Asks the carrier's service. It is not called for an order that has no tracking code. */
export const parcelLocation = udf.async(
  ["string"],
  "string?",
  async (code, { signal }) => {
    const response = await fetch(`${CARRIER_URL}/parcels/${encodeURIComponent(code)}`, { signal })
    const text = await response.text()
    if (response.status === 404) return Option.none()
    if (!response.ok) throw new Error(`The carrier answered ${response.status}`)
    return Option.some(text)
  },
  { name: "parcelLocation", concurrency: 4 },
)
