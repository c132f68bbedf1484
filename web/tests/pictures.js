// Takes the manual's pictures of the built site, into docs/.
import { launch, serve } from "./browser.js";

const [{ address }, browser] = await Promise.all([serve(), launch()]);
const page = await browser.newPage({ viewport: { width: 1100, height: 1330 } });
await page.goto(address);
await page.getByRole("link", { name: "a typo" }).click();
await page.getByText("169 would fit").first().waitFor();
await page.evaluate(() => scrollTo(0, 0));
await page.screenshot({ path: "docs/site.png" });
await page.goto(`${address}catalogue.html`);
await page.screenshot({ path: "docs/report.png" });
await browser.close();
