import type { Website } from "../../engine/website.js";
import { warmPlatformIndex } from "./platform-index.js";

export { platformAgent } from "./platform-agent.js";

export async function warmPlatforms({ catalog }: Website): Promise<void> {
  if (catalog) await warmPlatformIndex(catalog.data.fitment);
}
