import { shop } from "../../server/src/agents/discovery/testing/shops.js";
import { platformAgent, warmPlatforms } from "../../server/src/agents/platform/index.js";
import type { Platform } from "../../server/src/catalog/fitment.js";
import { stableId } from "../../server/src/catalog/stable-id.js";
import { agentContext } from "./harness/agent-context.js";
import { cpuMs } from "./harness/cpu-time.js";
import { quantile } from "./harness/statistics.js";

// The CPU time of one resolve_platform in tables of 200,000 platforms, however they are spread.
const SIZE = 200_000;
const SHAPES = [
  { makes: 50, models: 40 },
  { makes: 1, models: 1 },
  { makes: 1, models: SIZE },
  { makes: 20_000, models: 1 },
];
const TRIMS = ["Sport", "Touring", "Estate", "Coupe", "Diesel", "Hybrid", "Quattro", "Turbo"];

const word = (seed: string): string =>
  [...stableId(seed).toString(26)]
    .map((digit) => String.fromCharCode(97 + Number.parseInt(digit, 26)))
    .join("");

for (const { makes, models } of SHAPES) {
  const platforms = Array.from({ length: SIZE }, (_, at): Platform => {
    const year = 1990 + (at % 31);
    return {
      id: at + 1,
      make: word(`make ${at % makes}`),
      model: word(`model ${Math.floor(at / makes) % models}`),
      variant: `Mk${at % 7} ${TRIMS[stableId(`trim ${at}`) % TRIMS.length]} ${word(`variant ${at}`)}`,
      yearFrom: year,
      yearTo: year + 4,
      aliases: [],
      archetypeId: 1,
      interfaceIds: [],
    };
  });
  const archetypes = [{ id: 1, name: "Car", makes: [], interfaceIds: [] }];
  const website = shop({ fitment: { interfaces: [], archetypes, platforms } });
  await warmPlatforms(website);
  const noise = Array.from({ length: 28 }, (_, at) => word(`noise ${at}`)).join(" ");
  const times: number[] = [];
  let found = 0;
  const cars = platforms.filter((_, at) => at % 40_001 === 0);
  for (const { id, make, model, variant, yearFrom } of cars) {
    const typed = [
      [make, `${model} ${variant} ${yearFrom}`],
      [make, model],
      [make, `${model}x 7 sport`],
      [make, `${model} ${noise}`],
      [make, `${model} ${model} ${model} ${model} ${TRIMS.join(" ")}`],
      [make, noise],
      [noise, `${model} ${TRIMS.join(" ")}`],
    ];
    for (const [make = "", model = ""] of typed) {
      const before = cpuMs();
      const frames = platformAgent({ type: "resolve_platform", make, model }, agentContext(website));
      for await (const frame of frames)
        if (frame.type === "platform_resolved" && frame.platform_id === id && model === typed[0]?.[1])
          found++;
      times.push(cpuMs() - before);
    }
  }
  console.log(
    `${makes} makes of ${models} models: ${found} of ${cars.length} full names resolved; ${times.length} look-ups: ` +
      `median ${quantile(times, 0.5).toFixed(1)} ms, slowest ${quantile(times, 1).toFixed(1)} ms`,
  );
}
