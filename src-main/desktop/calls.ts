// The one door from the window: every message's sender and arguments are checked here.
import { ipcMain, type WebContents } from 'electron'
import * as z from 'zod'
import type { Calls, Outcome } from './api'
import { CHANNELS } from './channels'
import { outcomeOf } from './failure'
import { JOBS, type JobName } from './jobs/runner/job-table'
import { PAGE_URL } from './security'
import { themeSchema } from './settings'

/** The preload script sends `dropFiles`, and does not offer it to the page. */
type AllCalls = Calls & { dropFiles(paths: string[]): Promise<Outcome<void>> }
type ValueOf<Result> = Result extends Promise<Outcome<infer Value>> ? Value | Promise<Value> : never

/** The calls without their wrapping: a handler returns its value or throws. */
export type Handlers = {
  [Name in keyof AllCalls]: (...args: Parameters<AllCalls[Name]>) => ValueOf<ReturnType<AllCalls[Name]>>
}

const none = z.tuple([])
const text = z.string()
const json = z.union([text, z.array(z.union([text, z.object({ held: text })]))])
const jobId = z.int()

const ARGUMENTS: { [Name in keyof AllCalls]: z.ZodType<Parameters<AllCalls[Name]>> } = {
  openFirstProject: none,
  openProject: z.tuple([text.optional()]),
  openExample: none,
  detachProject: none,
  holdText: z.tuple([text, text]),
  saveProject: z.tuple([json, z.enum(['same', 'ask'])]),
  showState: z.tuple([z.object({ name: text, dirty: z.boolean() })]),
  keepDraft: z.tuple([json]),
  askAboutUnsaved: none,
  closeWindow: none,
  setTheme: z.tuple([themeSchema]),
  chooseFiles: z.tuple([z.enum(['timetable', 'timetable-folder', 'feed', 'map', 'table', 'reports', 'rolling-stock'])]),
  chooseTarget: z.tuple([text]),
  writeBytes: z.tuple([text, z.instanceof(Uint8Array)]),
  writePdf: z.tuple([text, z.object({ markup: text, paper: z.enum(['A4', 'A3']), landscape: z.boolean() })]),
  runJob: z.tuple([jobId, z.enum(Object.keys(JOBS) as JobName[]), json]),
  tellJob: z.tuple([jobId, text]),
  cancelJob: z.tuple([jobId]),
  dropFiles: z.tuple([z.array(text).min(1)]),
}

const callName = z.enum(Object.keys(ARGUMENTS) as (keyof AllCalls)[])

function dispatch<Name extends keyof AllCalls>(handlers: Handlers, name: Name, args: unknown): unknown {
  const schema: z.ZodType<Parameters<AllCalls[Name]>> = ARGUMENTS[name]
  const checked = schema.safeParse(args)
  if (!checked.success) throw new Error(`${name} was given wrong arguments`)
  return handlers[name](...checked.data)
}

export function answerCalls(page: WebContents, handlers: Handlers): void {
  ipcMain.handle(CHANNELS.call, (event, name: unknown, args: unknown) =>
    outcomeOf(() => {
      const fromPage = event.sender === page && event.senderFrame === page.mainFrame
      if (!fromPage || event.senderFrame?.url.split('#')[0] !== PAGE_URL) throw new Error('the sender is not the app')
      return dispatch(handlers, callName.parse(name), args)
    }),
  )
}
