import * as z from 'zod'
import { TIME_PATTERN } from '../calendar/time'

export const idSchema = z.string().min(1)
export const durationSchema = z.int().min(0).max(36_000_000)
const NO_TIME = 'must be a time such as "07:05" or "25:10:30"'
export const timeSchema = z.string().regex(TIME_PATTERN, NO_TIME)
/** A plan can run past the last time that a project may state, and must still open. */
export const revisedTimeSchema = z.string().regex(/^\d{1,9}:[0-5]\d(:[0-5]\d)?$/, NO_TIME)
