import type { SchemaElement } from "hyparquet"
import { malformed } from "../../data/stored/decode-errors.js"
import { fieldPositions } from "../../data/stored/match-columns.js"
import { entriesToRead, storedMap } from "../../data/stored/stored-maps.js"
import { arrayType, structType, type DataType, type NamedField } from "../../schema/data-type.js"
import { annotationOf, leafType } from "./leaf-type.js"

// Parquet stores only the leaves of a nested column. Beside each value it keeps a definition level,
// how many of the optional and repeated nodes above it are present, and a repetition level, the
// depth of the list that it continues (0 starts a row).

interface Levels {
  /** The definition level from which this node is not null. */
  readonly defined: number
  /** How many lists enclose it. */
  readonly depth: number
}

export interface Leaf extends NamedField, Levels {
  readonly shape: "leaf"
  /** Its place among a row group's column chunks. */
  readonly index: number
  readonly element: SchemaElement
  readonly path: readonly string[]
  /** Whether its 64-bit integers are wanted as numbers, so that no bigint need be made. */
  readonly wantsNumbers?: boolean
}

interface Group extends NamedField, Levels {
  /** A list has one child, its item. */
  readonly shape: "list" | "struct"
  readonly children: readonly ColumnNode[]
  /** A list that is only a repeated field, with no group around it to mark it. */
  readonly isBare?: true
  /** A list that the file marks as a map. */
  readonly isMap?: boolean
}

export type ColumnNode = Leaf | Group

const MAX_NESTING = 200

const namedField = ({ name, type, nullable }: NamedField): NamedField => ({ name, type, nullable })

export const fieldsOfNodes = (nodes: readonly ColumnNode[]): NamedField[] => nodes.map(namedField)

function withChildren(node: Omit<Group, "type" | "children">, children: ColumnNode[]): Group {
  if (node.shape === "struct")
    return { ...node, children, type: structType(fieldsOfNodes(children)) }
  const list = arrayType(children[0])
  return { ...node, children, type: node.isMap ? storedMap(list) : list }
}

/** Takes the wrappers off a group that is marked as a list or a map, by the format's own rules. */
function unwrap(group: Group, annotation: string): Group {
  const [repeated] = group.children
  const isList = annotation === "LIST"
  if (!isList && !annotation.startsWith("MAP")) return group
  if (group.children.length !== 1 || repeated.shape !== "list") return group
  if (repeated.defined !== group.defined) return group
  const [item] = repeated.children
  const isWrapper =
    isList &&
    item.shape === "struct" &&
    item.children.length === 1 &&
    !("isBare" in item.children[0]) &&
    ![`${group.name}_tuple`, "array"].includes(item.name)
  return withChildren({ ...group, shape: "list", isMap: !isList }, [
    isWrapper ? item.children[0] : item,
  ])
}

/** The top-level columns of a schema, which a file lists depth first. */
export function columnTree(elements: readonly SchemaElement[]): ColumnNode[] {
  let position = 1
  let leaves = 0

  function readChildren(parent: SchemaElement, levels: Levels, path: string[]): ColumnNode[] {
    if (path.length > MAX_NESTING) malformed(`its schema nests over ${MAX_NESTING} deep`)
    const children: ColumnNode[] = []
    while (children.length < (parent.num_children ?? 0)) children.push(readNode(levels, path))
    return children
  }

  function readNode(above: Levels, parentPath: string[]): ColumnNode {
    const element = elements[position++] ?? malformed("its schema is cut short")
    const { name = "", repetition_type: repetition = "REQUIRED" } = element
    const path = [...parentPath, name]
    const defined = above.defined + Number(repetition !== "REQUIRED")
    const depth = above.depth + Number(repetition === "REPEATED")
    const own = { name, nullable: repetition === "OPTIONAL", defined, depth }
    let node: ColumnNode
    if (element.num_children) {
      const group = withChildren({ ...own, shape: "struct" }, readChildren(element, own, path))
      node = unwrap(group, annotationOf(element))
    } else {
      if (!element.type) malformed(`its field ${JSON.stringify(name)} has no type`)
      node = { ...own, shape: "leaf", type: leafType(element), index: leaves++, element, path }
    }
    if (repetition !== "REPEATED") return node
    const list = { name, nullable: false, defined: above.defined, depth: above.depth }
    return withChildren({ ...list, shape: "list", isBare: true }, [node])
  }

  const root = elements[0] ?? malformed("it has no schema")
  return readChildren(root, { defined: 0, depth: 0 }, [])
}

export const leavesOf = (node: ColumnNode): Leaf[] =>
  node.shape === "leaf" ? [node] : node.children.flatMap(leavesOf)

/** Drops the struct fields that are not declared. One stays at least, to say where the nulls are. */
export function prune(node: ColumnNode, declared: DataType): ColumnNode {
  if (node.shape === "leaf") return { ...node, wantsNumbers: declared.kind !== "bigint" }
  if (node.shape === "list" && declared.kind === "array") {
    return withChildren(node, [prune(node.children[0], declared.element.type)])
  }
  const entries = declared.kind === "map" && entriesToRead(node.type, declared)
  if (entries) return prune(node, entries)
  if (node.shape !== "struct" || declared.kind !== "struct") return node
  const positions = fieldPositions(node.children, declared.fields)
  const kept = node.children.flatMap((child, at) => {
    const field = declared.fields[positions.indexOf(at)]
    return field ? [prune(child, field.type)] : []
  })
  return withChildren(node, kept.length > 0 ? kept : [node.children[0]])
}
