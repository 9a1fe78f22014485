import * as z from "zod/mini";
import type { Agents } from "../agents/agent.js";
import { callback } from "./fields.js";
import type { ServerOptions } from "./options.js";
import { ConfigError, validate } from "./validate.js";

export const agentsSchema = z.partial(
  z.strictObject({ search: callback, category: callback, product: callback, platform: callback }),
);

/** The agents to serve with. Those that were not replaced are the very functions of `builtIn`. */
export function chooseAgents(option: ServerOptions["agents"] = {}, builtIn: Agents): Agents {
  const own = typeof option === "function" ? option({ ...builtIn }) : option;
  if (own instanceof Promise) {
    own.catch(() => {});
    throw new ConfigError("Invalid configuration: the agents function cannot be async.");
  }
  validate(z.object({ agents: agentsSchema }), { agents: own });
  // Bound, since they may be the methods of an instance.
  const choose = <Name extends keyof Agents>(name: Name): Agents[Name] => {
    const agent: Agents[Name] | undefined = own[name];
    return agent === undefined || agent === builtIn[name]
      ? builtIn[name]
      : Function.prototype.bind.call(agent, own);
  };
  return {
    search: choose("search"),
    category: choose("category"),
    product: choose("product"),
    platform: choose("platform"),
  };
}
