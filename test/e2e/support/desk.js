// What a planner does at the desk, for tests and for the guide's screenshots.

export const field = (scope, label) => scope.getByLabel(label, { exact: true })
export const button = (scope, name) => scope.getByRole('button', { name, exact: true })
export const showTab = (page, title) => page.getByRole('tab', { name: new RegExp(`^${title}`) }).click()

/** Types into a field and leaves it. */
export async function type(scope, label, text) {
  await field(scope, label).fill(text)
  await field(scope, label).blur()
}

/** Picks from a list that is searched by typing. */
export async function pick(scope, label, text) {
  const list = field(scope, label)
  await list.click()
  await field(list, `Search: ${label}`).fill(text)
  const page = list.page()
  await page.locator('.n-base-select-option:visible', { hasText: text }).first().click()
  await page.locator('.n-base-select-menu:visible').waitFor({ state: 'hidden' })
}

/** The text of the rows that a table has drawn, cell by cell. It draws them a frame after it is shown, so poll. */
export const rowsOf = (page, label) =>
  page
    .getByRole('group', { name: label, exact: true })
    .locator('tbody tr')
    .evaluateAll(rows => rows.map(row => [...row.cells].map(cell => cell.textContent.trim())))

/** Solves, and gives the status once the solve has ended. */
export async function solve(page) {
  await button(page, 'Solve').click()
  const status = field(page, 'Solve status')
  // A locator would look only twice a second.
  const hasEnded = element => /^\s*(Optimal|Valid|No plan)/.test(element.textContent)
  await page.waitForFunction(hasEnded, await status.elementHandle(), { polling: 25 })
  return status.innerText()
}

export async function find(page, text) {
  await field(page, 'Find a train or station').fill(text)
  await page.locator('.n-base-select-option:visible', { hasText: text }).first().click()
}
