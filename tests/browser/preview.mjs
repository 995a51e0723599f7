// Reads what the status pill lists.

async function openPanel(page, name) {
  const button = page.getByRole('complementary', { name: 'wiz status' }).getByRole('button', { name });
  if ((await button.getAttribute('aria-expanded')) === 'false') await button.click();
}

/** Waits until the pill lists a problem with this text, and gives the whole entry. */
export async function problem(page, text) {
  await openPanel(page, /problem/);
  return page.locator('wiz-overlay .panel .diagnostic', { hasText: text }).first().innerText();
}

/** Waits until the call log has a call with this text, and gives the whole entry. */
export async function logged(page, text) {
  await openPanel(page, 'Call log');
  return page.locator('wiz-overlay .calls li', { hasText: text }).first().innerText();
}

export function onSlide(page, id) {
  return page.waitForFunction((id) => window.ewizardjs.navigator.getCurrentSlide().slide === id, id);
}

/** A slide that fills the window and shows its `title`. */
export function slide(title, script = '', inner = '') {
  return `<template>
  <wiz-slide style="height: 700px"><h1>${title}</h1>${inner}</wiz-slide>
</template>
<script>
export default { ${script} };
</script>`;
}

export async function swipeLeft(page, y) {
  await page.mouse.move(800, y);
  await page.mouse.down();
  await page.mouse.move(200, y, { steps: 4 });
  await page.mouse.up();
}
