export const CHANNELS = {
  call: 'railslot:call',
  command: 'railslot:command',
  jobProgress: 'railslot:job-progress',
} as const
