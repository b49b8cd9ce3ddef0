// Timetables in few words, for the tests of what an import guesses.
import { formatClock } from '../../src-main/railway/calendar/time'
import { lines } from './imports'

/** A pattern such as `A0 B10/12 C20` gives minutes after 06:00. It runs `count` times, `every` minutes apart. */
export function trains(name, pattern, { count = 1, every = 60 } = {}) {
  return Array.from({ length: count }, (_, run) => run).flatMap(run =>
    pattern.split(' ').map(call => {
      const [arrival, departure = arrival] = call.slice(1).split('/')
      const times = [arrival, departure].map(minutes => formatClock((360 + run * every + Number(minutes)) * 60))
      return [`${name}${run}`, call[0], ...times].join()
    }),
  )
}

export const timetable = (...all) => lines('train,station,arrival,departure', ...all.flat())
export const station = (file, id) => file.stations.find(other => other.id === id)
