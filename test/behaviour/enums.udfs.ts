import { udf } from "nullframe"

export const next = udf([{ enum: ["open", "paid"] }], { enum: ["paid", "sent"] }, (status) =>
  status === "open" ? "paid" : "sent",
)

export const shout = udf(["string"], "string", (text) => text.toUpperCase())

export const careless = udf(["string"], { enum: ["open", "paid"] }, (text) => text)
