// Command lines that use every flag and reach every exit status. Each runs in a copy of the record's folder.
// `json` names outputs whose fields are recorded, with the paths whose values are too. `text` gives a pattern to find.
// Pin only what any correct release gives: an optimal cost, but not the plan that has it.

const OPTIMUM = ['format', 'version', 'status', 'cost', 'unplaced.id']
const CALLS = ['date', 'trains.id', 'trains.calls.station', 'trains.calls.departure']
const PICTURE = '(width|height)="\\d+mm"|(?<=>)([ABC]-by|10[123](#2)?|X|1\\d:00)(?=<)'
const STUDY = ['settings', 'runs', 'trains', 'cancelled', 'uncontrolled.totalDelay']
const SENSITIVITY = ['delays', 'horizon', 'runs.train', 'runs.uncontrolled']
const STEP = ['time']

const revise = (rest, pinned = OPTIMUM) => ({ run: `revise ${rest} -o out`, json: { out: pinned } })
const check = (files, pinned) => ({ run: `check ${files} --json`, json: { stdout: pinned } })
const exported = (rest, out) => ({ run: `export ${rest} -o out`, text: { out } })
const imported = (rest, pinned = CALLS) => ({ run: `import ${rest} -o out`, json: { out: pinned } })
const pair = name => `${name}.railslot ${name}.revision.json`
const picture = flags => exported(`${pair('requests')} --format svg ${flags}`.trim(), PICTURE)

export const INVOCATIONS = [
  { run: '--version' },
  { run: 'example --output out', text: { out: '"format": "railslot"' } },
  { run: 'example --weeks -o out', text: { out: '"period"' } },
  { run: 'template --output out.csv', text: { 'out.csv': 'train,.*,track' } },

  revise('requests.railslot --time-limit 100 --threads 2 --seed 3'),
  revise('refused.railslot --threads 1 --work-limit 5'),
  revise('nights.railslot --threads 1 --stats'),
  revise('infeasible.json --threads 1'),
  revise('broken.json'),
  revise('plain.json --engine solver=none'),
  { run: 'revise plain.json' },
  { run: 'revise plain.json -o out --threads 0' },

  check('clashing.json', ['conflicts.rule', 'conflicts.trains', 'conflicts.place', 'conflicts.time']),
  check(pair('turns'), ['valid', 'cost', 'turns', 'cancellations']),
  check(pair('nights'), ['valid', 'cost']),
  check(pair('shunts'), ['valid', 'cost', 'shunts']),
  check(pair('refused'), ['valid', 'unplaced.id']),
  check('delayed.railslot refused.revision.json', ['valid', 'faults.rule']),
  { run: 'check plain.json', mishap: 'fault' },

  exported(`${pair('requests')} --format csv`, '^([^,\\n]*,){9}'),
  exported('plain.json --format xlsx', '^PK'),
  exported('plain.json --format gtfs --date 2027-01-05', 'stop_times\\.txt'),
  exported('plain.json --format railml --date 2027-01-05', '<railml|2027-01-05'),
  exported(`${pair('requests')} --format html --show both --paper A4`, '^<!doctype html|</html>'),
  exported('delayed.railslot --format mps --engine model=whole', '^(ROWS|COLUMNS|ENDATA)'),
  exported('feed.railslot --format gtfs --source feed.zip', 'stop_times\\.txt'),
  exported(`${pair('nights')} --format gtfs-rt`, '2\\.0'),
  exported(`${pair('nights')} --format cif`, '^(HD|BS|ZZ)'),
  exported(`${pair('nights')} --format railml --no-extension`, '<railml'),
  exported(`${pair('nights')} --format stations --category Local --period 2027-03-23..2027-03-24`, '</html>'),
  exported(`${pair('nights')} --format drivers --operator Northern`, '</html>'),
  exported(`${pair('turns')} --format buses`, '^[^,]*,'),
  exported(`${pair('turns')} --format pdf`, '^%PDF'),
  picture('--paper A3 --show master --from 10:00 --until 12:00 --corridor A,B'),
  picture('--show revision --train 103 --swap'),
  picture('--station B'),
  picture('--section A-B'),

  imported('calls.csv requests.csv --layout calls --date 2027-01-05', [...CALLS, 'requests']),
  imported('calls.csv --corridor A,B --from 10:30 --until 12:00'),
  imported('days.csv --period 2027-03-01..2027-03-14 --timezone Europe/Oslo', ['version', 'period', 'timezone']),
  imported('calls.csv --no-daily --file-resolution', ['trains.id', 'policy.resolution']),
  imported('calls.csv --onto plain.json', ['stations.id', 'trains.id']),
  imported('legs.csv --layout legs'),
  imported('grid.csv --layout grid'),
  imported('titles.csv --column train=Foo --column station=B --encoding windows-1250'),
  imported('template.xlsx --sheet Timetable'),
  imported('requests.csv --into plain.json', ['requests']),

  {
    run: `extract ${pair('nights')} --from 2027-03-23 --until 2027-03-24 --output out --revision-output plan`,
    json: { out: ['version', 'date', 'trains.id'], plan: ['version', 'closures.id'] },
  },
  { run: `compare ${pair('delayed')} --keep Later --variants Late --by category --json`, json: { stdout: [] } },
  {
    run: `compare ${pair('nights')} --by operator --date 2027-03-23 --from 10:00 --until 11:00 --runs 2 --seed 1`,
  },
  {
    run: `capacity ${pair('nights')} --corridor A,C --date 2027-03-23 --from 09:00 --until 12:00 --train 103 --gaps 1 --least-gap 10 --json`,
    json: { stdout: [] },
  },
  {
    run: 'running-time train.yaml path.yaml --train goods --path flat --load 100 --supplement 5 --json',
    json: { stdout: ['metres'] },
  },

  {
    run: 'displib displib.json --output out --time-limit 100 --threads 1 --seed 1 --work-limit 5 --engine solver=search',
    json: { out: ['objective_value'] },
  },
  { run: 'displib displib.json --check displib-solution.json' },
  { run: 'displib displib.json --check displib-wrong.json' },

  { run: 'simulate plain.json --from 10:00 --until 12:00 --no-control -o out', json: { out: STUDY } },
  {
    run: 'simulate imported.railslot imported.revision.json --from 10:00 --until 10:30 --share 1 --runs 1 --distribution uniform --seed 4 --punctual-within 3 --work-limit 0.2 --threads 1 --output out',
    json: { out: STUDY },
  },
  {
    run: 'simulate plain.json --from 10:00 --until 12:00 --share 1 --runs 10000 --distribution weibull --time-limit 1 --threads 1 -o out',
    mishap: 'one Ctrl-C',
    text: { out: '"cancelled": ?true' },
  },

  { run: 'sensitivity plain.json --until 10:05 --threads 1 --control worst -o out', json: { out: SENSITIVITY } },
  {
    run: 'sensitivity plain.json --from 10:20 --until 10:30 --delays 40 --horizon 60 --control all --work-limit 0.2 --seed 2 --threads 1 --rank-by controlled --output out',
    json: { out: SENSITIVITY },
  },
  {
    run: `sensitivity ${pair('delayed')} --control none --rank-by uncontrolled --top 1 --threads 1`,
    text: { stdout: '^(10[123]\\S*|[AB]-[BC])(?= )' },
  },

  {
    run: 'live delayed.railslot --from 10:00 --until 10:10 --step 5 --horizon 60 --share 0 --distribution uniform --seed 1 --work-limit 0.2 --reorder 10 --json --output out --as-run as-run',
    json: { stdout: STEP, out: ['format', 'status'], 'as-run': ['format'] },
  },
  {
    run: 'live turns.railslot --until 10:06 --first-estimate 30 --distribution weibull --time-limit 1 --json',
    json: { stdout: STEP },
  },
  { run: 'live nights.railslot --date 2027-03-23 --from 10:00 --until 10:05 --work-limit 0.2' },
  { run: 'simulate nights.railslot --date 2027-03-23 --from 10:00 --until 12:00 --no-control --threads 1' },
  { run: 'sensitivity nights.railslot --date 2027-03-23 --until 10:05 --control none --threads 1' },
  { run: 'live plain.json --reports reports.csv --follow --work-limit 0.2', mishap: 'two Ctrl-Cs' },
]

/** As few solves as give each engine option each of its `values`. The blockade reaches the options for disruptions. */
export function engineInvocations(values) {
  const count = Math.max(...[...values.values()].map(list => list.length))
  return Array.from({ length: count }, (_, turn) => {
    const flags = [...values].map(([name, list], index) => `--engine ${name}=${list[(turn + index) % list.length]}`)
    const project = turn % 2 === 0 ? 'delayed' : 'turns'
    const run = `revise ${project}.railslot --threads 1 --work-limit 1 ${flags.join(' ')} --output out`
    return { run, json: { out: ['format'] } }
  })
}
