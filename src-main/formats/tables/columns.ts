// The fields that a table can have, and the names under which people write them: English, German, French, Dutch and
// the Nordic languages. Earlier names win where a table has several.
import { isUnitName } from './units'

const NAMES = {
  train: `train trainid trainnumber trainno trainnr trainnum trainname headcode signalid tripid trip servicenumber serviceid
    service zug zugnummer zugnr tag tagnummer tagnr tog tognummer tognr trein treinnummer ritnummer numerodetrain
    id number no nr`,
  station: `station stationid stationcode stopid stopcode location locationcode tiploc timingpoint signature code
    bahnhof betriebsstelle gare stasjon trafikplats driftplats plats place stationname stopname halt stop`,
  name: 'name stationname stopname locationname namn navn naam nom',
  arrival: `arrival arrivaltime arr arrive arrives arrtime plannedarrival scheduledarrival sta ankunft an ankomst
    ankomsttid ank aankomst aankomsttijd arrivee`,
  departure: `departure departuretime dep depart departs deptime planneddeparture scheduleddeparture std abfahrt ab
    avgang avgangstid avg afgang vertrek vertrektijd`,
  time: 'time pass passing passtime passingtime zeit tid tijd heure',
  stop: 'stop stops isstop stopping advertised commercialstop activity halt uppehall',
  track: 'track platform stationtrack trackid platformcode plat gleis spar spor spoor voie quai',
  lineTrack: 'linetrack sectiontrack runningline',
  category: 'category traintype product type kind class gattung zuggattung tagtyp tagslag soort route line',
  operator: `operator toc company railwayundertaking ru evu betreiber operateur exploitant vervoerder
    tagoperator togoperator jarnvagsforetag`,
  forms: 'forms formstrain nexttrain nextworking turnsto wendeauf folgezug',
  date: 'date servicedate operatingday trafficday datum dato',
  days: `days daysrun runningdays operatingdays daysofoperation daysofweek weekdays verkehrstage tage dagar gangdagar
    dager dage dagen rijdagen jours joursdecirculation gardagar`,
  firstDay: 'firstday firstdate fromdate datefrom validfrom runsfrom gultigab',
  lastDay: 'lastday lastdate untildate todate dateto dateuntil validuntil validto runsto gultigbis',
  dayOfRun: 'day daycount dayno daynumber dayoffset',
  number: 'publicnumber',
  timezone: 'timezone',
  resolution: 'resolution',
  sequence: 'sequence stopsequence seq order',
  from: 'from fromstation origin start von fran fra van de station',
  to: 'to tostation destination end nach bis till til naar a',
  km: 'km kilometre kilometer kilometres kilometers kmpost distance distancekm lengthkm miles',
  length: 'length trainlength lengthm lange langd lengte longueur',
  passenger: 'passenger passengers',
  buffer: 'buffer',
  minDwell: 'mindwell minimumdwell',
  minRun: 'minrun minimumrun',
  cancelledRun: 'cancelledrun',
  cancelled: `cancelled canceled iscancelled iscanceled caped ausfall falltaus entfallt ausgefallen installd
    installt innstilt aflyst opgeheven supprime`,
} as const

export type TimetableField = keyof typeof NAMES
export type TableLayout = 'calls' | 'legs' | 'grid'
export type ColumnNames<Field extends string> = Partial<Record<Field, string>>
export type Columns<Field extends string> = Partial<Record<Field, number>>

export const TIMETABLE_FIELDS = Object.keys(NAMES) as TimetableField[]
export const TABLE_LAYOUTS: readonly TableLayout[] = ['calls', 'legs', 'grid']

const without = (...fields: TimetableField[]): ColumnNames<TimetableField> =>
  Object.fromEntries(Object.entries(NAMES).filter(([field]) => !fields.includes(field as TimetableField)))

export const LAYOUT_COLUMNS = {
  calls: without('from', 'to'),
  legs: without('station', 'name', 'time', 'stop', 'km', 'minDwell', 'cancelledRun'),
}

export const STATION_COLUMNS = {
  station: `${NAMES.station.replace('stationname', 'id stationname')} name`,
  name: NAMES.name,
  km: NAMES.km,
  metres: 'sm chainagem distancem positionm',
  tracks: 'tracks trackids numberoftracks trackcount platforms gleise spar sporen voies',
  trackLengths: 'tracklengths tracklength',
  noPlatform: 'noplatform withoutplatform',
  clearance: 'clearance',
  switches: 'switches crossovers',
  parts: 'parts trackparts partof',
  reach: 'reach reaches trackreach',
  minTurn: 'minturn minimumturn turntime',
  crossoverLoss: 'crossoverloss',
  stabling: 'stabling',
  turning: 'turning',
  yard: 'yard yardplaces',
  yardStock: 'yardstock',
  simultaneousArrivals: 'simultaneousarrivals',
  lat: 'lat latitude',
  lon: 'lon lng longitude',
}

/** In a yard's list, a unit whose kind has no name. */
export const UNNAMED_STOCK = '?'

export const SECTION_COLUMNS = {
  from: NAMES.from.replace(' station', ''),
  to: NAMES.to,
  id: 'section sectionid id',
  km: `${NAMES.km} length`,
  tracks: STATION_COLUMNS.tracks,
  forward: 'forward',
  backward: 'backward',
  oneWay: 'oneway',
  headway: 'headway minheadway minimumheadway zugfolgezeit',
  roadTime: 'roadtime bustime',
  wrongLineAdd: 'wronglineadd wronglineloss wrongline',
  wrongLineBlock: 'wronglineblock',
  speed: 'speed speedkmh maxspeed linespeed mph kmh',
  speeds: 'speeds speedchanges',
  gradient: 'gradient slope',
  gradients: 'gradients gradientchanges',
  clearance: 'clearance',
}

export const REQUEST_COLUMNS = {
  type: 'type requesttype request kind',
  id: 'id requestid name',
  from: 'from origin',
  to: 'to destination',
  via: 'via',
  stops: 'stops',
  like: 'like runslike',
  speed: 'speed speedkmh speedmph speedlimit',
  add: 'add addedtime timeloss',
  besideAdd: 'besideadd',
  besideSpeed: 'besidespeed',
  besideLength: 'besidelength',
  buffer: 'buffer',
  traction: 'traction locomotive loco rollingstock',
  units: 'units locomotives',
  load: 'load loadt tonnes tonnage trailingload',
  supplement: 'supplement',
  category: 'category',
  length: NAMES.length,
  passenger: NAMES.passenger,
  earliest: 'earliest earliestdeparture departureearliest earlieststart startearliest',
  latest: 'latest latestdeparture departurelatest lateststart startlatest',
  wish: 'wish wisheddeparture departurewish departure start',
  arrivalEarliest: 'arrivalearliest earliestarrival',
  arrivalLatest: 'arrivallatest latestarrival arriveby',
  arrivalWish: 'arrivalwish wishedarrival arrival',
  section: 'section',
  station: 'station',
  track: 'track',
  duration: 'duration dwell',
  until: 'until end',
  train: 'train',
  delay: 'delay',
  runDelay: 'rundelay run',
  days: `${NAMES.days} day nights`,
  dates: 'dates date period datum',
  firstDay: 'firstday firstdate fromdate startdate datefrom validfrom',
  lastDay: 'lastday lastdate untildate todate enddate dateto dateuntil validuntil validto',
  except: 'except exceptions not noton',
  sameTimes: 'sametimes sametime',
  count: 'count howmany',
}

export const CLOSURE_COLUMNS = {
  closure: 'closure restriction',
  section: 'section',
  station: 'station',
  track: 'track',
  start: 'start',
  end: 'end',
  days: `${NAMES.days} dates ${NAMES.date}`,
  buffer: 'buffer',
  add: 'add besideadd',
  speed: 'speed besidespeed',
  length: 'length besidelength',
}

export const CONNECTION_COLUMNS = {
  from: 'fromtrain arrivingtrain feeder',
  to: 'totrain departingtrain connectingtrain',
  station: NAMES.station,
  min: 'min minimum mintime mintransfertime changetime',
  cost: 'cost price',
  kind: 'kind type',
  days: NAMES.days,
}

export const CROSSING_COLUMNS = {
  station: 'station junction',
  from: 'from',
  to: 'to',
  track: 'track',
  otherFrom: 'otherfrom',
  otherTo: 'otherto',
  otherTrack: 'othertrack',
  margin: 'margin',
}

/** Only a grid is wider, and its titles are trains. */
const COLUMNS_SEARCHED = 200

/** Words round a name that change nothing, as in "Scheduled arrival time". */
const QUALIFIERS =
  /^(scheduled|sched|planned|plan|timetabled|published|booked|working|soll|geplante?|geplande?|planerad|heurede?)|(time|zeit|tid|tijd|number|no|nr|soll|planned|scheduled)$/g

/** Without case, accents, spaces and punctuation. */
export function plain(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
}

export function isNameOf(field: TimetableField, text: string): boolean {
  return NAMES[field].split(/\s+/).includes(plain(text))
}

/** `headway_min`, `Length in m`. */
function withoutUnit(title: string): string {
  const [, name = '', unit = ''] =
    /^(.{3,}?)(?: in)?[\s_,]+([\p{L}/]+)\.?$/u.exec(title.slice(0, 100).toLowerCase()) ?? []
  return isUnitName(unit) ? plain(name) : ''
}

/** Each column goes to one field at most. `given` are already taken. A unit in brackets is no part of a name. */
export function recognise<Field extends string>(
  header: readonly string[],
  names: ColumnNames<Field>,
  given: Columns<Field> = {},
): Columns<Field> {
  const titles = header.slice(0, COLUMNS_SEARCHED).map(title => plain(title.replace(/[([][^()[\]]*[)\]]$/, '')))
  const columns = { ...given }
  const taken = new Set(Object.values<number | undefined>(given))
  const measured = header.slice(0, COLUMNS_SEARCHED).map(withoutUnit)
  for (const forms of [titles, titles.map(title => title.replace(QUALIFIERS, '')), measured]) {
    for (const field of Object.keys(names) as Field[]) {
      if (field in columns) continue
      const indexOf = (name: string): number => forms.findIndex((title, at) => title === name && !taken.has(at))
      const index = names[field]
        ?.split(/\s+/)
        .map(indexOf)
        .find(at => at >= 0)
      if (index === undefined) continue
      columns[field] = index
      taken.add(index)
    }
  }
  return columns
}
