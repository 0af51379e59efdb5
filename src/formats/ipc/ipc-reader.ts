import { makeData, Null, Schema, Type, Vector } from "apache-arrow"
import type * as Arrow from "apache-arrow"
import { DictionaryBatch, type RecordBatch } from "apache-arrow/ipc/metadata/message"
import { checkStored, recordBatchReader } from "../../arrow/from-arrow.js"
import { declarable, storedFields } from "../../arrow/stored-type.js"
import type { Batch } from "../../data/batch.js"
import { malformed, placed } from "../../data/stored/decode-errors.js"
import type { FormatReader, Input, ReadRequest, SchemaReader } from "../format.js"
import { Body } from "./body.js"
import { messagesOf, type Message } from "./messages.js"

function dictionaryIds(type: Arrow.DataType): number[] {
  if (type.typeId === Type.Dictionary) {
    const { id, dictionary } = type as Arrow.Dictionary
    return [id, ...dictionaryIds(dictionary)]
  }
  return (type.children ?? []).flatMap((child: Arrow.Field) => dictionaryIds(child.type))
}

type ReadMessage = (message: Message, firstRow: number) => Promise<Iterable<Batch>>

/** Reads the messages that follow a schema, skipping the columns and dictionaries not wanted. */
function messageReader(
  input: Input,
  schema: Schema,
  { columns, fields }: ReadRequest,
): ReadMessage {
  checkStored(schema, fields, input.name)
  const toBatches = recordBatchReader(schema, columns, input.name)
  const types = schema.fields.map(({ type }) => type)
  const names = new Set(columns.map(({ name }) => name))
  const isWanted = schema.fields.map(({ name }) => names.has(name))
  const wantedIds = new Set(types.filter((_, index) => isWanted[index]).flatMap(dictionaryIds))
  const dictionaries = new Map<number, Arrow.Vector>()
  const unread = makeData({ type: new Null() })

  async function readDictionary(
    message: Message,
    { id, isDelta, data }: DictionaryBatch,
  ): Promise<void> {
    const type = schema.dictionaries.get(id) ?? malformed("a dictionary belongs to no column")
    if (!wantedIds.has(id)) return
    const body = new Body(input, message, data, [type], schema.metadataVersion)
    const earlier = (isDelta && dictionaries.get(id)?.data) || []
    dictionaries.set(id, new Vector([...earlier, await body.column(0, dictionaries)]))
  }

  return async (message, firstRow) => {
    if (message.header instanceof DictionaryBatch) {
      await readDictionary(message, message.header)
      return []
    }
    const batch = message.header as RecordBatch
    const body = new Body(input, message, batch, types, schema.metadataVersion)
    const children: Arrow.Data[] = []
    for (const [index, wanted] of isWanted.entries()) {
      children.push(wanted ? await body.column(index, dictionaries) : unread)
    }
    return toBatches({ data: { length: batch.length, children } }, firstRow)
  }
}

export const readIpc: FormatReader = async function* (input, request) {
  let read: ReadMessage | undefined
  let firstRow = 0
  try {
    for await (const message of messagesOf(input, request.warn)) {
      if (message.header instanceof Schema) {
        read = messageReader(input, message.header, request)
      } else if (read) {
        for (const batch of await read(message, firstRow)) {
          yield batch
          firstRow += batch.length
        }
      }
    }
  } catch (error) {
    throw placed({ file: input.name }, error)
  }
}

export const ipcSchema: SchemaReader = async (input) => {
  try {
    const { value: first } = await messagesOf(input, () => {}).next()
    return declarable(storedFields(first.header.fields))
  } catch (error) {
    throw placed({ file: input.name }, error)
  }
}
