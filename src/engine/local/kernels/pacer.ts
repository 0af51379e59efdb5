/** How long the engine works before it lets the event loop run. */
export const SLICE_MILLIS = 8

/** Tells when one action has held the thread for a slice. */
export class Pacer {
  #due = performance.now() + SLICE_MILLIS

  isDue(): boolean {
    return performance.now() >= this.#due
  }

  restart(): void {
    this.#due = performance.now() + SLICE_MILLIS
  }
}
