import * as z from "zod/mini";

export const text = z.string().check(z.minLength(1));
export const flag = z.boolean();
export const count = z.int().check(z.gte(1));
/** A longer timer would fire at once. */
export const duration = count.check(z.lte(2 ** 31 - 1));
export const callback = z.custom((value) => typeof value === "function", "must be a function");

export function textThat(test: (value: string) => boolean, message: string): z.ZodMiniString<string> {
  return z.string().check(z.refine(test, message));
}

export function hasMethods(names: readonly string[], message: string): z.ZodMiniType {
  return z.custom(
    (value) => names.every((name) => typeof Reflect.get(Object(value), name) === "function"),
    message,
  );
}

export const httpUrl = textThat(
  (url) => /^https?:$/.test(URL.parse(url)?.protocol ?? ""),
  "must be an http:// or https:// URL",
);
