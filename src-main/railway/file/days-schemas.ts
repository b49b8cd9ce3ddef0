import * as z from 'zod'
import { WEEKDAYS } from '../calendar/days-entry'
import { idSchema as id, timeSchema as time } from './field-schemas'

/** The format version of a project with a period, and of its revisions. One day is still written as version 1. */
export const DATED_VERSION = 2

const date = z.iso.date()
export const datesSchema = z.array(date)

const rule = z.looseObject({
  from: date.optional(),
  until: date.optional(),
  weekdays: z.array(z.enum(WEEKDAYS)).optional(),
  add: datesSchema.optional(),
  except: datesSchema.optional(),
})

const NO_DAYS =
  'must be a list of dates such as ["2026-03-02"], or { "from", "until", "weekdays": ["mon", …], "add", "except" }, or the id of a calendar'
export const daysSchema = z.union([datesSchema, rule, id], NO_DAYS).optional()

export const seriesFields = { days: daysSchema, sameTimes: z.boolean().optional(), count: z.int().min(1).optional() }

const DATED_FIELDS = new Set<unknown>(['calendars', 'days', 'daysLater', ...Object.keys(seriesFields)])

/** Version 1 ignores these fields, so there they may be someone's own, and hold anything. */
export const isDatedField = (path: readonly unknown[]): boolean => path.some(key => DATED_FIELDS.has(key))

export const periodFields = {
  period: z.looseObject({ from: date, until: date }).optional(),
  calendars: z.array(rule.extend({ id })).optional(),
  covers: z.looseObject({ from: time, until: time }).optional(),
}
