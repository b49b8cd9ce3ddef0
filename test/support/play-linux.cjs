// With `node --require`, plays a Linux user and kernel: PLAYED is `{ uid, settings: { 'kernel/name': value } }`.
const fs = process.getBuiltinModule('node:fs')

const { uid, settings } = JSON.parse(process.env.PLAYED)
const { readFileSync } = fs
process.getuid = () => uid
fs.readFileSync = (file, ...rest) => {
  if (!String(file).startsWith('/proc/sys/')) return readFileSync(file, ...rest)
  const value = settings[file.slice('/proc/sys/'.length)]
  if (value === undefined) throw new Error('ENOENT')
  return `${value}\n`
}
