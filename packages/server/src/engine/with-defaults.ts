/** Like a spread, except that an explicit `undefined` keeps the default. */
export function withDefaults<Values extends object>(defaults: Values, given: Partial<Values> = {}): Values {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}
