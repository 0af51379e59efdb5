import { MessageHeader, MetadataVersion, Schema, type Field } from "apache-arrow"
import { DictionaryBatch as DictionaryTable } from "apache-arrow/fb/dictionary-batch"
import { Footer as FooterTable } from "apache-arrow/fb/footer"
import { Message as MessageTable } from "apache-arrow/fb/message"
import { RecordBatch as RecordBatchTable } from "apache-arrow/fb/record-batch"
import { Schema as SchemaTable } from "apache-arrow/fb/schema"
import { DictionaryBatch, RecordBatch } from "apache-arrow/ipc/metadata/message"
import { ByteBuffer, Encoding } from "flatbuffers"
import { Buffer } from "#platform"
import { CellError } from "../../data/cell.js"
import { malformed, unsupported } from "../../data/stored/decode-errors.js"

/** Sound metadata is read a few times over at most, although its tables may share parts. */
const READS_PER_BYTE = 64

/** flatbuffers checks no bounds, so one damaged count would have it loop until memory ran out. */
class CheckedBuffer extends ByteBuffer {
  private readsLeft = this.capacity() * READS_PER_BYTE

  private checked(offset: number, width: number): number {
    const isSound = offset >= 0 && offset + width <= this.capacity() && this.readsLeft-- > 0
    if (!isSound) throw new RangeError("The metadata points outside itself.")
    return offset
  }

  override readUint8(offset: number): number {
    return super.readUint8(this.checked(offset, 1))
  }

  override readUint16(offset: number): number {
    return super.readUint16(this.checked(offset, 2))
  }

  override __string(offset: number): string {
    // Its own decoder would take a byte-order mark off the front of a name.
    return Buffer.from(super.__string(offset, Encoding.UTF8_BYTES)).toString()
  }

  override readInt32(offset: number): number {
    return super.readInt32(this.checked(offset, 4))
  }
}

export interface Metadata {
  readonly header: Schema | RecordBatch | DictionaryBatch
  readonly bodyLength: number
}

function decoding<A>(bytes: Uint8Array, decode: (buffer: ByteBuffer) => A): A {
  try {
    return decode(new CheckedBuffer(bytes))
  } catch (error) {
    if (error instanceof CellError) throw error
    if (error instanceof Error && error.message.startsWith("Unrecognized type")) {
      unsupported("A column's type, such as a list view or a run-end encoding,")
    }
    return malformed("its metadata cannot be read")
  }
}

/** Writers leave out a name that is empty. */
function nameAll(fields: readonly Field[]): void {
  for (const field of fields) {
    Object.assign(field, { name: field.name ?? "" })
    nameAll(field.type.children ?? [])
  }
}

export const bigEndian = (): never =>
  refuseFile("It is a big-endian Arrow file, and only little-endian ones are read.")

export const tooOld = (): never =>
  refuseFile("It is in a layout that Arrow wrote before version 0.15, which is not read.")

function refuseFile(reason: string): never {
  throw new CellError("unsupported", `${reason} Write it again with a current Arrow library.`)
}

function decodeSchema(table: SchemaTable, version: number): Schema {
  if (table.endianness() !== 0) bigEndian()
  const schema = Schema.decode(table, new Map(), version)
  nameAll(schema.fields)
  return schema
}

function decodeHeader(message: MessageTable): Metadata["header"] {
  const version = message.version()
  // Before version 4 of the metadata, buffers were described in another way.
  if (version < MetadataVersion.V4 && message.headerType() > 0) tooOld()
  switch (Number(message.headerType())) {
    case MessageHeader.Schema:
      return decodeSchema(message.header(new SchemaTable()), version)
    case MessageHeader.RecordBatch:
      return RecordBatch.decode(message.header(new RecordBatchTable()), version)
    case MessageHeader.DictionaryBatch:
      return DictionaryBatch.decode(message.header(new DictionaryTable()), version)
    default:
      throw new RangeError("The message is no part of a table.")
  }
}

export const decodeMessage = (bytes: Uint8Array): Metadata =>
  decoding(bytes, (buffer) => {
    const message = MessageTable.getRootAsMessage(buffer)
    return { header: decodeHeader(message), bodyLength: Number(message.bodyLength()) }
  })

/** A file's schema, and where its messages start: the dictionaries first. */
export const decodeFooter = (bytes: Uint8Array): { schema: Schema; offsets: number[] } =>
  decoding(bytes, (buffer) => {
    const footer = FooterTable.getRootAsFooter(buffer)
    const offsets: number[] = []
    for (let index = 0; index < footer.dictionariesLength(); index++) {
      offsets.push(Number(footer.dictionaries(index)?.offset()))
    }
    for (let index = 0; index < footer.recordBatchesLength(); index++) {
      offsets.push(Number(footer.recordBatches(index)?.offset()))
    }
    return { schema: decodeSchema(footer.schema() as SchemaTable, footer.version()), offsets }
  })
