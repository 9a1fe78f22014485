import { CloseCode } from "@aislewire/protocol";
import type { Limits } from "../config/limits.js";
import type { Denial } from "./denial.js";

/** One open socket's place in the counts. */
export interface Seat {
  readonly address: string;
  userId: string | null;
  held: boolean;
}

function count(counts: Map<string, number>, key: string, change: number): void {
  const next = (counts.get(key) ?? 0) + change;
  if (next > 0) counts.set(key, next);
  else counts.delete(key);
}

function full(kind: string, whose: string, limit: string, value: number): Denial {
  return { kind, code: CloseCode.FULL, reason: `Too many connections ${whose} (${limit} is ${value})` };
}

/** Counts this node's open sockets: in all, by address and by user. */
export class Seats {
  total = 0;
  private readonly byAddress = new Map<string, number>();
  private readonly byUser = new Map<string, number>();

  constructor(private readonly limits: Limits) {}

  take(address: string, userId: string | null): Seat | Denial {
    const { maxConnections, maxConnectionsPerIp: perIp } = this.limits;
    if (this.total >= maxConnections)
      return full("connections", "to this server", "maxConnections", maxConnections);
    if (perIp !== null && (this.byAddress.get(address) ?? 0) >= perIp) {
      return full("connections_per_ip", "from this address", "maxConnectionsPerIp", perIp);
    }
    const seat: Seat = { address, userId: null, held: true };
    const denial = userId === null ? null : this.assign(seat, userId);
    if (denial) return denial;
    this.total++;
    count(this.byAddress, address, 1);
    return seat;
  }

  /** Counts a socket for a user who has just authenticated on it. */
  assign(seat: Seat, userId: string): Denial | null {
    if (!seat.held || seat.userId === userId) return null;
    const perUser = this.limits.maxConnectionsPerUser;
    if (perUser !== null && (this.byUser.get(userId) ?? 0) >= perUser) {
      return full("connections_per_user", "for this user", "maxConnectionsPerUser", perUser);
    }
    if (seat.userId !== null) count(this.byUser, seat.userId, -1);
    seat.userId = userId;
    count(this.byUser, userId, 1);
    return null;
  }

  release(seat: Seat): void {
    if (!seat.held) return;
    seat.held = false;
    this.total--;
    count(this.byAddress, seat.address, -1);
    if (seat.userId !== null) count(this.byUser, seat.userId, -1);
  }
}
