import type { FlatVector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Ranking } from "../../../../functions/window/definition.js"
import type { DataType } from "../../../../schema/data-type.js"
import { ColumnWriter } from "../aggregate/column-writer.js"
import { computedResults, type Results } from "./window-results.js"
import { runOf } from "./runs.js"
import type { SortedPartitions } from "./sorted-partitions.js"

export function* ranking(fn: Ranking, type: DataType, sorted: SortedPartitions): Work<Results> {
  const { position, value } = fn
  const { partitions } = sorted
  const peers = position === "row" ? partitions : yield* sorted.peers()
  let firstPeerGroup = 0
  const rank = (from: number, to: number): FlatVector => {
    const writer = new ColumnWriter(type, to - from)
    let [partition, peerGroup] = [runOf(partitions, from), runOf(peers, from)]
    for (let row = from; row < to; row++) {
      if (row === partitions[partition + 1]) partition++
      if (row === peers[peerGroup + 1]) peerGroup++
      const start = partitions[partition]
      if (row === start) firstPeerGroup = peerGroup
      let place = row - start
      if (position === "peerGroup") place = peerGroup - firstPeerGroup
      else if (position === "firstPeer") place = peers[peerGroup] - start
      else if (position === "pastPeers") place = peers[peerGroup + 1] - start
      writer.set(row - from, value(place, partitions[partition + 1] - start))
    }
    return writer.finish()
  }
  return yield* computedResults(sorted, type, rank)
}
