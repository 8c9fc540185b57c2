import { expect, onTestFinished } from 'vitest';

/** Waits for a condition for as long as a loaded machine may need. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000 });

/** Opens a page until the test ends. An uncaught error or a breach of its policy fails the test. */
export async function visit(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'console',
    (message) => /Content.Security|Trusted/i.test(message.text()) && faults.push(message.text()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return {
    page,
    tab: (name) => page.getByRole('tab', { name }).click(),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    async enter(label, text) {
      await page.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press('Enter');
    },
    shows: (selector, text) => page.locator(selector, { hasText: text }).first().waitFor(),
  };
}
