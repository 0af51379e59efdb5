/** A moment past which a reader stops waiting for more, and goes on with what it has. */
export class Deadline {
  readonly #passed: Promise<undefined>
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(millis: number) {
    this.#passed = new Promise((resolve) => {
      this.#timer = setTimeout(() => resolve(undefined), millis)
    })
  }

  /** The promise's value, or undefined once the moment has passed. */
  race<Value>(promise: Promise<Value>): Promise<Value | undefined> {
    return Promise.race([this.#passed, promise])
  }

  cancel(): void {
    clearTimeout(this.#timer)
  }
}
