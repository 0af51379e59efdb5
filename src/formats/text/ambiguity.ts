/** The column does not say how to read a value. No row is at fault, so the whole read stops. */
export class AmbiguityError extends Error {
  readonly value: string

  constructor(value: string, message: string) {
    super(message)
    this.value = value
  }
}

/** A value has several readings so far. The rest of the file may rule out all but one. */
export class Unsettled extends AmbiguityError {
  readonly convention: Convention<string>

  constructor(convention: Convention<string>, value: string, message: string) {
    super(value, message)
    this.convention = convention
  }
}

export interface Question<Choice extends string> {
  readonly choices: readonly Choice[]
  /** What is in doubt, such as "the order of day and month". */
  readonly subject: string
  readonly option: string
}

/** What the values of one column have shown about a way of writing them that differs by country. */
export class Convention<Choice extends string> {
  /** The choices that every value so far agrees with. */
  possible: readonly Choice[]
  /** The last value that ruled a choice out. */
  evidence: string | undefined
  /** The value for which a choice was made without evidence. */
  #assumedFor: string | undefined
  /** While set, a value with several readings gives any of them, and is remembered. */
  isSurveying = false
  /** For each pair of choices, the first value of a survey that the two read differently. */
  readonly #doubtful = new Map<string, string>()
  readonly #question: Question<Choice>

  constructor(question: Question<Choice>, given: Choice | undefined) {
    this.#question = question
    this.possible = given === undefined ? question.choices : [given]
  }

  get settled(): Choice | undefined {
    return this.possible.length === 1 ? this.possible[0] : undefined
  }

  /** A value of the survey that the choices still possible read differently. */
  get doubt(): Unsettled | undefined {
    const { possible } = this
    const pairs = possible.flatMap((left) => possible.map((right) => `${left} ${right}`))
    const text = pairs.map((pair) => this.#doubtful.get(pair)).find((each) => each !== undefined)
    return text === undefined ? undefined : this.#unsettled(text)
  }

  /** A stream may yet bring a value that needs another choice, and that must stop the read. */
  assume(choice: Choice, text: string): void {
    this.possible = [choice]
    this.#assumedFor = text
  }

  /** The one reading of `text`, or undefined if it has none. */
  read<A>(text: string, readAs: (choice: Choice) => A | undefined): A | undefined {
    const { possible, settled } = this
    if (settled !== undefined) return readAs(settled) ?? this.#refuse(text, readAs)
    const readings = possible
      .map((choice) => ({ choice, value: readAs(choice) }))
      .filter(({ value }) => value !== undefined)
    if (readings.length === 0) return this.#refuse(text, readAs)
    if (readings.length < possible.length) {
      this.possible = readings.map(({ choice }) => choice)
      this.evidence = text
    }
    for (const left of readings) {
      for (const right of readings) {
        if (left.value === right.value) continue
        if (!this.isSurveying) throw this.#unsettled(text)
        const pair = `${left.choice} ${right.choice}`
        if (!this.#doubtful.has(pair)) this.#doubtful.set(pair, text)
      }
    }
    return readings[0].value
  }

  #unsettled(text: string): Unsettled {
    const doubt = `${JSON.stringify(text)} is ambiguous: no value settles ${this.#question.subject}.`
    return new Unsettled(this, text, `${doubt} ${this.#advice(this.possible)}`)
  }

  #refuse(text: string, readAs: (choice: Choice) => unknown): undefined {
    const { choices, subject } = this.#question
    const others = choices.filter((choice) => readAs(choice) !== undefined)
    const earlier = this.evidence ?? this.#assumedFor
    if (earlier === undefined || others.length === 0) return undefined
    const values = `${JSON.stringify(earlier)} and ${JSON.stringify(text)}`
    const advice = this.#advice([...this.possible, ...others])
    throw new AmbiguityError(text, `${values} disagree about ${subject}. ${advice}`)
  }

  #advice(choices: readonly Choice[]): string {
    const spelt = choices.map((choice) => JSON.stringify(choice)).join(" or ")
    return `Pass the option ${this.#question.option}: ${spelt}.`
  }
}
