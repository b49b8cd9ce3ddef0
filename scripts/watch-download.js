// Loaded ahead of Electron's installer, which by itself is silent for 30 s, waits on a dead line for minutes,
// and says "fetch failed" whatever the cause. Progress goes to standard output.
const STALL_SECONDS = Number(process.env.RAILSLOT_STALL_SECONDS ?? 30)
const MEGABYTE = 1024 * 1024
const plainFetch = globalThis.fetch

/** A terminal gets one line that changes, and a log one for each tenth, or each 10 MB if the size is unknown. */
function progressPrinter(total) {
  const { isTTY } = process.stdout
  const step = (total || 100 * MEGABYTE) / (isTTY ? 100 : 10)
  const megabytes = bytes => (bytes / MEGABYTE).toFixed(1)
  let received = 0
  return {
    add(bytes) {
      const before = received
      received += bytes
      if (Math.floor(received / step) === Math.floor(before / step) && received !== total) return
      const line = `  ${megabytes(received)}${total ? ` of ${megabytes(total)}` : ''} MB`
      process.stdout.write(isTTY ? `${line}\r` : `${line}\n`)
    },
    end: () => isTTY && process.stdout.write('\n'),
  }
}

globalThis.fetch = async (url, options) => {
  const { host, pathname } = new URL(url)
  console.log(`Downloading ${pathname.split('/').at(-1)} from ${host}`)
  const stalled = new AbortController()
  const silence = new Error(`nothing came for ${STALL_SECONDS} s`)
  const timer = setTimeout(() => stalled.abort(silence), STALL_SECONDS * 1000).unref()
  const named = error => new Error(`${host}: ${error.cause?.message || error.cause?.code || error.message}`)

  const response = await plainFetch(url, { ...options, signal: stalled.signal }).catch(error => {
    throw named(error)
  })
  if (!response.ok) throw named(new Error(`it answered ${response.status} ${response.statusText}`))

  async function* watched() {
    const progress = progressPrinter(Number(response.headers.get('content-length')))
    try {
      for await (const chunk of response.body) {
        timer.refresh()
        progress.add(chunk.length)
        yield chunk
      }
    } catch (error) {
      throw named(error)
    } finally {
      clearTimeout(timer)
      progress.end()
    }
  }
  return new Response(watched(), response)
}
