import * as z from 'zod'
import { TIME_PATTERN } from './time'

export const idSchema = z.string().min(1)
export const timeSchema = z.string().regex(TIME_PATTERN, 'must be a time such as "07:05" or "25:10:30"')
