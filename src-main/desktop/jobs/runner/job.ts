import type * as z from 'zod'

export interface JobContext<Progress = never, Message = never> {
  /** Set on Cancel. A job that has not answered soon after is ended from outside, so it may ignore this. */
  signal: AbortSignal
  report(progress: Progress): void
  /** Messages that the window sends while the job runs, checked against the job's `message` schema. */
  onMessage(listener: (message: Message) => void): void
  /** Delivers the messages that have come, and a Cancel, in the midst of work that does not pause for them. */
  listen(): void
  /** The path behind a handle that `chooseFiles` gave. */
  pathToRead(handle: string): string
  /** The path behind a handle that `chooseTarget` gave. */
  pathToWrite(handle: string): string
}

/**
 * Long work, which runs in a worker thread of its own.
 * Input, messages, progress and output travel as JSON: no Map, no typed array, and Infinity becomes null.
 */
export interface Job<Input extends z.ZodType, Output, Progress, Message> {
  input: Input
  message?: z.ZodType<Message>
  run(input: z.output<Input>, context: JobContext<Progress, Message>): Output | Promise<Output>
}

/** Only infers the types. Annotate `context` to give the job progress. */
export function defineJob<Input extends z.ZodType, Output, Progress = never, Message = never>(
  job: Job<Input, Output, Progress, Message>,
): Job<Input, Output, Progress, Message> {
  return job
}
