import { PROJECT_VERSION, type ProjectFile } from '../../src-main/railway/file/project-file'

/** Without a limit on pathing, a train may stand on the open line for as long as it likes. */
const MAX_PATHING = 180

export function newProject(): ProjectFile {
  return {
    format: 'railslot',
    version: PROJECT_VERSION,
    name: 'Untitled',
    stations: [],
    sections: [],
    trains: [],
    policy: { maxPathing: MAX_PATHING, stopLosses: true },
  }
}
