import * as z from "zod/mini";
import { callback, duration, flag, httpUrl, text, textThat } from "./fields.js";

const SHARED = ["HS256", "HS384", "HS512"];
const PUBLIC = ["RS", "PS", "ES"].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`));
const names = z.union([text, z.array(text).check(z.minLength(1))]);

const jwt = z
  .partial(
    z.strictObject({
      secret: textThat((secret) => Buffer.byteLength(secret) >= 32, "must be at least 32 bytes long"),
      jwksUrl: httpUrl,
      algorithms: z.array(text).check(z.minLength(1)),
      issuer: names,
      audience: names,
      userClaim: text,
    }),
  )
  .check(
    z.superRefine((value, context) => {
      const problem = (path: PropertyKey[], message: string): void =>
        context.addIssue({ code: "custom", path, message });
      if ((value.secret === undefined) === (value.jwksUrl === undefined)) {
        return problem([], "needs exactly one of secret and jwksUrl");
      }
      const fitting = value.secret === undefined ? [...PUBLIC, "EdDSA", "Ed25519"] : SHARED;
      for (const [at, algorithm] of (value.algorithms ?? []).entries()) {
        if (!fitting.includes(algorithm)) problem(["algorithms", at], `must be one of ${fitting.join(", ")}`);
      }
      // A provider signs other applications' tokens with the same keys.
      for (const key of ["issuer", "audience"] as const) {
        if (value.jwksUrl !== undefined && value[key] === undefined)
          problem([key], "is required with jwksUrl");
      }
    }),
  );

export const authSchema = z
  .partial(
    z.strictObject({
      required: flag,
      jwt,
      authenticate: callback,
      cookie: text,
      queryParameter: text,
      timeoutMs: duration,
    }),
  )
  .check(
    z.refine(
      (auth) => auth.jwt !== undefined || auth.authenticate !== undefined,
      "needs jwt or authenticate",
    ),
  );
