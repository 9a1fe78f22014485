import { CloseCode } from "@aislewire/protocol";
import type { EngineAuth, Refusal } from "./options.js";
import type { Runtime } from "./runtime.js";
import type { SessionSocket } from "./session-socket.js";

const UNVERIFIED: Refusal = { code: CloseCode.FULL, reason: "The token could not be verified; try again" };

/** Asks the store whose the session is. If it cannot say now, each request asks again. */
export async function checkOwner(runtime: Runtime, socket: SessionSocket): Promise<void> {
  const userId = socket.user?.id ?? null;
  try {
    const owner = await runtime.options.store.admit(socket.sessionId, userId);
    if (owner.userId === userId) socket.admitted(owner.website);
    // An anonymous socket may be the owner's, about to send its token.
    else if (userId !== null) socket.forbidden();
  } catch (error) {
    runtime.storeFailed(error, socket.sessionId);
  }
}

/** Whether the socket may send a request now. If not, it is closed. */
export function isAuthorised(auth: EngineAuth | undefined, socket: SessionSocket): boolean {
  const { user } = socket;
  if (user?.expiresAt !== undefined && user.expiresAt <= Date.now()) {
    socket.expel("token_expired", CloseCode.TOKEN_EXPIRED, "The token has expired");
  } else if (!user && auth?.required) {
    socket.expel("auth_required", CloseCode.POLICY, "Authentication is required before any request");
  }
  return socket.open;
}

/** Answers an `auth` message, with `authenticated` or by closing the socket. */
export async function signIn(runtime: Runtime, socket: SessionSocket, token: string): Promise<void> {
  const { auth } = runtime.options;
  if (auth) {
    const verdict = await auth.verify(token, socket, socket.peer).catch((error) => {
      runtime.observer.failed?.(error, { source: "hook", sessionId: socket.sessionId });
      return UNVERIFIED;
    });
    if (!socket.open) return;
    if (!("id" in verdict)) return socket.close(verdict.code, verdict.reason);
    if (socket.user && socket.user.id !== verdict.id) return socket.forbidden();
    socket.user = verdict;
    await checkOwner(runtime, socket);
  }
  if (!socket.extended) return;
  const { id = null, expiresAt = null } = socket.user ?? {};
  socket.send(JSON.stringify({ type: "authenticated", user_id: id, expires_at: expiresAt }));
}
