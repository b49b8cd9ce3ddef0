// Codes for the places and trains that have none that CIF can hold.
import type { Project } from '../../../railway/model/project'
import { ascii, withFields } from './records'

const PLACE = { code: [2, 7], name: [18, 26] } as const
const UIDS = 100_000

export class Names {
  private readonly places = new Map<string, string>()
  private readonly codes: Set<string>
  private readonly uids: Set<string | undefined>
  private readonly isFromCif: boolean

  constructor(private readonly project: Project) {
    this.isFromCif = project.source?.format === 'cif'
    this.codes = new Set(project.stations.keys())
    this.uids = new Set(project.source?.trains.flatMap(({ trips }) => trips.map(({ facts }) => facts.BS?.slice(3, 9))))
  }

  placeOf(station: string): string {
    let code = this.places.get(station) ?? (/^[!-~]{1,7}$/.test(station) ? station : undefined)
    if (code === undefined) {
      const stem = ascii(station).toUpperCase().replace(/\W/g, '') || 'X'
      code = stem.slice(0, 7)
      for (let copy = 2; this.codes.has(code); copy++) code = stem.slice(0, 7 - String(copy).length) + copy
      this.codes.add(code)
    }
    this.places.set(station, code)
    return code
  }

  /** Of the places named so far that the source does not have. */
  placeRecords(): string[] {
    return [...this.places]
      .filter(([station, code]) => !this.isFromCif || station !== code)
      .map(([station, code]) => withFields('TI', PLACE, { code, name: this.project.stations.get(station)?.name }))
  }

  /** Made from `key`, so that the same train has the same one in a later export. */
  newUid(key: string): string {
    let number = [...key].reduce((hash, letter) => (hash * 131 + letter.charCodeAt(0)) % 99_991, 7)
    const uid = (): string =>
      String.fromCharCode(90 - Math.floor(number / UIDS)) + String(number % UIDS).padStart(5, '0')
    while (this.uids.has(uid())) number++
    this.uids.add(uid())
    return uid()
  }
}
