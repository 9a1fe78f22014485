import type { Locator, Page } from "playwright-core";

export const widget = (page: Page, name: string): Locator => page.getByRole("region", { name, exact: true });
export const button = (within: Page | Locator, name: string): Locator =>
  within.getByRole("button", { name, exact: true });
export const answerText = (page: Page): Promise<string[]> => page.locator(".answer").allTextContents();

export function connection(page: Page, status: string): Promise<void> {
  return page.locator(`.connection[data-status="${status}"]`).waitFor();
}

export async function ask(page: Page, query: string): Promise<void> {
  const input = page.getByRole("textbox", { name: "What are you looking for?" });
  await input.fill(query);
  await input.press("Enter");
}

/** Waits for the quiz's nth question, and gives its text. */
export async function question(quiz: Locator, number: number): Promise<string> {
  await quiz.getByText(new RegExp(`^Question ${number}\\b`)).waitFor();
  return quiz.locator("legend").innerText();
}

/** Waits for the quiz's nth question, and presses the answer at this place. */
export async function choose(quiz: Locator, number: number, place = 0): Promise<void> {
  await question(quiz, number);
  await quiz.locator(".answers button").nth(place).click();
}

export async function productNames(within: Page | Locator, list: string): Promise<string[]> {
  const names = within.getByRole("list", { name: list, exact: true }).locator(".card-name");
  await names.first().waitFor();
  return names.allTextContents();
}
