// Each way in which today's build differs on purpose from the release's own tests and manual.

/** Lines of the released type tests that expected an error, and now compile. */
export const nowLegal = []

/** Released snippets, by place, that now print something else because the old result was wrong. */
export const corrected = []
