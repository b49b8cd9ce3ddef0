// Pointing at times and places in the diagram and the occupancy, for tests and for the guide's screenshots.

export const diagram = page => page.getByRole('application', { name: /^Time–distance diagram/ })
export const occupancy = page => page.getByRole('application', { name: /^Track occupancy/ })

export const seconds = clock => clock.split(':').reduce((sum, part, at) => sum + part * 60 ** (2 - at), 0)

/** The plot's box, and what of time and distance it shows. A picture that is shown or resized is drawn a frame later. */
export const frameOf = picture =>
  picture.evaluate(async element => {
    const isDrawn = () => {
      const canvas = element.querySelector('canvas')
      return element.dataset.frame && ['clientWidth', 'clientHeight'].every(side => canvas?.[side] === element[side])
    }
    while (!isDrawn()) await new Promise(resolve => requestAnimationFrame(resolve))
    return JSON.parse(element.dataset.frame)
  })

/** Where in the picture a time and a distance are. In the occupancy, distance counts rows. */
export async function positionOf(picture, clock, distance) {
  const frame = await frameOf(picture)
  const pixel = ({ start, shown, pixelsPerUnit }, value) => start + (value - shown.from) * pixelsPerUnit
  const along = [pixel(frame.time, seconds(clock)), pixel(frame.distance, distance)]
  const [x, y] = frame.swapped ? along.reverse() : along
  return { x, y }
}

export async function pointAt(picture, clock, distance) {
  const [{ x, y }, corner] = [await positionOf(picture, clock, distance), await picture.boundingBox()]
  await picture.page().mouse.move(corner.x + x, corner.y + y)
}

export async function clickAt(picture, clock, distance, options) {
  await picture.click({ position: await positionOf(picture, clock, distance), ...options })
}

/** Each end is `[clock, distance]`. */
export async function drag(picture, from, to) {
  const { mouse } = picture.page()
  await pointAt(picture, ...from)
  await mouse.down()
  await pointAt(picture, ...to)
  await mouse.up()
}
